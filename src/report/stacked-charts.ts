import { largest, sum } from "../base/numbers.js";
import { type LinePlot, lineChart, USUAL_SIZE } from "./chart.js";

/** One picture, with each chart under the one before. */
export function stackedCharts(plots: readonly LinePlot[]): string {
  const sizes = plots.map(({ size = USUAL_SIZE }) => size);
  const topOf = (index: number): number => sum(sizes.slice(0, index).map(({ height }) => height));
  const charts = plots.map((plot, index) => {
    // Every chart names its clip paths alike.
    const svg = lineChart(plot).replace(/(id="|url\(#)chart-/g, `$1chart${index}-`);
    return `<g transform="translate(0 ${topOf(index)})">\n${svg}</g>\n`;
  });
  const [width, height] = [largest(sizes.map((size) => size.width)), topOf(plots.length)];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">\n${charts.join("")}</svg>\n`;
}
