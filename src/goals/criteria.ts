// A design's goals as criteria: limits on figures, each with a cost that is 1 where the figure just meets its limit.

import { largest, smallest } from "../base/numbers.js";
import type { Figures } from "../em/figures.js";
import type { Band } from "../recipe/band.js";
import { centerInBandGHz, nearestPoint } from "../recipe/band.js";
import type { FigureGoal } from "./goal.js";
import type { GoalName, Goals } from "./index.js";
import { GOALS, goalEntries } from "./index.js";
import { unitOf } from "./units.js";

/** Shares of 1, dB or mm, as the record has them. */
export interface Requirement {
  readonly goal: GoalName;
  /** A limit, or with `within` a target. */
  readonly wanted: number;
  readonly within?: number;
  /** The one frequency at which it holds; absent, it holds over the band. */
  readonly onlyGHz?: number;
}

export interface Criterion extends Requirement {
  readonly angleDeg?: number;
  /** It stands in where the record's goals are silent. */
  readonly isDefault?: boolean;
}

export interface Judgement {
  /** The figure where it is worst. */
  readonly value: number;
  readonly frequencyGHz: number;
  readonly cost: number;
}

export function goalOf({ goal }: Pick<Criterion, "goal">): FigureGoal {
  return GOALS[goal] as FigureGoal;
}

/** The limits, then the targets. `ownWaistMm` is the horn's, for allowances that need a waist where no goal names one. */
export function statedCriteria(
  { goals, band, wavelengthMm }: { goals: Goals; band: Band; wavelengthMm: number },
  ownWaistMm: number,
): Criterion[] {
  const beam = { wavelengthMm, waistMm: goals.waistRadius?.value ?? ownWaistMm };
  const criteria = goalEntries().flatMap(([name, goal]): Criterion[] => {
    const stated = goals[name];
    if (!stated || goal.bound === "size") return [];
    const criterion = { goal: name, wanted: stated.value, angleDeg: stated.angleDeg };
    if (goal.bound !== "target") return [criterion];
    const usual = goal.allowances(stated.value, beam);
    const within = stated.within ?? usual.band;
    return [
      { ...criterion, within: Math.min(usual.center, within), onlyGHz: centerInBandGHz(band) },
      { ...criterion, within },
    ];
  });
  return criteria.sort((a, b) => Number("within" in a) - Number("within" in b));
}

export function edgeDegOf(criteria: readonly Criterion[]): number | undefined {
  return criteria.find(({ angleDeg }) => angleDeg !== undefined)?.angleDeg;
}

function senseOf({ bound }: FigureGoal): number {
  return bound === "least" ? -1 : 1;
}

export function costOf(criterion: Criterion, value: number): number {
  const [goal, { wanted, within }] = [goalOf(criterion), criterion];
  return within ? ((value - wanted) / within) ** 2 : unitOf(goal.field).cost(value, wanted, senseOf(goal));
}

/** The limit against which every cost is `factor` times as high. */
export function tightened(criterion: Criterion, factor: number): Criterion {
  const goal = goalOf(criterion);
  return { ...criterion, wanted: unitOf(goal.field).tightened(criterion.wanted, factor, senseOf(goal)) };
}

export function judge(criterion: Criterion, points: readonly Figures[]): Judgement {
  const goal = goalOf(criterion);
  const own = criterion.onlyGHz === undefined ? points : [nearestPoint(points, criterion.onlyGHz)];
  const read = own.flatMap((point) => [goal.read(point)].flat().map((figure) => ({ figure, point })));
  const figures = read.map(({ figure }) => figure);
  const [least, most] = [smallest(figures), largest(figures)];
  const judged = read.map(({ figure, point: { frequencyGHz } }) => {
    const value = goal.bound === "spread" ? Math.max(figure - least, most - figure) : figure;
    return { value, frequencyGHz, cost: costOf(criterion, value) };
  });
  return judged.reduce((worst, each) => (each.cost > worst.cost ? each : worst));
}

/** Of a limit's figure, whatever the limit. */
export function worstFigure(name: GoalName, points: readonly Figures[]): number {
  const goal = goalOf({ goal: name });
  return (goal.bound === "least" ? smallest : largest)(points.flatMap((point) => goal.read(point)));
}

export function worstCost(criteria: readonly Criterion[], points: readonly Figures[]): number {
  return largest(criteria.map((criterion) => judge(criterion, points).cost));
}

/** As results show it. */
export function requirementOf({ goal, wanted, within, onlyGHz }: Criterion): Requirement {
  return { goal, wanted, ...(within && { within }), ...(onlyGHz && { onlyGHz }) };
}
