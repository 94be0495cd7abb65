import { at } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import type { Design, Tolerances } from "../design/design.js";
import type { SolverModel } from "../em/solver.js";
import type { Pocket, Segment } from "../recipe/bore.js";
import { boreLengthMm, ordinatesMm, widestRadiusMm } from "../recipe/bore.js";

/** A label on the bore: a slot, which may have several steps, and the tooth after it. */
export interface Ring {
  readonly number: number;
  readonly firstSegment: number;
  readonly toothSegment: number;
  readonly tolerances: Tolerances;
  readonly isCritical?: boolean;
}

/** A rectangular feed, from z = 0, and its transition to the throat. */
export interface Transition {
  readonly startZMm: number;
  readonly endZMm: number;
  /** Along x. */
  readonly halfWidthMm: number;
  readonly halfHeightMm: number;
  readonly radiusMm: number;
}

/** The numbers that are cut. Every solid, drawing and table reads these and no others. */
export interface Horn {
  readonly bore: readonly Segment[];
  readonly rings: readonly Ring[];
  /** The bore's first segment is then the round guide that stands for it. */
  readonly transition?: Transition;
}

/** A ring as a shop sees it, placed by ordinates from the input face. */
export interface Groove {
  readonly number: number;
  readonly startZMm: number;
  readonly endZMm: number;
  readonly floorRadiusMm: number;
  readonly tipRadiusMm: number;
  readonly depthMm: number;
  readonly widthMm: number;
  readonly toothWidthMm: number;
  /** The widths above are then those at the tip. The ± is on the mouth's width, and on the width behind the lip. */
  readonly pocket?: Pocket & { readonly toleranceMm: number };
  readonly tolerances: Tolerances;
  readonly isCritical?: boolean;
}

export function groovesOf({ bore, rings }: Horn): Groove[] {
  const ordinates = ordinatesMm(bore);
  return rings.map(({ number, firstSegment, toothSegment, tolerances, isCritical }) => {
    const [slot, tooth] = [bore.slice(firstSegment, toothSegment), at(bore, toothSegment)];
    const [floorRadiusMm, { pocket }] = [widestRadiusMm(slot), at(slot, -1)];
    return {
      number,
      startZMm: at(ordinates, firstSegment),
      endZMm: at(ordinates, toothSegment),
      floorRadiusMm,
      tipRadiusMm: tooth.startRadiusMm,
      depthMm: decimalSum(floorRadiusMm, -tooth.startRadiusMm),
      widthMm: boreLengthMm(slot),
      toothWidthMm: tooth.lengthMm,
      ...(pocket && { pocket: { ...pocket, toleranceMm: tolerances.axialMm } }),
      tolerances,
      isCritical,
    };
  });
}

/** A slot's width at its floor, which is behind any lip. */
export function floorWidthMm({ widthMm, pocket }: Groove): number {
  return decimalSum(widthMm, pocket?.lengthMm ?? 0);
}

/** A tooth's thickness at its root, which carries any lip. */
export function webMm({ toothWidthMm, pocket }: Groove): number {
  return decimalSum(toothWidthMm, -(pocket?.lengthMm ?? 0));
}

/** From the tip to where a ring-loaded slot widens, which is its lip's thickness. A plain slot is all mouth. */
export function mouthDepthMm({ depthMm, tipRadiusMm, pocket }: Groove): number {
  return pocket ? decimalSum(pocket.innerRadiusMm, -tipRadiusMm) : depthMm;
}

/** From a ring-loaded slot's lip to its floor. */
export function pocketHeightMm({ floorRadiusMm, pocket }: Groove): number {
  return pocket ? decimalSum(floorRadiusMm, -pocket.innerRadiusMm) : Infinity;
}

export function solverModel({ fabrication, dish }: Design, { bore }: Horn): SolverModel {
  return { bore, wall: fabrication.wall, ...(dish && { dish }) };
}

/** As `goals.maxRadius` means it. */
export function radiusOverSlotsMm({ body }: Design, { bore }: Horn): number {
  return body.outerRadiusMm ?? widestRadiusMm(bore) + (body.wallMm ?? 0);
}
