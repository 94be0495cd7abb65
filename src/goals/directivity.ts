import type { LimitGoal } from "./goal.js";
import { levelUnit } from "./units.js";
export const directivity: LimitGoal = {
  words: "directivity",
  field: {
    kind: "level",
    least: 0,
    most: 60,
    example: "15",
    meaning: "The least directivity on the axis, in dBi.",
    label: "Directivity, at least",
    // A decibel more takes a larger horn, so it counts as five do in a lobe.
    unit: { ...levelUnit(2), symbol: "dBi", text: (value) => value.toFixed(2) },
  },
  bound: "least",
  needs: "beam",
  isOfFeed: true,
  read: (point) => point.pattern.directivityDbi,
  // A Gaussian beam's directivity is 2(kw)².
  waistMm: ({ value }, wavelengthMm) => (wavelengthMm * Math.sqrt(10 ** (value / 10) / 2)) / (2 * Math.PI),
};
