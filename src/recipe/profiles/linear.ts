import { PRIMER_HORN } from "./primer.js";
import type { Profile } from "./profile.js";

export const linear: Profile = { parameters: {}, reference: PRIMER_HORN, flare: (t) => t };
