import { line } from "./figure.js";
import { balloonWidthMm, itemBalloon } from "./item-balloon.js";
import { label, TEXT_MM, textWidthMm, unitLines, widestLineMm } from "./lettering.js";
import type { Dimension, Item, Layer, Point, Primitive, Text, Wedge } from "./sheet.js";

export const ARROW_MM = 2.5;
export const TEXT_GAP_MM = 1;
export const EXTENSION_MM = 1.5;
/** From a line to the baseline of the text under it. */
export const UNDER_LINE_MM = TEXT_GAP_MM + TEXT_MM.small;

/** From one dimension line to the next. */
export function dimensionStepMm(texts: readonly string[]): number {
  return texts.some((text) => unitLines(text).length > 1) ? 9.5 : 7;
}

export function arrowhead(tip: Point, comingFrom: Point, layer: Layer = "DIMENSIONS"): Wedge {
  const length = Math.hypot(comingFrom[0] - tip[0], comingFrom[1] - tip[1]);
  const [dx, dy] = [((comingFrom[0] - tip[0]) / length) * ARROW_MM, ((comingFrom[1] - tip[1]) / length) * ARROW_MM];
  return {
    kind: "wedge",
    layer,
    points: [tip, [tip[0] + dx - dy / 6, tip[1] + dy + dx / 6], [tip[0] + dx + dy / 6, tip[1] + dy - dx / 6]],
  };
}

export interface DimensionRequest {
  readonly from: Point;
  readonly to: Point;
  readonly vertical?: boolean;
  /** The dimension line's y, or its x when vertical. */
  readonly level: number;
  readonly text: string;
  readonly scale: number;
  readonly oneSided?: boolean;
  /** Where text that does not fit between the arrows goes: before or after them, and beyond `clearOf`. */
  readonly overflow?: "before" | "after";
  readonly clearOf?: number;
  /** Sends the text there even if it fits, as when another line runs through the middle. */
  readonly crowded?: boolean;
  /** In a chain, a neighbour's arrow takes the place of this one's when they must stand outside. */
  readonly chained?: boolean;
}

/** `spareMm` is kept free after its text. */
export function dimension(request: DimensionRequest, spareMm = 0): Dimension {
  const { from, to, level, text, scale, vertical = false, oneSided = false, overflow = "after" } = request;
  const along = (point: Point): number => point[vertical ? 1 : 0];
  const across = (point: Point): number => point[vertical ? 0 : 1];
  const place = (position: number, offset = level): Point => (vertical ? [offset, position] : [position, offset]);
  const [low, high] = [Math.min(along(from), along(to)), Math.max(along(from), along(to))];
  const [firstText = "", secondText] = unitLines(text);
  const widthMm = widestLineMm(unitLines(text)) + spareMm;
  const arrowsInside = high - low >= 2 * ARROW_MM + 1;
  const textInside = high - low >= widthMm + 2 && arrowsInside && !request.crowded;

  const outwardMm = arrowsInside ? TEXT_GAP_MM : ARROW_MM + TEXT_GAP_MM;
  let textMiddle = (low + high) / 2;
  if (!textInside && overflow === "after")
    textMiddle = Math.max(high + outwardMm, request.clearOf ?? high) + TEXT_GAP_MM + widthMm / 2;
  if (!textInside && overflow === "before")
    textMiddle = Math.min(low - outwardMm, request.clearOf ?? low) - TEXT_GAP_MM - widthMm / 2;

  const picture: Primitive[] = [];
  const reach = [textMiddle - widthMm / 2, textMiddle + widthMm / 2, (low + high) / 2];
  for (const end of oneSided ? [from] : [from, to]) {
    const position = along(end);
    const side = Math.sign(level - across(end));
    if (side !== 0)
      picture.push(
        line("DIMENSIONS", place(position, across(end) + side * 0.5), place(position, level + side * EXTENSION_MM)),
      );
    reach.push(position);
    const outward = position === high ? 1 : -1;
    if (!arrowsInside && request.chained && outward === (overflow === "after" ? -1 : 1)) continue;
    const tail = position + outward * (arrowsInside ? -ARROW_MM : ARROW_MM + 1.5);
    picture.push(arrowhead(place(position), place(tail)));
    reach.push(tail);
  }
  picture.push(line("DIMENSIONS", place(Math.min(...reach)), place(Math.max(...reach))));
  const written = (words: string, aboveMm: number): Text =>
    label(words, place(textMiddle - spareMm / 2, level + (vertical ? -aboveMm : aboveMm)), {
      layer: "DIMENSIONS",
      align: "center",
      upright: vertical,
    });
  if (secondText) picture.push(written(secondText, -UNDER_LINE_MM));
  const caption = written(firstText, TEXT_GAP_MM);
  return {
    kind: "dimension",
    from,
    to,
    through: place(along(to)),
    vertical,
    oneSided,
    scale,
    label: caption,
    secondText,
    picture,
  };
}

/** A dimension, and after its text the balloon of its item, if it has one. */
export function balloonedDimension(request: DimensionRequest, item?: number): Item[] {
  const size = dimension(request, balloonWidthMm(item));
  const [[x, y], alongMm, upMm] = [size.label.anchor, textWidthMm(size.label.text) / 2, TEXT_MM.small / 2];
  return [
    size,
    ...itemBalloon(item, size.vertical ? [x - upMm, y + alongMm] : [x + alongMm, y + upMm], 1, size.vertical),
  ];
}
