// A sweep over one or two of the record's fields: a panel for each figure.
import { HeatmapChart } from "echarts/charts";
import { MarkLineComponent, VisualMapContinuousComponent } from "echarts/components";
import { use } from "echarts/core";
import { at, range } from "../base/lists.js";
import { brief, decimalsOf, largest, powerOfTenBelow, smallest } from "../base/numbers.js";
import { axisOption, INK, renderChart } from "./chart.js";

use([HeatmapChart, MarkLineComponent, VisualMapContinuousComponent]);

interface Axis {
  readonly name: string;
  readonly labels: readonly string[];
  /** Absent for words. */
  readonly amounts?: readonly number[];
}

interface Panel {
  readonly title: string;
  readonly isLessBetter: boolean;
  readonly goal?: { readonly value: number; readonly text: string };
  /** The last axis changes fastest. */
  readonly points: readonly ({ readonly value: number; readonly isMissed: boolean } | undefined)[];
}

export interface VariantPlot {
  readonly title: string;
  readonly axes: readonly Axis[];
  readonly panels: readonly Panel[];
}

/** In pixels. */
const PANEL = { width: 560, height: 340, left: 76, right: 84, top: 34, bottom: 56 };
const [AREA_WIDTH, AREA_HEIGHT] = [PANEL.width - PANEL.left - PANEL.right, PANEL.height - PANEL.top - PANEL.bottom];
const HEAD = 66;
/** As many as a chart has colours. */
const MOST_CURVES = 6;
/** Light to dark, and all light enough to write on. */
const SHADES = ["#f7fbd4", "#a9dcb6", "#4fb3c6", "#4a8bcb"];
/** Past this many cells across, a map has no room for their figures. */
const MOST_WRITTEN = 9;

/** `along` and `across` say how far a step along that axis goes in a panel's points. */
interface Layout {
  readonly x: Axis;
  readonly other?: Axis;
  readonly along: number;
  readonly across: number;
}

/** The first field runs along x, unless only the second is made of numbers, or it alone has too many values for a curve each. */
function layoutOf(axes: readonly Axis[]): Layout {
  const [first, second] = [at(axes, 0), axes[1]];
  if (!second) return { x: first, along: 1, across: 0 };
  const isFew = ({ labels }: Axis): boolean => labels.length <= MOST_CURVES;
  const swaps = isFew(first) && (!isFew(second) || first.labels.length === 1 || (!first.amounts && second.amounts));
  const count = second.labels.length;
  return swaps
    ? { x: second, other: first, along: 1, across: count }
    : { x: first, other: second, along: count, across: 1 };
}

/** Steps such as 0.506333 would run over the axis's name. They keep their digits only where fewer would make two alike. */
function shortened(axis: Axis): Axis {
  const labels = axis.amounts?.map((amount) => brief(amount, 4));
  return labels && new Set(labels).size === labels.length ? { ...axis, labels } : axis;
}

function wordAxis({ name, labels }: Axis, nameGap: number): object {
  const axisLabel = { color: INK, hideOverlap: true, ...(labels.length <= 6 && { interval: 0 }) };
  return { ...axisOption({ name }, nameGap), type: "category", data: labels, axisLabel };
}

function curves(
  { x, other, along, across }: Layout,
  { points, goal }: Panel,
): { xAxis: object; yAxis: object; series: object[] } {
  const { amounts } = x;
  const order = range(x.labels.length).sort((a, b) => (amounts ? at(amounts, a) - at(amounts, b) : 0));
  const series = (other?.labels ?? ["figure"]).map((name, curve) => ({
    type: "line",
    name,
    symbol: "circle",
    symbolSize: order.length > 40 ? 4 : 8,
    showAllSymbol: true,
    // Nothing lies between two words.
    lineStyle: { width: amounts ? 2 : 0 },
    data: order.map((step) => {
      const point = points[step * along + curve * across];
      return {
        value: [amounts?.[step] ?? step, point?.value ?? null],
        symbol: point?.isMissed ? "emptyCircle" : "circle",
      };
    }),
  }));
  // A curve of no width brings the goal within the axis.
  const mark = goal && {
    type: "line",
    data: [[amounts?.[0] ?? 0, goal.value]],
    symbol: "none",
    markLine: {
      symbol: "none",
      precision: 12,
      lineStyle: { color: "#555", type: "dashed" },
      label: { formatter: () => goal.text.replace(" ± ", "\n± "), color: INK },
      data: [{ yAxis: goal.value }],
    },
  };
  const ends = amounts && amounts.length > 1 && { min: smallest(amounts), max: largest(amounts) };
  return {
    xAxis: amounts ? axisOption({ name: x.name, ...ends }, 30) : wordAxis(x, 30),
    yAxis: axisOption({ name: "" }, 0),
    series: [...series, ...(mark ? [mark] : [])],
  };
}

