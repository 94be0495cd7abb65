// The readings that a horn would give once it has been mended.
import { decimalSum, sum } from "../base/numbers.js";
import { type AsBuilt, asBuilt } from "../inspection/as-built.js";
import { isWithin } from "../inspection/doubts.js";
import { areTwins, type InspectionItem, inspectionPlan } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import type { Target } from "../inspection/targets.js";
import type { Model } from "../model/model.js";
import { type Mend, type Mends, toNominal } from "./mends.js";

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

/** What was measured on the assembly changes as its parts do. */
function reassembled(model: Model, before: readonly Reading[], after: readonly Reading[]): readonly Reading[] {
  if (!after.some(isOfAssembly)) return after;
  const ofParts = (own: readonly Reading[]): AsBuilt =>
    asBuilt(
      model,
      own.filter((reading) => !isOfAssembly(reading)),
    );
  const [was, is] = [ofParts(before), ofParts(after)];
  return after.map((reading) => {
    const [target] = reading.item.targets;
    if (!target || !isOfAssembly(reading)) return reading;
    const value = decimalSum(reading.value, decimalSum(is.errorMm(target), -was.errorMm(target)));
    return value === reading.value ? reading : readAs(reading, value);
  });
}

export function collarGap(readings: readonly Reading[]): Reading | undefined {
  return readings.find(({ item }) => item.gauge === "gap" && item.follows.length > 0);
}

/** A collar that has bottomed hides how far it would have gone, and leaves the rings loose. Only the parts can then tell. */
export function isBottomed(readings: readonly Reading[]): boolean {
  const gap = collarGap(readings);
  return gap !== undefined && gap.value <= 0;
}

/** Sizes that several parts make together follow those parts, unless they are in `settled`. One may follow another. */
function refitted(
  model: Model,
  before: readonly Reading[],
  after: readonly Reading[],
  settled: ReadonlySet<InspectionItem>,
): readonly Reading[] {
  if (after.every(({ item }) => item.follows.length === 0)) return after;
  const [was, is] = [asBuilt(model, before), asBuilt(model, after)];
  const errorIn = (readings: readonly Reading[], item: InspectionItem): number =>
    readings.find((each) => each.item === item)?.error ?? 0;
  const itemOf = (feature: string): InspectionItem =>
    inspectionPlan(model).items.find((item) => item.feature === feature) as InspectionItem;
  const errorAfter = (size: Target | string): number =>
    typeof size === "string" ? errorIn(after, itemOf(size)) + followed(itemOf(size)) : is.errorMm(size);
  const errorBefore = (size: Target | string): number =>
    typeof size === "string" ? errorIn(before, itemOf(size)) : was.errorMm(size);
  const total = ({ follows }: InspectionItem, errorOf: typeof errorAfter): number =>
    sum(follows.map(([size, sense]) => sense * errorOf(size)));
  const followed = (item: InspectionItem): number =>
    settled.has(item) ? 0 : decimalSum(total(item, errorAfter), -total(item, errorBefore));
  const isHidden = isBottomed(before);
  return after.map((reading) => {
    const { item, value } = reading;
    if (followed(item) === 0) return reading;
    const fromParts = decimalSum(item.nominal, total(item, errorAfter));
    return readAs(reading, isHidden && isOfAssembly(reading) ? fromParts : decimalSum(value, followed(item)));
  });
}

/** Any other reading of a size of the bore that was cut alone is dropped, since it would be measured again. */
export function afterMends(model: Model, readings: readonly Reading[], mends: readonly Mend[]): readonly Reading[] {
  const moves = mends.flatMap(({ facing }) => facing?.moves ?? []);
  const aims = new Map([...mends, ...moves].map(({ reading, aim }) => [reading.item, aim]));
  const alone = mends.filter(({ facing }) => !facing);
  const names = new Set(alone.flatMap(({ reading }) => reading.item.targets.map(({ name }) => name)));
  const settled = new Set(alone.map(({ reading }) => reading.item));
  const read = new Set(readings.map(({ item }) => item));
  const added = moves.map(({ reading }) => reading).filter(({ item }) => !read.has(item));
  const mended = [...readings, ...added].flatMap((reading) => {
    const { item } = reading;
    const twin = item.targets.length === 0 ? alone.find((each) => areTwins(each.reading.item, item)) : undefined;
    if (twin) settled.add(item);
    const aim = aims.get(item) ?? twin?.aim;
    if (aim !== undefined) return readAs(reading, aim);
    return item.targets.length > 0 && item.targets.every(({ name }) => names.has(name)) ? [] : reading;
  });
  return refitted(model, readings, reassembled(model, readings, mended), settled);
}

/** The cuts are made in turn. A new part is made to suit whatever they leave. */
export function afterAll(model: Model, readings: readonly Reading[], { cuts, remake }: Mends): readonly Reading[] {
  const remade = (own: readonly Reading[]): readonly Reading[] =>
    remake.length > 0
      ? afterMends(model, own, own.filter(({ item }) => remake.includes(item.part)).map(toNominal))
      : own;
  return remade(cuts.reduce((before, cut) => afterMends(model, before, [cut]), remade(readings)));
}
