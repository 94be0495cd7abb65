import { at } from "../base/lists.js";
import type { Design } from "../design/design.js";
import { Solver } from "../em/solver.js";
import { criteriaOf } from "../goals/aims.js";
import { type ProbeTask, probeShared, type WorkerPool } from "../optimize/probe.js";
import { type Band, centerInBandGHz } from "../recipe/band.js";
import { type Survey, surveyBand } from "../verdict/survey.js";

const MOST_SOLVES = 3000;

/** The survey that a verdict rests on, with a study's threads and modes. */
export async function pooledSurvey(
  pool: WorkerPool,
  design: Design,
  solved: Pick<ProbeTask, "model" | "discretisation">,
  span: Band = design.band,
): Promise<Survey> {
  const task = { ...solved, criteria: criteriaOf(design, 1) };
  const solveAt = (frequenciesGHz: number[]): ReturnType<typeof probeShared> =>
    probeShared(pool, { ...task, frequenciesGHz });
  const known = await solveAt([centerInBandGHz(span)]);
  let solver: Solver | undefined;
  return surveyBand({
    model: task.model,
    modeCount: task.discretisation.modeCount,
    span,
    criteria: criteriaOf(design, at(known, 0).figures.waistRadiusMm),
    known,
    mostSolves: MOST_SOLVES,
    solveAt,
    solver(): Solver {
      solver ??= new Solver(task.model, task.discretisation);
      return solver;
    },
  });
}
