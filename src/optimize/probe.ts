// The solves that the optimiser and the tolerance study ask of a thread.

import { at, chunks } from "../base/lists.js";
import type { Discretisation } from "../em/chain.js";
import type { Figures } from "../em/figures.js";
import type { FigureGradients } from "../em/gradient.js";
import { chainedGradients, type Direction, figureGradients, outletGradients } from "../em/gradient.js";
import { type Outlet, outletOf } from "../em/outlet.js";
import { outsideAtTop } from "../em/outside/fit.js";
import { type Sample, sampleOf } from "../em/scan.js";
import type { SolverModel } from "../em/solver.js";
import { Solver } from "../em/solver.js";
import type { Criterion } from "../goals/criteria.js";
import { edgeDegOf } from "../goals/criteria.js";
import { type Term, termsNear } from "./terms.js";

/** Plain data, so that it can be sent to a worker. */
export interface ProbeTask {
  readonly model: SolverModel;
  readonly discretisation: Discretisation;
  readonly frequenciesGHz: readonly number[];
  readonly criteria: readonly Criterion[];
  /** Asks for the criteria' terms, with their gradients along these. */
  readonly directions?: readonly Direction[];
  /** For some directions, by their places: the model a `step` along it. Their gradients are differenced. */
  readonly variants?: readonly { readonly column: number; readonly step: number; readonly model: SolverModel }[];
  /** Asks for the gradients of the figures too. */
  readonly withFigures?: boolean;
}

export interface Probed extends Sample {
  readonly terms: readonly Term[];
  readonly figureGradients?: FigureGradients;
}

/** Threads that run tasks. Results never depend on their number. */
export interface WorkerPool {
  readonly size: number;
  run(task: ProbeTask): Promise<Probed[]>;
}

/** An outside that the model only describes is solved at each frequency. */
function solving(model: SolverModel, discretisation: Discretisation, keepsGradients: boolean): Solver["solveFast"] {
  const solverOf = (own: SolverModel): Solver => new Solver(own, discretisation, { keepsGradients, isPassing: true });
  const { outside, outsideProblem } = model;
  if (outsideProblem && !outside)
    return (topGHz) => solverOf({ ...model, outside: outsideAtTop({ ...outsideProblem, topGHz }) }).solveFast(topGHz);
  const solver = solverOf(model);
  return (frequencyGHz) => solver.solveFast(frequencyGHz);
}

export function probe(task: ProbeTask): Probed[] {
  const { model, discretisation, frequenciesGHz, criteria, directions, variants = [], withFigures } = task;
  const solveAt = solving(model, discretisation, directions !== undefined);
  return frequenciesGHz.map((frequencyGHz) => {
    const solution = solveAt(frequencyGHz);
    const probed = { ...sampleOf(solution, frequencyGHz, edgeDegOf(criteria)), terms: [] };
    if (!directions) return probed;
    const known = outletGradients(model.bore, solution, directions);
    const termsAt = termsNear(known.outlet, criteria);
    const valuesAt = (near: Outlet): number[] => termsAt(near).flatMap(({ values }) => values);
    const [own, rows] = [termsAt(known.outlet), chainedGradients(valuesAt, known)];
    const values = own.flatMap((term) => term.values);
    for (const { column, step, model: variant } of variants) {
      const moved = valuesAt(outletOf(solving(variant, discretisation, false)(frequencyGHz)));
      // Across a mode's cut-off the two lists do not match.
      if (moved.length !== values.length) continue;
      for (const [index, row] of rows.entries()) row[column] = (at(moved, index) - at(values, index)) / step;
    }
    return {
      ...probed,
      figureGradients: withFigures ? figureGradients(known) : undefined,
      terms: own.map((term) => ({ ...term, gradients: rows.splice(0, term.values.length) })),
    };
  });
}

/** Enough to make setting up a solver a small part. */
const MOST_AT_ONCE = 22;

/** One bore's frequencies, shared among the pool. */
export async function probeShared(pool: WorkerPool, task: ProbeTask): Promise<Probed[]> {
  const { frequenciesGHz } = task;
  const size = Math.min(MOST_AT_ONCE, Math.ceil(frequenciesGHz.length / pool.size));
  const parts = size > 0 ? chunks(frequenciesGHz, size) : [];
  return (await Promise.all(parts.map((part) => pool.run({ ...task, frequenciesGHz: part })))).flat();
}

export function pointsOf(probed: readonly Probed[]): Figures[] {
  return probed.map(({ figures }) => figures);
}
