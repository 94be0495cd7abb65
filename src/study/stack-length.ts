// A stack outside its limits may not be clamped, so its length is followed through every reading and every mend.
import { at } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import { asBuilt } from "../inspection/as-built.js";
import { isWithin } from "../inspection/doubts.js";
import { type InspectionItem, inspectionPlan } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import { sizeName } from "../inspection/targets.js";
import type { Model } from "../model/model.js";
import { afterMends, toNominal, unmeasured } from "./mends.js";

export function isStackLength({ targets }: InspectionItem): boolean {
  return targets.some(({ name }) => name === sizeName({ of: "stack" }));
}

/** A ring's thickness, or a sheet's. */
export function setsStack({ place, gauge }: InspectionItem): boolean {
  return place === "loose" && (gauge === "length" || gauge === "stock");
}

/** The length that the readings add up to, if it is outside its limits, whether anybody measured it or not. */
export function stackFault(model: Model, readings: readonly Reading[]): Reading | undefined {
  const item = inspectionPlan(model).items.find(isStackLength);
  if (!item) return undefined;
  const value = decimalSum(item.nominal, decimalSum(asBuilt(model, readings).errorMm(at(item.targets, 0)), 0));
  return isWithin(item, value) ? undefined : unmeasured(item, value);
}

/** What is left of the fault once `restored` are at nominal. */
export function stackFaultAfter(
  model: Model,
  readings: readonly Reading[],
  restored: readonly Reading[],
): Reading | undefined {
  return stackFault(model, afterMends(model, readings, restored.map(toNominal)));
}

/**
 * The rings or sheets that must go back to nominal beside `restored`, for the stack to come within its limits, or as near as
 * they can bring it. Cutting a thick ring can call for a thin one, which had made up for it.
 */
export function ringsForStack(model: Model, readings: readonly Reading[], restored: readonly Reading[]): Reading[] {
  const fault = stackFaultAfter(model, readings, restored);
  if (!fault) return [];
  const shareOf = ({ item, error }: Reading): number => item.targets.length * error * Math.sign(fault.error);
  const [worst] = readings
    .filter((each) => !each.inTolerance && setsStack(each.item) && shareOf(each) > 0 && !restored.includes(each))
    // A sheet counts only for the rings that were not measured.
    .filter((each) => stackFaultAfter(model, readings, [...restored, each])?.error !== fault.error)
    .sort((a, b) => shareOf(b) - shareOf(a));
  return worst ? [worst, ...ringsForStack(model, readings, [...restored, worst])] : [];
}
