import { at, chunks } from "../base/lists.js";
import { largest, sum } from "../base/numbers.js";
import { type Figure, line, rectangle } from "./figure.js";
import { label, TEXT_MM, textWidthMm } from "./lettering.js";
import type { Item } from "./sheet.js";

const ROW_MM = 5;
const HEADING_LINE_MM = 4;
/** As many as stand above the title block. */
const MOST_ROWS = 39;

export interface Column<Row> {
  /** One entry for each line of the heading. */
  readonly heading: readonly string[];
  readonly cell: (row: Row) => string;
  readonly isText?: boolean;
}

function block<Row>(
  title: string,
  columns: readonly Column<Row>[],
  widthsMm: readonly number[],
  rows: readonly string[][],
): Figure {
  const headingMm = largest(columns.map(({ heading }) => heading.length)) * HEADING_LINE_MM + 2;
  const [right, bottom] = [sum(widthsMm), -headingMm - rows.length * ROW_MM];
  const items: Item[] = [
    label(title, [0, 2.5], { heightMm: TEXT_MM.heading }),
    rectangle("FRAME", { left: 0, bottom, right, top: 0 }),
    line("FRAME", [0, -headingMm], [right, -headingMm]),
    ...rows
      .slice(1)
      .map((_, index) =>
        line("TABLES", [0, -headingMm - (index + 1) * ROW_MM], [right, -headingMm - (index + 1) * ROW_MM]),
      ),
  ];
  const lefts = columns.map((_, column) => sum(widthsMm.slice(0, column)));
  columns.forEach(({ heading }, column) => {
    const left = at(lefts, column);
    if (column > 0) items.push(line("TABLES", [left, 0], [left, bottom]));
    heading.forEach((text, index) => {
      if (text)
        items.push(
          label(text, [left + at(widthsMm, column) / 2, -(index + 1) * HEADING_LINE_MM], {
            layer: "TABLES",
            align: "center",
          }),
        );
    });
  });
  rows.forEach((cells, index) => {
    const y = -headingMm - (index + 1) * ROW_MM + (ROW_MM - TEXT_MM.small) / 2;
    cells.forEach((text, column) => {
      const { isText } = at(columns, column);
      const x = at(lefts, column) + (isText ? 1.5 : at(widthsMm, column) - 1.5);
      if (text) items.push(label(text, [x, y], { layer: "TABLES", align: isText ? "left" : "right" }));
    });
  });
  return items;
}

/** A table as blocks of equal width, each short enough for a sheet and with its own headings. */
export function table<Row>(title: string, columns: readonly Column<Row>[], rows: readonly Row[]): Figure[] {
  const cells = rows.map((row) => columns.map(({ cell }) => cell(row)));
  const widthsMm = columns.map(
    ({ heading }, column) =>
      3 + largest([...heading, ...cells.map((row) => at(row, column))].map((text) => textWidthMm(text))),
  );
  const blocks = chunks(cells, MOST_ROWS);
  return blocks.map((part, index) =>
    block(blocks.length > 1 ? `${title} (${index + 1} OF ${blocks.length})` : title, columns, widthsMm, part),
  );
}
