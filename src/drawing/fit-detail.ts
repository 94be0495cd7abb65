// An enlarged spigot or socket, with its chamfer, its groove and its frames.

import { decimalSum } from "../base/numbers.js";
import type { Outline } from "../part/outline.js";
import type { Sizes } from "../part/sizes.js";
import { type End, zone } from "../route/characteristic.js";
import type { Fit } from "../route/fits.js";
import { brokenOut } from "./break-line.js";
import { arrowhead } from "./dimension.js";
import { type Box, boundsOf, type Figure, line, moved, scaledBox, sizeOf } from "./figure.js";
import { type Control, controlFrame } from "./geometric-tolerance.js";
import type { Detail } from "./groove-detail.js";
import { itemBalloon, type Numbering } from "./item-balloon.js";
import { label, TEXT_MM, unitLines, widestLineMm } from "./lettering.js";
import { headed } from "./scale.js";
import { clipped, onPaper } from "./section.js";
import type { Item, Point } from "./sheet.js";

/** On paper, at the smallest scale that the detail may have. */
const LEAST_CHAMFER_MM = 1.6;
/** A socket that is longer than this many chamfers is shown at its floor only. */
const MOST_CHAMFERS = 48;

export interface FitRules {
  readonly sizes: Sizes;
  /** Those that set up the part's axis. */
  readonly datums: readonly string[];
  readonly numberOf: Numbering;
}

export function hasDetail({ chamferMm }: Fit): boolean {
  return chamferMm !== undefined;
}

export interface Pointer {
  /** On the part, in its own millimetres. */
  readonly tip: Point;
  readonly says: readonly string[] | Control;
  /** Of words. A frame has its own. */
  readonly item?: number;
}

function captionOf({ says, item }: Pointer): Figure {
  if ("symbol" in says) return controlFrame(says, [0, 0]);
  const lines = says.flatMap(unitLines);
  return [
    ...lines.map((text, index) => label(text, [1, -TEXT_MM.small / 2 - 4 * index], { layer: "DIMENSIONS" })),
    ...itemBalloon(item, [1 + widestLineMm(lines), 0]),
  ];
}

/** Each caption on a row of its own, above or below the window. The rightmost tip has the nearest row, so no leader crosses a caption. */
export function pointedAt(pointers: readonly Pointer[], box: Box, scale: number, side: 1 | -1): Item[] {
  let edgeY = side > 0 ? box.top + 4 : box.bottom - 4;
  return pointers
    .toSorted((a, b) => b.tip[0] - a.tip[0])
    .flatMap((pointer) => {
      const [[zMm, rMm], caption] = [pointer.tip, captionOf(pointer)];
      const { top, bottom } = boundsOf(caption);
      const [x, y] = [zMm * scale, edgeY - (side > 0 ? bottom : top)];
      edgeY += side * (top - bottom + 2.5);
      return [
        line("DIMENSIONS", [x, rMm * scale], [x, y], [x + 3, y]),
        arrowhead([x, rMm * scale], [x, y]),
        ...moved(caption, x + 3, y),
      ];
    });
}

export function isShownWhole({ kind, freeZMm, rootZMm, chamferMm = Infinity }: Fit): boolean {
  return kind === "spigot" || Math.abs(rootZMm - freeZMm) <= MOST_CHAMFERS * chamferMm;
}

export function fitWindow(fit: Fit): Box {
  const { radiusMm, freeZMm, rootZMm, chamferMm = Math.abs(freeZMm - rootZMm) / 16, groove } = fit;
  const sign = Math.sign(rootZMm - freeZMm);
  const marginMm = Math.min(radiusMm / 3, Math.max(3 * chamferMm, 2.5 * (groove?.depthMm ?? 0)));

  const shownMm = Math.max(16 * chamferMm, 3 * (groove?.widthMm ?? 0));
  const ends = [isShownWhole(fit) ? freeZMm - sign * marginMm : rootZMm - sign * shownMm, rootZMm + sign * marginMm];
  return { left: Math.min(...ends), right: Math.max(...ends), bottom: radiusMm - marginMm, top: radiusMm + marginMm };
}

