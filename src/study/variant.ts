// One horn of a sweep over the record's fields.
import type { Finding } from "../base/finding.js";
import { sum } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { kindOf } from "../goals/aims.js";
import { goalOf, judge, worstFigure } from "../goals/criteria.js";
import { type GoalName, goalEntries } from "../goals/index.js";
import type { Summary } from "../model/summary.js";
import { centerInBandGHz, nearestPoint } from "../recipe/band.js";
import type { Simulation } from "../simulate/simulation.js";
import type { Verdict } from "../verdict/verdict.js";

export interface Variant {
  /** By path. */
  readonly values: Readonly<Record<string, number | string>>;
  /** `refused` is a horn that cannot be, or cannot be solved. It has only its findings. */
  readonly rating: Verdict["rating"] | "refused";
  /** By their goals' names, in shares of 1, dB, mm or degrees: the worst in the band, but a target's at the centre. */
  readonly figures: Readonly<Partial<Record<GoalName, number>>>;
  readonly verdict?: Verdict;
  readonly summary?: Summary;
  readonly findings: readonly Finding[];
}

function unjudgedFigure(name: GoalName, { band }: Design, { surveyed }: Simulation): number {
  const goal = goalOf({ goal: name });
  if (goal.bound === "spread") return judge({ goal: name, wanted: 1 }, surveyed).value;
  if (goal.bound !== "target") return worstFigure(name, surveyed);
  const planes = [goal.read(nearestPoint(surveyed, centerInBandGHz(band)))].flat();
  return sum(planes) / planes.length;
}

/** The verdict's own, and for a horn that radiates those of every other goal that it could be given. */
export function variantFigures(design: Design, simulation: Simulation): Variant["figures"] {
  const figures = goalEntries().flatMap(([name, goal]) => {
    const judged = simulation.verdict?.goals.filter((each) => each.goal === name) ?? [];
    const stated = judged.find(({ onlyGHz }) => onlyGHz !== undefined) ?? judged[0];
    if (stated) return [[name, stated.value]];
    if (goal.bound === "size" || goal.atAngle || kindOf(design) === "line") return [];
    const value = unjudgedFigure(name, design, simulation);
    return Number.isFinite(value) && (goal.needs !== "dish" || design.dish) ? [[name, value]] : [];
  });
  return Object.fromEntries(figures);
}

export function missedGoals({ verdict }: Variant): GoalName[] {
  return [...new Set(verdict?.goals.filter(({ met }) => !met).map(({ goal }) => goal))];
}
