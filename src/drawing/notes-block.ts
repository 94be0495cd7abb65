import { chunks } from "../base/lists.js";
import type { Figure } from "./figure.js";
import { label, TEXT_MM, wrap } from "./lettering.js";

const LINE_MM = 4.1;
const INDENT_MM = 7;
/** The room to the left of the title block. */
const WIDTH_MM = 198;
const MOST_LINES = 24;

/** Numbered notes, as one block or, when there are many, several. */
export function notesBlocks(notes: readonly string[]): Figure[] {
  const lines = notes.flatMap((text, index) =>
    wrap(text, WIDTH_MM - INDENT_MM).map((part, row) => ({ number: row === 0 ? `${index + 1}.` : "", part })),
  );
  return chunks(lines, MOST_LINES).map((block, index) => [
    label(index === 0 ? "NOTES" : "NOTES, CONTINUED", [0, 1.5], { heightMm: TEXT_MM.heading }),
    ...block.flatMap(({ number, part }, row) => [
      ...(number ? [label(number, [0, -(row + 1) * LINE_MM])] : []),
      label(part, [INDENT_MM, -(row + 1) * LINE_MM]),
    ]),
  ]);
}
