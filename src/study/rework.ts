// The least that saves a horn: sizes cut back to nominal, then cuts that offset the rest, and failing those, some of its parts made anew.
import { groupBy } from "../base/lists.js";
import type { Reading } from "../inspection/reading.js";
import type { Model } from "../model/model.js";
import type { Verdict } from "../verdict/verdict.js";
import { neededToClamp } from "./clamping.js";
import { canBeCutBack, cutBack, isAtHand, type Mending, type Mends, ROOMY_COST } from "./mends.js";
import { offsetCuts } from "./offset-cuts.js";

/** A quick trial's few frequencies cannot prove a horn, so the whole band is solved for this many lists at most. */
const MOST_PROOFS = 3;

export interface Saving extends Mends {
  readonly verdict: Verdict;
}

/** `seen` are faults with the most harmful first. The `unseen` ones can be mended, and must be whatever the goals say. */
type Readings = Readonly<Record<"seen" | "unseen" | "all", readonly Reading[]>>;

/** The first one, two, four and so on, and then all. */
function prefixes<Item>(items: readonly Item[]): Item[][] {
  const lists: Item[][] = [];
  for (let count = 1; count < items.length; count *= 2) lists.push(items.slice(0, count));
  return [...lists, [...items]];
}

/** `fixes` come with the most harmful first. Each restores some readings, `needed` are restored in any case, and `along` adds what goes with them, or gives none if that cannot be done. */
async function fewestFixes(
  fixes: readonly (readonly Reading[])[],
  needed: readonly Reading[],
  mending: Mending,
  along: (chosen: readonly Reading[]) => Reading[],
): Promise<{ restored: Reading[]; verdict: Verdict } | undefined> {
  const lists = [[], ...(fixes.length > 0 ? prefixes(fixes) : [])];
  let proofs = 0;
  for (const [index, chosen] of lists.entries()) {
    const [restored, isLast] = [along([...chosen.flat(), ...needed]), index === lists.length - 1];
    if (restored.length === 0 || (!isLast && proofs === MOST_PROOFS - 1)) continue;
    const mends = restored.map(cutBack);
    const cost = await mending.costAfter(mends);
    if (cost === undefined || cost > (isLast ? 1 / ROOMY_COST : ROOMY_COST)) continue;
    proofs++;
    const verdict = await mending.verdictAfter(mends);
    if (verdict.rating !== "poor") return { restored, verdict };
  }
  return undefined;
}

async function byCutting(model: Model, { seen, unseen, all }: Readings, mending: Mending): Promise<Saving | undefined> {
  const isCut = (reading: Reading): boolean => canBeCutBack(reading, all);
  if (!unseen.every(isCut)) return undefined;
  const along = (chosen: readonly Reading[]): Reading[] => {
    const more = neededToClamp(model, all, chosen);
    return more.every(isCut) ? [...chosen, ...more] : [];
  };
  const back = seen.filter((reading) => isCut(reading) && along([...unseen, reading]).length > 0);
  const faults = seen.filter((reading) => !back.includes(reading));
  const fixes = back.map((reading) => [reading]);
  const found = await fewestFixes(fixes, unseen, mending, along);
  if (found) return { cuts: found.restored.map(cutBack), remake: [], verdict: found.verdict };
  const first = along([...back, ...unseen]);
  if (first.length < back.length + unseen.length) return undefined;
  const cuts = await offsetCuts({ faults, all }, first.map(cutBack), model.grooves, mending);
  if (!cuts) return undefined;
  const verdict = await mending.verdictAfter(cuts);
  return verdict.rating === "poor" ? undefined : { cuts, remake: [], verdict };
}

/** A mandrel can be made again for as long as nothing has been grown on it. */
function isSpare(reading: Reading, all: readonly Reading[]): boolean {
  return reading.item.isReplaceable || (reading.item.place === "mandrel" && isAtHand(reading, all));
}

/** By a cut of its own, or with its part. */
export function isMendable(reading: Reading, all: readonly Reading[]): boolean {
  return canBeCutBack(reading, all) || isSpare(reading, all);
}

async function byRemaking(
  model: Model,
  { seen, unseen, all }: Readings,
  mending: Mending,
): Promise<Saving | undefined> {
  const isCut = (reading: Reading): boolean => canBeCutBack(reading, all);
  const partsOf = (readings: readonly Reading[]): string[] => [
    ...new Set(readings.filter((reading) => !isCut(reading)).map(({ item }) => item.part)),
  ];
  const ofPart = (part: string): Reading[] => all.filter(({ item }) => item.part === part);
  const spoilt = partsOf(seen.filter((reading) => isSpare(reading, all)));
  if (spoilt.length + partsOf(unseen).length === 0) return undefined;
  const fixes = groupBy(
    seen.filter((reading) => isCut(reading) || spoilt.includes(reading.item.part)),
    (reading) => (isCut(reading) ? reading : reading.item.part),
  );
  // A new ring has its drawn thickness too, which may leave the stack in need of another.
  const along = (chosen: readonly Reading[]): Reading[] => {
    const whole = [...new Set([...chosen, ...partsOf(chosen).flatMap(ofPart)])];
    const more = neededToClamp(model, all, whole);
    return more.length > 0 ? along([...whole, ...more]) : whole;
  };
  const found = await fewestFixes(fixes, unseen, mending, along);
  if (!found) return undefined;
  const remake = partsOf(found.restored);
  const cuts = found.restored.filter(({ item }) => !remake.includes(item.part)).map(cutBack);
  return { cuts, remake, verdict: found.verdict };
}

export async function findSaving(model: Model, readings: Readings, mending: Mending): Promise<Saving | undefined> {
  return (await byCutting(model, readings, mending)) ?? byRemaking(model, readings, mending);
}
