// The system is real but for the ports' propagating modes, which add jUUᵀ. It is factorised with a real load σUUᵀ in their place,
// since with no load a plain step is singular, and (j − σ)UUᵀ is put back through a small complex system with pivoting.
// An open aperture is put back in the same way, over all its modes.

import { at, range } from "../base/lists.js";
import { largest } from "../base/numbers.js";
import { type GuideGradients, guideGradients, type OpenEnd, type PortMode } from "./adjoint.js";
import type { GuideEnd } from "./block-layout.js";
import { BlockSystem, type SystemOptions } from "./block-system.js";
import { type Chain, wavenumberAt } from "./chain.js";
import {
  add,
  type Complex,
  type ComplexVector,
  complex,
  divide,
  entriesOf,
  entry,
  multiply,
  power,
  scaled,
  subtract,
  vectorOf,
} from "./complex.js";
import { applied, blend, type Matrix, zeros } from "./matrix.js";
import { type Mode, modesOf, travel, waveOf } from "./modes.js";
import { enteringWaves, withPocketWaves } from "./pocket.js";
import { solvePorts } from "./port-system.js";
import { type Solution, type Waves, wavesOf } from "./solution.js";
import { poleCount, portTurns } from "./state-count.js";

/** Against a drive of about 2. Elimination without pivoting normally leaves 1e-13. */
const MOST_RESIDUAL = 2e-9;

export interface FastSolution extends Solution {
  /** The resonances below this frequency, each counted in part while it is passed. However narrow one is, it adds 1. */
  stateCount(): number;
  /** It overwrites the field, so it comes last. Only from a solver that keeps gradients. */
  guideGradients(open?: OpenEnd): GuideGradients;
}

/** (own − d·other) / (1 − d²) at one place, with d = re + j·im. It runs for every mode of every guide, so it makes no objects. */
function setWave(
  waves: ComplexVector,
  own: ComplexVector,
  other: ComplexVector,
  part: number,
  re: number,
  im: number,
): void {
  const restRe = (own[part] as number) - re * (other[part] as number) + im * (other[part + 1] as number);
  const restIm = (own[part + 1] as number) - re * (other[part + 1] as number) - im * (other[part] as number);
  const gapRe = 1 - re * re + im * im;
  const gapIm = -2 * re * im;
  const over = 1 / (gapRe * gapRe + gapIm * gapIm);
  waves[part] = over * (restRe * gapRe + restIm * gapIm);
  waves[part + 1] = over * (restIm * gapRe - restRe * gapIm);
}

export class FastSolver {
  private readonly system: BlockSystem;

  constructor(
    private readonly chain: Chain,
    topGHz: number,
    options: SystemOptions = {},
  ) {
    const inputModes = wavesOf(at(chain, 0), topGHz).filter((wave) => wave.propagates).length;
    this.system = new BlockSystem(chain, 2 + inputModes, options);
  }

  get foldsRepeats(): boolean {
    return this.system.layout.folds.length > 0;
  }

  private portModes(guide: number, frequencyGHz: number): PortMode[] {
    const { start, end } = at(this.system.layout.guides, guide);
    return wavesOf(at(this.chain, guide), frequencyGHz).flatMap((wave, mode) =>
      wave.propagates ? { end: (start ?? end) as GuideEnd, mode, rootAdmittance: Math.sqrt(wave.admittance.re) } : [],
    );
  }

  private addColumn(
    vector: number,
    { end: { junction, view }, mode, rootAdmittance }: PortMode,
    { re, im }: Complex,
  ): void {
    const { heap } = this.system;
    const last = view.isIdentity ? mode : junction.size - 1;
    for (let unknown = view.isIdentity ? mode : 0; unknown <= last; unknown++) {
      const index = (vector >>> 3) + 2 * (junction.offset + unknown);
      const value = rootAdmittance * this.system.viewEntry(view, mode, unknown);
      heap[index] = (heap[index] as number) + value * re;
      heap[index + 1] = (heap[index + 1] as number) + value * im;
    }
  }

