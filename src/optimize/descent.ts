// Levenberg and Marquardt's method on the joint cost, within bounds and constraints.

import { at } from "../base/lists.js";
import type { Design } from "../design/design.js";
import type { Discretisation } from "../em/chain.js";
import { type Direction, move, movedBore } from "../em/gradient.js";
import type { SolverModel } from "../em/solver.js";
import type { Criterion } from "../goals/criteria.js";
import { draftHorn } from "../horn/generate.js";
import type { Horn } from "../horn/horn.js";
import type { Segment } from "../recipe/bore.js";
import { dot } from "./dense.js";
import { type Family, STAGES, type Stage } from "./family.js";
import { withOwnOutside } from "./outside.js";
import { type ProbeTask, probeShared, type WorkerPool } from "./probe.js";
import { bestStep, type Excess, jointCost, type LinearModel, merit } from "./step.js";
import { bandTerms } from "./terms.js";

/** Where a descent stands. */
export interface Position {
  readonly family: Family;
  readonly values: readonly number[];
  readonly damping: number;
  /** Joint, and with any penalty, at the frequencies last sampled. */
  readonly cost: number;
}

/** The horn with errors of making, which must do well at one frequency too. */
export interface Scenario {
  readonly frequencyGHz: number;
  readonly directions: readonly Direction[];
  readonly amounts: Float64Array;
}

export interface Round {
  readonly pool: WorkerPool;
  readonly criteria: readonly Criterion[];
  /** Each is broken above 0. */
  excessesOf(design: Design, horn: Horn): number[];
  readonly stage: Stage;
  /** Every step puts its own bore into this. */
  readonly model: SolverModel;
  /** And its own outside. */
  readonly solvesOutside: boolean;
  readonly discretisation: Discretisation;
  readonly frequenciesGHz: readonly number[];
  readonly scenarios?: readonly Scenario[];
  readonly steps: number;
  /** Constraints that are found once, for the free variables' directions, and taken as straight from there. */
  readonly pushes?: readonly ((directions: readonly Direction[]) => Promise<Excess>)[];
  /** Asked after each step. */
  goesOn(): boolean;
}

const NUDGE = 1e-5;
/** Large beside the steps that the outside's mesh makes. */
const OUTSIDE_NUDGE = 0.04;
/** A step that promises less than this share of the cost is not worth its solves. */
const LEAST_GAIN = 1e-3;

export function startOf(family: Family): Position {
  return { family, values: family.variables.map(({ start }) => start), damping: 1, cost: Infinity };
}

function directionBetween(from: readonly Segment[], to: readonly Segment[]): Direction {
  const rate = (before: number, after: number): number =>
    Math.abs(after - before) < 1e-7 * NUDGE ? 0 : (after - before) / NUDGE;
  return from.flatMap((segment, index) => {
    const moved = at(to, index);
    const sizes = {
      lengthMm: rate(segment.lengthMm, moved.lengthMm),
      startRadiusMm: rate(segment.startRadiusMm, moved.startRadiusMm),
      endRadiusMm: rate(segment.endRadiusMm, moved.endRadiusMm),
    };
    const pocket = segment.pocket &&
      moved.pocket && {
        lengthMm: rate(segment.pocket.lengthMm, moved.pocket.lengthMm),
        innerRadiusMm: rate(segment.pocket.innerRadiusMm, moved.pocket.innerRadiusMm),
      };
    return Object.values({ ...pocket }).some(Boolean) || Object.values(sizes).some(Boolean)
      ? move(index, { ...sizes, pocket })
      : [];
  });
}

function withErrors(task: ProbeTask, { frequencyGHz, directions, amounts }: Scenario): ProbeTask {
  const made = (model: SolverModel): SolverModel => ({ ...model, bore: movedBore(model.bore, directions, amounts) });
  const variants = task.variants?.map((variant) => ({ ...variant, model: made(variant.model) }));
  return { ...task, model: made(task.model), variants, frequenciesGHz: [frequencyGHz] };
}

