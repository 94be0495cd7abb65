// The columns of a filled-in plan, wherever they were moved to and whatever was put above them.
import { excerpt, listWords } from "../base/text.js";
import { type Row, refuseTable } from "../table/grid.js";
import { measuringUnit } from "./measured-cell.js";

const HEADINGS = {
  part: /^part(name)?$/,
  item: /^(item|char(acteristic)?|balloon)(no|nr|number)?$/,
  ring: /^ring(no|nr|number)?$/,
  feature: /^feature$/,
  nominal: /^nom(inal)?$/,
  lower: /^lower(limit)?$/,
  upper: /^upper(limit)?$/,
  unit: /^units?$/,
  method: /^method$/,
  measured: /^(meas(ured|urements?)?|actual)(value|size)?/,
};

export type PlanColumns = Readonly<Partial<Record<keyof typeof HEADINGS, number>>> & { readonly measured: number };

export interface PlanHeader {
  readonly row: Row;
  readonly columns: PlanColumns;
  /** Named in the heading of the measured values. */
  readonly unit?: string;
}

function placesIn({ cells }: Row, pattern: RegExp): number[] {
  return cells.flatMap((cell, index) =>
    pattern.test(
      cell
        .slice(0, 60)
        .normalize("NFKC")
        .toLowerCase()
        .replace(/[^a-z]/g, ""),
    )
      ? index
      : [],
  );
}

export function isPlanHeader(row: Row): boolean {
  const has = (name: keyof typeof HEADINGS): boolean => placesIn(row, HEADINGS[name]).length > 0;
  return has("measured") && (has("item") || has("feature"));
}

/** A column such as "measured by" holds no numbers, and one for another serial number may be empty. */
function measuredColumn(header: Row, rows: readonly Row[]): number {
  const all = placesIn(header, HEADINGS.measured).filter(
    (index) => !/\b(by|on|with|date)\b/i.test(header.cells[index] ?? ""),
  );
  const filled = all.filter((index) => rows.some((row) => !isPlanHeader(row) && /\d/.test(row.cells[index] ?? "")));
  if (filled.length <= 1) return filled[0] ?? all[0] ?? -1;
  const names = listWords(
    filled.slice(0, 6).map((index) => `"${excerpt(header.cells[index] ?? "", 30)}"`),
    "and",
  );
  return refuseTable(
    "ambiguous-table",
    `${names} all hold measured values`,
    "give each horn a file of its own, with one such column",
    header.line,
  );
}

export function findPlanHeader(rows: readonly Row[]): PlanHeader {
  const index = rows.findIndex(isPlanHeader);
  const row = rows[index];
  if (!row)
    refuseTable(
      "not-a-table",
      'no row has the headings "item" and "measured"',
      "fill in a copy of the package's inspection.csv, and keep its headings",
    );
  const measured = measuredColumn(row, rows.slice(index + 1));
  const found = Object.entries(HEADINGS).map(([name, pattern]) => [name, placesIn(row, pattern)[0]]);
  const lastWord = (row.cells[measured] ?? "")
    .split(/[\s_([/,]+/)
    .slice(1)
    .at(-1);
  return { row, columns: { ...Object.fromEntries(found), measured }, unit: measuringUnit(lastWord ?? "") };
}
