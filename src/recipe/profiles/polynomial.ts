import { exponent, PRIMER_HORN } from "./primer.js";
import type { Profile } from "./profile.js";

export const polynomial: Profile = {
  parameters: { p: exponent(3) },
  reference: PRIMER_HORN,
  flare: (t, { p }) => (Number(p) + 1 - Number(p) * t) * t ** Number(p),
};
