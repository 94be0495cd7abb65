// Axial grooves round the aperture: a block on the body's end, with a flat back, that is grooved from the front.
import { at } from "../base/lists.js";
import { decimalSum, roundUpTo, smallest } from "../base/numbers.js";
import { roundedChokes } from "../design/chokes.js";
import type { Design } from "../design/design.js";
import { type PointZR, straightWall } from "./outline.js";
import { endOf, joined, slice, startOf } from "./walls.js";

export interface ChokeGroove {
  readonly number: number;
  readonly innerRadiusMm: number;
  readonly outerRadiusMm: number;
  readonly floorZMm: number;
  /** Of the ring outside it. */
  readonly topZMm: number;
}

export interface Chokes {
  /** From the axis outward. */
  readonly grooves: readonly ChokeGroove[];
  readonly radiusMm: number;
  readonly backZMm: number;
}

/** `rim` is the body's outer corner at the aperture. */
export function chokesAround(design: Design, rim: PointZR): Chokes | undefined {
  if (design.chokes.length === 0) return undefined;
  // Upward, so that the first groove takes nothing from the wall.
  let radiusMm = design.resolutionMm > 0 ? roundUpTo(rim.rMm, design.resolutionMm) : rim.rMm;
  const grooves = roundedChokes(design).map(({ widthMm, depthMm, wallMm, setbackMm }, index): ChokeGroove => {
    const [innerRadiusMm, outerRadiusMm] = [radiusMm, decimalSum(radiusMm, widthMm)];
    const topZMm = decimalSum(rim.zMm, -setbackMm);
    radiusMm = decimalSum(outerRadiusMm, wallMm);
    return { number: index + 1, innerRadiusMm, outerRadiusMm, topZMm, floorZMm: decimalSum(topZMm, -depthMm) };
  });
  const deepestZMm = smallest(grooves.map(({ floorZMm }) => floorZMm));
  return { grooves, radiusMm, backZMm: decimalSum(deepestZMm, -design.body.backPlateMm) };
}

/** The aperture's face, and then each ring's top. */
export function topsZMm({ grooves }: Chokes, apertureZMm: number): number[] {
  return [apertureZMm, ...grooves.map(({ topZMm }) => topZMm)];
}

/** The body's outside up to the block, and then round it to the rim's outer corner. Unlike a wall, it turns back. */
export function withChokes(outside: readonly PointZR[], chokes?: Chokes): readonly PointZR[] {
  if (!chokes) return outside;
  const { grooves, radiusMm, backZMm } = chokes;
  const tops = topsZMm(chokes, endOf(outside));
  return joined(
    slice(outside, startOf(outside), backZMm),
    straightWall(backZMm, at(tops, -1), radiusMm),
    ...grooves
      .toReversed()
      .flatMap(({ number, innerRadiusMm, outerRadiusMm, floorZMm, topZMm }) => [
        straightWall(topZMm, floorZMm, outerRadiusMm),
        straightWall(floorZMm, at(tops, number - 1), innerRadiusMm),
      ]),
  );
}

/** The outside as it is seen from the side, where a ring hides those inside it that are no taller. */
export function silhouette(outside: readonly PointZR[], chokes?: Chokes): readonly PointZR[] {
  if (!chokes) return outside;
  const radiiMm = [...chokes.grooves.map(({ innerRadiusMm }) => innerRadiusMm), chokes.radiusMm].reverse();
  const wall = slice(outside, startOf(outside), chokes.backZMm);
  for (const [index, zMm] of topsZMm(chokes, endOf(outside)).reverse().entries())
    if (zMm > endOf(wall)) wall.push(...straightWall(endOf(wall), zMm, at(radiiMm, index)));
  return wall;
}

/** With every wall, floor and top moved back into the metal. */
export function chokesBeforePlating(chokes: Chokes, thicknessMm: number): Chokes {
  const grooves = chokes.grooves.map(({ number, innerRadiusMm, outerRadiusMm, floorZMm, topZMm }) => ({
    number,
    innerRadiusMm: decimalSum(innerRadiusMm, -thicknessMm),
    outerRadiusMm: decimalSum(outerRadiusMm, thicknessMm),
    floorZMm: decimalSum(floorZMm, -thicknessMm),
    topZMm: decimalSum(topZMm, -thicknessMm),
  }));
  return { ...chokes, grooves, radiusMm: decimalSum(chokes.radiusMm, -thicknessMm) };
}

export function chokesFrom({ grooves, radiusMm, backZMm }: Chokes, datumZMm: number): Chokes {
  const z = (zMm: number): number => decimalSum(zMm, -datumZMm);
  return {
    grooves: grooves.map((groove) => ({ ...groove, floorZMm: z(groove.floorZMm), topZMm: z(groove.topZMm) })),
    radiusMm,
    backZMm: z(backZMm),
  };
}
