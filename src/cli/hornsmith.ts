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
  uninterrupted(work) {
    // With a handler in place a signal waits for the work, which is the run's last step.
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => {});
    work();
  },
});

// Leaves without waiting for other threads, once both streams have drained.
process.stderr.write("", () => process.stdout.write("", () => process.exit(status)));
