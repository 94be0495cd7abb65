// How far the drawing's tolerances move S11 and the main figure, from the gradients and `tolerance`'s own errors.
import { at, range } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import { seededRandom } from "../base/random.js";
import type { Discretisation } from "../em/chain.js";
import { figuresOf, fitField } from "../em/figures.js";
import { chainedGradients, outletGradients } from "../em/gradient.js";
import type { Outlet } from "../em/outlet.js";
import { Solver, type SolverModel } from "../em/solver.js";
import { type Criterion, goalOf } from "../goals/criteria.js";
import type { Model } from "../model/model.js";
import { dot } from "../optimize/dense.js";
import { termsNear } from "../optimize/terms.js";
import { dimensionsOf } from "../tolerance/dimensions.js";
import { asDrawn } from "../tolerance/drawn.js";
import { drawErrors, halfWidthsMm } from "../tolerance/errors.js";

const TRIALS = 400;
/** Of the horns that pass inspection. */
export const COVERED_SHARE = 0.95;

export interface Spread {
  readonly frequencyGHz: number;
  /** How far complex S11 moves, in any direction. Unlike the change in |S11|, this is smooth across the ripple. */
  readonly s11: number;
  /** For each of the main figure's values, the ends of its range, less the perfect horn's. */
  readonly main: readonly (readonly [low: number, high: number])[];
}

function quantile(values: readonly number[], share: number): number {
  return at(Float64Array.from(values).sort(), Math.round(share * (values.length - 1)));
}

/** Numbers that are nearly linear in the errors, and the figure's values from them. */
interface Linearised {
  partsAt(outlet: Outlet): readonly number[];
  valuesOf(parts: readonly number[]): readonly number[];
}

/** A share near 1 has hardly any slope, and errors lower it at second order. The fields that it loses are linear. */
function linearised(limit: Criterion, base: Outlet): Linearised {
  const goal = goalOf(limit);
  if (goal.field.kind === "share" && goal.terms) {
    const termsAt = termsNear(base, [{ goal: limit.goal, wanted: 0 }]);
    return {
      partsAt: (outlet) => termsAt(outlet).flatMap(({ values }) => values),
      valuesOf: (parts) => [1 - sum(parts.map((part) => part * part))],
    };
  }
  const { beam } = fitField(base);
  return {
    partsAt: (outlet) => [goal.read(figuresOf(fitField(outlet, beam), limit.angleDeg))].flat(),
    valuesOf: (parts) => parts,
  };
}

export function spreadsAt(
  model: Model,
  solved: SolverModel,
  discretisation: Discretisation,
  limit: Criterion,
  frequenciesGHz: readonly number[],
): Spread[] {
  const dimensions = dimensionsOf(model.design, model.horn, model.plan?.closure.shifts ?? []);
  const directions = dimensions.map(({ direction }) => direction);
  const sizesMm = halfWidthsMm(dimensions, asDrawn(model));
  const trials = range(TRIALS).map((trial) =>
    drawErrors(dimensions, seededRandom(0, -1 - trial)).map((share, index) => share * at(sizesMm, index)),
  );
  const solver = new Solver(solved, discretisation, { keepsGradients: true, isPassing: true });
  return frequenciesGHz.map((frequencyGHz) => {
    const known = outletGradients(solved.bore, solver.solveFast(frequencyGHz), directions);
    const { partsAt, valuesOf } = linearised(limit, known.outlet);
    const rows = chainedGradients((outlet) => {
      const { re, im } = at(outlet.reflected, 0);
      return [re, im, ...partsAt(outlet)];
    }, known);
    const changes = trials.map((errorsMm) => rows.map((row) => dot(row, errorsMm)));
    const parts = partsAt(known.outlet);
    const values = changes.map((change) => valuesOf(parts.map((part, index) => part + at(change, index + 2))));
    const moves = changes.map((change) => Math.hypot(at(change, 0), at(change, 1)));
    return {
      frequencyGHz,
      s11: quantile(moves, COVERED_SHARE),
      main: valuesOf(parts).map((perfect, index) => {
        const own = values.map((each) => at(each, index) - perfect);
        return [quantile(own, (1 - COVERED_SHARE) / 2), quantile(own, (1 + COVERED_SHARE) / 2)];
      }),
    };
  });
}

/** Along a straight line between the two that lie round this frequency. */
export function spreadBetween(spreads: readonly Spread[], frequencyGHz: number): Spread {
  const from = spreads.findLast((each) => each.frequencyGHz <= frequencyGHz) ?? at(spreads, 0);
  const to = spreads.find((each) => each.frequencyGHz > frequencyGHz) ?? from;
  const share = to === from ? 0 : (frequencyGHz - from.frequencyGHz) / (to.frequencyGHz - from.frequencyGHz);
  const mixed = (a: number, b: number): number => a + share * (b - a);
  return {
    frequencyGHz,
    s11: mixed(from.s11, to.s11),
    main: from.main.map(([low, high], index) => [
      mixed(low, at(to.main, index)[0]),
      mixed(high, at(to.main, index)[1]),
    ]),
  };
}