  private columnTimes(vector: number, { end: { junction, view }, mode, rootAdmittance }: PortMode): number {
    const { heap } = this.system;
    const first = (vector >>> 3) + 2 * junction.offset;
    if (view.isIdentity) return rootAdmittance * (heap[first + 2 * mode] as number);
    let total = 0;
    for (let unknown = 0; unknown < junction.size; unknown++)
      total += this.system.viewEntry(view, mode, unknown) * (heap[first + 2 * unknown] as number);
    return rootAdmittance * total;
  }

  /** UᵀA⁻¹U. The aperture's columns lie in the last block, so they need only that block's substitution. */
  private impedances(inputVectors: readonly number[], outputs: readonly PortMode[]): Matrix {
    const { system } = this;
    const [spare, { offset }] = [at(system.vectors, 0), at(system.layout.fronts, -1).junction];
    const [first, count] = [inputVectors.length, inputVectors.length + outputs.length];
    const rows = zeros(count, count);
    for (const [port, row] of rows.entries()) {
      const input = inputVectors[port];
      system.clear(spare, offset);
      if (input === undefined) {
        this.addColumn(spare, at(outputs, port - first), complex(1));
        system.forwardLast(spare);
      } else system.addScaled(spare, input, complex(1), offset);
      system.backwardLast(spare);
      for (let other = first; other < count; other++)
        row[2 * other] = this.columnTimes(spare, outputs[other - first] as PortMode);
      for (const [other, vector] of inputVectors.entries())
        row[2 * other] = input === undefined ? at(at(rows, other), 2 * port) : system.pairing(input, vector);
    }
    return rows;
  }

  private voltagesAt({ voltages, view }: GuideEnd): ComplexVector {
    return this.system.heap.subarray(voltages / 8, voltages / 8 + 2 * view.modes);
  }

  /** What the small system adds between the ports' modes. The outside replaces all of the last guide's own terms. */
  private corrections(count: number, portLoad: number, admittance: Matrix = []): Matrix {
    const first = count - admittance.length;
    const own = at(this.system.layout.guides, -1).terms.own / 8;
    return zeros(count, count).map((row, port) => {
      if (port < first) {
        row.set([-portLoad, 1], 2 * port);
        return row;
      }
      const values = at(admittance, port - first);
      for (let part = 0; part < values.length; part += 2) {
        row[2 * first + part] = -(values[part + 1] as number);
        row[2 * first + part + 1] = values[part] as number;
      }
      row[2 * port] = at(row, 2 * port) - at(this.system.heap, own + port - first);
      return row;
    });
  }

