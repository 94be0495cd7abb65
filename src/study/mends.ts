// Changes to a horn that has been made, and the readings that it would then give.
import { decimalSum } from "../base/numbers.js";
import { isWithin } from "../inspection/doubts.js";
import type { Reading } from "../inspection/read-measured.js";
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

/** Any other reading of the same sizes is dropped, since they would be measured again. */
export function afterMends(readings: readonly Reading[], mends: readonly Mend[]): Reading[] {
  const aims = new Map(mends.map(({ reading, aim }) => [reading, aim]));
  const names = new Set(mends.flatMap(({ reading }) => reading.item.targets.map(({ name }) => name)));
  return readings.flatMap((reading) => {
    const [{ item }, value] = [reading, aims.get(reading)];
    if (value !== undefined)
      return { ...reading, value, error: decimalSum(value, -item.nominal), inTolerance: isWithin(item, value) };
    return item.targets.length > 0 && item.targets.every(({ name }) => names.has(name)) ? [] : reading;
  });
}
