import { brief } from "../base/numbers.js";

export function stepText(stepGHz: number): string {
  if (stepGHz >= 1) return `${brief(stepGHz, 3)} GHz`;
  return stepGHz >= 1e-3 ? `${brief(1e3 * stepGHz, 3)} MHz` : `${brief(1e6 * stepGHz, 3)} kHz`;
}

export function rangeText({ minGHz, maxGHz }: { readonly minGHz: number; readonly maxGHz: number }): string {
  return minGHz === maxGHz ? `${brief(minGHz, 6)} GHz` : `${brief(minGHz, 6)} to ${brief(maxGHz, 6)} GHz`;
}
