// The closed body's outline, cut into straight elements: the aperture's disc from the axis outward, then the rim and the outside.
import { at, neighbours, range } from "../../base/lists.js";
import { gaussNodes } from "../quadrature.js";

export interface Point {
  readonly rMm: number;
  readonly zMm: number;
}

/** From the aperture's edge, over the rim and along the outside, to the axis behind the horn. It may turn back on itself. */
export type BodyOutline = readonly Point[];

export interface Element {
  readonly start: Point;
  readonly end: Point;
  readonly lengthMm: number;
  readonly nodes: readonly Point[];
}

export interface Mesh {
  readonly elements: readonly Element[];
  /** The first so many lie on the aperture. */
  readonly discCount: number;
  readonly edge: Point;
}

/** On each element. They integrate its cubic currents, and carry the kernels between elements. */
export const NODES = gaussNodes(4);
/** Of an element near the rim, and of any other. */
const [RIM_WAVELENGTHS, LONGEST_WAVELENGTHS] = [1 / 3, 1 / 2];
/** An aperture of smaller radius lights the whole body, whose elements must then be shorter. */
const SMALL_APERTURE = { radiusWavelengths: 1.5, longestWavelengths: 0.38 };
/** The disc's current mirrors the highest mode, which has a half wave for each mode. */
const MODES_PER_ELEMENT = 1.6;
/** An edge that turns by more than this makes the current singular enough to need smaller elements. A hollow never does. */
const SHARP_RADIANS = 0.5;
/** Of one element's end over the next one's, away from a corner. */
const GROWTH = 7;
/** Further from the aperture, a corner's current is weak, and needs none. */
const NEAR_WAVELENGTHS = 3;

export function distanceMm(a: Point, b: Point): number {
  return Math.hypot(a.rMm - b.rMm, a.zMm - b.zMm);
}

export function pointOn({ start, end }: Pick<Element, "start" | "end">, share: number): Point {
  return { rMm: start.rMm + share * (end.rMm - start.rMm), zMm: start.zMm + share * (end.zMm - start.zMm) };
}

/** Positive round an edge of the metal, and negative in a hollow. */
function turnRadians(before: Point, corner: Point, after: Point): number {
  const heading = (from: Point, to: Point): number => Math.atan2(to.zMm - from.zMm, to.rMm - from.rMm);
  const turn = heading(before, corner) - heading(corner, after);
  return Math.atan2(Math.sin(turn), Math.cos(turn));
}

/** Where elements end, by their distance from a corner, inside the first ordinary one. */
function gradedMm(ordinaryMm: number, smallestMm: number): number[] {
  const count = Math.max(0, Math.ceil(Math.log(ordinaryMm / smallestMm) / Math.log(GROWTH) - 1e-9));
  return range(count).map((level) => ordinaryMm / GROWTH ** (level + 1));
}

export function meshOf(outline: BodyOutline, modeCount: number, wavelengthMm: number, isCoarse = false): Mesh {
  const edge = at(outline, 0);
  const corners = [{ rMm: 0, zMm: edge.zMm }, ...outline].filter(
    (point, index, all) => index === 0 || distanceMm(point, at(all, index - 1)) > 1e-6 * wavelengthMm,
  );
  const isNear = (point: Point): boolean => distanceMm(point, edge) < NEAR_WAVELENGTHS * wavelengthMm;
  const isSmall = edge.rMm < SMALL_APERTURE.radiusWavelengths * wavelengthMm;
  const farMm = (isSmall ? SMALL_APERTURE.longestWavelengths : LONGEST_WAVELENGTHS) * wavelengthMm;
  const smallestMm = (index: number, ordinaryMm: number): number => {
    const [before, corner, after] = [corners[index - 1], at(corners, index), corners[index + 1]];
    if (!before || !after || (index > 1 && turnRadians(before, corner, after) < SHARP_RADIANS)) return ordinaryMm;
    if (!isNear(corner) || (isCoarse && index > 1)) return ordinaryMm;
    // Beside a knife edge the field changes over the wall's thickness.
    return Math.min(ordinaryMm / GROWTH, distanceMm(before, corner) / 4, distanceMm(corner, after) / 4);
  };
  const sides = neighbours(corners).map(([start, end], index) => {
    const lengthMm = distanceMm(start, end);
    const outerMm = isNear(end) ? RIM_WAVELENGTHS * wavelengthMm : farMm;
    const longestMm = index === 0 ? Math.min(farMm, (MODES_PER_ELEMENT * edge.rMm) / modeCount) : outerMm;
    const isGraded = [index, index + 1].every((corner) => smallestMm(corner, lengthMm) < lengthMm / GROWTH);
    const count = Math.max(isGraded ? 2 : 1, Math.ceil(lengthMm / longestMm - 1e-9));
    const graded = (corner: number): number[] =>
      gradedMm(lengthMm / count, smallestMm(corner, lengthMm / count)).map((eachMm) => eachMm / lengthMm);
    const shares = [
      ...range(count + 1).map((step) => step / count),
      ...graded(index),
      ...graded(index + 1).map((share) => 1 - share),
    ].sort((a, b) => a - b);
    return neighbours(shares.map((share) => pointOn({ start, end }, share)));
  });
  const elements = sides.flat().map(([start, end]) => ({
    start,
    end,
    lengthMm: distanceMm(start, end),
    nodes: NODES.map(({ position }) => pointOn({ start, end }, position)),
  }));
  return { elements, discCount: at(sides, 0).length, edge };
}
