import { join } from "node:path";
import { range } from "../src/base/lists.js";
import { responsePoint } from "../src/em/point.js";
import { everySize, figureSlopes, outletSlopes } from "../src/em/slopes.js";
import { Solver } from "../src/em/solver.js";
import { sizing } from "../src/optimize/sizing.js";
import { acceptDesign } from "../src/shell/read-design.js";
import { hornsmith, measure, median, SCRATCH, target } from "./measure.js";

function milliseconds(work: () => void): number {
  const began = performance.now();
  work();
  return performance.now() - began;
}

/** Both sides start from the bore and end with every figure, at one frequency. */
async function benchSlopes(template: string): Promise<void> {
  const { horn, design } = (await acceptDesign({ file: `templates/${template}.yaml` })).model;
  const { bore } = horn;
  const [discretisation, directions] = [sizing(bore, design.band, "usual"), everySize(bore)];
  const rounds = range(25).map(() => ({
    solve: milliseconds(() => responsePoint(new Solver(bore, discretisation, { isPassing: true }).solve(94), 94)),
    slopes: milliseconds(() => {
      const solver = new Solver(bore, discretisation, { isPassing: true, keepsSlopes: true });
      figureSlopes(outletSlopes(bore, solver.solveFast(94), directions));
    }),
  }));
  const [solve, slopes] = [median(rounds.map((round) => round.solve)), median(rounds.map((round) => round.slopes))];
  console.log(
    `  ${template}: a solve ${solve.toFixed(1)} ms; with 12 figures' slopes by ${directions.length} sizes ${slopes.toFixed(1)} ms`,
  );
  target("all slopes, in solves", slopes / solve, "at most", 5);
}

export async function benchOptimize(): Promise<void> {
  await benchSlopes("sin-parallel-94");
  await benchSlopes("ultra-gaussian-94");
  const template = "templates/sin-parallel-94.yaml";
  const goals = ["efficiency=99.9%", "s11=-30", "maxLength=16lambda"].flatMap((goal) => ["--goal", goal]);
  const costs = measure(
    {
      "optimize to 99.9 %": [
        process.execPath,
        "dist/hornsmith.js",
        "optimize",
        template,
        ...goals,
        "--save",
        join(SCRATCH, "out", "new.yaml"),
      ],
      "tolerance, 500 samples": hornsmith("tolerance", template, "--samples", "500", "--freq", "89,94,99"),
    },
    1,
  );
  target("optimize, s", costs["optimize to 99.9 %"].wallSeconds, "at most", 120);
  target("tolerance, s", costs["tolerance, 500 samples"].wallSeconds, "at most", 30);
}
