// The tables that the terminal, the report and the studio all show.
import { brief } from "../base/numbers.js";
import { figureText, goalText, wantedText } from "../goals/wording.js";
import { UNIT_SYMBOLS } from "../inspection/wording.js";
import { leading, type Verdict } from "../verdict/verdict.js";
import type { Deviation, Inspection, MeasuredItem } from "./inspection-result.js";

const ITEM_HEADINGS = ["Item", "Part", "Ring", "Feature", "Nominal", "Limits", "Measured", "Error"];

function itemCells(own: MeasuredItem): string[] {
  const { item, part, ring, feature, nominal, lower, upper, measured, error, unit, inTolerance } = own;
  const size = (value: number): string => brief(value, 7);
  const [amount, symbol] = unit === "mm" ? [1000 * error, "µm"] : [error, UNIT_SYMBOLS[unit]];
  return [
    `${item}`,
    part,
    `${ring ?? ""}`,
    feature,
    `${size(nominal)} ${UNIT_SYMBOLS[unit]}`,
    `${size(lower)} to ${size(upper)}`,
    size(measured),
    `${error > 0 ? "+" : ""}${brief(amount, 4)} ${symbol}${inTolerance ? "" : " OUT"}`,
  ];
}

function effectText({ effect }: Deviation): string {
  if (!effect) return "not solved";
  const { goal, share } = effect;
  const [from, to] = [effect.without, effect.with].map((value) => figureText(goal, value));
  const amount = Math.abs(share) < 0.005 ? "under 1 %" : `${share > 0 ? "+" : ""}${(100 * share).toFixed(0)} %`;
  return `${amount}: ${goalText({ goal })} ${from === to ? `stays at ${to}` : `from ${from} to ${to}`}`;
}

export const EFFECT_KEY =
  "An effect is what that one size does, with the others as built and away from narrow resonances, as a share of what its goal allows; a negative one helps.";

export function deviationRows(deviations: readonly Deviation[]): string[][] {
  return [[...ITEM_HEADINGS, "Effect"], ...deviations.map((each) => [...itemCells(each), effectText(each)])];
}

export function readingRows(items: readonly MeasuredItem[]): string[][] {
  return [[...ITEM_HEADINGS, "Remark"], ...items.map((each) => [...itemCells(each), each.remark])];
}

export function goalRows({ verdict, designVerdict, reworkedVerdict }: Inspection): string[][] {
  const verdicts = [designVerdict, verdict, ...(reworkedVerdict ? [reworkedVerdict] : [])];
  return [
    ["Goal", "Limit", "As designed", "As built", ...(reworkedVerdict ? ["Mended"] : [])],
    ...leading(verdict.goals).map((shown) => {
      const cell = ({ goals }: Verdict): string => {
        const own = goals.find(({ goal, onlyGHz }) => goal === shown.goal && onlyGHz === shown.onlyGHz);
        return own ? `${figureText(own.goal, own.value)}${own.met ? "" : " MISSES"}` : "";
      };
      return [goalText(shown), wantedText(shown), ...verdicts.map(cell)];
    }),
  ];
}

export function coverageText({ measuredCount, itemCount }: Inspection): string {
  const rest = measuredCount < itemCount ? "; the rest follow from those, or are taken as nominal" : "";
  return `${measuredCount} of ${itemCount} items were measured${rest}.`;
}

export const AFTER_CUTS = "Then measure these parts again, and inspect once more.";
