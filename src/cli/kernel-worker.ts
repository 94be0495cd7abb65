// The thread on which the command line runs the CAD kernel.
import { parentPort } from "node:worker_threads";
import { nodePlatform } from "../shell/node-platform.js";
import type { StepJob } from "../solid/step.js";

export type KernelReply = { readonly files: Uint8Array[] } | { readonly failure: string };

parentPort?.on("message", async (jobs: StepJob[]) => {
  const reply: KernelReply = await nodePlatform.writeSteps(jobs).then(
    (files) => ({ files }),
    (cause: Error) => ({ failure: cause.message }),
  );
  parentPort?.postMessage(reply, "files" in reply ? reply.files.map((file) => file.buffer as ArrayBuffer) : []);
});
