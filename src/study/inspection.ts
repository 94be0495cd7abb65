// From an inspector's readings to a disposition: the horn is solved as it was made, and held to its goals.

import type { Finding } from "../base/finding.js";
import type { Figures } from "../em/figures.js";
import { asBuilt } from "../inspection/as-built.js";
import { inspectionPlan } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import type { Model } from "../model/model.js";
import { bandProbesGHz } from "../recipe/band.js";
import { type Simulation, type SweepSettings, simulateModel } from "../simulate/simulation.js";
import type { Platform } from "../threads/platform.js";
import { withWorkerPool } from "../threads/worker-pool.js";
import { UNMET_CODES } from "../verdict/findings.js";
import type { Verdict } from "../verdict/verdict.js";
import { cutOf } from "./cut-text.js";
import { type Trials, trialsOf } from "./deviation-effects.js";
import { dispositionText } from "./disposition-text.js";
import { excessOf, measuredShareOf, portFindings, readingFindings, refuseImpossible } from "./inspection-findings.js";
import { type Effect, type Inspection, measuredItem } from "./inspection-result.js";
import { afterMends, type Mend } from "./mends.js";
import { findSaving, isMendable } from "./rework.js";
import { thinMetal } from "./thin-metal.js";
import { impliedFaults, portEcho, tracedToRings, unseenAmong } from "./unseen.js";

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
  refuseImpossible(made, items, readings);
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
  const implied = impliedFaults(items, readings, made);
  const faults = [...readings.filter(({ inTolerance }) => !inTolerance), ...implied];
  const unsolved = unseenAmong({ faults, all: readings }, model, made.model, built.verdict);
  const thin = thinMetal(model, made.model, readings);
  const unseen = [...new Set([...unsolved, ...thin.causes])];
  const causes = [...new Set(unseen.flatMap((fault) => tracedToRings(model, readings, fault)))];
  const mendable = causes.filter((reading) => isMendable(reading, readings));
  const lasting = causes.filter((reading) => !mendable.includes(reading));
  const { effects, saving } = await withWorkerPool(platform, settings.jobs, async (pool) => {
    const trials = trialsOf(model, readings, built, pool);
    const found = await effectsOf(
      (isPoor ? readings : faults).filter((reading) => !unsolved.includes(reading)),
      trials,
    );
    const harmOf = (reading: Reading): number => found.get(reading)?.share ?? 0;
    const verdictAfter = async (mends: readonly Mend[]): Promise<Verdict> =>
      mends.every(({ reading }) => reading.item.targets.length === 0)
        ? built.verdict
        : (await overBand(asBuilt(model, afterMends(model, readings, mends)).model, 3)).verdict;
    const seen = faults
      .filter((reading) => !unseen.includes(reading) && !causes.includes(reading))
      .sort((a, b) => harmOf(b) - harmOf(a));
    const mending = { ...trials, verdictAfter };
    const sorted = { seen, unseen: mendable, all: readings };
    const needsMending = isPoor || mendable.length > 0;
    return { effects: found, saving: needsMending ? await findSaving(sorted, model.grooves, mending) : undefined };
  });

  const sizeOf = (reading: Reading): number => Math.abs(effects.get(reading)?.share ?? 0);
  const deviations = [...readings, ...implied]
    .filter((reading) => !reading.inTolerance || (effects.get(reading)?.share ?? 0) >= TELLING_SHARE)
    .sort((a, b) => sizeOf(b) - sizeOf(a))
    .map((reading) => ({ ...measuredItem(reading), effect: effects.get(reading) ?? null }));
  const isUsable = !isPoor && unseen.length === 0;
  const otherwise = saving?.remake.length === 0 && lasting.length === 0 ? "rework" : "reject";
  const measuredShare = measuredShareOf(items, readings);
  const disposition = measuredShare === 0 && faults.length === 0 ? null : isUsable ? "use-as-is" : otherwise;
  return {
    inspection: {
      name: model.design.name,
      model: swept.response.model,
      accepted: disposition === "use-as-is",
      disposition,
      text: dispositionText(disposition, {
        faults,
        unseen,
        lasting,
        built: built.verdict,
        design: design.verdict,
        saving,
        measuredShare,
      }),
      itemCount: items.length,
      measuredCount: readings.length,
      deviations,
      rework: (saving?.cuts ?? []).map((cut) => cutOf(cut, readings, model.design)).sort((a, b) => a.item - b.item),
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
    ofReadings: [
      ...readingFindings(items, [...readings, ...implied], made),
      ...thin.findings,
      ...portFindings(portEcho(model, made.model)),
    ],
    // The advice that goes with a missed goal is for a design, and this horn is made.
    ofSolving: built.findings.filter(({ code }) => !UNMET_CODES.includes(code)),
  };
}
