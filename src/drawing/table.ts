// A table whose cells are already written, fitted to a sheet's width and drawn as blocks.

import { at } from "../base/lists.js";
import { largest, sum } from "../base/numbers.js";
import { type Figure, line, rectangle } from "./figure.js";
import { type Flow, offsetsOf } from "./flow.js";
import {
  BASIC_HEIGHT_MM,
  basicSize,
  basicWidthMm,
  type Control,
  controlFrame,
  FRAME_HEIGHT_MM,
  frameWidthMm,
} from "./geometric-tolerance.js";
import { balloonWidthMm, itemBalloon } from "./item-balloon.js";
import { label, TEXT_MM, textWidthMm, wrap } from "./lettering.js";
import type { Item } from "./sheet.js";

const LINE_MM = 4;
const TITLE_MM = 6;
const PADDING_MM = 1.5;
/** Longer text wraps. */
const MOST_TEXT_MM = 110;
const LEAST_TEXT_MM = 45;

export type Entry = string | { readonly boxed: string } | Control;

export interface Column {
  /** One entry for each line of the heading. */
  readonly heading: readonly string[];
  readonly entries: readonly Entry[];
  /** Stands to the left, and may wrap. */
  readonly isText?: boolean;
  /** For each row, the item that its entry is. */
  readonly items?: readonly (number | undefined)[];
}

export interface Table {
  readonly title: string;
  readonly columns: readonly Column[];
  /** For rows that are written in by hand. */
  readonly leastRowMm?: number;
}

interface Fitted extends Column {
  readonly widthMm: number;
  /** At the right of each cell. */
  readonly balloonsMm: number;
  /** Whether any entry is too long for one line. */
  readonly wraps: boolean;
}

function entryWidthMm(entry: Entry): number {
  if (typeof entry === "string") return textWidthMm(entry);
  return "boxed" in entry ? basicWidthMm(entry.boxed) : frameWidthMm(entry);
}

function linesOf(text: string, { wraps, widthMm, balloonsMm }: Fitted): string[] {
  return wraps ? wrap(text, widthMm - balloonsMm - 2 * PADDING_MM + 1e-6) : [text];
}

function entryHeightMm(entry: Entry, column: Fitted): number {
  if (typeof entry === "string") return column.wraps ? linesOf(entry, column).length * LINE_MM + 0.6 : 0;
  return ("boxed" in entry ? BASIC_HEIGHT_MM : FRAME_HEIGHT_MM) + 1.6;
}

function entryItems(entry: Entry, column: Fitted, left: number, middleY: number): Figure {
  const right = left + column.widthMm - PADDING_MM - column.balloonsMm;
  if (typeof entry !== "string")
    return "boxed" in entry
      ? basicSize(entry.boxed, [right - entryWidthMm(entry), middleY])
      : controlFrame(entry, [left + PADDING_MM, middleY]);
  if (!entry) return [];
  return linesOf(entry, column).map((text, index, { length }) =>
    label(
      text,
      [column.isText ? left + PADDING_MM : right, middleY - TEXT_MM.small / 2 + ((length - 1) / 2 - index) * LINE_MM],
      {
        layer: "TABLES",
        align: column.isText ? "left" : "right",
      },
    ),
  );
}

/** Text wraps more tightly until the table fits, as far as it can. */
function fittedColumns(columns: readonly Column[], mostWidthMm: number): Fitted[] {
  const naturalMm = columns.map(({ entries }) => largest(entries.map(entryWidthMm)));
  for (let textMm = MOST_TEXT_MM; ; textMm -= 5) {
    const fitted = columns.map((column, index) => {
      const wraps = at(naturalMm, index) > textMm && column.entries.every((entry) => typeof entry === "string");
      // A balloon stands partly in the padding.
      const balloonsMm = largest([0, ...(column.items ?? []).map((item) => balloonWidthMm(item) - PADDING_MM + 0.4)]);
      const widthsMm = [
        (wraps ? textMm : at(naturalMm, index)) + balloonsMm,
        ...column.heading.map((text) => textWidthMm(text)),
      ];
      return { ...column, wraps, balloonsMm, widthMm: largest(widthsMm) + 2 * PADDING_MM };
    });
    if (textMm <= LEAST_TEXT_MM || sum(fitted.map(({ widthMm }) => widthMm)) <= mostWidthMm) return fitted;
  }
}

