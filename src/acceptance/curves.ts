// The acceptance sheet's two graphs: S11, and the horn's main figure.
import { at } from "../base/lists.js";
import { roundDownTo } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { decibels } from "../em/complex.js";
import type { Figures } from "../em/figures.js";
import { type Criterion, goalOf } from "../goals/criteria.js";
import { unitOf } from "../goals/units.js";
import { goalText, wantedText } from "../goals/wording.js";
import { amplitudeOf } from "../verdict/resonances.js";
import type { Graph, Plotted } from "./graph.js";
import { mainLimit } from "./limits.js";
import type { Prediction } from "./prediction.js";
import { COVERED_SHARE, type Spread, spreadBetween } from "./spread.js";

/** Below this, a level is lost in the solver's own error. */
const FLOOR_DB = -60;

/** `plotted` gives each of the figure's values, in the graph's unit. */
function graphOf(
  { chokes }: Design,
  { points, spreads, verdict, withRim }: Prediction,
  limit: Criterion,
  scale: number,
  plotted: (point: Figures, spread?: Spread) => Omit<Plotted, "frequencyGHz">[],
): Graph {
  const { wanted, within, goal } = limit;
  const placed = (point: Figures, spread?: Spread): Plotted[] =>
    plotted(point, spread).map((each) => ({ ...each, frequencyGHz: point.frequencyGHz }));
  const rows = points.map((point) =>
    placed(point, spreads.length > 0 ? spreadBetween(spreads, point.frequencyGHz) : undefined),
  );
  const names = at(rows, 0).length > 1 ? ["E plane", "H plane"] : ["Predicted"];
  return {
    title: `${goalText({ goal }).toUpperCase()}, ${unitOf(goalOf(limit).field).symbol.replace("°", "DEGREES")}`,
    curves: names.map((name, index) => ({ name, points: rows.map((row) => at(row, index)) })),
    isJoined: verdict.scanned && points.length > 1,
    limits: (within ? [wanted - within, wanted + within] : [wanted]).map((value) => scale * value),
    limitName: `Limit, ${wantedText(limit)}`,
    rangeName: `${100 * COVERED_SHARE} % of horns${chokes.length > 0 ? ", with exact chokes" : ""}`,
    crosses: withRim ? placed(withRim) : [],
    crossName: "With the rim",
  };
}

export function s11Graph(design: Design, prediction: Prediction): Graph {
  const limit = at(prediction.limits, 0);
  const graph = graphOf(design, prediction, limit, 1, (point, spread) => {
    const level = (change: number): number => decibels(Math.max(0, amplitudeOf(point) + change) ** 2);
    return [{ value: point.s11.dB, range: spread && [level(-spread.s11), level(spread.s11)] }];
  });
  return { ...graph, least: Math.min(FLOOR_DB, roundDownTo(limit.wanted - 10, 10)) };
}

export function mainGraph(design: Design, prediction: Prediction): Graph {
  const limit = mainLimit(design, prediction.limits);
  const goal = goalOf(limit);
  const scale = goal.field.kind === "share" ? 100 : 1;
  const graph = graphOf(design, prediction, limit, scale, (point, spread) =>
    [goal.read(point)].flat().map((value, index) => {
      const [low, high] = spread?.main[index] ?? [0, 0];
      return { value: scale * value, range: spread && [scale * (value + low), scale * (value + high)] };
    }),
  );
  return scale === 100 ? { ...graph, least: 0, most: 100 } : graph;
}

/** Whether a spread crosses a limit anywhere. */
export function reachesLimit({ curves, limits }: Graph): boolean {
  return curves.some(({ points }) =>
    points.some(({ range }) => range && limits.some((limit) => range[0] < limit && limit < range[1])),
  );
}
