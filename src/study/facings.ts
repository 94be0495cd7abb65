// Cuts across a part's ends. Each moves every size that is measured from that end, so they are made before any other.
import { at, groupBy } from "../base/lists.js";
import { decimalSum, largest } from "../base/numbers.js";
import { NOISE } from "../inspection/doubts.js";
import { areTwins, type InspectionItem, inspectionPlan } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import { INPUT_FACE } from "../inspection/targets.js";
import type { Model } from "../model/model.js";
import type { End } from "../route/characteristic.js";
import { afterMends, unmeasured } from "./after-mends.js";
import { isAtHand, type Mend } from "./mends.js";

/** Whether facing that end of the item's own part raises it or lowers it; 0 if neither. */
export function senseOf({ byFacing, targets, gauge }: InspectionItem, end: End): number {
  const isPlane = targets[0]?.from !== undefined && gauge !== "stock";
  return byFacing?.[end] ?? (isPlane && (end === "near" || gauge === "length") ? -1 : 0);
}

/** The horn's input face is face A of the assembly, of the part that it begins with, and of any insert in that. */
function partsFaced(items: readonly InspectionItem[], { part, place }: InspectionItem): string[] {
  const first = items.filter((item) => item.place !== "assembled" && item.targets[0]?.from === INPUT_FACE);
  const parts = [...new Set(first.map((item) => item.part))];
  return place === "assembled" || parts.includes(part) ? parts : [part];
}

/** The sizes that move when the part of `own` is faced at that end, each with its sense. */
export function movedBy(items: readonly InspectionItem[], own: InspectionItem, end: End): Map<InspectionItem, number> {
  const parts = partsFaced(items, own);
  const ofParts = items.filter((item) => parts.includes(item.part) && senseOf(item, end) !== 0);
  const isInput = end === "near" && ofParts.some(({ targets }) => targets[0]?.from === INPUT_FACE);
  const senseIn = (item: InspectionItem): number => {
    if (item.targets[0]?.name === INPUT_FACE) return Number(isInput);
    return ofParts.some((each) => each === item || areTwins(each, item)) ? senseOf(item, end) : 0;
  };
  return new Map(items.map((item) => [item, senseIn(item)] as const).filter(([, sense]) => sense !== 0));
}

function isLength({ item }: Reading): boolean {
  return item.gauge === "length" && item.place !== "assembled" && senseOf(item, "far") !== 0;
}

function isTooLong(reading: Reading): boolean {
  return isLength(reading) && reading.error > 0 && !reading.inTolerance;
}

/** A ring has too little thickness to spare. A half's parting face is no end, and would take its bore with it. */
function isUntrue(reading: Reading, end: End, all: readonly Reading[]): boolean {
  const { face, place } = reading.item;
  return face === end && place !== "loose" && !reading.inTolerance && isAtHand(reading, all);
}

/** A spigot a little long, or a socket a little shallow. No cut of its own mends it, but a skim off the face that bears does. */
function needsSkim({ item, error, inTolerance }: Reading, end: End): boolean {
  const isFit = item.targets.length === 0 && item.place === "section";
  return isFit && !inTolerance && senseOf(item, end) * error < 0 && Math.abs(error) <= item.upper - item.lower + NOISE;
}

function moved(reading: Reading, byMm: number): Mend {
  return { reading, aim: decimalSum(reading.value, byMm) };
}

/** Spare metal on an end shows in the part's length, and in most of what else is measured from there. */
function stockShown(length: Reading, senses: ReadonlyMap<InspectionItem, number>, all: readonly Reading[]): number {
  const others = all.filter((reading) => reading !== length && senses.has(reading.item));
  const shownMm = ({ item, error }: Reading): number => -Number(senses.get(item)) * error;
  const middle = others.toSorted((a, b) => shownMm(a) - shownMm(b))[Math.floor(others.length / 2)];
  return middle && !middle.inTolerance ? Math.max(0, Math.min(shownMm(middle), length.error)) : 0;
}

/**
 * What face A has not taken comes off the far end, unless many sizes from there, such as the chokes', show less.
 * A feed block has no size from face A but its length, so there its spigot tells.
 */
function stockOn(end: End, length: Reading, items: readonly InspectionItem[], all: readonly Reading[]): number {
  const [near, far] = [movedBy(items, length.item, "near"), movedBy(items, length.item, "far")];
  const farMm = stockShown(length, far, all);
  if (end === "far") return far.size > 2 && farMm > 0 ? farMm : length.error;
  const isToldByFarEnd = near.size === 1 && all.some((each) => each !== length && far.has(each.item));
  return isToldByFarEnd ? decimalSum(length.error, -farMm) : stockShown(length, near, all);
}

/** `ofPart` are one part's length, if that is too great, and any readings that ask for a cut across this end. */
function facingOf(
  items: readonly InspectionItem[],
  end: End,
  ofPart: readonly Reading[],
  all: readonly Reading[],
): Mend[] {
  const senses = movedBy(items, at(ofPart, 0).item, end);
  const [length, others] = [ofPart.find(isLength), ofPart.filter((reading) => !isLength(reading))];
  const stockMm = length ? stockOn(end, length, items, all) : 0;
  // Until its hollows are reached, a face loses as much as it was out of true.
  const amountMm = largest([stockMm, ...others.map(({ error }) => Math.abs(error))]);
  if (amountMm === 0) return [];
  const changes = [
    ...others.filter(({ item }) => item.face).map((reading) => ({ reading, aim: 0 })),
    ...[...senses].flatMap(([item, sense]) => {
      const reading = all.find((each) => each.item === item);
      if (reading) return moved(reading, sense * amountMm);
      // A size that was not measured had the stock too.
      return amountMm > stockMm ? moved(unmeasured(item), sense * decimalSum(amountMm, -stockMm)) : [];
    }),
  ];
  const named = amountMm === stockMm ? length : others.find(({ error }) => Math.abs(error) === amountMm);
  const moves = changes.filter(({ reading }) => reading !== named);
  return changes.flatMap((own) => (own.reading === named ? { ...own, facing: { end, amountMm, moves } } : []));
}

export interface Faced {
  readonly facings: readonly Mend[];
  /** As they would be afterwards. */
  readonly readings: readonly Reading[];
}

/** The ways worth trying: only the faces that need a cut, and those together with every part's spare length. */
export function waysToFace(model: Model, readings: readonly Reading[]): Faced[] {
  const { items } = inspectionPlan(model);
  const faced = (before: Faced, end: End, takesStock: boolean): Faced => {
    const all = before.readings;
    // A ring's far face is cut alone, like any other size.
    const hasStock = (each: Reading): boolean =>
      takesStock && isTooLong(each) && (end === "near" || !each.item.cutting);
    const chosen = all.filter((each) => isUntrue(each, end, all) || needsSkim(each, end) || hasStock(each));
    const facings = groupBy(chosen, ({ item }) => partsFaced(items, item)[0]).flatMap((own) =>
      facingOf(items, end, own, all),
    );
    return { facings: [...before.facings, ...facings], readings: afterMends(model, all, facings) };
  };
  return (readings.some(isTooLong) ? [false, true] : [false])
    .map((takesStock) => faced(faced({ facings: [], readings }, "near", takesStock), "far", takesStock))
    .filter(({ facings }) => facings.length > 0);
}
