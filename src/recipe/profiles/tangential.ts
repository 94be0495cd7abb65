import { blendedProfile } from "./primer.js";
import type { Profile } from "./profile.js";

export const tangential: Profile = blendedProfile((t) => Math.tan((Math.PI * t) / 4));
