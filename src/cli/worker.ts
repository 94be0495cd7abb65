// A second thread for the command line. It runs any of the platform's tasks.
import { parentPort } from "node:worker_threads";
import type { Platform } from "../pipeline/platform.js";
import { nodePlatform } from "../shell/node-platform.js";

export interface TaskRequest {
  readonly id: number;
  readonly task: keyof Platform;
  readonly input: unknown;
}

export interface TaskReply {
  readonly id: number;
  readonly result?: unknown;
  readonly failure?: string;
}

parentPort?.on("message", async ({ id, task, input }: TaskRequest) => {
  const reply: TaskReply = await nodePlatform[task](input as never).then(
    (result) => ({ id, result }),
    (cause: Error) => ({ id, failure: cause.message }),
  );
  // STEP files can be tens of megabytes, so they are handed over and not copied.
  const files: unknown[] = Array.isArray(reply.result) ? reply.result : [];
  parentPort?.postMessage(
    reply,
    files.flatMap((file) => (file instanceof Uint8Array ? [file.buffer as ArrayBuffer] : [])),
  );
});
