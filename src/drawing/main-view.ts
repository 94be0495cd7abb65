// The main view of a revolved part, with its dimensions stacked on three sides and its datums above.

import { at } from "../base/lists.js";
import type { PointZR } from "../part/outline.js";
import { endOf, startOf, widestMm } from "../part/walls.js";
import { arrowhead, balloonedDimension, dimensionStepMm } from "./dimension.js";
import { boundsOf, type Figure, line } from "./figure.js";
import { type Control, controlFrame, controlledDatum, frameWidthMm } from "./geometric-tolerance.js";
import { detailMarks, type Mark } from "./groove-detail.js";
import { balloonWidthMm } from "./item-balloon.js";
import { TEXT_MM, textWidthMm, unitLines, widestLineMm } from "./lettering.js";
import { heading } from "./scale.js";
import { onPaper } from "./section.js";
import type { Item, Point } from "./sheet.js";
import { readableScale, type View } from "./view.js";

export interface DiameterSize {
  readonly point: PointZR;
  readonly text: string;
  readonly item?: number;
  /** In a half-section a bore's other edge is hidden, so its dimension has one arrow. */
  readonly oneSided?: boolean;
  /** Only for the last size on its side. */
  readonly control?: Control;
}

export interface LengthSize {
  readonly from: PointZR;
  readonly to: PointZR;
  readonly text: string;
  readonly item?: number;
}

/** Datum A is the plane z = 0. */
export interface MainView {
  readonly title: string;
  readonly outside: readonly PointZR[];
  /** A point on the axis that is marked, and may lie beyond the part. */
  readonly reachZMm?: number;
  /** The outer edge of datum A. */
  readonly faceRadiusMm: number;
  shape(scale: number): Figure;
  /** Each list starts with the size nearest the part. The first on the left is datum B. */
  readonly left: readonly DiameterSize[];
  readonly right: readonly DiameterSize[];
  /** A negative radius is in the lower half. */
  readonly below: readonly LengthSize[];
  /** A rectangular port has its B in a view of its own. */
  readonly datums: { readonly A: Control; readonly B?: Control };
  /** The finest pitch of its rings. */
  readonly pitchMm?: number;
  readonly marks: readonly Mark[];
}

const FIRST_LEVEL_MM = 12;
const FRAME_RISE_MM = 5;
/** Finer rings print as a grey band. */
const LEAST_PITCH_ON_PAPER_MM = 1.2;

/** The arrow stands on the extension line, clear of the dimension's own, so that it means the surface. */
function framed(control: Control, [level, y]: Point, side: 1 | -1): Item[] {
  const [x, frameY] = [level + 6 * side, y + FRAME_RISE_MM];
  return [
    line("DIMENSIONS", [level, y], [x + 1.5 * side, y]),
    line("DATUMS", [x, y], [x, frameY], [x + 3 * side, frameY]),
    arrowhead([x, y], [x, frameY], "DATUMS"),
    ...controlFrame(control, [side > 0 ? x + 3 : x - 3 - frameWidthMm(control), frameY], side),
  ];
}

function diameters(sizes: readonly DiameterSize[], faceX: number, side: 1 | -1, scale: number): Item[] {
  const stepMm = dimensionStepMm(sizes.map(({ text }) => text));
  return sizes.flatMap(({ point, text, item, oneSided, control }, index) => {
    const [x, y] = onPaper(point, scale);
    const level = faceX + side * (FIRST_LEVEL_MM + index * stepMm);
    const later = sizes.slice(index + 1);
    const crowded = later.some((other) => other.point.rMm < point.rMm);
    // Text that does not fit goes below the extension lines that pass this dimension on their way to the outer ones.
    const clearOf = -scale * Math.max(0, ...later.map((other) => (other.oneSided ? 0 : other.point.rMm))) - 1;
    const size = balloonedDimension(
      {
        from: [x, y],
        to: [x, -y],
        vertical: true,
        level,
        text,
        scale,
        oneSided,
        overflow: "before",
        clearOf,
        crowded,
      },
      item,
    );
    return [...size, ...(control ? framed(control, [level, y], side) : [])];
  });
}

