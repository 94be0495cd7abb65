// Runs the benchmarks named on the command line, or all of them.

import { cpus } from "node:os";
import { benchBuild, benchRoutes } from "./build.js";
import { benchOptimize } from "./optimize.js";
import { benchSolver } from "./solver.js";
import { benchStudio } from "./studio.js";

const BENCHMARKS: Record<string, () => void | Promise<void>> = {
  build: benchBuild,
  routes: benchRoutes,
  solver: benchSolver,
  optimize: benchOptimize,
  studio: benchStudio,
};

const wanted = process.argv.slice(2);
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const [name, run] of Object.entries(BENCHMARKS)) {
  if (wanted.length > 0 && !wanted.includes(name)) continue;
  console.log(`\n${name}`);
  await run();
}
