// The tools that cut chokes from the front, along the axis.
import { at } from "../base/lists.js";
import { decimalSum, largest, roundDownTo, roundUpTo } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { type ChokeGroove, topsZMm } from "../part/chokes.js";
import { sizesFor } from "../part/sizes.js";
import type { Tube } from "../part/tube.js";
import { endOf } from "../part/walls.js";
import { TOOL_GAP_MM, TOOL_STEP_MM } from "./tools.js";
import type { Cell, DataTable } from "./view.js";

/** Its blade is curved to follow the groove, so each holder is sold for a range of diameters. */
export interface FaceTool {
  readonly groove: ChokeGroove;
  /** At most. */
  readonly widthMm: number;
  /** At least: the length of blade that passes the groove's taller wall. */
  readonly depthMm: number;
  /** At least: from the edge to the holder, which passes over every ring and the pipe. */
  readonly reachMm: number;
  /** Of the outer side of the first plunge. The holder's range must include it. */
  readonly firstCutDiameterMm: number;
}

export function faceTools({ chokes, inner }: Tube): FaceTool[] {
  if (!chokes) return [];
  const tops = topsZMm(chokes, endOf(inner));
  return chokes.grooves.map((groove, index) => {
    const clearingMm = (zMm: number): number => roundUpTo(zMm - groove.floorZMm + TOOL_GAP_MM, TOOL_STEP_MM);
    const widthMm = decimalSum(groove.outerRadiusMm, -groove.innerRadiusMm);
    return {
      groove,
      widthMm: roundDownTo(widthMm, TOOL_STEP_MM) || widthMm,
      depthMm: clearingMm(Math.max(at(tops, index), groove.topZMm)),
      reachMm: clearingMm(largest(tops)),
      firstCutDiameterMm: 2 * groove.outerRadiusMm,
    };
  });
}

export function faceToolTable(tools: readonly FaceTool[]): DataTable {
  return {
    title: "FACE-GROOVING TOOLS",
    headings: ["CHOKE", "WIDTH\nMAX", "CUT DEPTH\nMIN", "OVERHANG\nMIN", "FIRST\nCUT Ø"],
    rows: tools.map((tool): Cell[] => [
      `${tool.groove.number}`,
      { as: "atMost", mm: tool.widthMm },
      { as: "atLeast", mm: tool.depthMm },
      { as: "atLeast", mm: tool.reachMm },
      { as: "reference", mm: tool.firstCutDiameterMm },
    ]),
  };
}

export function faceGroovingNotes(design: Design, { chokes, inner }: Tube): string[] {
  if (!chokes) return [];
  const apertureZMm = endOf(inner);
  const ahead = chokes.grooves.filter(({ topZMm }) => topZMm > apertureZMm);
  const { short } = sizesFor(design);
  return [
    "In one holding, face the aperture and the rings' tops, and cut the chokes from the outermost inward. Each holder's range of first-cut diameters must include FIRST CUT Ø: plunge there, and widen toward the axis. At OVERHANG the holder clears every ring and the pipe.",
    ...ahead
      .slice(0, 1)
      .map(
        ({ outerRadiusMm }) =>
          `The rings stand up to ${short(decimalSum(largest(topsZMm(chokes, apertureZMm)), -apertureZMm))} ahead of the aperture. A tool that enters the bore there needs that much more reach, unless its holder passes inside Ø${short(2 * outerRadiusMm)}.`,
      ),
  ];
}
