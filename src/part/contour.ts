// An outside of a few cones that follows the slots. It never narrows toward the aperture, so a lathe cuts it in one setting.
import { at, neighbours } from "../base/lists.js";
import { largest, powerOfTenBelow, roundTo, roundUpTo } from "../base/numbers.js";
import { cornersOnly, type PointZR } from "./outline.js";

const MOST_POINTS = 10;
const SAMPLES = 200;

/** The corners at which the bore grows wider than it has been, which are the ones that the outside must clear. */
function risingCorners(wall: readonly PointZR[]): PointZR[] {
  const corners = [at(wall, 0)];
  for (const point of wall) if (point.rMm > at(corners, -1).rMm) corners.push(point);
  return corners;
}

/** The least outer radius at z that leaves the wall round this corner, and over everything after it. */
export function clearingRadiusMm(corner: PointZR, zMm: number, wallMm: number): number {
  const aheadMm = Math.max(0, corner.zMm - zMm);
  return aheadMm > wallMm ? 0 : corner.rMm + Math.sqrt(wallMm ** 2 - aheadMm ** 2);
}

function radiusOnLineMm(from: PointZR, to: PointZR, zMm: number): number {
  return from.rMm + ((to.rMm - from.rMm) * (zMm - from.zMm)) / (to.zMm - from.zMm);
}

/** How far a straight piece must move out to clear every corner. */
function shortfallMm(from: PointZR, to: PointZR, corners: readonly PointZR[], wallMm: number): number {
  const slope = (to.rMm - from.rMm) / (to.zMm - from.zMm);
  return largest(
    corners.map((corner) => {
      const nearestZMm = Math.min(to.zMm, Math.max(from.zMm, corner.zMm - (wallMm * slope) / Math.hypot(1, slope)));
      return clearingRadiusMm(corner, nearestZMm, wallMm) - radiusOnLineMm(from, to, nearestZMm);
    }),
  );
}

/** Keeps adding the sample that the polyline misses most. */
function simplify(samples: readonly PointZR[], toleranceMm: number): PointZR[] {
  let kept = [at(samples, 0), at(samples, -1)];
  while (kept.length < MOST_POINTS) {
    const misses = neighbours(kept).flatMap(([from, to]) =>
      samples
        .filter(({ zMm }) => zMm > from.zMm && zMm < to.zMm)
        .map((point) => ({ point, missMm: Math.abs(point.rMm - radiusOnLineMm(from, to, point.zMm)) })),
    );
    const worst = misses.sort((a, b) => b.missMm - a.missMm)[0];
    if (!worst || worst.missMm <= toleranceMm) break;
    kept = [...kept, worst.point].sort((a, b) => a.zMm - b.zMm);
  }
  return kept;
}

/** Leaves at least `wallMm` of metal, measured in any direction, between the bore and the outside. */
export function contourAround(wall: readonly PointZR[], wallMm: number): PointZR[] {
  const [startZMm, endZMm] = [at(wall, 0).zMm, at(wall, -1).zMm];
  // A plain feed lies under the first slot's cylinder, which gives the chuck something to hold.
  const firstSlotMm = neighbours(wall).find(([a, b]) => b.rMm < a.rMm)?.[0].rMm ?? at(wall, 0).rMm;
  const corners = risingCorners([{ zMm: startZMm, rMm: Math.max(firstSlotMm, at(wall, 0).rMm) }, ...wall]);
  const zStepMm = powerOfTenBelow((endZMm - startZMm) / SAMPLES);
  // Where a smooth envelope touches each corner's clearance. Sampling between them would trace every step.
  const touchingZMm = corners.map((corner, index) => {
    const [before = corner, after = corner] = [corners[index - 1], corners[index + 1]];
    return roundTo(corner.zMm - wallMm * Math.sin(Math.atan2(after.rMm - before.rMm, after.zMm - before.zMm)), zStepMm);
  });
  const innerZMm = [...touchingZMm, roundTo(at(corners, -1).zMm, zStepMm)].filter(
    (zMm) => zMm > startZMm + zStepMm && zMm < endZMm - zStepMm,
  );
  const stride = Math.ceil(innerZMm.length / SAMPLES);
  const samples = [
    startZMm,
    ...new Set(innerZMm.filter((_, index) => index % stride === 0).sort((a, b) => a - b)),
    endZMm,
  ].map((zMm) => ({
    zMm,
    rMm: largest(corners.map((corner) => clearingRadiusMm(corner, zMm, wallMm))),
  }));
  const points = simplify(samples, wallMm / 10);
  const shortfalls = neighbours(points).map(([from, to]) => shortfallMm(from, to, corners, wallMm));
  const rStepMm = powerOfTenBelow(wallMm / 10) / 2;
  let reachedMm = 0;
  return cornersOnly(
    points.map(({ zMm, rMm }, index) => {
      const raisedMm = rMm + Math.max(0, shortfalls[index - 1] ?? 0, shortfalls[index] ?? 0);
      reachedMm = Math.max(reachedMm, roundUpTo(raisedMm, rStepMm));
      return { zMm, rMm: reachedMm };
    }),
  );
}
