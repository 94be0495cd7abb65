// How the currents at the junctions change with each size while the voltages stay: (∂A/∂p)·v.
// It is kept as weights on the guides' end voltages, so that a product with any other field is a few short sums.
import { at } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import type { GuideEnd, LaidGuide } from "./block-layout.js";
import type { BlockSystem } from "./block-system.js";
import { applied, type Matrix } from "./matrix.js";
import type { Mode } from "./modes.js";
import { modesIn } from "./pocket.js";

/** Each guide has three sizes: its radius, its length, and the ratio of radii at the junction after it. Pockets follow, with their own ratios. */
export const RADIUS = 0;
export const LENGTH = 1;
export const RATIO = 2;

export interface Weights {
  /** Three times the guide, plus one of the above. */
  readonly size: number;
  /** Where in the heap the complex voltages that they apply to begin. */
  readonly voltages: number;
  readonly values: Float64Array;
}

/** `own` and `mutual` for each mode, as complex numbers, since a port's propagating modes have jY. */
interface Terms {
  readonly own: Float64Array;
  readonly mutual: Float64Array;
}

/** With C = β·cot βl, S = β·csc βl and q = β², the terms are C and −S over k for TE, and times k/q for TM. */
function fillTerms(
  heap: Float64Array,
  { terms: { guide, own, mutual, isPort } }: LaidGuide,
  wavenumber: number,
  [plain, byRadius, byLength]: readonly [Terms, Terms, Terms],
): void {
  const [{ radiusMm, lengthMm }, modes] = [guide, modesIn(guide)];
  for (let index = 0; index < modes.length; index++) {
    const { root, isTe } = modes[index] as Mode;
    const cutoff = (root / radiusMm) ** 2;
    const q = wavenumber * wavenumber - cutoff;
    const factor = isTe ? 1 / wavenumber : wavenumber / q;
    const isOpen = isPort && q > 0;
    const c = isOpen ? Math.sqrt(q) : (heap[own / 8 + index] as number) / factor;
    const s = -(heap[mutual / 8 + index] as number) / factor;
    const rise = ((isTe ? 1 : -1) * factor * cutoff) / (radiusMm * q);
    const stretch = (factor * cutoff * lengthMm * s) / (radiusMm * q);
    const [part, other] = isOpen ? [2 * index + 1, 2 * index] : [2 * index, 2 * index + 1];
    plain.own[part] = factor * c;
    byRadius.own[part] = rise * c - stretch * s;
    byLength.own[part] = -factor * s * s;
    plain.own[other] = byRadius.own[other] = byLength.own[other] = 0;
    plain.mutual[index] = -factor * s;
    byRadius.mutual[index] = stretch * c - rise * s;
    byLength.mutual[index] = factor * c * s;
  }
}

/** into = own·near + mutual·far, where either may be left out. */
function drive(into: Float64Array, { own, mutual }: Terms, near?: Float64Array, far?: Float64Array): Float64Array {
  for (let re = 0; re < into.length; re += 2) {
    const factor = mutual[re >> 1] as number;
    into[re] = far ? factor * (far[re] as number) : 0;
    into[re + 1] = far ? factor * (far[re + 1] as number) : 0;
    if (!near) continue;
    into[re] =
      (into[re] as number) +
      (own[re] as number) * (near[re] as number) -
      (own[re + 1] as number) * (near[re + 1] as number);
    into[re + 1] =
      (into[re + 1] as number) +
      (own[re] as number) * (near[re + 1] as number) +
      (own[re + 1] as number) * (near[re] as number);
  }
  return into;
}

/** In place of the last guide's own modes. */
export interface OpenLoad {
  readonly admittance: Matrix;
  readonly admittanceByRadius: Matrix;
}

/** into = j·admittance·voltages. */
function driveOpen(into: Float64Array, admittance: Matrix, voltages: Float64Array): Float64Array {
  const currents = applied(admittance, voltages);
  for (let re = 0; re < into.length; re += 2) into.set([-at(currents, re + 1), at(currents, re)], re);
  return into;
}

/** The change of a larger guide's end voltages with the junction's ratio, or with its pocket's. It lasts until the scratch memory is used again. */
export function voltageGradient(
  { kernels, heap, layout, vectors }: BlockSystem,
  { view, junction }: GuideEnd,
  gradientAddress = view.gradientAddress,
): Float64Array {
  kernels.expand(layout.scratch, gradientAddress, view.modes, view.size, at(vectors, 0) + 16 * junction.offset);
  return heap.subarray(layout.scratch / 8, layout.scratch / 8 + 2 * view.modes);
}

