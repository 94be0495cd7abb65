// What the classic profiles share. They are those of Granet and James, "Design of corrugated horns: a primer" (2005),
// as P. Klasmann's openEMS tutorial gives them, and their defaults are its worked example's.
import type { Profile, ProfileParameter } from "./profile.js";

export const PRIMER_HORN: Profile["reference"] = {
  apertureRadius: 1.95,
  length: 7.5,
  parallelLength: 0,
  slotRatio: 0.8,
  converterSlots: 5,
  sigma: 0.42,
};

export function exponent(fallback: number): ProfileParameter {
  return { meaning: "The curve's power.", fallback };
}

/** A straight cone mixed with a power of some curve that runs from 0 to 1. */
export function blendedProfile(curve: (t: number) => number): Profile {
  return {
    parameters: {
      A: { meaning: "Weight of the curve against a straight cone.", fallback: 1, isShare: true },
      p: exponent(2),
    },
    reference: PRIMER_HORN,
    flare: (t, { A, p }) => (1 - Number(A)) * t + Number(A) * curve(t) ** Number(p),
  };
}
