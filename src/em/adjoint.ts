// The gradients of every amplitude that leaves the horn, by every guide's radius and length.
// The system is symmetric, so each port mode's adjoint is the field that this mode drives. With the ports' real load those
// fields are real, and two of them share one back-substitution. An open aperture has too many modes for that, so only some
// readings of them get a field each.
import { at, range } from "../base/lists.js";
import type { GuideEnd } from "./block-layout.js";
import type { BlockSystem } from "./block-system.js";
import { type Chain, wavenumberAt } from "./chain.js";
import { type Complex, type ComplexVector, complex, entry, multiply, scaled, subtract, vectorOf } from "./complex.js";
import {
  currentGradient,
  LENGTH,
  type OpenLoad,
  RADIUS,
  RATIO,
  voltageGradient,
  type Weights,
} from "./current-gradient.js";
import { applied, cell, identity, type Matrix, product, solveLinear, transposed } from "./matrix.js";
import { modesOf, travel, waveOf } from "./modes.js";

/** A propagating mode of a port: a column of U. */
export interface PortMode {
  readonly end: GuideEnd;
  readonly mode: number;
  readonly rootAdmittance: number;
}

export interface OpenEnd extends OpenLoad {
  /** Each row weighs the aperture's voltages into one value. These values stand in for the transmitted amplitudes. */
  readonly readings: Matrix;
}

/**
 * For each amplitude, the reflected ones first: its gradients by the first guide's radius and length, then the second's, and so on,
 * and then by each pocket's inner radius and length.
 */
export type GuideGradients = readonly ComplexVector[];

/** A system just after its solve. */
interface Solved {
  readonly system: BlockSystem;
  readonly chain: Chain;
  readonly frequencyGHz: number;
  readonly ports: readonly PortMode[];
  readonly inputCount: number;
  /** The wave that reaches the first junction. */
  readonly incident: Complex;
  /** Turns results under the real load into those with matched ports. */
  readonly small: Matrix;
  /** Replaces the field with the one that these currents drive under the real load. */
  excite(currentAt: (port: number) => Complex): void;
}

function addTo(vector: ComplexVector, index: number, { re, im }: Complex): void {
  vector[2 * index] = (vector[2 * index] as number) + re;
  vector[2 * index + 1] = (vector[2 * index + 1] as number) + im;
}

/** The products with the two real fields that the heap's voltages hold. */
function weigh(heap: Float64Array, weights: readonly Weights[], first: ComplexVector, second: ComplexVector): void {
  for (const { size, voltages, values } of weights) {
    let firstRe = 0;
    let firstIm = 0;
    let secondRe = 0;
    let secondIm = 0;
    for (let part = 0; part < values.length; part += 2) {
      const one = heap[voltages + part] as number;
      const other = heap[voltages + part + 1] as number;
      firstRe += one * (values[part] as number);
      firstIm += one * (values[part + 1] as number);
      secondRe += other * (values[part] as number);
      secondIm += other * (values[part + 1] as number);
    }
    addTo(first, size, complex(firstRe, firstIm));
    addTo(second, size, complex(secondRe, secondIm));
  }
}

/** Hands each junction's ratio to the two radii that make it. */
function withoutRatios(chain: Chain, gradients: ComplexVector): ComplexVector {
  const result = new Float64Array((2 * gradients.length) / 3);
  let place = chain.length;
  chain.forEach(({ radiusMm, pocket }, guide) => {
    for (const size of [RADIUS, LENGTH]) addTo(result, 2 * guide + size, entry(gradients, 3 * guide + size));
    if (pocket) {
      const inward = scaled(entry(gradients, 3 * place + RATIO), 1 / radiusMm);
      addTo(result, 2 * guide + RADIUS, subtract(entry(gradients, 3 * place + RADIUS), scaled(inward, pocket.ratio)));
      addTo(result, 2 * place + RADIUS, inward);
      addTo(result, 2 * place + LENGTH, entry(gradients, 3 * place + LENGTH));
      place++;
    }
    const nextMm = chain[guide + 1]?.radiusMm;
    if (nextMm === undefined) return;
    const ratio = Math.min(radiusMm / nextMm, nextMm / radiusMm);
    const slope = scaled(entry(gradients, 3 * guide + RATIO), radiusMm < nextMm ? ratio : -ratio);
    addTo(result, 2 * guide + RADIUS, scaled(slope, 1 / radiusMm));
    addTo(result, 2 * guide + 2 + RADIUS, scaled(slope, -1 / nextMm));
  });
  return result;
}

/** A port mode's wave at its junction, and how its own guide's sizes enter. */
interface PortFacts {
  readonly guide: number;
  readonly amplitude: Complex;
  readonly byRatio: Complex;
  readonly delay: Complex;
  /** Of the logarithm of the root of its admittance, by the radius. */
  readonly growth: number;
  /** Of its phase lag along the guide, by the radius and by the length. */
  readonly lags: readonly [number, number];
}

