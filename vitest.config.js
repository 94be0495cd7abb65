import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { BaseSequencer } from "vitest/node";

/** Vitest starts with the largest files. These are small and slow, and would end the run with a core idle. */
const SLOWEST = ["crosscheck/install", "unit/optimize", "unit/tolerance", "unit/properties", "unit/goals"];

class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => SLOWEST.some((name) => moduleId.endsWith(`/${name}.test.js`));
    return (await super.sort(files)).sort((a, b) => isSlow(b) - isSlow(a));
  }
}

const outputFile = process.env.TEST_RESULTS;
const reporters = outputFile ? ["default", ["json", { outputFile }]] : ["default"];

export default defineConfig({
  // As in the bundle, so that the source writes the same PDFs.
  resolve: { alias: { pdfkit: fileURLToPath(new URL("node_modules/pdfkit/js/pdfkit.browser.mjs", import.meta.url)) } },
  test: {
    // Every core: vitest would leave one free, which on two is half of them.
    maxWorkers: "100%",
    // Files share a worker's modules, so that the solver and the CAD kernel are loaded and warmed once.
    isolate: false,
    testTimeout: 480_000,
    hookTimeout: 480_000,
    reporters,
    sequence: { sequencer: SlowestFirst },
    globalSetup: "test/support/set-up.js",
  },
});
