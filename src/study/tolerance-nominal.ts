// The perfect horn: its budget, and what each dimension does to it.

import type { Finding } from "../base/finding.js";
import { at } from "../base/lists.js";
import { largest, smallest } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import type { Figures } from "../em/figures.js";
import { discretise, usualModes } from "../em/mode-count.js";
import type { ModelName } from "../em/response.js";
import { mainGoal } from "../goals/aims.js";
import { type Criterion, judge, statedCriteria } from "../goals/criteria.js";
import { solverModel } from "../horn/horn.js";
import type { Model } from "../model/model.js";
import { type Probed, type ProbeTask, pointsOf, probeShared, type WorkerPool } from "../optimize/probe.js";
import { sizing } from "../optimize/sizing.js";
import { bandTerms, type Term } from "../optimize/terms.js";
import { bandProbesGHz, nearestPoint, spanOf } from "../recipe/band.js";
import { convergenceFindings, settle } from "../simulate/set-up.js";
import { namedModel, outsideFindings } from "../simulate/whole-model.js";
import { budgetOf, withRoom } from "../tolerance/budget.js";
import { chokeDimensions } from "../tolerance/choke-dimensions.js";
import { type ChokeEffects, chokeEffects, withChokeSlopes } from "../tolerance/choke-effects.js";
import { type Dimension, dimensionsOf } from "../tolerance/dimensions.js";
import { UNMET_CODES, verdictFindings } from "../verdict/findings.js";
import type { Survey } from "../verdict/survey.js";
import { type Verdict, verdictOf } from "../verdict/verdict.js";
import { pooledSurvey } from "./pooled-survey.js";
import type { ToleranceSettings } from "./settings.js";

/** An error in the aperture's radius is to the outside a change of frequency. */
const TOLERANCE_REACH = 1.04;
/** A frequency that leaves this share of the room is not worth a solve in every sample. */
const SAME_ROOM = 0.95;

export type StudySettings = ToleranceSettings & { readonly modes?: number };

export interface Nominal {
  readonly modelName: ModelName;
  readonly task: Omit<ProbeTask, "directions">;
  readonly dimensions: readonly Dimension[];
  /** Where they are sampled. */
  readonly chokes?: ChokeEffects;
  /** What the verdict rests on. */
  readonly surveyed: readonly Figures[];
  /** With gradients along the dimensions. */
  readonly probed: readonly Probed[];
  readonly terms: readonly Term[];
  readonly verdict: Verdict | null;
  readonly findings: readonly Finding[];
}

/** Whether a criterion has clearly less room among `all` than among `some` of them. */
export function isWorseAmong(criterion: Criterion, all: readonly Figures[], some: readonly Figures[]): boolean {
  return 1 - judge(criterion, all).cost < SAME_ROOM * (1 - judge(criterion, some).cost);
}

/** The band's edges and centre, and wherever else a criterion is worse. What is sharp moves with every error, so it cannot be one. */
function tellingGHz(design: Design, scanned: Survey["lossless"]): number[] {
  const probesGHz = bandProbesGHz(design.band);
  const steady = scanned.filter(({ isExtra, isSharp }) => !(isExtra && isSharp));
  const chosen = probesGHz.map((frequencyGHz) => nearestPoint(steady, frequencyGHz));
  const { criteria } = budgetOf(
    statedCriteria(design, nearestPoint(steady, design.band.centerGHz).waistRadiusMm),
    chosen,
    mainGoal(design),
  );
  // Twice, since a spread has two ends.
  for (const criterion of [...criteria, ...criteria]) {
    if (!isWorseAmong(criterion, steady, chosen)) continue;
    const costs = steady.map((point) => judge(criterion, [...chosen, point]).cost);
    chosen.push(at(steady, costs.indexOf(largest(costs))));
  }
  return [...probesGHz, ...chosen.slice(probesGHz.length).map(({ frequencyGHz }) => frequencyGHz)];
}

