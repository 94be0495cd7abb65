import { shortDecimal, tidy } from "../base/numbers.js";
import type { Design, PlatingLayer } from "../design/design.js";
import { platingAllowanceMm } from "../horn/plating.js";
import { MM_PER_INCH, sizesFor } from "../part/sizes.js";
import { type Characteristic, limiting, type Note, toleranced } from "./characteristic.js";
import { inUnits } from "./shop-words.js";

const MICROINCHES_PER_MM = 1e6 / MM_PER_INCH;

function layerWords(design: Design, { material, thicknessMm, toleranceMm, specification }: PlatingLayer): string {
  const metric = `${shortDecimal(tidy(1000 * thicknessMm))} ±${shortDecimal(tidy(1000 * toleranceMm))} µm`;
  const inch = `${Math.ceil(MICROINCHES_PER_MM * (thicknessMm - toleranceMm))} to ${Math.floor(MICROINCHES_PER_MM * (thicknessMm + toleranceMm))} µin`;
  return `${material}${thicknessMm > 0 ? ` ${inUnits(design, metric, inch)}` : ""}${specification ? ` (${specification})` : ""}`;
}

/** The layers in the order in which they go on. */
export function layersWords(design: Design, layers: readonly PlatingLayer[]): string {
  return layers.map((layer) => layerWords(design, layer)).join(", then ");
}

/** In the order of `layersWords`. Each is named by its place there, since a metal may come twice. */
export function layerThicknesses(layers: readonly PlatingLayer[]): Characteristic[] {
  return layers
    .filter(({ thicknessMm }) => thicknessMm > 0)
    .map(({ thicknessMm, toleranceMm }, index, { length }) => {
      const feature = length > 1 ? `plating-layer-${index + 1}` : "plating";
      return toleranced(feature, "plating", tidy(1000 * thicknessMm), tidy(1000 * toleranceMm), { unit: "um" });
    });
}

/** The plating's error counts twice: on both sides of a diameter, and on a wall and its datum. */
export function platingErrorMm({ fabrication: { plating } }: Design): number {
  return tidy(2 * (plating?.toleranceMm ?? 0));
}

/** `surfaces` are those that must be plated, and `masked` starts the list of those that must not. */
export function platingNotes(design: Design, surfaces: string, masked = ""): Note[] {
  const { plating } = design.fabrication;
  if (!plating) return [];
  const { short, atLeast } = sizesFor(design);
  const mask = `Mask ${masked}threads, fits and dowel holes; other faces may be plated too`;
  const allowance =
    platingAllowanceMm(design) > 0
      ? `: cut each of those surfaces ${short(plating.thicknessMm)} further into the metal, and leave ${atLeast(platingErrorMm(design))} of each ± to the plater`
      : "";
  return [
    limiting(
      `Plate ${surfaces} with ${layersWords(design, plating.layers)}. ${mask}. Sizes apply after plating${allowance}.`,
      ...layerThicknesses(plating.layers),
    ),
  ];
}
