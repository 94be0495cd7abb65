import type { Profile } from "./profile.js";

/** The paper's equation 2, which as printed reaches the aperture radius only for B near 4. */
export const tanh: Profile = {
  parameters: {
    A: { meaning: "Weight of the curve against a straight cone.", fallback: 0.73, isShare: true },
    B: { meaning: "Steepness of the tanh.", fallback: 2.5 },
    fitEnds: {
      meaning: "Stretch the curve to meet both end radii; false gives the paper's printed form.",
      fallback: true,
    },
  },
  reference: { apertureRadius: 2.8, length: 5.8, parallelLength: 0, slotRatio: 0.76, converterSlots: 7, sigma: 0.49 },
  flare(t, { A, B, fitEnds }): number {
    const weight = Number(A);
    const printed = (u: number): number =>
      (1 - weight) * u + (weight / 2) * Math.tanh((Number(B) * Math.PI * u) / 2 - Math.PI) + weight / 2;
    return fitEnds ? (printed(t) - printed(0)) / (printed(1) - printed(0)) : printed(t);
  },
};
