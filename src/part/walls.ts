// A wall is a polyline that runs toward the aperture and back only along the lip of a ring-loaded slot.
import { at, countWhile, neighbours } from "../base/lists.js";
import { largest, smallest } from "../base/numbers.js";
import { cornersOnly, type PointZR } from "./outline.js";

/** So many corners of a pocket are out of order along z. */
const POCKET_CORNERS = 4;

/**
 * The piece between two planes. Where a plane holds a step, the piece keeps the radius on its own side.
 * Where it passes through a pocket, the piece has all the wall's radii but bounds no single solid.
 */
export function slice(wall: readonly PointZR[], startZMm: number, endZMm: number): PointZR[] {
  // Found by bisection, since the routes take a short piece of a long wall for every slot.
  const first = Math.max(0, countWhile(wall, ({ zMm }) => zMm <= startZMm) - 1 - POCKET_CORNERS);
  const near = wall.slice(first, countWhile(wall, ({ zMm }) => zMm < endZMm) + 1 + POCKET_CORNERS);
  const pieces = neighbours(near).filter(
    ([{ zMm: one }, { zMm: other }]) =>
      one !== other && Math.max(one, other) > startZMm && Math.min(one, other) < endZMm,
  );
  return cornersOnly(
    pieces.flatMap(([from, to]) => {
      const pointAt = (zMm: number): PointZR => ({
        zMm,
        rMm: from.rMm + ((to.rMm - from.rMm) * (zMm - from.zMm)) / (to.zMm - from.zMm),
      });
      return [from, to].map((end) =>
        end.zMm < startZMm ? pointAt(startZMm) : end.zMm > endZMm ? pointAt(endZMm) : end,
      );
    }),
  );
}

/** The first plane between two of these corners that cuts the wall only once, and so misses every pocket. */
export function plainPlaneAmong(wall: readonly PointZR[], corners: readonly PointZR[]): number | undefined {
  const planesZMm = [...new Set(corners.map(({ zMm }) => zMm))].sort((a, b) => a - b);
  return neighbours(planesZMm)
    .map(([fromZMm, toZMm]) => (fromZMm + toZMm) / 2)
    .find((zMm) => slice(wall, zMm - 1e-7, zMm + 1e-7).length === 2);
}

export function joined(...walls: readonly (readonly PointZR[])[]): PointZR[] {
  return cornersOnly(walls.flat());
}

export function widestMm(wall: readonly PointZR[]): number {
  return largest(wall.map((point) => point.rMm));
}

export function narrowestMm(wall: readonly PointZR[]): number {
  return smallest(wall.map((point) => point.rMm));
}

export function startOf(wall: readonly PointZR[]): number {
  return at(wall, 0).zMm;
}

export function endOf(wall: readonly PointZR[]): number {
  return at(wall, -1).zMm;
}

/** The wall drawn back along its first radius to an earlier plane. */
export function extendedTo(wall: readonly PointZR[], startZMm: number): PointZR[] {
  return joined([{ zMm: startZMm, rMm: at(wall, 0).rMm }], wall);
}

export function narrowestBetween(wall: readonly PointZR[], startZMm: number, endZMm: number): number {
  return narrowestMm(slice(wall, startZMm, endZMm));
}
