// The joint between two turned sections. Their faces bear at the bore, the spigot centres them, and solder or adhesive fills a gap outside.
import { neighbours } from "../base/lists.js";
import { decimalSum, powerOfTenBelow, preferredBelow, roundDownTo, roundTo, tidy } from "../base/numbers.js";
import type { Body } from "../part/body.js";
import type { PointZR } from "../part/outline.js";
import { type Tube, tubeBetween } from "../part/tube.js";
import { endOf, joined, narrowestMm, slice, startOf, widestMm } from "../part/walls.js";
import type { Mating } from "./chain.js";
import { type Fit, fitWall, locatingFit } from "./fits.js";

/** Solder runs best into a gap of 0.05 to 0.15 mm. */
const GAP_MM = 0.1;
/** A longer spigot centres no better, and jams more easily. */
const MOST_LENGTH_MM = 20;

/** The earlier section ends in a spigot at `faceZMm`, and the later one's socket reaches back over it to `mouthZMm`. */
export interface Joint {
  readonly faceZMm: number;
  readonly mouthZMm: number;
  /** Between the socket's rim and the spigot's shoulder. */
  readonly gapMm: number;
  readonly radiusMm: number;
  readonly chamferMm: number;
}

/** The longest spigot, midway through the wall, that fits before this slot wall and after `earliestZMm`. */
export function jointAt(
  { tube }: Body,
  bore: readonly PointZR[],
  faceZMm: number,
  slotRadiusMm: number,
  earliestZMm: number,
): Joint | undefined {
  if (tube.chokes && faceZMm >= tube.chokes.backZMm) return undefined;
  const wallMm = (slice(tube.outside, faceZMm, endOf(tube.outside))[0]?.rMm ?? 0) - slotRadiusMm;
  const stepMm = powerOfTenBelow(wallMm / 10);
  for (const share of [1.5, 1, 0.5, 0.25, 0.1]) {
    const lengthMm = roundDownTo(Math.min(share * wallMm, MOST_LENGTH_MM, (faceZMm - earliestZMm) / 2), stepMm);
    if (!(lengthMm > 0)) continue;
    const gapMm = Math.min(GAP_MM, preferredBelow(lengthMm / 4));
    const mouthZMm = decimalSum(faceZMm, -lengthMm);
    // A little beyond each end, so that no step of the outside falls on the joint either.
    const outside = slice(tube.outside, mouthZMm - gapMm - stepMm, faceZMm + stepMm);
    const inFlange = tube.flanges.some(({ wall }) => faceZMm >= startOf(wall) && mouthZMm - gapMm <= endOf(wall));
    if (inFlange || neighbours(outside).some(([from, to]) => from.zMm === to.zMm)) continue;
    const innerMm = Math.max(slotRadiusMm, widestMm(slice(bore, mouthZMm - gapMm, faceZMm)));
    const outerMm = narrowestMm(outside);
    if (outerMm - innerMm < 0.6 * wallMm) continue;
    const chamferMm = Math.min(1, preferredBelow(Math.min((outerMm - innerMm) / 7, lengthMm / 6)));
    return { faceZMm, mouthZMm, gapMm, chamferMm, radiusMm: roundTo((innerMm + outerMm) / 2, stepMm / 2) };
  }
  return undefined;
}

export function jointFits(
  { faceZMm, mouthZMm, gapMm, radiusMm, chamferMm }: Joint,
  mating: Mating,
): { spigot: Fit; socket: Fit } {
  const limits = locatingFit(radiusMm);
  const both = { radiusMm, chamferMm, lengthToleranceMm: tidy(gapMm / 4) };
  return {
    spigot: {
      ...both,
      ...limits.spigot,
      kind: "spigot",
      freeZMm: faceZMm,
      rootZMm: decimalSum(mouthZMm, -gapMm),
      groove: { name: "JOINT GROOVE", widthMm: decimalSum(gapMm, 2 * chamferMm), depthMm: chamferMm },
      runoutMm: mating.centringMm,
      bearingMm: mating.bearingMm,
    },
    socket: { ...both, ...limits.socket, kind: "socket", freeZMm: mouthZMm, rootZMm: faceZMm },
  };
}

/** The section between a socket and a spigot; without one, it runs to that end of the horn. */
export function sectionBetween(tube: Tube, socket?: Fit, spigot?: Fit): Tube {
  const section = tubeBetween(tube, socket?.rootZMm ?? startOf(tube.inner), spigot?.freeZMm ?? endOf(tube.inner));
  const outside = slice(tube.outside, socket?.freeZMm ?? startOf(tube.outside), spigot?.rootZMm ?? endOf(tube.outside));
  return {
    ...section,
    inner: joined(socket ? fitWall(socket) : [], section.inner),
    outside: joined(outside, spigot ? fitWall(spigot) : []),
  };
}
