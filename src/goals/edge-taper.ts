import type { AtAngle, TargetGoal } from "./goal.js";

/** Of the Gaussian beam that has fallen so far at this angle from its axis. */
export function waistForDropMm(dropDb: number, angleDeg: number, wavelengthMm: number): number {
  return (wavelengthMm * Math.sqrt(dropDb / 8.686)) / (Math.PI * Math.sin((angleDeg * Math.PI) / 180));
}

export const edgeTaper: TargetGoal & AtAngle = {
  words: "edge taper",
  field: {
    kind: "level",
    least: -60,
    most: 60,
    example: "12",
    ignoresSign: true,
    meaning: "How far below the axis, with either sign.",
    label: "Edge taper",
  },
  atAngle: {
    meaning: "For a dish feed: the level at the dish's edge, in both principal planes.",
    field: { kind: "offAxis", meaning: "The half angle to the edge, in degrees.", label: "Edge angle" },
  },
  text: (value) => `${value.toFixed(2)} dB`,
  bound: "target",
  isOfFeed: true,
  within: { kind: "level", least: 0, most: 60, example: "2", meaning: "Default: a fifth of the taper." },
  allowances: (wanted) => ({ center: 0.5, band: wanted / 5 }),
  read: (point) => point.edgeTaperDb,
  waistMm: ({ value, angleDeg = 90 }, wavelengthMm) => waistForDropMm(value, angleDeg, wavelengthMm),
};
