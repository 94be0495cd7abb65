// The perfect horn: its budget, and what each dimension does to it.

import type { Finding } from "../base/finding.js";
import type { Design } from "../design/design.js";
import type { ModelName } from "../em/response.js";
import { mainGoal } from "../goals/aims.js";
import { judge, statedCriteria } from "../goals/criteria.js";
import { solverModel } from "../horn/horn.js";
import type { Model } from "../model/model.js";
import { type Probed, type ProbeTask, pointsOf, probeShared, type WorkerPool } from "../optimize/probe.js";
import type { ScanPoint } from "../optimize/scan.js";
import { evenOnly } from "../optimize/scan.js";
import { sizing } from "../optimize/sizing.js";
import { bandTerms, type Term } from "../optimize/terms.js";
import { bandProbesGHz, nearestPoint, spanOf } from "../recipe/band.js";
import { chooseModel, namedModel, outsideFindings } from "../simulate/whole-model.js";
import { budgetOf, withRoom } from "../tolerance/budget.js";
import { type Dimension, dimensionsOf } from "../tolerance/dimensions.js";
import { UNMET_CODES, verdictFindings } from "../verdict/findings.js";
import { type Verdict, verdictOf } from "../verdict/verdict.js";
import { pooledSurvey } from "./pooled-survey.js";

/** An error in the aperture's radius is to the outside a change of frequency. */
const TOLERANCE_REACH = 1.04;

export interface Nominal {
  readonly modelName: ModelName;
  readonly task: Omit<ProbeTask, "directions">;
  readonly dimensions: readonly Dimension[];
  /** With gradients along the dimensions. */
  readonly probed: readonly Probed[];
  readonly terms: readonly Term[];
  readonly verdict: Verdict | null;
  readonly findings: readonly Finding[];
}

/** The band's edges and centre, and wherever else a criterion is clearly worse. A narrow resonance moves with every error, so it cannot be one. */
function tellingGHz(design: Design, scanned: readonly ScanPoint[]): number[] {
  const probesGHz = bandProbesGHz(design.band);
  const even = evenOnly(scanned);
  const probed = probesGHz.map((frequencyGHz) => nearestPoint(even, frequencyGHz));
  const { criteria } = budgetOf(
    statedCriteria(design, nearestPoint(even, design.band.centerGHz).waistRadiusMm),
    probed,
    mainGoal(design),
  );
  const worse = criteria.filter(
    (criterion) => 1 - judge(criterion, even).cost < 0.85 * (1 - judge(criterion, probed).cost),
  );
  return [...probesGHz, ...worse.map((criterion) => judge(criterion, even).frequencyGHz)];
}

export async function solveNominal(
  pool: WorkerPool,
  model: Model,
  asked?: ModelName,
  askedGHz?: readonly number[],
): Promise<Nominal> {
  const { design, horn, plan } = model;
  const maxGHz = Math.max(design.band.maxGHz, askedGHz?.at(-1) ?? 0);
  const discretisation = sizing(solverModel(design, horn), { ...design.band, maxGHz }, "usual");
  const chosen = chooseModel(model, asked, discretisation);
  const lowestGHz = Math.min(design.band.minGHz, askedGHz?.[0] ?? Infinity);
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

  const dimensions = dimensionsOf(design, horn, plan?.closure.shifts ?? []);
  const task = { ...first, criteria, frequenciesGHz };
  const probed = await probeShared(pool, {
    ...task,
    directions: dimensions.map(({ direction }) => direction),
    withFigures: true,
  });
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
    probed,
    terms,
    verdict,
    modelName: chosen.name,
    findings: [...findings, ...chosen.findings, ...outsideFindings(model, solved)],
  };
}
