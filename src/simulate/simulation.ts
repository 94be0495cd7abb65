import { type Finding, note } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { listWords } from "../base/text.js";
import type { Design } from "../design/design.js";
import { fillSweep, seedFrequenciesGHz } from "../em/between/fill.js";
import type { Discretisation } from "../em/chain.js";
import type { Figures } from "../em/figures.js";
import { discretise, type ErrorEstimate, workOf } from "../em/mode-count.js";
import { withDampedLoss } from "../em/resonance.js";
import { bandFigures, focusIn, type HeatedStretch, type ModelName, type Response } from "../em/response.js";
import { frequencyOf, type Sample, sampleOf } from "../em/scan.js";
import { Solver, type SolverModel } from "../em/solver.js";
import type { SweptPoint } from "../em/sweep-task.js";
import { criteriaOf } from "../goals/aims.js";
import { edgeDegOf } from "../goals/criteria.js";
import type { Model } from "../model/model.js";
import { inBand, nearestPoint, spanOf } from "../recipe/band.js";
import type { Platform } from "../threads/platform.js";
import { withSweep } from "../threads/sweep.js";
import { unscannedNote, verdictFindings } from "../verdict/findings.js";
import { firstFrequenciesGHz } from "../verdict/grid.js";
import { surveyBand } from "../verdict/survey.js";
import { type Verdict, verdictOf } from "../verdict/verdict.js";
import { breakdownFindings, powerFigures } from "./high-power.js";
import { convergenceFindings, setUp } from "./set-up.js";
import { sweptGHz } from "./swept.js";
import { conversionFindings } from "./whole-model.js";

/** Below this much work, another thread would still be starting when the sweep ends. */
const FLOPS_WORTH_A_THREAD = 1.5e9;

/** For the scan, beyond the sweep: about a minute. */
const SCAN = { flops: 6e11, solves: 6000 };

/** Of an interpolated sweep's time, roughly what its first solves take. */
const SEEDS_SHARE = 0.25;

export interface SweepSettings {
  /** Ascending, with none twice. */
  readonly frequenciesGHz?: readonly number[];
  readonly model?: ModelName;
  readonly modes?: number;
  readonly jobs?: number;
  readonly farFieldGHz?: readonly number[];
  readonly powerW?: number;
  /** Solves the frequencies asked for and no others. */
  readonly skipsScan?: boolean;
}

export interface Simulation {
  readonly response: Response;
  /** Null when no frequency lies in the band. */
  readonly verdict: Verdict | null;
  /** All that the verdict rests on. */
  readonly surveyed: readonly Figures[];
  readonly findings: readonly Finding[];
  /** If any were asked for. */
  readonly farFieldGHz?: readonly number[];
  /** With a power and a known wall, at the frequency where it is densest. */
  readonly heat?: readonly HeatedStretch[];
  readonly solverModel: SolverModel;
  readonly discretisation: Discretisation;
  /** For the fields and patterns at any frequency of the sweep. */
  solver(): Solver;
}

function solverFindings(swept: readonly SweptPoint[], estimate: ErrorEstimate, design: Design): Finding[] {
  const findings: Finding[] = [];
  const where = (key: "nudged" | "usedCascade"): string =>
    listWords(
      swept
        .filter((each) => each[key])
        .slice(0, 5)
        .map(({ point }) => `${point.frequencyGHz}`),
      "and",
    );
  if (where("nudged")) {
    const message = `${where("nudged")} GHz is a mode's cut-off, and was solved half a part in a million higher`;
    findings.push(note("nudged-off-cutoff", "", message, ""));
  }
  if (where("usedCascade")) {
    const message = `at ${where("usedCascade")} GHz the fast form failed its own check, and the slower cascade gave the result`;
    findings.push(note("solved-by-cascade", "", message, ""));
  }
  return [...findings, ...convergenceFindings(estimate, design)];
}

