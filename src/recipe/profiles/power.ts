import { blendedProfile } from "./primer.js";
import type { Profile } from "./profile.js";

export const power: Profile = blendedProfile((t) => t);
