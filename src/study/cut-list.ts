// The cuts, part by part, in the order in which they are made, each with all that it changes.
import { groupBy } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import { asBuilt } from "../inspection/as-built.js";
import { areTwins, type InspectionItem, inspectionPlan } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import type { Model } from "../model/model.js";
import { afterAll } from "./after-mends.js";
import { cutText } from "./cut-text.js";
import { type Cut, measuredItem } from "./inspection-result.js";
import type { Mend, Mends } from "./mends.js";

/** Two sheets may give one size of the bore, with other limits. */
function isSameSize(one: InspectionItem, other: InspectionItem): boolean {
  const isOfBore = one.targets.length > 0 && JSON.stringify(one.targets) === JSON.stringify(other.targets);
  return isOfBore || areTwins(one, other);
}

/** Each size once. A part's ends come before its other sizes, and what suits the stack after all else. */
function inOrder(cuts: readonly Mend[]): Mend[] {
  const alone = cuts
    .filter(({ facing }) => !facing)
    .sort((a, b) => a.reading.item.item - b.reading.item.item)
    .filter(
      (cut, index, all) => !all.slice(0, index).some(({ reading }) => isSameSize(reading.item, cut.reading.item)),
    );
  const suits = ({ reading }: Mend): boolean => reading.item.follows.length > 0;
  const first = [...cuts.filter(({ facing }) => facing), ...alone.filter((cut) => !suits(cut))];
  return [...groupBy(first, ({ reading }) => reading.item.part).flat(), ...alone.filter(suits)];
}

/** What each item would read. One that was dropped reads what the others make of it. */
function valuesOf(model: Model, items: readonly InspectionItem[], readings: readonly Reading[]): number[] {
  const [built, values] = [asBuilt(model, readings), new Map(readings.map(({ item, value }) => [item, value]))];
  return items.map(
    (item) => values.get(item) ?? decimalSum(item.nominal, item.targets[0] ? built.errorMm(item.targets[0]) : 0),
  );
}

export function cutsOf({ cuts, remake }: Mends, readings: readonly Reading[], model: Model): Cut[] {
  const isJoined = readings.some(({ item }) => item.place === "assembled");
  const job = { design: model.design, items: inspectionPlan(model).items, isJoined };
  const measured = readings.map(({ item }) => item);
  let now = afterAll(model, readings, { cuts: [], remake });
  let after = valuesOf(model, measured, now);
  return inOrder(cuts).map((cut) => {
    const before = after;
    now = afterAll(model, now, { cuts: [cut], remake });
    after = valuesOf(model, measured, now);
    const moves = measured.flatMap((item, index) =>
      item === cut.reading.item || after[index] === before[index] ? [] : { item: item.item, to: Number(after[index]) },
    );
    return { ...measuredItem(cut.reading), cutTo: cut.aim, moves, text: cutText(cut, job) };
  });
}
