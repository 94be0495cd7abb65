import { setFlagsFromString } from "node:v8";
import { sum } from "../base/numbers.js";
import type { Format } from "../pipeline/build-settings.js";
import type { Platform } from "../pipeline/platform.js";
import { nodePlatform } from "../shell/node-platform.js";
import type { StepJob } from "../solid/step.js";
import { startThread } from "./thread.js";

/** Below this much work, optimising the kernel's code takes longer than it saves. */
const CORNERS_WORTH_OPTIMISING = 6000;

function tuneForKernel(jobs: readonly StepJob[]): void {
  if (sum(jobs.map(({ part }) => part.outline.length)) >= CORNERS_WORTH_OPTIMISING) return;
  // These hold for the whole process, which is why the library never sets them.
  setFlagsFromString("--no-wasm-dynamic-tiering");
  setFlagsFromString("--no-wasm-tier-up");
}

/** Gives the slowest of the formats a thread of its own, which starts while the record is still being read. */
export function threadedPlatform(formats: readonly Format[]): Platform {
  if (formats.includes("step")) {
    const thread = startThread();
    return {
      ...nodePlatform,
      writeSteps(jobs): Promise<Uint8Array[]> {
        tuneForKernel(jobs);
        return thread("writeSteps", jobs);
      },
    };
  }
  if (!formats.includes("pdf")) return nodePlatform;
  const thread = startThread();
  // An empty document loads the writer and its font. Any fault in that shows again in the real one.
  thread("writePdf", { title: "", sheets: [] }).catch(() => {});
  return { ...nodePlatform, writePdf: (drawing) => thread("writePdf", drawing) };
}
