import { at, chunks } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import type { Note } from "../route/characteristic.js";
import { type Flow, offsetsOf } from "./flow.js";
import { balloonWidthMm, itemBalloon, type Numbering } from "./item-balloon.js";
import { label, TEXT_MM, textWidthMm, wrap } from "./lettering.js";
import type { Item } from "./sheet.js";

const LINE_MM = 4.1;
const INDENT_MM = 7;
const HEAD_MM = 6;
/** A note stays in one block unless it is longer. */
const MOST_LINES = 10;

/** A note's balloons follow its last word. */
export type NumberedNote = string | { readonly text: string; readonly items: readonly number[] };

export function numberedNotes(notes: readonly Note[], numberOf: Numbering): NumberedNote[] {
  return notes.map((note) => (typeof note === "string" ? note : { text: note.text, items: note.limits.map(numberOf) }));
}

interface Line {
  readonly text: string;
  readonly items: number[];
}

function linesOf(note: NumberedNote, widthMm: number): Line[] {
  const { text, items } = typeof note === "string" ? { text: note, items: [] } : note;
  const lines = wrap(text, widthMm).map((own): Line => ({ text: own, items: [] }));
  for (const item of items) {
    const last = at(lines, -1);
    if (textWidthMm(last.text) + sum([...last.items, item].map(balloonWidthMm)) <= widthMm) last.items.push(item);
    else lines.push({ text: "", items: [item] });
  }
  return lines;
}

function lineItems({ text, items }: Line, y: number): Item[] {
  const startsMm = offsetsOf(items.map(balloonWidthMm));
  const x = INDENT_MM + textWidthMm(text);
  return [
    ...(text || items.length === 0 ? [label(text, [INDENT_MM, y])] : []),
    ...items.flatMap((item, index) => itemBalloon(item, [x + at(startsMm, index), y + TEXT_MM.small / 2])),
  ];
}

export function notesFlow(notes: readonly NumberedNote[], widthMm: number): Flow {
  const rows = notes.flatMap((note, index) =>
    chunks(
      linesOf(note, widthMm - INDENT_MM).map((line, row) => ({ number: row === 0 ? `${index + 1}.` : "", line })),
      MOST_LINES,
    ),
  );
  return {
    widthMm,
    headMm: HEAD_MM,
    offsetsMm: offsetsOf(rows.map((lines) => lines.length * LINE_MM)),
    draw: (start, end) => [
      label(start === 0 ? "NOTES" : "NOTES, CONTINUED", [0, -TEXT_MM.heading], { heightMm: TEXT_MM.heading }),
      ...rows
        .slice(start, end)
        .flat()
        .flatMap(({ number, line }, row) => {
          const y = 1 - HEAD_MM - (row + 1) * LINE_MM;
          return [...(number ? [label(number, [0, y])] : []), ...lineItems(line, y)];
        }),
    ],
  };
}
