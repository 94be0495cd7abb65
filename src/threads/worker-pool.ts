import { LIMITS } from "../base/limits.js";
import type { WorkerPool } from "../optimize/probe.js";
import type { Platform, Thread } from "./platform.js";

/** Each thread makes its own overlaps for a bore, so more than this gain little. */
export const USEFUL_THREADS = 12;

/** Runs `work` with threads that do its solves, which leaves this one free to show progress and to be interrupted. */
export async function withWorkerPool<Result>(
  platform: Platform,
  jobs: number | undefined,
  work: (pool: WorkerPool) => Promise<Result>,
): Promise<Result> {
  const size = Math.min(LIMITS.threads, jobs ?? Math.min(platform.coreCount, USEFUL_THREADS));
  const threads = Array.from({ length: size }, () => platform.startThread());
  const idle = [...threads];
  const waiting: ((thread: Thread) => void)[] = [];
  const run: WorkerPool["run"] = async (task) => {
    const thread = idle.pop() ?? (await new Promise<Thread>((resolve) => waiting.push(resolve)));
    try {
      return await thread.run("probe", task);
    } finally {
      (waiting.shift() ?? ((free: Thread) => idle.push(free)))(thread);
    }
  };
  try {
    return await work({ size, run });
  } finally {
    waiting.length = 0;
    for (const thread of threads) thread.stop();
  }
}
