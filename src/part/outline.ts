import { at, edgesOf } from "../base/lists.js";
import { decimalSum, sum } from "../base/numbers.js";
import type { Segment } from "../recipe/bore.js";
import { ordinatesMm } from "../recipe/bore.js";

export interface PointZR {
  readonly zMm: number;
  readonly rMm: number;
}

/** A closed half-section, anticlockwise with z to the right and r up. The first corner is not repeated. */
export type Outline = readonly PointZR[];

/** Positive when going a → b → c turns left. */
export function turn(a: PointZR, b: PointZR, c: PointZR): number {
  return (b.zMm - a.zMm) * (c.rMm - a.rMm) - (b.rMm - a.rMm) * (c.zMm - a.zMm);
}

export function distanceMm(a: PointZR, b: PointZR): number {
  return Math.hypot(b.zMm - a.zMm, b.rMm - a.rMm);
}

/** Drops repeated points and those in the middle of a straight run, so that each surface is one face. */
export function cornersOnly(points: readonly PointZR[]): PointZR[] {
  const corners: PointZR[] = [];
  for (const point of points) {
    const [before, last] = [corners.at(-2), corners.at(-1)];
    if (last && distanceMm(last, point) === 0) continue;
    if (before && last && turn(before, last, point) === 0) corners.pop();
    corners.push(point);
  }
  return corners;
}

/** The bore's wall, from the input face to the aperture. It runs back along the lip of each ring-loaded slot. */
export function boreWall(bore: readonly Segment[]): PointZR[] {
  const ordinates = ordinatesMm(bore);
  return cornersOnly(
    bore.flatMap(({ startRadiusMm, endRadiusMm, pocket }, index) => {
      const [start, endZMm] = [{ zMm: at(ordinates, index), rMm: startRadiusMm }, at(ordinates, index + 1)];
      if (!pocket) return [start, { zMm: endZMm, rMm: endRadiusMm }];
      const closedZMm = decimalSum(endZMm, pocket.lengthMm);
      return [start, { zMm: closedZMm, rMm: endRadiusMm }, ...straightWall(closedZMm, endZMm, pocket.innerRadiusMm)];
    }),
  );
}

/** What lies between two walls, each of which runs toward the aperture. */
export function between(inner: readonly PointZR[], outer: readonly PointZR[]): Outline {
  return [...inner, ...outer.toReversed()];
}

export function straightWall(startZMm: number, endZMm: number, rMm: number): PointZR[] {
  return [
    { zMm: startZMm, rMm },
    { zMm: endZMm, rMm },
  ];
}

/** Everything inside a wall, down to the axis. */
export function inside(wall: readonly PointZR[]): Outline {
  return between(straightWall(at(wall, 0).zMm, at(wall, -1).zMm, 0), wall);
}

/** The volume of a full turn: the signed sum of the cone under each edge. */
export function revolvedVolumeMm3(outline: Outline): number {
  return sum(
    edgesOf(outline).map(([a, b]) => (Math.PI * (a.zMm - b.zMm) * (a.rMm ** 2 + a.rMm * b.rMm + b.rMm ** 2)) / 3),
  );
}