function map(
  { x, other = x, along, across }: Layout,
  { points, isLessBetter }: Panel,
): ReturnType<typeof curves> & { scale: object } {
  const values = points.flatMap((point) => point?.value ?? []);
  const [min, max] = values.length > 0 ? [smallest(values), largest(values)] : [0, 0];
  const decimals = max > min ? Math.max(1, decimalsOf(powerOfTenBelow(max - min) / 10, 4)) : 2;
  const text = (value: number): string => value.toFixed(decimals).replace("-", "−");
  const isWritten = x.labels.length <= MOST_WRITTEN && other.labels.length <= 2 * MOST_WRITTEN;
  const data = x.labels.flatMap((_, column) =>
    other.labels.flatMap((_, row) => {
      const point = points[column * along + row * across];
      if (!point) return [];
      const formatter = (): string => `${isWritten ? text(point.value) : ""}${point.isMissed ? "*" : ""}`;
      return { value: [column, row, point.value], label: { formatter } };
    }),
  );
  return {
    xAxis: wordAxis(x, 30),
    yAxis: wordAxis(other, 56),
    series: [{ type: "heatmap", data, label: { show: true, color: "#000", fontSize: 10 } }],
    scale: {
      min,
      max,
      text: [text(max), text(min)],
      itemWidth: 12,
      itemHeight: AREA_HEIGHT - 50,
      inRange: { color: isLessBetter ? SHADES : SHADES.toReversed() },
    },
  };
}

/** Curves, one for each value of a second field; or maps, where those would be too many. */
export function variantsSvg({ title, axes, panels }: VariantPlot, mostColumns = 2): string {
  const layout = layoutOf(axes.map(shortened));
  const { other } = layout;
  const isMap = other !== undefined && other.labels.length > MOST_CURVES;
  const columnCount = Math.min(mostColumns, panels.length);
  // Over one column, the key needs a line of its own.
  const keyHeight = columnCount === 1 ? 20 : 0;
  const drawn = panels.map((panel, index) => ({
    ...(isMap ? map(layout, panel) : { ...curves(layout, panel), scale: undefined }),
    text: isMap && panel.goal ? `${panel.title}; goal ${panel.goal.text}` : panel.title,
    left: (index % columnCount) * PANEL.width + PANEL.left,
    top: HEAD + keyHeight + Math.floor(index / columnCount) * PANEL.height + PANEL.top,
  }));
  const key = `${isMap ? "A star" : "A hollow point"} misses its goal, and a gap is a horn with no figure.`;
  const height = HEAD + keyHeight + Math.ceil(panels.length / columnCount) * PANEL.height;
  const words = (text: string, left: number, top: number, fontWeight = "normal"): object => ({
    text,
    left,
    top,
    padding: 0,
    textStyle: { fontSize: 13, color: INK, fontWeight },
  });
  const legendLeft = 24 + 7 * (other?.name.length ?? 0);
  return renderChart(columnCount * PANEL.width, height, title, {
    title: [
      ...(keyHeight > 0 ? [words(title, 12, 12), words(key, 12, 12 + keyHeight)] : [words(`${title}. ${key}`, 12, 12)]),
      ...(other && !isMap ? [words(`${other.name}:`, 12, 42 + keyHeight)] : []),
      ...drawn.map(({ text, left, top }) => words(text, left, top - 24, "bold")),
    ],
    legend: {
      show: other !== undefined && !isMap,
      data: other?.labels,
      left: legendLeft,
      top: 41 + keyHeight,
      padding: 0,
    },
    grid: drawn.map(({ left, top }) => ({
      left,
      top,
      width: AREA_WIDTH,
      height: AREA_HEIGHT,
      outerBoundsMode: "none",
    })),
    xAxis: drawn.map(({ xAxis }, gridIndex) => ({ ...xAxis, gridIndex })),
    yAxis: drawn.map(({ yAxis }, gridIndex) => ({ ...yAxis, gridIndex })),
    series: drawn.flatMap(({ series }, index) =>
      series.map((each) => ({ ...each, xAxisIndex: index, yAxisIndex: index })),
    ),
    visualMap: drawn.flatMap(({ scale, left, top }, seriesIndex) =>
      scale ? { ...scale, seriesIndex, left: left + AREA_WIDTH + 8, top, padding: 0 } : [],
    ),
  });
}
