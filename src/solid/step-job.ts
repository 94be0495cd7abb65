import { sum } from "../base/numbers.js";
import type { Part } from "../part/part.js";

/** Plain data, so that it can be sent to a worker. */
export interface StepJob {
  readonly part: Part;
  readonly schema: "ap214" | "ap242";
}

/** A measure of the kernel's work. */
export function cornerCount(jobs: readonly StepJob[]): number {
  return sum(jobs.map(({ part }) => part.outline.length));
}
