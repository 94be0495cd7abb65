import { Worker } from "node:worker_threads";
import type { Tasks, Thread } from "../pipeline/platform.js";
import { packageFile } from "./package-files.js";
import type { TaskReply, TaskRequest } from "./worker.js";

export function startThread(): Thread {
  const worker = new Worker(packageFile("dist", "worker.js"), { execArgv: [] });
  const waiting = new Map<number, (reply: TaskReply) => void>();
  let lastId = 0;
  let crash: string | undefined;
  worker.on("message", (reply: TaskReply) => waiting.get(reply.id)?.(reply));
  worker.on("error", ({ message }: Error) => {
    crash = message;
    for (const [id, settle] of waiting) settle({ id, failure: message });
  });
  const run = async (task: keyof Tasks, input: unknown): Promise<unknown> => {
    if (crash !== undefined) throw new Error(crash);
    const request: TaskRequest = { id: ++lastId, task, input };
    const { result, failure } = await new Promise<TaskReply>((resolve) => {
      waiting.set(request.id, resolve);
      worker.postMessage(request);
    });
    waiting.delete(request.id);
    if (failure !== undefined) throw new Error(failure);
    return result;
  };
  return { run: run as Thread["run"], stop: () => void worker.terminate() };
}
