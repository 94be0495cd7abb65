// From an inspector's readings to a disposition: the horn is solved as it was made, and held to its goals.
import type { Finding } from "../base/finding.js";
import { listWords } from "../base/text.js";
import type { Figures } from "../em/figures.js";
import { goalText } from "../goals/wording.js";
import { asBuilt } from "../inspection/as-built.js";
import { inspectionPlan } from "../inspection/plan.js";
import type { Reading } from "../inspection/read-measured.js";
import { itemWords } from "../inspection/wording.js";
import type { Model } from "../model/model.js";
import { bandProbesGHz } from "../recipe/band.js";
import { type Simulation, type SweepSettings, simulateModel } from "../simulate/simulation.js";
import type { Platform } from "../threads/platform.js";
import { withWorkerPool } from "../threads/worker-pool.js";
import { UNMET_CODES } from "../verdict/findings.js";
import { leading, type Verdict } from "../verdict/verdict.js";
import { afterRestoring, type Trials, trialsOf } from "./deviation-effects.js";
import { excessOf, readingFindings, refuseImpossible } from "./inspection-findings.js";
import { type Disposition, type Effect, type Inspection, measuredItem } from "./inspection-result.js";
import { canCut, cutOf, findSaving, type Saving } from "./rework.js";

/** A size within tolerance is listed for a horn that fails, if it takes this much of a goal's allowance. */
const TELLING_SHARE = 0.05;

type Settings = Pick<SweepSettings, "frequenciesGHz" | "model" | "modes" | "jobs">;
type Judged = Simulation & { readonly verdict: Verdict };

export interface Inspected {
  readonly inspection: Inspection;
  readonly design: Model;
  readonly built: Model;
  readonly readings: readonly Reading[];
  /** All that each verdict rests on. */
  readonly surveyed: Readonly<Record<"design" | "built", readonly Figures[]>>;
  readonly ofReadings: readonly Finding[];
  readonly ofSolving: readonly Finding[];
}

async function effectsOf(readings: readonly Reading[], trials: Trials): Promise<Map<Reading, Effect | null>> {
  const tried = readings
    .filter(({ item, error }) => item.targets.length > 0 && error !== 0)
    .sort((a, b) => Number(a.inTolerance) - Number(b.inTolerance) || excessOf(b) - excessOf(a))
    .slice(0, Math.max(8, trials.affordable));
  const effects = new Map<Reading, Effect | null>();
  for (const reading of tried) effects.set(reading, await trials.effectOf(reading));
  return effects;
}

function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function missedText({ goals }: Verdict): string {
  return listWords(
    leading(goals).flatMap((each) => (each.met ? [] : goalText(each))),
    "and",
  );
}

function reasonText(readings: readonly Reading[], built: Verdict, design: Verdict, saving?: Saving): string {
  const faults = readings.filter(({ inTolerance }) => !inTolerance);
  const unseen = faults.filter(({ item }) => item.targets.length === 0);
  const lasting = unseen.filter((reading) => !canCut(reading, readings));
  const isPoor = built.rating === "poor";
  const outOf =
    faults.length === 0
      ? "every measured size is within tolerance"
      : `${countOf(faults.length, "size")} ${faults.length > 1 ? "are" : "is"} out of tolerance`;
  const meets = built.rating === "good" ? "meets its goals" : "meets its goals at the frequencies that were solved";
  const named = (own: readonly Reading[]): string =>
    listWords(
      [...own.slice(0, 3).map(({ item }) => itemWords(item)), ...(own.length > 3 ? [`${own.length - 3} more`] : [])],
      "and",
    );
  const mends =
    saving &&
    listWords(
      [
        ...(saving.remake.length > 0 ? [`${listWords(saving.remake, "and")} made anew`] : []),
        ...(saving.cuts.length > 0 ? [countOf(saving.cuts.length, "cut")] : []),
      ],
      "and",
    );
  return [
    `${outOf}, ${isPoor === faults.length > 0 ? "and" : "but"} the horn as built ${isPoor ? `misses its goal for ${missedText(built)}` : meets}.`,
    unseen.length > 0 && `The solver does not see ${named(unseen)}, so the drawing's limits decide there.`,
    mends && `With ${mends}, it ${isPoor ? "meets its goals" : "also meets the drawing there"}.`,
    !saving && isPoor && faults.length > 0 && "No cuts that take sizes back to nominal mend that.",
    !isPoor && lasting.length > 0 && "No cut mends that: only the engineer can concede it.",
    isPoor &&
      design.rating === "poor" &&
      `The design itself misses its goal for ${missedText(design)}; --goal sets another limit.`,
  ]
    .filter(Boolean)
    .join(" ");
}

