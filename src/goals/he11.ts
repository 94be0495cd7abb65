import { he11Residuals } from "../em/residuals.js";
import type { LimitGoal } from "./goal.js";
export const he11: LimitGoal = {
  words: "HE11 share",
  field: { kind: "share", meaning: "The least share of HE11 in the output.", label: "HE11 share, at least" },
  bound: "least",
  usual: () => 0.98,
  replaces: "efficiency",
  read: (point) => point.modeContent.he11,
  terms: ({ aperture }, wanted) => [he11Residuals(aperture).map((value) => value / Math.sqrt(1 - wanted))],
  budget: (worst) => worst - 0.001,
};
