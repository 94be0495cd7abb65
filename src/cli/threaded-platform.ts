import { once } from "node:events";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { sum } from "../base/numbers.js";
import type { Platform } from "../pipeline/platform.js";
import { nodePlatform } from "../shell/node-platform.js";
import { packageFile } from "../shell/package-files.js";
import type { StepJob } from "../solid/step.js";
import type { KernelReply } from "./kernel-worker.js";

/** Below this much work, optimising the kernel's code takes longer than it saves. */
const CORNERS_WORTH_OPTIMISING = 6000;

function startKernel(jobs: readonly StepJob[]): Worker {
  if (sum(jobs.map(({ part }) => part.outline.length)) < CORNERS_WORTH_OPTIMISING) {
    // These hold for the whole process, which is why the library never sets them.
    setFlagsFromString("--no-wasm-dynamic-tiering");
    setFlagsFromString("--no-wasm-tier-up");
  }
  return new Worker(packageFile("dist", "kernel-worker.js"));
}

/** Runs the kernel on its own thread, beside the drawings and meshes. */
export function threadedPlatform(): Platform {
  let worker: Worker | undefined;
  return {
    ...nodePlatform,
    async writeSteps(jobs): Promise<Uint8Array[]> {
      worker ??= startKernel(jobs);
      worker.postMessage(jobs);
      const [reply] = (await once(worker, "message")) as [KernelReply];
      if ("failure" in reply) throw new Error(reply.failure);
      return reply.files;
    },
  };
}
