import type { Band } from "./design.js";

/** A record may put its centre outside its band. The nearer edge then stands for it. */
export function centerInBandGHz({ minGHz, centerGHz, maxGHz }: Band): number {
  return Math.min(maxGHz, Math.max(minGHz, centerGHz));
}
