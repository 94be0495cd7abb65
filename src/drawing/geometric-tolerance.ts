import { arrowhead } from "./dimension.js";
import { boundsOf, circle, type Figure, line, loop, moved, rectangle } from "./figure.js";
import { itemBalloon } from "./item-balloon.js";
import { label, TEXT_MM, textWidthMm } from "./lettering.js";
import type { Item, Point, Primitive } from "./sheet.js";

export const FRAME_HEIGHT_MM = 6;

const SYMBOLS = {
  flatness: [
    loop("DATUMS", [
      [-2.1, -1.2],
      [0.9, -1.2],
      [2.1, 1.2],
      [-0.9, 1.2],
    ]),
  ],
  squareness: [line("DATUMS", [-1.8, -1.7], [1.8, -1.7]), line("DATUMS", [0, -1.7], [0, 1.8])],
  runout: [line("DATUMS", [-1.4, -2], [1.2, 1.7]), arrowhead([1.4, 2], [-1.4, -2], "DATUMS")],
  parallelism: [line("DATUMS", [-1.7, -1.7], [0.2, 1.7]), line("DATUMS", [-0.2, -1.7], [1.7, 1.7])],
  position: [circle("DATUMS", [0, 0], 1.3), line("DATUMS", [-2.1, 0], [2.1, 0]), line("DATUMS", [0, -2.1], [0, 2.1])],
} satisfies Record<string, Primitive[]>;

export interface Control {
  readonly symbol: keyof typeof SYMBOLS;
  /** The tolerance, then each datum. */
  readonly cells: readonly string[];
  readonly item?: number;
}

function cellWidthMm(text: string): number {
  return Math.max(FRAME_HEIGHT_MM, textWidthMm(text) + 2.5);
}

export function frameWidthMm({ cells }: Control): number {
  return cells.reduce((total, text) => total + cellWidthMm(text), FRAME_HEIGHT_MM);
}

/** A frame whose left edge has its middle at the point. Its balloon is on the side that no leader takes. */
export function controlFrame(control: Control, [x, y]: Point, balloonSide: 1 | -1 = 1): Figure {
  const [bottom, top] = [y - FRAME_HEIGHT_MM / 2, y + FRAME_HEIGHT_MM / 2];
  const items: Item[] = [
    rectangle("DATUMS", { left: x, bottom, right: x + frameWidthMm(control), top }),
    ...moved(SYMBOLS[control.symbol], x + FRAME_HEIGHT_MM / 2, y),
  ];
  let left = x + FRAME_HEIGHT_MM;
  for (const text of control.cells) {
    items.push(
      line("DATUMS", [left, bottom], [left, top]),
      label(text, [left + cellWidthMm(text) / 2, y - TEXT_MM.small / 2], { layer: "DATUMS", align: "center" }),
    );
    left += cellWidthMm(text);
  }
  return [...items, ...itemBalloon(control.item, [balloonSide > 0 ? left : x, y], balloonSide)];
}

export const BASIC_HEIGHT_MM = 4.4;

export function basicWidthMm(text: string): number {
  return textWidthMm(text) + 1.6;
}

/** A theoretically exact size in its box, whose left edge has its middle at the point. */
export function basicSize(text: string, [x, y]: Point): Figure {
  const half = BASIC_HEIGHT_MM / 2;
  return [
    rectangle("DIMENSIONS", { left: x, right: x + basicWidthMm(text), bottom: y - half, top: y + half }),
    label(text, [x + basicWidthMm(text) / 2, y - TEXT_MM.small / 2], { layer: "DIMENSIONS", align: "center" }),
  ];
}

/** A datum's letter in its box, to the left of the point that its foot stands on. */
export function datumFlag(letter: string, [x, y]: Point): Figure {
  const right = x - 5;
  const half = FRAME_HEIGHT_MM / 2;
  return [
    {
      kind: "wedge",
      layer: "DATUMS",
      points: [
        [x, y - 1.5],
        [x, y + 1.5],
        [x - 2.6, y],
      ],
    },
    line("DATUMS", [x, y], [right, y]),
    rectangle("DATUMS", { left: right - 2 * half, bottom: y - half, right, top: y + half }),
    label(letter, [right - half, y - TEXT_MM.heading / 2], {
      layer: "DATUMS",
      align: "center",
      heightMm: TEXT_MM.heading,
    }),
  ];
}

/** A frame that ends at the point, with its feature's datum flag on its other side. */
export function controlledDatum(letter: string, control: Control, [x, y]: Point): Figure {
  const start: Point = [x - frameWidthMm(control), y];
  const flag = datumFlag(letter, start);
  return [
    ...controlFrame({ ...control, item: undefined }, start),
    ...flag,
    ...itemBalloon(control.item, [boundsOf(flag).left, y], -1),
  ];
}
