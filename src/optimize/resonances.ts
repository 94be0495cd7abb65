// Narrow resonances. Sampling one only makes it step aside, so each is driven out of the band by its own slopes.
import { at } from "../base/lists.js";
import { largest, sum } from "../base/numbers.js";
import type { Band } from "../design/design.js";
import { type Direction, move } from "../em/slopes.js";
import { type Aim, worstLoad } from "./aims.js";
import { addMultiple } from "./dense.js";
import type { Crew, ProbeTask } from "./probe.js";
import type { Reading } from "./reading.js";
import type { Excess } from "./step.js";

/** How far past the band's edge a resonance is sent, as a share of the frequency. It moves a little with the number of modes. */
const CLEARANCE = 0.008;

export interface Peak {
  readonly frequencyGHz: number;
  readonly load: number;
  /** It stands well over the even steps on both sides of it. */
  readonly isNarrow: boolean;
}

/** The scan's local worst cases, the highest first. */
export function peaksOf(aims: readonly Aim[], readings: readonly Reading[]): Peak[] {
  const limits = aims.filter((aim) => aim.onlyGHz === undefined);
  const loads = readings.map((reading) => worstLoad(limits, [reading]));
  const evenLoad = (index: number, side: number): number =>
    readings[index]?.isExtra ? evenLoad(index + side, side) : (loads[index] ?? 0);
  return readings
    .map(({ frequencyGHz }, index) => {
      const load = at(loads, index);
      return {
        frequencyGHz,
        load,
        index,
        isNarrow: load > 2 * largest([-1, 1].map((side) => evenLoad(index + side, side))),
      };
    })
    .filter(({ load, index }) => load >= Math.max(loads[index - 1] ?? 0, loads[index + 1] ?? 0))
    .sort((a, b) => b.load - a.load);
}

/** The strips just outside the band, where resonances that were driven out must stay. */
export function besideBand({ minGHz, maxGHz }: Band, cutoffGHz: number): Band[] {
  const strips = [
    [Math.max(1.01 * cutoffGHz, (1 - 3 * CLEARANCE) * minGHz), minGHz],
    [maxGHz, (1 + 3 * CLEARANCE) * maxGHz],
  ] as const;
  return strips.filter(([from, to]) => from < to).map(([from, to]) => ({ minGHz: from, maxGHz: to, centerGHz: from }));
}

/**
 * The constraint that takes the resonance at this frequency past the nearer edge of the band.
 * On a resonance, every change of shape acts like some change of scale, and scaling a horn up lowers its frequencies alike.
 */
export async function resonanceExcess(
  crew: Crew,
  { bore, discretisation }: Pick<ProbeTask, "bore" | "discretisation">,
  directions: readonly Direction[],
  frequencyGHz: number,
  { minGHz, maxGHz }: Band,
): Promise<Excess> {
  const scaling = bore.map((segment, index) => move(index, segment));
  const aims: Aim[] = [{ goal: "efficiency", limit: 0 }];
  const probed = await crew.run({
    bore,
    discretisation,
    aims,
    frequenciesGHz: [frequencyGHz],
    directions: [...directions, scaling],
  });
  const rows = at(at(probed, 0).terms, 0).slopes;
  const byScale = sum(rows.map((row) => at(row, -1) ** 2));
  const goesUp = maxGHz / frequencyGHz < frequencyGHz / minGHz;
  const slopes = new Float64Array(directions.length);
  for (const row of rows) addMultiple(slopes, ((goesUp ? 1 : -1) * at(row, -1)) / byScale, row, directions.length);
  return { value: CLEARANCE + Math.log(goesUp ? maxGHz / frequencyGHz : frequencyGHz / minGHz), slopes };
}
