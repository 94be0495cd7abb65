import type { Finding } from "../base/finding.js";
import type { Drawing } from "../drawing/sheet.js";
import type { StepJob } from "../solid/step-job.js";

/** What the core needs from its surroundings, so that it touches no files or threads itself. */
export interface Platform {
  /** Loads the CAD kernel on first use. */
  writeSteps(jobs: readonly StepJob[]): Promise<Uint8Array[]>;
  writePdf(drawing: Drawing): Promise<{ bytes: Uint8Array; findings: Finding[] }>;
}

export interface OutputFile {
  /** Inside the design's folder, with forward slashes. */
  readonly path: string;
  readonly bytes: Uint8Array;
}
