// The disposition and its reasons, in a few sentences.

import { listSome, listWords } from "../base/text.js";
import { goalText } from "../goals/wording.js";
import type { InspectionItem } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import { itemWords } from "../inspection/wording.js";
import { leading, type Verdict } from "../verdict/verdict.js";
import { ENOUGH_MEASURED } from "./inspection-findings.js";
import type { Disposition, Inspection } from "./inspection-result.js";

export interface Grounds {
  readonly faults: readonly Reading[];
  readonly unseen: readonly Reading[];
  /** Unseen faults that neither a cut nor a new part mends. */
  readonly lasting: readonly Reading[];
  readonly built: Verdict;
  readonly design: Verdict;
  /** What mends it, as it is listed. */
  readonly saving?: Pick<Inspection, "rework" | "remake">;
  /** Of the sizes that the solver sees. */
  readonly measuredShare: number;
  /** It was made to suit rings that the saving may change, and no cut is listed for it. */
  readonly suited?: InspectionItem;
}

const HEADLINES: Readonly<Record<Disposition, string>> = {
  "use-as-is": "USE AS IS",
  rework: "REWORK",
  reject: "REJECT",
};
const MOST_NAMED = 3;

function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function missedText({ goals }: Verdict): string {
  return listWords(
    leading(goals).flatMap((each) => (each.met ? [] : goalText(each))),
    "and",
  );
}

function namesOf(readings: readonly Reading[]): string {
  return listSome(
    readings.map(({ item }) => itemWords(item)),
    MOST_NAMED,
  );
}

function remedyText({ faults, lasting, built, saving }: Grounds): string | false {
  const isPoor = built.rating === "poor";
  if (!saving) return isPoor && faults.length > 0 && "No cuts were found that meet its goals.";
  const { remake, rework: cuts } = saving;
  const mends = [
    remake.length > 0 &&
      `${remake.length > MOST_NAMED ? countOf(remake.length, "part") : listWords(remake, "and")} made anew`,
    cuts.length > 0 && countOf(cuts.length, "cut"),
  ];
  const gain = isPoor
    ? "it meets its goals"
    : lasting.length > 0
      ? "some of that is mended"
      : "it also meets the drawing there";
  return `With ${listWords(
    mends.filter((words) => words !== false),
    "and",
  )}, ${gain}.`;
}

export function dispositionText(disposition: Disposition | null, grounds: Grounds): string {
  if (!disposition) return "NOT JUDGED: no size that the solver sees was measured, so it solved only the design.";
  const { faults, unseen, lasting, built, design, measuredShare } = grounds;
  const remake = grounds.saving?.remake ?? [];
  const isPoor = built.rating === "poor";
  const outOf =
    faults.length === 0
      ? "every measured size is within tolerance"
      : `${countOf(faults.length, "size")} ${faults.length > 1 ? "are" : "is"} out of tolerance`;
  const meets = built.rating === "good" ? "meets its goals" : "meets its goals at the frequencies that were solved";
  return [
    `${HEADLINES[disposition]}: ${outOf}, ${isPoor === faults.length > 0 ? "and" : "but"} the horn as solved ${isPoor ? `misses its goal for ${missedText(built)}` : meets}.`,
    unseen.length > 0 &&
      `The solver does not see all that ${namesOf(unseen)} can do, so the drawing's limits decide there.`,
    remedyText(grounds),
    remake.length > MOST_NAMED && `Those parts are ${listWords(remake, "and")}.`,
    grounds.suited && `The rings' length may change, so suit ${itemWords(grounds.suited)} to it afterwards.`,
    lasting.length > 0 &&
      `No cut mends ${lasting.length === unseen.length && !grounds.saving ? "that" : namesOf(lasting)}, which only the engineer can concede.`,
    lasting.some(({ item }) => item.place === "assembled" && (item.gauge === "length" || item.follows.length > 0)) &&
      "A length or a gap that the measured parts do not account for may lie in a joint, or in a part that was not measured: first take the horn apart, clean it and measure each part.",
    isPoor &&
      design.rating === "poor" &&
      `The design itself misses its goal for ${missedText(design)}, so ease that goal or change the design.`,
    measuredShare < ENOUGH_MEASURED && "Most of the bore was not measured, and this holds only if it is as drawn.",
  ]
    .filter(Boolean)
    .join(" ");
}
