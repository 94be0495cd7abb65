// The cuts, part by part, in the order in which they are made, and each of them once.
import { groupBy } from "../base/lists.js";
import { type InspectionItem, inspectionPlan } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import type { Model } from "../model/model.js";
import { cutText } from "./cut-text.js";
import { type Cut, measuredItem } from "./inspection-result.js";
import type { Mend } from "./mends.js";

/** The assembly's sheet repeats some of a part's sizes, and two sheets may give one size other limits. */
function isSameSize(one: InspectionItem, other: InspectionItem): boolean {
  if (one.nominal !== other.nominal) return false;
  if (one.targets.length > 0) return JSON.stringify(one.targets) === JSON.stringify(other.targets);
  return one.feature === other.feature && (one.place === "assembled") !== (other.place === "assembled");
}

export function cutsOf(mends: readonly Mend[], readings: readonly Reading[], model: Model): Cut[] {
  const { items } = inspectionPlan(model);
  const isJoined = readings.some(({ item }) => item.place === "assembled");
  const alone = mends.filter(({ facing }) => !facing).sort((a, b) => a.reading.item.item - b.reading.item.item);
  const twinsOf = (mend: Mend): Mend[] =>
    alone.includes(mend) ? alone.filter(({ reading }) => isSameSize(reading.item, mend.reading.item)) : [];
  const isRepeat = (mend: Mend): boolean =>
    twinsOf(mend).some(({ reading }) => reading.item.item < mend.reading.item.item);
  const ordered = [...mends.filter(({ facing }) => facing), ...alone.filter((mend) => !isRepeat(mend))];
  return groupBy(ordered, ({ reading }) => reading.item.part)
    .flat()
    .map((mend) => ({
      ...measuredItem(mend.reading),
      cutTo: mend.aim,
      moves: (mend.facing?.moves ?? twinsOf(mend).filter((twin) => twin !== mend))
        .filter(({ reading }) => readings.some(({ item }) => item === reading.item))
        .map(({ reading, aim }) => ({ item: reading.item.item, to: aim })),
      text: cutText(mend, { design: model.design, items, isJoined }),
    }));
}
