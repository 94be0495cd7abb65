// What a horn is held to where its record is silent. The verdict and the optimiser both ask here.
import { type Criterion, statedCriteria } from "./criteria.js";
import type { Purpose } from "./goal.js";
import { type GoalName, type Goals, goalEntries } from "./index.js";

type Aimed = Purpose & { readonly goals: Goals };

/** A `feed` lights something that the record describes only by its goals. */
export type Kind = "gaussian" | "feed" | "dish" | "line";

export function kindOf({ goals, dish, output }: Aimed): Kind {
  if (output === "guide") return "line";
  if (dish) return "dish";
  return goalEntries().some(([name, goal]) => goals[name] && "isOfFeed" in goal) ? "feed" : "gaussian";
}

/** Whether its Gaussian beam is worth showing. */
export function hasWaist(design: Aimed): boolean {
  return ["gaussian", "feed"].includes(kindOf(design));
}

/** The figure that says how good such a horn is. A plain feed has none but its goals. */
export function mainGoal(design: Aimed): GoalName | undefined {
  return ({ gaussian: "efficiency", feed: undefined, dish: "apertureEfficiency", line: "he11" } as const)[
    kindOf(design)
  ];
}

const SILENT: Readonly<Record<Kind, readonly GoalName[]>> = {
  gaussian: ["efficiency", "s11"],
  feed: ["s11", "axisDip"],
  dish: ["apertureEfficiency", "s11", "axisDip"],
  line: ["he11", "s11", "otherModes"],
};

/** The record's goals, and then the usual limits that none of them stands in for. */
export function criteriaOf(design: Aimed & Parameters<typeof statedCriteria>[0], ownWaistMm: number): Criterion[] {
  const stated = goalEntries().filter(([name]) => design.goals[name]);
  const covered = stated.flatMap(([name, goal]) => [name, "replaces" in goal && goal.replaces]);
  const silent = goalEntries().flatMap(([name, goal]) =>
    "usual" in goal && goal.usual && SILENT[kindOf(design)].includes(name) && !covered.includes(name)
      ? { goal: name, wanted: goal.usual(design), isDefault: true }
      : [],
  );
  return [...statedCriteria(design, ownWaistMm), ...silent];
}
