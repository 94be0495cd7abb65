// What an inspector's entry says.
import { tidy } from "../base/numbers.js";
import { toMm, toNumber } from "../record/quantities.js";
import { type Cause, spoiltBy } from "../table/cells.js";
import { unitNamed, withMicro } from "../table/vocabulary.js";
import { isLikeSize } from "./doubts.js";
import type { InspectionItem } from "./plan.js";

/** A gauge's pass, or a mark for "not measured". Neither is a value. */
const NO_VALUE =
  /^([-–—/?.\s]*|ok(ay)?|pass(ed)?|go|good|acc(ept(ed)?)?|conforms?|i\.? ?o\.?|[✓✔√]|n[./ ]?a\.?|n[./ ]?m\.?|not (measured|applicable|checked)|tbd|none|skip(ped)?)$/i;
const AMOUNT = String.raw`[-+−]?(?:\d{1,3}(?:[ '’]\d{3}(?!\d))+|\d)?[\d.,]*\d\.?(?:e[-+]?\d+)?`;
const BETWEEN = String.raw`\s*(?:[/–…]|\.\.+|-|to)\s*`;
/** An amount, or the least and the most, or several with slashes; a gauge's uncertainty; and then a unit or a remark. */
const ENTRY = new RegExp(
  String.raw`^([Ø⌀∅ø<≤~≈]|dia\.?|ra?)?\s*(${AMOUNT})(?:((?:\s*/\s*${AMOUNT}){2,9})|${BETWEEN}(${AMOUNT}))?(?:\s*±\s*${AMOUNT})?\s*(.*)$`,
  "is",
);

/** As the record spells it; µin is for roughness and plating. */
export function measuringUnit(word: string): string | undefined {
  const bare = withMicro(word)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s()[\].]/g, "");
  if (/^(["”]|′′|'')$/.test(bare)) return "in";
  if (/^([uμ]in(ch)?|microinch(es)?)$/.test(bare)) return "uin";
  if (/^(°|deg(rees?)?)$/.test(bare)) return "deg";
  const unit = unitNamed(bare);
  return unit === "lambda" ? undefined : unit;
}

function mmPer(unit: string): number {
  return unit === "uin" ? toMm("1e-6 in", 1) : toMm(`1 ${unit}`, 1);
}

/** How many of the item's own unit one of these is. NaN if they do not measure the same thing. */
export function unitFactor(unit: string, { unit: own }: Pick<InspectionItem, "unit">): number {
  return unit === own ? 1 : mmPer(unit) / mmPer(own);
}

/** The last mark is the decimal one. 1,234 could also be a thousand times that, which only the nominal size can tell. */
function amountOf(text: string, expected: number): number {
  const compact = text.replace(/[ '’]/g, "").replace(/\.$/, "");
  const isGrouped = /^[-+]?[1-9]\d{0,2}([.,]\d{3})+$/.test(compact);
  if (isGrouped && expected >= 500) return toNumber(compact.replace(/[.,]/g, ""));
  const whole = /^[-+]?[1-9]\d{0,2}([.,])\d{3}(?!\1)[.,]\d+$/.test(compact) ? compact.replace(/[.,]/, "") : compact;
  return toNumber(whole.replace(",", "."));
}

export interface Entry {
  /** In the item's unit. */
  readonly value: number;
  readonly typedUnit?: string;
  readonly remark: string;
}

/** Undefined for a cell with no value. Of several, the one furthest from nominal counts. */
export function readEntry(cell: string, item: InspectionItem, rowUnit: string): Entry | Cause | undefined {
  const text = cell
    .slice(0, 300)
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/\s+/g, " ")
    .trim();
  if (NO_VALUE.test(text)) return undefined;
  const spoilt = spoiltBy(text);
  if (spoilt) return spoilt;
  const [, sign = "", first, several = "", second, rest = ""] = ENTRY.exec(text) ?? [];
  const [, word = "", afterWord = ""] = /^([("[]?[^\s(,;*]*)(.*)$/s.exec(rest) ?? [];
  const typedUnit = measuringUnit(word);
  const [unit, remark] = [typedUnit ?? rowUnit, (typedUnit ? afterWord : rest).trim()];
  const factor = unitFactor(unit, item);
  const amountsOf = (texts: readonly (string | undefined)[]): number[] =>
    texts.flatMap((amount) => (amount?.trim() ? amountOf(amount.trim(), item.nominal / factor) : []));
  const values = amountsOf([first, second, ...several.split("/")]);
  // More figures straight after the value, or another such size, would be lost in a remark.
  const hasSecondSize = amountsOf(remark.match(/\d*[.,]\d+(?![\d.,]* ?[°%])/g) ?? []).some(
    (amount) => isLikeSize(item, amount * factor) && !values.includes(amount),
  );
  if (
    values.length === 0 ||
    values.some(Number.isNaN) ||
    hasSecondSize ||
    (/[<≤]/.test(sign) && item.lower > 0) ||
    /^[-+±/×x*,;&=→>]*\s*\d|^\p{L}{1,2}$/u.test(remark.replace(/^ok$/i, ""))
  )
    return {
      message: "this is not one measured value",
      remedy: "enter the number alone, with remarks in another column; or leave the cell empty",
    };
  if (Number.isNaN(factor))
    return { message: `this item is in ${item.unit}, which ${unit} does not measure`, remedy: "mend the unit" };
  const [value = 0] = values
    .map((amount) => (factor === 1 ? amount : tidy(amount * factor)))
    .sort((a, b) => Math.abs(b - item.nominal) - Math.abs(a - item.nominal));
  return { value, typedUnit, remark };
}
