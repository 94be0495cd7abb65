import { error, type Finding } from "../base/finding.js";
import type { Goal, GoalField, Wanted } from "../goals/goal.js";
import type { GoalName, Goals, GoalsRecord } from "../goals/index.js";
import { goalEntries } from "../goals/index.js";
import { toDb, toDegrees, toPositionMm, toShare } from "../record/quantities.js";
import type { Design } from "./design.js";
import type { Ledger } from "./ledger.js";

function keepValue(
  path: string,
  field: GoalField,
  typed: number | string | undefined,
  ledger: Ledger,
): number | undefined {
  if (typed === undefined) return undefined;
  if (field.kind === "level") return ledger.keep(path, field.ignoresSign ? Math.abs(toDb(typed)) : toDb(typed));
  if (field.kind === "share") return ledger.keep(path, toShare(typed));
  if (field.kind === "offAxis" || field.kind === "angle") return ledger.keep(path, toDegrees(typed));
  return ledger.keep(path, toPositionMm(typed, ledger.wavelengthMm), "mm");
}

export function resolveGoals(given: GoalsRecord, beam: Design["beam"], ledger: Ledger): Goals {
  const goals: Partial<Record<GoalName, Wanted>> = {};
  const resolve = ([name, goal]: [GoalName, Goal]): void => {
    const [path, typed] = [`goals.${name}`, given[name]];
    const group = typeof typed === "object" ? typed : undefined;
    const angleDeg = ledger.keep(`${path}.angle`, group?.angle);
    const value =
      keepValue(group ? `${path}.dB` : path, goal.field, typeof typed === "object" ? typed.dB : typed, ledger) ??
      (goal.bound === "target" ? goal.fallback?.(beam) : undefined);
    if (value !== undefined) goals[name] = { value, angleDeg, isImplied: typed === undefined };
  };
  // The ledger's order is part of the design's hash: groups, other figures, allowances, sizes.
  const entries = goalEntries().sort(([, a], [, b]) => Number(!a.atAngle) - Number(!b.atAngle));
  entries.filter(([, { bound }]) => bound !== "size").forEach(resolve);
  for (const [name, goal] of goalEntries()) {
    const [path, typed] = [`goals.within.${name}`, given.within?.[name as keyof GoalsRecord["within"]]];
    const within = goal.bound === "target" ? keepValue(path, goal.within, typed, ledger) : undefined;
    if (goals[name]) goals[name] = { ...goals[name], within };
    else if (within !== undefined)
      ledger.fault("field-does-not-apply", path, "there is no such target", `add goals.${name}, or remove this`);
  }
  entries.filter(([, { bound }]) => bound === "size").forEach(resolve);
  return goals;
}

/** For goals on a figure that this horn has not got. */
export function checkGoals({ goals, dish, output }: Design): Finding[] {
  return goalEntries().flatMap(([name, goal]) => {
    const [path, needs] = [`goals.${name}`, goals[name] && "needs" in goal && goal.needs];
    if (needs && output === "guide")
      return error(
        "field-does-not-apply",
        path,
        "a horn that feeds a guide has no beam",
        "remove it, or remove output",
      );
    const remedy = "add one, such as dish: { fOverD: 0.4 }, or remove this goal";
    return needs === "dish" && !dish ? error("field-does-not-apply", path, "the record names no dish", remedy) : [];
  });
}
