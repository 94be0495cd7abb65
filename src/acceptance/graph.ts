// A graph over frequency in a sheet's own lines, which reads in black and white.
import { at, range } from "../base/lists.js";
import { brief, largest, preferredBelow, roundDownTo, roundTo, roundUpTo, smallest, tidy } from "../base/numbers.js";
import { circle, type Figure, line, loop, moved, rectangle } from "../drawing/figure.js";
import { label, TEXT_MM, textWidthMm } from "../drawing/lettering.js";
import type { Item, Point, Size } from "../drawing/sheet.js";

/** A figure at one frequency, with the range that it may have. */
export interface Plotted {
  readonly frequencyGHz: number;
  readonly value: number;
  readonly range?: readonly [low: number, high: number];
}

export interface Graph {
  readonly title: string;
  readonly curves: readonly { readonly name: string; readonly points: readonly Plotted[] }[];
  /** False where the points are too far apart to say what lies between. */
  readonly isJoined: boolean;
  readonly limits: readonly number[];
  readonly limitName: string;
  readonly rangeName: string;
  readonly crosses: readonly Plotted[];
  readonly crossName: string;
  /** Values past these are drawn at the edge. */
  readonly least?: number;
  readonly most?: number;
}

interface Axis {
  readonly min: number;
  readonly max: number;
  readonly ticks: readonly number[];
}

const KEY_MM = 8;

function ticksOf(min: number, max: number, step: number): number[] {
  const first = roundUpTo(min, step);
  return range(Math.floor((max - first) / step + 1e-6) + 1).map((index) => roundTo(first + index * step, step));
}

function valueAxis({ curves, limits, crosses, least = -Infinity, most = Infinity }: Graph): Axis {
  const points = [...curves.flatMap((curve) => curve.points), ...crosses];
  const values = [...limits, ...points.flatMap((point) => [point.value, ...(point.range ?? [])])];
  const [low, high] = [Math.max(least, smallest(values)), Math.min(most, largest(values))];
  const span = Math.max(high - low, 1e-3);
  const step = preferredBelow(span / 3.5);
  const min = Math.max(least, roundDownTo(low - span / 50, step));
  const max = Math.min(most, roundUpTo(high + span / 50, step));
  return { min, max, ticks: ticksOf(min, max, step) };
}

function frequencyAxis({ curves }: Graph): Axis {
  const [first, last] = [0, -1].map((end) => at(at(curves, 0).points, end).frequencyGHz) as [number, number];
  if (first === last) return { min: 0.99 * first, max: 1.01 * first, ticks: [first] };
  const step = preferredBelow((last - first) / 3.5);
  const between = ticksOf(first, last, step).filter((tick) => tick > first && tick < last);
  return { min: first, max: last, ticks: [first, ...between, last] };
}

function cross([x, y]: Point): Figure {
  return [-1.3, 1.3].map((rise) => line("OUTLINE", [x - 1.3, y - rise], [x + 1.3, y + rise]));
}

function band(points: readonly Point[]): Figure {
  return [{ kind: "hatch", layer: "HATCH", points, spacingMm: 1.2 }, loop("THIN", points)];
}

function bar([x, low]: Point, [, high]: Point): Figure {
  return [line("THIN", [x, low], [x, high]), ...[low, high].map((y) => line("THIN", [x - 0.8, y], [x + 0.8, y]))];
}

/** The second curve has rings on it. */
function curveItems(places: readonly Point[], index: number, isJoined: boolean): Figure {
  if (!isJoined) return places.map((place) => circle(index === 0 ? "OUTLINE" : "THIN", place, index === 0 ? 0.3 : 0.9));
  const every = Math.ceil(places.length / 10);
  const rings = index === 0 ? [] : places.filter((_, each) => each % every === every >> 1);
  return [line("OUTLINE", ...places), ...rings.map((place) => circle("DATUMS", place, 0.9))];
}

