// The least that saves a horn: sizes cut back to nominal, and failing that, some of its parts made anew.
import { groupBy } from "../base/lists.js";
import { brief } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import type { InspectionItem } from "../inspection/plan.js";
import type { Reading } from "../inspection/read-measured.js";
import { itemWords, sizeText } from "../inspection/wording.js";
import type { Verdict } from "../verdict/verdict.js";
import { type Cut, measuredItem } from "./inspection-result.js";

/** A cut is not exact either, so a short list of cuts must leave this much of each allowance unused. */
const SHORT_LIST_COST = 0.9;
/** A quick trial's few frequencies cannot prove a horn, so the whole band is solved for this many lists at most. */
const MOST_PROOFS = 3;

export interface Saving {
  readonly cuts: readonly Reading[];
  readonly remake: readonly string[];
  readonly verdict: Verdict;
}

interface Mended {
  costAfter(restored: readonly Reading[]): Promise<number | undefined>;
  verdictAfter(restored: readonly Reading[]): Promise<Verdict>;
}

/** A mandrel is gone once anything of the horn that was grown on it has been measured. */
function canCut({ item, error }: Reading, all: readonly Reading[]): boolean {
  const isGone = item.place === "mandrel" && all.some((other) => ["formed", "assembled"].includes(other.item.place));
  return !isGone && item.cutting === -Math.sign(error);
}

function stageText({ place, gauge }: InspectionItem, isJoined: boolean): string {
  if (place === "mandrel") return ", before the horn is grown on it";
  if (place === "halves" && gauge !== "length") return ", in both halves";
  const apart = isJoined ? "with the horn taken apart" : "before the parts are joined";
  const end = gauge === "length" && place !== "loose" ? ", off the end away from face A" : "";
  return ["loose", "section"].includes(place) ? `${end}, ${apart}` : end;
}

export function cutOf(reading: Reading, all: readonly Reading[], { fabrication }: Design): Cut {
  const { item, value, error } = reading;
  const stage = stageText(
    item,
    all.some((other) => other.item.place === "assembled"),
  );
  const plating = fabrication.plating && item.place !== "mandrel" ? "; then plate it again" : "";
  const [from, to] = [sizeText(item, value), sizeText(item, item.nominal)];
  const by = item.unit === "mm" ? `${brief(1000 * Math.abs(error), 3)} µm` : sizeText(item, Math.abs(error));
  const aim =
    item.nominal === 0 ? `to ${sizeText(item, item.upper)} or less` : `to ${to}, ${by} ${error < 0 ? "more" : "less"}`;
  return { ...measuredItem(reading), text: `${itemWords(item)}: from ${from} ${aim}${stage}${plating}` };
}

/** The first one, two, four and so on, and then all. */
function prefixes<Item>(items: readonly Item[]): Item[][] {
  const lists: Item[][] = [];
  for (let count = 1; count < items.length; count *= 2) lists.push(items.slice(0, count));
  return [...lists, [...items]];
}

/** `fixes` come with the most harmful first. Each restores some readings, and `needed` are restored in any case. */
async function fewestFixes(
  fixes: readonly (readonly Reading[])[],
  needed: readonly Reading[],
  solving: Mended,
): Promise<{ chosen: (readonly Reading[])[]; verdict: Verdict } | undefined> {
  const lists = [[], ...(fixes.length > 0 ? prefixes(fixes) : [])];
  let proofs = 0;
  for (const [index, chosen] of lists.entries()) {
    const [restored, isLast] = [[...needed, ...chosen.flat()], index === lists.length - 1];
    if (restored.length === 0 || (!isLast && proofs === MOST_PROOFS - 1)) continue;
    const cost = await solving.costAfter(restored);
    if (cost === undefined || cost > (isLast ? 1 / SHORT_LIST_COST : SHORT_LIST_COST)) continue;
    proofs++;
    const verdict = await solving.verdictAfter(restored);
    if (verdict.rating !== "poor") return { chosen, verdict };
  }
  return undefined;
}

/** `seen` are faults with the most harmful first. The `unseen` ones must be mended whatever the goals say. */
export async function findSaving(
  { seen, unseen, all }: Readonly<Record<"seen" | "unseen" | "all", readonly Reading[]>>,
  solving: Mended,
): Promise<Saving | undefined> {
  const isCut = (reading: Reading): boolean => canCut(reading, all);
  if (unseen.every(isCut)) {
    const cuts = seen.filter(isCut).map((reading) => [reading]);
    const found = await fewestFixes(cuts, unseen, solving);
    if (found) return { cuts: [...found.chosen.flat(), ...unseen], remake: [], verdict: found.verdict };
  }

  const partsOf = (readings: readonly Reading[]): string[] => [
    ...new Set(readings.filter((reading) => !isCut(reading)).map(({ item }) => item.part)),
  ];
  const isSpare = (part: string): boolean => all.some(({ item }) => item.part === part && item.isReplaceable);
  const ofPart = (part: string): Reading[] => all.filter(({ item }) => item.part === part);
  if (!partsOf(unseen).every(isSpare)) return undefined;
  const spoilt = partsOf(seen).filter(isSpare);
  if (spoilt.length + partsOf(unseen).length === 0) return undefined;
  const fixes = groupBy(
    seen.filter((reading) => isCut(reading) || spoilt.includes(reading.item.part)),
    (reading) => (isCut(reading) ? reading : reading.item.part),
  );
  const withParts = (restored: readonly Reading[]): Reading[] => [
    ...new Set([...restored, ...partsOf(restored).flatMap(ofPart)]),
  ];
  const found = await fewestFixes(fixes, unseen, {
    costAfter: (restored) => solving.costAfter(withParts(restored)),
    verdictAfter: (restored) => solving.verdictAfter(withParts(restored)),
  });
  if (!found) return undefined;
  const mended = [...found.chosen.flat(), ...unseen];
  const remake = partsOf(mended);
  return { cuts: mended.filter(({ item }) => !remake.includes(item.part)), remake, verdict: found.verdict };
}
