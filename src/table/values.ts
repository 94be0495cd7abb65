// From cells to millimetres.
import { error, type Finding, note, Refusal } from "../base/finding.js";
import { at } from "../base/lists.js";
import { excerpt, listRuns } from "../base/text.js";
import { toMm } from "../record/quantities.js";
import { type Cause, dayNumber, isFormula, isMeantAsNumber, isSummary, spoiltBy } from "./cells.js";
import { type Grid, looksNumeric, type Row, refuseTable } from "./grid.js";
import { type Column, type Columns, isOptional, type Quantity } from "./heading.js";
import { damagedUnit, unitNamed } from "./vocabulary.js";

/** What settles a table's ambiguities. A record gives these under `profile`. */
export interface TableSettings {
  /** Of every size whose heading names none: mm, cm, m, um, in, mil or lambda. */
  readonly units?: string;
  /** Each column's heading in order, as a comma list; `-` skips one. */
  readonly columns?: string;
  readonly sheet?: string;
  readonly decimal?: "point" | "comma";
  /** The rows start at the aperture. */
  readonly reverse?: boolean;
}

export type Sizes = Partial<Record<Exclude<Quantity, "role">, number>> & {
  readonly line: number;
  readonly role?: string;
};

const MOST_FAULTS = 20;
const THOUSANDS = /^[-+]?[1-9]\d{0,2}([.,]\d{3})+(?![\d.,e])/i;
const GROUPED = /^[-+]?[1-9]\d{0,2}([.,])\d{3}(?!\1)([.,])\d+$/;

/** One cell such as 0,446 settles it for all. A table with only the likes of 1,523 does not. */
function decimalMark(cells: readonly { text: string; line: number }[], given?: TableSettings["decimal"]): "." | "," {
  if (given) return given === "comma" ? "," : ".";
  // So does 6,172.5, whose first mark can only set off thousands.
  const [grouped, ...others] = new Set(cells.flatMap(({ text }) => GROUPED.exec(text)?.[2] ?? []));
  const proves = (mark: string): boolean =>
    cells.some(({ text }) => /[.,](?=[^.,]*$)/.exec(text)?.[0] === mark && looksNumeric(text) && !THOUSANDS.test(text));
  const [point, comma] = [proves("."), proves(",")];
  if (grouped && others.length === 0 && !(grouped === "." ? comma : point)) return grouped === "." ? "." : ",";
  const doubtful = cells.find(
    ({ text }) =>
      THOUSANDS.test(text) && (point === comma ? text.includes(",") || comma : text.includes(point ? "," : ".")),
  );
  if (doubtful) {
    const remedy = "say which the decimal mark is, with --decimal point or comma (or profile.decimal)";
    const message = `"${excerpt(doubtful.text)}" could be a decimal or a thousand times that`;
    refuseTable("ambiguous-table", message, remedy, doubtful.line);
  }
  return comma && !point ? "," : ".";
}

function plainSpelling(text: string, mark: "." | ","): string {
  const compact = text.slice(0, 100).replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, "");
  const grouping = mark === "," ? /(?<=\d)\.(?=\d{3}(?!\d))/g : /(?<=\d),(?=\d{3}(?!\d))/g;
  const isGrouped = /^[-+]?[1-9]\d{0,2}[.,]\d{3}(?!\d)/.test(compact);
  return (isGrouped ? compact.replace(grouping, "") : compact).replace(",", ".");
}

export function unitOf({ unit, heading }: Column, given: string | undefined): string | undefined {
  const wanted =
    given === undefined
      ? undefined
      : (unitNamed(given) ??
        refuseTable("invalid-option", `"${excerpt(given)}" is no unit`, "use mm, cm, m, um, in, mil or lambda"));
  if (unit && wanted && unit !== wanted) {
    const message = `"${excerpt(heading)}" is in ${unit}, but the units were given as ${wanted}`;
    refuseTable("ambiguous-table", message, "leave --units (or profile.units) out, or mend the heading");
  }
  return unit ?? wanted;
}

function cellOf(row: Row, column: Column): string {
  return row.cells[column.index] ?? "";
}

function refuseUnitless({ heading, damagedUnit: damaged }: Column, line: number): never {
  const [message, remedy] = damaged
    ? [
        `the unit of "${excerpt(heading)}" reads "${excerpt(damaged)}": it has lost a letter, probably µ`,
        "say which unit it is, as with --units um (or profile.units), or write um in the heading",
      ]
    : [
        `"${excerpt(heading)}" has no unit`,
        "add it to the heading, as in radius_mm, or give --units (or profile.units)",
      ];
  refuseTable("ambiguous-table", message, remedy, line);
}

const TOTAL = /^(grand |sub)?(totals?|sum)\b|^(summe|gesamt(länge)?|somme|[合总總][计計长長])[:：]?$/i;