/** Columns that are still too wide together go into further tables, each led by the first column. */
function columnGroups([first, ...others]: readonly Fitted[], mostWidthMm: number): Fitted[][] {
  if (!first) return [];
  const groups = [[first]];
  for (const column of others) {
    const group = at(groups, -1);
    if (group.length > 1 && sum([...group, column].map(({ widthMm }) => widthMm)) > mostWidthMm)
      groups.push([first, column]);
    else group.push(column);
  }
  return groups;
}

function flowOf(
  title: string,
  columns: readonly Fitted[],
  leastRowsMm: readonly number[],
  rowMm: number,
  mostWidthMm: number,
): Flow {
  const lefts = offsetsOf(columns.map(({ widthMm }) => widthMm));
  const right = at(lefts, -1);
  const offsetsMm = offsetsOf(leastRowsMm.map((leastMm) => Math.max(leastMm, rowMm)));
  // Room for the count of blocks, where the table may be cut.
  const countText = at(offsetsMm, -1) > 60 ? ` (${"0".repeat(String(leastRowsMm.length >> 3).length)} OF 00)` : "";
  const countMm = textWidthMm(countText, TEXT_MM.heading);
  const titles = wrap(title, Math.min(mostWidthMm, Math.max(right, 110)) - countMm, TEXT_MM.heading);
  const top = -titles.length * TITLE_MM;
  const headMm = -top + largest(columns.map(({ heading }) => heading.length)) * LINE_MM + 2;
  const draw: Flow["draw"] = (start, end, blockIndex, blockCount) => {
    const topOf = (row: number): number => at(offsetsMm, start) - at(offsetsMm, row) - headMm;
    const count = blockCount > 1 ? ` (${blockIndex + 1} OF ${blockCount})` : "";
    const items: Item[] = [
      ...titles.map((text, index) =>
        label(text + (index === titles.length - 1 ? count : ""), [0, -TEXT_MM.heading - index * TITLE_MM], {
          heightMm: TEXT_MM.heading,
        }),
      ),
      rectangle("FRAME", { left: 0, bottom: topOf(end), right, top }),
    ];
    columns.forEach(({ heading, widthMm }, column) => {
      const left = at(lefts, column);
      if (column > 0) items.push(line("TABLES", [left, top], [left, topOf(end)]));
      heading.forEach((text, index) => {
        if (text)
          items.push(
            label(text, [left + widthMm / 2, top - (index + 1) * LINE_MM], { layer: "TABLES", align: "center" }),
          );
      });
    });
    for (let row = start; row < end; row++) {
      items.push(line(row === start ? "FRAME" : "TABLES", [0, topOf(row)], [right, topOf(row)]));
      const middleY = (topOf(row) + topOf(row + 1)) / 2;
      for (const [index, column] of columns.entries())
        items.push(
          ...entryItems(at(column.entries, row), column, at(lefts, index), middleY),
          ...itemBalloon(column.items?.[row], [at(lefts, index + 1) - PADDING_MM - column.balloonsMm, middleY]),
        );
    }
    return items;
  };
  const titleMm = largest(titles.map((text) => textWidthMm(text, TEXT_MM.heading))) + countMm;
  return { widthMm: Math.max(right, titleMm), headMm, offsetsMm, draw };
}

/** One flow for each height of row that the layout tries. There are several only where a sheet is too narrow for the table. */
export function tableFlows(
  { title, columns, leastRowMm = 0 }: Table,
  mostWidthMm: number,
): ((rowMm: number) => Flow)[] {
  return columnGroups(fittedColumns(columns, mostWidthMm), mostWidthMm).map((group, index) => {
    const leastRowsMm = at(group, 0).entries.map((_, row) =>
      largest([leastRowMm, ...group.map((column) => entryHeightMm(at(column.entries, row), column))]),
    );
    return (rowMm) => flowOf(index === 0 ? title : `${title}, CONTINUED`, group, leastRowsMm, rowMm, mostWidthMm);
  });
}
