import type { Profile } from "./profile.js";
import { sinParallel } from "./sin-parallel.js";
import { tanh } from "./tanh.js";

export const PROFILES = { "sin-parallel": sinParallel, tanh } as const satisfies Record<string, Profile>;

export type ProfileType = keyof typeof PROFILES;