export async function simulateModel(
  model: Model,
  settings: SweepSettings,
  platform: Platform,
  onProgress?: (share: number) => void,
): Promise<Simulation> {
  const { design } = model;
  const frequenciesGHz = sweptGHz(model, settings.frequenciesGHz, settings.model);
  const { centerGHz } = design.band;
  const farFieldGHz = settings.farFieldGHz && sweptGHz(model, settings.farFieldGHz, settings.model);
  const { name, problem, modes, errorEstimate, findings } = await setUp(
    model,
    settings,
    [...frequenciesGHz, ...(farFieldGHz ?? [])],
    async () => {
      await platform.pause();
      onProgress?.(0);
    },
  );

  const { flops, bytes } = workOf(problem, modes);
  const span = spanOf(design.band, frequenciesGHz);
  const mostSolves = settings.skipsScan
    ? 0
    : Math.min(SCAN.solves, Math.max(2 * frequenciesGHz.length, SCAN.flops / flops));
  const scanGHz = (knownGHz: readonly number[]): number[] =>
    span ? firstFrequenciesGHz({ model: problem.model, modeCount: modes, span }, knownGHz) : [];
  const seedsGHz =
    name === "whole" && scanGHz([]).length < mostSolves
      ? seedFrequenciesGHz(problem.model, frequenciesGHz, scanGHz([]))
      : undefined;
  // The scan's even steps go with the sweep, so that its threads share them.
  const besideGHz = seedsGHz ? [] : scanGHz(frequenciesGHz);
  const firstGHz = seedsGHz ?? (besideGHz.length < mostSolves ? [...frequenciesGHz, ...besideGHz] : frequenciesGHz);
  const firstShare = seedsGHz ? SEEDS_SHARE : 1;
  const worthwhile = Math.min(
    platform.coreCount,
    Math.ceil((flops * firstGHz.length) / firstShare / FLOPS_WORTH_A_THREAD),
  );
  const jobs = Math.max(
    1,
    Math.min(
      settings.jobs ?? worthwhile,
      firstGHz.length,
      LIMITS.threads,
      Math.floor((2 * LIMITS.solverBytes) / bytes),
    ),
  );
  const discretisation = discretise(problem, modes);
  const edgeDeg = edgeDegOf(criteriaOf(design, 1));
  let kept: Solver | undefined;
  const solver = (): Solver => {
    kept ??= new Solver(problem.model, discretisation);
    return kept;
  };
  const subject = { model: problem.model, discretisation, edgeDeg };
  const { known, between } = await withSweep(subject, { solver, jobs }, platform, async (sweep) => {
    const first = await sweep(firstGHz, (count) => onProgress?.((firstShare * count) / firstGHz.length));
    return fillSweep(problem.model, solver().chain, frequenciesGHz, first, {
      solveAt: sweep,
      async afterGap(share): Promise<void> {
        await platform.pause();
        onProgress?.(firstShare + (1 - firstShare) * share);
      },
    });
  });
  const asked = new Set(frequenciesGHz);
  const swept = known.filter((each) => asked.has(frequencyOf(each)));
  const survey =
    span &&
    (await surveyBand({
      model: problem.model,
      modeCount: modes,
      span,
      criteria: criteriaOf(
        design,
        nearestPoint(
          known.map(({ point }) => point),
          centerGHz,
        ).waistRadiusMm,
      ),
      known,
      mostSolves: settings.skipsScan ? -1 : mostSolves - (known.length - swept.length),
      within: { s11: Math.max(1e-7, errorEstimate.s11 / 4), efficiency: Math.max(1e-8, errorEstimate.gaussicity / 4) },
      async solveAt(moreGHz): Promise<Sample[]> {
        await platform.pause();
        onProgress?.(1);
        return moreGHz.map((frequencyGHz) => sampleOf(solver().solve(frequencyGHz), frequencyGHz, edgeDeg));
      },
      solver,
    }));
  const verdict = survey ? verdictOf(model, survey, name) : null;
  const points = withDampedLoss(
    [...swept.map(({ point }) => point), ...between].sort((a, b) => a.frequencyGHz - b.frequencyGHz),
    survey?.poles ?? [],
  );
  const own = inBand(points, design.band);
  const { power, heat } =
    settings.powerW === undefined
      ? {}
      : powerFigures(
          model.horn,
          problem.model,
          solver(),
          own.length > 0 ? own : [nearestPoint(points, centerGHz)],
          (survey?.resonances ?? []).filter(({ isOutside }) => !isOutside),
          settings.powerW,
        );
  const band = survey ? bandFigures(survey.points) : null;
  return {
    response: {
      name: design.name,
      model: name,
      modes,
      errorEstimate,
      band,
      ...focusIn(problem.model),
      power,
      solvedCount: swept.length,
      points,
    },
    verdict,
    surveyed: survey?.points ?? [],
    findings: [
      ...verdictFindings(model, verdict, name),
      ...findings,
      ...(verdict && !settings.skipsScan ? unscannedNote(verdict, "use fewer --modes, or a narrower --freq") : []),
      ...solverFindings(swept, errorEstimate, design),
      ...conversionFindings(
        inBand(
          swept.map(({ outlet }) => outlet),
          design.band,
        ),
      ),
      ...(power ? breakdownFindings(power) : []),
    ],
    solverModel: problem.model,
    discretisation,
    solver,
    farFieldGHz,
    heat,
  };
}
