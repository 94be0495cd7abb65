// The sizes of what holds a stack, which follow from the bore alone.
import { at } from "../base/lists.js";
import { roundDownTo, roundUpTo } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import type { Horn } from "../horn/horn.js";
import { clearanceWall } from "../part/body.js";
import { widestMm } from "../part/walls.js";
import { boreLengthMm, widestRadiusMm } from "../recipe/bore.js";
import { dowelFor } from "./dowels.js";
import { thicknessErrorMm } from "./platelets.js";
import { nutFor, type Screw, screwFor } from "./screws.js";

/** Beside a head or a nut. */
export const SPARE_MM = 0.2;
/** In diameters: how far steel should enter a soft metal. */
export const ENTRY = 1.5;
/** From a screw to the dowel beside it, on the same circle. */
export const DOWEL_OFFSET_DEG = 45;

export interface Radii {
  readonly screw: Screw;
  /** Both are 0 in a sleeve. */
  readonly dowelMm: number;
  readonly notchMm: number;
  /** Of the rings that lie in a bore. */
  readonly ringMm: number;
  readonly boltMm: number;
  readonly bodyMm: number;
  /** The widest neck that a head or a nut can turn beside. */
  readonly neckMm: number;
}

export function radii(design: Design, horn: Horn): Radii {
  const { holder, limits } = design.fabrication;
  const screw = screwFor(widestRadiusMm(horn.bore));
  const { cornersMm } = nutFor(screw);
  const ringMm = roundUpTo(widestMm(clearanceWall(horn)) + (design.body.wallMm ?? 1.5), 0.25);
  const stackMm = boreLengthMm(horn.bore.slice(horn.rings[0]?.firstSegment));
  const [dowelMm, notchMm] = holder === "dowels" ? [dowelFor(stackMm, screw.majorMm), screw.majorMm / 5] : [0, 0];
  const holeMm = dowelMm > 0 ? Math.max(screw.clearanceMm, dowelMm) + SPARE_MM : screw.clearanceMm;
  const apartMm = Math.max(holeMm + limits.holeMetal, (cornersMm + dowelMm) / 2 + SPARE_MM);
  const leastBoltMm = dowelMm > 0 ? apartMm / (2 * Math.sin((Math.PI * DOWEL_OFFSET_DEG) / 360)) : 0;
  const boltMm = roundUpTo(Math.max(ringMm + limits.holeMetal + holeMm / 2, leastBoltMm), 0.25);
  return {
    screw,
    dowelMm,
    notchMm,
    ringMm,
    boltMm,
    bodyMm: roundUpTo(boltMm + Math.max(screw.headMm / 2, holeMm / 2 + limits.holeMetal + notchMm), 0.5),
    neckMm: roundDownTo(boltMm - Math.max(cornersMm, dowelMm) / 2 - SPARE_MM, 0.05),
  };
}

/** Of the first screw, from x toward y. They lie between a round flange's own, and beside a square one's sides. */
export function screwAngleDeg({ flange }: Design): number {
  return flange?.figures.side ? 0 : (flange?.figures.startAngle ?? 0) + 45;
}

/** A tap's lead cuts no full thread. */
export function tapLeadMm({ pitchMm }: Screw): number {
  return roundUpTo(3 * pitchMm, 0.1);
}

/** From a blind hole's floor to the aperture's face. A drill's point of 118° reaches 0.3 of its diameter further. */
export function plateCoverMm({ fabrication }: Design, { screw, dowelMm }: Radii): number {
  return roundUpTo(0.3 * Math.max(dowelMm, screw.tapDrillMm) + fabrication.limits.holeMetal, 0.1);
}

/** The widest gap between the aperture plate and the last ring on the dowels. */
export const MOST_PLATE_GAP_MM = 0.1;

/** The ± on the plate's thickness, whose back is faced to suit a nose of so many rings. */
export function plateErrorMm(design: Design, noseCount: number): number {
  return noseCount * thicknessErrorMm(design) + MOST_PLATE_GAP_MM / 2;
}

/**
 * An aperture plate must be thicker than the last tooth to hold its threads and dowels, so the last rings lie inside it.
 * Gives the index of the first of those, or 0 if no ring would be left outside.
 */
export function noseIndex(
  design: Design,
  horn: Horn,
  barrelEndZMm: number,
  rings: readonly { startZMm: number; thicknessMm: number }[],
): number {
  const sizes = radii(design, horn);
  const { screw, dowelMm } = sizes;
  const holesMm = Math.max(ENTRY * screw.majorMm + tapLeadMm(screw), ENTRY * dowelMm);
  const backZMm = boreLengthMm(horn.bore) - holesMm - plateCoverMm(design, sizes);
  const last = rings.findLastIndex(
    ({ startZMm }, index) =>
      startZMm + MOST_PLATE_GAP_MM <=
      Math.min(backZMm - plateErrorMm(design, rings.length - index), barrelEndZMm - 0.5),
  );
  // The first stands out of the plate by the gap, which a thick ring can afford.
  return last > 1 && at(rings, last - 1).thicknessMm > 1.5 * at(rings, last).thicknessMm ? last - 1 : Math.max(0, last);
}