function legend(graph: Graph, widthMm: number): Figure {
  const { curves, isJoined, crosses } = graph;
  const along = (...xs: number[]): Point[] => xs.map((x) => [x, 0]);
  const swatch = isJoined
    ? band(rectangle("THIN", { left: 0, right: KEY_MM, bottom: -1.3, top: 1.3 }).points)
    : bar([KEY_MM / 2, -1.5], [KEY_MM / 2, 1.5]);
  const entries: (readonly [string, Figure])[] = [
    ...curves.map(({ name }, index) => [name, curveItems(along(1, KEY_MM / 2, KEY_MM - 1), index, isJoined)] as const),
    ...(at(curves, 0).points.some((point) => point.range) ? [[graph.rangeName, swatch] as const] : []),
    [graph.limitName, [line("HIDDEN", ...along(0, KEY_MM))]],
    ...(crosses.length > 0 ? [[graph.crossName, cross([KEY_MM / 2, 0])] as const] : []),
  ];
  let [x, y] = [0, 0];
  return entries.flatMap(([name, key]) => {
    const ownMm = KEY_MM + 1.5 + textWidthMm(name);
    if (x > 0 && x + ownMm > widthMm) [x, y] = [0, y - 4.5];
    const items = moved([...key, label(name, [KEY_MM + 1.5, -TEXT_MM.small / 2])], x, y);
    x += ownMm + 3;
    return items;
  });
}

/** The size is that of the box within the axes. */
export function drawGraph(graph: Graph, { widthMm, heightMm }: Size): Figure {
  const [across, up] = [frequencyAxis(graph), valueAxis(graph)];
  // Rounded, so that the last bits of a solve, which differ between Node and a browser, do not reach the file.
  const along = ({ min, max }: Axis, lengthMm: number, value: number): number =>
    roundTo(lengthMm * Math.min(1, Math.max(0, (value - min) / (max - min))), 0.02);
  const place = (frequencyGHz: number, value: number): Point => [
    along(across, widthMm, frequencyGHz),
    along(up, heightMm, value),
  ];
  const grid: Item[] = [
    ...across.ticks.flatMap((tick) => {
      const x = along(across, widthMm, tick);
      const fromEdgeMm = Math.min(x, widthMm - x);
      // The band's edges are always named, and a tick beside one gives way.
      const isNamed =
        tick === across.min ||
        tick === across.max ||
        fromEdgeMm > textWidthMm(`${brief(across.max, 7)}${brief(tick, 7)}`) / 2 + 3;
      return [
        line("HATCH", [x, -1], [x, heightMm]),
        ...(isNamed ? [label(brief(tick, 7), [x, -5.5], { align: "center" })] : []),
      ];
    }),
    ...up.ticks.flatMap((tick) => {
      const y = along(up, heightMm, tick);
      const isLimit = graph.limits.some((limit) => along(up, heightMm, limit) === y);
      return [
        // A line of the grid would fill a limit's gaps.
        line("HATCH", [-1, y], [isLimit ? 0 : widthMm, y]),
        label(brief(tidy(tick), 7), [-2.5, y - TEXT_MM.small / 2], { align: "right" }),
      ];
    }),
  ];
  const curves = graph.curves.flatMap(({ points }, index) => {
    const ends = points.flatMap(({ frequencyGHz, range: own }) =>
      own ? [[place(frequencyGHz, own[0]), place(frequencyGHz, own[1])] as const] : [],
    );
    const spread =
      graph.isJoined && ends.length > 0
        ? band([...ends.map(([low]) => low), ...ends.map(([, high]) => high).reverse()])
        : ends.flatMap(([low, high]) => bar(low, high));
    const places = points.map(({ frequencyGHz, value }) => place(frequencyGHz, value));
    return [...spread, ...curveItems(places, index, graph.isJoined)];
  });
  return [
    label(graph.title, [-10, heightMm + 4], { heightMm: TEXT_MM.heading }),
    rectangle("DATUMS", { left: 0, bottom: 0, right: widthMm, top: heightMm }),
    ...grid,
    ...curves,
    ...graph.limits.map((limit) => line("HIDDEN", place(across.min, limit), place(across.max, limit))),
    ...graph.crosses.flatMap(({ frequencyGHz, value }) => cross(place(frequencyGHz, value))),
    label("Frequency, GHz", [widthMm / 2, -10], { align: "center" }),
    ...moved(legend(graph, widthMm + 10), -10, -14.5),
  ];
}
