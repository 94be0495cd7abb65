// What the readings say by themselves, before anything is solved.

import { error, type Finding, note, Refusal, warning } from "../base/finding.js";
import { brief, decimalSum } from "../base/numbers.js";
import { excerpt } from "../base/text.js";
import { type AsBuilt, impossibility } from "../inspection/as-built.js";
import { CHECK_OR_REMAKE, isWithin } from "../inspection/doubts.js";
import type { InspectionItem } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import { STACK_LENGTH } from "../inspection/targets.js";
import { itemRuns, itemWords, sizeText } from "../inspection/wording.js";
import type { Model } from "../model/model.js";
import { collarGap } from "./after-mends.js";

const MOST_NAMED = 20;
const MOST_CLASHES = 5;
const TELLING_ECHO = 0.01;

function inRow(finding: Finding, { line, typed }: Reading): Finding {
  return { ...finding, path: "measured", line, value: excerpt(typed) || undefined };
}

/** In half-widths of its tolerance. */
export function excessOf({ item: { lower, upper }, error: own }: Reading): number {
  return Math.abs(own) / ((upper - lower) / 2);
}

/** A loose ring's outside is less than the horn's. */
function ringWithoutWall({ grooves }: Model, items: readonly InspectionItem[]): ReturnType<typeof impossibility> {
  const outsideMm = items.find(({ place, gauge }) => place === "loose" && gauge === "outside")?.nominal ?? Infinity;
  const ring = grooves.find(({ floorRadiusMm }) => 2 * floorRadiusMm >= outsideMm)?.number;
  return ring === undefined ? undefined : { words: `no wall behind slot ${ring}`, ring };
}

export function refuseImpossible(
  { model }: AsBuilt,
  items: readonly InspectionItem[],
  readings: readonly Reading[],
): void {
  const { words, ring } = impossibility(model) ?? ringWithoutWall(model, items) ?? {};
  if (!words) return;
  const seen = readings.filter(({ item }) => item.targets.length > 0).sort((a, b) => excessOf(b) - excessOf(a));
  const isNear = ({ item, inTolerance }: Reading): boolean =>
    !inTolerance && ring !== undefined && Math.abs((item.ring ?? ring) - ring) <= 1;
  const blamed = seen.find(isNear) ?? (seen[0] as Reading);
  const message = `${itemWords(blamed.item)}: with the other sizes, this leaves ${words}`;
  throw new Refusal([inRow(error("value-suspect", "", message, CHECK_OR_REMAKE), blamed)]);
}

/** A depth that suits the stack is recorded less the stack's error. Entered as the gauge gave it, it would be cut too shallow. */
export function refuseGaugedDepth(built: AsBuilt, readings: readonly Reading[]): void {
  const depth = readings.find(({ item, inTolerance }) => item.gauge === "suited-depth" && !inTolerance);
  if (!depth) return;
  const stackMm = built.errorMm(STACK_LENGTH);
  const meant = decimalSum(depth.value, -stackMm);
  // A socket that is really too deep closes the collar's gap as much.
  const gap = collarGap(readings);
  const isBorneOut = gap && Math.abs(gap.error + depth.error) < Math.abs(gap.error + depth.error - stackMm);
  if (isBorneOut || !isWithin(depth.item, meant)) return;
  const message = `${itemWords(depth.item)}: this looks like the gauge's own reading, with the stack's error still in it`;
  const remedy = `if so, enter ${sizeText(depth.item, meant)}; if not, record the collar's gap too, which tells the two apart`;
  throw new Refusal([inRow(error("value-suspect", "", message, remedy), depth)]);
}

function toleranceFindings(readings: readonly Reading[]): Finding[] {
  const faults = readings.filter(({ inTolerance }) => !inTolerance);
  const named = faults.slice(0, MOST_NAMED).map((reading) => {
    const { item, value } = reading;
    const [side, limit] = value > item.upper ? ["over its upper", item.upper] : ["under its lower", item.lower];
    const message = `${itemWords(item)} is ${sizeText(item, Number(brief(Math.abs(value - limit), 3)))} ${side} limit of ${sizeText(item, limit)}`;
    return inRow(warning("out-of-tolerance", "", message, ""), reading);
  });
  const others = faults.slice(MOST_NAMED).map(({ item }) => item);
  const message = `${itemRuns(others)} ${others.length > 1 ? "are" : "is"} out of tolerance too`;
  return others.length > 0 ? [...named, warning("out-of-tolerance", "", message, "")] : named;
}

/** With less than this share measured, a result rests mostly on the drawing. */
export const ENOUGH_MEASURED = 0.5;

/** Of the sizes that the solver sees. */
export function measuredShareOf(items: readonly InspectionItem[], readings: readonly Reading[]): number {
  const namesOf = (own: readonly InspectionItem[]): number =>
    new Set(own.flatMap(({ targets }) => targets.map(({ name }) => name))).size;
  return namesOf(readings.map(({ item }) => item)) / namesOf(items);
}

function gapFindings(items: readonly InspectionItem[], readings: readonly Reading[]): Finding[] {
  if (readings.length === 0)
    return [warning("not-measured", "", "the file holds no measured value", "fill in its measured column")];
  const read = new Set(readings.map(({ item }) => item));
  const readNames = new Set(readings.flatMap(({ item }) => item.targets.map(({ name }) => name)));
  const empty = items.filter((item) => !read.has(item) && !item.isDerived);
  const critical = empty.filter(
    ({ isCritical, targets }) => isCritical && !targets.some(({ name }) => readNames.has(name)),
  );
  if (critical.length > 0) {
    const message = `critical ${itemRuns(critical)} ${critical.length > 1 ? "were" : "was"} not measured, and taken as nominal`;
    return [warning("not-measured", "", message, "measure the critical items before you rely on this result")];
  }
  const message = `${empty.length} of ${items.length} items were not measured, and taken as nominal`;
  return empty.length > 0
    ? [(measuredShareOf(items, readings) < ENOUGH_MEASURED ? warning : note)("not-measured", "", message, "")]
    : [];
}

/** Two readings of one size, such as the mandrel's and the horn's, that its own tolerance cannot reconcile. */
function clashFindings(readings: readonly Reading[], built: AsBuilt): Finding[] {
  return readings
    .flatMap((reading) => {
      const { item, error: own } = reading;
      const [target] = item.targets;
      if (!target || item.targets.length > 1 || Math.abs(built.errorMm(target) - own) <= item.upper - item.lower)
        return [];
      const message = `${itemWords(item)}: other items make it ${sizeText(item, item.nominal + built.errorMm(target))}, which was solved`;
      return inRow(
        warning("readings-disagree", "", message, "measure them again, and leave out any that no longer holds"),
        reading,
      );
    })
    .slice(0, MOST_CLASHES);
}

export function portFindings(echo: number): Finding[] {
  const message = `the step from a guide of the nominal size to this port is not solved, and may add up to ${brief(echo, 2)} to |S11|`;
  return echo > TELLING_ECHO ? [note("port-mismatch", "", message, "")] : [];
}

export function readingFindings(
  items: readonly InspectionItem[],
  readings: readonly Reading[],
  built: AsBuilt,
): Finding[] {
  return [...toleranceFindings(readings), ...clashFindings(readings, built), ...gapFindings(items, readings)];
}