/** For the field that the system holds. `inputCurrent` is the source's, in the feed's TE11. */
export function currentGradient(
  system: BlockSystem,
  wavenumber: number,
  inputCurrent: { re: number; im: number },
  open?: OpenLoad,
): Weights[] {
  const { heap, layout, kernels } = system;
  const counts = layout.guides.map(({ terms }) => terms.guide.modeCount);
  // Each end has up to five sets of weights, of 4·modeCount numbers. An eleventh allows for a neighbour with more modes.
  // A pocket adds up to six of its junction's size, and widens another.
  const pockets = [...layout.pockets].map(([slot, laid]) => ({ slot, laid, start: laid.start as GuideEnd }));
  const pocketCounts = pockets.map(({ slot, start }) => Math.max(at(counts, slot), start.junction.modeCount));
  const pool = new Float64Array(44 * sum(counts) + 28 * sum(pocketCounts));
  const mostModes = 2 * Math.max(...new Set([...counts, ...pocketCounts]));
  const blank = (): Terms => ({ own: new Float64Array(2 * mostModes), mutual: new Float64Array(mostModes) });
  const [plain, byRadius, byLength] = [blank(), blank(), blank()];
  const weights: Weights[] = [];
  let used = 0;
  const addAt = (size: number, voltages: number, modes: number): Float64Array => {
    used += 2 * modes;
    weights.push({ size, voltages: voltages / 8, values: pool.subarray(used - 2 * modes, used) });
    return at(weights, -1).values;
  };
  const add = (size: number, { voltages, view }: GuideEnd): Float64Array => addAt(size, voltages, view.modes);
  const voltagesOf = ({ voltages, view }: GuideEnd): Float64Array =>
    heap.subarray(voltages / 8, voltages / 8 + 2 * view.modes);
  const pocketSizes = new Map(pockets.map(({ slot }, index) => [slot, 3 * (counts.length + index)]));

  layout.guides.forEach((laid, index) => {
    fillTerms(heap, laid, wavenumber, [plain, byRadius, byLength]);
    const load = index === counts.length - 1 ? open : undefined;
    const driven = (into: Float64Array, terms: Terms, near: Float64Array, far?: Float64Array): Float64Array =>
      load
        ? driveOpen(into, terms === plain ? load.admittance : load.admittanceByRadius, near)
        : drive(into, terms, near, far);
    const addRatio = (size: number, gradientAddress: number, near: GuideEnd, far?: GuideEnd): void => {
      const { view, junction } = near;
      const moved = voltageGradient(system, near, gradientAddress);
      driven(add(size, near), plain, moved);
      if (far) drive(add(size, far), plain, undefined, moved);

      const currents = driven(moved, plain, voltagesOf(near), far && voltagesOf(far));
      if (index === 0) currents.set([at(currents, 0) - inputCurrent.re, at(currents, 1) - inputCurrent.im]);
      const gathered = at(system.vectors, 1);
      heap.fill(0, gathered / 8, gathered / 8 + 2 * view.size);
      kernels.takeGathered(gathered, gradientAddress, view.modes, view.size, layout.scratch);
      const values = addAt(size, at(system.vectors, 0) + 16 * junction.offset, 2 * junction.modeCount);
      for (let part = 0; part < values.length; part++) values[part] = -(heap[gathered / 8 + part] as number);
    };
    for (const [near, far] of [
      [laid.start, laid.end],
      [laid.end, laid.start],
    ]) {
      if (!near) continue;
      const [here, there] = [voltagesOf(near), far && voltagesOf(far)];
      driven(add(3 * index + RADIUS, near), byRadius, here, there);
      if (far) drive(add(3 * index + LENGTH, near), byLength, here, there);
      const { gradientAddress, pocket } = near.view;
      if (gradientAddress) addRatio(3 * (near === laid.start ? index - 1 : index) + RATIO, gradientAddress, near, far);
      if (pocket) addRatio((pocketSizes.get(index) as number) + RATIO, pocket.gradientAddress, near, far);
    }
  });

  for (const { slot, laid, start } of pockets) {
    fillTerms(heap, laid, wavenumber, [plain, byRadius, byLength]);
    const [size, here, { guide }] = [pocketSizes.get(slot) as number, voltagesOf(start), laid.terms];
    drive(add(size + LENGTH, start), byLength, here);
    const widening = drive(add(size + RADIUS, start), byRadius, here);
    // The terms depend on a root and the radius only through their quotient.
    const [modes, slopes] = [modesIn(guide), (at(layout.guides, slot).end?.view.pocket?.rootSlopes as number) / 8];
    add(size + RATIO, start).set(
      widening.map(
        (value, part) => (-value * guide.radiusMm * at(heap, slopes + (part >> 1))) / at(modes, part >> 1).root,
      ),
    );
  }
  return weights;
}
