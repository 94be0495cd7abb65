// One step of the descent: the least of a convex model, in which terms and constraints are linear in the step.
import { at, range } from "../base/lists.js";
import { largest, sum } from "../base/numbers.js";
import { addMultiple, addSquare, dot, solvePositive } from "./dense.js";
import type { Term } from "./terms.js";

/** A constraint that is broken above 0. */
export interface Excess {
  readonly value: number;
  readonly slopes: Float64Array;
}

export interface LinearModel {
  readonly terms: readonly Term[];
  readonly excesses: readonly Excess[];
}

/** The loads are joined by this norm, which is nearly their largest and yet smooth. */
const NORM = 12;
const PENALTY = 1e4;
const MOST_ROUNDS = 25;

function joined(loads: readonly number[]): number {
  const most = largest(loads);
  return most > 0 ? most * sum(loads.map((load) => (load / most) ** NORM)) ** (1 / NORM) : 0;
}

function penalty(excesses: readonly number[]): number {
  return PENALTY * sum(excesses.map((value) => Math.max(0, value) ** 2));
}

export function termLoad({ values }: Pick<Term, "values">): number {
  return sum(values.map((value) => value * value));
}

export function jointLoad({ terms }: LinearModel): number {
  return joined(terms.map(termLoad));
}

/** What a step must lower. `unit` is the joint load where the step began. */
export function merit(model: LinearModel, unit: number): number {
  return jointLoad(model) / unit + penalty(model.excesses.map(({ value }) => value));
}

function stepped({ terms, excesses }: LinearModel, step: Float64Array): LinearModel {
  return {
    terms: terms.map((term) => ({
      ...term,
      values: term.values.map((value, row) => value + dot(at(term.slopes, row), step)),
    })),
    excesses: excesses.map(({ value, slopes }) => ({ value: value + dot(slopes, step), slopes })),
  };
}

function newtonDirection(model: LinearModel, step: Float64Array, unit: number, damping: number): Float64Array {
  const size = step.length;
  const hessian = range(size).map((row) => new Float64Array(row + 1).fill(damping, row));
  const gradient = new Float64Array(size);
  const joint = jointLoad(model);
  for (const term of model.terms) {
    const share = termLoad(term) / joint;
    const weight = share ** (NORM - 1) / unit;
    if (!(weight * joint > 1e-7)) continue;
    const own = new Float64Array(size);
    term.slopes.forEach((row, index) => {
      addMultiple(own, 2 * at(term.values, index), row);
      addSquare(hessian, 2 * weight, row);
    });
    addMultiple(gradient, weight, own);
    addSquare(hessian, ((NORM - 1) * weight) / (share * joint), own);
  }
  addSquare(hessian, ((1 - NORM) * unit) / joint, gradient);
  for (const { value, slopes } of model.excesses) {
    if (value <= 0) continue;
    addMultiple(gradient, 2 * PENALTY * value, slopes);
    addSquare(hessian, 2 * PENALTY, slopes);
  }
  addMultiple(gradient, damping, step);
  return solvePositive(hessian, gradient, damping / 2).map((value) => -value);
}

/** The damped merit along a line, on which each load is a parabola. */
function alongLine(
  model: LinearModel,
  step: Float64Array,
  direction: Float64Array,
  unit: number,
  damping: number,
): (distance: number) => number {
  const parabolas = model.terms.map((term) => {
    const rates = term.slopes.map((row) => dot(row, direction));
    return {
      load: termLoad(term),
      slope: 2 * sum(rates.map((rate, row) => rate * at(term.values, row))),
      bend: termLoad({ values: rates }),
    };
  });
  const lines = model.excesses.map(({ value, slopes }) => ({ value, rate: dot(slopes, direction) }));
  const [own, across, along] = [dot(step, step), dot(step, direction), dot(direction, direction)];
  return (distance) =>
    joined(parabolas.map(({ load, slope, bend }) => Math.max(0, load + distance * (slope + distance * bend)))) / unit +
    penalty(lines.map(({ value, rate }) => value + distance * rate)) +
    (damping / 2) * (own + distance * (2 * across + distance * along));
}

/** A search by thirds from 0 to 2, for a convex function. */
function leastAlong(valueAt: (distance: number) => number): number {
  let [near, far] = [0, 2];
  for (let round = 0; round < 30 && far - near > 0.05 * far; round++) {
    const third = (far - near) / 3;
    if (valueAt(near + third) <= valueAt(far - third)) far -= third;
    else near += third;
  }
  return (near + far) / 2;
}

/** The step that makes the merit plus `damping`·|step|²/2 least, and the merit that the model expects there. */
export function bestStep(
  start: LinearModel,
  size: number,
  unit: number,
  damping: number,
): { step: Float64Array; expected: number } {
  const step = new Float64Array(size);
  const first = merit(start, unit);
  let model = start;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const direction = newtonDirection(model, step, unit, damping);
    const valueAt = alongLine(model, step, direction, unit, damping);
    const distance = leastAlong(valueAt);
    const gain = valueAt(0) - valueAt(distance);
    if (!(gain > 0)) break;
    addMultiple(step, distance, direction);
    model = stepped(start, step);
    if (distance > 0.5 && gain < 0.01 * (first - valueAt(distance))) break;
  }
  return { step, expected: merit(model, unit) };
}
