// The far field over the whole sphere, with the horn pointing to the right as it does in the section.
import { PolarComponent } from "echarts/components";
import { use } from "echarts/core";
import { range } from "../base/lists.js";
import { brief } from "../base/numbers.js";
import { type Curve, FONT, INK, renderChart, USUAL_LEGEND } from "./chart.js";
import type { Plot } from "./plot.js";
import { patternCurves } from "./plots.js";
import type { Curves } from "./subject.js";

use([PolarComponent]);

/** In pixels: the report's side, and the room round the circle for the angles, the title and the legend. */
const [SIDE, MARGIN, HEADING] = [560, 60, 28];
const GRID_LINE = { show: true, lineStyle: { color: "#d5d9e0" } };

function polarPlot(id: string, title: string, curves: readonly Curve[], min: number, max: number, side: number): Plot {
  const [centerY, radius] = [side / 2 + HEADING, side / 2 - MARGIN];
  const series = curves.map(({ name, points, dashed }) => {
    const half = points.map(([thetaDeg, dBi]) => [Math.max(min, dBi ?? min), thetaDeg] as const);
    return {
      type: "line",
      coordinateSystem: "polar",
      name,
      data: [...half, ...half.toReversed().map(([dBi, thetaDeg]) => [dBi, 360 - thetaDeg])],
      symbol: "none",
      lineStyle: { width: 1.5, type: dashed ? "dashed" : "solid" },
    };
  });
  const svg = renderChart(side, side, title, {
    legend: USUAL_LEGEND,
    polar: { center: [side / 2, centerY], radius },
    angleAxis: {
      type: "value",
      min: 0,
      max: 360,
      interval: 30,
      startAngle: 0,
      clockwise: false,
      splitLine: GRID_LINE,
      axisLabel: { color: INK, formatter: (degrees: number) => `${Math.min(degrees, 360 - degrees)}°` },
    },
    radiusAxis: {
      type: "value",
      min,
      max,
      interval: 10,
      splitLine: GRID_LINE,
      axisLine: { show: false },
      axisTick: { show: false },
      axisLabel: { show: false },
    },
    series,
    graphic: range((max - min) / 10).map((ring) => ({
      type: "text",
      z: 10,
      style: {
        text: `${max - 10 * ring}${ring === 0 ? " dBi" : ""}`.replace("-", "−"),
        x: side / 2 + 3,
        y: centerY - radius * (1 - (10 * ring) / (max - min)) + 3,
        fill: INK,
        fontSize: 11,
        fontFamily: FONT,
        backgroundColor: "rgba(255, 255, 255, 0.8)",
      },
    })),
  });
  return { id, title, size: "half", svg };
}

export function polarPlots(subject: Curves, side = SIDE): Plot[] {
  const { curves, min, max } = patternCurves(subject);
  const title = (planes: string): string => `Whole sphere at ${brief(subject.center.frequencyGHz, 6)} GHz: ${planes}`;
  return [
    polarPlot("polar", title("E and H planes"), curves.slice(0, 2), min, max, side),
    polarPlot("polar-diagonal", title("45° plane"), curves.slice(2), min, max, side),
  ];
}
