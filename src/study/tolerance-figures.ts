// The figures that a tolerance study reports.
import { at } from "../base/lists.js";
import { largest, sum } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { power, subtract } from "../em/complex.js";
import { mainGoal } from "../goals/aims.js";
import { type Criterion, judge, requirementOf, worstCost, worstFigure } from "../goals/criteria.js";
import { dot } from "../optimize/dense.js";
import { type Probed, pointsOf } from "../optimize/probe.js";
import { confidenceInterval, ringShares, variance } from "../tolerance/errors.js";
import { isWorseAmong, type Nominal } from "./tolerance-nominal.js";
import type { Sensitivity, ToleranceStudy } from "./tolerance-result.js";

export function judgedFigure(design: Design): ToleranceStudy["figure"] {
  const goal = mainGoal(design);
  return goal === "he11" || goal === "apertureEfficiency" ? goal : "efficiency";
}

export function sensitivitiesOf(
  { dimensions, probed }: Nominal,
  figure: ToleranceStudy["figure"],
  effects: readonly Float64Array[],
  sizesMm: Float64Array,
): Sensitivity[] {
  const risks = effects.map((effect) => dot(effect, effect));
  const total = sum(risks);
  const figures = probed.flatMap((each) => each.figureGradients ?? []);
  const steepest = (name: typeof figure, index: number): number =>
    figures.map((rows) => rows[name]?.[index] ?? 0).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a));
  return dimensions
    .map(({ ring, name }, index) => ({
      ring,
      dimension: name,
      share: at(risks, index) / total || 0,
      s11PerMm: largest(figures.map(({ s11Re, s11Im }) => Math.hypot(at(s11Re, index), at(s11Im, index)))),
      efficiencyPerMm: steepest("efficiency", index),
      figurePerMm: steepest(figure, index),
      toleranceMm: at(sizesMm, index),
    }))
    .sort((a, b) => b.share - a.share);
}

/** The fewest rings that carry half of all the rings' risk, but no more than a fifth of them. */
export function criticalRings(sensitivities: readonly Sensitivity[]): Set<number> {
  const shares = ringShares(sensitivities);
  let left = sum(shares.values()) / 2;
  const critical = new Set<number>();
  for (const [ring, share] of [...shares].sort((a, b) => b[1] - a[1])) {
    if (left <= 0 || critical.size >= shares.size / 5) break;
    critical.add(ring);
    left -= share;
  }
  return critical;
}

export function sampledFigures(
  { task: { criteria }, probed, surveyed, dimensions }: Nominal,
  solved: readonly (readonly Probed[])[],
  sizesMm: Float64Array,
): Pick<ToleranceStudy, "budget" | "yield" | "yieldInterval" | "s11Spread" | "samples"> {
  const points = solved.map(pointsOf);
  const isBudgeted = (name: string): boolean => criteria.some(({ goal }) => goal === name);
  const samples = points.map((own) => ({
    worstS11Db: worstFigure("s11", own),
    worstEfficiency: worstFigure("efficiency", own),
    ...(isBudgeted("he11") && { worstHe11: worstFigure("he11", own) }),
    ...(isBudgeted("apertureEfficiency") && { worstApertureEfficiency: worstFigure("apertureEfficiency", own) }),
    passed: worstCost(criteria, own) <= 1,
  }));
  const passed = samples.filter((sample) => sample.passed).length;
  const unsampled = (criterion: Criterion): Pick<ToleranceStudy["budget"][number], "unsampled"> => {
    const all = [...pointsOf(probed), ...surveyed];
    const { value, frequencyGHz } = judge(criterion, all);
    return isWorseAmong(criterion, all, pointsOf(probed)) ? { unsampled: { value, frequencyGHz } } : {};
  };
  return {
    budget: criteria.map((criterion) => ({
      ...requirementOf(criterion),
      isDefault: criterion.isDefault === true,
      nominal: judge(criterion, pointsOf(probed)).value,
      ...unsampled(criterion),
      yield: points.filter((own) => judge(criterion, own).cost <= 1).length / samples.length,
    })),
    yield: passed / samples.length,
    yieldInterval: confidenceInterval(passed, samples.length),
    s11Spread: probed.map(({ figures: { frequencyGHz, s11 }, figureGradients: rows }, index) => ({
      frequencyGHz,
      sampled: Math.sqrt(sum(solved.map((own) => power(subtract(at(own, index).figures.s11, s11)))) / samples.length),
      predicted: Math.sqrt(
        sum((rows ? [rows.s11Re, rows.s11Im] : []).map((row) => variance(dimensions, sizesMm, row))),
      ),
    })),
    samples,
  };
}
