// The horn over its band: every resonance followed, damped by the wall, and each figure's worst found.
import { at, neighbours } from "../base/lists.js";
import { type Figures, figuresOf, fitField } from "../em/figures.js";
import { type DampedPole, damped, type Peak, peaksIn, poleAt, withDamping } from "../em/resonance.js";
import { type Focus, focusIn } from "../em/response.js";
import { followResonances, frequencyOf, inOrder, type Sample } from "../em/scan.js";
import type { Solver } from "../em/solver.js";
import { equivalentConductivity } from "../em/surface-impedance.js";
import { type Criterion, edgeDegOf, goalOf, judge, worstFigure } from "../goals/criteria.js";
import { inBand } from "../recipe/band.js";
import { firstFrequenciesGHz, LEAST_STEPS, portCutoffsGHz, type Scanned, surveyGridGHz, withMargins } from "./grid.js";
import {
  amplitudeOf,
  depthOf,
  isTelling,
  isWorthTelling,
  mainShareOf,
  NEAR_HALF_WIDTHS,
  type Resonance,
} from "./resonances.js";
import { nextFrequenciesGHz, type Watched } from "./worst-case.js";

/** Of the frequency. A narrower resonance is found, but not its full depth. */
const NARROWEST_SHARE = 1e-7;

/** Of the frequency. Errors of making move a resonance or a cut-off by about this much. */
const SHARP_SHARE = 2.5e-3;

const MOST_ROUNDS = 10;
/** Past this many of its lossy half widths, damping a resonance changes nothing that matters. */
const DAMPED_HALF_WIDTHS = 200;

export interface Surveying extends Scanned {
  readonly criteria: readonly Criterion[];
  /** Solved already. */
  readonly known: readonly Sample[];
  /** Beyond those. */
  readonly mostSolves: number;
  /** How closely the worst |S11| and efficiency are wanted. */
  readonly within?: { readonly s11: number; readonly efficiency: number };
  solveAt(frequenciesGHz: number[]): Promise<Sample[]>;
  solver(): Solver;
}

export interface Survey {
  /** What the horn is judged by: with a known wall, its resonances are damped. */
  readonly points: readonly Figures[];
  /** Those that are `isExtra` lie between the even steps. One that `isSharp` is on a feature that small errors move away from it. */
  readonly lossless: readonly (Figures & { readonly isExtra: boolean; readonly isSharp: boolean })[];
  /** False where a resonance may lie between the points. */
  readonly isScanned: boolean;
  readonly resonances: readonly Resonance[];
  /** Also those too faint to report. */
  readonly poles: readonly DampedPole[];
  readonly focus?: Focus;
}

function watchedOf({ criteria, within = { s11: 2e-4, efficiency: 2e-5 } }: Surveying): Watched[] {
  const others = criteria.filter(
    (each) =>
      !["s11", "efficiency"].includes(each.goal) && each.onlyGHz === undefined && goalOf(each).bound !== "spread",
  );
  return [
    { badness: amplitudeOf, within: within.s11 },
    { badness: (point) => -point.efficiency, within: within.efficiency },
    ...others.map((criterion) => ({
      badness: (point: Figures): number => Math.log(judge(criterion, [point]).cost + 0.1),
      within: 0.01,
    })),
  ];
}

/** `run` counts the ports' cut-offs below it. */
type Found = Peak & { readonly run: number; readonly pole?: DampedPole };

