import { preferredBelow, tidy } from "../base/numbers.js";
import { boundsOf, type Figure, sizeOf } from "./figure.js";
import { label, TEXT_MM } from "./lettering.js";
import type { Point, Text } from "./sheet.js";

export function scaleText(scale: number): string {
  return scale >= 1 ? `${scale}:1` : `1:${tidy(1 / scale)}`;
}

function nextScaleDown(scale: number): number {
  return preferredBelow(0.99 * scale);
}

/** Draws at the largest ISO 5455 scale, from `mostScale` down, at which the figure fits with all its annotation. */
export function fitted(
  room: { widthMm: number; heightMm: number },
  mostScale: number,
  draw: (scale: number) => Figure,
): { figure: Figure; scale: number } {
  let scale = preferredBelow(mostScale);
  // Annotation does not shrink, so there is no point in going on for ever.
  for (let tries = 0; ; tries++, scale = nextScaleDown(scale)) {
    const figure = draw(scale);
    const { widthMm, heightMm } = sizeOf(boundsOf(figure));
    if ((widthMm <= room.widthMm && heightMm <= room.heightMm) || tries === 5) return { figure, scale };
  }
}

export function heading(text: string, anchor: Point): Text {
  return label(text, anchor, { heightMm: TEXT_MM.heading, align: "center" });
}

export function headed(figure: Figure, text: string): Figure {
  const box = boundsOf(figure);
  return [...figure, heading(text, [(box.left + box.right) / 2, box.top + 3])];
}
