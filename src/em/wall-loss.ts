// Ohmic loss to first order: the lossless field's wall currents, flowing in the metal's surface resistance.
import { sum } from "../base/numbers.js";
import { LIGHT_MM_PER_NS } from "../recipe/formulas.js";
import { MU0_H_PER_M } from "../recipe/materials.js";
import { type Guide, type PocketGuide, wavenumberAt } from "./chain.js";
import type { Complex, ComplexVector } from "./complex.js";
import { innerProduct } from "./matrix.js";
import { amplitudeOf, type Mode, modesOf, travel, waveOf } from "./modes.js";
import { pocketModes, pocketWaves } from "./pocket.js";
import type { Solution, Waves } from "./solution.js";

export const FREE_SPACE_OHMS = MU0_H_PER_M * LIGHT_MM_PER_NS * 1e6;

/** Of the impedance of free space. */
export function surfaceResistanceShare(conductivitySPerM: number, frequencyGHz: number): number {
  return Math.sqrt((Math.PI * frequencyGHz * 1e9 * MU0_H_PER_M) / conductivitySPerM) / FREE_SPACE_OHMS;
}

/** The travel to each node, from that to the first, and then over the whole guide. */
function fillTravels(travels: ComplexVector, { re: halfRe, im: halfIm }: Complex): void {
  let re = halfRe;
  let im = halfIm;
  for (let part = 0; part < travels.length; part += 2) {
    travels[part] = re;
    travels[part + 1] = im;
    const isLast = part + 4 >= travels.length;
    const stepRe = isLast ? halfRe : halfRe * halfRe - halfIm * halfIm;
    const stepIm = isLast ? halfIm : 2 * halfRe * halfIm;
    const nextRe = re * stepRe - im * stepIm;
    im = re * stepIm + im * stepRe;
    // Products of numbers this small would be subnormal, which is slow.
    re = Math.abs(nextRe) < 1e-100 ? 0 : nextRe;
  }
}

/** |H|² integrated over one cylinder of a guide, and over the whole of each of its end planes. It runs for every mode, so it makes few objects. */
function magneticIntegrals(
  { radiusMm, lengthMm }: Pick<Guide, "radiusMm" | "lengthMm">,
  modes: readonly Mode[],
  { forward, backward }: Waves,
  wavenumber: number,
): { wall: number; start: number; end: number } {
  const nodes = Math.max(6, Math.ceil(4 * wavenumber * lengthMm));
  // At each node of the wall, H around it and then H along it.
  const [fields, travels] = [new Float64Array(4 * nodes), new Float64Array(2 * nodes + 2)];
  let start = 0;
  let end = 0;
  for (let index = 0; index < modes.length; index++) {
    const mode = modes[index] as Mode;
    const wave = waveOf(mode, radiusMm, wavenumber);
    const { re: yRe, im: yIm } = wave.admittance;
    fillTravels(travels, travel(wave, lengthMm / nodes / 2));
    const dRe = travels[2 * nodes] as number;
    const dIm = travels[2 * nodes + 1] as number;
    const fRe = forward[2 * index] as number;
    const fIm = forward[2 * index + 1] as number;
    const bRe = backward[2 * index] as number;
    const bIm = backward[2 * index + 1] as number;
    start += (yRe * yRe + yIm * yIm) * squared(fRe - dRe * bRe + dIm * bIm, fIm - dRe * bIm - dIm * bRe);
    end += (yRe * yRe + yIm * yIm) * squared(bRe - dRe * fRe + dIm * fIm, bIm - dRe * fIm - dIm * fRe);

    const size = 2 * amplitudeOf(mode, radiusMm);
    const across = size * (mode.isTe ? mode.atWall[1] / mode.root : mode.slope);
    const axial = mode.isTe ? (size * mode.root * mode.atWall[1]) / (wavenumber * radiusMm) : 0;
    for (let near = 0, far = 2 * nodes - 2, part = 0; far >= 0; near += 2, far -= 2, part += 4) {
      const outRe = fRe * (travels[near] as number) - fIm * (travels[near + 1] as number);
      const outIm = fRe * (travels[near + 1] as number) + fIm * (travels[near] as number);
      const backRe = bRe * (travels[far] as number) - bIm * (travels[far + 1] as number);
      const backIm = bRe * (travels[far + 1] as number) + bIm * (travels[far] as number);
      fields[part] = (fields[part] as number) + across * (yRe * (outRe - backRe) - yIm * (outIm - backIm));
      fields[part + 1] = (fields[part + 1] as number) + across * (yRe * (outIm - backIm) + yIm * (outRe - backRe));
      fields[part + 2] = (fields[part + 2] as number) + axial * (outRe + backRe);
      fields[part + 3] = (fields[part + 3] as number) + axial * (outIm + backIm);
    }
  }
  return { wall: (Math.PI * radiusMm * lengthMm * innerProduct(fields, fields).re) / nodes, start, end };
}

function squared(re: number, im: number): number {
  return re * re + im * im;
}

/** The same over a pocket's two cylinders and its closed end, and over its opening. */
function pocketIntegrals(pocket: PocketGuide, waves: Waves, wavenumber: number): { metal: number; opening: number } {
  const [modes, { lengthMm, radiusMm, ratio }] = [pocketModes(pocket), pocket];
  const { wall, start, end } = magneticIntegrals(pocket, modes, waves, wavenumber);
  const lip = magneticIntegrals(
    { lengthMm, radiusMm: ratio * radiusMm },
    modes.map(({ inner }) => inner),
    waves,
    wavenumber,
  );
  return { metal: wall + lip.wall + end, opening: start };
}

/** For each guide, the share of the incident power that heats its cylinder, the step's face at its start, and its pocket. */
export function wallLossShares(solution: Solution, conductivitySPerM: number): number[] {
  const resistance = surfaceResistanceShare(conductivitySPerM, solution.frequencyGHz);
  return metalIntegrals(solution).map((integral) => integral * resistance);
}

export function wallLossShare(solution: Solution, conductivitySPerM: number): number {
  return sum(metalIntegrals(solution)) * surfaceResistanceShare(conductivitySPerM, solution.frequencyGHz);
}

function metalIntegrals({ chain, frequencyGHz, wavesIn }: Solution): number[] {
  const wavenumber = wavenumberAt(frequencyGHz);
  let before: number | undefined;
  return chain.map((guide, index) => {
    const waves = wavesIn(index);
    const { wall, start, end } = magneticIntegrals(guide, modesOf(guide.modeCount), waves, wavenumber);
    const pocket = guide.pocket && pocketIntegrals(guide.pocket, pocketWaves(guide, waves), wavenumber);
    // A step's face is the larger guide's plane less the openings in it.
    const face = Math.abs(start - (before ?? start));
    before = end - (pocket?.opening ?? 0);
    return wall + face + (pocket?.metal ?? 0);
  });
}
