// Changes to a horn that has been made, and the readings that it would then give.
import { decimalSum } from "../base/numbers.js";
import { type AsBuilt, asBuilt } from "../inspection/as-built.js";
import { isWithin } from "../inspection/doubts.js";
import type { InspectionItem } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import type { Model } from "../model/model.js";
import type { End } from "../route/characteristic.js";
import type { Simulation } from "../simulate/simulation.js";
import type { Verdict } from "../verdict/verdict.js";

/** A cut is not exact either, so mends that stop short of the drawing must leave a tenth of each allowance unused. */
export const ROOMY_COST = 0.9;

export type Judged = Simulation & { readonly verdict: Verdict };

export interface Mend {
  readonly reading: Reading;
  /** The size that it leaves, in the item's unit. */
  readonly aim: number;
  readonly facing?: Facing;
}

/** A cut across one end of a part. */
export interface Facing {
  readonly end: End;
  readonly amountMm: number;
  /** The other sizes that it changes. */
  readonly moves: readonly Mend[];
}

export interface Mending {
  /** How many quick trials take about a minute. */
  readonly affordable: number;
  /** By a quick trial. Undefined where the other sizes leave no room for these. */
  costAfter(mends: readonly Mend[]): Promise<number | undefined>;
  verdictAfter(mends: readonly Mend[]): Promise<Verdict>;
}

export function toNominal(reading: Reading): Mend {
  return { reading, aim: reading.item.nominal };
}

/** A fit's nominal size is one of its limits, so a cut aims between them. A zone is best at 0. */
export function cutBack(reading: Reading): Mend {
  const { nominal, lower, upper } = reading.item;
  const isAtLimit = nominal !== 0 && (nominal === lower || nominal === upper);
  return { reading, aim: isAtLimit ? decimalSum(lower, upper) / 2 : nominal };
}

/** A mandrel is gone once anything of the horn that was grown on it has been measured. */
export function isAtHand({ item }: Reading, all: readonly Reading[]): boolean {
  return item.place !== "mandrel" || !all.some((other) => ["formed", "assembled"].includes(other.item.place));
}

function readAs(reading: Omit<Reading, "value" | "error" | "inTolerance">, value: number): Reading {
  const { item } = reading;
  return { ...reading, value, error: decimalSum(value, -item.nominal), inTolerance: isWithin(item, value) };
}

/** A size that nobody measured: its nominal one, or the one that follows from other items. */
export function unmeasured(item: InspectionItem, value: number = item.nominal): Reading {
  return readAs({ item, typed: "", remark: "follows from other items" }, value);
}

function isOfAssembly({ item }: Reading): boolean {
  return item.place === "assembled";
}

/** What was measured on the assembly loses as much of its error as its parts have lost. */
function reassembled(model: Model, before: readonly Reading[], after: readonly Reading[]): readonly Reading[] {
  const isOff = (reading: Reading): boolean => isOfAssembly(reading) && reading.error !== 0;
  if (!after.some(isOff)) return after;
  const ofParts = (own: readonly Reading[]): AsBuilt =>
    asBuilt(
      model,
      own.filter((reading) => !isOfAssembly(reading)),
    );
  const [was, is] = [ofParts(before), ofParts(after)];
  return after.map((reading) => {
    const { item, error } = reading;
    const [target] = item.targets;
    if (!target || !isOff(reading)) return reading;
    const lostShare = Math.min(1, (was.errorMm(target) - is.errorMm(target)) / error);
    return lostShare > 0 ? readAs(reading, decimalSum(item.nominal, (1 - lostShare) * error)) : reading;
  });
}

/** Any other reading of a size that was cut alone is dropped, since it would be measured again. */
export function afterMends(model: Model, readings: readonly Reading[], mends: readonly Mend[]): readonly Reading[] {
  const moves = mends.flatMap(({ facing }) => facing?.moves ?? []);
  const aims = new Map([...mends, ...moves].map(({ reading, aim }) => [reading, aim]));
  const alone = mends.filter(({ facing }) => !facing);
  const names = new Set(alone.flatMap(({ reading }) => reading.item.targets.map(({ name }) => name)));
  const mended = [...new Set([...readings, ...moves.map(({ reading }) => reading)])].flatMap((reading) => {
    const [{ targets }, aim] = [reading.item, aims.get(reading)];
    if (aim !== undefined) return readAs(reading, aim);
    return targets.length > 0 && targets.every(({ name }) => names.has(name)) ? [] : reading;
  });
  return reassembled(model, readings, mended);
}
