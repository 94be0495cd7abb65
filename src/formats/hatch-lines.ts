import { range } from "../base/lists.js";
import { boundsOf } from "../drawing/figure.js";
import type { Hatch, Point } from "../drawing/sheet.js";

/** Lines at 45° that cover the hatch's bounds, for formats that clip them to its boundary. */
export function hatchLines(hatch: Hatch): [Point, Point][] {
  const { left, right, bottom, top } = boundsOf([hatch]);
  const stepMm = hatch.spacingMm * Math.SQRT2;
  const first = Math.ceil((left - top) / stepMm);
  return range(Math.max(0, Math.floor((right - bottom) / stepMm) - first + 1)).map((index) => {
    const offset = (first + index) * stepMm;
    const [startX, endX] = [Math.max(left, bottom + offset), Math.min(right, top + offset)];
    return [
      [startX, startX - offset],
      [endX, endX - offset],
    ];
  });
}
