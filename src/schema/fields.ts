// The kinds of field that a record is made of. Each states what it expects, which becomes a finding's remedy.
import * as z from "zod";
import { LIMITS } from "../base/limits.js";
import { listWords } from "../base/text.js";
import {
  ANGLE_PATTERN,
  FREQUENCY_PATTERN,
  LENGTH_PATTERN,
  LEVEL_PATTERN,
  SHARE_PATTERN,
  toDb,
  toDegrees,
  toGHz,
  toMm,
  toPositionMm,
  toShare,
} from "../record/quantities.js";

type Optional<Value> = z.ZodOptional<z.ZodType<Value>>;

function quantity(
  meaning: string,
  expected: string,
  pattern: string,
  accepts: (value: number | string) => boolean,
  bounds: { minimum?: number; maximum?: number } = { minimum: 0 },
): Optional<number | string> {
  const anyOf = [
    { type: "number", ...bounds },
    { type: "string", pattern },
  ];
  return z
    .custom<number | string>(
      (value) => (typeof value === "number" || typeof value === "string") && accepts(value),
      expected,
    )
    .meta({ description: meaning, anyOf })
    .optional();
}

export function length(meaning: string, { mayBeZero = false } = {}): Optional<number | string> {
  const size = mayBeZero ? "of 0 or more" : "above 0";
  const expected = `a length ${size}: a number of mm, or one with a unit (mm, cm, m, um, in, mil, lambda), such as 0.2 lambda`;
  return quantity(meaning, expected, LENGTH_PATTERN, (value) => {
    const amount = toMm(value, 1);
    return Number.isFinite(amount) && (amount > 0 || (mayBeZero && amount === 0));
  });
}

export function signedLength(meaning: string): Optional<number | string> {
  const expected = "a length of either sign: a number of mm, or one with a unit, such as -0.2 lambda";
  return quantity(meaning, expected, LENGTH_PATTERN, (value) => Math.abs(toMm(value, 1)) <= LIMITS.sizeMm, {});
}

export function frequency(meaning: string): Optional<number | string> {
  const { lowestGHz, highestGHz } = LIMITS;
  const expected = `a frequency from ${lowestGHz} to ${highestGHz} GHz: a number of GHz, or one with a unit (Hz to THz), such as 94 GHz`;
  return quantity(
    meaning,
    expected,
    FREQUENCY_PATTERN,
    (value) => toGHz(value) >= lowestGHz && toGHz(value) <= highestGHz,
  );
}

export function position(meaning: string): Optional<number | string> {
  const expected = "the word aperture, or a length from it, which is negative inside the horn";
  const accepts = (value: number | string): boolean => Math.abs(toPositionMm(value, 1)) <= LIMITS.sizeMm;
  return quantity(meaning, expected, `^aperture$|${LENGTH_PATTERN}`, accepts, {});
}

export function percentage(meaning: string): Optional<number | string> {
  const expected = "a share above 0 and below 1, such as 0.999, or a percentage with its sign, such as 99.9 %";
  const accepts = (value: number | string): boolean => toShare(value) > 0 && toShare(value) < 1;
  return quantity(meaning, expected, SHARE_PATTERN, accepts, { minimum: 0, maximum: 1 });
}

export function level(meaning: string, minimum: number, maximum: number, example: string): Optional<number | string> {
  const expected = `a level from ${minimum} to ${maximum} dB, such as ${example}`;
  const accepts = (value: number | string): boolean =>
    toDb(value) >= minimum && toDb(value) <= maximum && toDb(value) !== 0;
  return quantity(meaning, expected, LEVEL_PATTERN, accepts, { minimum, maximum });
}

export function positive(meaning: string): Optional<number> {
  return z.number("a plain number above 0").positive().describe(meaning).optional();
}

export function share(meaning: string): Optional<number> {
  return z.number("a plain number from 0 to 1").min(0).max(1).describe(meaning).optional();
}

export function count(meaning: string, least: number, most: number = LIMITS.rings): Optional<number> {
  return z.int(`a whole number from ${least} to ${most}`).min(least).max(most).describe(meaning).optional();
}

export function flag(meaning: string): Optional<boolean> {
  return z.boolean("true or false").describe(meaning).optional();
}

export function text(meaning: string, mostCharacters = 200): Optional<string> {
  return z
    .string(`text of 1 to ${mostCharacters} characters`)
    .max(mostCharacters)
    .regex(/\S/)
    .describe(meaning)
    .optional();
}

export function choice<const Value extends string | number>(
  meaning: string,
  values: readonly Value[],
): Optional<Value> {
  return z
    .literal(values, listWords(values.map(String)))
    .describe(meaning)
    .optional();
}

export function list<Item>(meaning: string, item: Optional<Item>, most: number): Optional<Item[]> {
  return z
    .array(item.unwrap(), `a list of at most ${most} entries, each starting with "- "`)
    .max(most)
    .describe(meaning)
    .optional();
}

export function group<Shape extends z.ZodRawShape>(
  meaning: string,
  shape: Shape,
): Optional<z.output<z.ZodObject<Shape, z.core.$strict>>> {
  return z
    .strictObject(shape, `a group of fields, from ${listWords(Object.keys(shape), "and")}`)
    .describe(meaning)
    .optional();
}

export function angle(meaning: string): Optional<number> {
  return z.number("a plain number of degrees, from -360 to 360").min(-360).max(360).describe(meaning).optional();
}

export function offAxis(meaning: string): Optional<number> {
  return z.number("a plain number of degrees from the axis, from 1 to 85").min(1).max(85).describe(meaning).optional();
}

export function fullAngle(meaning: string): Optional<number | string> {
  const expected = "an angle above 0 and up to 180 degrees, such as 30 or 30 deg";
  const accepts = (value: number | string): boolean => toDegrees(value) > 0 && toDegrees(value) <= 180;
  return quantity(meaning, expected, ANGLE_PATTERN, accepts, { minimum: 0, maximum: 180 });
}

export function groupOrNone<Shape extends z.ZodRawShape>(
  meaning: string,
  shape: Shape,
): Optional<"none" | z.output<z.ZodObject<Shape, z.core.$strict>>> {
  return z
    .union([group(meaning, shape).unwrap(), z.literal("none")], "none, or a group of fields")
    .describe(meaning)
    .optional();
}

/** A field with two forms, which must differ in kind: a word, a group or a list. */
export function either<First, Second>(
  meaning: string,
  expected: string,
  first: Optional<First>,
  second: Optional<Second>,
): Optional<First | Second> {
  return z.union([first.unwrap(), second.unwrap()], expected).describe(meaning).optional();
}