/** The recipe is cheap beside a solve, so the way from variables to sizes is differenced. Undefined for a body that cannot be made. */
async function modelAt(
  family: Family,
  values: readonly number[],
  free: readonly number[],
  round: Round,
): Promise<(LinearModel & { directions: Direction[] }) | undefined> {
  const { pool, criteria, discretisation, frequenciesGHz, solvesOutside } = round;
  const moved = (index: number, step: number): number[] =>
    values.with(index, at(values, index) + step * at(family.variables, index).scale);
  const shapeAt = (own: readonly number[]): { bore: readonly Segment[]; excesses: number[] } => {
    const design = family.designOf(own);
    const horn = draftHorn(design);
    return { bore: horn.bore, excesses: round.excessesOf(design, horn) };
  };
  const openAt = (own: readonly number[]): SolverModel | undefined => {
    const design = family.designOf(own);
    const horn = draftHorn(design);
    return withOwnOutside({ ...round.model, bore: horn.bore }, design, horn, discretisation);
  };
  const { bore, excesses } = shapeAt(values);
  const model = solvesOutside ? openAt(values) : { ...round.model, bore };
  if (!model) return undefined;
  const nudged = free.map((index) => shapeAt(moved(index, NUDGE)));
  const directions = nudged.map((shape) => directionBetween(bore, shape.bore));
  const variants = (solvesOutside ? free : []).flatMap((index, column) => {
    const own = at(family.variables, index).stage === "profile" && openAt(moved(index, OUTSIDE_NUDGE));
    const movesOutside = own && JSON.stringify(own.outsideProblem) !== JSON.stringify(model.outsideProblem);
    return movesOutside ? { column, step: OUTSIDE_NUDGE, model: own } : [];
  });
  const task = { model, discretisation, frequenciesGHz, criteria, directions, variants };
  const probed = Promise.all([
    probeShared(pool, task),
    ...(round.scenarios ?? []).map((scenario) => pool.run(withErrors(task, scenario))),
  ]);

  const constraints = excesses.map((value, row) => ({
    value,
    gradient: Float64Array.from(nudged, (shape) => (at(shape.excesses, row) - value) / NUDGE),
  }));
  const bounds = free.flatMap((index, column): Excess[] => {
    const { least, most, scale } = at(family.variables, index);
    const unit = (sign: number): Float64Array => new Float64Array(free.length).fill(sign, column, column + 1);
    return [
      { value: (least - at(values, index)) / scale, gradient: unit(-1) },
      { value: (at(values, index) - most) / scale, gradient: unit(1) },
    ];
  });
  return {
    directions,
    terms: bandTerms(
      criteria,
      (await probed).flat().flatMap(({ terms }) => terms),
    ),
    excesses: [...constraints.filter(({ gradient }) => gradient.some((slope) => Math.abs(slope) > 1e-7)), ...bounds],
  };
}

/** `isSettled` when no step is worth taking any more. */
export async function descend(from: Position, round: Round): Promise<Position & { isSettled: boolean }> {
  const { family } = from;
  const free = family.variables.flatMap(({ stage }, index) =>
    STAGES.indexOf(stage) <= STAGES.indexOf(round.stage) ? index : [],
  );
  let { values, damping } = from;
  const first = await modelAt(family, values, free, round);
  if (!first) return { ...from, isSettled: true };
  const pushes = await Promise.all((round.pushes ?? []).map((push) => push(first.directions)));
  const pushed = ({ terms, excesses }: LinearModel, own: readonly number[]): LinearModel => {
    const way = Float64Array.from(
      free,
      (index) => (at(own, index) - at(from.values, index)) / at(family.variables, index).scale,
    );
    return {
      terms,
      excesses: [
        ...excesses,
        ...pushes.map(({ value, gradient }) => ({ value: value + dot(gradient, way), gradient })),
      ],
    };
  };
  let model = pushed(first, values);
  const position = (): Position => ({
    family,
    values,
    damping,
    cost: jointCost(model) * merit(model, jointCost(model)),
  });
  for (let taken = 0; taken < round.steps && round.goesOn(); taken++) {
    const unit = jointCost(model);
    const { step, expected } = bestStep(model, free.length, unit, damping);
    const promised = merit(model, unit) - expected;
    if (!(promised > LEAST_GAIN)) return { ...position(), damping: Math.min(1, damping), isSettled: true };
    const tried = [...values];
    free.forEach((index, column) => {
      const { least, most, scale } = at(family.variables, index);
      tried[index] = Math.min(most, Math.max(least, at(values, index) + scale * at(step, column)));
    });
    const reached = await modelAt(family, tried, free, round);
    const next = reached ? pushed(reached, tried) : model;
    const kept = (merit(model, unit) - merit(next, unit)) / promised;
    damping *= kept > 0 ? Math.max(1 / 4, 1 - (2 * kept - 1) ** 3) : 5;
    if (kept > 0) [values, model] = [tried, next];
  }
  return { ...position(), isSettled: false };
}
