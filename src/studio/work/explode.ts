// Where each piece of a route lies when the parts are drawn apart.
import { at } from "../../base/lists.js";
import { largest, smallest } from "../../base/numbers.js";
import type { Vector } from "../../mesh/mesh.js";
import type { Bought, MadePart } from "../../route/route.js";

export interface Piece {
  /** Its place among the made parts, and then the bought ones. */
  readonly part: number;
  /** In the assembly, from where its mesh has it. */
  readonly shiftZMm: number;
  /** From there to where it lies when all are fully apart. */
  readonly apartMm: Vector;
}

type Placed = Pick<MadePart, "part" | "shiftsZMm" | "isTooling">;

/** Tooling, or a mandrel: only that has metal on the axis and no cavity in it. */
export function isCore({ part, isTooling }: Placed): boolean {
  return (
    isTooling === true ||
    (part.outline.some(({ rMm }) => rMm === 0) && part.cuts.every(({ kind }) => kind !== "cavity"))
  );
}

/** In outer radii: the widest gap between two pieces, and how far each half leaves the parting plane. */
const [WIDEST_GAP, HALVES_APART] = [0.6, 1.25];

/**
 * Pieces go along the axis in the order of their far ends, until none lies in another: so rings come out of their sleeve. Halves
 * also part sideways, and a mandrel drops out below. Fasteners come out along their own axes, but dowels stay between the halves.
 */
export function explode(parts: readonly Placed[], bought: readonly Bought[] = []): Piece[] {
  const pieces = parts
    .flatMap((made, part) => {
      const [{ outline, half = 0 }, { shiftsZMm }, isTooling] = [made.part, made, isCore(made)];
      const [zMm, radiusMm] = [outline.map((point) => point.zMm), largest(outline.map(({ rMm }) => rMm))];
      return shiftsZMm.map((shiftZMm) => {
        const [startMm, endMm] = [shiftZMm + smallest(zMm), shiftZMm + largest(zMm)];
        return { part, shiftZMm, startMm, endMm, radiusMm, half, isTooling };
      });
    })
    .sort((a, b) => Math.round(1e6 * (a.endMm - b.endMm)) || a.startMm - b.startMm);
  const staying = pieces.filter(({ isTooling }) => !isTooling);
  const outerMm = largest(staying.map(({ radiusMm }) => radiusMm));
  const firstMm = smallest(staying.map(({ startMm }) => startMm));
  const lengthMm = largest(staying.map(({ endMm }) => endMm)) - firstMm;
  // The gaps of a stack of hundreds of rings add up to no more than the horn's length.
  const gapMm = Math.min(WIDEST_GAP * outerMm, lengthMm / staying.length);

  let [freeZMm, floorYMm] = [firstMm, -outerMm];
  let halvesZMm: number | undefined;
  const made = pieces.map(({ part, shiftZMm, startMm, endMm, radiusMm, half, isTooling }): Piece => {
    if (isTooling) {
      floorYMm -= (WIDEST_GAP / 2) * outerMm + 2 * radiusMm;
      return { part, shiftZMm, apartMm: [0, floorYMm + radiusMm, 0] };
    }
    const alongMm = (half ? halvesZMm : undefined) ?? freeZMm - startMm;
    if (half) halvesZMm = alongMm;
    freeZMm = Math.max(freeZMm, endMm + alongMm + gapMm);
    return { part, shiftZMm, apartMm: [half * HALVES_APART * outerMm, 0, alongMm] };
  });
  const clearMm = (WIDEST_GAP / 2) * outerMm;
  const fasteners = bought.map(({ pieces: own }, index): Piece => {
    const {
      axis,
      startMm: [xMm, , zMm],
      lengthMm,
      headMm,
    } = at(own, 0);
    const outMm = headMm ? (HALVES_APART + 1) * outerMm + clearMm - (xMm - lengthMm) : 0;
    const apartMm: Vector = axis === "x" ? [outMm, 0, halvesZMm ?? 0] : [0, 0, firstMm - clearMm - (zMm + lengthMm)];
    return { part: parts.length + index, shiftZMm: 0, apartMm };
  });
  return [...made, ...fasteners];
}