/** Rows with no size in them are passed over where they cannot be lost data: comments, repeated headings, and text after the table. */
function dataRows(rows: readonly Row[], sized: readonly [string, Column][]): { data: Row[]; skippedLines: number[] } {
  const isHeading = (row: Row): boolean =>
    sized.every(([, column]) => {
      const cell = cellOf(row, column);
      return (
        cell === column.heading ||
        (column.unit !== undefined && unitNamed(cell) === column.unit) ||
        (column.damagedUnit !== undefined && damagedUnit(cell) === column.damagedUnit && !/\d/.test(cell)) ||
        /^[-=:]*$/.test(cell)
      );
    });
  // One date or formula under a table is its footer, but a whole row of them is part of it.
  const isMeantAsData = (row: Row): boolean => {
    const needed = sized.flatMap(([quantity, column]) => (isOptional(quantity) ? [] : cellOf(row, column)));
    return (
      sized.some(([, column]) => isMeantAsNumber(cellOf(row, column))) ||
      (needed.every(spoiltBy) && !needed.every(isSummary))
    );
  };
  const filled = rows.filter((row) => !row.isComment && row.cells.some(Boolean));
  const end = filled.findLastIndex(isMeantAsData);
  const data = filled.filter(
    (row, index) =>
      index <= end && !row.cells.some((cell) => TOTAL.test(cell)) && !(isHeading(row) && !row.cells.some(looksNumeric)),
  );
  const kept = new Set(data);
  return { data, skippedLines: filled.filter((row) => !kept.has(row) && !isHeading(row)).map((row) => row.line) };
}

function causeOf(cell: string, valueMm: number, isPlace: boolean, usualMm: number): Cause | undefined {
  if (Number.isFinite(valueMm) && (isPlace || valueMm > 0)) return dayNumber(cell, valueMm, usualMm);
  const message =
    cell === "" ? "the cell is empty" : Number.isFinite(valueMm) ? "a size must be above 0" : "this is not a number";
  return spoiltBy(cell) ?? { message, remedy: "mend the cell, or start the row with # to leave it out" };
}

/** The lower median, which a few wild cells do not move. */
function usualSizeMm(valuesMm: readonly (number | undefined)[]): number {
  const sorted = Float64Array.from(valuesMm.flatMap((valueMm) => (valueMm ? Math.abs(valueMm) : []))).sort();
  return sorted[Math.floor((sorted.length - 1) / 2)] ?? Infinity;
}

function sizedColumns(columns: Columns): [string, Column][] {
  return Object.entries(columns).filter(([quantity]) => quantity !== "role");
}

/** The rows that sizes are read from. */
export function rowsRead(rows: readonly Row[], columns: Columns): Row[] {
  return dataRows(rows, sizedColumns(columns)).data;
}

export function decimalMarkOf(data: readonly Row[], columns: Columns, given: TableSettings["decimal"]): "." | "," {
  const sized = sizedColumns(columns);
  return decimalMark(
    data.flatMap((row) => sized.map(([, column]) => ({ text: cellOf(row, column), line: row.line }))),
    given,
  );
}

export function readSizes(
  { rows, columnLetters }: Grid,
  columns: Columns,
  settings: TableSettings,
  wavelengthMm: number,
): { sizes: Sizes[]; findings: Finding[] } {
  const sized = sizedColumns(columns);
  const { data, skippedLines } = dataRows(rows, sized);
  const mark = decimalMarkOf(data, columns, settings.decimal);

  const units = sized.map(([, column]) => unitOf(column, settings.units));
  const valuesMm = data.map((row) =>
    sized.map(([quantity, column], index) => {
      const text = plainSpelling(cellOf(row, column), mark);
      if (text === "" && isOptional(quantity)) return undefined;
      const unit = /[a-zµμλ]$/i.test(text) ? "" : (units[index] ?? refuseUnitless(column, row.line));
      if (`${text} ${unit}`.match(/lambda|λ/) && !wavelengthMm) {
        const remedy = "name the table in a record that has one";
        refuseTable("missing-field", "sizes in wavelengths need a band", remedy, row.line);
      }
      return text === "" ? Number.NaN : toMm(`${text} ${unit}`, wavelengthMm) / (column.isDiameter ? 2 : 1);
    }),
  );
  const usualMm = sized.map((_, index) => usualSizeMm(valuesMm.map((values) => values[index])));

  const faults: Finding[] = [];
  const sizes = data.map((row, rowIndex): Sizes => {
    const entries = sized.flatMap(([quantity, column], index) => {
      const valueMm = at(valuesMm, rowIndex)[index];
      if (valueMm === undefined) return [];
      const cell = cellOf(row, column);
      const cause = causeOf(cell, valueMm, quantity === "z" || quantity === "slotStart", at(usualMm, index));
      if (cause && faults.length < MOST_FAULTS) {
        const place = columnLetters ? `${columnLetters[column.index] ?? ""}${row.line}: ` : "";
        const fault = error("invalid-value", excerpt(column.heading), place + cause.message, cause.remedy);
        faults.push({ ...fault, line: row.line, ...(cell && { value: excerpt(cell) }) });
        // Formulas are all calculated at once, so the first speaks for the rest.
        if (isFormula(cell)) throw new Refusal(faults);
      }
      return [[quantity, valueMm]];
    });
    return {
      ...Object.fromEntries(entries),
      line: row.line,
      role: columns.role && cellOf(row, columns.role).toLowerCase(),
    };
  });
  if (faults.length > 0) throw new Refusal(faults);
  if (skippedLines.length === 0) return { sizes, findings: [] };
  const message = `${listRuns("line", skippedLines)} held a total or only text, and ${skippedLines.length > 1 ? "were" : "was"} left out`;
  return { sizes, findings: [note("rows-skipped", "", message, "")] };
}
