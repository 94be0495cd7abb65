// A sheet's ISO 5457 border, and its ISO 7200 title block.
import { at, neighbours, range } from "../base/lists.js";
import { oneLine } from "../base/text.js";
import { type DrawingUnits, type Projection, SHEETS, type SheetName } from "../recipe/paper.js";
import { type Box, circle, type Figure, line, loop, moved, rectangle } from "./figure.js";
import { label, TEXT_MM, textWidthMm, wrap } from "./lettering.js";
import type { Item, Size } from "./sheet.js";

const ROW_MM = 10;
const FIELD_MM = 50;
const UNIT_NAMES = { mm: "mm", inch: "inch", dual: "mm [in]" } as const;

export function frameOf({ widthMm, heightMm }: Size): Box {
  return { left: 20, bottom: 10, right: widthMm - 10, top: heightMm - 10 };
}

export function titleBlockOf(paper: Size): Box {
  const { right, bottom } = frameOf(paper);
  return { left: right - 180, bottom, right, top: bottom + 4 * ROW_MM };
}

/** Empty fields stay empty, to be filled in by hand. */
export interface TitleFields {
  readonly owner?: string;
  readonly creator?: string;
  readonly approver?: string;
  readonly documentType: string;
  readonly title: string;
  readonly number: string;
  readonly revision?: string;
  readonly shortHash: string;
  readonly date?: string;
  readonly material: string;
  readonly finish: string;
  readonly mass?: string;
  readonly sheet: SheetName;
  readonly units: DrawingUnits;
  readonly projection: Projection;
}

type Key = keyof TitleFields | "scale" | "count";

/** From the top row down: each field's caption and width. */
const ROWS: readonly (readonly (readonly [Key, string, number])[])[] = [
  [
    ["material", "Material", 46],
    ["finish", "Finish", 50],
    ["mass", "Mass", 22],
    ["scale", "Scale", 22],
    ["units", "Units", 18],
    ["projection", "", 22],
  ],
  [
    ["owner", "Legal owner", 64],
    ["creator", "Created by", 42],
    ["approver", "Approved by", 42],
    ["shortHash", "Design", 32],
  ],
  [
    ["title", "Title", 125],
    ["documentType", "Document type", 55],
  ],
  [
    ["number", "Identification number", 110],
    ["revision", "Rev.", 15],
    ["date", "Date of issue", 33],
    ["count", "Sheet", 22],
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

/** A cone with its narrow end to the left, and the view of that end: beyond the cone in first angle, before it in third. */
function projectionSymbol(projection: string): Figure {
  const [coneX, endX] = projection === "first" ? [-5.5, 5] : [5.5, -5];
  return [
    loop("DATUMS", [
      [coneX - 3.5, -1.5],
      [coneX + 3.5, -3],
      [coneX + 3.5, 3],
      [coneX - 3.5, 1.5],
    ]),
    circle("DATUMS", [endX, 0], 3),
    circle("DATUMS", [endX, 0], 1.5),
    line("THIN", [-10, 0], [10, 0]),
    line("THIN", [endX, -4], [endX, 4]),
  ];
}

function cell(key: Key, caption: string, value: string, box: Box): Item[] {
  const widthMm = box.right - box.left;
  const items: Item[] = [rectangle("DATUMS", box)];
  if (key === "projection")
    return [...items, ...moved(projectionSymbol(value), box.left + widthMm / 2, box.bottom + ROW_MM / 2)];
  items.push(label(caption, [box.left + 1.2, box.top - 3.3]));
  const heightMm = LARGE.includes(key) && fits(value, widthMm, TEXT_MM.heading) ? TEXT_MM.heading : TEXT_MM.small;
  const shown = fits(value, widthMm, heightMm) ? value : `${at(wrap(value, widthMm - 7), 0)}…`;
  return shown ? [...items, label(shown, [box.left + 2, box.bottom + 1.5], { heightMm })] : items;
}

function titleBlock(block: Box, values: Partial<Record<Key, string>>): Item[] {
  return ROWS.flatMap((row, index) => {
    const top = block.top - index * ROW_MM;
    let right = block.left;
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

/** An even number of fields, counted from the middle of the sheet. The outer two take what is left. */
function fieldsAlong(lengthMm: number, low: number, high: number): { start: number; middle: number }[] {
  const count = 2 * Math.round(lengthMm / (2 * FIELD_MM));
  const edges = [low, ...range(count - 1).map((index) => lengthMm / 2 + (index + 1 - count / 2) * FIELD_MM), high];
  return neighbours(edges).map(([start, end]) => ({ start, middle: (start + end) / 2 }));
}

/** Numbers along the sheet, and letters down it. */
function gridReferences(paper: Size): Item[] {
  const { left, right, bottom, top } = frameOf(paper);
  const mark = (text: string, x: number, y: number): Item =>
    label(text, [x, y - TEXT_MM.small / 2], { align: "center" });
  const columns = fieldsAlong(paper.widthMm, left, right).flatMap(({ start, middle }, index) =>
    [bottom - 5, top].flatMap((y) => [
      mark(`${index + 1}`, middle, y + 2.5),
      ...(index > 0 ? [line("THIN", [start, y], [start, y + 5])] : []),
    ]),
  );
  const rows = fieldsAlong(paper.heightMm, bottom, top).flatMap(({ start, middle }, index, all) =>
    [left - 5, right].flatMap((x) => [
      mark(at("ABCDEFGHJKLM", all.length - 1 - index), x + 2.5, middle),
      ...(index > 0 ? [line("THIN", [x, start], [x + 5, start])] : []),
    ]),
  );
  return [...columns, ...rows];
}

export function sheetFrame(fields: TitleFields, scale: string, sheetNumber: number, sheetCount: number): Figure {
  const paper = SHEETS[fields.sheet];
  const [frame, block] = [frameOf(paper), titleBlockOf(paper)];
  return [
    rectangle("FRAME", frame),
    rectangle("THIN", { left: frame.left - 5, bottom: frame.bottom - 5, right: frame.right + 5, top: frame.top + 5 }),
    ...gridReferences(paper),
    rectangle("FRAME", block),
    ...titleBlock(block, { ...fields, scale, units: UNIT_NAMES[fields.units], count: `${sheetNumber}/${sheetCount}` }),
  ];
}
