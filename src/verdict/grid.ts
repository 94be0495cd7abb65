// The frequencies that a survey starts from.
import { at, range } from "../base/lists.js";
import { cutoffsGHz, evenGridGHz, scanSteps } from "../em/scan.js";
import { HEADROOM, type SolverModel } from "../em/solver.js";
import { type Band, inBand } from "../recipe/band.js";
import { boreLengthMm } from "../recipe/bore.js";
import { cutoffGHz, LIGHT_MM_PER_NS, TE11_ROOT } from "../recipe/formulas.js";

/** As in `simulate`'s own sweep, so that it shares the solves. */
export const LEAST_STEPS = 40;
/** Just outside the margin that the solver keeps from a cut-off. */
const BESIDE_CUTOFF = 3e-7;

export interface Scanned {
  readonly model: SolverModel;
  readonly modeCount: number;
  /** The part of the band to look at. */
  readonly span: Band;
}

function portRadiiMm({ bore }: SolverModel): number[] {
  return [at(bore, 0).startRadiusMm, at(bore, -1).endRadiusMm];
}

/** A resonance just beyond the span reaches into it once the wall has widened it, or an error of making has moved it. */
export function withMargins({ model, span }: Pick<Scanned, "model" | "span">): Band {
  const lowestGHz = 1.001 * cutoffGHz(TE11_ROOT, Math.min(...portRadiiMm(model)));
  const minGHz = Math.min(span.minGHz, Math.max(lowestGHz, span.minGHz / HEADROOM));
  return { ...span, minGHz, maxGHz: span.maxGHz * HEADROOM };
}

export function portCutoffsGHz(subject: Scanned): number[] {
  const cutoffs = portRadiiMm(subject.model).flatMap((radiusMm) =>
    cutoffsGHz(radiusMm, subject.modeCount, withMargins(subject)),
  );
  return [...new Set(cutoffs)].sort((a, b) => a - b);
}

function marginGridGHz(subject: Scanned): number[] {
  const [{ span, model }, { minGHz, maxGHz }] = [subject, withMargins(subject)];
  return [
    { ...span, minGHz, maxGHz: span.minGHz },
    { ...span, minGHz: span.maxGHz, maxGHz },
  ]
    .flatMap((margin) => {
      const steps = scanSteps(model.bore, margin, 2);
      return range(steps + 1).map((step) => margin.minGHz + ((margin.maxGHz - margin.minGHz) * step) / steps);
    })
    .filter((frequencyGHz) => inBand([{ frequencyGHz }], span).length === 0);
}

/** Even steps, short against the states and against the ripple of an echo from the far end. */
export function surveySteps({ model: { bore }, span }: Pick<Scanned, "model" | "span">): number {
  const ripples = (2 * boreLengthMm(bore) * (span.maxGHz - span.minGHz)) / LIGHT_MM_PER_NS;
  return Math.max(scanSteps(bore, span, LEAST_STEPS), LEAST_STEPS * Math.ceil((10 * ripples) / LEAST_STEPS));
}

export function surveyGridGHz(subject: Pick<Scanned, "model" | "span">): number[] {
  return evenGridGHz(subject.span, surveySteps(subject));
}

/** What a survey starts from, but for what these frequencies stand in for. */
export function firstFrequenciesGHz(subject: Scanned, knownGHz: readonly number[]): number[] {
  const { span } = subject;
  const gridGHz = surveyGridGHz(subject);
  const nearGHz = (span.maxGHz - span.minGHz) / gridGHz.length / 4;
  const isKnown = (frequencyGHz: number, index: number): boolean => {
    const isExact = index === 0 || index === gridGHz.length - 1 || frequencyGHz === span.centerGHz;
    return knownGHz.some((other) => Math.abs(other - frequencyGHz) <= (isExact ? 1e-9 * other : nearGHz));
  };
  const besideGHz = portCutoffsGHz(subject).flatMap((cutoff) => [
    cutoff * (1 - BESIDE_CUTOFF),
    cutoff * (1 + BESIDE_CUTOFF),
  ]);
  const wanted = [
    ...gridGHz.filter((frequencyGHz, index) => !isKnown(frequencyGHz, index)),
    ...marginGridGHz(subject),
    ...besideGHz,
  ];
  return wanted.filter((frequencyGHz) => !knownGHz.some((other) => Math.abs(other - frequencyGHz) <= 1e-9 * other));
}
