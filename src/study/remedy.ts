// The best way to mend a horn: as it stands, or once the ends of its parts have been faced.
import { at } from "../base/lists.js";
import { asBuilt, impossibility } from "../inspection/as-built.js";
import type { Reading } from "../inspection/reading.js";
import type { Model } from "../model/model.js";
import type { WorkerPool } from "../optimize/probe.js";
import type { Verdict } from "../verdict/verdict.js";
import { afterAll, afterMends } from "./after-mends.js";
import { fittingOf } from "./clamping.js";
import { type Effects, effectsOf, trialsOf } from "./deviation-effects.js";
import { type Faced, waysToFace } from "./facings.js";
import { type Faults, faultsOf } from "./faults.js";
import type { Judged, Mend } from "./mends.js";
import { findSaving, type Saving } from "./rework.js";

export interface Remedy {
  readonly saving?: Saving;
  /** Faults for which the drawing's limits decide, and that nothing mends. */
  readonly lasting: readonly Reading[];
}

/** `isFound` unless something needs mending and no way to it was found. */
type Attempt = Remedy & { readonly isFound: boolean };

interface Solving {
  readonly pool: WorkerPool;
  overBand(horn: Model): Promise<Judged>;
}

async function searched(model: Model, found: Faults, solving: Solving, known?: Effects): Promise<Attempt> {
  const { readings, built, mendable, lasting } = found;
  if (!found.isPoor && mendable.length === 0) return { lasting, isFound: true };
  const trials = trialsOf(model, readings, built, solving.pool);
  const effects = known ?? (await effectsOf(found.isPoor ? found.seen : [], trials));
  const harmOf = (reading: Reading): number => effects.get(reading)?.share ?? 0;
  const verdictAfter = async (mends: readonly Mend[]): Promise<Verdict> =>
    mends.every(({ reading }) => reading.item.targets.length === 0)
      ? built.verdict
      : (await solving.overBand(asBuilt(model, afterMends(model, readings, mends)).model)).verdict;
  const sorted = { seen: found.seen.toSorted((a, b) => harmOf(b) - harmOf(a)), unseen: mendable, all: readings };
  const saving = await findSaving(model, sorted, { ...trials, verdictAfter });
  return { saving, lasting, isFound: saving !== undefined };
}

/** The holder is fitted last, to the stack that the other mends leave. */
async function attempt(model: Model, found: Faults, solving: Solving, known?: Effects): Promise<Attempt> {
  const { saving, lasting, isFound } = await searched(model, found, solving, known);
  const { cuts = [], remake = [], verdict = found.built.verdict } = saving ?? {};
  const last = fittingOf(model, found.readings, { cuts, remake });
  const all = { cuts: last.cuts, remake: last.remake, verdict };
  const isMended = isFound && all.cuts.length + all.remake.length > 0;
  return { saving: isMended ? all : undefined, lasting: [...lasting, ...(isFound ? last.lasting : [])], isFound };
}

async function attemptFaced(model: Model, { facings, readings }: Faced, solving: Solving): Promise<Attempt[]> {
  const made = asBuilt(model, readings).model;
  if (impossibility(made)) return [];
  const built = await solving.overBand(made);
  const { saving, lasting, isFound } = await attempt(model, faultsOf(model, readings, built), solving);
  if (!isFound) return [{ lasting, isFound }];
  const { cuts = [], remake = [], verdict = built.verdict } = saving ?? {};
  const kept = facings.filter(({ reading }) => !remake.includes(reading.item.part));
  return [{ saving: { cuts: [...kept, ...cuts], remake, verdict }, lasting, isFound }];
}

/** In the order in which they count. A ring's cuts count as one, so that it loses its spare metal from the right faces. */
function drawbacksOf({ isFound, lasting, saving }: Attempt, model: Model, readings: readonly Reading[]): number[] {
  const { cuts = [], remake = [] } = saving ?? {};
  const jobs = new Set(cuts.map((cut) => (cut.reading.item.place === "loose" ? cut.reading.item.part : cut)));
  const left = afterAll(model, readings, { cuts, remake }).filter(({ inTolerance }) => !inTolerance);
  return [Number(!isFound), lasting.length, remake.length, jobs.size, left.length];
}

function compared(one: readonly number[], other: readonly number[]): number {
  return one.map((count, index) => count - at(other, index)).find((difference) => difference !== 0) ?? 0;
}

export async function remedyFor(model: Model, found: Faults, effects: Effects, solving: Solving): Promise<Remedy> {
  const attempts = [await attempt(model, found, solving, effects)];
  if (found.isPoor || found.unseen.length > 0)
    for (const way of waysToFace(model, found.readings)) attempts.push(...(await attemptFaced(model, way, solving)));
  const ranked = attempts.map((own) => ({ own, drawbacks: drawbacksOf(own, model, found.readings) }));
  // Of two that are as good, the later leaves the parts nearer to their drawings.
  return ranked.reduce((best, each) => (compared(each.drawbacks, best.drawbacks) > 0 ? best : each)).own;
}
