// Cuts across a part's ends. Each moves every size that is measured from that end, so they are made before any other.
import { at, groupBy } from "../base/lists.js";
import { decimalSum, largest } from "../base/numbers.js";
import { type InspectionItem, inspectionPlan } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import { INPUT_FACE } from "../inspection/targets.js";
import type { Model } from "../model/model.js";
import type { End } from "../route/characteristic.js";
import { afterMends, isAtHand, type Mend, unmeasured } from "./mends.js";

/** Whether facing that end of the item's own part raises it or lowers it; 0 if neither. */
export function senseOf({ byFacing, targets, gauge }: InspectionItem, end: End): number {
  const isPlane = targets[0]?.from !== undefined && gauge !== "stock";
  return byFacing?.[end] ?? (isPlane && (end === "near" || gauge === "length") ? -1 : 0);
}

/** The horn's input face is face A of the assembly, and of the part that it begins with. */
function partFaced(items: readonly InspectionItem[], { part, place }: InspectionItem): string {
  const first = items.find((item) => item.place !== "assembled" && item.targets[0]?.from === INPUT_FACE);
  return place === "assembled" && first ? first.part : part;
}

/** The sizes that move when the part of `own` is faced at that end, each with its sense. */
export function movedBy(items: readonly InspectionItem[], own: InspectionItem, end: End): Map<InspectionItem, number> {
  const part = partFaced(items, own);
  const isInput = end === "near" && items.some((item) => item.part === part && item.targets[0]?.from === INPUT_FACE);
  const senseIn = (item: InspectionItem): number => {
    if (item.targets[0]?.name === INPUT_FACE) return Number(isInput);
    return item.part === part ? senseOf(item, end) : 0;
  };
  return new Map(items.map((item) => [item, senseIn(item)] as const).filter(([, sense]) => sense !== 0));
}

function isLength({ item }: Reading): boolean {
  return item.gauge === "length" && item.place !== "assembled" && senseOf(item, "far") !== 0;
}

function isTooLong(reading: Reading): boolean {
  return isLength(reading) && reading.error > 0 && !reading.inTolerance;
}

/** A ring has too little thickness to spare, and a half's parting face would take its bore with it. */
function isBowed(reading: Reading, all: readonly Reading[]): boolean {
  const { feature, place } = reading.item;
  return feature === "flatness" && place !== "loose" && !reading.inTolerance && isAtHand(reading, all);
}

function moved(reading: Reading, byMm: number): Mend {
  return { reading, aim: decimalSum(reading.value, byMm) };
}

/** Spare metal on face A shows in the part's length, and in most of what else is measured from there. */
function stockOnA(length: Reading, senses: ReadonlyMap<InspectionItem, number>, all: readonly Reading[]): number {
  const others = all.filter((reading) => reading !== length && senses.has(reading.item));
  const shownMm = ({ item, error }: Reading): number => -Number(senses.get(item)) * error;
  const middle = others.toSorted((a, b) => shownMm(a) - shownMm(b))[Math.floor(others.length / 2)];
  return middle && !middle.inTolerance ? Math.max(0, Math.min(shownMm(middle), length.error)) : 0;
}

/** `ofPart` are one part's length, if that is too great, and any readings of face A's flatness. */
function nearFacing(items: readonly InspectionItem[], ofPart: readonly Reading[], all: readonly Reading[]): Mend[] {
  const senses = movedBy(items, at(ofPart, 0).item, "near");
  const [length, bows] = [ofPart.find(isLength), ofPart.filter((reading) => !isLength(reading))];
  const stockMm = length ? stockOnA(length, senses, all) : 0;
  // Until its hollows are reached, a face loses as much as it was out of flat.
  const amountMm = largest([stockMm, ...bows.map(({ value }) => value)]);
  if (amountMm === 0) return [];
  const changes = [
    ...bows.map((reading) => ({ reading, aim: 0 })),
    ...[...senses].flatMap(([item, sense]) => {
      const reading = all.find((each) => each.item === item);
      if (reading) return moved(reading, sense * amountMm);
      // A size that was not measured had the stock too.
      return amountMm > stockMm ? moved(unmeasured(item), sense * decimalSum(amountMm, -stockMm)) : [];
    }),
  ];
  const named = amountMm === stockMm ? length : bows.find(({ value }) => value === amountMm);
  const moves = changes.filter(({ reading }) => reading !== named);
  return changes.flatMap((own) => (own.reading === named ? { ...own, facing: { end: "near", amountMm, moves } } : []));
}

function farFacing(items: readonly InspectionItem[], length: Reading, all: readonly Reading[]): Mend {
  const senses = movedBy(items, length.item, "far");
  const moves = all
    .filter((reading) => reading !== length && senses.has(reading.item))
    .map((reading) => moved(reading, Number(senses.get(reading.item)) * length.error));
  return { reading: length, aim: length.item.nominal, facing: { end: "far", amountMm: length.error, moves } };
}

export interface Faced {
  readonly facings: readonly Mend[];
  /** As they would be afterwards. */
  readonly readings: readonly Reading[];
}

/** The ways worth trying: only the faces that are not flat, and those together with every part's spare length. */
export function waysToFace(model: Model, readings: readonly Reading[]): Faced[] {
  const { items } = inspectionPlan(model);
  const nearEnds = (chosen: readonly Reading[]): Faced => {
    const ofParts = groupBy(chosen, ({ item }) => partFaced(items, item));
    const facings = ofParts.flatMap((own) => nearFacing(items, own, readings));
    return { facings, readings: afterMends(model, readings, facings) };
  };
  const [bowed, long] = [readings.filter((reading) => isBowed(reading, readings)), readings.filter(isTooLong)];
  const near = nearEnds([...bowed, ...long]);
  const far = near.readings
    .filter((reading) => isTooLong(reading) && reading.item.cutting === undefined)
    .map((length) => farFacing(items, length, near.readings));
  const ways = [
    nearEnds(bowed),
    ...(long.length > 0
      ? [{ facings: [...near.facings, ...far], readings: afterMends(model, near.readings, far) }]
      : []),
  ];
  return ways.filter(({ facings }) => facings.length > 0);
}