function portFacts(
  { system, chain, frequencyGHz, inputCount }: Solved,
  { end, mode, rootAdmittance }: PortMode,
  port: number,
): PortFacts {
  const guide = port < inputCount ? 0 : chain.length - 1;
  const { radiusMm, lengthMm, modeCount } = at(chain, guide);
  const own = at(modesOf(modeCount), mode);
  const wave = waveOf(own, radiusMm, wavenumberAt(frequencyGHz));
  const rateSlope = own.root ** 2 / (radiusMm ** 3 * wave.rate);
  return {
    guide,
    amplitude: scaled(entry(system.heap, end.voltages / 16 + mode), rootAdmittance),
    byRatio: end.view.gradientAddress ? scaled(entry(voltageGradient(system, end), mode), rootAdmittance) : complex(0),
    delay: travel(wave, lengthMm),
    growth: ((own.isTe ? 0.5 : -0.5) * rateSlope) / wave.rate,
    lags: [rateSlope * lengthMm, wave.rate],
  };
}

/** The same for each reading of an open aperture, whose guide has no length and whose voltages bear no admittance. */
function readingFacts({ system, chain, ports }: Solved, readings: Matrix): PortFacts[] {
  const { end } = at(ports, -1);
  const voltages = system.heap.subarray(end.voltages / 8, end.voltages / 8 + 2 * end.view.modes);
  const amplitudes = applied(readings, voltages);
  const byRatio = applied(readings, end.view.gradientAddress ? voltageGradient(system, end) : voltages.map(() => 0));
  return readings.map((_, index) => ({
    guide: chain.length - 1,
    amplitude: entry(amplitudes, index),
    byRatio: entry(byRatio, index),
    delay: complex(1),
    growth: 0,
    lags: [0, 0],
  }));
}

/** The sums with the two real fields that these currents' real and imaginary parts drive. */
type PairOf = (currentAt: (port: number) => Complex) => [ComplexVector, ComplexVector];

function matchedProducts({ ports, small }: Solved, pairOf: PairOf): Matrix {
  const products = range(Math.ceil(ports.length / 2)).flatMap((pair) =>
    pairOf((port) => complex(Number(port === 2 * pair), Number(port === 2 * pair + 1))),
  );
  return solveLinear(small, products.slice(0, ports.length));
}

function openProducts({ ports, inputCount, small }: Solved, readings: Matrix, pairOf: PairOf): Matrix {
  const wanted = [
    ...identity(ports.length).slice(0, inputCount),
    ...readings.map((reading) => Float64Array.from([...new Float64Array(2 * inputCount), ...reading])),
  ];
  const currents = solveLinear(small, transposed(wanted));
  const joined = [vectorOf([complex(1), complex(0, 1)])];
  return wanted.flatMap((_, value) =>
    product(
      joined,
      pairOf((port) => cell(currents, port, value)),
    ),
  );
}

export function guideGradients(solved: Solved, open?: OpenEnd): GuideGradients {
  const { system, chain, frequencyGHz, ports, inputCount, incident, excite } = solved;
  const facts = [
    ...(open ? ports.slice(0, inputCount) : ports).map((port, index) => portFacts(solved, port, index)),
    ...(open ? readingFacts(solved, open.readings) : []),
  ];
  const source = at(facts, 0);
  const drive = multiply(complex(0, 2), incident);
  const weights = currentGradient(system, wavenumberAt(frequencyGHz), scaled(drive, at(ports, 0).rootAdmittance), open);

  const count = chain.length + system.layout.pockets.size;
  const pairOf: PairOf = (currentAt) => {
    const [first, second] = [new Float64Array(6 * count), new Float64Array(6 * count)];
    excite(currentAt);
    weigh(system.heap, weights, first, second);
    // The source's current follows the feed's admittance.
    const atSource = entry(system.heap, at(ports, 0).end.voltages / 16);
    const factor = -source.growth * at(ports, 0).rootAdmittance;
    addTo(first, RADIUS, scaled(drive, factor * atSource.re));
    addTo(second, RADIUS, scaled(drive, factor * atSource.im));
    return [first, second];
  };

  return (open ? openProducts(solved, open.readings, pairOf) : matchedProducts(solved, pairOf)).map((sums, port) => {
    const { guide, amplitude, byRatio, delay, growth, lags } = at(facts, port);
    const gradients = sums.map((part) => -part);
    addTo(gradients, 3 * guide + RADIUS, scaled(amplitude, growth));
    addTo(gradients, 3 * Math.max(0, guide - 1) + RATIO, byRatio);
    const lagging = multiply(complex(0, -1), port === 0 ? subtract(amplitude, incident) : amplitude);
    for (const size of [RADIUS, LENGTH]) {
      addTo(gradients, size, scaled(lagging, at(source.lags, size)));
      addTo(gradients, 3 * guide + size, scaled(lagging, at(lags, size)));
    }
    const result = withoutRatios(chain, gradients);
    for (const index of range(2 * count)) {
      const { re, im } = multiply(entry(result, index), delay);
      result[2 * index] = re;
      result[2 * index + 1] = im;
    }
    return result;
  });
}
