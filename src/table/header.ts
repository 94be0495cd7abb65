// What each column holds, and in which unit.
import { excerpt, listWords } from "../base/text.js";
import { holdsValue } from "./cells.js";
import { looksNumeric, type Row, refuseTable } from "./grid.js";
import { type Columns, type Heading, isOptional, namesPort, type Quantity, readHeading } from "./heading.js";
import type { Shape } from "./shapes.js";
import { tubeColumns } from "./tube-headings.js";
import { damagedUnit, unitNamed } from "./vocabulary.js";

export function shapeOf({
  length,
  radius,
  z,
  toothRadius,
  slotRadius,
  slotDepth,
  slotWidth,
  toothWidth,
  pitch,
}: Columns): Shape | undefined {
  const widths = [slotWidth, toothWidth, pitch].filter(Boolean).length;
  if ((toothRadius ?? radius) && (slotRadius ?? slotDepth) && widths >= 2) return "rings";
  // A table that speaks of slots, read as plain sections, would lose them.
  if (slotRadius ?? slotDepth ?? slotWidth ?? toothWidth) return undefined;
  return radius && length ? "sections" : radius && z ? "outline" : undefined;
}

function columnsOf(headings: readonly string[], translates: boolean, line?: number): Columns {
  const columns: Columns = {};
  for (const { quantity, ...column } of headings.map((heading, index) => readHeading(heading, index, translates))) {
    const earlier = quantity && columns[quantity];
    if (earlier) {
      const message = `"${excerpt(earlier.heading)}" and "${excerpt(column.heading)}" both give the ${quantity}`;
      refuseTable("ambiguous-table", message, COLUMNS_REMEDY, line);
    }
    if (quantity) columns[quantity] = column;
  }
  return columns;
}

const COLUMNS_REMEDY =
  "name each column in order with --columns (or profile.columns), such as length,radius or -,z,diameter or toothRadius,slotDepth,slotWidth,toothWidth; - skips one";

function isData(row: Row): boolean {
  return !row.isComment && row.cells.filter(looksNumeric).length >= 2;
}

function firstHeader(top: readonly Row[], counts: (heading: Heading) => boolean, translates: boolean): number {
  const recognised = ({ cells }: Row): number =>
    cells.filter((cell, index) => cell && counts(readHeading(cell, index, translates))).length;
  return top.findIndex(
    (row, index) =>
      recognised(row) >= 2 &&
      !top.slice(index + 1, index + 3).some((next) => !isData(next) && recognised(next) > recognised(row)),
  );
}

/** -1 where no row names two sizes. */
function findHeader(rows: readonly Row[], translates: boolean): number {
  const top = rows.slice(0, 500);
  const plain = firstHeader(top, (heading) => heading.quantity !== undefined && !namesPort(heading), translates);
  return plain >= 0 ? plain : firstHeader(top, ({ quantity }) => quantity !== undefined, translates);
}

/** Whether there are numbers to read, or else the headings of a table over formulas or dates. */
export function holdsTable(rows: readonly Row[]): boolean {
  if (rows.some(({ cells }) => cells.filter(looksNumeric).length >= 2)) return true;
  const headerIndex = findHeader(rows, true);
  return headerIndex >= 0 && rows.slice(headerIndex + 1).some(({ cells }) => cells.filter(holdsValue).length >= 2);
}

/** A row with more or fewer cells than headings may have its sizes under the wrong ones. */
function refuseSlippedRow({ cells, delimiter, line }: Row, headingCount: number, columns: Columns): void {
  const isNumber = (index: number): boolean => looksNumeric(cells[index] ?? "");
  const endsWithSize = Object.values(columns).some(({ index }) => index === headingCount - 1);
  const isLong =
    isNumber(headingCount) || (Boolean(cells[headingCount]) && !endsWithSize && isNumber(headingCount - 1));
  const isShort = delimiter === " " && cells.length < headingCount;
  if (!delimiter || !(isLong || isShort)) return;
  const message = `the row has ${cells.length} cells under ${headingCount} headings, so which is which cannot be told`;
  const commaRemedy = delimiter === "," ? "if the commas are decimal marks, save with semicolons; else " : "";
  refuseTable("ambiguous-table", message, `${commaRemedy}mend the row, or ${COLUMNS_REMEDY}`, line);
}

