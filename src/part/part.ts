import { error, type Finding } from "../base/finding.js";
import { type Outline, revolvedVolumeMm3 } from "./outline.js";
import { outlineFault } from "./validate-outline.js";

/** One solid: a half-section revolved about z. */
export interface Part {
  readonly name: string;
  readonly outline: Outline;
}

export function partVolumeMm3(part: Part): number {
  return revolvedVolumeMm3(part.outline);
}

export function checkPart(part: Part): Finding[] {
  const fault = outlineFault(part.outline);
  if (!fault) return [];
  return [
    error(
      "invalid-section",
      "body",
      `the half-section ${fault}`,
      "change the sizes there, or set a coarser resolution",
    ),
  ];
}
