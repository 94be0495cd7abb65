// For --robust: a descent on the horn together with its worst likely errors, judged by the yield that the gradients forecast.
import type { Finding } from "../base/finding.js";
import { at } from "../base/lists.js";
import type { Design } from "../design/design.js";
import { evenGridGHz } from "../em/scan.js";
import { mainGoal } from "../goals/aims.js";
import { type Criterion, goalOf } from "../goals/criteria.js";
import { generateHorn } from "../horn/generate.js";
import type { Model } from "../model/model.js";
import { type Candidate, hasGoals } from "../optimize/candidate.js";
import { addMultiple, dot } from "../optimize/dense.js";
import { descend, type Position, type Scenario, startOf } from "../optimize/descent.js";
import { familyOf, STAGES } from "../optimize/family.js";
import { confinedBore } from "../optimize/leeway.js";
import { pointsOf, probeShared } from "../optimize/probe.js";
import { type Assessed, assess, informed, roundFrom } from "../optimize/rounds.js";
import { type Search, searchFrom } from "../optimize/search.js";
import { withCutPitch } from "../optimize/starts.js";
import { termCost } from "../optimize/step.js";
import { bandTerms, type Term } from "../optimize/terms.js";
import { asRecorded } from "../route/chain.js";
import { makeWorkpiece } from "../route/index.js";
import type { Platform } from "../threads/platform.js";
import { budgetOf, withRoom } from "../tolerance/budget.js";
import { type Dimension, dimensionsOf, groupsOf } from "../tolerance/dimensions.js";
import { COMMON_SHARE, halfWidthsMm, ownShare, variance } from "../tolerance/errors.js";
import { yieldForecast } from "../tolerance/forecast.js";
import type { OptimizeSettings } from "./settings.js";
import { studyTolerances } from "./tolerance-study.js";

/** Errors are taken so many standard deviations out, for so many of the tightest terms, and each to both sides. */
const [DEVIATIONS, MOST_TERMS] = [2.5, 4];
const AMPLE_YIELD = 0.995;
/** A goal must stay met in the final check. */
const MOST_COST = 0.97;
const MOST_ROUNDS = 10;
const SEARCH_SHARE = 0.55;
export const YIELD_SAMPLES = 200;

interface Judged {
  readonly position: Position;
  readonly scanned: Assessed;
  readonly yield: number;
  /** The lower the better. Where the yield is flat, room decides. */
  readonly risk: number;
  readonly scenarios: readonly Scenario[];
}

/** The likeliest errors that move a figure with these gradients by `DEVIATIONS` of its spread. */
function errorsAlong(dimensions: readonly Dimension[], sizesMm: Float64Array, gradients: Float64Array): Float64Array {
  const byCause = new Map<string, number>();
  const commonMm = dimensions.map(({ common }, index) => COMMON_SHARE * (common?.sign ?? 0) * at(sizesMm, index));
  for (const [index, { common }] of dimensions.entries())
    if (common)
      byCause.set(common.cause, (byCause.get(common.cause) ?? 0) + at(commonMm, index) * at(gradients, index));
  const factor = DEVIATIONS / (3 * Math.sqrt(variance(dimensions, sizesMm, gradients))) || 0;
  return Float64Array.from(dimensions, (dimension, index) => {
    const own = (ownShare(dimension) * at(sizesMm, index)) ** 2 * at(gradients, index);
    const errorMm = factor * (own + at(commonMm, index) * (byCause.get(dimension.common?.cause ?? "") ?? 0));
    return Math.max(-at(sizesMm, index), Math.min(at(sizesMm, index), errorMm || 0));
  });
}

/** By power iteration: each pass leans the errors toward where the last one moved the term. */
function worstErrors(
  { values, gradients }: Term,
  dimensions: readonly Dimension[],
  sizesMm: Float64Array,
): { errorsMm: Float64Array; cost: number } {
  let [errorsMm, moved]: [Float64Array, readonly number[]] = [new Float64Array(dimensions.length), values];
  for (let pass = 0; pass < 5; pass++) {
    const slopes = new Float64Array(dimensions.length);
    for (const [row, value] of moved.entries()) addMultiple(slopes, value, at(gradients, row));
    errorsMm = errorsAlong(dimensions, sizesMm, slopes);
    moved = values.map((value, row) => value + dot(at(gradients, row), errorsMm));
  }
  return { errorsMm, cost: termCost({ values: moved }) };
}

/** The errors of the parts as their route draws them. */
function errorsOf(design: Design): { dimensions: Dimension[]; allocation: number[] } | undefined {
  const horn = generateHorn(design);
  const { workpiece, closure } = makeWorkpiece(design, horn, false);
  if (!workpiece) return undefined;
  const { held, grooves } = closure?.onParts ?? { held: asRecorded(design), grooves: workpiece.grooves };
  return {
    dimensions: dimensionsOf(design, horn, closure?.shifts ?? []),
    allocation: groupsOf(horn).map(({ ring, kind }) => (grooves[ring - 1]?.tolerances ?? held)[kind]),
  };
}