export function leastFitScale(
  { freeZMm, rootZMm, chamferMm = Math.abs(freeZMm - rootZMm) / 16 }: Fit,
  window: Box,
): number {
  return Math.min(LEAST_CHAMFER_MM / chamferMm, 60 / sizeOf(window).widthMm);
}

export function endOfFit({ freeZMm, rootZMm }: Fit): End {
  return freeZMm < rootZMm ? "near" : "far";
}

/** Starts the names of a fit's sizes in the inspection plan. A part may have one at each end. */
export function fitName(fit: Fit): string {
  return `${endOfFit(fit)}-${fit.isSeat ? "seat" : fit.kind}`;
}

export function runoutControl(
  feature: string,
  mostMm: number,
  { sizes, datums, numberOf }: FitRules,
  face?: End,
): Control {
  return {
    symbol: "runout",
    cells: [sizes.atMost(mostMm), ...datums],
    item: numberOf(zone(feature, "geometry", mostMm, { face })),
  };
}

function pointersOf(fit: Fit, rules: FitRules): Pointer[] {
  const { kind, radiusMm, freeZMm, rootZMm, chamferMm = 0, groove, runoutMm } = fit;
  const { sizes, numberOf } = rules;
  const [sign, intoMetal] = [Math.sign(rootZMm - freeZMm), kind === "spigot" ? -1 : 1];
  const chamfer = `CHAMFER ${sizes.short(chamferMm)} × 45°`;
  const landZMm = freeZMm + sign * Math.min(Math.abs(rootZMm - freeZMm) / 2, 8 * chamferMm);
  const pointers: (Pointer | false | undefined | 0)[] = [
    isShownWhole(fit) && {
      tip: [freeZMm + (sign * chamferMm) / 2, radiusMm + (intoMetal * chamferMm) / 2],
      says: [chamfer],
    },
    groove && {
      tip: [decimalSum(rootZMm, (-sign * groove.widthMm) / 2), radiusMm + intoMetal * groove.depthMm],
      says: [groove.name, `${sizes.short(groove.widthMm)} WIDE`, `${sizes.short(groove.depthMm)} DEEP`],
    },
    !groove && {
      tip: [rootZMm - (sign * chamferMm) / 4, radiusMm],
      says: [`CORNER R${sizes.atMost(chamferMm / 2)} MAX`],
      item: numberOf(zone(`${fitName(fit)}-corner-radius`, "outline", chamferMm / 2)),
    },
    runoutMm && { tip: [landZMm, radiusMm], says: runoutControl(`${fitName(fit)}-runout`, runoutMm, rules) },
  ];
  return pointers.filter((pointer) => typeof pointer === "object");
}

/** `fit` and `outline` are measured from the part's datum. */
export function fitDetail(fit: Fit, outline: Outline, rules: FitRules): Detail {
  const { kind, freeZMm, radiusMm, bearingMm } = fit;
  const window = fitWindow(fit);
  const face = clipped(
    outline.map((point) => onPaper(point, 1)),
    window,
  );
  const pointers = pointersOf(fit, rules);
  // Runout along the axis holds the face square to the bore.
  const ofFace = bearingMm && runoutControl(`${fitName(fit)}-face-runout`, bearingMm, rules, endOfFit(fit));
  const draw = (scale: number, title: string): Figure => {
    const box = scaledBox(window, scale);
    const cut = brokenOut(
      face.map(([x, y]) => [x * scale, y * scale]),
      box,
    );
    const [x, y] = [freeZMm * scale, (box.bottom + (radiusMm - (fit.chamferMm ?? 0)) * scale) / 2];
    const bearing = ofFace
      ? [
          line("DATUMS", [x, y], [box.right + 3, y]),
          arrowhead([x, y], [box.right + 3, y], "DATUMS"),
          ...controlFrame(ofFace, [box.right + 3, y]),
        ]
      : [];
    return headed([...cut, ...bearing, ...pointedAt(pointers, box, scale, kind === "spigot" ? 1 : -1)], title);
  };
  const letter = kind === "spigot" ? "V" : "U";
  const subject = { ...sizeOf(window), leastScale: leastFitScale(fit, window) };
  return { letter, window, view: { title: `${letter}: ${kind.toUpperCase()}`, subject, draw } };
}
