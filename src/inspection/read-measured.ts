// A filled-in inspection plan, as an inspector saves it.

import { error, type Finding, note, Refusal, warning } from "../base/finding.js";
import { groupBy } from "../base/lists.js";
import { excerpt, listRuns } from "../base/text.js";
import type { Grid } from "../table/grid.js";
import { openGrid } from "../table/read-table.js";
import { doubtAmongInches } from "./doubts.js";
import type { InspectionItem } from "./plan.js";
import { findPlanHeader, isPlanHeader } from "./plan-columns.js";
import { finder, OTHER_PLAN, type Reading, type RowReading, readRow } from "./reading.js";
import { itemWords } from "./wording.js";

const MOST_FAULTS = 20;

function bareAmongInches(readings: readonly RowReading[]): Finding[] {
  const sizes = readings.filter(({ item }) => item.nominal !== 0);
  if (2 * sizes.filter(({ namedUnit }) => namedUnit === "in").length <= sizes.length) return [];
  return readings.flatMap(({ item, value, namedUnit, line, typed }) => {
    const doubt = !namedUnit && doubtAmongInches(item, value);
    if (!doubt) return [];
    const message = `${itemWords(item)}: ${doubt.message}`;
    return { ...error("value-suspect", "measured", message, doubt.remedy), line, value: excerpt(typed) };
  });
}

function otherLimits(readings: readonly RowReading[]): Finding[] {
  const numbers = readings.flatMap(({ item, hasOtherLimits }) => (hasOtherLimits ? item.item : []));
  if (numbers.length === 0) return [];
  const items = excerpt(
    listRuns(
      "item",
      numbers.sort((a, b) => a - b),
    ),
    80,
  );
  const message = `the file has other limits than this design, whose own were used, for ${items}`;
  return [warning("limits-differ", "", message, `unless that is meant, ${OTHER_PLAN}`)];
}

function readGrid({ rows }: Grid, items: readonly InspectionItem[]): { readings: Reading[]; findings: Finding[] } {
  const header = findPlanHeader(rows);
  const find = finder(items, header.columns);
  const rings = new Map(groupBy(items, ({ ring }) => ring).map((own) => [own[0]?.ring ?? 0, own]));
  const [readings, faults, skipped] = [new Map<InspectionItem, RowReading>(), [] as Finding[], [] as number[]];
  for (const row of rows.filter(({ line, isComment }) => line > header.row.line && !isComment)) {
    const typed = row.cells[header.columns.measured] ?? "";
    if (isPlanHeader(row)) continue;
    const item = find(row);
    if (!typed && item && "code" in item) continue;
    if (!item && /\d/.test(typed)) skipped.push(row.line);
    let read = item && ("code" in item ? item : readRow(row, header, item, (item.ring && rings.get(item.ring)) || []));
    const earlier = read && "item" in read ? readings.get(read.item) : undefined;
    if (earlier && read && "item" in read && earlier.value !== read.value)
      read = {
        code: "ambiguous-table",
        message: `${itemWords(read.item)} has another value in line ${earlier.line}`,
        remedy: "keep the one that holds now",
      };
    if (read && "item" in read) readings.set(read.item, read);
    else if (read)
      faults.push({
        ...error(read.code, "measured", read.message, read.remedy),
        line: row.line,
        value: excerpt(typed) || undefined,
      });
  }
  faults.push(...bareAmongInches([...readings.values()]));
  if (faults.length > 0) {
    // Another design's plan is one fault, however many rows show it.
    const count = faults.every(({ code }) => code === "plan-mismatch") ? 1 : MOST_FAULTS;
    const more = note("more-faults", "", `${faults.length - count} more rows have such faults`, "");
    throw new Refusal([...faults.slice(0, count), ...(faults.length > count ? [more] : [])]);
  }
  const message = `${listRuns("line", skipped)} had a number but no item, and ${skipped.length > 1 ? "were" : "was"} left out`;
  return {
    readings: items.flatMap((item) => readings.get(item) ?? []),
    findings: [
      ...(skipped.length > 0 ? [note("rows-skipped", "", message, "")] : []),
      ...otherLimits([...readings.values()]),
    ],
  };
}

/** The readings are in the plan's order. */
export async function readMeasured(
  bytes: Uint8Array,
  items: readonly InspectionItem[],
  sheet?: string,
): Promise<ReturnType<typeof readGrid>> {
  const { grid } = await openGrid(bytes, sheet, (rows) => rows.some(isPlanHeader));
  return readGrid(grid, items);
}