/** As `simulate` settles them, but for a horn so large that even the usual modes are too slow to sample. */
function settledForSamples(
  model: Model,
  { model: name, modes }: Pick<StudySettings, "model" | "modes">,
  sweptGHz: readonly number[],
): ReturnType<typeof settle> {
  if (modes !== undefined) return settle(model, { model: name, modes }, sweptGHz);
  const { design, horn } = model;
  const problem = { model: solverModel(design, horn), centerGHz: design.band.centerGHz, topGHz: largest(sweptGHz) };
  const { modeCount } = sizing(problem.model, { ...design.band, maxGHz: problem.topGHz }, "usual");
  return settle(model, { model: name, modes: modeCount < usualModes(problem) ? modeCount : undefined }, sweptGHz);
}

/** `afterSolve` is called between long solves, and may throw to stop them. */
export async function solveNominal(
  pool: WorkerPool,
  model: Model,
  settings: Pick<StudySettings, "model" | "modes" | "allocate" | "scale">,
  askedGHz: readonly number[] | undefined,
  afterSolve: () => void,
): Promise<Nominal> {
  const { design, horn, plan, body } = model;
  const sweptGHz = [design.band.minGHz, design.band.maxGHz, ...(askedGHz ?? [])];
  const chosen = settledForSamples(model, settings, sweptGHz);
  const discretisation = { ...discretise(chosen.problem, chosen.modes), sizedFor: horn.bore };
  const lowestGHz = smallest(sweptGHz);
  const solved = await namedModel(chosen.name, model, discretisation, { lowestGHz, reach: TOLERANCE_REACH });
  const first = { model: solved, criteria: statedCriteria(design, 1), discretisation };
  const span = askedGHz ? spanOf(design.band, askedGHz) : design.band;
  const survey = span && (await pooledSurvey(pool, design, first, span));
  const verdict = survey ? verdictOf(model, survey, chosen.name) : null;
  const wantedGHz = askedGHz ?? tellingGHz(design, survey?.lossless ?? []);
  const frequenciesGHz = [
    ...new Set([...wantedGHz, ...first.criteria.flatMap((criterion) => criterion.onlyGHz ?? [])]),
  ].sort((a, b) => a - b);
  const points = pointsOf(await probeShared(pool, { ...first, frequenciesGHz }));
  const { criteria, missed } = budgetOf(
    statedCriteria(design, nearestPoint(points, design.band.centerGHz).waistRadiusMm),
    points,
    mainGoal(design),
  );

  // Only the whole model sees the chokes.
  const seen = solved.outside && body.tube.chokes;
  const dimensions = [
    ...dimensionsOf(design, horn, plan?.closure.shifts ?? []),
    ...(seen ? chokeDimensions(seen) : []),
  ];
  const task = { ...first, criteria, frequenciesGHz };
  const ofBore = await probeShared(pool, {
    ...task,
    directions: dimensions.map(({ direction }) => direction),
    withFigures: true,
  });
  const chokes = seen && (await chokeEffects(pool, model, seen, { ...settings, task, dimensions }, afterSolve));
  const probed = chokes ? withChokeSlopes(ofBore, chokes, criteria) : ofBore;
  const leftOut = new Set(missed.map(({ goal }) => `goals.${goal}`));
  const findings = verdictFindings(model, verdict, chosen.name, "run hornsmith optimize first, or ease the goal").map(
    (finding) => {
      if (!UNMET_CODES.includes(finding.code)) return finding;
      const what = leftOut.has(finding.path) ? "so the yield leaves that goal out" : "which the yield does not count";
      return { ...finding, message: `even without errors ${finding.message}, ${what}` };
    },
  );
  const terms = withRoom(
    bandTerms(
      criteria,
      probed.flatMap((each) => each.terms),
    ),
    criteria,
    points,
  );
  return {
    task,
    dimensions,
    chokes,
    probed,
    surveyed: survey?.points ?? [],
    terms,
    verdict,
    modelName: chosen.name,
    findings: [
      ...findings,
      ...chosen.findings,
      ...convergenceFindings(chosen.errorEstimate, design),
      ...outsideFindings(model, solved),
    ],
  };
}
