import type { StepJob } from "../solid/step.js";

/** What the core needs from its surroundings, so that it touches no files or threads itself. */
export interface Platform {
  /** Loads the CAD kernel on first use. */
  writeSteps(jobs: readonly StepJob[]): Promise<Uint8Array[]>;
  /** DejaVu Sans Condensed, for the PDF. */
  loadFont(): Promise<Uint8Array>;
}

export interface OutputFile {
  /** Inside the design's folder, with forward slashes. */
  readonly path: string;
  readonly bytes: Uint8Array;
}
