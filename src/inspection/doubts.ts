// Values that no part was made to: the slips of a pen, a gauge's setting or a spreadsheet.
import { brief } from "../base/numbers.js";
import { MM_PER_INCH } from "../part/sizes.js";
import type { Cause } from "../table/cells.js";
import type { InspectionItem } from "./plan.js";

/** A limit is met by a value that only conversion has taken past it. */
export const NOISE = 1e-9;
/** How near a slip's true value must come to the nominal one, as a share of it. */
const NEAR_SHARE = 0.03;
/** Within this many widths of its tolerance, a value is believed. */
const NEAR_RANGES = 3;
/** Of the nominal size: past this, any value is in doubt. */
const WILD_SHARE = 0.6;
/** But a small size may be this many widths of its tolerance off, as with stock on its datum. */
const WILD_RANGES = 10;
/** Of a zone's limit. */
const WILD_ZONES = 25;

const UM_PER_MICROINCH = MM_PER_INCH / 1000;

const NAME_UNIT = 'write its unit after it, in the row\'s unit cell, or in the heading, as in "measured (in)"';

export const CHECK_OR_REMAKE =
  "check its row, its datum and its unit. If it is true, cut off any spare metal and measure again, or else make the part anew";

const SCALINGS: readonly (readonly [factor: number, looksLike: string, remedy: string])[] = [
  [MM_PER_INCH, "is in inches", NAME_UNIT],
  [1 / MM_PER_INCH, "is in mm, though it was read as inches", NAME_UNIT],
  [1e-3, "is in µm, or has lost its decimal mark", `mend it, or ${NAME_UNIT}`],
  [1e3, "is in too large a unit", NAME_UNIT],
  [MM_PER_INCH / 1000, "is in thousandths of an inch", "write mil after it"],
  ...[10, 100, 0.1, 0.01].map((factor) => [factor, "has its decimal mark in the wrong place", "mend it"] as const),
];

export function isWithin({ lower, upper }: InspectionItem, value: number): boolean {
  return value >= lower - NOISE && value <= upper + NOISE;
}

function ofZone({ upper, unit }: InspectionItem, value: number): Cause | undefined {
  if (value < 0 && unit !== "deg")
    return { message: "this cannot be negative", remedy: "enter the whole range that was read" };
  if (Math.abs(value) <= WILD_ZONES * upper) return undefined;
  return {
    message: `this is over ${WILD_ZONES} times the limit of ${upper} ${unit}, so it may be in another unit`,
    remedy: NAME_UNIT,
  };
}

/** A zone has no nominal size to give its unit away. So among sizes in inches, a bare one is in doubt wherever that decides. */
export function doubtAmongInches(item: InspectionItem, value: number): Cause | undefined {
  const [factor, other] = item.unit === "um" ? [UM_PER_MICROINCH, "uin"] : [MM_PER_INCH, "in"];
  if (item.nominal !== 0 || item.unit === "deg" || isWithin(item, value) === isWithin(item, factor * value))
    return undefined;
  return {
    message: `most sizes here are in inches, but this has no unit, and the plan's is ${item.unit}`,
    remedy: `write ${other} or ${item.unit} after it`,
  };
}

/** Whether a number could be meant as this size. */
export function isLikeSize({ nominal }: InspectionItem, value: number): boolean {
  return nominal !== 0 && Math.abs(value - nominal) <= WILD_SHARE * Math.abs(nominal);
}

/** `ofRing` are the other items of its ring. Whatever is in doubt must be mended, or left out, before the horn is solved. */
export function doubtAbout(item: InspectionItem, value: number, ofRing: readonly InspectionItem[]): Cause | undefined {
  const { nominal, lower, upper, unit, feature } = item;
  if (isWithin(item, value)) return undefined;
  if (nominal === 0) return ofZone(item, value);
  const [range, size] = [upper - lower, `${brief(nominal, 7)} ${unit}`];
  const isNear = (meant: number, to = nominal): boolean =>
    Math.abs(meant - to) <= Math.max(range, NEAR_SHARE * Math.abs(to));
  const looks = (words: string, remedy: string): Cause => ({
    message: `the nominal size is ${size}, so it looks as if this ${words}`,
    remedy,
  });
  // A plating or a gap may really be half of what was asked, and what should stand clear in a stack may overlap.
  const hasItsSign = value * nominal >= 0 || (["depth", "gap"].includes(item.gauge) && item.follows.length > 0);
  if (Math.abs(value - nominal) <= NEAR_RANGES * range && hasItsSign) return undefined;
  const isDiameter = feature.includes("diameter");
  if (isDiameter && isNear(2 * value))
    return looks("is a radius", `enter the diameter, ${brief(2 * value, 7)} ${unit}`);
  if (isDiameter && isNear(value / 2)) return looks("diameter was doubled", "enter the diameter");
  if (unit === "um" && isNear(UM_PER_MICROINCH * value)) return looks("is in microinches", "write uin after it");
  const [, looksLike, remedy = ""] = SCALINGS.find(([factor]) => isNear(factor * value)) ?? [];
  if (looksLike) return looks(looksLike, remedy);
  const alike = ofRing.filter((each) => each !== item && isWithin(each, value));
  const other = alike.find((each) => isDiameter && each.part === item.part && each.feature.includes("diameter"));
  if (other) return looks(`is the ring's ${other.feature}`, `enter it as item ${other.item}`);
  const twin = alike
    .filter((each) => Math.abs(each.nominal - nominal) > NEAR_RANGES * (range + each.upper - each.lower))
    .find(({ targets }) => targets.some(({ name, from }) => from && name === item.targets[0]?.name));
  if (twin)
    return looks(`was measured from the datum of item ${twin.item}`, "measure it from its own drawing's face A");
  if (Math.abs(value) <= 5 * range) return looks("is the deviation from it", "enter the size itself");
  if (isLikeSize(item, value) || (value > 0 && Math.abs(value - nominal) <= WILD_RANGES * range)) return undefined;
  return {
    message: `this is far from the nominal ${size}`,
    remedy: CHECK_OR_REMAKE,
  };
}