/** Text too long for its dimension goes on to the first gap between the longer ones' extension lines that holds it. */
function stackedLengths(sizes: readonly LengthSize[], scale: number, belowY: number): Item[] {
  const stepMm = dimensionStepMm(sizes.map(({ text }) => text));
  return sizes.flatMap(({ from, to, text, item }, index) => {
    const laterXs = sizes
      .slice(index + 1)
      .flatMap((size) => [size.from.zMm * scale, size.to.zMm * scale])
      .sort((a, b) => a - b);
    const roomMm = widestLineMm(unitLines(text)) + balloonWidthMm(item) + 6;
    const clearOf = laterXs.reduce((x, later) => (later > x && later - x < roomMm ? later : x), to.zMm * scale);
    const middleX = ((from.zMm + to.zMm) / 2) * scale;
    return balloonedDimension(
      {
        crowded: laterXs.some((x) => x > from.zMm * scale && x < to.zMm * scale && Math.abs(x - middleX) < roomMm / 2),
        from: onPaper(from, scale),
        to: onPaper(to, scale),
        level: belowY - 9 - index * stepMm,
        text,
        scale,
        clearOf,
      },
      item,
    );
  });
}

function datums({ datums: { A, B }, left, outside, faceRadiusMm }: MainView, scale: number, topY: number): Item[] {
  const x = startOf(outside) * scale - FIRST_LEVEL_MM;
  const faceY = faceRadiusMm * scale;
  const clearY = Math.max(
    topY,
    ...left.map(({ point, control }) => (control ? point.rMm * scale + FRAME_RISE_MM + 1 : 0)),
  );
  const [axisY, faceLevelY] = [clearY + 6, clearY + 14];
  return [
    ...(B
      ? [
          line("DATUMS", [x, at(left, 0).point.rMm * scale], [x, axisY], [x - 3, axisY]),
          ...controlledDatum("B", B, [x - 3, axisY]),
        ]
      : []),
    line("DIMENSIONS", [0, faceY + 0.5], [0, faceLevelY + 2]),
    line("DATUMS", [0, faceLevelY], [x - 3, faceLevelY]),
    arrowhead([0, faceLevelY], [x, faceLevelY], "DATUMS"),
    ...controlledDatum("A", A, [x - 3, faceLevelY]),
  ];
}

function farZMm({ outside, reachZMm = -Infinity }: MainView): number {
  return Math.max(endOf(outside), reachZMm);
}

function drawAt(view: MainView, scale: number, title: string): Figure {
  const [startX, endX, topY] = [startOf(view.outside) * scale, farZMm(view) * scale, widestMm(view.outside) * scale];
  const right = diameters(view.right, endX, 1, scale);
  let lengths = stackedLengths(view.below, scale, -topY);
  // Text that runs past a short part would meet the diameters there.
  if (boundsOf(lengths).right > endX + 6)
    lengths = stackedLengths(view.below, scale, Math.min(-topY, boundsOf(right).bottom + 3));
  const headingAnchor: Point = [Math.max(textWidthMm(title, TEXT_MM.heading) / 2 + 4, endX / 2), topY + 13.5];
  return [
    ...view.shape(scale),
    line("CENTER", [startX - 4, 0], [endX + 4, 0]),
    ...diameters(view.left, startX, -1, scale),
    ...right,
    ...lengths,
    ...datums(view, scale, topY),
    ...detailMarks(view.marks, scale, topY, 4),
    heading(title, headingAnchor),
  ];
}

export function mainView(view: MainView): View {
  const size = { widthMm: farZMm(view) - startOf(view.outside), heightMm: 2 * widestMm(view.outside) };
  const leastScale = Math.max(readableScale(size), LEAST_PITCH_ON_PAPER_MM / (view.pitchMm ?? Infinity));
  return { title: view.title, subject: { ...size, leastScale }, draw: (scale, title) => drawAt(view, scale, title) };
}
