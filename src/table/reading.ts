// How a table is read, for showing beside its cells. Of one that is refused, it gives as much as could be told.
import { asFindings } from "../base/finding.js";
import { range } from "../base/lists.js";
import { largest } from "../base/numbers.js";
import { excerpt } from "../base/text.js";
import { holdsValue } from "./cells.js";
import { columnName, type Taken } from "./column-names.js";
import type { Grid, Row } from "./grid.js";
import { findColumns, findTop, holdsTable, shapeOf } from "./header.js";
import { type Columns, type Quantity, readHeading } from "./heading.js";
import { isWorkbook, meaningOf, openGrid } from "./read-table.js";
import { decimalMarkOf, rowsRead, type TableSettings } from "./values.js";
import { unitNamed } from "./vocabulary.js";

const FIRST_ROWS = 4;

export interface ReadColumn extends Taken {
  /** Its letter or its number. */
  readonly place: string;
  readonly heading: string;
}

export interface Reading {
  /** Every column from the first on, empty ones too. */
  readonly columns: readonly ReadColumn[];
  /** The first few, and the last. */
  readonly rows: readonly Pick<Row, "line" | "cells">[];
  readonly rowCount: number;
  /** Whether the columns make a table of some shape. */
  readonly hasShape: boolean;
  /** A workbook's. */
  readonly sheets: readonly string[];
  readonly sheet?: string;
  readonly decimal?: TableSettings["decimal"];
  readonly reverse: boolean;
}

/** The refusal itself comes from `readTable`. */
async function unlessRefused<Result>(work: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (cause) {
    asFindings(cause);
    return undefined;
  }
}

function namesByIndex(columns: Columns): Map<number, Taken> {
  const shape = shapeOf(columns) ?? "sections";
  return new Map(
    Object.entries(columns)
      .filter(([quantity]) => meaningOf(quantity, shape, columns))
      .map(([quantity, { index, isDiameter, unit }]) => [
        index,
        { name: columnName(quantity as Quantity, isDiameter), unit },
      ]),
  );
}

async function readingOfGrid({ rows, columnLetters }: Grid, settings: TableSettings): Promise<Partial<Reading>> {
  const found = await unlessRefused(() => findColumns(rows, settings.columns));
  const { unnamed, unitRow, dataIndex } = found?.top ?? findTop(rows, true);
  const data = found
    ? rowsRead(rows.slice(found.first), found.columns)
    : rows.slice(dataIndex).filter(({ isComment, cells }) => !isComment && cells.some(holdsValue));
  const names = found && namesByIndex(found.columns);
  const given = settings.columns?.split(",");
  const lastTaken = largest([-1, ...(names?.keys() ?? [])]);
  const columns = range(largest([lastTaken + 1, ...data.map(({ cells }) => cells.length)])).map((index) => {
    const [heading = "", under = ""] = [unnamed?.cells[index], unitRow?.cells[index]];
    const own = readHeading(heading, index, true);
    const { quantity, isDiameter, unit } = given ? readHeading(given[index] ?? "", index) : own;
    const taken = names ? names.get(index) : { name: quantity && columnName(quantity, isDiameter), unit };
    return {
      place: columnLetters?.[index] ?? String(index + 1),
      heading: excerpt(unitRow === unnamed ? heading : `${heading} ${under}`.trim()),
      name: taken?.name,
      unit: taken?.unit ?? unitNamed(under) ?? own.unit ?? unitNamed(settings.units ?? ""),
    };
  });
  const mark = found && (await unlessRefused(() => decimalMarkOf(data, found.columns, settings.decimal)));
  return {
    columns,
    rows: data
      .filter((_, index) => index < FIRST_ROWS || index === data.length - 1)
      .map(({ line, cells }) => ({ line, cells: cells.map((cell) => excerpt(cell, 24)) })),
    rowCount: data.length,
    hasShape: found !== undefined,
    ...(mark && { decimal: mark === "," ? "comma" : "point" }),
  };
}

export async function readingOf(bytes: Uint8Array, settings: TableSettings): Promise<Reading> {
  const sheets =
    isWorkbook(bytes) && (await unlessRefused(async () => (await import("./workbook.js")).sheetNames(bytes)));
  const { grid } = (await unlessRefused(() => openGrid(bytes, settings.sheet, holdsTable))) ?? {};
  return {
    columns: [],
    rows: [],
    rowCount: 0,
    hasShape: false,
    sheets: sheets || [],
    sheet: grid?.sheet ?? settings.sheet,
    decimal: settings.decimal,
    reverse: settings.reverse ?? false,
    ...(grid && (await unlessRefused(() => readingOfGrid(grid, settings)))),
  };
}
