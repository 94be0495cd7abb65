// One `--over`: a field, and the values that it takes.
import { refuse, refusingWith } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { at, range } from "../base/lists.js";
import { powerOfTenBelow, roundTo, tidy } from "../base/numbers.js";
import { excerpt } from "../base/text.js";
import { toGHz, toMm, toNumber } from "../record/quantities.js";
import { pathText } from "../record/source.js";
import { type Field, fieldAt } from "../schema/field-at.js";

export const OVER = "--over";

export interface SweptField {
  readonly path: string;
  /** A plain number, or else as it would be typed. */
  readonly values: readonly (number | string)[];
  /** Where every value is a number in one unit, which is empty for plain numbers. */
  readonly scale?: { readonly amounts: readonly number[]; readonly unit: string };
}

interface Quantity {
  readonly amount: number;
  readonly unit: string;
}

export function refuseRowCount(count: number): void {
  if (count > LIMITS.sweepRows)
    refuse("too-many-rows", `${count} horns are past the limit of ${LIMITS.sweepRows} in a sweep`, "ask for fewer");
}

function quantityOf(word: string): Quantity {
  if (/lambda|λ/i.test(word)) return { amount: tidy(toMm(word, 1)), unit: "lambda" };
  const unit = /[a-zµμ%]*$/i.exec(word.slice(-9))?.[0] ?? "";
  return { amount: toNumber(word.slice(0, word.length - unit.length)), unit };
}

/** In `0.2:0.3lambda` and `0.2,0.3lambda` the unit belongs to all. Undefined unless all are numbers that one unit can hold. */
function inOneUnit(words: readonly string[]): SweptField["scale"] {
  const quantities = words.map(quantityOf);
  const { unit } = at(quantities, -1);
  const isShared =
    quantities.every((each) => each.unit.toLowerCase() === unit.toLowerCase()) ||
    quantities.slice(0, -1).every((each) => each.unit === "");
  const readings = [
    ...(isShared ? [{ unit, amounts: quantities.map(({ amount }) => amount) }] : []),
    { unit: "mm", amounts: words.map((word) => toMm(word, Number.NaN)) },
    { unit: "GHz", amounts: words.map((word) => toGHz(word)) },
  ];
  return readings.find(({ amounts }) => amounts.every(Number.isFinite));
}

function evenSteps(text: string, { holds }: Field): NonNullable<SweptField["scale"]> {
  const fault: (message: string, remedy?: string) => never = (
    message,
    remedy = "give START:STOP:COUNT, such as 0.6:0.8:5 or 0.2lambda:0.3lambda:5, or a comma list",
  ) => refuse("invalid-option", `${OVER} "${excerpt(text)}": ${message}`, remedy);
  const parts = text.split(":").map((part) => part.trim());
  if (parts.length !== 3) fault("a range has three parts");
  const ends = inOneUnit(parts.slice(0, 2)) ?? fault("the ends are not two numbers in one unit");
  const [start, stop, count] = [at(ends.amounts, 0), at(ends.amounts, 1), toNumber(at(parts, 2))];
  if (!Number.isInteger(count) || count < (start === stop ? 1 : 2))
    fault("the last part is how many values to take, from 2 on, and not their step");
  refuseRowCount(count);
  if (start === stop) return { ...ends, amounts: [start] };
  const step = (stop - start) / (count - 1);
  if (holds === "whole number" && ![start, step].every(Number.isInteger)) {
    const [first, last] = [Math.round(start), Math.round(stop)];
    const remedy = `give a comma list, or ${first}:${last}:${Math.abs(last - first) + 1} for every one`;
    fault("the field takes whole numbers, and these steps give others", remedy);
  }
  // Rounded, so that a row's value can be typed into the record as it is shown.
  const grain = powerOfTenBelow(Math.abs(step)) / 1e4;
  const inner = range(count - 2).map((index) => roundTo(start + (index + 1) * step, grain));
  return { ...ends, amounts: [start, ...inner, stop] };
}

/** At the commas that stand outside brackets and quotes. */
function listed(text: string): string[] {
  const words = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/"[^"]*"|./gs)) {
    depth += Number(token === "[" || token === "{") - Number(token === "]" || token === "}");
    if (token === "," && depth === 0) words.push("");
    else words[words.length - 1] += token;
  }
  return words.map((word) => word.trim()).filter(Boolean);
}

function valuesOf(given: string | readonly string[], field: Field): Omit<SweptField, "path"> {
  const isRange = typeof given === "string" && field.holds !== "text" && /^[^[{]*:/.test(given);
  const words = isRange ? [] : typeof given === "string" ? listed(given) : given;
  refuseRowCount(words.length);
  if (!isRange && words.length === 0) refuse("invalid-option", `${OVER} has no values`, "give a range or a list");
  const scale = isRange ? evenSteps(given, field) : field.holds === "text" ? undefined : inOneUnit(words);
  if (!scale) return { values: [...new Set(words)] };
  const [amounts, { unit }] = [[...new Set(scale.amounts)], scale];
  return { values: amounts.map((amount) => (unit ? `${amount} ${unit}` : amount)), scale: { amounts, unit } };
}

/** `given` is `start:stop:count`, a comma list, or the values one by one. */
export function sweptField(path: string, given: string | readonly string[]): SweptField {
  let field: Field;
  try {
    field = fieldAt(path);
  } catch (cause) {
    return refusingWith((refused) => refused.map((finding) => ({ ...finding, flag: OVER })))(cause);
  }
  return { path: pathText(field.steps), ...valuesOf(given, field) };
}
