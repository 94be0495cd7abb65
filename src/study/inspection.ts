// From an inspector's readings to a disposition: the horn is solved as it was made, and held to its goals.

import type { Finding } from "../base/finding.js";
import type { Figures } from "../em/figures.js";
import { asBuilt } from "../inspection/as-built.js";
import { inspectionPlan } from "../inspection/plan.js";
import type { Reading } from "../inspection/reading.js";
import type { Model } from "../model/model.js";
import { bandProbesGHz } from "../recipe/band.js";
import { type SweepSettings, simulateModel } from "../simulate/simulation.js";
import type { Platform } from "../threads/platform.js";
import { withWorkerPool } from "../threads/worker-pool.js";
import { UNMET_CODES } from "../verdict/findings.js";
import { holdingOnceClamped, suitedToRings } from "./clamping.js";
import { cutsOf } from "./cut-list.js";
import { effectsOf, trialsOf } from "./deviation-effects.js";
import { dispositionText } from "./disposition-text.js";
import { faultsOf } from "./faults.js";
import {
  measuredShareOf,
  portFindings,
  readingFindings,
  refuseGaugedDepth,
  refuseImpossible,
} from "./inspection-findings.js";
import { type Inspection, measuredItem } from "./inspection-result.js";
import type { Judged } from "./mends.js";
import { remedyFor } from "./remedy.js";
import { portEcho } from "./unseen.js";

/** A size within tolerance is listed for a horn that fails, if it takes this much of a goal's allowance. */
const TELLING_SHARE = 0.05;

type Settings = Pick<SweepSettings, "frequenciesGHz" | "model" | "modes" | "jobs">;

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

export async function inspectModel(
  model: Model,
  measured: readonly Reading[],
  settings: Settings,
  platform: Platform,
  onProgress?: (share: number) => void,
): Promise<Inspected> {
  const { band } = model.design;
  const { items } = inspectionPlan(model);
  const readings = holdingOnceClamped(measured);
  const made = asBuilt(model, readings);
  refuseImpossible(made, items, readings);
  refuseGaugedDepth(made, readings);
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

  const found = faultsOf(model, readings, built);
  const { faults, implied, unseen, unsolved, isPoor } = found;
  const { effects, remedy } = await withWorkerPool(platform, settings.jobs, async (pool) => {
    const tried = (isPoor ? readings : faults).filter((reading) => !unsolved.includes(reading));
    const own = await effectsOf(tried, trialsOf(model, readings, built, pool));
    const solving = { pool, overBand: (horn: Model): Promise<Judged> => overBand(horn, 3) };
    return { effects: own, remedy: await remedyFor(model, found, own, solving) };
  });
  const { saving, lasting } = remedy;
  const listed = saving && { rework: cutsOf(saving, readings, model), remake: saving.remake };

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
        saving: listed,
        measuredShare,
        suited: saving && suitedToRings(items, readings, saving),
      }),
      itemCount: items.length,
      measuredCount: measured.length,
      deviations,
      rework: listed?.rework ?? [],
      remake: saving?.remake ?? [],
      verdict: built.verdict,
      designVerdict: design.verdict,
      reworkedVerdict: saving?.verdict,
      points: swept.response.points,
    },
    design: model,
    built: made.model,
    readings: measured,
    surveyed: { design: design.surveyed, built: built.surveyed },
    ofReadings: [
      ...readingFindings(items, [...measured, ...implied], made),
      ...found.ofThinMetal,
      ...portFindings(portEcho(model, made.model)),
    ],
    // The advice that goes with a missed goal is for a design, and this horn is made.
    ofSolving: built.findings.filter(({ code }) => !UNMET_CODES.includes(code)),
  };
}
