// What a pattern of holes is, where it lies exactly, and how far it may stray.

import { at } from "../base/lists.js";
import { brief, decimalSum, tidy } from "../base/numbers.js";
import { type HolePattern, PRESS_FIT } from "../part/flange.js";
import { holePositionMm } from "../part/hole-position.js";
import type { SizeWriter } from "../part/sizes.js";
import { tappedThread } from "../recipe/threads.js";
import { limited, zone } from "../route/characteristic.js";
import { boundsOf, type Figure, line } from "./figure.js";
import { basicSize, basicWidthMm, type Control, controlFrame, FRAME_HEIGHT_MM } from "./geometric-tolerance.js";
import { itemBalloon, type Numbering } from "./item-balloon.js";
import { label, TEXT_MM, textWidthMm } from "./lettering.js";
import type { Item } from "./sheet.js";

const LINE_MM = 5;
/** A hole is never smaller than drawn, since its position takes up the play. */
const OVERSIZE_MM = { dowel: 0.025, screw: 0.1 } as const;

export interface HoleRules {
  readonly sizes: SizeWriter;
  readonly datums: readonly string[];
  /** The part's ± on a diameter, from which the zones of position follow. */
  readonly diameterMm: number;
  readonly numberOf: Numbering;
}

/** Words, exact sizes in boxes, and balloons. */
type Line = readonly (string | { readonly boxed: string } | { readonly item: number })[];

export function positionControl(zoneMm: number, { sizes, datums }: Pick<HoleRules, "sizes" | "datums">): Control {
  return { symbol: "position", cells: [`Ø${sizes.atMost(zoneMm)}`, ...datums] };
}

function sizeLines(pattern: HolePattern, feature: string, { sizes, numberOf }: HoleRules): Line[] {
  const { centers, thread, diameterMm, threadDepthMm, startZMm, endZMm, purpose } = pattern;
  const depth = threadDepthMm || pattern.isBlind ? `, ${sizes.short(decimalSum(endZMm, -startZMm))} DEEP` : " THRU";
  if (!thread) {
    const mostMm =
      pattern.mostMm ?? decimalSum(diameterMm, purpose === "pin" ? PRESS_FIT.toleranceMm : OVERSIZE_MM[purpose]);
    return [
      [
        `${centers.length}× Ø${sizes.limits(diameterMm, mostMm)}${depth}${purpose === "pin" ? ", FOR PINS" : ""}`,
        { item: numberOf(limited(`${feature}-diameter`, "hole", diameterMm, [diameterMm, mostMm])) },
      ],
    ];
  }
  const threadDepth = threadDepthMm ? `, ${sizes.atLeast(threadDepthMm)} MIN DEEP` : " THRU";
  const depthLimits = threadDepthMm && ([threadDepthMm, decimalSum(endZMm, -startZMm)] as const);
  const balloons = depthLimits
    ? [{ item: numberOf(limited(`${feature}-thread-depth`, "depth", threadDepthMm, depthLimits, { cutting: 1 })) }]
    : [];
  return [
    [`${centers.length}× ${tappedThread(thread)}${threadDepth}`, ...balloons],
    [`DRILL Ø${sizes.short(diameterMm)}${depth}`],
  ];
}

function placeLines({ centers, circleDiameterMm }: HolePattern, sizes: SizeWriter): Line[] {
  const [x, y] = at(centers, 0);
  if (circleDiameterMm === undefined)
    return [
      [{ boxed: sizes.basic(tidy(2 * Math.abs(x))) }, "APART IN X, CENTRED"],
      [{ boxed: sizes.basic(tidy(2 * Math.abs(y))) }, "APART IN Y, CENTRED"],
    ];
  const angle = (degrees: number): Line[number] => ({ boxed: `${brief(Number(degrees.toFixed(4)), 7)}°` });
  return [
    ["ON", { boxed: `Ø${sizes.basic(circleDiameterMm)}` }, "EVERY", angle(360 / centers.length)],
    ["FIRST AT", angle((Math.atan2(y, x) * 180) / Math.PI), "FROM X TOWARD Y"],
  ];
}

function lineItems(pieces: Line, y: number): Item[] {
  let right = 0;
  return pieces.flatMap((piece) => {
    if (typeof piece === "object" && "item" in piece) return itemBalloon(piece.item, [right, y]);
    const left = right + 1.2;
    right = left + (typeof piece === "string" ? textWidthMm(piece) : basicWidthMm(piece.boxed));
    return typeof piece === "string"
      ? [label(piece, [left, y - TEXT_MM.small / 2], { layer: "DIMENSIONS" })]
      : basicSize(piece.boxed, [left, y]);
  });
}

/** The words stand on a shelf that starts at the origin, where the leader ends, and the frame hangs from it. */
export function holeCallout(pattern: HolePattern, faceName: string, rules: HoleRules): Figure {
  const feature = `${faceName}-${pattern.purpose}-holes`;
  const lines = [...sizeLines(pattern, feature, rules), ...placeLines(pattern, rules.sizes)];
  const zoneMm = pattern.positionMm ?? holePositionMm(pattern, rules.diameterMm);
  const item = rules.numberOf(zone(`${feature}-position`, "geometry", zoneMm));
  const items = [
    ...lines.flatMap((pieces, index) => lineItems(pieces, (lines.length - index) * LINE_MM - 2)),
    ...controlFrame({ ...positionControl(zoneMm, rules), item }, [1.2, -FRAME_HEIGHT_MM / 2]),
  ];
  return [...items, line("DIMENSIONS", [0, 0], [boundsOf(items).right, 0])];
}
