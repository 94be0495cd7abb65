import { brief } from "../base/numbers.js";
import type { Requirement } from "./criteria.js";
import type { GoalField } from "./goal.js";
import type { GoalName } from "./index.js";
import { GOALS } from "./index.js";
import { unitOf } from "./units.js";

function withSymbol(amount: string, field: GoalField): string {
  return `${amount} ${unitOf(field).symbol}`.replace(" °", "°");
}

export function figureText(name: GoalName, value: number): string {
  const { field, text } = GOALS[name];
  return text?.(value) ?? withSymbol(unitOf(field).text(value), field);
}

export function percent(share: number, decimals = 2): string {
  return `${(100 * share).toFixed(decimals)} %`;
}

export function goalText({ goal, onlyGHz }: Pick<Requirement, "goal" | "onlyGHz">): string {
  return `${GOALS[goal].words}${onlyGHz === undefined ? "" : ` at ${brief(onlyGHz)} GHz`}`;
}

export function limitText(name: GoalName, limit: number): string {
  return withSymbol(unitOf(GOALS[name].field).limitText(limit), GOALS[name].field);
}

export function wantedText({ goal, wanted, within }: Requirement): string {
  const { field, bound } = GOALS[goal];
  if (within !== undefined) return withSymbol(`${brief(wanted)} ± ${brief(within, 2)}`, field);
  return `${bound === "least" ? "≥" : "≤"} ${limitText(goal, wanted)}`;
}

export function unmetText(requirement: Requirement, verb: string, value: number, where = ""): string {
  return `the ${goalText(requirement)} ${verb} ${figureText(requirement.goal, value)}${where}, and the goal is ${wantedText(requirement)}`;
}
