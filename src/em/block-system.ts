// The real, symmetric, block-tridiagonal system of a chain: assembly, factorisation, substitution and residual.

import { at } from "../base/lists.js";
import { type BlockLayout, type GuideEnd, layOutBlocks, type Product, type Terms, type View } from "./block-layout.js";
import type { Block, Fold, Front } from "./block-order.js";
import type { Chain } from "./chain.js";
import { coaxialOverlap, coaxialSlopes } from "./coaxial-modes.js";
import type { Complex } from "./complex.js";
import type { Kernels } from "./kernels.js";
import { type Mode, overlap } from "./modes.js";
import { modesIn, pocketModes } from "./pocket.js";

export interface SystemOptions {
  readonly keepsGradients?: boolean;
  /** It is done with before the next passing one is made, so they can share memory. */
  readonly isPassing?: boolean;
  /** Eliminates every junction in turn, also where guides repeat. */
  readonly isPlain?: boolean;
}

function matrixOf({ view }: GuideEnd): number {
  return view.isIdentity ? 0 : view.address;
}

/** For a mode of a guide whose `count` of each kind begin at `first` among a junction's. */
function unknownOf({ firstTm }: View, first: number, count: number, mode: number): number {
  return first + (mode < count ? mode : firstTm + mode - count);
}

export class BlockSystem {
  readonly layout: BlockLayout;
  readonly heap: Float64Array;
  /** Addresses of complex vectors with one entry for each unknown. */
  readonly vectors: readonly number[];
  readonly kernels: Kernels;

  constructor(chain: Chain, vectorCount: number, { keepsGradients = false, isPassing, isPlain }: SystemOptions) {
    this.layout = layOutBlocks(chain, keepsGradients, !isPlain);
    const { workspace, unknownCount, views } = this.layout;
    this.vectors = Array.from({ length: vectorCount }, () => workspace.reserve(2 * unknownCount));
    ({ heap: this.heap, kernels: this.kernels } = workspace.open(isPassing));
    for (const view of views) this.fill(view);
  }

  private fill(view: View): void {
    const { address, gradientAddress, firstOwn, modes, firstTm, ratio, pocket } = view;
    if (firstOwn !== undefined) {
      for (let mode = 0; mode < modes; mode++) {
        const column = unknownOf(view, firstOwn, modes / 2, mode);
        this.heap[address / 8 + (column & ~3) * modes + 4 * mode + (column & 3)] = 1;
      }
      return;
    }
    const count = firstTm - (pocket?.guide.modeCount ?? 0);
    const gradients = gradientAddress ? new Float64Array(2 * count * modes) : undefined;
    this.pack(address, view, overlap(ratio, count, modes / 2, gradients), 0);
    if (gradients) this.pack(gradientAddress, view, gradients, 0);
    if (!pocket) return;
    const { guide } = pocket;
    this.pack(address, view, coaxialOverlap(guide.ratio, pocketModes(guide), modes / 2), count);
    if (!gradients) return;
    const slopes = coaxialSlopes(guide.ratio, guide.modeCount, modes / 2);
    this.pack(pocket.gradientAddress, view, slopes.overlap, count);
    this.heap.set(slopes.roots, pocket.rootSlopes / 8);
  }

  private pack(address: number, view: View, values: Float64Array, first: number): void {
    const [{ heap }, { modes }] = [this, view];
    const columns = values.length / modes;
    for (let own = 0; own < columns; own++) {
      const column = unknownOf(view, first, columns / 2, own);
      const top = address / 8 + (column & ~3) * modes + (column & 3);
      for (let mode = 0; mode < modes; mode++) heap[top + 4 * mode] = values[mode * columns + own] as number;
    }
  }

  viewEntry({ address, modes }: View, mode: number, unknown: number): number {
    return this.heap[address / 8 + (unknown & ~3) * modes + 4 * mode + (unknown & 3)] as number;
  }

