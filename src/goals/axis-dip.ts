import { roundTo } from "../base/numbers.js";
import { decibels, power } from "../em/complex.js";
import type { LimitGoal } from "./goal.js";
import { UNITS } from "./units.js";

/** The body's edges put nearly this much ripple on a broad beam. */
const USUAL_DB = 1;

export const axisDip: LimitGoal = {
  words: "dip on the axis",
  field: {
    kind: "level",
    least: -60,
    most: 60,
    example: "1",
    ignoresSign: true,
    meaning: "How far the axis may lie below the pattern's peak.",
    label: "Dip on the axis, at most",
    // No dip at all must cost nothing.
    unit: { ...UNITS.length, symbol: "dB", text: (value) => value.toFixed(2), limitText: UNITS.level.limitText },
  },
  text: (value) => (value < 0.005 ? "none" : undefined),
  bound: "most",
  needs: "beam",
  // A deep dish's edge is farther from the focus than its middle, so even its ideal feed has a dip.
  usual: ({ dish }) =>
    Math.max(USUAL_DB, dish ? roundTo(-decibels(Math.cos((dish.halfAngleDeg * Math.PI) / 360) ** 4), 0.1) : 0),
  read: (point) => point.pattern.axisDipDb,
  terms: ({ pattern }, wanted) =>
    pattern().flatMap(({ ePlane, hPlane }) =>
      [ePlane, hPlane].map((field) => [Math.max(0, decibels(power(field))) / wanted]),
    ),
};
