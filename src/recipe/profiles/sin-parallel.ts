import type { Profile } from "./profile.js";

/** The paper's equation 1. */
export const sinParallel: Profile = {
  parameters: {
    A: { meaning: "Weight of the curve against a straight cone.", fallback: 0.76, isShare: true },
    p: { meaning: "Power of the sine.", fallback: 2.4 },
  },
  reference: {
    apertureRadius: 1.91,
    length: 8.4,
    parallelLength: 6.8,
    slotRatio: 0.7,
    converterSlots: 11,
    sigma: 0.49,
  },
  flare(t, { A, p }): number {
    return (1 - Number(A)) * t + Number(A) * Math.sin((Math.PI * t) / 2) ** Number(p);
  },
};
