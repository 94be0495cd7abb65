// The figures that the terminal and the report both show.
import { brief } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import type { ErrorEstimate } from "../em/mode-count.js";
import type { PowerFigures, Response, ResponsePoint } from "../em/response.js";
import { kindOf } from "../goals/aims.js";
import { nearestPoint } from "../recipe/band.js";
import { columnsFor } from "./columns.js";

const MOST_ROWS = 9;

/** Whether the rim and the outside were solved: in the whole model, unless the horn feeds a guide. */
export function hasOutside(points: readonly ResponsePoint[]): boolean {
  return points.some(({ backLobeDb }) => backLobeDb !== null);
}

/** Names, units, and then a short sweep whole, or of a long one its ends and five frequencies across the band. */
export function pointRows(points: readonly ResponsePoint[], design: Design): string[][] {
  const { minGHz, centerGHz, maxGHz } = design.band;
  const wanted = [
    0,
    minGHz,
    (minGHz + centerGHz) / 2,
    centerGHz,
    (centerGHz + maxGHz) / 2,
    maxGHz,
    2 * (points.at(-1)?.frequencyGHz ?? 0),
  ];
  const chosen = new Set(wanted.map((frequencyGHz) => nearestPoint(points, frequencyGHz)));
  const shown = points.length <= MOST_ROWS ? points : points.filter((point) => chosen.has(point));
  const columns = columnsFor(kindOf(design), points);
  return [
    columns.map(([name]) => name),
    columns.map(([, unit]) => unit),
    ...shown.map((point) => columns.map(([, , value]) => value(point) ?? "-")),
  ];
}

/** The share whose error says most about this kind of horn. */
export function shareError(estimate: ErrorEstimate, design: Design): { words: string; error: number } {
  if (kindOf(design) === "line") return { words: "the HE11 share", error: estimate.he11 };
  const { apertureEfficiency, gaussicity } = estimate;
  return apertureEfficiency === undefined
    ? { words: "Gaussicity", error: gaussicity }
    : { words: "the aperture efficiency", error: apertureEfficiency };
}

export function accuracyText({ model, modes, errorEstimate }: Response, design: Design): string {
  const { words, error } = shareError(errorEstimate, design);
  const into = kindOf(design) === "line" ? "into a matched guide" : `in the ${model} model`;
  return `${modes} modes of each kind, ${into}; with ${errorEstimate.secondModes}, at the band's edges and centre, S11 differs by ${brief(errorEstimate.s11, 2)} and ${words} by ${brief(error, 2)}.`;
}

export function powerText({
  inputW,
  wallHeatW,
  densestHeat: densest,
  strongestFieldVPerM,
  frequencyGHz,
  zMm,
  radiusMm,
  place,
}: PowerFigures): string {
  const perLength = densest
    ? `, and at most ${brief(densest.wPerM, 3)} W/m, at z = ${brief(densest.zMm)} mm (${densest.place}) and ${brief(densest.frequencyGHz, 6)} GHz`
    : "";
  const heat =
    wallHeatW === null
      ? "The heat in the walls needs fabrication.material or conductivity."
      : `Up to ${brief(wallHeatW, 3)} W heats the walls${perLength}.`;
  const where = `z = ${brief(zMm)} mm, radius ${brief(radiusMm, 3)} mm and ${brief(frequencyGHz, 6)} GHz`;
  return `With ${brief(inputW)} W in, the field peaks at ${brief(strongestFieldVPerM / 1e6, 3)} kV/mm in the ${place}, at ${where}; sharp tooth edges raise it further. ${heat}`;
}
