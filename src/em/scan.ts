// Frequencies for a sweep of the band that cannot step over a resonance.
import { neighbours, range } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import { type Band, centerInBandGHz } from "../recipe/band.js";
import type { Segment } from "../recipe/bore.js";
import { cutoffGHz, LIGHT_MM_PER_NS } from "../recipe/formulas.js";
import { type Figures, figuresOf, fitField } from "./figures.js";
import { modesOf } from "./modes.js";
import { type Outlet, outletOf } from "./outlet.js";
import type { Solution } from "./solution.js";

/** A step that passes this much more of a resonance than its neighbours do is halved. */
const MOST_EXCESS = 0.2;

/** The horn at one frequency. Plain data, so that a worker can send it. */
export interface Sample {
  readonly figures: Figures;
  readonly outlet: Outlet;
  /** Not a number where the cascade solved it. */
  readonly stateCount: number;
}

/** The figures bear the frequency that was asked for, even where the solver moved off a cut-off. */
export function sampleOf(
  solution: Solution & { stateCount?(): number },
  frequencyGHz: number,
  edgeDeg?: number,
): Sample {
  const outlet = outletOf(solution);
  const figures = Object.assign(figuresOf(fitField(outlet), edgeDeg), { frequencyGHz });
  return { figures, outlet, stateCount: solution.stateCount?.() ?? Number.NaN };
}

export function frequencyOf({ figures }: Sample): number {
  return figures.frequencyGHz;
}

export function inOrder<Each extends Sample>(samples: readonly Each[]): Each[] {
  return samples.toSorted((a, b) => frequencyOf(a) - frequencyOf(b));
}

export function evenGridGHz(band: Band, steps: number): number[] {
  const { minGHz, maxGHz } = band;
  const stepGHz = (maxGHz - minGHz) / steps;
  const grid = range(steps + 1).map((step) => Number((minGHz + step * stepGHz).toPrecision(12)));
  const center = centerInBandGHz(band);
  const others = grid.filter((value, step) => step % steps === 0 || Math.abs(value - center) > stepGHz / 2);
  return [...new Set([...others, center])].sort((a, b) => a - b);
}

/** By Weyl's law, roughly: each mode adds one for each half wave along the horn. */
export function statesInBand(bore: readonly Segment[], { minGHz, maxGHz }: Band): number {
  const areaMm2 = sum(
    bore.map(
      ({ lengthMm, startRadiusMm, pocket }) =>
        lengthMm * startRadiusMm + (pocket ? pocket.lengthMm * (startRadiusMm - pocket.innerRadiusMm) : 0),
    ),
  );
  return (2 * Math.PI * areaMm2 * (maxGHz ** 2 - minGHz ** 2)) / LIGHT_MM_PER_NS ** 2;
}

/** A multiple of `leastSteps` with under one state to a step, so that the smooth part cannot hide a whole one. */
export function scanSteps(bore: readonly Segment[], band: Band, leastSteps: number): number {
  return leastSteps * Math.max(1, Math.ceil(statesInBand(bore, band) / leastSteps));
}

/** Where a port of this radius gains a mode, at which the figures jump. */
export function cutoffsGHz(radiusMm: number, modeCount: number, { minGHz, maxGHz }: Band): number[] {
  return modesOf(modeCount)
    .map(({ root }) => cutoffGHz(root, radiusMm))
    .filter((frequencyGHz) => frequencyGHz > minGHz && frequencyGHz < maxGHz);
}

export interface Gap {
  readonly fromGHz: number;
  readonly widthGHz: number;
  readonly states: number;
}

export function gapsOf(samples: readonly Sample[]): Gap[] {
  return neighbours(samples.filter(({ stateCount }) => !Number.isNaN(stateCount))).map(([from, to]) => ({
    fromGHz: frequencyOf(from),
    widthGHz: frequencyOf(to) - frequencyOf(from),
    states: to.stateCount - from.stateCount,
  }));
}

/** Halves every step that passes a resonance, down to `narrowestShare` of the frequency. `solveAt` may decline, by giving nothing. */
export async function followResonances<Each extends Sample>(
  first: readonly Each[],
  solveAt: (frequenciesGHz: number[]) => Promise<Each[]>,
  narrowestShare: number,
): Promise<Each[]> {
  let samples = inOrder(first);
  const rates = gapsOf(samples).map(({ states, widthGHz }) => states / widthGHz);
  const usualRate = rates.sort((a, b) => a - b)[rates.length >> 1] ?? 0;
  for (;;) {
    const known = new Set(samples.map(frequencyOf));
    const wanted = gapsOf(samples)
      .filter(
        ({ fromGHz, widthGHz, states }) =>
          states - usualRate * widthGHz > MOST_EXCESS && widthGHz > narrowestShare * fromGHz,
      )
      .map(({ fromGHz, widthGHz }) => fromGHz + widthGHz / 2)
      .filter((frequencyGHz) => !known.has(frequencyGHz));
    const more = wanted.length > 0 ? await solveAt(wanted) : [];
    if (more.length === 0) return samples;
    samples = inOrder([...samples, ...more]);
  }
}
