// The rectangular feed: the throat's cylinder with four flats that run from the rectangle out to its radius.
import { range } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import type { Transition } from "../horn/horn.js";
import { inside, type PointZR, revolvedVolumeMm3 } from "./outline.js";
import { type Flats, type Part, segmentAreaMm2 } from "./part.js";
import { joined, widestMm } from "./walls.js";

/** The round surface where the flats begin. Corners that lie outside the throat's cylinder make it a cone through them. */
export function roundStartRadiusMm({ halfWidthMm, halfHeightMm, radiusMm }: Transition): number {
  return Math.max(radiusMm, Math.hypot(halfWidthMm, halfHeightMm));
}

/** The round surface that the flats are cut from. */
export function roundWall(transition: Transition, frontZMm: number): PointZR[] {
  const { startZMm, endZMm, radiusMm } = transition;
  const slope = (roundStartRadiusMm(transition) - radiusMm) / (endZMm - startZMm);
  // Carried on a little, a cone leaves the rectangle's corners, which a cylinder through them would graze all along.
  const backMm = Math.min((startZMm - frontZMm) / 2, endZMm - startZMm);
  const rMm = roundStartRadiusMm(transition) + slope * backMm;
  return joined([
    { zMm: frontZMm, rMm },
    { zMm: startZMm - backMm, rMm },
    { zMm: endZMm, rMm: radiusMm },
  ]);
}

/** The wall as the E plane cuts it. */
export function ePlaneWall({ startZMm, endZMm, halfHeightMm, radiusMm }: Transition, frontZMm: number): PointZR[] {
  return [
    { zMm: frontZMm, rMm: halfHeightMm },
    { zMm: startZMm, rMm: halfHeightMm },
    { zMm: endZMm, rMm: radiusMm },
  ];
}

function openAreaMm2(halfXMm: number, halfYMm: number, radiusMm: number): number {
  if (Math.hypot(halfXMm, halfYMm) <= radiusMm) return 4 * halfXMm * halfYMm;
  return Math.PI * radiusMm ** 2 - 2 * segmentAreaMm2(radiusMm, halfXMm) - 2 * segmentAreaMm2(radiusMm, halfYMm);
}

export function airVolumeMm3(transition: Transition, frontZMm: number): number {
  const { startZMm, endZMm, halfWidthMm, halfHeightMm, radiusMm } = transition;
  const slices = 4000;
  const areas = range(slices).map((index) => {
    const toward = (startMm: number): number => startMm + ((radiusMm - startMm) * (index + 0.5)) / slices;
    return openAreaMm2(toward(halfWidthMm), toward(halfHeightMm), toward(roundStartRadiusMm(transition)));
  });
  return 4 * halfWidthMm * halfHeightMm * (startZMm - frontZMm) + (sum(areas) * (endZMm - startZMm)) / slices;
}

/** What turns the revolved `roundWall` into the feed. */
export function transitionFlats(transition: Transition, frontZMm: number): Flats {
  const { startZMm, endZMm, halfWidthMm, halfHeightMm, radiusMm } = transition;
  const wall = roundWall(transition, frontZMm);
  return {
    kind: "flats",
    stations: [
      { zMm: frontZMm, halfXMm: halfWidthMm, halfYMm: halfHeightMm },
      { zMm: startZMm, halfXMm: halfWidthMm, halfYMm: halfHeightMm },
      { zMm: endZMm, halfXMm: radiusMm, halfYMm: radiusMm },
    ],
    reachMm: 1.25 * widestMm(wall),
    removesMm3: revolvedVolumeMm3(inside(wall)) - airVolumeMm3(transition, frontZMm),
  };
}

export function transitionAir(transition: Transition, frontZMm: number): Part {
  return {
    name: "feed",
    outline: inside(roundWall(transition, frontZMm)),
    cuts: [transitionFlats(transition, frontZMm)],
  };
}
