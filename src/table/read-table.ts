// A user's table, in any of its three shapes, as the sections of a record.
import { type Finding, note, refusingWith } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { excerpt, listWords } from "../base/text.js";
import { decodeText } from "../record/decode.js";
import type { SectionRecord } from "../record/types.js";
import { type Grid, type Row, refuseTable, textRows } from "./grid.js";
import { findColumns, holdsTable, shapeOf } from "./header.js";
import type { Columns, Quantity } from "./heading.js";
import { checkFlatness, type Shape, sectionsOf } from "./shapes.js";
import { readSizes, type TableSettings, unitOf } from "./values.js";

const POCKET = { pocketLength: "pocket's length", pocketRadius: "pocket's inner radius" };

/** The columns that each shape is made from, in the words of the note that lists them. */
const MEANINGS: Readonly<Record<Shape, Partial<Record<Quantity, string>>>> = {
  sections: { length: "length", radius: "radius", endRadius: "end radius", role: "role", ...POCKET },
  outline: { z: "position along the axis", radius: "radius" },
  rings: {
    radius: "tooth radius",
    toothRadius: "tooth radius",
    slotRadius: "slot radius",
    slotDepth: "slot depth",
    slotWidth: "slot width",
    toothWidth: "tooth width",
    pitch: "pitch",
    slotStart: "slot's start",
    ...POCKET,
  },
};

function startsWith(bytes: Uint8Array, ...signature: number[]): boolean {
  return signature.every((byte, index) => bytes[index] === byte);
}

export function isWorkbook(bytes: Uint8Array): boolean {
  return startsWith(bytes, 0x50, 0x4b, 3, 4);
}

/** Undefined for a column that the shape is not made from. */
export function meaningOf(quantity: string, shape: Shape, columns: Columns): string | undefined {
  return shape === "rings" && quantity === "radius" && columns.toothRadius
    ? undefined
    : MEANINGS[shape][quantity as Quantity];
}

function readingNote(grid: Grid, shape: Shape, columns: Columns, rowCount: number, settings: TableSettings): Finding {
  const taken = Object.entries(columns).flatMap(([quantity, column]) => {
    const meaning = meaningOf(quantity, shape, columns);
    if (!meaning) return [];
    const unit = quantity === "role" ? undefined : unitOf(column, settings.units);
    const place = grid.columnLetters?.[column.index] ?? column.index + 1;
    const size = column.isDiameter ? meaning.replace("radius", "diameter") : meaning;
    return `column ${place} ("${excerpt(column.heading, 30)}") as ${size}${unit ? ` in ${unit}` : ""}`;
  });
  const noun = { sections: "section", rings: "ring", outline: "point" }[shape] + (rowCount === 1 ? "" : "s");
  const sheet = grid.sheet === undefined ? "" : ` from the sheet "${excerpt(grid.sheet, 31)}"`;
  const order = settings.reverse ? ", last row first" : "";
  return note("columns-read", "", `read ${rowCount} ${noun}${sheet}${order}, with ${listWords(taken, "and")}`, "");
}

function readGrid(
  grid: Grid,
  settings: TableSettings,
  wavelengthMm: number,
): { sections: SectionRecord[]; findings: Finding[] } {
  const { columns, ignored, first } = findColumns(grid.rows, settings.columns);
  const shape = shapeOf(columns) ?? "sections";
  if (shape !== "outline") delete columns.z;
  if (shape !== "sections" && columns.endRadius) ignored.push(columns.endRadius.heading);
  const { sizes, findings } = readSizes({ ...grid, rows: grid.rows.slice(first) }, columns, settings, wavelengthMm);
  const sections = sectionsOf(shape, sizes, settings.reverse);
  if (sections.length === 0) {
    const remedy = "give at least one section, or two points of an outline";
    refuseTable("not-a-table", "the table describes no length of bore", remedy);
  }
  if (sections.length > LIMITS.sections) {
    const message = `${sections.length} sections are past the limit of ${LIMITS.sections}, or ${LIMITS.rings} rings`;
    refuseTable("too-many-rings", message, "shorten the table");
  }
  if (shape === "outline") findings.push(...checkFlatness(sizes));
  if (ignored.length > 0) {
    const message = `read as ${shape}, without ${listWords(ignored.slice(0, 8).map((heading) => `"${excerpt(heading, 30)}"`))}`;
    findings.push(note("columns-ignored", "", message, ""));
  }
  return { sections, findings: [readingNote(grid, shape, columns, sizes.length, settings), ...findings] };
}

/** The cells of a text file or a workbook. Of a workbook's sheets, just one must hold what is wanted, or be named. */
export async function openGrid(
  bytes: Uint8Array,
  sheet: string | undefined,
  isWanted: (rows: readonly Row[]) => boolean,
): Promise<{ grid: Grid; encoding: Finding[] }> {
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0))
    refuseTable("not-a-table", "this is an old .xls workbook, or one with a password", "save it as .xlsx or CSV");
  if (isWorkbook(bytes))
    return { grid: await (await import("./workbook.js")).workbookGrid(bytes, sheet, isWanted), encoding: [] };
  const { text, findings: encoding } = decodeText(bytes);
  return { grid: { rows: textRows(text) }, encoding };
}

/** `wavelengthMm` is NaN without a band. */
export async function readTable(
  bytes: Uint8Array,
  settings: TableSettings,
  wavelengthMm: number,
): Promise<{ sections: SectionRecord[]; findings: Finding[] }> {
  const { grid, encoding } = await openGrid(bytes, settings.sheet, holdsTable);
  try {
    return readGrid(grid, settings, wavelengthMm);
  } catch (cause) {
    // The code page matters only where it may be why the headings make no sense.
    return refusingWith((refused) => [...refused, ...(refused[0]?.code === "ambiguous-table" ? encoding : [])])(cause);
  }
}
