import { Worker } from "node:worker_threads";
import type { Platform } from "../pipeline/platform.js";
import { packageFile } from "../shell/package-files.js";
import type { TaskReply, TaskRequest } from "./worker.js";

export type Thread = <Task extends keyof Platform>(
  task: Task,
  input: Parameters<Platform[Task]>[0],
) => ReturnType<Platform[Task]>;

/** Starts a thread that lives until the process ends. */
export function startThread(): Thread {
  const worker = new Worker(packageFile("dist", "worker.js"));
  const waiting = new Map<number, (reply: TaskReply) => void>();
  let lastId = 0;
  let crash: string | undefined;
  worker.on("message", (reply: TaskReply) => waiting.get(reply.id)?.(reply));
  worker.on("error", ({ message }: Error) => {
    crash = message;
    for (const [id, settle] of waiting) settle({ id, failure: message });
  });
  const run = async (task: keyof Platform, input: unknown): Promise<unknown> => {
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
  return run as Thread;
}
