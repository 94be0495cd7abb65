import { decibels } from "../em/complex.js";
import type { LimitGoal } from "./goal.js";
import { amplitudeOfLevel, partsOf } from "./smooth-terms.js";

const NONE = decibels(0);

export const otherModes: LimitGoal = {
  words: "reflection in other modes",
  field: {
    kind: "level",
    least: -120,
    most: 0,
    example: "-30",
    meaning: "The most power that may come back in other modes than the feed's own, which S11 does not count.",
    label: "Other modes, at most",
  },
  text: (value) => (value <= NONE ? "none" : undefined),
  bound: "most",
  usual: () => -20,
  read: (point) => decibels(point.otherModesShare),
  terms: ({ outlet: { reflected, convertedShare = 0 } }, wanted) => [
    [...reflected.slice(1), { re: Math.sqrt(convertedShare), im: 0 }].flatMap((amplitude) =>
      partsOf(amplitude, 1 / amplitudeOfLevel(wanted)),
    ),
  ],
};
