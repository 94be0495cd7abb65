// The main view of a revolved part: cut open above the centre line, and seen from outside below it.

import { at } from "../base/lists.js";
import { largest } from "../base/numbers.js";
import type { Outline, PointZR } from "../part/outline.js";
import { arrowhead, DIMENSION_STEP_MM, dimension } from "./dimension.js";
import { boundsOf, type Figure, line } from "./figure.js";
import { type Control, controlledDatum } from "./geometric-tolerance.js";
import { type Detail, detailMarks } from "./groove-detail.js";
import { MAIN_VIEW_ROOM } from "./layout.js";
import { textWidthMm } from "./lettering.js";
import { fitted, heading, scaleText } from "./scale.js";
import { cutFace, onPaper } from "./section.js";
import type { Item, Point } from "./sheet.js";

export interface DiameterSize {
  readonly point: PointZR;
  readonly text: string;
  /** A bore's other edge is hidden in the lower half, so its dimension has one arrow. */
  readonly isBore?: boolean;
}

export interface LengthSize {
  readonly from: PointZR;
  readonly to: PointZR;
  readonly text: string;
}

export interface HalfSection {
  readonly outline: Outline;
  readonly outside: readonly PointZR[];
  /** Corners of the bore whose circles are drawn; those of the slots would black out the view. */
  readonly boreEdges: readonly PointZR[];
  /** Each list starts with the size nearest the part. */
  readonly left: readonly DiameterSize[];
  readonly right: readonly DiameterSize[];
  /** A negative radius is in the lower half. */
  readonly below: readonly LengthSize[];
  /** A is the left face, and B the axis of the first diameter on the left. */
  readonly datums: { readonly A: Control; readonly B: Control };
  readonly details: readonly Detail[];
}

const FIRST_LEVEL_MM = 12;

function outsideView({ outside }: HalfSection, scale: number): Item[] {
  const lower = outside.map((point): Point => [point.zMm * scale, -point.rMm * scale]);
  const upper = outside.map((point) => onPaper(point, scale));
  const faces = [at(upper, 0), at(upper, -1)].map(([x, y]) => line("OUTLINE", [x, y], [x, -y]));
  return [
    line("OUTLINE", ...upper),
    line("OUTLINE", ...lower),
    ...faces,
    ...lower.slice(1, -1).map(([x, y]) => line("OUTLINE", [x, y], [x, 0])),
  ];
}

function diameters(sizes: readonly DiameterSize[], faceX: number, side: 1 | -1, scale: number, topY: number): Item[] {
  return sizes.map(({ point, text, isBore }, index) => {
    const [x, y] = onPaper(point, scale);
    const level = faceX + side * (FIRST_LEVEL_MM + index * DIMENSION_STEP_MM);
    const crowded = sizes.slice(index + 1).some((later) => later.point.rMm < point.rMm);
    return dimension({
      crowded,
      from: [x, y],
      to: [x, -y],
      vertical: true,
      level,
      text,
      scale,
      oneSided: isBore,
      overflow: "before",
      clearOf: sizes.every((size) => size.isBore) ? undefined : -topY - 1,
    });
  });
}

/** Text too long for its dimension goes on to the first gap between the longer ones' extension lines that holds it. */
export function stackedLengths(sizes: readonly LengthSize[], scale: number, belowY: number): Item[] {
  return sizes.map(({ from, to, text }, index) => {
    const laterXs = sizes
      .slice(index + 1)
      .flatMap((size) => [size.from.zMm * scale, size.to.zMm * scale])
      .sort((a, b) => a - b);
    const roomMm = textWidthMm(text) + 6;
    const clearOf = laterXs.reduce((x, later) => (later > x && later - x < roomMm ? later : x), to.zMm * scale);
    return dimension({
      from: onPaper(from, scale),
      to: onPaper(to, scale),
      level: belowY - 9 - index * DIMENSION_STEP_MM,
      text,
      scale,
      clearOf,
    });
  });
}

function datums({ datums: { A, B }, left, outside }: HalfSection, scale: number, topY: number): Item[] {
  const [faceX, faceY] = onPaper(at(outside, 0), scale);
  const x = faceX - FIRST_LEVEL_MM;
  const [axisY, faceLevelY] = [topY + 6, topY + 15];
  return [
    line("DATUMS", [x, at(left, 0).point.rMm * scale], [x, axisY], [x - 3, axisY]),
    ...controlledDatum("B", B, [x - 3, axisY]),
    line("DIMENSIONS", [faceX, faceY + 0.5], [faceX, faceLevelY + 2]),
    line("DATUMS", [faceX, faceLevelY], [x - 3, faceLevelY]),
    arrowhead([faceX, faceLevelY], [x, faceLevelY], "DATUMS"),
    ...controlledDatum("A", A, [x - 3, faceLevelY]),
  ];
}

function drawAt(view: HalfSection, scale: number): Figure {
  const { outside, outline } = view;
  const [startX, endX] = [at(outside, 0).zMm * scale, at(outside, -1).zMm * scale];
  const topY = largest(outside.map((point) => point.rMm)) * scale;
  const right = diameters(view.right, endX, 1, scale, topY);
  let lengths = stackedLengths(view.below, scale, -topY);
  // Text that runs past a short part would meet the diameters there.
  if (boundsOf(lengths).right > endX + 6)
    lengths = stackedLengths(view.below, scale, Math.min(-topY, boundsOf(right).bottom + 3));
  const figure = [
    ...cutFace(outline, scale),
    ...outsideView(view, scale),
    ...view.boreEdges.map((point) => line("OUTLINE", onPaper(point, scale), [point.zMm * scale, 0])),
    line("CENTER", [startX - 4, 0], [endX + 4, 0]),
    ...diameters(view.left, startX, -1, scale, topY),
    ...right,
    ...lengths,
    ...datums(view, scale, topY),
    ...detailMarks(view.details, scale, topY, startX + 4),
  ];
  const headingAnchor: Point = [Math.max(startX + 36, (startX + endX) / 2), topY + 13.5];
  return [...figure, heading(`HALF SECTION (${scaleText(scale)})`, headingAnchor)];
}

export function halfSection(view: HalfSection): { figure: Figure; scale: number } {
  const lengthMm = at(view.outside, -1).zMm - at(view.outside, 0).zMm;
  const diameterMm = 2 * largest(view.outside.map((point) => point.rMm));
  const mostScale = Math.min(MAIN_VIEW_ROOM.widthMm / lengthMm, MAIN_VIEW_ROOM.heightMm / diameterMm);
  return fitted(MAIN_VIEW_ROOM, mostScale, (scale) => drawAt(view, scale));
}