async function judged(search: Search, position: Position): Promise<Judged> {
  const scanned = await assess(search, position, "usual");
  const { design, model, discretisation, points, cost } = scanned;
  const errors = scanned.isAllowed && (cost <= 1 || !hasGoals(search.criteria)) && errorsOf(design);
  if (!errors) return { position, scanned, yield: 0, risk: Infinity, scenarios: [] };
  const { dimensions, allocation } = errors;
  const [sizesMm, directions] = [halfWidthsMm(dimensions, allocation), dimensions.map(({ direction }) => direction)];
  const stated = search.criteria.filter(({ isDefault }) => !isDefault);
  const criteria: Criterion[] = budgetOf(stated, points, mainGoal(design)).criteria;
  const frequenciesGHz = evenGridGHz(design.band, 6);
  const probed = await probeShared(search.pool, { model, discretisation, criteria, frequenciesGHz, directions });
  const terms = withRoom(
    bandTerms(
      criteria,
      probed.flatMap((each) => each.terms),
    ),
    criteria,
    pointsOf(probed),
  );
  const forecast = yieldForecast(terms, dimensions)(allocation);
  // The usual budgets follow the perfect horn, so more room cannot help them.
  const steers = ({ criterion }: Term): boolean =>
    goalOf(at(criteria, criterion)).bound !== "spread" && (stated.length === 0 || criterion < stated.length);
  const scenarios = probed
    .flatMap((each, index) =>
      each.terms
        .filter(steers)
        .map((term) => ({ frequencyGHz: at(frequenciesGHz, index), ...worstErrors(term, dimensions, sizesMm) })),
    )
    .sort((a, b) => b.cost - a.cost)
    .slice(0, MOST_TERMS)
    .flatMap(({ frequencyGHz, errorsMm }) =>
      [errorsMm, errorsMm.map((errorMm) => -errorMm)].map((amounts) => ({ frequencyGHz, directions, amounts })),
    );
  const risk = 1 - forecast + 0.02 * cost + Number(stated.length > 0 && cost > MOST_COST);
  return { position, scanned, yield: forecast, risk, scenarios };
}

/** A horn near `from` with a higher yield, or `from` itself. */
async function hardened(search: Search, from: Candidate): Promise<{ best: Candidate; wasCutShort: boolean }> {
  const { given, freesRings, shareUsed } = search;
  if (!from.isAllowed) return { best: from, wasCutShort: false };
  const start = await judged(search, startOf(familyOf(confinedBore(withCutPitch(from.design), given), freesRings)));
  let [kept, wasCutShort] = [start, false];
  const goesOn = (): boolean => {
    search.report("raising the yield", kept.scanned);
    wasCutShort ||= shareUsed() >= 1;
    return !wasCutShort;
  };
  for (const stage of freesRings ? STAGES : STAGES.slice(0, 1)) {
    let last = kept;
    for (let count = 0, stalls = 0; count < (stage === "rings" ? MOST_ROUNDS : 3) && stalls < 2; count++) {
      const plain = roundFrom(search, last.position, stage, goesOn, last.scanned);
      if (!plain || last.risk === Infinity || kept.yield >= AMPLE_YIELD || !goesOn()) break;
      const round = await informed(search, plain, last.scanned, count > 0);
      // Rounding can merge a smooth wall's cones, and the errors then do not fit the draft.
      const scenarios = last.scanned.model.bore.length === round.model.bore.length ? last.scenarios : [];
      last = await judged(search, await descend(last.position, { ...round, scenarios, steps: 4 }));
      stalls = last.risk < 0.97 * kept.risk ? 0 : stalls + 1;
      if (last.risk < kept.risk) kept = last;
    }
  }
  return { best: kept === start ? from : kept.scanned, wasCutShort };
}

/** The usual search has the first part of the time. */
export async function searchRobustly(search: Search, first: Candidate): ReturnType<typeof searchFrom> {
  const shareUsed = (): number => search.shareUsed() / SEARCH_SHARE;
  const found = await searchFrom({ ...search, shareUsed }, first);
  const { best, wasCutShort } = await hardened(search, found.best);
  return { best, wasCutShort: wasCutShort || found.wasCutShort };
}

export interface SampledYield {
  readonly share: number;
  /** What the samples leave out. */
  readonly findings: readonly Finding[];
}

/** As `tolerance --no-allocate` finds it, but 0 for a horn that misses a goal even without errors. */
export async function sampledYield(
  model: Model,
  meetsGoals: boolean,
  { seed, jobs, model: modelName }: Pick<OptimizeSettings, "seed" | "jobs" | "model">,
  platform: Platform,
): Promise<SampledYield> {
  if (!meetsGoals) return { share: 0, findings: [] };
  const settings = { seed, jobs, model: modelName, samples: YIELD_SAMPLES, allocate: false, scale: 1 };
  const { study, findings } = await studyTolerances(model, settings, model.design.name, platform);
  return { share: study.yield, findings: findings.filter(({ code }) => code === "asymmetry-not-modelled") };
}
