// Charts as SVG text, drawn by ECharts without a page.

import { LineChart } from "echarts/charts";
import {
  GraphicComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  TitleComponent,
} from "echarts/components";
import { type EChartsCoreOption, init, use } from "echarts/core";
import { SVGRenderer } from "echarts/renderers";
import { brief } from "../base/numbers.js";
import type { Band } from "../recipe/band.js";
import { fittedTitle, legendLayout } from "./fit-text.js";

use([LineChart, GraphicComponent, GridComponent, LegendComponent, MarkAreaComponent, TitleComponent, SVGRenderer]);

/** Okabe and Ito's colours, which colour-blind readers can tell apart. */
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
export const INK = "#222";
export const FONT = "Helvetica, Arial, sans-serif";

export interface Axis {
  readonly name: string;
  /** For the upright axis of a low chart, where the name would run into the title. */
  readonly shortName?: string;
  readonly min?: number;
  readonly max?: number;
  readonly interval?: number;
  /** A curve runs out of the plot below `min`, and not along its edge. */
  readonly isCropped?: boolean;
}

export interface Curve {
  readonly name: string;
  readonly points: readonly (readonly [number, number | null])[];
  readonly dashed?: boolean;
  /** A shape, whose corners are no data points and get no marks. */
  readonly isOutline?: boolean;
  /** In grey, as something to compare with. */
  readonly isMuted?: boolean;
  /** Upright marks, each of three points: its foot, its tip and a gap. */
  readonly stem?: "faint" | "strong";
}

/** In pixels. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

export const USUAL_SIZE: Size = { width: 560, height: 360 };

/** Below this height, a chart closes up its margins. */
const COMPACT_HEIGHT = 300;

/** In pixels, over and beside a tick's number. The one at an axis's end is left out if it comes nearer to the next. */
const TICK_MARGIN = [0, 6];

const [SMALL_TEXT, USUAL_TEXT] = [
  { color: INK, fontSize: 11 },
  { color: INK, fontSize: 12 },
];
const COMPACT_LEGEND = { top: 20, left: 4, itemWidth: 12, itemHeight: 8, itemGap: 13, textStyle: SMALL_TEXT };
export const USUAL_LEGEND = { top: 36, left: 64, itemWidth: 22, itemGap: 14, textStyle: USUAL_TEXT };

export interface LinePlot {
  readonly size?: Size;
  readonly title: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly Curve[];
  /** A stretch of x to shade. */
  readonly shaded?: readonly [number, number];
}

export function renderChart(width: number, height: number, title: string, option: EChartsCoreOption): string {
  const chart = init(null, null, { renderer: "svg", ssr: true, width, height });
  const isCompact = height < COMPACT_HEIGHT && width < 1000;
  const left = isCompact ? 4 : 12;
  const { text, fontSize } = fittedTitle(title, width - left, isCompact ? 13 : 15);
  const heading = { text, left, top: isCompact ? 2 : 8, textStyle: { fontSize, color: INK } };
  chart.setOption({
    animation: false,
    backgroundColor: "#fff",
    color: COLOURS,
    textStyle: { fontFamily: FONT, color: INK },
    title: heading,
    ...option,
  });
  const svg = chart.renderToSVGString();
  chart.dispose();
  // Names that count the charts made so far would make equal plots differ. The classes only serve hovering.
  return `${svg.replace(/ class="zr\d+-cls-\d+"| ecmeta_\w+="[^"]*"|<style[^>]*>[\s\S]*?<\/style>/g, "").replace(/\bzr\d+-/g, "chart-")}\n`;
}

export function axisOption({ name, min, max, interval }: Axis, nameGap: number): object {
  const formatter = (value: number): string => brief(value, 6).replace("-", "−");
  const axisLabel = { color: INK, hideOverlap: true, textMargin: TICK_MARGIN, formatter };
  return {
    type: "value",
    name,
    min,
    max,
    interval,
    scale: true,
    nameLocation: "middle",
    nameGap,
    nameTextStyle: { fontSize: 13, color: INK },
    axisLabel,
    axisLine: { show: true, onZero: false },
    axisTick: { show: true },
  };
}

/** A frequency axis, with the part of the band that it reaches shaded. */
export function sweepAxis(firstGHz: number, lastGHz: number, { minGHz, maxGHz }: Band): Pick<LinePlot, "x" | "shaded"> {
  const ends = lastGHz > firstGHz ? { min: Number(brief(firstGHz, 6)), max: Number(brief(lastGHz, 6)) } : {};
  const shaded = [Math.max(firstGHz, minGHz), Math.min(lastGHz, maxGHz)] as const;
  return { x: { name: "Frequency (GHz)", ...ends }, shaded: shaded[0] < shaded[1] ? shaded : undefined };
}

const TIP_ONLY = {
  showSymbol: true,
  symbolSize: (_: unknown, { dataIndex }: { dataIndex: number }): number => (dataIndex % 3 === 1 ? 7 : 0),
};
const STEMS = {
  faint: { ...TIP_ONLY, color: "#a33b00", symbol: "emptyCircle", lineStyle: { width: 1, type: "dotted" } },
  strong: { ...TIP_ONLY, color: "#a33b00", symbol: "circle", lineStyle: { width: 2 } },
};

/** A stem that goes on below the axis ends in an arrow, so that the axis is not read as its depth. */
const OFF_SCALE = { symbol: "emptyTriangle", symbolRotate: 180 };

export function lineChart({ title, x, y, curves, shaded, size = USUAL_SIZE }: LinePlot): string {
  const series = curves.map(({ name, points, dashed, isOutline, isMuted, stem }, index) => ({
    type: "line",
    name,
    data: points.map(([across, up]) => {
      if (up === null || y.min === undefined || up >= y.min) return [across, up];
      return stem ? { value: [across, y.min], ...OFF_SCALE } : [across, y.isCropped ? up : y.min];
    }),
    showSymbol: points.length < 12,
    color: isMuted ? "#777" : undefined,
    z: isMuted ? 2 : 3,
    symbol: points.length < 12 && !dashed && !isOutline ? "circle" : "none",
    lineStyle: { width: dashed ? 1.5 : 2, type: dashed ? "dashed" : "solid" },
    ...(stem && STEMS[stem]),
    markArea:
      index === 0 && shaded
        ? { silent: true, itemStyle: { color: "rgba(0, 114, 178, 0.08)" }, data: [shaded.map((xAxis) => ({ xAxis }))] }
        : undefined,
  }));
  const hasLegend = curves.length > 1;
  const { grid, legend, gaps } =
    size.height < COMPACT_HEIGHT
      ? { grid: { left: 70, right: 20, top: 46, bottom: 40 }, legend: COMPACT_LEGEND, gaps: [24, 39] as const }
      : {
          grid: { left: 68, right: 22, top: hasLegend ? 66 : 44, bottom: 50 },
          legend: USUAL_LEGEND,
          gaps: [30, 48] as const,
        };
  const names = hasLegend ? curves.map(({ name }) => name) : [];
  const { legends, extraHeight } = legendLayout(names, legend, size.width);
  return renderChart(size.width, size.height, title, {
    // Long ticks push the upright axis's name outwards, and the curves then give way.
    grid: { ...grid, top: grid.top + extraHeight, outerBounds: { left: 2, right: 0, top: 0, bottom: 0 } },
    legend: legends,
    xAxis: axisOption(x, gaps[0]),
    yAxis: axisOption({ ...y, name: (size.height < COMPACT_HEIGHT && y.shortName) || y.name }, gaps[1]),
    series,
  });
}
