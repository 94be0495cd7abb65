// The bore as the solver sees it: uniform guides in a row, of which the first and the last are the ports.
import { at, range } from "../base/lists.js";
import { largest, sum } from "../base/numbers.js";
import type { Segment } from "../recipe/bore.js";
import { LIGHT_MM_PER_NS } from "../recipe/formulas.js";

export interface Guide {
  readonly lengthMm: number;
  readonly radiusMm: number;
  /** Of each kind. */
  readonly modeCount: number;
  /** The steps of the bore that it and its `parts − 1` equal neighbours stand for. */
  readonly steps: readonly Step[];
  readonly parts: number;
  /** It opens on this guide's end face, around the next guide. In a solution its modes follow this guide's own. */
  readonly pocket?: PocketGuide;
}

/** A closed coaxial guide, whose outer radius is its slot's. */
export interface PocketGuide extends Pick<Guide, "lengthMm" | "radiusMm" | "modeCount"> {
  /** Its inner radius over its outer one. */
  readonly ratio: number;
  readonly segment: number;
}

/** A cylinder of the bore, or one stair of a cone. */
export interface Step {
  readonly segment: number;
  /** Of the segment's length. */
  readonly share: number;
  /** Where on the segment its radius is taken, from 0 to 1. */
  readonly along: number;
}

export type Chain = readonly Guide[];

export interface Discretisation {
  /** For the widest guide. */
  readonly modeCount: number;
  /** The highest frequency that the chain will be solved at. */
  readonly topGHz: number;
  /** The longest step of the staircase that stands for a cone. */
  readonly coneStepMm: number;
  /** A like bore that sets the numbers of modes and stairs, so that results change smoothly as sizes move away from it. */
  readonly sizedFor?: readonly Segment[];
}

/** An inner guide is kept under half a wavelength, where its cotangent would be infinite. */
const LONGEST_WAVELENGTHS = 0.4;
/** A pocket narrower than this share of its radius changes nothing, and its modes cannot be told apart. */
const NARROWEST_POCKET = 1e-7;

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

function radiusAtMm(bore: readonly Segment[], { segment, along }: Step): number {
  const { startRadiusMm, endRadiusMm } = at(bore, segment);
  return along === 1 ? endRadiusMm : startRadiusMm + (endRadiusMm - startRadiusMm) * along;
}

export function stepLengthMm(bore: readonly Segment[], { segment, share }: Step): number {
  return at(bore, segment).lengthMm * share;
}

/** Runs of steps with one radius. The first and the last are the ports, and may have no length. */
function runsOf(
  bore: readonly Segment[],
  sizedFor: readonly Segment[],
  coneStepMm: number,
  endsOpen: boolean,
): Step[][] {
  const runs: Step[][] = [[{ segment: 0, share: 0, along: 0 }]];
  const append = (step: Step): void => {
    if (radiusAtMm(bore, at(at(runs, -1), 0)) === radiusAtMm(bore, step)) at(runs, -1).push(step);
    else runs.push([step]);
  };
  sizedFor.forEach((own, segment) => {
    const count = stepCount(own, coneStepMm);
    for (const stair of range(count)) append({ segment, share: 1 / count, along: (stair + 0.5) / count });
  });
  const end = { segment: bore.length - 1, share: 0, along: 1 };
  append(end);
  // A port has no pocket.
  if (at(runs, 0).some(({ segment }) => at(bore, segment).pocket)) runs.unshift(at(runs, 0).splice(0, 1));
  return runs.length === 1 || (endsOpen && at(runs, -1).length > 1) ? [...runs, [end]] : runs;
}

/** The pocket at the end of a run, unless sizes have moved so far that it has closed. `modesPerMm` is of the radius. */
function pocketOf(
  bore: readonly Segment[],
  sizedFor: readonly Segment[],
  last: Step,
  nextMm: number,
  modesPerMm: number,
): PocketGuide | undefined {
  const [{ segment }, radiusMm] = [last, radiusAtMm(bore, last)];
  const { pocket } = at(bore, segment);
  if (!pocket || pocket.lengthMm <= 0 || nextMm >= radiusMm) return undefined;
  const ratio = pocket.innerRadiusMm / radiusMm;
  if (ratio > 1 - NARROWEST_POCKET) return undefined;
  const gapMm = radiusAtMm(sizedFor, last) - (at(sizedFor, segment).pocket ?? pocket).innerRadiusMm;
  const modeCount = Math.max(2, Math.ceil(modesPerMm * gapMm - 1e-9));
  return { lengthMm: pocket.lengthMm, radiusMm, modeCount, ratio, segment };
}

/** With `endsOpen` the last guide has no length, so that its voltages are the aperture's. */
export function chainOf(bore: readonly Segment[], discretisation: Discretisation, endsOpen = false): Chain {
  const { modeCount, topGHz, coneStepMm, sizedFor = bore } = discretisation;
  const runs = runsOf(bore, sizedFor, coneStepMm, endsOpen);
  const widestMm = largest(runs.map((steps) => radiusAtMm(sizedFor, at(steps, 0))));
  return runs.flatMap((steps, index) => {
    const lengthMm = sum(steps.map((step) => stepLengthMm(bore, step)));
    const isPort = index === 0 || index === runs.length - 1;
    const parts = isPort ? 1 : Math.ceil((lengthMm * topGHz) / (LONGEST_WAVELENGTHS * LIGHT_MM_PER_NS));
    const guide = {
      lengthMm: lengthMm / parts,
      radiusMm: radiusAtMm(bore, at(steps, 0)),
      modeCount: Math.max(4, Math.ceil((modeCount * radiusAtMm(sizedFor, at(steps, 0))) / widestMm - 1e-9)),
      steps,
      parts,
    };
    const pocket = isPort
      ? undefined
      : pocketOf(bore, sizedFor, at(steps, -1), radiusAtMm(bore, at(at(runs, index + 1), 0)), modeCount / widestMm);
    return range(parts).map((part) => (pocket && part === parts - 1 ? { ...guide, pocket } : guide));
  });
}

export function pocketsOf(chain: Chain): PocketGuide[] {
  return chain.flatMap(({ pocket }) => pocket ?? []);
}

export function chainLengthMm(chain: Chain): number {
  return sum(chain.map((guide) => guide.lengthMm));
}

/** Roughly, for one frequency. */
export function chainWork(chain: Chain): { flops: number; bytes: number } {
  const sizes = chain.map(({ modeCount, pocket }) => 2 * (modeCount + (pocket?.modeCount ?? 0)));
  return { flops: 3 * sum(sizes.map((size) => size ** 3)), bytes: 24 * sum(sizes.map((size) => size ** 2)) };
}