const HEADLINES: Readonly<Record<Disposition, string>> = {
  "use-as-is": "USE AS IS",
  rework: "REWORK",
  reject: "REJECT",
};

export async function inspectModel(
  model: Model,
  readings: readonly Reading[],
  settings: Settings,
  platform: Platform,
  onProgress?: (share: number) => void,
): Promise<Inspected> {
  const { band } = model.design;
  const { items } = inspectionPlan(model);
  const made = asBuilt(model, readings);
  refuseImpossible(made, readings);
  const step =
    (index: number) =>
    (share: number): void =>
      onProgress?.((index + share) / 4);
  const overBand = async (own: Model, index: number): Promise<Judged> =>
    (await simulateModel(own, { ...settings, frequenciesGHz: bandProbesGHz(band) }, platform, step(index))) as Judged;

  const swept = await simulateModel(made.model, settings, platform, step(0));
  const isJudged = swept.verdict && swept.verdict.minGHz <= band.minGHz && swept.verdict.maxGHz >= band.maxGHz;
  const built = isJudged ? (swept as Judged) : await overBand(made.model, 1);
  const isNominal = readings.every(({ item, error }) => error === 0 || item.targets.length === 0);
  const design = isNominal ? built : await overBand(model, 2);

  const isPoor = built.verdict.rating === "poor";
  const faults = readings.filter(({ inTolerance }) => !inTolerance);
  const isUsable = !isPoor && faults.every(({ item }) => item.targets.length > 0);
  const { effects, saving } = await withWorkerPool(platform, settings.jobs, async (pool) => {
    const trials = trialsOf(model, readings, built, pool);
    const found = await effectsOf(isPoor ? readings : faults, trials);
    const harmOf = (reading: Reading): number => found.get(reading)?.share ?? 0;
    const verdictAfter = async (restored: readonly Reading[]): Promise<Verdict> =>
      restored.every(({ item }) => item.targets.length === 0)
        ? built.verdict
        : (await overBand(asBuilt(model, afterRestoring(readings, restored)).model, 3)).verdict;
    const harmful = faults.toSorted((a, b) => harmOf(b) - harmOf(a));
    return {
      effects: found,
      saving: isUsable ? undefined : await findSaving(harmful, readings, { costAfter: trials.costAfter, verdictAfter }),
    };
  });

  const sizeOf = (reading: Reading): number => Math.abs(effects.get(reading)?.share ?? 0);
  const deviations = readings
    .filter((reading) => !reading.inTolerance || (effects.get(reading)?.share ?? 0) >= TELLING_SHARE)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .map((reading) => ({ ...measuredItem(reading), effect: effects.get(reading) ?? null }));
  const otherwise = saving?.remake.length === 0 ? "rework" : "reject";
  const disposition = readings.length === 0 ? null : isUsable ? "use-as-is" : otherwise;
  return {
    inspection: {
      name: model.design.name,
      model: swept.response.model,
      accepted: disposition === "use-as-is",
      disposition,
      text: disposition
        ? `${HEADLINES[disposition]}: ${reasonText(readings, built.verdict, design.verdict, saving)}`
        : "NOT JUDGED: nothing was measured, so the horn that was solved is the design.",
      itemCount: items.length,
      measuredCount: readings.length,
      deviations,
      rework: saving?.cuts.map(cutOf) ?? [],
      remake: saving?.remake ?? [],
      verdict: built.verdict,
      designVerdict: design.verdict,
      reworkedVerdict: saving?.verdict,
      points: swept.response.points,
    },
    design: model,
    built: made.model,
    readings,
    surveyed: { design: design.surveyed, built: built.surveyed },
    ofReadings: readingFindings(items, readings, made),
    // The advice that goes with a missed goal is for a design, and this horn is made.
    ofSolving: built.findings.filter(({ code }) => !UNMET_CODES.includes(code)),
  };
}
