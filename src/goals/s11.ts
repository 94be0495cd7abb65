import { at } from "../base/lists.js";
import type { LimitGoal } from "./goal.js";
import { amplitudeOfLevel, partsOf } from "./smooth-terms.js";
export const s11: LimitGoal = {
  words: "S11",
  field: {
    kind: "level",
    least: -120,
    most: 0,
    example: "-30",
    meaning: "The most S11, such as -30 dB.",
    label: "S11, at most",
  },
  bound: "most",
  usual: () => -20,
  read: (point) => point.s11.dB,
  terms: ({ outlet }, wanted) => [partsOf(at(outlet.reflected, 0), 1 / amplitudeOfLevel(wanted))],
  budget: (worst) => 20 * Math.log10(amplitudeOfLevel(worst) + 0.01),
};
