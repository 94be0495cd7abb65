import { setFlagsFromString } from "node:v8";
import { compileKernels } from "../em/kernels.js";
import { nodePlatform } from "../shell/node-platform.js";
import { cornerCount, type StepJob } from "../solid/step-job.js";
import type { Platform } from "../threads/platform.js";

/** Below this much work, optimising the kernel's code takes longer than it saves. */
const CORNERS_WORTH_OPTIMISING = 6000;

function tuneForKernel(jobs: readonly StepJob[]): void {
  if (cornerCount(jobs) >= CORNERS_WORTH_OPTIMISING) return;
  // The flags hold for the whole process, so the library never sets them. A module keeps the ones that it was compiled under.
  try {
    compileKernels();
  } catch {
    // Without SIMD the solver uses its cascade.
  }
  setFlagsFromString("--no-wasm-dynamic-tiering");
  setFlagsFromString("--no-wasm-tier-up");
}

/**
 * Gives the two slowest formats a thread of their own. Loading their code takes longer than reading the record, so the thread
 * starts on a glance at the words, before they are parsed. A wrong guess costs only time.
 */
export function threadedPlatform(words: readonly string[]): Platform {
  if (words[0] !== "build") return nodePlatform;
  const thread = nodePlatform.startThread();
  const formats = /--formats[= ](\S+)/.exec(words.join(" "))?.[1] ?? "pdf";
  // An empty document loads the writer and its font. Any fault in that shows again in the real one.
  if (formats.includes("pdf")) thread.run("writePdf", { title: "", sheets: [] }).catch(() => {});
  return {
    ...nodePlatform,
    writePdf: (drawing) => thread.run("writePdf", drawing),
    writeSteps(jobs): Promise<Uint8Array[]> {
      tuneForKernel(jobs);
      return thread.run("writeSteps", jobs);
    },
  };
}
