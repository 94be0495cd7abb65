// What optimize shows, as rows of text with a heading row first.
import type { GoalName } from "../goals/index.js";
import { figureText, goalText, percent, wantedText } from "../goals/wording.js";
import type { GoalResult, HornFigures, Optimization } from "./optimization-result.js";

const USUAL_FIGURES: readonly (readonly [GoalName, keyof HornFigures, string?])[] = [
  ["efficiency", "worstEfficiency"],
  ["efficiency", "centerEfficiency", "efficiency at the centre"],
  ["s11", "worstS11Db"],
  ["sidelobe", "worstSidelobeDb"],
  ["crossPolar", "worstCrossPolarDb"],
  ["waistRadius", "waistRadiusMm", "waist radius at the centre"],
  ["maxLength", "lengthMm"],
  ["maxRadius", "apertureRadiusMm", "aperture radius"],
];

/** Beside their aims. Neither has a Gaussian beam, and a line has no pattern. */
const FIGURES_OF: Readonly<Record<"dish" | "line", readonly GoalName[]>> = {
  dish: ["crossPolar", "maxLength", "maxRadius"],
  line: ["maxLength", "maxRadius"],
};

export function optimizationRows({ goals, aims, yield: made, before, after, record }: Optimization): string[][] {
  const own = record.output === "guide" ? FIGURES_OF.line : record.dish && FIGURES_OF.dish;
  const compared = (each: GoalResult): string[] => [
    goalText(each),
    figureText(each.goal, each.before),
    figureText(each.goal, each.after),
  ];
  const isShown = (goal: GoalName, name?: string): boolean =>
    (!name || goal === "waistRadius") && goals.some((each) => each.goal === goal);
  return [
    ["", "before", "after", ...(goals.length > 0 ? ["goal", ""] : [])],
    ...goals.map((each) => [...compared(each), wantedText(each), each.met ? "met" : "UNMET"]),
    ...(made ? [[`yield of ${made.samples} samples`, percent(made.before, 1), percent(made.after, 1)]] : []),
    ...(own ? aims.map(compared) : []),
    ...USUAL_FIGURES.filter(([goal, , name]) => !isShown(goal, name) && (own?.includes(goal) ?? true)).map(
      ([goal, key, name]) => [name ?? goalText({ goal }), figureText(goal, before[key]), figureText(goal, after[key])],
    ),
  ];
}

export function optimizationVerdict({ goals, met, verdict }: Optimization): string {
  const outcome = goals.length === 0 ? "" : met ? "Every goal is met. " : "Not every goal is met. ";
  const caveat = verdict.model === "matched" ? " Below about -40 dB, the real rim sets the levels." : "";
  return `${outcome}${verdict.text}${caveat}`;
}