  /** Y·cot βl and −Y·csc βl, which are real below cut-off too. A port's propagating modes get `portLoad`·Y in place of jY. */
  private setTerms({ guide, isPort, own, mutual }: Terms, wavenumber: number, portLoad: number): void {
    const [{ radiusMm, lengthMm, modeCount }, modes] = [guide, modesIn(guide)];
    for (let index = 0; index < modes.length; index++) {
      const cutoff = (modes[index] as Mode).root / radiusMm;
      const square = wavenumber * wavenumber - cutoff * cutoff;
      const rate = Math.sqrt(Math.abs(square));
      const size = index < modeCount ? rate / wavenumber : (square > 0 ? wavenumber : -wavenumber) / rate;
      let ownFactor = square > 0 ? portLoad : 1;
      let mutualFactor = 0;
      if (!isPort && square > 0) {
        mutualFactor = -1 / Math.sin(rate * lengthMm);
        ownFactor = -Math.cos(rate * lengthMm) * mutualFactor;
      } else if (!isPort) {
        const decay = Math.exp(-rate * lengthMm);
        const gap = decay < 0.9 ? 1 - decay * decay : -Math.expm1(-2 * rate * lengthMm);
        ownFactor = (2 - gap) / gap;
        // Products of numbers this small would be subnormal, which is slow.
        mutualFactor = decay < 1e-40 ? 0 : (-2 * decay) / gap;
      }
      this.heap[(own >>> 3) + index] = size * ownFactor;
      this.heap[(mutual >>> 3) + index] = size * mutualFactor;
    }
  }

  private compute(
    { rows, columns, weights, isSymmetric }: Product,
    block: number,
    stride: number,
    adds: boolean,
  ): void {
    if (rows.isIdentity && columns.isIdentity) this.kernels.weightedIdentity(block, stride, rows.size, weights, adds);
    else {
      this.kernels.weightedProduct(
        block,
        stride,
        rows.address,
        rows.size,
        rows.firstTm,
        columns.address,
        columns.size,
        columns.firstTm,
        weights,
        rows.modes,
        isSymmetric,
        adds,
        this.layout.scratch,
      );
    }
  }

  private place(block: Block, target: number, stride: number, adds: boolean): void {
    const { copyBlock } = this.kernels;
    const { isSymmetric } = block;
    if ("address" in block)
      copyBlock(target, stride, block.address, block.stride, block.rowCount, block.columnCount, isSymmetric, adds);
    else if (block.cache) {
      const columnCount = block.columns.size;
      copyBlock(target, stride, block.cache, 8 * columnCount, block.rows.size, columnCount, isSymmetric, adds);
    } else this.compute(block, target, stride, adds);
  }

  /** What a junction's block holds beside its two guides' parts. */
  private complete({ address, stride, junction: { modeCount, size, pocket } }: Front): void {
    if (pocket) this.place(pocket, address, stride, true);
    for (let padding = 2 * modeCount; padding < size; padding++)
      this.heap[(address + padding * stride) / 8 + padding] = 1;
  }

  private fold({ halves: [first, second], front, turned, start, end, pivots }: Fold): void {
    const { address, stride, nextSize } = front;
    const { size } = front.junction;
    this.place(first.end, address, stride, false);
    this.place(second.start, address, stride, true);
    this.complete(front);
    this.place(first.coupling, turned.address, turned.stride, false);
    this.kernels.transposeBlock(address + 8 * size, stride, turned.address, turned.rowCount, size);
    this.place(second.coupling, address + 8 * (size + turned.rowCount), stride, false);
    this.heap.fill(0, start.address / 8, start.address / 8 + start.rowCount * nextSize);
    this.place(first.start, start.address, start.stride, false);
    this.place(second.end, end.address, end.stride, false);
    this.kernels.eliminate(address, size, nextSize, start.address, start.stride, false, pivots, this.layout.scratch);
  }

  /** Assembles, eliminates and takes `vectors` forward in one pass, so that each block is used while it is still in the cache. */
  factorise(wavenumber: number, portLoad: number, vectors: readonly number[]): void {
    const { terms, cached, guides, folds, hidden, fronts, pivots, scratch } = this.layout;
    for (const each of terms) this.setTerms(each, wavenumber, portLoad);
    for (const product of cached) this.compute(product, product.cache, 8 * product.columns.size, false);
    for (const fold of folds) this.fold(fold);
    for (const { fold, middle } of hidden)
      this.heap.copyWithin(pivots / 8 + middle.offset, fold.pivots / 8, fold.pivots / 8 + middle.size);
    this.place((at(guides, 0).end as GuideEnd).product, at(fronts, 0).address, at(fronts, 0).stride, false);
    fronts.forEach((front, index) => {
      const { address, stride, nextSize, junction, stretch } = front;
      const { size, offset } = junction;
      const next = fronts[index + 1] ?? front;
      const isDiagonal = stretch?.isDiagonal ?? false;
      this.place(stretch?.start ?? (at(guides, -1).start as GuideEnd).product, address, stride, true);
      this.complete(front);
      if (stretch) {
        this.place(stretch.coupling, address + 8 * size, stride, false);
        this.place(stretch.end, next.address, next.stride, false);
      }
      this.kernels.eliminate(
        address,
        size,
        nextSize,
        next.address,
        next.stride,
        isDiagonal,
        pivots + 8 * offset,
        scratch,
      );
      for (const vector of vectors) this.kernels.forward(address, size, nextSize, isDiagonal, vector + 16 * offset);
    });
  }

