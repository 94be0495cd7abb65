// Changes to a horn that has been made.
import { decimalSum } from "../base/numbers.js";
import type { Reading } from "../inspection/reading.js";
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

export interface Mends {
  readonly cuts: readonly Mend[];
  /** Parts that are made anew. */
  readonly remake: readonly string[];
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

/** A fit's nominal size is not the middle of its limits, where a cut aims. A zone is best at 0. */
export function cutBack(reading: Reading): Mend {
  const { nominal, lower, upper, targets } = reading.item;
  return { reading, aim: nominal !== 0 && targets.length === 0 ? decimalSum(lower, upper) / 2 : nominal };
}

/** Whether a cut of its own takes it toward its nominal size. */
export function canBeCutBack(reading: Reading, all: readonly Reading[]): boolean {
  return isAtHand(reading, all) && reading.item.cutting === -Math.sign(reading.error);
}

/** A mandrel is gone once anything of the horn that was grown on it has been measured. */
export function isAtHand({ item }: Reading, all: readonly Reading[]): boolean {
  return item.place !== "mandrel" || !all.some((other) => ["formed", "assembled"].includes(other.item.place));
}
