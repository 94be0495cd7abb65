// The cells of an .xlsx workbook. It is unpacked a little at a time, so that one which expands without bound is stopped early.
import { Unzip, UnzipInflate } from "fflate";
import { Refusal } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { tidy } from "../base/numbers.js";
import { excerpt, listWords } from "../base/text.js";
import { looksNumeric, type Row, refuseRowCount, refuseTable, startsWithFailedCell } from "./grid.js";

const PIECE_BYTES = 4096;
const ENTITIES = new Map([
  ["lt", "<"],
  ["gt", ">"],
  ["amp", "&"],
  ["quot", '"'],
  ["apos", "'"],
]);

function unpack(bytes: Uint8Array): Map<string, string> {
  const parts = new Map<string, string>();
  let total = 0;
  const archive = new Unzip((file) => {
    if (!/^xl\/(workbook\.xml|_rels\/workbook\.xml\.rels|sharedStrings\.xml|worksheets\/[^/]+\.xml)$/.test(file.name))
      return;
    const decoder = new TextDecoder();
    file.ondata = (fault, piece): void => {
      if (fault) throw fault;
      total += piece.length;
      if (total > LIMITS.workbookBytes)
        refuseTable(
          "table-too-large",
          `the workbook unpacks to more than the limit of ${LIMITS.workbookBytes / 1e6} MB`,
          "save the table alone, as CSV",
        );
      parts.set(file.name, (parts.get(file.name) ?? "") + decoder.decode(piece, { stream: true }));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  try {
    for (let start = 0; start < bytes.length; start += PIECE_BYTES)
      archive.push(bytes.subarray(start, start + PIECE_BYTES), start + PIECE_BYTES >= bytes.length);
  } catch (cause) {
    if (cause instanceof Refusal) throw cause;
    parts.clear();
  }
  return parts;
}

/** What follows each opening tag of this name, up to the next one. Splitting takes linear time, even where tags never close. */
function elements(xml: string, tag: string, most: number = LIMITS.tableRows + 1): string[] {
  return xml.split(new RegExp(`<(?:\\w{1,8}:)?${tag}(?=[\\s>/])`), most + 1).slice(1);
}

function unescaped(text: string): string {
  return text.replace(/&(#x?)?(\w{1,6});/g, (whole, kind, name) =>
    kind
      ? String.fromCodePoint(Math.min(0x10ffff, Number.parseInt(name, kind === "#x" ? 16 : 10) || 32))
      : (ENTITIES.get(name) ?? whole),
  );
}

function attribute(element: string, name: string): string {
  return unescaped(
    new RegExp(`[\\s:]${name}=(["'])(.*?)\\1`).exec(element.slice(0, Math.min(2000, element.indexOf(">"))))?.[2] ?? "",
  );
}

function textOf(xml: string, tag: string): string {
  return elements(xml, tag, 100)
    .map((element) => unescaped(/^[^>]*>([^<]*)/.exec(element)?.[1] ?? ""))
    .join("");
}

function sheetRows(xml: string, strings: readonly string[]): Row[] {
  const rows = elements(xml, "row");
  refuseRowCount(rows.length);
  return rows.map((row, index) => {
    const cells: string[] = [];
    for (const cell of elements(row, "c", 300)) {
      const letters = /^[A-Z]{1,2}(?=\d)/.exec(attribute(cell, "r"))?.[0];
      const column = letters
        ? [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1
        : cells.length;
      const [type, value] = [attribute(cell, "t"), textOf(cell, "v")];
      // A spreadsheet stores 17 digits of which it shows 15.
      const stored =
        (type === "" || type === "n") && value !== ""
          ? `${tidy(Number(value))}`
          : type === "b"
            ? "TRUE or FALSE"
            : value || textOf(cell, "t");
      cells[column] = (type === "s" ? (strings[Number(value)] ?? "") : stored).trim();
    }
    return {
      line: Number(attribute(row, "r")) || index + 1,
      cells: Array.from(cells, (cell) => cell ?? ""),
      isComment: /^#./.test(cells.find(Boolean) ?? "") && !startsWithFailedCell(cells),
    };
  });
}

export function workbookRows(bytes: Uint8Array, sheetName?: string): Row[] {
  const parts = unpack(bytes);
  const links = elements(parts.get("xl/_rels/workbook.xml.rels") ?? "", "Relationship", 500);
  const strings = elements(parts.get("xl/sharedStrings.xml") ?? "", "si", 200_000).map((entry) => textOf(entry, "t"));
  const sheets = elements(parts.get("xl/workbook.xml") ?? "", "sheet", 100).map((sheet) => {
    const target = attribute(links.find((link) => attribute(link, "Id") === attribute(sheet, "id")) ?? "", "Target");
    const path = `xl/${target.replace(/^\/?(xl\/)?/, "")}`;
    const xml = parts.get(path) ?? "";
    parts.delete(path);
    return { name: attribute(sheet, "name"), xml };
  });
  if (sheets.length === 0)
    refuseTable("not-a-table", "this is not an .xlsx workbook, or it is damaged", "save it again as .xlsx or CSV");
  const named = sheets.filter(({ name }) => sheetName === undefined || name.toLowerCase() === sheetName.toLowerCase());
  const filled = named
    .map(({ name, xml }) => ({ name, rows: sheetRows(xml, strings) }))
    .filter(({ rows }) => rows.some(({ cells }) => cells.filter(looksNumeric).length >= 2));
  const names = (list: readonly { name: string }[]): string =>
    listWords(list.map(({ name }) => `"${excerpt(name, 31)}"`));
  if (filled.length > 1)
    refuseTable(
      "ambiguous-table",
      "several sheets hold numbers",
      `name one with --sheet, or profile.sheet: ${names(filled)}`,
    );
  return (
    filled[0]?.rows ??
    refuseTable(
      "not-a-table",
      `no sheet${sheetName ? ` called "${excerpt(sheetName)}"` : ""} holds a table of numbers`,
      `its sheets are ${names(sheets)}`,
    )
  );
}
