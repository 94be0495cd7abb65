// The modes of a coaxial guide with azimuthal order 1, in a round guide's order. `ratio` is its inner over its outer radius.
import { range } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import { type Bessels, bessels, neumanns } from "./bessel.js";
import { type Mode, modesOf } from "./modes.js";
import { gaussNodes } from "./quadrature.js";

/** Where a round guide's mode has J, this has a mix of J and Y. Its wall is the outer one. */
export interface CoaxialMode extends Mode {
  readonly mix: readonly [ofJ: number, ofY: number];
  /** The same field, as a guide with the inner wall's radius would hold it. */
  readonly inner: Mode;
}

/** Orders 0, 1 and 2 of a mode's own mix. */
export function mixedBessels([ofJ, ofY]: CoaxialMode["mix"], x: number): Bessels {
  const [[j0, j1, j2], [y0, y1, y2]] = [bessels(x), neumanns(x)];
  return [ofJ * j0 + ofY * y0, ofJ * j1 + ofY * y1, ofJ * j2 + ofY * y2];
}

/** What must vanish on a wall, for J and for Y: the slope for TE, and the value for TM. */
function wallTerms(isTe: boolean, x: number): [number, number] {
  const [[j0, j1], [y0, y1]] = [bessels(x), neumanns(x)];
  return isTe ? [j0 - j1 / x, y0 - y1 / x] : [j1, y1];
}

/** The angle of those two terms, without jumps, and its slope by the Wronskian. It stays within π of its asymptote. */
function wallAngle(isTe: boolean, x: number): [angle: number, slope: number] {
  const [j, y] = wallTerms(isTe, x);
  const angle = Math.atan2(y, j);
  const turns = Math.round((x - (isTe ? 0.25 : 0.75) * Math.PI - angle) / (2 * Math.PI));
  return [angle + 2 * Math.PI * turns, (2 * (isTe ? 1 - 1 / (x * x) : 1)) / (Math.PI * x * (j * j + y * y))];
}

/** The two walls' angles differ by `halfWaves`·π, which is nearly linear in the root, so that no mode can be missed. */
function findMode(isTe: boolean, halfWaves: number, ratio: number): CoaxialMode {
  let root = halfWaves === 0 ? 2 / (1 + ratio) : (halfWaves * Math.PI) / (1 - ratio);
  for (let round = 0; round < 6; round++) {
    const [[outer, outerSlope], [inner, innerSlope]] = [wallAngle(isTe, root), wallAngle(isTe, root * ratio)];
    root -= (outer - inner - halfWaves * Math.PI) / (outerSlope - ratio * innerSlope);
  }
  const [j, y] = wallTerms(isTe, root * ratio);
  const mix = [y, -j] as const;
  const wallAt = (x: number): Omit<Mode, "norm"> => {
    const atWall = mixedBessels(mix, x);
    return { isTe, root: x, atWall, slope: atWall[0] - atWall[1] / x };
  };
  const integralTo = ({ root: x, atWall, slope }: Omit<Mode, "norm">): number =>
    (x * x - 1) * atWall[1] ** 2 + (x * slope) ** 2;
  const [outer, inner] = [wallAt(root), wallAt(root * ratio)];
  const norm = Math.sqrt((Math.PI / 2) * (integralTo(outer) - integralTo(inner)));
  return { ...outer, norm, mix, inner: { ...inner, norm } };
}

export function coaxialModesOf(count: number, ratio: number): CoaxialMode[] {
  return [true, false].flatMap((isTe) => range(count).map((index) => findMode(isTe, isTe ? index : index + 1, ratio)));
}

/** Lommel's integral is 0/0 for equal roots, so near them it is summed. */
function summedProduct({ root, mix }: CoaxialMode, otherRoot: number, ratio: number): number {
  return sum(
    gaussNodes(Math.ceil(root * (1 - ratio)) + 24).map(({ position, weight }) => {
      const share = ratio + (1 - ratio) * position;
      return (1 - ratio) * weight * share * mixedBessels(mix, root * share)[1] * bessels(otherRoot * share)[1];
    }),
  );
}

/** The overlap of each mode of a round guide (rows) with each of these, row by row. The two guides share their outer wall. */
export function coaxialOverlap(ratio: number, modes: readonly CoaxialMode[], roundCount: number): Float64Array {
  const values = new Float64Array(2 * roundCount * modes.length);
  for (const [row, round] of modesOf(roundCount).entries()) {
    const b = round.root;
    const [j0, j1] = bessels(b * ratio);
    for (const [column, mode] of modes.entries()) {
      const { isTe, root: a, inner, norm } = mode;
      const [index, scale] = [row * modes.length + column, Math.PI / (norm * round.norm)];
      if (isTe !== round.isTe) {
        // As between round guides, the larger one's TE modes meet no TM mode.
        if (isTe) values[index] = -scale * inner.atWall[1] * j1;
        continue;
      }
      const atInnerWall = isTe ? (j1 - b * ratio * j0) * inner.atWall[1] : inner.root * inner.slope * j1;
      const lommel = Math.abs(a - b) > 1e-3 ? atInnerWall / ((a - b) * (a + b)) : summedProduct(mode, b, ratio);
      values[index] = scale * (isTe ? a * a : b * b) * lommel;
    }
  }
  return values;
}

/** The slopes of the overlap and of each root by the ratio. No frequency changes them, so differences are cheap enough. */
export function coaxialSlopes(
  ratio: number,
  count: number,
  roundCount: number,
): { overlap: Float64Array; roots: Float64Array } {
  const step = 1e-5 * Math.min(ratio, 1 - ratio);
  const [up, down] = [coaxialModesOf(count, ratio + step), coaxialModesOf(count, ratio - step)];
  const slopes = (above: Float64Array, below: Float64Array): Float64Array =>
    above.map((value, index) => (value - (below[index] as number)) / (2 * step));
  const rootsOf = (modes: readonly Mode[]): Float64Array => Float64Array.from(modes, ({ root }) => root);
  return {
    overlap: slopes(coaxialOverlap(ratio + step, up, roundCount), coaxialOverlap(ratio - step, down, roundCount)),
    roots: slopes(rootsOf(up), rootsOf(down)),
  };
}