  clear(vector: number, firstUnknown = 0): void {
    this.heap.fill(0, vector / 8 + 2 * firstUnknown, vector / 8 + 2 * this.layout.unknownCount);
  }

  /** For a vector that is zero outside the last junction. */
  forwardLast(vector: number): void {
    const { address, junction } = at(this.layout.fronts, -1);
    this.kernels.forward(address, junction.size, 0, false, vector + 16 * junction.offset);
  }

  /** Gives the last junction's unknowns alone. */
  backwardLast(vector: number): void {
    this.backThrough(at(this.layout.fronts, -1), vector);
  }

  private backThrough({ address, nextSize, junction, stretch }: BlockLayout["fronts"][number], vector: number): void {
    const { size, offset } = junction;
    const pivots = this.layout.pivots + 8 * offset;
    this.kernels.backward(address, size, nextSize, stretch?.isDiagonal ?? false, pivots, vector + 16 * offset);
  }

  /** vector += factor × source, where the source is real. */
  addScaled(vector: number, source: number, { re, im }: Complex, firstUnknown = 0): void {
    this.kernels.addScaled(
      vector + 16 * firstUnknown,
      source + 16 * firstUnknown,
      re,
      im,
      this.layout.unknownCount - firstUnknown,
    );
  }

  backward(vector: number): void {
    const { fronts, hidden, scratch } = this.layout;
    for (let index = fronts.length - 1; index >= 0; index--) this.backThrough(at(fronts, index), vector);
    const [heap, first, own] = [this.heap, vector / 8, scratch / 8];
    for (const { fold, from, middle, to } of hidden) {
      heap.fill(0, own, own + 2 * middle.size);
      heap.copyWithin(own + 2 * middle.size, first + 2 * from.offset, first + 2 * (from.offset + from.size));
      heap.copyWithin(own + 2 * (middle.size + from.size), first + 2 * to.offset, first + 2 * (to.offset + to.size));
      this.kernels.backward(fold.front.address, middle.size, fold.front.nextSize, false, fold.pivots, scratch);
      heap.copyWithin(first + 2 * middle.offset, own, own + 2 * middle.size);
    }
  }

  /** aᵀA⁻¹b for two real vectors that have been through `forward`. */
  pairing(a: number, b: number): number {
    return this.kernels.pivotedDot(a, b, this.layout.pivots, this.layout.unknownCount);
  }

  negativePivots(): number {
    const { pivots, unknownCount } = this.layout;
    // Each is stored with its sign turned.
    let count = 0;
    for (let index = pivots / 8; index < pivots / 8 + unknownCount; index++)
      if ((this.heap[index] as number) > 0) count++;
    return count;
  }

  /** Sets every guide's end voltages from the unknowns. */
  expand(unknowns: number): void {
    const set = (end: GuideEnd): void => {
      const { voltages, view, junction } = end;
      this.kernels.expand(voltages, matrixOf(end), view.modes, view.size, unknowns + 16 * junction.offset);
    };
    for (const { start, end } of this.layout.guides) {
      if (start) set(start);
      if (end) set(end);
    }
    for (const { start } of this.layout.pockets.values()) set(start as GuideEnd);
  }

  /** Takes the currents that the end voltages drive off `residual`, and gives the size of what is left. */
  check(residual: number): number {
    const { guides, pockets, noVoltages, scratch, unknownCount } = this.layout;
    const take = (near: GuideEnd, far: number, { own, mutual }: Terms): void => {
      this.kernels.takeCurrents(
        residual + 16 * near.junction.offset,
        matrixOf(near),
        near.view.modes,
        near.view.size,
        own,
        near.voltages,
        mutual,
        far,
        scratch,
      );
    };
    for (const { start, end, terms } of guides) {
      if (start) take(start, (end ?? start).voltages, terms);
      if (end) take(end, (start ?? end).voltages, terms);
    }
    for (const { start, terms } of pockets.values()) take(start as GuideEnd, noVoltages, terms);
    return Math.sqrt(this.kernels.squaredNorm(residual, unknownCount));
  }
}