export async function surveyBand(surveying: Surveying): Promise<Survey> {
  const { model, span, known, criteria } = surveying;
  let [solvesLeft, isScanned] = [surveying.mostSolves, true];
  const solveAt = async (frequenciesGHz: number[]): Promise<Sample[]> => {
    solvesLeft -= frequenciesGHz.length;
    isScanned &&= solvesLeft >= 0;
    return isScanned && frequenciesGHz.length > 0 ? surveying.solveAt(frequenciesGHz) : [];
  };
  const given = known.filter((sample) => inBand([sample.figures], withMargins(surveying)).length > 0);
  const first = [...given, ...(await solveAt(firstFrequenciesGHz(surveying, given.map(frequencyOf))))];
  let samples = await followResonances(first, solveAt, NARROWEST_SHARE);
  isScanned &&= samples.some(({ stateCount }) => !Number.isNaN(stateCount));

  const edgesGHz = neighbours([-Infinity, ...portCutoffsGHz(surveying), Infinity]);
  const runs = (): Sample[][] =>
    edgesGHz.map(([from, to]) =>
      samples.filter(({ outlet }) => outlet.frequencyGHz > from && outlet.frequencyGHz <= to),
    );
  const widestGHz = Math.max(span.maxGHz - span.minGHz, 0.1 * span.maxGHz) / LEAST_STEPS;
  const found = runs().map((run, index) =>
    (isScanned ? peaksIn(run, widestGHz) : []).map((peak): Found => {
      // A cut-off is a branch point, which a pole does not describe.
      const isClear = at(edgesGHz, index).every(
        (edgeGHz) => Math.abs(edgeGHz - peak.centerGHz) > NEAR_HALF_WIDTHS * peak.halfWidthGHz,
      );
      const pole = isClear ? poleAt(peak, run) : undefined;
      if (!pole || !model.wall) return { ...(pole ?? peak), run: index };
      solvesLeft -= 2;
      return {
        ...pole,
        run: index,
        pole: damped(pole, surveying.solver(), equivalentConductivity(model.wall, pole.centerGHz)),
      };
    }),
  );

  const lossy = new Map<Sample, Figures>();
  const judged = (sample: Sample, run: number): Figures => {
    const isNear = ({ centerGHz, lossyHalfWidthGHz }: DampedPole): boolean =>
      Math.abs(frequencyOf(sample) - centerGHz) < DAMPED_HALF_WIDTHS * lossyHalfWidthGHz;
    const poles = at(found, run).flatMap(({ pole }) => (pole && isNear(pole) ? pole : []));
    if (poles.length === 0) return sample.figures;
    const figures =
      lossy.get(sample) ??
      Object.assign(figuresOf(fitField(withDamping(sample.outlet, poles)), edgeDegOf(criteria)), {
        frequencyGHz: frequencyOf(sample),
      });
    lossy.set(sample, figures);
    return figures;
  };
  const views = {
    lossless: (): Figures[][] => runs().map((run) => run.map(({ figures }) => figures)),
    judged: (): Figures[][] => runs().map((run, index) => run.map((sample) => judged(sample, index))),
  };
  const within = (view: keyof typeof views, { centerGHz, run }: Omit<Found, "pole">, halfWidthGHz: number): Figures[] =>
    at(views[view](), run).filter(
      ({ frequencyGHz }) => Math.abs(frequencyGHz - centerGHz) < NEAR_HALF_WIDTHS * halfWidthGHz,
    );
  const inSpan = (view: keyof typeof views): Figures[][] => views[view]().map((run) => inBand(run, span));
  const main = mainShareOf(criteria);
  const telling = found
    .flat()
    .filter(
      ({ pole, ...peak }) =>
        isTelling(at(views.lossless(), peak.run), peak, main) ||
        (pole && isTelling(at(views.judged(), peak.run), { ...peak, halfWidthGHz: pole.lossyHalfWidthGHz }, main)),
    );

  const watched = watchedOf(surveying);
  const roughly: Watched[] = [
    { badness: amplitudeOf, within: 2e-3 },
    { badness: (point) => -worstFigure(main.goal, [point]), within: 1e-4 },
  ];
  for (let round = 0; round < MOST_ROUNDS && isScanned; round++) {
    const stretches = telling.flatMap(({ pole, ...peak }) => [
      within("lossless", peak, peak.halfWidthGHz),
      ...(pole ? [within("judged", peak, pole.lossyHalfWidthGHz)] : []),
    ]);
    const wanted = new Set([
      ...watched.flatMap((each) => nextFrequenciesGHz(inSpan("judged"), each)),
      ...stretches.flatMap((stretch) => roughly.flatMap((each) => nextFrequenciesGHz([stretch], each))),
    ]);
    for (const sample of samples) wanted.delete(frequencyOf(sample));
    if (wanted.size === 0) break;
    samples = inOrder([...samples, ...(await solveAt([...wanted]))]);
  }

  const resonances = telling.map(
    ({ pole, ...peak }): Resonance => ({
      frequencyGHz: peak.centerGHz,
      isOutside: peak.centerGHz < span.minGHz || peak.centerGHz > span.maxGHz,
      lossless: depthOf(within("lossless", peak, peak.halfWidthGHz), peak.halfWidthGHz, main),
      lossy: pole ? depthOf(within("judged", peak, pole.lossyHalfWidthGHz), pole.lossyHalfWidthGHz, main) : null,
    }),
  );
  const even = new Set(surveyGridGHz(surveying));
  const sharp = found.flat().filter(({ centerGHz, halfWidthGHz }) => halfWidthGHz < SHARP_SHARE * centerGHz);
  const isSharp = (frequencyGHz: number): boolean =>
    edgesGHz.some(([edgeGHz]) => Math.abs(frequencyGHz - edgeGHz) < SHARP_SHARE * frequencyGHz) ||
    sharp.some(({ centerGHz, halfWidthGHz }) => Math.abs(frequencyGHz - centerGHz) < NEAR_HALF_WIDTHS * halfWidthGHz);
  const lossless = inSpan("lossless")
    .flat()
    .map((figures) =>
      Object.assign(figures, { isExtra: !even.has(figures.frequencyGHz), isSharp: isSharp(figures.frequencyGHz) }),
    );
  return {
    points: inSpan("judged").flat(),
    lossless,
    isScanned,
    resonances: resonances.filter((resonance) => isWorthTelling(resonance, main)),
    poles: found.flat().flatMap(({ pole }) => pole ?? []),
    ...focusIn(model),
  };
}
