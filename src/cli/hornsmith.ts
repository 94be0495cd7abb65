#!/usr/bin/env node
import { threadedPlatform } from "./threaded-platform.js";

// A reader that closes the pipe early, as head does, is no failure of ours.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

const words = process.argv.slice(2);
const platform = threadedPlatform(words);
const { main } = await import("./main.js");
const status = await main(words, {
  platform,
  print: (text) => process.stdout.write(`${text}\n`),
  printDiagnostic: (text) => process.stderr.write(`${text}\n`),
  showProgress: process.stderr.isTTY ? (text) => process.stderr.write(text) : undefined,
  catchInterrupt() {
    const controller = new AbortController();
    let firstMs = 0;
    process.on("SIGINT", () => {
      // npm and npx pass on the Ctrl-C that the terminal has sent already.
      if (controller.signal.aborted && performance.now() - firstMs > 500) process.exit(130);
      if (controller.signal.aborted) return;
      firstMs = performance.now();
      process.stderr.write("\nStopping, to check and save the best design so far. Ctrl-C again gives it up.\n");
      controller.abort();
    });
    return controller.signal;
  },
  uninterrupted(work) {
    process.removeAllListeners("SIGINT");
    // With a handler in place a signal waits for the work, which is the run's last step.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
    work();
  },
});

// Leaves without waiting for other threads, once both streams have drained.
process.stderr.write("", () => process.stdout.write("", () => process.exit(status)));
