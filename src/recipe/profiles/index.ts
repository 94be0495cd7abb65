import { asymmetricSineSquared } from "./asymmetric-sine-squared.js";
import { exponential } from "./exponential.js";
import { hyperbolic } from "./hyperbolic.js";
import { linear } from "./linear.js";
import { polynomial } from "./polynomial.js";
import { power } from "./power.js";
import { PRIMER_HORN } from "./primer.js";
import type { Profile } from "./profile.js";
import { sinParallel } from "./sin-parallel.js";
import { sinusoid } from "./sinusoid.js";
import { tangential } from "./tangential.js";
import { tanh } from "./tanh.js";

export const PROFILES = {
  "sin-parallel": sinParallel,
  tanh,
  linear,
  sinusoid,
  "asymmetric-sine-squared": asymmetricSineSquared,
  tangential,
  power,
  exponential,
  hyperbolic,
  polynomial,
} as const satisfies Record<string, Profile>;

export type FormulaType = keyof typeof PROFILES;
/** The types that are given by a list, each with the field that holds it. */
export const LISTED_PROFILES = { spline: "points", chain: "segments", table: "sections" } as const;
export type ProfileType = FormulaType | keyof typeof LISTED_PROFILES;

export function isFormula(type: ProfileType): type is FormulaType {
  return type in PROFILES;
}

export function referenceOf(type: ProfileType): Profile["reference"] {
  return isFormula(type) ? PROFILES[type].reference : PRIMER_HORN;
}
