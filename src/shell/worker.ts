// A second thread, which runs the tasks that are worth taking off the first.
import { parentPort } from "node:worker_threads";
import type { SweepTask, SweptPoint } from "../em/sweep-task.js";
import type { Tasks } from "../pipeline/platform.js";
import { nodePlatform } from "./node-platform.js";

export interface TaskRequest {
  readonly id: number;
  readonly task: keyof Tasks;
  readonly input: unknown;
}

export interface TaskReply {
  readonly id: number;
  readonly result?: unknown;
  readonly failure?: string;
}

let runner: Promise<(task: SweepTask) => SweptPoint[]> | undefined;

const tasks: Tasks = {
  ...nodePlatform,
  async solve(task): Promise<SweptPoint[]> {
    runner ??= import("../em/sweep-task.js").then(({ taskRunner }) => taskRunner());
    return (await runner)(task);
  },
  async probe(task): ReturnType<Tasks["probe"]> {
    return (await import("../optimize/probe.js")).probe(task);
  },
};

parentPort?.on("message", async ({ id, task, input }: TaskRequest) => {
  const reply: TaskReply = await tasks[task](input as never).then(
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
