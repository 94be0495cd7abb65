// The ISO 5457 border of an A3 sheet, and its ISO 7200 title block.
import { at, range } from "../base/lists.js";
import { oneLine } from "../base/text.js";
import { type Box, circle, type Figure, line, loop, moved, rectangle } from "./figure.js";
import { label, TEXT_MM, textWidthMm, wrap } from "./lettering.js";
import { type Item, PAPER } from "./sheet.js";

export const FRAME: Box = { left: 20, bottom: 10, right: PAPER.widthMm - 10, top: PAPER.heightMm - 10 };
const ROW_MM = 11;
export const TITLE_BLOCK: Box = {
  left: FRAME.right - 180,
  bottom: FRAME.bottom,
  right: FRAME.right,
  top: FRAME.bottom + 4 * ROW_MM,
};

/** Empty fields stay empty, to be filled in by hand. */
export interface TitleFields {
  readonly owner?: string;
  readonly creator?: string;
  readonly approver?: string;
  readonly documentType: string;
  readonly title: string;
  readonly number: string;
  readonly revision?: string;
  readonly date?: string;
  readonly material: string;
  readonly finish: string;
  readonly mass?: string;
  readonly scale: string;
}

type Key = keyof TitleFields | "sheet" | "units" | "projection";

/** From the top row down: each field's caption and width. */
const ROWS: readonly (readonly (readonly [Key, string, number])[])[] = [
  [
    ["material", "Material", 50],
    ["finish", "Finish", 50],
    ["mass", "Mass", 25],
    ["scale", "Scale", 20],
    ["units", "Units", 13],
    ["projection", "", 22],
  ],
  [
    ["owner", "Legal owner", 70],
    ["creator", "Created by", 55],
    ["approver", "Approved by", 55],
  ],
  [
    ["title", "Title", 125],
    ["documentType", "Document type", 55],
  ],
  [
    ["number", "Identification number", 110],
    ["revision", "Rev.", 15],
    ["date", "Date of issue", 33],
    ["sheet", "Sheet", 22],
  ],
];
const LARGE: readonly Key[] = ["title", "number"];

function fits(text: string, widthMm: number, heightMm: number): boolean {
  return textWidthMm(text, heightMm) <= widthMm - 3;
}

/** The full text of each field that is too long for its cell, to go among the notes. */
export function overflowNotes(fields: TitleFields): string[] {
  return ROWS.flat().flatMap(([key, caption, widthMm]) => {
    const text = oneLine(fields[key as keyof TitleFields] ?? "");
    return fits(text, widthMm, TEXT_MM.small) ? [] : [`${caption}, in full: ${text}`];
  });
}

const FIRST_ANGLE_SYMBOL: Figure = [
  loop("DATUMS", [
    [-9, -1.5],
    [-2, -3],
    [-2, 3],
    [-9, 1.5],
  ]),
  circle("DATUMS", [5, 0], 3),
  circle("DATUMS", [5, 0], 1.5),
  line("THIN", [-10, 0], [9.5, 0]),
  line("THIN", [5, -4], [5, 4]),
];

function cell(key: Key, caption: string, value: string, box: Box): Item[] {
  const widthMm = box.right - box.left;
  const items: Item[] = [rectangle("DATUMS", box)];
  if (key === "projection")
    return [...items, ...moved(FIRST_ANGLE_SYMBOL, box.left + widthMm / 2, box.bottom + ROW_MM / 2)];
  items.push(label(caption, [box.left + 1.2, box.top - 3.6]));
  const heightMm = LARGE.includes(key) && fits(value, widthMm, TEXT_MM.heading) ? TEXT_MM.heading : TEXT_MM.small;
  const shown = fits(value, widthMm, heightMm) ? value : `${at(wrap(value, widthMm - 7), 0)}…`;
  return shown ? [...items, label(shown, [box.left + 2, box.bottom + 1.8], { heightMm })] : items;
}

function titleBlock(values: Partial<Record<Key, string>>): Item[] {
  return ROWS.flatMap((row, index) => {
    const top = TITLE_BLOCK.top - index * ROW_MM;
    let right = TITLE_BLOCK.left;
    return row.flatMap(([key, caption, widthMm]) => {
      right += widthMm;
      return cell(key, caption, oneLine(values[key] ?? ""), {
        left: right - widthMm,
        bottom: top - ROW_MM,
        right,
        top,
      });
    });
  });
}

/** Fields of 50 mm from the middle of the sheet: numbers along it, letters down it. */
function gridReferences(): Item[] {
  const mark = (text: string, x: number, y: number): Item =>
    label(text, [x, y - TEXT_MM.small / 2], { align: "center" });
  const columns = range(8).flatMap((index) => {
    const x = PAPER.widthMm / 2 + (index - 4) * 50;
    return [FRAME.bottom - 5, FRAME.top].flatMap((y) => [
      mark(`${index + 1}`, x + 25, y + 2.5),
      ...(index > 0 ? [line("THIN", [x, y], [x, y + 5])] : []),
    ]);
  });
  const rows = [..."ABCDEF"].flatMap((letter, index) => {
    const y = PAPER.heightMm / 2 + (3 - index) * 50;
    return [FRAME.left - 5, FRAME.right].flatMap((x) => [
      mark(letter, x + 2.5, y - 25),
      ...(index > 0 ? [line("THIN", [x, y], [x + 5, y])] : []),
    ]);
  });
  return [...columns, ...rows];
}

export function sheetFrame(fields: TitleFields, sheetNumber: number, sheetCount: number): Figure {
  return [
    rectangle("FRAME", FRAME),
    rectangle("THIN", { left: FRAME.left - 5, bottom: FRAME.bottom - 5, right: FRAME.right + 5, top: FRAME.top + 5 }),
    ...gridReferences(),
    rectangle("FRAME", TITLE_BLOCK),
    ...titleBlock({ ...fields, units: "mm", sheet: `${sheetNumber}/${sheetCount}` }),
  ];
}
