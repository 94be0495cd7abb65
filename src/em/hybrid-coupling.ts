import { range } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import { bessels, zeroOfJ0 } from "./bessel.js";
import { gaussNodes } from "./quadrature.js";

const NODES = gaussNodes(48);

/** The share of a flat Gaussian of this waist over aperture radius that the best mix of HE11 to HE1n can make. */
export function hybridCoupling(waistRatio: number, modeCount: number): number {
  const shares = range(modeCount).map((index) => {
    const root = zeroOfJ0(index + 1);
    const overlap = sum(
      NODES.map(
        ({ position, weight }) =>
          weight * position * bessels(root * position)[0] * Math.exp(-((position / waistRatio) ** 2)),
      ),
    );
    return (8 * overlap ** 2) / (waistRatio * bessels(root)[1]) ** 2;
  });
  return sum(shares);
}
