import { largest } from "../base/numbers.js";

/** Rows as indented, aligned columns. A row's last cell does not widen its column. */
export function columns(rows: readonly (readonly string[])[]): string {
  const widthOf = (column: number): number =>
    largest(rows.map((row) => (column < row.length - 1 ? (row[column]?.length ?? 0) : 0)));
  const widths = Array.from({ length: largest([0, ...rows.map((row) => row.length)]) }, (_, column) => widthOf(column));
  return rows
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ")}`.trimEnd())
    .join("\n");
}
