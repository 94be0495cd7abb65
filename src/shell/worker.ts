// Another thread, which runs the tasks that are worth taking off the first.
import { parentPort } from "node:worker_threads";
import type { VariantTask } from "../commands/solve-variant.js";
import { serve } from "../threads/channel.js";
import { nodeTasks } from "./node-platform.js";

async function solveVariant(task: VariantTask): Promise<unknown> {
  const [own, { nodeHost }] = await Promise.all([import("../commands/solve-variant.js"), import("./node-host.js")]);
  return own.solveVariant(task, nodeHost);
}

serve(
  {
    post: (message, transfer) => parentPort?.postMessage(message, transfer),
    listen: (onMessage) => void parentPort?.on("message", (message) => onMessage(message as never)),
  },
  { ...nodeTasks, solveVariant },
);
