// What optimize and tolerance show, as rows of text with a heading row first.
import { brief, shortDecimal } from "../base/numbers.js";
import { listRuns } from "../base/text.js";
import type { GoalName } from "../goals/index.js";
import { figureText, goalText, wantedText } from "../goals/wording.js";
import type { GoalResult, HornFigures, Optimization } from "./optimization-result.js";
import type { ToleranceStudy } from "./tolerance-result.js";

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
    ...(made ? [[`yield of ${made.samples} samples`, percent(made.before), percent(made.after)]] : []),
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

function percent(share: number): string {
  return `${(100 * share).toFixed(1)} %`;
}

export function budgetRows({ budget }: ToleranceStudy): string[][] {
  return [
    ["A made horn must keep", "without errors", "allowed", "", "samples that do"],
    ...budget.map((each) => [
      goalText(each),
      figureText(each.goal, each.nominal),
      wantedText(each),
      each.isDefault ? "(default)" : "(goal)",
      percent(each.yield),
    ]),
  ];
}

export function sensitivityRows({ sensitivities }: ToleranceStudy, count: number): string[][] {
  return [
    ["What matters most", "share", "S11 per 0.01 mm", "efficiency per 0.01 mm", "tolerance"],
    ...sensitivities
      .slice(0, count)
      .map(({ ring, dimension, share, s11PerMm, efficiencyPerMm, toleranceMm }) => [
        ring > 0 ? `ring ${ring} ${dimension}` : dimension,
        percent(share),
        (s11PerMm / 100).toFixed(5),
        `${efficiencyPerMm.toFixed(4)} %`,
        `±${shortDecimal(toleranceMm)}`,
      ]),
  ];
}

export function classRows({ rings, general, sensitivities }: ToleranceStudy): string[][] {
  // A washer has no axial tolerance of its own.
  const walled = new Set(
    sensitivities.filter(({ dimension }) => /^Z2$| width$/.test(dimension)).map(({ ring }) => ring),
  );
  const rows = (["diameterMm", "axialMm"] as const).flatMap((kind) => {
    const own = kind === "diameterMm" ? rings : rings.filter(({ ring }) => walled.has(ring));
    return [...new Set([general[kind], ...own.map((ring) => ring[kind])])]
      .sort((a, b) => a - b)
      .map((valueMm) => {
        const numbers = own.filter((ring) => ring[kind] === valueMm).map(({ ring }) => ring);
        const where = [
          ...(numbers.length > 0 ? [listRuns("ring", numbers)] : []),
          ...(general[kind] === valueMm ? ["general"] : []),
        ];
        return [`${kind === "diameterMm" ? "diameters" : "axial"} ±${shortDecimal(valueMm)}`, where.join("; ")];
      });
  });
  const critical = rings.filter((ring) => ring.critical).map(({ ring }) => ring);
  return [["Tolerances, mm", ""], ...rows, ...(critical.length > 0 ? [["critical", listRuns("ring", critical)]] : [])];
}

export function yieldText({
  yield: share,
  yieldInterval: [low, high],
  samples,
  seed,
  singleToleranceMm,
  verdict,
}: ToleranceStudy): string {
  const caveat =
    verdict?.rating === "poor"
      ? " That leaves out what even the horn without errors misses, so it is no share of good horns."
      : "";
  return `Yield ${percent(share)} (${percent(low)} to ${percent(high)} at 95 % confidence) from ${samples.length} samples, seed ${seed}.${caveat} One tolerance for every size would have to be about ±${brief(singleToleranceMm, 2)} mm.`;
}
