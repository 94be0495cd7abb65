// A filled-in inspection plan, as an inspector saves it.

import { error, type Finding, note, Refusal } from "../base/finding.js";
import { groupBy } from "../base/lists.js";
import { brief, decimalSum, decimalsOf } from "../base/numbers.js";
import { excerpt, listRuns, oneLine, plainWord } from "../base/text.js";
import { toNumber } from "../record/quantities.js";
import type { Cause } from "../table/cells.js";
import type { Grid, Row } from "../table/grid.js";
import { openGrid } from "../table/read-table.js";
import { doubtAbout, isWithin, NOISE } from "./doubts.js";
import { measuringUnit, readEntry, unitFactor } from "./measured-cell.js";
import type { InspectionItem } from "./plan.js";
import { findPlanHeader, isPlanHeader, type PlanColumns, type PlanHeader } from "./plan-columns.js";
import { itemWords } from "./wording.js";

const MOST_FAULTS = 20;

export interface Reading {
  readonly item: InspectionItem;
  /** In the item's unit. */
  readonly value: number;
  /** Less the nominal size. */
  readonly error: number;
  readonly inTolerance: boolean;
  /** Absent for one that follows from others. */
  readonly line?: number;
  /** The cell as it was typed. */
  readonly typed: string;
  readonly remark: string;
}

type Fault = Cause & { readonly code: string };

const OTHER_PLAN =
  "name the record of the package that this plan came from: its design.yaml, which may lie under superseded/";

function cellsOf({ cells }: Row, columns: PlanColumns): (name: keyof PlanColumns) => string {
  return (name) => cells[columns[name] ?? -1] ?? "";
}

/** A row is known by its part, ring and feature, which outlast a change of numbers, and failing those by its number. */
function finder(
  items: readonly InspectionItem[],
  columns: PlanColumns,
): (row: Row) => InspectionItem | Fault | undefined {
  const nameOf = (part: string, ring: unknown, feature: string): string =>
    [plainWord(part), Number(ring) || 0, plainWord(feature)].join();
  const byName = new Map(items.map((item) => [nameOf(item.part, item.ring, item.feature), item]));
  const byNumber = new Map(items.map((item) => [item.item, item]));
  return (row) => {
    const cell = cellsOf(row, columns);
    const [ring, feature] = [toNumber(cell("ring")), cell("feature")];
    const numbered = byNumber.get(toNumber(cell("item")));
    const named = byName.get(nameOf(cell("part"), ring, feature));
    if (named) return named;
    const agrees = (typed: string, own: string): boolean => !typed || plainWord(typed) === plainWord(own);
    // A shop may put its own number for the part. The nominal size then shows whether the row is this design's.
    const isPart = ({ part }: InspectionItem): boolean =>
      agrees(cell("part"), part) || Boolean(feature && cell("nominal"));
    if (numbered && isPart(numbered) && agrees(feature, numbered.feature) && (!ring || ring === numbered.ring))
      return numbered;
    if (!feature && (columns.feature !== undefined || !/\d/.test(cell("item")))) return undefined;
    const words = excerpt(
      [`item ${cell("item")}`, cell("part"), ring ? `ring ${ring}` : "", feature].filter(Boolean).join(", "),
      90,
    );
    return { code: "plan-mismatch", message: `this design's plan has no ${words}`, remedy: OTHER_PLAN };
  };
}

/** A spreadsheet may have rounded the plan's figure, taken its point for a thousands mark, or made a date of it. */
function isOtherFigure(typed: string, own: number, factor: number): boolean {
  const value = toNumber(typed.replace(",", "."));
  if (Number.isNaN(value) || !/[.,]/.test(typed)) return false;
  const lastPlace = 10 ** -Math.max(decimalsOf(value, 9), typed.split(/[.,]/)[1]?.length ?? 0);
  return [1, factor].every((scale) => Math.abs(value * scale - own) > 0.51 * lastPlace * scale + 1e-8);
}

