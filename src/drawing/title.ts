import { shortHash } from "../base/digest.js";
import { at } from "../base/lists.js";
import { brief } from "../base/numbers.js";
import { VERSION } from "../base/version.js";
import type { Design, Plating } from "../design/design.js";
import type { Horn } from "../horn/horn.js";
import { type Sizes, sizesFor } from "../part/sizes.js";
import { materialNamed } from "../recipe/materials.js";
import type { DrawingUnits } from "../recipe/paper.js";
import { routeOf } from "../route/index.js";
import type { Plan } from "../route/route.js";
import type { TitleFields } from "./frame.js";

const G_PER_OUNCE = 28.349523125;

/** What every drawing of one design shares. */
export interface DrawingContext {
  readonly design: Design;
  readonly horn: Horn;
  readonly designHash: string;
  readonly plan?: Plan;
}

/** All sheets of a package round an inch alike, or the parts' tolerances would not add up to the horn's. */
export function packageSizes(
  { design, plan }: DrawingContext,
  valuesMm: readonly number[],
  tolerancesMm: readonly number[] = [],
): Sizes {
  const parts = plan
    ? [plan.closure.onParts.held, ...plan.closure.onParts.grooves.map((groove) => groove.tolerances)]
    : [];
  return sizesFor(design, valuesMm, [
    ...tolerancesMm,
    ...parts.flatMap(({ axialMm, diameterMm }) => [axialMm, diameterMm]),
  ]);
}

/** Left out, the id and the title are the finished horn's. */
export interface DrawingSubject {
  readonly id?: string;
  /** A part's own, which then follows the drawing's in place of the id. */
  readonly number?: string;
  readonly title?: string;
  readonly material?: string;
  readonly finish?: string;
  readonly massG?: number;
}

/** Undefined where the density is not known. Without a material of its own, it is the horn's. */
export function massOfG({ fabrication }: Design, volumeMm3: number, material?: string): number | undefined {
  const density = material ? materialNamed(material)?.densityGPerCm3 : fabrication.densityGPerCm3;
  return density && (density * volumeMm3) / 1000;
}

function massText(massG: number, units: DrawingUnits): string {
  if (units === "inch")
    return massG < 16 * G_PER_OUNCE
      ? `${brief(massG / G_PER_OUNCE, 3)} oz`
      : `${brief(massG / G_PER_OUNCE / 16, 3)} lb`;
  return massG < 1000 ? `${brief(massG, 3)} g` : `${brief(massG / 1000, 3)} kg`;
}

/** The surface alone; a note has the layers under it. */
function platedFinish(design: Design, { layers }: Plating): string {
  const { material, thicknessMm } = at(layers, -1);
  return `${material}, ${sizesFor(design).coating(thicknessMm)}${layers.length > 1 ? "; see notes" : ""}`;
}

export function titleFields(
  { design, designHash }: DrawingContext,
  subject: DrawingSubject,
  documentType: string,
): TitleFields {
  const { drawing, fabrication } = design;

  const { plating } = fabrication;
  const bare = routeOf(design)?.bareFinish ?? "as machined";
  return {
    ...drawing,
    number: subject.id ? `${drawing.number}-${subject.number ?? subject.id}` : drawing.number,
    shortHash: shortHash(designHash),
    title: subject.title ?? drawing.title,
    documentType,
    material: subject.material ?? fabrication.material ?? "not specified",
    finish: subject.finish ?? (plating ? platedFinish(design, plating) : bare),
    mass: subject.massG ? massText(subject.massG, drawing.units) : undefined,
  };
}

export function closingNotes({ design, designHash }: DrawingContext): string[] {
  return [
    `Made by hornsmith ${VERSION} from design ${shortHash(designHash)}, as in manifest.json.`,
    ...(design.drawing.notes ?? []),
  ];
}
