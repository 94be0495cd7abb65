// What a made horn must still meet.
import { at } from "../base/lists.js";
import { largest } from "../base/numbers.js";
import type { Figures } from "../em/figures.js";
import { type Criterion, judge, worstFigure } from "../goals/criteria.js";
import { type GoalName, goalEntries } from "../goals/index.js";
import { termCost } from "../optimize/step.js";
import type { Term } from "../optimize/terms.js";

/** A goal that the perfect horn misses can set no tolerance, and is left out. */
export function budgetOf(
  stated: readonly Criterion[],
  nominal: readonly Figures[],
  main: GoalName = "efficiency",
): { criteria: Criterion[]; missed: Criterion[] } {
  const kept = stated.filter((criterion) => judge(criterion, nominal).cost < 1);
  const defaults = goalEntries().flatMap(([name, goal]) => {
    if (name !== "s11" && name !== main) return [];
    if (!("budget" in goal && goal.budget) || kept.some((criterion) => criterion.goal === name)) return [];
    return { goal: name, wanted: goal.budget(worstFigure(name, nominal)), isDefault: true };
  });
  return { criteria: [...kept, ...defaults], missed: stated.filter((criterion) => !kept.includes(criterion)) };
}

/** A pattern's terms are stricter than its goal. Where they would leave no room, they are brought down to the true cost. */
export function withRoom(terms: readonly Term[], criteria: readonly Criterion[], nominal: readonly Figures[]): Term[] {
  const factors = criteria.map((criterion, index) => {
    const own = largest(terms.filter((term) => term.criterion === index).map(termCost));
    return Math.sqrt(Math.min(1, Math.max(0.5, judge(criterion, nominal).cost) / Math.max(own, 1e-300)));
  });
  return terms.map(({ criterion, values, gradients }) => ({
    criterion,
    values: values.map((value) => value * at(factors, criterion)),
    gradients: gradients.map((row) => row.map((slope) => slope * at(factors, criterion))),
  }));
}
