// The number that ties a size to its row of the inspection plan. It is oval, since a round balloon names a part.
import { range } from "../base/lists.js";
import type { Characteristic } from "../route/characteristic.js";
import { label, TEXT_MM, textWidthMm } from "./lettering.js";
import type { Point, Primitive } from "./sheet.js";

/** Enters a size in the plan, and gives its item number. */
export type Numbering = (characteristic: Characteristic) => number;

const RADIUS_MM = 2;
const PADDING_MM = 1.1;
const GAP_MM = 0.8;
const ARC_STEPS = 6;

function ovalWidthMm(item: number): number {
  return textWidthMm(`${item}`) + 2 * PADDING_MM;
}

/** With the gap that sets it off from its size. */
export function balloonWidthMm(item?: number): number {
  return item === undefined ? 0 : ovalWidthMm(item) + GAP_MM;
}

/** Beside the point: after it in the direction of reading, or before it. */
export function itemBalloon(item: number | undefined, [x, y]: Point, side: 1 | -1 = 1, upright = false): Primitive[] {
  if (item === undefined) return [];
  const halfMm = ovalWidthMm(item) / 2;
  const middleMm = side * (GAP_MM + halfMm);
  const place = (alongMm: number, upMm: number): Point =>
    upright ? [x - upMm, y + middleMm + alongMm] : [x + middleMm + alongMm, y + upMm];
  const points = [1, -1].flatMap((end) =>
    range(ARC_STEPS + 1).map((step) => {
      const angle = Math.PI * (step / ARC_STEPS - 0.5);
      return place(end * (halfMm - RADIUS_MM * (1 - Math.cos(angle))), end * RADIUS_MM * Math.sin(angle));
    }),
  );
  return [
    { kind: "path", layer: "ITEMS", points, closed: true },
    label(`${item}`, place(0, -TEXT_MM.small / 2), { layer: "ITEMS", align: "center", upright }),
  ];
}
