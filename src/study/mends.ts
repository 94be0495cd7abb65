// Changes to a horn that has been made, and the readings that it would then give.
import { decimalSum } from "../base/numbers.js";
import { type AsBuilt, asBuilt } from "../inspection/as-built.js";
import { isWithin } from "../inspection/doubts.js";
import type { Reading } from "../inspection/reading.js";
import type { Model } from "../model/model.js";
import type { Verdict } from "../verdict/verdict.js";

/** A cut is not exact either, so mends that stop short of the drawing must leave a tenth of each allowance unused. */
export const ROOMY_COST = 0.9;

export interface Mend {
  readonly reading: Reading;
  /** The size that it leaves, in the item's unit. */
  readonly aim: number;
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

/** A mandrel is gone once anything of the horn that was grown on it has been measured. */
export function isAtHand({ item }: Reading, all: readonly Reading[]): boolean {
  return item.place !== "mandrel" || !all.some((other) => ["formed", "assembled"].includes(other.item.place));
}

function readAs(reading: Reading, value: number): Reading {
  const { item } = reading;
  return { ...reading, value, error: decimalSum(value, -item.nominal), inTolerance: isWithin(item, value) };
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

/** Any other reading of the same sizes is dropped, since they would be measured again. */
export function afterMends(model: Model, readings: readonly Reading[], mends: readonly Mend[]): readonly Reading[] {
  const aims = new Map(mends.map(({ reading, aim }) => [reading, aim]));
  const names = new Set(mends.flatMap(({ reading }) => reading.item.targets.map(({ name }) => name)));
  const mended = readings.flatMap((reading) => {
    const [{ targets }, aim] = [reading.item, aims.get(reading)];
    if (aim !== undefined) return readAs(reading, aim);
    return targets.length > 0 && targets.every(({ name }) => names.has(name)) ? [] : reading;
  });
  return reassembled(model, readings, mended);
}
