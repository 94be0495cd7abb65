import { Worker } from "node:worker_threads";
import { type Call, connect } from "../threads/channel.js";
import type { Thread } from "../threads/platform.js";
import { packageFile } from "./package-files.js";

/** Node 20 can abort if a worker ends while V8 is still optimising its code in the background. */
const SETTLING_MS = 500;

export function startWorker(): { call: Call; stop(): void } {
  const worker = new Worker(packageFile("dist", "worker.js"), { execArgv: [] });
  const call = connect({
    post: (message, transfer) => worker.postMessage(message, transfer),
    listen: (onMessage, onCrash) =>
      void worker
        .on("message", (message) => onMessage(message as never))
        .on("error", ({ message }: Error) => onCrash(message)),
  });
  const stop = (): void => {
    worker.unref();
    setTimeout(() => worker.terminate(), SETTLING_MS).unref();
  };
  return { call, stop };
}

export function startThread(): Thread {
  const { call, stop } = startWorker();
  return { run: call as Thread["run"], stop };
}
