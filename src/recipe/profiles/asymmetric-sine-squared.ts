import { PRIMER_HORN } from "./primer.js";
import type { Profile } from "./profile.js";

export const asymmetricSineSquared: Profile = {
  parameters: {
    inflection: { meaning: "Where the curve is steepest, as a share of the length.", fallback: 1 / 3, isShare: true },
  },
  reference: PRIMER_HORN,
  flare(t, { inflection }): number {
    const first = Number(inflection);
    const quarterWave = (share: number, length: number): number =>
      share > 0 ? 2 * length * Math.sin((Math.PI * share) / (4 * length)) ** 2 : 0;
    return t <= first ? quarterWave(t, first) : 1 - quarterWave(1 - t, 1 - first);
  },
};
