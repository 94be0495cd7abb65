// The propagating modes that leave the aperture.
import { at } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import { chainLengthMm, wavenumberAt } from "./chain.js";
import { type Complex, power, scaled } from "./complex.js";
import { amplitudeOf, type Mode, modesOf } from "./modes.js";
import { leaving, type Solution, totalPower, wavesOf } from "./solution.js";

export interface ApertureMode {
  readonly mode: Mode;
  /** Its share of the transmitted power. */
  readonly share: number;
  /** The factors of its J0 ∓ J2·cos 2φ in the electric and the magnetic field, per mm, for unit transmitted power. */
  readonly electric: Complex;
  readonly magnetic: Complex;
  /** Its part of the electric field's square, integrated. */
  readonly intensity: number;
}

export interface Aperture {
  readonly radiusMm: number;
  readonly zMm: number;
  readonly wavenumber: number;
  readonly transmittedPower: number;
  readonly modes: readonly ApertureMode[];
}

export function apertureOf(solution: Solution): Aperture {
  const guide = at(solution.chain, -1);
  const amplitudes = leaving(solution, "aperture");
  const transmittedPower = totalPower(amplitudes);
  const modes = wavesOf(guide, solution.frequencyGHz).flatMap((wave, index) => {
    if (!wave.propagates) return [];
    const mode = at(modesOf(guide.modeCount), index);
    // Where nothing at all gets through, TE11 gives the figures a shape.
    const amplitude =
      transmittedPower > 1e-280
        ? scaled(at(amplitudes, index), 1 / Math.sqrt(transmittedPower))
        : { re: Number(index === 0), im: 0 };
    const [size, root] = [amplitudeOf(mode, guide.radiusMm), Math.sqrt(wave.admittance.re)];
    return {
      mode,
      share: power(amplitude),
      electric: scaled(amplitude, size / root),
      magnetic: scaled(amplitude, size * root),
      intensity: power(amplitude) / root ** 2,
    };
  });
  return {
    radiusMm: guide.radiusMm,
    zMm: chainLengthMm(solution.chain),
    wavenumber: wavenumberAt(solution.frequencyGHz),
    transmittedPower,
    modes,
  };
}

/** The transverse electric field's square, over the aperture. */
export function totalIntensity({ modes }: Aperture): number {
  return sum(modes.map((mode) => mode.intensity));
}
