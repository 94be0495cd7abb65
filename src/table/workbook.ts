// The cells of an .xlsx workbook. It is unpacked a little at a time, so that one which expands without bound is stopped early.
import { strFromU8, Unzip, UnzipInflate, zipSync } from "fflate";
import type { CellValue, Sheet } from "hucre";
import { colToLetter, readXlsx } from "hucre/xlsx";
import { Refusal } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { concatBytes, range } from "../base/lists.js";
import { tidy } from "../base/numbers.js";
import { excerpt, listWords, utf8 } from "../base/text.js";
import { type Grid, type Row, refuseRowCount, refuseTable, startsWithFailedCell } from "./grid.js";
import { MOST_PLACES, packSheet } from "./pack-sheet.js";

const PIECE_BYTES = 4096;

const CELL_PARTS =
  /^xl\/(workbook\.xml|_rels\/workbook\.xml\.rels|sharedStrings\.xml|styles\.xml|\w+sheets\/[^/]+\.xml)$/;
const LINKS = "xl/_rels/workbook.xml.rels";
const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE_PARTS = {
  "[Content_Types].xml": utf8("<Types/>"),
  "_rels/.rels": utf8(
    `<Relationships><Relationship Id="a" Type="${RELATIONSHIPS}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
  ),
};
/** `--columns` counts every column up to ZZ, and past it only the filled ones. */
const COUNTED_COLUMNS = 702;

/** A workbook of the cells alone, so that charts and pictures neither count toward the limit nor can spoil the reading. */
function cellsOnly(bytes: Uint8Array): { bytes: Uint8Array; awaitsCalculation: boolean } {
  const parts = new Map<string, Uint8Array[]>();
  let total = 0;
  const archive = new Unzip((file) => {
    if (!CELL_PARTS.test(file.name)) return;
    parts.set(file.name, []);
    file.ondata = (fault, piece): void => {
      if (fault) throw fault;
      total += piece.length;
      if (total > LIMITS.workbookBytes) {
        const message = `the workbook unpacks to more than the limit of ${LIMITS.workbookBytes / 1e6} MB`;
        refuseTable("table-too-large", message, "save the table alone, as CSV");
      }
      parts.get(file.name)?.push(piece);
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length; start += PIECE_BYTES)
    archive.push(bytes.subarray(start, start + PIECE_BYTES), start + PIECE_BYTES >= bytes.length);
  const files = Object.fromEntries(
    [...parts].map(([name, pieces]) => {
      const part = concatBytes(pieces);
      return [name, name.includes("sheets/") ? utf8(packSheet(strFromU8(part))) : part];
    }),
  );
  // The reader gives up on a sheet of any other type, such as one that holds only a chart.
  const links = strFromU8(files[LINKS] ?? new Uint8Array()).replace(/<Relationship [^>]*sheets\/[^>]*>/g, (link) =>
    link.replace(/ Type=\S+?["'](?=[\s/>])/, "").replace(" ", ` Type="${RELATIONSHIPS}/worksheet" `),
  );
  return {
    bytes: zipSync({ ...PACKAGE_PARTS, ...files, [LINKS]: utf8(links) }, { level: 0 }),
    awaitsCalculation: /\sfullCalcOnLoad=["'](1|true)/.test(strFromU8(files["xl/workbook.xml"] ?? new Uint8Array())),
  };
}

function cellText(value: CellValue): string {
  if (value instanceof Date) return value.toJSON()?.slice(0, 10) ?? "a date";
  // A spreadsheet stores 17 digits of which it shows 15.
  return typeof value === "boolean"
    ? "TRUE or FALSE"
    : String(typeof value === "number" ? tidy(value) : (value ?? "")).trim();
}

/** Takes the frame of `packSheet` off. A formula with no value shows as it was typed. */
function sheetGrid({ name, rows: [top = [], ...packed], cells: details }: Sheet, awaitsCalculation: boolean): Grid {
  const [rowCount = 0, ...filled] = top.map(Number);
  refuseRowCount(rowCount);
  if (rowCount > packed.length) {
    const message = `the sheet's filled rows and columns span more cells than the limit of ${MOST_PLACES / 1e6} million`;
    refuseTable("table-too-large", message, "save the table alone, as CSV");
  }
  const counted = range((filled.findLast((column) => column < COUNTED_COLUMNS) ?? -1) + 1);
  const columns = [...counted, ...filled.filter((column) => column >= COUNTED_COLUMNS)];
  const packedIndex = new Map(filled.map((column, index) => [column, index + 1]));
  // Some programs that cannot calculate store 0 for every formula, and ask the spreadsheet to do it on opening.
  const hasPlaceholders =
    awaitsCalculation && [...(details?.values() ?? [])].every(({ formula, value }) => formula === undefined || !value);
  const rows = packed.map((values, row) => {
    const texts = columns.map((column) => {
      const index = packedIndex.get(column);
      if (index === undefined) return "";
      const value = values[index] ?? null;
      const isMissing = value === null || (hasPlaceholders && value === 0);
      const formula = isMissing ? details?.get(`${row + 1},${index}`)?.formula : undefined;
      return formula === undefined ? cellText(value) : `=${formula || "…"}`;
    });
    const cells = texts.slice(0, texts.findLastIndex(Boolean) + 1);
    const isComment = /^#./.test(cells.find(Boolean) ?? "") && !startsWithFailedCell(cells);
    return { line: Number(values[0]) + 1, cells, isComment };
  });
  return { rows: rows.filter(({ cells }) => cells.length > 0), sheet: name, columnLetters: columns.map(colToLetter) };
}

async function readSheets(bytes: Uint8Array): Promise<{ sheets: Sheet[]; awaitsCalculation: boolean }> {
  let sheets: Sheet[] = [];
  let awaitsCalculation = false;
  try {
    const book = cellsOnly(bytes);
    ({ awaitsCalculation } = book);
    ({ sheets } = await readXlsx(book.bytes));
  } catch (cause) {
    if (cause instanceof Refusal) throw cause;
  }
  if (sheets.length === 0)
    refuseTable("not-a-table", "this is not an .xlsx workbook, or it is damaged", "save it again as .xlsx or CSV");
  return { sheets, awaitsCalculation };
}

export async function sheetNames(bytes: Uint8Array): Promise<string[]> {
  return (await readSheets(bytes)).sheets.map(({ name }) => name);
}

export async function workbookGrid(
  bytes: Uint8Array,
  sheetName: string | undefined,
  isWanted: (rows: readonly Row[]) => boolean,
): Promise<Grid> {
  const { sheets, awaitsCalculation } = await readSheets(bytes);
  const named = sheets.filter(({ name }) => sheetName === undefined || name.toLowerCase() === sheetName.toLowerCase());
  const filled = named.map((sheet) => sheetGrid(sheet, awaitsCalculation)).filter(({ rows }) => isWanted(rows));
  const names = (list: readonly { name: string }[]): string =>
    listWords(list.map(({ name }) => `"${excerpt(name, 31)}"`));
  if (filled.length > 1) {
    const remedy = `name one with --sheet, or profile.sheet: ${names(filled.map(({ sheet = "" }) => ({ name: sheet })))}`;
    refuseTable("ambiguous-table", "several sheets hold numbers", remedy);
  }
  return (
    filled[0] ??
    refuseTable(
      "not-a-table",
      `no sheet${sheetName ? ` called "${excerpt(sheetName)}"` : ""} holds a table of numbers`,
      `its sheets are ${names(sheets)}`,
    )
  );
}
