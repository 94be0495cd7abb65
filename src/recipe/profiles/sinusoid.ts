import { blendedProfile } from "./primer.js";
import type { Profile } from "./profile.js";

export const sinusoid: Profile = blendedProfile((t) => Math.sin((Math.PI * t) / 2));
