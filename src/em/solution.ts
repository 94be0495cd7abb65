import { at } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import { type Chain, type Guide, wavenumberAt } from "./chain.js";
import { type Complex, type ComplexVector, entry, multiply, power, scaled } from "./complex.js";
import { modesOf, travel, type Wave, waveOf } from "./modes.js";

/** Each mode's voltage in one guide: the wave toward the aperture at its start, and the wave back at its end. */
export interface Waves {
  readonly forward: ComplexVector;
  readonly backward: ComplexVector;
}

/** The field for TE11 of unit power and zero phase at z = 0. */
export interface Solution {
  readonly chain: Chain;
  readonly frequencyGHz: number;
  /** Valid until its solver solves again. */
  wavesIn(guide: number): Waves;
}

export function wavesOf({ modeCount, radiusMm }: Guide, frequencyGHz: number): Wave[] {
  const wavenumber = wavenumberAt(frequencyGHz);
  return modesOf(modeCount).map((mode) => waveOf(mode, radiusMm, wavenumber));
}

/** The amplitudes that leave by a port, whose squares are powers. Modes that do not propagate have none. */
export function leaving({ chain, frequencyGHz, wavesIn }: Solution, port: "input" | "aperture"): Complex[] {
  const index = port === "input" ? 0 : chain.length - 1;
  const guide = at(chain, index);
  const voltages = wavesIn(index)[port === "input" ? "backward" : "forward"];
  return wavesOf(guide, frequencyGHz).map((wave, mode) =>
    scaled(multiply(entry(voltages, mode), travel(wave, guide.lengthMm)), Math.sqrt(wave.admittance.re)),
  );
}

export function totalPower(amplitudes: readonly Complex[]): number {
  return sum(amplitudes.map(power));
}