  /** `admittance` is the outside's. Undefined when a pivot came so near zero that the answer fails its own equations. */
  solve(frequencyGHz: number, portLoad: number, admittance?: Matrix): FastSolution | undefined {
    const { system, chain } = this;
    const inputs = this.portModes(0, frequencyGHz);
    const aperture = at(system.layout.guides, -1).start as GuideEnd;
    const outputs =
      admittance?.map((_, mode) => ({ end: aperture, mode, rootAdmittance: 1 })) ??
      this.portModes(chain.length - 1, frequencyGHz);
    const ports = [...inputs, ...outputs];
    const inputVectors = system.vectors.slice(2, 2 + inputs.length);
    inputVectors.forEach((vector, index) => {
      system.clear(vector);
      this.addColumn(vector, at(inputs, index), complex(1));
    });
    system.factorise(wavenumberAt(frequencyGHz), portLoad, inputVectors);
    const impedances = this.impedances(inputVectors, outputs);
    const corrections = this.corrections(ports.length, portLoad, admittance);
    const incident = travel(at(wavesOf(at(chain, 0), frequencyGHz), 0), at(chain, 0).lengthMm);
    const drive = (port: number): Complex => (port === 0 ? multiply(complex(0, 2), incident) : complex(0));
    const { small, currents } = solvePorts(corrections, impedances, vectorOf(range(ports.length).map(drive)));

    const [unknowns, residual] = [at(system.vectors, 0), at(system.vectors, 1)];
    system.clear(residual);
    for (const [index, port] of ports.entries()) this.addColumn(residual, port, entry(currents, index));
    const excite = (currentAt: (port: number) => Complex): void => {
      system.clear(unknowns);
      for (const [index, port] of outputs.entries()) this.addColumn(unknowns, port, currentAt(inputs.length + index));
      system.forwardLast(unknowns);
      for (const [index, vector] of inputVectors.entries()) system.addScaled(unknowns, vector, currentAt(index));
      system.backward(unknowns);
      system.expand(unknowns);
    };
    excite((port) => entry(currents, port));
    const inner = system.check(residual);
    const amplitudes = ports.map(({ end, mode, rootAdmittance }) =>
      scaled(entry(this.voltagesAt(end), mode), rootAdmittance),
    );
    const atPorts = entriesOf(applied(corrections, vectorOf(amplitudes))).map((load, index) =>
      power(subtract(add(entry(currents, index), load), drive(index))),
    );
    if (!(inner + Math.sqrt(largest(atPorts)) < MOST_RESIDUAL)) return undefined;
    return {
      chain,
      frequencyGHz,
      wavesIn: (guide) => this.wavesIn(guide, frequencyGHz, admittance),
      stateCount: () => system.negativePivots() + poleCount(chain, frequencyGHz) + portTurns(impedances, corrections),
      guideGradients: (open) =>
        guideGradients(
          { system, chain, frequencyGHz, ports, inputCount: inputs.length, incident, small, excite },
          open,
        ),
    };
  }

  private wavesIn(index: number, frequencyGHz: number, admittance?: Matrix): Waves {
    const guide = at(this.chain, index);
    const { start, end } = at(this.system.layout.guides, index);
    const [forward, backward] = [new Float64Array(4 * guide.modeCount), new Float64Array(4 * guide.modeCount)];
    if (!end) {
      const voltages = this.voltagesAt(start as GuideEnd).slice();
      if (!admittance) return { forward: voltages, backward };
      const currents = applied(admittance, voltages);
      const difference = vectorOf(
        wavesOf(guide, frequencyGHz).map((wave, mode) => divide(entry(currents, mode), wave.admittance)),
      );
      return {
        forward: blend([0.5, 0.5], [voltages, difference]),
        backward: blend([0.5, -0.5], [voltages, difference]),
      };
    }
    const far = this.voltagesAt(end);
    if (!start) {
      const wave = at(wavesOf(guide, frequencyGHz), 0);
      forward[0] = 1 / Math.sqrt(wave.admittance.re);
      const own = subtract(entry(far, 0), scaled(travel(wave, guide.lengthMm), at(forward, 0)));
      backward.set(far);
      backward.set([own.re, own.im]);
      return { forward, backward };
    }
    // With d the travel over the guide, the end voltages are f + d·b and d·f + b.
    const near = this.voltagesAt(start);
    const [modes, wavenumber] = [modesOf(guide.modeCount), wavenumberAt(frequencyGHz)];
    for (let mode = 0; mode < modes.length; mode++) {
      const { re, im } = travel(waveOf(modes[mode] as Mode, guide.radiusMm, wavenumber), guide.lengthMm);
      setWave(forward, near, far, 2 * mode, re, im);
      setWave(backward, far, near, 2 * mode, re, im);
    }
    if (!guide.pocket) return { forward, backward };
    const opening = this.system.layout.pockets.get(index)?.start as GuideEnd;
    const entering = enteringWaves(guide.pocket, this.voltagesAt(opening), frequencyGHz);
    return withPocketWaves({ forward, backward }, guide.pocket, entering, frequencyGHz);
  }
}
