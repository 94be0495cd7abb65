// What tolerance shows, as sentences and as rows of text with a heading row first.

import { brief, shortDecimal } from "../base/numbers.js";
import { listRuns, listWords } from "../base/text.js";
import { figureText, goalText, percent, wantedText } from "../goals/wording.js";
import type { ToleranceStudy } from "./tolerance-result.js";

export function budgetRows({ budget }: ToleranceStudy): string[][] {
  return [
    ["A made horn must keep", "without errors, where sampled", "allowed", "", "samples that do"],
    ...budget.map((each) => [
      goalText(each),
      figureText(each.goal, each.nominal),
      wantedText(each),
      each.isDefault ? "(default)" : "(goal)",
      percent(each.yield, 1),
    ]),
  ];
}

export function sensitivityRows({ sensitivities, figure }: ToleranceStudy, count: number): string[][] {
  return [
    ["What matters most", "share", "S11 per 0.01 mm", `${goalText({ goal: figure })} per 0.01 mm`, "tolerance"],
    ...sensitivities
      .slice(0, count)
      .map(({ ring, dimension, share, s11PerMm, figurePerMm, toleranceMm }) => [
        ring > 0 ? `ring ${ring} ${dimension}` : dimension,
        percent(share, 1),
        (s11PerMm / 100).toFixed(5),
        `${figurePerMm.toFixed(4)} %`,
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

/** Why the verdict can give a worse figure than the budget's table. */
function unsampledText(budget: ToleranceStudy["budget"]): string {
  const worse = budget.flatMap(({ unsampled, ...each }) =>
    unsampled
      ? `${goalText(each)} ${figureText(each.goal, unsampled.value)} at ${brief(unsampled.frequencyGHz)} GHz`
      : [],
  );
  if (worse.length === 0) return "";
  return ` The budget and the yield hold only at the frequencies sampled. Between them even the horn without errors has ${listWords(worse, "and")}, so expect the like of a made one. A sharp resonance or a mode's cut-off moves with every error, and is not sampled.`;
}

export function yieldText({
  budget,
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
  return `Yield ${percent(share, 1)} (${percent(low, 1)} to ${percent(high, 1)} at 95 % confidence) from ${samples.length} samples, seed ${seed}.${caveat}${unsampledText(budget)} One tolerance for every size would have to be about ±${brief(singleToleranceMm, 2)} mm.`;
}
