// One row of a filled-in plan: which item it is, and what was read.
import { brief, decimalSum, decimalsOf } from "../base/numbers.js";
import { excerpt, oneLine, plainWord } from "../base/text.js";
import { toNumber } from "../record/quantities.js";
import type { Cause } from "../table/cells.js";
import type { Row } from "../table/grid.js";
import { doubtAbout, isLikeSize, isWithin, NOISE } from "./doubts.js";
import { measuringUnit, readEntry, unitFactor } from "./measured-cell.js";
import type { InspectionItem } from "./plan.js";
import type { PlanColumns, PlanHeader } from "./plan-columns.js";
import { itemWords } from "./wording.js";

const REMARKS = /remark|comment|note/i;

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

/** With what its row says beside the value. */
export interface RowReading extends Reading {
  /** Named in its cell, or in the heading. */
  readonly namedUnit?: string;
  readonly hasOtherLimits: boolean;
}

type Fault = Cause & { readonly code: string };

export const OTHER_PLAN =
  "name the record of the package that this plan came from: its design.yaml, which may lie under superseded/";

function cellsOf({ cells }: Row, columns: PlanColumns): (name: keyof PlanColumns) => string {
  return (name) => cells[columns[name] ?? -1] ?? "";
}

/** A row is known by its part, ring and feature, which outlast a change of numbers, and failing those by its number. */
export function finder(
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
  if (cells.length <= row.cells.length && !REMARKS.test(row.cells[columns.measured + 1] ?? ""))
    return { typed: own, spans: 1 };
  return {
    code: "ambiguous-table",
    message: `"${own},${excerpt(next)}" may be one number, or two cells`,
    remedy: "use a decimal point",
  };
}

/** A size that was typed one cell too far, into the margin. */
function strayValue({ cells }: Row, { row, columns }: PlanHeader, item: InspectionItem): string | undefined {
  const [heading, next = ""] = [row.cells[columns.measured + 1], cells[columns.measured + 1]];
  return (!heading || REMARKS.test(heading)) && isLikeSize(item, toNumber(next.replace(",", "."))) ? next : undefined;
}

export function readRow(
  row: Row,
  header: PlanHeader,
  item: InspectionItem,
  ofRing: readonly InspectionItem[],
): RowReading | Fault | undefined {
  const [cell, measured] = [cellsOf(row, header.columns), measuredCell(row, header)];
  if ("code" in measured) return measured;
  const statedUnit = cell("unit") ? measuringUnit(cell("unit")) : item.unit;
  const fault = (code: string, { message, remedy }: Cause): Fault => ({
    code,
    message: `${itemWords(item)}: ${message}`,
    remedy,
  });
  // A heading's unit is for the sizes. Roughness, plating and angles keep their own.
  const headedUnit = item.unit === "mm" && statedUnit === "mm" ? header.unit : undefined;
  const unit = headedUnit ?? statedUnit;
  const entry = readEntry(measured.typed, item, unit ?? item.unit);
  if (!entry) {
    const beside = strayValue(row, header, item);
    const message = `its measured cell is empty, but the next one holds ${excerpt(beside ?? "")}`;
    return beside && !measured.typed
      ? fault("value-suspect", { message, remedy: "move it into the measured column, or put words before it" })
      : undefined;
  }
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
    namedUnit: entry.typedUnit ?? headedUnit,
    hasOtherLimits: (["lower", "upper"] as const).some((limit) =>
      isOtherFigure(cell(limit), item[limit], unitFactor(unit, item)),
    ),
  };
}
