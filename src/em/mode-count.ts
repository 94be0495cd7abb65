// How many modes a bore needs.

import { LIMITS } from "../base/limits.js";
import { at } from "../base/lists.js";
import { largest, smallest } from "../base/numbers.js";
import { widestRadiusMm } from "../recipe/bore.js";
import { wavelengthMm } from "../recipe/formulas.js";
import { chainOf, chainWork, type Discretisation, guideCountBound, wavenumberAt } from "./chain.js";
import type { Figures } from "./figures.js";
import { figuresAt } from "./figures.js";
import type { SolverModel } from "./solver.js";
import { Solver } from "./solver.js";

/** The differences from a second solve with other mode counts. */
export interface ErrorEstimate {
  readonly secondModes: number;
  /** Of the complex reflection coefficient. */
  readonly s11: number;
  readonly gaussicity: number;
  readonly he11: number;
  /** With a dish. */
  readonly apertureEfficiency?: number;
}

export const ACCURACY = { s11: 0.003, gaussicity: 5e-4 } as const;
/** An oversized line's purity converges slowly, so its modes stop growing at this much work for a frequency. */
const MOST_LINE_FLOPS = 1e10;

export interface Problem {
  readonly model: SolverModel;
  /** The frequency that the horn is sized for. */
  readonly centerGHz: number;
  readonly topGHz: number;
  /** Its HE11 share takes the place of the Gaussicity in `ACCURACY`. */
  readonly isLine?: boolean;
}

/** Every propagating mode of the widest guide. */
export function propagatingCount({ model, topGHz }: Problem): number {
  return Math.floor((wavenumberAt(topGHz) * widestRadiusMm(model.bore)) / Math.PI + 0.5);
}

/** The fewest that give a fair answer. */
export function fewestModes(problem: Problem): number {
  return Math.ceil(1.5 * propagatingCount(problem)) + 8;
}

/** Enough to resolve the thinnest tooth, and to give the throat seven of each kind. */
export function usualModes(problem: Problem): number {
  const [{ bore }, { centerGHz }] = [problem.model, problem];
  const steps = bore.filter((segment) => segment.startRadiusMm === segment.endRadiusMm);
  const thinnestMm = Math.max(smallest(steps.map((segment) => segment.lengthMm)), wavelengthMm(centerGHz) / 25);
  const throatMm = smallest(bore.map((segment) => Math.min(segment.startRadiusMm, segment.endRadiusMm)));
  return Math.max(
    fewestModes(problem),
    Math.ceil(widestRadiusMm(bore) * Math.max(0.85 / thinnestMm, 7 / throatMm) - 1e-9),
  );
}

/** A cone's staircase grows finer with the modes, so that one second solve tests both. */
export function discretise(problem: Problem, modeCount: number): Discretisation {
  const refinement = Math.min(4, Math.max(1, modeCount / usualModes({ ...problem, topGHz: problem.centerGHz })));
  return { modeCount, topGHz: problem.topGHz, coneStepMm: wavelengthMm(problem.centerGHz) / 16 / refinement };
}

export function workOf(problem: Problem, modeCount: number): { flops: number; bytes: number } {
  const discretisation = discretise(problem, modeCount);
  return guideCountBound(problem.model.bore, discretisation) > LIMITS.guides
    ? { flops: Infinity, bytes: Infinity }
    : chainWork(chainOf(problem.model.bore, discretisation));
}

/** The most modes up to `wanted` that stay within the limits and this much work for a frequency; below `least`, undefined. */
export function affordableModes(
  problem: Problem,
  wanted: number,
  least: number,
  mostFlops = Infinity,
): number | undefined {
  for (
    let count = Math.min(wanted, LIMITS.modes);
    count >= least;
    count = count === least ? 0 : Math.max(least, Math.floor(0.9 * count))
  ) {
    const { flops, bytes } = workOf(problem, count);
    if (bytes <= LIMITS.solverBytes && flops <= mostFlops) return count;
  }
  return undefined;
}

/**
 * With `fixed` modes this only estimates the error. Otherwise it adds modes while the estimate is over half of `ACCURACY`.
 * `modelFor` is also told the finest discretisation that it is sure to be asked for.
 */
export function settleModes(
  problem: Problem,
  first: number,
  probesGHz: readonly number[],
  fixed: boolean,
  modelFor: (discretisation: Discretisation, finest: Discretisation) => SolverModel = () => problem.model,
): { modes: number; errorEstimate: ErrorEstimate } {
  const moreThan = (modes: number): number | undefined =>
    affordableModes(problem, Math.ceil(1.5 * Math.max(4, modes)), Math.ceil(1.2 * modes));
  const probe = (modeCount: number, mostModes = modeCount): Figures[] => {
    const discretisation = discretise(problem, modeCount);
    const solver = new Solver(modelFor(discretisation, discretise(problem, mostModes)), discretisation);
    return probesGHz.map((frequencyGHz) => figuresAt(solver.solve(frequencyGHz)));
  };
  let [modes, points] = [first, probe(first, moreThan(first))];
  for (let round = 0; ; round++) {
    const more = moreThan(modes);
    const secondModes = more ?? Math.ceil(modes / 1.5);
    const second = probe(secondModes);
    const difference = (read: (figures: Figures) => number): number =>
      largest(points.map((point, index) => Math.abs(read(point) - read(at(second, index)))));
    const errorEstimate = {
      secondModes,
      s11: largest(
        points.map(({ s11 }, index) =>
          Math.hypot(s11.re - at(second, index).s11.re, s11.im - at(second, index).s11.im),
        ),
      ),
      gaussicity: difference(({ gaussicity }) => gaussicity),
      he11: difference(({ modeContent }) => modeContent.he11),
      ...(problem.model.dish && { apertureEfficiency: difference(({ apertureEfficiency = 0 }) => apertureEfficiency) }),
    };
    const purity = problem.isLine ? errorEstimate.he11 : errorEstimate.gaussicity;
    const isGood = errorEstimate.s11 <= ACCURACY.s11 / 2 && purity <= ACCURACY.gaussicity / 2;
    const isDear = problem.isLine && workOf(problem, secondModes).flops > MOST_LINE_FLOPS;
    if (fixed || isGood || !more || isDear || round === 2) return { modes, errorEstimate };
    [modes, points] = [secondModes, second];
  }
}
