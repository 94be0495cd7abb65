// The chokes' toleranced sizes, as their drawing gives them, and the outside that an error in one makes.
import { at } from "../base/lists.js";
import { smallest } from "../base/numbers.js";
import { type ChokeGroove, type Chokes, topsZMm } from "../part/chokes.js";
import type { PointZR } from "../part/outline.js";
import { roundOutline } from "../part/round-outline.js";
import type { Tube } from "../part/tube.js";
import type { Segment } from "../recipe/bore.js";
import { type Dimension, groupOf } from "./dimensions.js";

/** Name, the size that moves and by how much for 1 mm, and the common error. Tops and floors are measured back from the aperture's face. */
const GROOVE_SIZES = [
  ["inner Ø", "innerRadiusMm", 0.5, { cause: "face-grooving tool's width", sign: -1 }],
  ["outer Ø", "outerRadiusMm", 0.5, { cause: "face-grooving tool's width", sign: 1 }],
  ["top", "topZMm", -1, { cause: "facing tool's setting", sign: 1 }],
  ["floor", "floorZMm", -1, { cause: "face-grooving tool's setting", sign: 1 }],
] as const;

export function chokeDimensions({ grooves }: Chokes): Dimension[] {
  const ofGrooves = grooves.flatMap(({ number }, index) =>
    GROOVE_SIZES.map(
      ([name, size, rate, common]): Dimension => ({
        ring: 0,
        name: `choke ${number} ${name}`,
        direction: [],
        movedChokes(chokes, errorMm): Chokes {
          const groove: ChokeGroove = at(chokes.grooves, index);
          return {
            ...chokes,
            grooves: chokes.grooves.with(index, { ...groove, [size]: groove[size] + rate * errorMm }),
          };
        },
        tolerance: groupOf(0, name.endsWith("Ø") ? "diameterMm" : "axialMm"),
        common,
      }),
    ),
  );
  const outside: Dimension = {
    ring: 0,
    name: "chokes' outside Ø",
    direction: [],
    movedChokes: (chokes, errorMm) => ({ ...chokes, radiusMm: chokes.radiusMm + errorMm / 2 }),
    tolerance: groupOf(0, "diameterMm"),
  };
  return [...ofGrooves, outside];
}

/** The least sizes that errors bear on: a groove's width, a ring's or the rim's thickness, and a groove's lower wall or the plate behind it. */
export function leastSizesMm(chokes: Chokes, aperture: PointZR): Record<"width" | "wall" | "depth", number> {
  const { grooves, radiusMm, backZMm } = chokes;
  const tops = topsZMm(chokes, aperture.zMm);
  const insidesMm = [aperture.rMm, ...grooves.map(({ outerRadiusMm }) => outerRadiusMm)];
  return {
    width: smallest(grooves.map(({ innerRadiusMm, outerRadiusMm }) => outerRadiusMm - innerRadiusMm)),
    wall: smallest(insidesMm.map((insideMm, index) => (grooves[index]?.innerRadiusMm ?? radiusMm) - insideMm)),
    depth: smallest(
      grooves.map(({ floorZMm, topZMm }, index) =>
        Math.min(Math.min(topZMm, at(tops, index)) - floorZMm, 2 * (floorZMm - backZMm)),
      ),
    ),
  };
}

/** With these chokes, and this bore's edge. */
export function outlineWith(tube: Tube, chokes: Chokes, bore: readonly Segment[]): PointZR[] {
  const outline = roundOutline({ ...tube, chokes });
  return outline.with(0, { ...at(outline, 0), rMm: at(bore, -1).endRadiusMm });
}
