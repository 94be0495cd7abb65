import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { Platform } from "../pipeline/platform.js";
import { cornerCount } from "../solid/step-job.js";
import { loadKernel } from "./load-kernel.js";
import { fontFile } from "./package-files.js";
import { startThread } from "./thread.js";

let font: Promise<Uint8Array> | undefined;

/** Keeps the kernel in the calling thread, where a program's later builds find it loaded. */
export const nodePlatform: Platform = {
  coreCount: availableParallelism(),
  startThread,
  pause: () => setImmediate(),
  async writeSteps(jobs): Promise<Uint8Array[]> {
    const [kernel, { stepFiles }] = await Promise.all([loadKernel(cornerCount(jobs)), import("../solid/step.js")]);
    return jobs.flatMap((job) => stepFiles(kernel, job));
  },
  async writePdf(drawing): ReturnType<Platform["writePdf"]> {
    font ??= readFile(fontFile());
    const { drawingPdf } = await import("../formats/pdf.js");
    return drawingPdf(drawing, await font);
  },
};