/** A decimal comma typed into a file that commas divide ends its cell early. */
function measuredCell(
  { cells, delimiter }: Row,
  { row, columns }: PlanHeader,
): { typed: string; spans: number } | Fault {
  const [own = "", next = ""] = cells.slice(columns.measured);
  if (delimiter !== "," || !/^[-+]?\d+$/.test(own) || !/^\d+( ?\D{1,3})?$/.test(next)) return { typed: own, spans: 1 };
  if (!row.cells[columns.measured + 1]) return { typed: `${own},${next}`, spans: 2 };
  if (cells.length <= row.cells.length && !/remark|comment|note/i.test(row.cells[columns.measured + 1] ?? ""))
    return { typed: own, spans: 1 };
  return {
    code: "ambiguous-table",
    message: `"${own},${excerpt(next)}" may be one number, or two cells`,
    remedy: "use a decimal point",
  };
}

function readRow(
  row: Row,
  header: PlanHeader,
  item: InspectionItem,
  ofRing: readonly InspectionItem[],
): Reading | Fault | undefined {
  const [cell, measured] = [cellsOf(row, header.columns), measuredCell(row, header)];
  if ("code" in measured) return measured;
  const statedUnit = cell("unit") ? measuringUnit(cell("unit")) : item.unit;
  const fault = (code: string, { message, remedy }: Cause): Fault => ({
    code,
    message: `${itemWords(item)}: ${message}`,
    remedy,
  });
  // A heading's unit is for the sizes. Roughness, plating and angles keep their own.
  const unit = (item.unit === "mm" && statedUnit === "mm" && header.unit) || statedUnit;
  const entry = readEntry(measured.typed, item, unit ?? item.unit);
  if (!entry) return undefined;
  if (!unit)
    return fault("invalid-value", {
      message: `"${excerpt(cell("unit"))}" is no unit`,
      remedy: "use mm, um, in, mil or uin",
    });
  if ("message" in entry) return fault("invalid-value", entry);
  if (isOtherFigure(cell("nominal"), item.nominal, unitFactor(unit, item))) {
    const message = `its nominal size is ${excerpt(cell("nominal"))} in this file, and ${brief(item.nominal, 7)} ${item.unit} in the design`;
    return fault("plan-mismatch", { message, remedy: OTHER_PLAN });
  }
  const doubt = doubtAbout(item, entry.value, ofRing);
  if (doubt) return fault("value-suspect", doubt);
  const known = new Set([...Object.values(header.columns), header.columns.measured + measured.spans - 1]);
  const margin = row.cells.filter((text, index) => text && !known.has(index));
  const { value } = entry;
  const offBy = Math.abs(value - item.nominal) < NOISE ? 0 : decimalSum(value, -item.nominal);
  return {
    item,
    value,
    error: offBy,
    inTolerance: isWithin(item, value),
    line: row.line,
    typed: measured.typed,
    remark: oneLine([entry.remark, ...margin].filter(Boolean).join("; ")),
  };
}

function readGrid({ rows }: Grid, items: readonly InspectionItem[]): { readings: Reading[]; findings: Finding[] } {
  const header = findPlanHeader(rows);
  const find = finder(items, header.columns);
  const rings = new Map(groupBy(items, ({ ring }) => ring).map((own) => [own[0]?.ring ?? 0, own]));
  const [readings, faults, skipped] = [new Map<InspectionItem, Reading>(), [] as Finding[], [] as number[]];
  for (const row of rows.filter(({ line, isComment }) => line > header.row.line && !isComment)) {
    const typed = row.cells[header.columns.measured] ?? "";
    if (!typed || isPlanHeader(row)) continue;
    const item = find(row);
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
        value: excerpt(typed),
      });
  }
  if (faults.length > 0) {
    const more = note("more-faults", "", `${faults.length - MOST_FAULTS} more rows have such faults`, "");
    throw new Refusal([...faults.slice(0, MOST_FAULTS), ...(faults.length > MOST_FAULTS ? [more] : [])]);
  }
  const message = `${listRuns("line", skipped)} had a number but no item, and ${skipped.length > 1 ? "were" : "was"} left out`;
  return {
    readings: items.flatMap((item) => readings.get(item) ?? []),
    findings: skipped.length > 0 ? [note("rows-skipped", "", message, "")] : [],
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
