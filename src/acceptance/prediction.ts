// What the acceptance sheet predicts: the quick solve's own points, and a bounded effort more.
// Every bound is on counted work and not on time, so that the sheet is the same on every machine.
import { at } from "../base/lists.js";
import { type Figures, figuresAt } from "../em/figures.js";
import { hasKernels } from "../em/kernels.js";
import { evenGridGHz } from "../em/scan.js";
import { Solver } from "../em/solver.js";
import { type Criterion, edgeDegOf } from "../goals/criteria.js";
import type { Model } from "../model/model.js";
import { centerInBandGHz, nearestPoint } from "../recipe/band.js";
import type { QuickSolve } from "../simulate/performance.js";
import { withRimAt } from "../simulate/whole-model.js";
import { isShapedByOutside } from "../verdict/findings.js";
import { type Verdict, verdictOf } from "../verdict/verdict.js";
import { acceptanceLimits, mainLimit } from "./limits.js";
import { type Spread, spreadsAt } from "./spread.js";

/** For more points on a horn that was not scanned. */
const FILL = { flops: 2e9, steps: 20 };
/** In the flops of plain solves, though each gradient costs two or three of those. A segment's trials count as this many. */
const SPREAD = { flops: 9e8, segmentFlops: 2e5, leastSteps: 2, mostSteps: 4 };
/** The spread ripples with frequency, so each such ratio of the band gets all of that effort. */
const SPREAD_BAND_RATIO = 1.12;
const RIM_SECONDS = 0.25;

export interface Prediction {
  /** Of all the points. */
  readonly verdict: Verdict;
  readonly limits: readonly Criterion[];
  readonly modeCount: number;
  readonly points: readonly Figures[];
  /** None where they would take too long. */
  readonly spreads: readonly Spread[];
  /** With the matched model: the band's lowest frequency again, with the rim. */
  readonly withRim?: Figures;
}

function evenSteps(affordable: number, most: number): number {
  return Math.min(most, 2 * Math.floor((affordable - 1) / 2));
}

function filledPoints({ design }: Model, quick: QuickSolve, edgeDeg?: number): readonly Figures[] {
  const { points, isScanned } = quick.survey;
  const steps = evenSteps(FILL.flops / quick.flops, FILL.steps);
  if (isScanned || steps <= points.length) return points;
  const solver = new Solver(quick.solved, quick.discretisation);
  const more = evenGridGHz(design.band, steps)
    .filter((frequencyGHz) => Math.abs(nearestPoint(points, frequencyGHz).frequencyGHz / frequencyGHz - 1) > 1e-9)
    .map((frequencyGHz) => figuresAt(solver.solve(frequencyGHz), frequencyGHz, edgeDeg));
  return [...points, ...more].sort((a, b) => a.frequencyGHz - b.frequencyGHz);
}

function affordableSpreads(model: Model, quick: QuickSolve, points: readonly Figures[], limit: Criterion): Spread[] {
  const { band, dish } = model.design;
  const { solved, survey, discretisation, flops } = quick;
  const affordable = SPREAD.flops / (flops + SPREAD.segmentFlops * solved.bore.length);
  if (!hasKernels() || affordable < 1) return [];
  const spans = Math.ceil(Math.log(band.maxGHz / band.minGHz) / Math.log(SPREAD_BAND_RATIO));
  const steps = Math.max(SPREAD.leastSteps, evenSteps(spans * affordable, spans * SPREAD.mostSteps));
  // On a resonance, where the scan adds its points, the slopes hold for no real error.
  const extraGHz = new Set(survey.lossless.filter(({ isExtra }) => isExtra).map(({ frequencyGHz }) => frequencyGHz));
  const isOnResonance = (ownGHz: number): boolean =>
    survey.resonances.some(({ frequencyGHz, lossless }) => Math.abs(ownGHz - frequencyGHz) < 2 * lossless.widthGHz);
  const steady = points.filter(({ frequencyGHz }) => !extraGHz.has(frequencyGHz) && !isOnResonance(frequencyGHz));
  if (steady.length === 0) return [];
  const nodesGHz = evenGridGHz(band, steps).map((frequencyGHz) => nearestPoint(steady, frequencyGHz).frequencyGHz);
  // A transition and a wide aperture's rim hardly change the slopes, and would make them five times as dear.
  const outside = dish || isShapedByOutside(model) ? solved.outside : undefined;
  return spreadsAt(model, { ...solved, feed: undefined, outside }, discretisation, limit, [...new Set(nodesGHz)]);
}

export function predict(model: Model, quick: QuickSolve): Prediction {
  const { design } = model;
  const { solved, discretisation, name, survey } = quick;
  const edgeDeg = edgeDegOf(acceptanceLimits(design));
  const points = filledPoints(model, quick, edgeDeg);
  const limits = acceptanceLimits(design, nearestPoint(points, centerInBandGHz(design.band)).waistRadiusMm);
  // The aperture is smallest in wavelengths there, so its rim matters most.
  const lowestGHz = at(points, 0).frequencyGHz;
  const rimmed = name === "matched" ? withRimAt(model, solved, discretisation, lowestGHz, RIM_SECONDS) : undefined;
  return {
    verdict: verdictOf(model, { ...survey, points }, name),
    limits,
    modeCount: discretisation.modeCount,
    points,
    spreads: affordableSpreads(model, quick, points, mainLimit(design, limits)),
    withRim: rimmed && figuresAt(new Solver(rimmed, discretisation).solve(lowestGHz), lowestGHz, edgeDeg),
  };
}
