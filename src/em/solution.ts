import { at } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import { type Chain, type Guide, wavenumberAt } from "./chain.js";
import {
  add,
  type Complex,
  type ComplexVector,
  entriesOf,
  entry,
  multiply,
  power,
  scaled,
  subtract,
} from "./complex.js";
import type { DishView } from "./dish.js";
import { modesOf, travel, type Wave, waveOf } from "./modes.js";

/** Each mode's voltage in one guide: the wave toward the aperture at its start, and the wave back at its end. */
export interface Waves {
  readonly forward: ComplexVector;
  readonly backward: ComplexVector;
}

/** The field for the feed's own mode, of unit power and zero phase at z = 0. */
export interface Solution {
  readonly chain: Chain;
  readonly frequencyGHz: number;
  /** Valid until its solver solves again. */
  wavesIn(guide: number): Waves;
  /** With the outside: the far field, as `Outside.pattern` has it. */
  readonly radiated?: readonly Complex[];
  /** With a rectangular feed: TE10's reflection, and the share of the power that the transition turns into other modes. */
  readonly feed?: { readonly s11: Complex; readonly convertedShare: number };
  /** What the horn lights. */
  readonly dish?: DishView;
}

export function wavesOf({ modeCount, radiusMm }: Guide, frequencyGHz: number): Wave[] {
  const wavenumber = wavenumberAt(frequencyGHz);
  return modesOf(modeCount).map((mode) => waveOf(mode, radiusMm, wavenumber));
}

/** The transverse electric field on the aperture, by mode. Only a last guide of no length has a wave back. */
export function apertureVoltages({ chain, frequencyGHz, wavesIn }: Solution): Complex[] {
  const [guide, { forward, backward }] = [at(chain, -1), wavesIn(chain.length - 1)];
  return wavesOf(guide, frequencyGHz).map((wave, mode) =>
    add(multiply(entry(forward, mode), travel(wave, guide.lengthMm)), entry(backward, mode)),
  );
}

/** The amplitudes that leave by a port, whose squares are powers where it is matched. Modes that do not propagate have none. */
export function leaving(solution: Solution, port: "input" | "aperture"): Complex[] {
  const guide = at(solution.chain, port === "input" ? 0 : -1);
  const waves = wavesOf(guide, solution.frequencyGHz);
  const voltages =
    port === "aperture"
      ? apertureVoltages(solution)
      : entriesOf(solution.wavesIn(0).backward)
          .slice(0, waves.length)
          .map((voltage, mode) => multiply(voltage, travel(at(waves, mode), guide.lengthMm)));
  return waves.map((wave, mode) => scaled(at(voltages, mode), Math.sqrt(wave.admittance.re)));
}

/** The net power through the aperture, whether it is matched or open. */
export function outgoingPower({ chain, frequencyGHz, wavesIn }: Solution): number {
  const { forward, backward } = wavesIn(chain.length - 1);
  return sum(
    wavesOf(at(chain, -1), frequencyGHz).map(({ admittance }, mode) => {
      const [out, back] = [entry(forward, mode), entry(backward, mode)];
      const [voltage, current] = [add(out, back), multiply(admittance, subtract(out, back))];
      return voltage.re * current.re + voltage.im * current.im;
    }),
  );
}

export function totalPower(amplitudes: readonly Complex[]): number {
  return sum(amplitudes.map(power));
}