interface Top {
  /** -1 where no row names two sizes. */
  readonly headerIndex: number;
  /** The header, or else the last row over the data that may be one. */
  readonly unnamed?: Row;
  /** A row of units may stand under the headings. */
  readonly unitRow?: Row;
  readonly data: Row;
  readonly dataIndex: number;
}

/** Where the headings and the numbers are, whatever they mean. */
export function findTop(rows: readonly Row[], translates: boolean): Top {
  const headerIndex = findHeader(rows, translates);
  const below = rows.slice(headerIndex + 1);
  const data =
    below.find(isData) ??
    below.find((row) => !row.isComment && row.cells.filter(holdsValue).length >= 2) ??
    refuseTable(
      "not-a-table",
      "no row holds two numbers",
      "give a design record, or a table with one row for each section or ring",
    );
  const dataIndex = rows.indexOf(data);
  const unnamed =
    rows[headerIndex] ?? rows.slice(0, dataIndex).findLast(({ cells }) => cells.filter(Boolean).length >= 2);
  const namesUnit = (cell: string): boolean => Boolean(unitNamed(cell) ?? damagedUnit(cell)) && !holdsValue(cell);
  const unitRow = rows.slice(headerIndex + 1, dataIndex).find(({ cells }) => cells.some(namesUnit));
  return { headerIndex, unnamed, unitRow, data, dataIndex };
}

/** `first` is the index of the first row that may hold data. */
export function findColumns(
  rows: readonly Row[],
  list?: string,
): { columns: Columns; ignored: string[]; first: number; top: Top } {
  const given = list?.split(",").map((name) => name.trim());
  // Where the English headings make a table, columns in other languages are further columns.
  const english = rows[findHeader(rows, false)];
  const translates = !shapeOf(columnsOf(given ?? english?.cells ?? [], false, english?.line));
  const top = findTop(rows, translates);
  const { headerIndex, unnamed, unitRow, data, dataIndex } = top;
  const header = rows[headerIndex];
  const named = given ?? unnamed?.cells ?? [];
  const plain = columnsOf(named, translates, unnamed?.line);
  const dataRows = rows.slice(dataIndex).filter(isData);
  const columns = shapeOf(plain) ? plain : tubeColumns(named, plain, dataRows);
  if (!shapeOf(columns)) {
    const headings = (given ?? unnamed?.cells)
      ?.filter(Boolean)
      .slice(0, 12)
      .map((cell) => `"${excerpt(cell, 24)}"`);
    const message = headings
      ? `the columns ${listWords(headings, "and")} do not say which sizes they hold, or whether as radius or diameter`
      : "the columns have no headings, so their order, and radius or diameter, cannot be told";
    refuseTable("ambiguous-table", message, COLUMNS_REMEDY, (unnamed ?? data).line);
  }
  for (const row of dataRows) refuseSlippedRow(row, named.length, columns);
  for (const [quantity, column] of Object.entries(columns)) {
    const under = unitRow?.cells[column.index] ?? "";
    const own = readHeading(unnamed?.cells[column.index] ?? "", 0, true);
    columns[quantity as Quantity] = {
      ...column,
      heading: header?.cells[column.index] || column.heading,
      unit: column.unit ?? unitNamed(under) ?? own.unit,
      damagedUnit: column.damagedUnit ?? damagedUnit(under) ?? own.damagedUnit,
    };
  }
  // With no headings to mark the start, a spoilt first row must not pass for a title.
  const isSpoilt = ({ cells }: Row): boolean =>
    Object.entries(columns).every(([quantity, { index }]) => isOptional(quantity) || holdsValue(cells[index] ?? ""));
  const first = header ? headerIndex + 1 : rows.slice(0, dataIndex).findLastIndex((row) => !isSpoilt(row)) + 1;
  const taken = Object.values(columns).map(({ index }) => index);
  const ignored = named.filter((heading, index) => heading.replace("-", "") && !taken.includes(index));
  return { columns, ignored: given ? [] : ignored, first, top };
}
