// Ohmic loss to first order: the lossless field's wall currents, flowing in the metal's surface resistance.
import { at } from "../base/lists.js";
import { LIGHT_MM_PER_NS } from "../recipe/formulas.js";
import { MU0_H_PER_M } from "../recipe/materials.js";
import { type Guide, wavenumberAt } from "./chain.js";
import { type Complex, entry, multiply, power, scaled, subtract } from "./complex.js";
import { amplitudeOf, modesOf, travel, waveOf } from "./modes.js";
import type { Solution, Waves } from "./solution.js";

export const FREE_SPACE_OHMS = MU0_H_PER_M * LIGHT_MM_PER_NS * 1e6;

/** Adds a wave's value at each node, from `first` on in steps of `step`. */
function addWave(sums: Float64Array, first: number, step: number, start: Complex, ratio: Complex): void {
  let { re, im } = start;
  for (let index = first; index >= 0 && index < sums.length && Math.abs(re) + Math.abs(im) > 1e-12; index += step) {
    sums[index] = (sums[index] as number) + re;
    sums[index + 1] = (sums[index + 1] as number) + im;
    const nextRe = re * ratio.re - im * ratio.im;
    im = re * ratio.im + im * ratio.re;
    re = nextRe;
  }
}

/** |H|² integrated over the guide's cylinder, and over the whole of each of its end planes. */
function magneticIntegrals(
  { radiusMm, lengthMm, modeCount }: Guide,
  { forward, backward }: Waves,
  wavenumber: number,
): { wall: number; start: number; end: number } {
  const nodes = Math.max(6, Math.ceil(4 * wavenumber * lengthMm));
  const [around, along] = [new Float64Array(2 * nodes), new Float64Array(2 * nodes)];
  let [start, end] = [0, 0];
  for (const [index, mode] of modesOf(modeCount).entries()) {
    const wave = waveOf(mode, radiusMm, wavenumber);
    const [whole, half] = [travel(wave, lengthMm), travel(wave, lengthMm / nodes / 2)];
    const [f, b] = [entry(forward, index), entry(backward, index)];
    start += power(wave.admittance) * power(subtract(f, multiply(whole, b)));
    end += power(wave.admittance) * power(subtract(multiply(whole, f), b));

    const [step, firstF, firstB] = [multiply(half, half), multiply(f, half), multiply(b, half)];
    const size = 2 * amplitudeOf(mode, radiusMm);
    const current = scaled(wave.admittance, size * (mode.isTe ? mode.atWall[1] / mode.root : mode.slope));
    addWave(around, 0, 2, multiply(current, firstF), step);
    addWave(around, 2 * nodes - 2, -2, scaled(multiply(current, firstB), -1), step);
    if (!mode.isTe) continue;
    const axial = (size * mode.root * mode.atWall[1]) / (wavenumber * radiusMm);
    addWave(along, 0, 2, scaled(firstF, axial), step);
    addWave(along, 2 * nodes - 2, -2, scaled(firstB, axial), step);
  }
  const squares = around.reduce((total, value, index) => total + value * value + at(along, index) ** 2, 0);
  return { wall: (Math.PI * radiusMm * lengthMm * squares) / nodes, start, end };
}

/** The share of the incident power that heats the cylinders and the step faces. */
export function wallLossShare({ chain, frequencyGHz, wavesIn }: Solution, conductivitySPerM: number): number {
  const wavenumber = wavenumberAt(frequencyGHz);
  let total = 0;
  let before: number | undefined;
  chain.forEach((guide, index) => {
    const { wall, start, end } = magneticIntegrals(guide, wavesIn(index), wavenumber);
    // A step's face is the larger guide's plane less the smaller one's.
    total += wall + Math.abs(start - (before ?? start));
    before = end;
  });
  return (total * Math.sqrt((Math.PI * frequencyGHz * 1e9 * MU0_H_PER_M) / conductivitySPerM)) / FREE_SPACE_OHMS;
}
