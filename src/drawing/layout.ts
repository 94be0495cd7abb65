// Places figures on as many sheets as they need, so that none overlaps another or the title block.
import { at } from "../base/lists.js";
import { largest, smallest, sum } from "../base/numbers.js";
import { type Box, boundsOf, type Figure, moved, sizeOf } from "./figure.js";
import { FRAME, overflowNotes, sheetFrame, TITLE_BLOCK, type TitleFields } from "./frame.js";
import { notesBlocks } from "./notes-block.js";
import type { Sheet } from "./sheet.js";

const GAP_MM = 4;
const ROOM: Box = {
  left: FRAME.left + GAP_MM,
  bottom: FRAME.bottom + GAP_MM,
  right: FRAME.right - GAP_MM,
  top: FRAME.top - GAP_MM,
};

interface Placed {
  readonly figure: Figure;
  box: Box;
  /** Stays in its corner when the others are spread out. */
  readonly pinned?: boolean;
}

function overlapInHeight(a: Box, b: Box): boolean {
  return a.bottom < b.top + GAP_MM - 1e-6 && b.bottom < a.top + GAP_MM - 1e-6;
}

function overlapInWidth(a: Box, b: Box): boolean {
  return a.left < b.right + GAP_MM - 1e-6 && b.left < a.right + GAP_MM - 1e-6;
}

/** The highest free place, and of those the leftmost. */
function freeBox(placed: readonly Placed[], { widthMm, heightMm }: ReturnType<typeof sizeOf>): Box | undefined {
  const taken = [TITLE_BLOCK, ...placed.map(({ box }) => box)];
  const tops = [ROOM.top, ...taken.map((box) => box.bottom - GAP_MM)].sort((a, b) => b - a);
  const lefts = [ROOM.left, ...taken.map((box) => box.right + GAP_MM)].sort((a, b) => a - b);
  return tops
    .flatMap((top) => lefts.map((left): Box => ({ left, top, right: left + widthMm, bottom: top - heightMm })))
    .find(
      (box) =>
        box.right <= ROOM.right &&
        box.bottom >= ROOM.bottom &&
        !taken.some((other) => overlapInHeight(box, other) && overlapInWidth(box, other)),
    );
}

function placeRow(placed: Placed[], figures: readonly Figure[]): boolean {
  const sizes = figures.map((figure) => sizeOf(boundsOf(figure)));
  const widthMm = sum(sizes.map((size) => size.widthMm + GAP_MM)) - GAP_MM;
  const row = freeBox(placed, { widthMm, heightMm: largest([0, ...sizes.map((size) => size.heightMm)]) });
  if (!row) return false;
  let left = row.left;
  sizes.forEach(({ widthMm, heightMm }, index) => {
    placed.push({
      figure: at(figures, index),
      box: { left, right: left + widthMm, top: row.top, bottom: row.top - heightMm },
    });
    left += widthMm + GAP_MM;
  });
  return true;
}

/** Eases each figure toward the middle of the free width beside it, which evens out the gaps. */
function spreadAcross(placed: readonly Placed[]): void {
  for (let pass = 0; pass < 12; pass++) {
    for (const entry of placed.filter(({ pinned }) => !pinned).reverse()) {
      const { box } = entry;
      const beside = [TITLE_BLOCK, ...placed.map((other) => other.box)].filter(
        (other) => other !== box && overlapInHeight(box, other),
      );
      const left = largest([FRAME.left, ...beside.map((other) => other.right).filter((x) => x <= box.left)]);
      const right = smallest([FRAME.right, ...beside.map((other) => other.left).filter((x) => x >= box.right)]);
      const shift = (left + right - box.left - box.right) / 2;
      entry.box = { ...box, left: box.left + shift, right: box.right + shift };
    }
  }
}

/** Shares the free height below the figures among their rows, and keeps the tops of a row level. */
function spreadDown(placed: readonly Placed[]): void {
  const free = placed.filter(({ pinned }) => !pinned);
  const fixed = [TITLE_BLOCK, ...placed.filter(({ pinned }) => pinned).map(({ box }) => box)];
  const floorUnder = (box: Box): number =>
    largest([
      FRAME.bottom,
      ...fixed.filter((other) => overlapInWidth(box, other) && other.top <= box.bottom).map(({ top }) => top),
    ]);
  const spareMm = smallest(free.map(({ box }) => box.bottom - floorUnder(box) - GAP_MM));
  const tops = [...new Set(free.map(({ box }) => box.top))].sort((a, b) => b - a);
  const stepMm = Math.min(20, spareMm / (tops.length + 1));
  for (const entry of free) {
    const dropMm = stepMm * (tops.indexOf(entry.box.top) + 1);
    entry.box = { ...entry.box, top: entry.box.top - dropMm, bottom: entry.box.bottom - dropMm };
  }
}

export interface SheetContents {
  readonly fields: TitleFields;
  readonly notes: readonly string[];
  readonly mainView: Figure;
  /** In one row under the main view if they fit there, else each in the first free place. */
  readonly details: readonly Figure[];
  /** Each takes the first free place. */
  readonly figures: readonly Figure[];
  /** Each table as its blocks, which follow one another in strict order. */
  readonly tables: readonly (readonly Figure[])[];
}

/** The room that a sheet's main view can take above its notes. */
export const MAIN_VIEW_ROOM = { widthMm: ROOM.right - ROOM.left, heightMm: 165 } as const;

export function layOut({ fields, notes, mainView, details, figures, tables }: SheetContents): Sheet[] {
  const [firstNotes = [], ...moreNotes] = notesBlocks([...notes, ...overflowNotes(fields)]);
  const { widthMm, heightMm } = sizeOf(boundsOf(firstNotes));
  const corner: Box = { left: ROOM.left, bottom: ROOM.bottom, right: ROOM.left + widthMm, top: ROOM.bottom + heightMm };
  const pages: Placed[][] = [[{ figure: firstNotes, box: corner, pinned: true }]];
  const place = (figure: Figure, firstPage: number): number => {
    const size = sizeOf(boundsOf(figure));
    for (let page = firstPage; ; page++) {
      const isNew = page === pages.length;
      if (isNew) pages.push([]);
      const box = freeBox(at(pages, page), size);
      if (box) {
        at(pages, page).push({ figure, box });
        return page;
      }
      if (isNew) throw new RangeError(`a figure of ${size.widthMm} × ${size.heightMm} mm fits no sheet`);
    }
  };
  place(mainView, 0);
  if (!placeRow(at(pages, 0), details)) for (const figure of details) place(figure, 0);
  for (const figure of [...figures, ...moreNotes]) place(figure, 0);
  for (const blocks of tables)
    blocks.reduce((page, block) => place(block, page), blocks.length > 1 ? pages.length - 1 : 0);

  return pages.map((placed, index) => {
    spreadAcross(placed);
    spreadDown(placed);
    const contents = placed.flatMap(({ figure, box }) => {
      const drawn = boundsOf(figure);
      return moved(figure, box.left - drawn.left, box.top - drawn.top);
    });
    return { items: [...sheetFrame(fields, index + 1, pages.length), ...contents] };
  });
}
