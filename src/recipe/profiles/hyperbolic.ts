import { PRIMER_HORN } from "./primer.js";
import type { Profile } from "./profile.js";

/** √(1 + t²(g² − 1)) in units of the first radius, in a form that holds for g = 1 too. */
export const hyperbolic: Profile = {
  parameters: {},
  reference: PRIMER_HORN,
  flare: (t, _, growth) => (t * t * (growth + 1)) / (1 + Math.sqrt(1 + t * t * (growth * growth - 1))),
};
