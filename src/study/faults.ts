// What is wrong with a horn as built, sorted by who decides it and by whether it can be mended.
import type { Finding } from "../base/finding.js";
import { asBuilt } from "../inspection/as-built.js";
import type { Reading } from "../inspection/reading.js";
import type { Model } from "../model/model.js";
import { bearsOnClamp, neededToClamp, stackFault } from "./clamping.js";
import type { Judged } from "./mends.js";
import { isMendable } from "./rework.js";
import { thinMetal } from "./thin-metal.js";
import { unseenAmong } from "./unseen.js";

export interface Faults {
  readonly readings: readonly Reading[];
  readonly built: Judged;
  readonly isPoor: boolean;
  /** All that are out of tolerance, with the `implied` ones, which follow from other readings. */
  readonly faults: readonly Reading[];
  readonly implied: readonly Reading[];
  /** The goals decide for these. */
  readonly seen: readonly Reading[];
  /** The drawing's limits decide for these: the `unsolved`, and those that leave metal too thin. */
  readonly unseen: readonly Reading[];
  readonly unsolved: readonly Reading[];
  /** The causes of the unseen ones. */
  readonly mendable: readonly Reading[];
  readonly lasting: readonly Reading[];
  readonly ofThinMetal: readonly Finding[];
}

/** What keeps a stack from being clamped is put down to its parts. What they leave of that is settled after all other mends. */
function causesOf(model: Model, readings: readonly Reading[], unseen: readonly Reading[]): Reading[] {
  return [...new Set([...unseen.filter(({ item }) => !bearsOnClamp(item)), ...neededToClamp(model, readings, [])])];
}

export function faultsOf(model: Model, readings: readonly Reading[], built: Judged): Faults {
  const made = asBuilt(model, readings).model;
  const measured = readings.filter(({ inTolerance }) => !inTolerance);
  const stack = stackFault(model, readings);
  const implied = stack && !measured.some(({ item }) => item === stack.item) ? [stack] : [];
  const faults = [...measured, ...implied];
  const unsolved = unseenAmong({ faults, all: readings }, model, made, built.verdict);
  const thin = thinMetal(model, made, readings);
  const unseen = [...new Set([...unsolved, ...thin.causes])];
  const causes = causesOf(model, readings, unseen);
  return {
    readings,
    built,
    isPoor: built.verdict.rating === "poor",
    faults,
    implied,
    seen: faults.filter((reading) => !unseen.includes(reading) && !causes.includes(reading)),
    unseen,
    unsolved,
    mendable: causes.filter((reading) => isMendable(reading, readings)),
    lasting: causes.filter((reading) => !isMendable(reading, readings)),
    ofThinMetal: thin.findings,
  };
}
