import { at } from "../base/lists.js";
import { PROFILES } from "../recipe/profiles/index.js";
import { monotoneSpline } from "../recipe/profiles/spline.js";
import type { Design } from "./design.js";

/** The tooth radius at each share of the flare's length. */
export function flareRadiusMm({ pieces, knots, inputRadiusMm, lengthMm }: Design["profile"]): (t: number) => number {
  if (knots) {
    const spline = monotoneSpline(knots);
    return (t) => spline(at(knots, 0).zMm + t * lengthMm);
  }
  return (t) => {
    let [before, startRadiusMm] = [0, inputRadiusMm];
    for (const piece of pieces) {
      const share = piece.lengthMm / lengthMm;
      if (t <= before + share || piece === at(pieces, -1)) {
        const along = PROFILES[piece.type].flare(
          Math.min(1, (t - before) / share),
          piece.parameters,
          piece.endRadiusMm / startRadiusMm,
        );
        return startRadiusMm + (piece.endRadiusMm - startRadiusMm) * along;
      }
      [before, startRadiusMm] = [before + share, piece.endRadiusMm];
    }
    return startRadiusMm;
  };
}
