import { at, range } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import { type Chain, pocketsOf, wavenumberAt } from "./chain.js";
import { entry, phaseOf } from "./complex.js";
import { scratchSpace } from "./kernels.js";
import type { Matrix } from "./matrix.js";
import { modesOf, waveOf } from "./modes.js";
import { pocketModes } from "./pocket.js";

/** Each pole takes one negative pivot away: a TM mode's cut-off in an inner guide, and each half wave along a pocket, which is not split. */
export function poleCount(chain: Chain, frequencyGHz: number): number {
  const wavenumber = wavenumberAt(frequencyGHz);
  let count = 0;
  for (const { modeCount, radiusMm } of chain.slice(1, -1)) {
    const modes = modesOf(modeCount);
    for (let mode = modeCount; (modes[mode]?.root ?? Infinity) < wavenumber * radiusMm; mode++) count++;
  }
  for (const pocket of pocketsOf(chain))
    for (const mode of pocketModes(pocket)) {
      const { propagates, rate } = waveOf(mode, pocket.radiusMm, wavenumber);
      if (propagates) count += Math.floor((rate * pocket.lengthMm) / Math.PI) + Number(!mode.isTe);
    }
  return count;
}

/**
 * The phase of det(I + corrections·impedances). That is the determinant of [impedances I; I −corrections] but for a known sign, and since
 * the ports only take power, no pivot of that lies above the real axis, which fixes its branch.
 */
export function portTurns(impedances: Matrix, corrections: Matrix): number {
  const count = impedances.length;
  const width = 4 * count;
  const { kernels, heap } = scratchSpace(2 * count * width);
  heap.fill(0, 0, 2 * count * width);
  // This is minus that matrix, so each pivot's phase is π less that of its own.
  for (let row = 0; row < count; row++) {
    const values = at(impedances, row);
    for (let part = 0; part < values.length; part++) heap[row * width + part] = -(values[part] as number);
    heap[row * width + 2 * (count + row)] = -1;
    heap.set(at(corrections, row), (count + row) * width + 2 * count);
  }
  kernels.leavePivots(0, 2 * count);
  const phases = range(2 * count).map((row) => Math.abs(phaseOf(entry(heap, row * (2 * count + 1)))));
  return sum(phases) / Math.PI - count;
}
