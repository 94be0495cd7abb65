import { PRIMER_HORN } from "./primer.js";
import type { Profile } from "./profile.js";

export const exponential: Profile = {
  parameters: {},
  reference: PRIMER_HORN,
  flare: (t, _, growth) => (growth === 1 ? t : (growth ** t - 1) / (growth - 1)),
};
