// What each deviation does: the horn is solved as built, and again with that one size at nominal.

import { at } from "../base/lists.js";
import { largest } from "../base/numbers.js";
import { chainOf, chainWork } from "../em/chain.js";
import { criteriaOf } from "../goals/aims.js";
import { type Judgement, judge } from "../goals/criteria.js";
import { asBuilt, impossibility } from "../inspection/as-built.js";
import type { Reading } from "../inspection/reading.js";
import type { Model } from "../model/model.js";
import { pointsOf, probeShared, type WorkerPool } from "../optimize/probe.js";
import { roundOutline } from "../part/round-outline.js";
import { bandProbesGHz, centerInBandGHz, nearestPoint } from "../recipe/band.js";
import { NEAR_HALF_WIDTHS } from "../verdict/resonances.js";
import { afterMends } from "./after-mends.js";
import { excessOf } from "./inspection-findings.js";
import type { Effect } from "./inspection-result.js";
import { type Judged, type Mend, type Mending, toNominal } from "./mends.js";

/** For all trials together: about a minute. */
const MOST_FLOPS = 6e11;

/** Quick solves of the horn with some sizes changed, at the band's probes and wherever it is worst as built. */
export interface Trials extends Omit<Mending, "verdictAfter"> {
  effectOf(reading: Reading): Promise<Effect | null>;
}

export function trialsOf(
  model: Model,
  readings: readonly Reading[],
  { solverModel, discretisation: own, surveyed, verdict }: Judged,
  pool: WorkerPool,
): Trials {
  const { design } = model;
  const criteria = criteriaOf(design, nearestPoint(surveyed, centerInBandGHz(design.band)).waistRadiusMm);
  // On a narrow resonance any change at all is large, and a trial has no wall to damp it.
  const isSteady = (frequencyGHz: number): boolean =>
    verdict.resonances.every(
      (each) => Math.abs(each.frequencyGHz - frequencyGHz) > NEAR_HALF_WIDTHS * each.lossless.widthGHz,
    );
  const worstGHz = verdict.goals.flatMap(({ frequencyGHz }) => frequencyGHz ?? []).filter(isSteady);
  const frequenciesGHz = [...new Set([...bandProbesGHz(design.band), ...worstGHz])].sort((a, b) => a - b);
  const discretisation = { ...own, sizedFor: solverModel.bore };

  const judged = async (mends: readonly Mend[], hasOwnOutside: boolean): Promise<Judgement[] | undefined> => {
    const { model: built } = asBuilt(model, afterMends(model, readings, mends));
    if (impossibility(built)) return undefined;
    const { outsideProblem, feed } = solverModel;
    const outside = hasOwnOutside &&
      outsideProblem && {
        outside: undefined,
        outsideProblem: { ...outsideProblem, outline: roundOutline(built.body.tube), isCoarse: true },
      };
    const solved = { ...solverModel, bore: built.horn.bore, feed: feed && built.horn.transition, ...outside };
    const points = pointsOf(await probeShared(pool, { model: solved, discretisation, frequenciesGHz, criteria }));
    return criteria.map((criterion) => judge(criterion, points));
  };
  // A coarse outside has an error of its own, so it is compared only with its like.
  const asItIs = new Map<boolean, ReturnType<typeof judged>>();
  return {
    affordable: Math.floor(MOST_FLOPS / frequenciesGHz.length / chainWork(chainOf(solverModel.bore, own)).flops),
    async costAfter(mends): Promise<number | undefined> {
      const hasOwnOutside = mends.some(({ reading }) => reading.item.isOutside);
      const after = await judged(mends, hasOwnOutside);
      return after && largest(after.map(({ cost }) => cost));
    },
    async effectOf(reading): Promise<Effect | null> {
      const hasOwnOutside = reading.item.isOutside;
      if (!asItIs.has(hasOwnOutside)) asItIs.set(hasOwnOutside, judged([], hasOwnOutside));
      const [before, after] = await Promise.all([
        asItIs.get(hasOwnOutside),
        judged([toNominal(reading)], hasOwnOutside),
      ]);
      if (!before || !after) return null;
      const effects = criteria.map(({ goal }, index): Effect => {
        const [built, restored] = [at(before, index), at(after, index)];
        return { goal, share: built.cost - restored.cost, with: built.value, without: restored.value };
      });
      return effects.reduce((most, each) => (Math.abs(each.share) > Math.abs(most.share) ? each : most));
    },
  };
}

export type Effects = ReadonlyMap<Reading, Effect | null>;

/** For as many as can be afforded, the furthest out of tolerance first. */
export async function effectsOf(readings: readonly Reading[], trials: Trials): Promise<Effects> {
  const tried = readings
    .filter(({ item, error }) => item.targets.length > 0 && error !== 0)
    .sort((a, b) => Number(a.inTolerance) - Number(b.inTolerance) || excessOf(b) - excessOf(a))
    .slice(0, Math.max(8, trials.affordable));
  const effects = new Map<Reading, Effect | null>();
  for (const reading of tried) effects.set(reading, await trials.effectOf(reading));
  return effects;
}
