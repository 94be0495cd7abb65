// Keeps a chart's title and legend within its width. ECharts would let the one run off the edge, and wrap the other over the curves.
import { format } from "echarts/core";
import { at } from "../base/lists.js";
import { largest } from "../base/numbers.js";

const SMALLEST_TITLE = 11;
/** Without a page, ECharts takes Arial's regular widths. DejaVu Sans, which Linux may use instead, is wider by these factors. */
const [REGULAR_WIDTH, BOLD_WIDTH] = [1.16, 1.3];
/** In pixels: what ECharts puts round a title or a legend, and between a mark and its name. */
const PADDING = 5;
const ROW_HEIGHT = 15;

function widthOf(text: string, fontSize: number): number {
  return format.getTextRect(text, `${fontSize}px sans-serif`).width;
}

/** In smaller letters if it must be, and only then cut short. */
export function fittedTitle(title: string, width: number, usualSize: number): { text: string; fontSize: number } {
  const room = (width - 2 * PADDING) / BOLD_WIDTH;
  const fitting = Math.floor((usualSize * room) / widthOf(title, usualSize));
  if (fitting >= SMALLEST_TITLE) return { text: title, fontSize: Math.min(usualSize, fitting) };
  return { text: format.truncateText(title, room, `${SMALLEST_TITLE}px sans-serif`, "…"), fontSize: SMALLEST_TITLE };
}

interface LegendStyle {
  readonly top: number;
  readonly left: number;
  readonly itemWidth: number;
  readonly itemGap: number;
  readonly textStyle: { readonly fontSize: number };
}

/** One legend for each row that the names need, and the height that the rows after the first take. */
export function legendLayout(
  names: readonly string[],
  style: LegendStyle,
  width: number,
): { legends: object[]; extraHeight: number } {
  const { top, left, itemWidth, textStyle } = style;
  const longest = largest([0, ...names.slice(0, -1).map((name) => widthOf(name, textStyle.fontSize))]);
  const itemGap = Math.max(style.itemGap, Math.ceil((REGULAR_WIDTH - 1) * longest + PADDING));
  const rows: string[][] = [];
  let room = 0;
  for (const name of new Set(names)) {
    const needed = itemWidth + PADDING + widthOf(name, textStyle.fontSize);
    if (needed + (REGULAR_WIDTH - 1) * widthOf(name, textStyle.fontSize) > room) {
      rows.push([]);
      room = width - left - 2 * PADDING;
    }
    at(rows, -1).push(name);
    room -= needed + itemGap;
  }
  return {
    // The width only keeps ECharts from breaking a row again.
    legends: rows.map((data, row) => ({ ...style, itemGap, top: top + row * ROW_HEIGHT, width: 2 * width, data })),
    extraHeight: ROW_HEIGHT * Math.max(0, rows.length - 1),
  };
}
