// A table of sizes and words, written out in the sheet's units.

import type { Sizes, SizeWriter } from "../part/sizes.js";
import type { Characteristic } from "../route/characteristic.js";
import type { DataTable, Cell as Plain } from "../route/view.js";
import type { Control } from "./geometric-tolerance.js";
import type { Numbering } from "./item-balloon.js";
import type { Entry, Table } from "./table.js";

/** A number is a size in mm. */
export type Words = Plain | ((sizes: SizeWriter) => string);
/** Beside words: a size in a box, a frame, or a callout that has limits in it. */
export type Cell =
  | Words
  | { readonly basicMm: number }
  | { readonly control: (sizes: SizeWriter) => Control; readonly of: Characteristic }
  | { readonly words: string; readonly of: Characteristic };

export interface TableData {
  readonly title: string;
  /** A line break in a heading starts its second line. */
  readonly headings: readonly Words[];
  readonly rows: readonly (readonly Cell[])[];
}

export function written(words: Words, sizes: SizeWriter): string {
  if (typeof words === "string") return words;
  if (typeof words === "number") return sizes.plain(words);
  return typeof words === "function" ? words(sizes) : `${words.prefix ?? ""}${sizes[words.as](words.mm)}`;
}

function entryOf(cell: Cell, sizes: SizeWriter): Entry {
  if (typeof cell !== "object" || "as" in cell) return written(cell, sizes);
  if ("words" in cell) return cell.words;
  return "basicMm" in cell ? { boxed: sizes.basic(cell.basicMm) } : cell.control(sizes);
}

function inOneUnit(title: string, { headings, rows }: TableData, sizes: SizeWriter, numberOf?: Numbering): Table {
  // Row by row, so that a ring's items follow one another.
  const items = rows.map((row) =>
    row.map((cell) => (typeof cell === "object" && "of" in cell && cell.of ? numberOf?.(cell.of) : undefined)),
  );
  const columns = headings.map((heading, column) => {
    const entries = rows.map((row) => entryOf(row[column] ?? "", sizes));
    const isText = entries.some((entry) => typeof entry === "string" && /[a-z]/i.test(entry) && entry !== ON_DATUM);
    return { heading: written(heading, sizes).split("\n"), entries, isText, items: items.map((row) => row[column]) };
  });
  return { title, columns };
}

/** Stands for a size of 0 from datum A, which can have no tolerance. */
export const ON_DATUM = "ON A";

/** Nothing for a table with no rows. With dual units, a table that holds sizes comes once for each. */
export function dataTables(data: TableData, { single }: Sizes, numberOf?: Numbering): Table[] {
  if (data.rows.length === 0) return [];
  const holdsSizes = [data.headings, ...data.rows].some((row) => row.some((cell) => typeof cell !== "string"));
  const writers = holdsSizes ? single : single.slice(0, 1);
  return writers.map((sizes) =>
    inOneUnit(writers.length > 1 ? `${data.title}, ${sizes.unit}` : data.title, data, sizes, numberOf),
  );
}

/** For `sizesFor`, which must know the tightest before anything is written. */
export function tolerancesIn(tables: readonly DataTable[]): number[] {
  const cells = tables.flatMap(({ headings, rows }) => [...headings, ...rows.flat()]);
  return cells.flatMap((cell) => (typeof cell === "object" && cell.as === "tolerance" ? cell.mm : []));
}
