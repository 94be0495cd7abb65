// A stack is clamped only if its length, and the sizes that it makes with its holder, are within their limits after every mend.
import { decimalSum, sum } from "../base/numbers.js";
import { asBuilt } from "../inspection/as-built.js";
import { isWithin, NOISE } from "../inspection/doubts.js";
import { areTwins, type InspectionItem, inspectionPlan } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import { STACK_LENGTH } from "../inspection/targets.js";
import type { Model } from "../model/model.js";
import { afterAll, afterMends, isBottomed, unmeasured } from "./after-mends.js";
import { canBeCutBack, cutBack, type Mends, toNominal } from "./mends.js";

export function isStackLength({ targets }: InspectionItem): boolean {
  return targets.some(({ name }) => name === STACK_LENGTH.name);
}

export function bearsOnClamp(item: InspectionItem): boolean {
  return isStackLength(item) || item.follows.length > 0;
}

/** A ring's thickness, or a sheet's. */
function setsStack({ place, gauge }: InspectionItem): boolean {
  return place === "loose" && (gauge === "length" || gauge === "stock");
}

/** The length that the readings add up to, if it comes within `marginMm` of its limits, whether anybody measured it or not. */
export function stackFault(model: Model, readings: readonly Reading[], marginMm = 0): Reading | undefined {
  const item = inspectionPlan(model).items.find(isStackLength);
  if (!item) return undefined;
  const errorMm = decimalSum(asBuilt(model, readings).errorMm(STACK_LENGTH), 0);
  const value = decimalSum(item.nominal, errorMm);
  return isWithin(item, value + Math.sign(errorMm) * marginMm) ? undefined : unmeasured(item, value);
}

/** All of them, unless the rings were loose: then the assembly's planes say nothing of the horn once it is clamped. */
export function holdingOnceClamped(readings: readonly Reading[]): readonly Reading[] {
  if (!isBottomed(readings)) return readings;
  return readings.filter(({ item }) => item.place !== "assembled" || !item.targets[0]?.from);
}

function clampFaults(model: Model, readings: readonly Reading[], marginMm = 0): Reading[] {
  const stack = stackFault(model, readings, marginMm);
  return [
    ...(stack ? [stack] : []),
    ...readings.filter(({ item, inTolerance }) => item.follows.length > 0 && !inTolerance),
  ];
}

/**
 * The sizes that must go back to nominal beside `restored`, for the stack to be clamped, or as nearly so as they can bring it.
 * Cutting a thick ring can call for a thin one, which had made up for it. What a cut of the holder mends is left to `fittingOf`.
 */
export function neededToClamp(model: Model, readings: readonly Reading[], restored: readonly Reading[]): Reading[] {
  const named = readings.flatMap(({ item }) => item.follows.map(([size]) => size));
  const candidates = readings
    .filter((each) => !each.inTolerance && !restored.includes(each) && each.item.follows.length === 0)
    .filter(({ item }) => setsStack(item) || named.includes(item.feature));
  if (candidates.length === 0) return [];
  // Each ring that is mended may still be anywhere within its own limits.
  const marginMm = sum(
    restored.map(({ item }) => (setsStack(item) ? item.targets.length * (item.upper - item.nominal) : 0)),
  );
  const after = (more: readonly Reading[]): readonly Reading[] =>
    afterMends(model, readings, [...restored, ...more].map(toNominal));
  const sizeOf = ({ item, error }: Reading): number => Math.max(1, item.targets.length) * Math.abs(error);
  candidates.sort(
    (a, b) => Number(canBeCutBack(b, readings)) - Number(canBeCutBack(a, readings)) || sizeOf(b) - sizeOf(a),
  );
  for (const { item, error } of clampFaults(model, after([]), marginMm).filter(
    (each) => !canBeCutBack(each, readings),
  )) {
    const errorIn = (own: readonly Reading[]): number =>
      isStackLength(item)
        ? asBuilt(model, own).errorMm(STACK_LENGTH)
        : (own.find((each) => each.item === item)?.error ?? 0);
    const helping = candidates.find((each) => (error - errorIn(after([each]))) * Math.sign(error) > NOISE);
    if (helping) return [helping, ...neededToClamp(model, readings, [...restored, helping])];
  }
  return [];
}

/** `mends`, and then the holder cut or made again to suit. `lasting` is what even that leaves. */
export function fittingOf(model: Model, readings: readonly Reading[], mends: Mends): Mends & { lasting: Reading[] } {
  const { cuts, remake } = mends;
  const isRemade = ({ item }: Reading): boolean => remake.includes(item.part);
  const faults = clampFaults(model, afterAll(model, readings, mends));
  const isNew = (fault: Reading): boolean => !cuts.some(({ reading }) => reading.item === fault.item);
  const cut = faults.find((fault) => canBeCutBack(fault, readings) && isNew(fault));
  if (cut) return fittingOf(model, readings, { cuts: [...cuts, cutBack(cut)], remake });
  const spoilt = faults.find((fault) => fault.item.isReplaceable && !isRemade(fault))?.item.part;
  if (!spoilt) return { ...mends, lasting: faults };
  const kept = cuts.filter(({ reading }) => reading.item.part !== spoilt);
  return fittingOf(model, readings, { cuts: kept, remake: [...remake, spoilt] });
}

/** The size that was made to suit rings which these mends may change, if nobody measured it or its part is made anew. */
export function suitedToRings(
  items: readonly InspectionItem[],
  readings: readonly Reading[],
  { cuts, remake }: Mends,
): InspectionItem | undefined {
  const parts = [...remake, ...cuts.flatMap(({ reading: { item } }) => (setsStack(item) ? item.part : []))];
  const suited = items.find(({ follows, cutting }) => follows.length > 0 && cutting);
  const isMeasured = readings.some(({ item }) => suited && (item === suited || areTwins(item, suited)));
  const isOpen = !isMeasured || remake.includes(suited?.part ?? "");
  return isOpen && items.some((item) => setsStack(item) && parts.includes(item.part)) ? suited : undefined;
}
