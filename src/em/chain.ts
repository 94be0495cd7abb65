// The bore as the solver sees it: uniform guides in a row, of which the first and the last are matched ports.
import { at, range } from "../base/lists.js";
import { largest, sum } from "../base/numbers.js";
import type { Segment } from "../horn/horn.js";
import { LIGHT_MM_PER_NS } from "../recipe/formulas.js";

export interface Guide {
  readonly lengthMm: number;
  readonly radiusMm: number;
  /** Of each kind. */
  readonly modeCount: number;
}

export type Chain = readonly Guide[];

export interface Discretisation {
  /** For the widest guide. */
  readonly modeCount: number;
  /** The highest frequency that the chain will be solved at. */
  readonly topGHz: number;
  /** The longest step of the staircase that stands for a cone. */
  readonly coneStepMm: number;
}

/** An inner guide is kept under half a wavelength, where its cotangent would be infinite. */
const LONGEST_WAVELENGTHS = 0.4;

export function wavenumberAt(frequencyGHz: number): number {
  return (2 * Math.PI * frequencyGHz) / LIGHT_MM_PER_NS;
}

function stepCount({ lengthMm, startRadiusMm, endRadiusMm }: Segment, coneStepMm: number): number {
  // A step's height reflects more than its length does.
  return startRadiusMm === endRadiusMm
    ? 1
    : Math.ceil(Math.max(lengthMm, 4 * Math.abs(endRadiusMm - startRadiusMm)) / coneStepMm - 1e-9);
}

/** An upper bound, cheap to find even where the chain itself would be far too long to make. */
export function guideCountBound(bore: readonly Segment[], { topGHz, coneStepMm }: Discretisation): number {
  return (
    2 +
    sum(
      bore.map(
        (segment) =>
          stepCount(segment, coneStepMm) + (segment.lengthMm * topGHz) / (LONGEST_WAVELENGTHS * LIGHT_MM_PER_NS),
      ),
    )
  );
}

export function chainOf(bore: readonly Segment[], { modeCount, topGHz, coneStepMm }: Discretisation): Chain {
  const pieces = [{ lengthMm: 0, radiusMm: at(bore, 0).startRadiusMm }];
  const append = (lengthMm: number, radiusMm: number): void => {
    const last = at(pieces, -1);
    if (last.radiusMm === radiusMm) last.lengthMm += lengthMm;
    else pieces.push({ lengthMm, radiusMm });
  };
  for (const segment of bore) {
    const steps = stepCount(segment, coneStepMm);
    const riseMm = segment.endRadiusMm - segment.startRadiusMm;
    for (const step of range(steps))
      append(segment.lengthMm / steps, segment.startRadiusMm + (riseMm * (step + 0.5)) / steps);
  }
  append(0, at(bore, -1).endRadiusMm);
  if (pieces.length === 1) pieces.push({ lengthMm: 0, radiusMm: at(pieces, 0).radiusMm });

  const widestMm = largest(pieces.map((piece) => piece.radiusMm));
  return pieces.flatMap(({ lengthMm, radiusMm }, index) => {
    const isPort = index === 0 || index === pieces.length - 1;
    const parts = isPort ? 1 : Math.ceil((lengthMm * topGHz) / (LONGEST_WAVELENGTHS * LIGHT_MM_PER_NS));
    const guide = {
      lengthMm: lengthMm / parts,
      radiusMm,
      modeCount: Math.max(4, Math.ceil((modeCount * radiusMm) / widestMm - 1e-9)),
    };
    return range(parts).map(() => guide);
  });
}

export function chainLengthMm(chain: Chain): number {
  return sum(chain.map((guide) => guide.lengthMm));
}

/** Roughly, for one frequency. */
export function chainCost(chain: Chain): { flops: number; bytes: number } {
  const sizes = chain.map((guide) => 2 * guide.modeCount);
  return { flops: 3 * sum(sizes.map((size) => size ** 3)), bytes: 24 * sum(sizes.map((size) => size ** 2)) };
}
