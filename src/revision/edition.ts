// One side of a comparison: a design, or the package that was built from one.
import { shapeHash } from "../model/manifest.js";
import type { Model } from "../model/model.js";
import { partVolumeMm3 } from "../part/part.js";
import type { DesignRecord } from "../record/types.js";

export const BOUGHT = "bought";

export interface ListedPart {
  /** What its drawing and its bag say, or `bought`. */
  readonly number: string;
  /** The number that its shape has today. Absent if that shape is unknown, and then nothing can stand in for it. */
  readonly shape?: string;
  readonly description: string;
  readonly quantity: number;
  readonly volumeMm3?: number;
}

export interface Edition {
  /** Has the bore that was, or would be, cut. */
  readonly model: Model;
  /** A bare table has none, and so says nothing of tolerances, parts or the outside. */
  readonly record?: DesignRecord;
  readonly designHash: string;
  readonly revision?: string;
  /** Absent where it cannot be vouched for. */
  readonly shapeHash?: string;
  readonly parts: readonly ListedPart[];
  /** The model is a table of its bore alone, whose tolerances and outside are defaults. */
  readonly isBoreOnly?: boolean;
}

/** Two shapes that differ in a size all but never have one volume. */
export function isSameVolume(aMm3 = Number.NaN, bMm3 = Number.NaN): boolean {
  return Math.abs(aMm3 / bMm3 - 1) < 1e-9;
}

export function boughtPart(description: string, quantity: number): ListedPart {
  return { number: BOUGHT, shape: description, description, quantity };
}

export function editionOf(model: Model): Edition {
  const { record, designHash, design, plan } = model;
  const made = (plan?.parts ?? []).map(({ number, title, shiftsZMm, part }) => ({
    number,
    shape: number,
    description: title,
    quantity: shiftsZMm.length,
    volumeMm3: partVolumeMm3(part),
  }));
  const bought = (plan?.bought ?? []).map(({ description, pieces }) => boughtPart(description, pieces.length));
  const { revision } = design.drawing;
  return { model, record, designHash, revision, shapeHash: shapeHash(model), parts: [...made, ...bought] };
}

export function tableEdition(model: Model): Edition {
  return { model, designHash: model.designHash, parts: [], isBoreOnly: true };
}
