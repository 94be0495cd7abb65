import { neighbours } from "../base/lists.js";
import { decimalSum, powerOfTenBelow, roundDownTo, roundTo } from "../base/numbers.js";
import type { Body } from "../part/body.js";
import { type PointZR, straightWall } from "../part/outline.js";
import { type Tube, tubeBetween } from "../part/tube.js";
import { endOf, joined, narrowestMm, slice, startOf, widestMm } from "../part/walls.js";

/** The earlier section ends in a spigot from `shoulderZMm` to `faceZMm`, and the later one starts with its socket. */
export interface Joint {
  readonly shoulderZMm: number;
  readonly faceZMm: number;
  readonly radiusMm: number;
}

/** The longest spigot, midway through the wall, that fits before this slot wall and after `earliestZMm`. */
export function jointAt(
  { tube }: Body,
  bore: readonly PointZR[],
  faceZMm: number,
  slotRadiusMm: number,
  earliestZMm: number,
): Joint | undefined {
  const wallMm = (slice(tube.outside, faceZMm, endOf(tube.outside))[0]?.rMm ?? 0) - slotRadiusMm;
  const stepMm = powerOfTenBelow(wallMm / 10);
  for (const share of [1.5, 1, 0.5, 0.25, 0.1]) {
    const lengthMm = roundDownTo(Math.min(share * wallMm, (faceZMm - earliestZMm) / 2), stepMm);
    const shoulderZMm = decimalSum(faceZMm, -lengthMm);
    // A little beyond each end, so that no step of the outside falls on the joint either.
    const outside = slice(tube.outside, shoulderZMm - stepMm, faceZMm + stepMm);
    const inFlange = tube.flanges.some(
      (flange) => faceZMm >= startOf(flange.wall) && shoulderZMm <= endOf(flange.wall),
    );
    if (!(lengthMm > 0) || inFlange || neighbours(outside).some(([from, to]) => from.zMm === to.zMm)) continue;
    const [innerMm, outerMm] = [
      Math.max(slotRadiusMm, widestMm(slice(bore, shoulderZMm, faceZMm))),
      narrowestMm(outside),
    ];
    if (outerMm - innerMm >= 0.6 * wallMm)
      return { shoulderZMm, faceZMm, radiusMm: roundTo((innerMm + outerMm) / 2, stepMm / 2) };
  }
  return undefined;
}

/** The section between two joints; without one, it runs to that end of the horn. */
export function sectionBetween(tube: Tube, front?: Joint, back?: Joint): Tube {
  const section = tubeBetween(tube, front?.faceZMm ?? startOf(tube.inner), back?.faceZMm ?? endOf(tube.inner));
  const fit = (joint?: Joint): PointZR[] =>
    joint ? straightWall(joint.shoulderZMm, joint.faceZMm, joint.radiusMm) : [];
  const outside = slice(
    tube.outside,
    front?.shoulderZMm ?? startOf(tube.outside),
    back?.shoulderZMm ?? endOf(tube.outside),
  );
  return { ...section, inner: joined(fit(front), section.inner), outside: joined(outside, fit(back)) };
}
