// The quick solve of `check` and `build`.
import { type Finding, note } from "../base/finding.js";
import type { Design } from "../design/design.js";
import type { Discretisation } from "../em/chain.js";
import { type BeamFigures, figuresAt } from "../em/figures.js";
import { affordableModes, discretise, fewestModes, type Problem, usualModes, workOf } from "../em/mode-count.js";
import { type BandFigures, bandFigures, type ModelName, pointOf, type ResponsePoint } from "../em/response.js";
import { type Sample, sampleOf } from "../em/scan.js";
import { Solver, type SolverModel } from "../em/solver.js";
import { criteriaOf } from "../goals/aims.js";
import { edgeDegOf } from "../goals/criteria.js";
import { type Horn, solverModel } from "../horn/horn.js";
import type { Examination } from "../model/model.js";
import { bandProbesGHz, nearestPoint } from "../recipe/band.js";
import { unscannedNote, verdictFindings } from "../verdict/findings.js";
import { surveyGridGHz } from "../verdict/grid.js";
import { type Survey, surveyBand } from "../verdict/survey.js";
import { type Verdict, verdictOf } from "../verdict/verdict.js";
import { chooseModel, namedModel, outsideFindings } from "./whole-model.js";

/** For one frequency: about a third of a second. Fewer modes are used before a horn is given up. */
export const QUICK_FLOPS = 3e9;
const QUICK_SEGMENTS = 4000;
const QUICK_OUTSIDE_SECONDS = 10;
/** For the whole scan: a second or two. In a small horn the figures cost more than the solve, so their number is limited too. */
const SCAN = { flops: 2e10, solves: 300 };
/** A line's purity converges slowly, so it gets this many times the modes, as far as this many times the work allows. */
const LINE = { modes: 1.5, work: 2 };

/** The worst of what the verdict rests on. */
export interface QuickPerformance extends BandFigures {
  /** At the centre. */
  readonly waistRadiusMm: number;
}

/** What the verdict came from, for the acceptance sheet to build on. */
export interface QuickSolve {
  readonly name: ModelName;
  readonly solved: SolverModel;
  readonly discretisation: Discretisation;
  /** For one frequency. */
  readonly flops: number;
  readonly survey: Survey;
}

/** Undefined for a horn too large to solve within `mostFlops` at each frequency. */
function quickSizing(
  design: Design,
  horn: Horn,
  topGHz: number,
  mostFlops: number,
): { problem: Problem; discretisation: Discretisation } | undefined {
  const problem: Problem = { model: solverModel(design, horn), centerGHz: design.band.centerGHz, topGHz };
  const modeCount = affordableModes(problem, usualModes(problem), fewestModes(problem), mostFlops);
  return modeCount ? { problem, discretisation: discretise(problem, modeCount) } : undefined;
}

export function quickPoints(
  design: Design,
  horn: Horn,
  frequenciesGHz: readonly number[],
  mostFlops = QUICK_FLOPS,
): BeamFigures[] | undefined {
  const quick = quickSizing(design, horn, Math.max(design.band.maxGHz, ...frequenciesGHz), mostFlops);
  const solver = quick && new Solver(quick.problem.model, quick.discretisation);
  return solver && frequenciesGHz.map((frequencyGHz) => figuresAt(solver.solve(frequencyGHz), frequencyGHz));
}

/** Of an accepted design, unless it is turned off. Where the scan would take too long, it solves only the band's edges and centre, which are its `points`. */
export async function solveQuickly(
  { model, locate }: Examination,
  { solve = true, model: asked }: { readonly solve?: boolean; readonly model?: ModelName } = {},
): Promise<{
  performance?: QuickPerformance;
  verdict?: Verdict;
  points?: ResponsePoint[];
  quick?: QuickSolve;
  findings: Finding[];
}> {
  if (!model || !solve || model.design.band.isAssumed) return { findings: [] };
  const { design, horn } = model;
  const { band } = design;
  const quick = horn.bore.length > QUICK_SEGMENTS ? undefined : quickSizing(design, horn, band.maxGHz, QUICK_FLOPS);
  const message = "the horn is too large to solve quickly, so its performance was not checked";
  if (!quick) return { findings: [note("not-solved", "", message, "run hornsmith simulate")] };

  const { problem } = quick;
  // A scan that could not also follow what it finds is not begun.
  const leastSolves = 1.5 * surveyGridGHz({ model: problem.model, span: band }).length;
  const isLine = design.output === "guide";
  const scanFlops = (isLine ? LINE.work : 1) * SCAN.flops;
  const usual = quick.discretisation.modeCount;
  const modeCount =
    (isLine && affordableModes(problem, Math.ceil(LINE.modes * usual), usual, scanFlops / (leastSolves + 1))) || usual;
  const discretisation = discretise(problem, modeCount);
  // A transition can reflect more than all the rest, and chokes and spillover are outside, so the cheaper model is no guide to these.
  const needsWhole = horn.transition || design.dish || design.chokes.length > 0;
  const chosen = chooseModel(model, asked ?? (needsWhole ? undefined : "matched"), discretisation, {
    mostSeconds: QUICK_OUTSIDE_SECONDS,
  });
  const solved = await namedModel(chosen.name, model, discretisation);
  const solver = new Solver(solved, discretisation);
  const sampleAt = (frequencyGHz: number): Sample =>
    sampleOf(solver.solve(frequencyGHz), frequencyGHz, edgeDegOf(criteriaOf(design, 1)));
  const known = bandProbesGHz(band).map(sampleAt);
  const { waistRadiusMm } = nearestPoint(
    known.map(({ figures }) => figures),
    band.centerGHz,
  );
  const { flops } = workOf(problem, modeCount);
  const affordable = Math.min(SCAN.solves, scanFlops / flops);
  const survey = await surveyBand({
    model: solved,
    modeCount,
    span: band,
    criteria: criteriaOf(design, waistRadiusMm),
    known,
    mostSolves: affordable > leastSolves ? affordable : 0,
    solveAt: async (frequenciesGHz) => frequenciesGHz.map(sampleAt),
    solver: () => solver,
  });
  const verdict = verdictOf(model, survey, chosen.name);
  const findings = [
    ...verdictFindings(model, verdict, chosen.name),
    ...chosen.findings,
    ...outsideFindings(model, solved),
    ...unscannedNote(verdict, "run hornsmith simulate"),
  ];
  return {
    performance: { ...bandFigures(survey.points), waistRadiusMm },
    verdict,
    points: known.map(({ figures }) => pointOf(figures)),
    quick: { name: chosen.name, solved, discretisation, flops, survey },
    findings: findings.map((finding) => locate?.(finding) ?? finding),
  };
}
