// The electric field inside the horn, per mm for unit incident power.
import { at, range } from "../base/lists.js";
import { bessels } from "./bessel.js";
import { type Chain, type Guide, type PocketGuide, wavenumberAt } from "./chain.js";
import { mixedBessels } from "./coaxial-modes.js";
import { add, type Complex, complex, entry, multiply, power, scaled, subtract } from "./complex.js";
import { amplitudeOf, modesOf, travel, waveOf } from "./modes.js";
import { modesIn, pocketModes, pocketWaves } from "./pocket.js";
import type { Solution, Waves } from "./solution.js";

/** At one radius: E_y = symmetric + quadrupole·cos 2φ, E_x = −quadrupole·sin 2φ and E_z = axial·sin φ, with φ from x. */
export interface FieldSample {
  readonly symmetric: Complex;
  readonly quadrupole: Complex;
  readonly axial: Complex;
}

export function coPolar({ symmetric, quadrupole }: FieldSample, phi: number): Complex {
  return add(symmetric, scaled(quadrupole, Math.cos(2 * phi)));
}

export function magnitude(sample: FieldSample, phi: number): number {
  return Math.sqrt(
    power(coPolar(sample, phi)) +
      power(sample.quadrupole) * Math.sin(2 * phi) ** 2 +
      power(sample.axial) * Math.sin(phi) ** 2,
  );
}

/** A guide's Bessel functions at the middle of each radial step that it covers: orders 0, 1 and 2 of every mode. */
interface Shapes {
  readonly firstRow: number;
  readonly rows: readonly Float64Array[];
}

/** Samples a chain's field at evenly spaced radii. It keeps each guide's Bessel functions, which no frequency changes. */
export class FieldSampler {
  private readonly shapes = new Map<number | PocketGuide, Shapes>();
  private readonly startsMm: number[] = [0];
  private readonly pockets: readonly { slot: number; pocket: PocketGuide }[];

  constructor(
    private readonly chain: Chain,
    private readonly radialStepMm: number,
  ) {
    for (const guide of chain) this.startsMm.push(at(this.startsMm, -1) + guide.lengthMm);
    this.pockets = chain.flatMap(({ pocket }, slot) => (pocket ? { slot, pocket } : []));
  }

  startOf(guide: number): number {
    return at(this.startsMm, guide);
  }

  guideAt(zMm: number): number {
    const index = this.startsMm.findIndex((startMm) => startMm > zMm);
    return index < 0 || index > this.chain.length ? this.chain.length - 1 : Math.max(0, index - 1);
  }

  private shapesOf(guide: Guide | PocketGuide): Shapes {
    const [{ radiusMm }, pocket] = [guide, "ratio" in guide ? guide : undefined];
    let shapes = this.shapes.get(pocket ?? radiusMm);
    if (!shapes) {
      const firstRow = Math.round(((pocket?.ratio ?? 0) * radiusMm) / this.radialStepMm);
      const rows = range(Math.max(1, Math.round(radiusMm / this.radialStepMm)) - firstRow).map((row) => {
        const share = Math.min(1, ((firstRow + row + 0.5) * this.radialStepMm) / radiusMm);
        const values = pocket
          ? pocketModes(pocket).flatMap(({ mix, root }) => mixedBessels(mix, root * share))
          : modesOf(guide.modeCount).flatMap(({ root }) => bessels(root * share));
        return Float64Array.from(values);
      });
      shapes = { firstRow, rows };
      this.shapes.set(pocket ?? radiusMm, shapes);
    }
    return shapes;
  }

  /** From the axis out to the wall, and on through any pocket. The lip between them leaves holes in the list. */
  sample({ frequencyGHz, wavesIn }: Solution, zMm: number, index = this.guideAt(zMm)): FieldSample[] {
    const guide = at(this.chain, index);
    const depthMm = Math.min(guide.lengthMm, Math.max(0, zMm - this.startOf(index)));
    const samples = this.across(guide, wavesIn(index), frequencyGHz, depthMm);
    for (const { slot, pocket } of this.pockets) {
      const insideMm = zMm - this.startOf(slot + 1);
      if (slot >= index || insideMm < 0 || insideMm >= pocket.lengthMm) continue;
      const own = this.across(pocket, pocketWaves(at(this.chain, slot), wavesIn(slot)), frequencyGHz, insideMm);
      for (const [row, sample] of own.entries()) samples[this.shapesOf(pocket).firstRow + row] = sample;
    }
    return samples;
  }

  private across(
    guide: Guide | PocketGuide,
    { forward, backward }: Waves,
    frequencyGHz: number,
    depthMm: number,
  ): FieldSample[] {
    const terms = modesIn(guide).map((mode, number) => {
      const wave = waveOf(mode, guide.radiusMm, wavenumberAt(frequencyGHz));
      const size = amplitudeOf(mode, guide.radiusMm);
      const f = scaled(multiply(entry(forward, number), travel(wave, depthMm)), size);
      const b = scaled(multiply(entry(backward, number), travel(wave, guide.lengthMm - depthMm)), size);
      // E_z follows from the divergence: 2j·kc/β times the difference of the two waves, where below cut-off β is −jα.
      const steepness = mode.isTe ? 0 : (2 * mode.root) / guide.radiusMm / wave.rate;
      return {
        sign: mode.isTe ? -1 : 1,
        transverse: add(f, b),
        axial: multiply(wave.propagates ? complex(0, steepness) : complex(-steepness), subtract(f, b)),
      };
    });
    return this.shapesOf(guide).rows.map((shape) => {
      let [re0, im0, re1, im1, re2, im2] = [0, 0, 0, 0, 0, 0];
      let offset = 0;
      for (const { sign, transverse, axial } of terms) {
        const j0 = shape[offset++] as number;
        const j1 = shape[offset++] as number;
        const j2 = sign * (shape[offset++] as number);
        re0 += j0 * transverse.re;
        im0 += j0 * transverse.im;
        re1 += j1 * axial.re;
        im1 += j1 * axial.im;
        re2 += j2 * transverse.re;
        im2 += j2 * transverse.im;
      }
      return { symmetric: complex(re0, im0), quadrupole: complex(re2, im2), axial: complex(re1, im1) };
    });
  }

  /** Looks in both principal planes, at the middle of every tooth, slot and pocket and eight times a wavelength along plain guide. */
  strongest(solution: Solution): { perMm: number; zMm: number; radiusMm: number } {
    let best = { perMm: 0, zMm: 0, radiusMm: 0 };
    const lookAlong = (startMm: number, lengthMm: number, index?: number): void => {
      const planes = Math.ceil((8 * wavenumberAt(solution.frequencyGHz) * lengthMm) / (2 * Math.PI) / 2) * 2 - 1;
      for (const plane of range(Math.max(0, planes))) {
        const zMm = startMm + (lengthMm * (plane + 0.5)) / planes;
        this.sample(solution, zMm, index).forEach((sample, row) => {
          const perMm = Math.max(magnitude(sample, 0), magnitude(sample, Math.PI / 2));
          if (perMm > best.perMm) best = { perMm, zMm, radiusMm: (row + 0.5) * this.radialStepMm };
        });
      }
    };
    for (const [index, { lengthMm }] of this.chain.entries()) lookAlong(this.startOf(index), lengthMm, index);
    for (const { slot, pocket } of this.pockets) lookAlong(this.startOf(slot + 1), pocket.lengthMm);
    return best;
  }
}
