// The horns that one descent moves among: a design with some of its sizes set free.
import { at, range } from "../base/lists.js";
import type { Design, RingOverride } from "../design/design.js";
import { draftHorn } from "../horn/generate.js";
import { floorWidthMm, groovesOf, mouthDepthMm } from "../horn/horn.js";
import { RING_SIZES, type RingSize, ringFreedom } from "./leeway.js";
import { isStraightLine } from "./purpose.js";
import { type Range, rangeOf } from "./ranges.js";
import { sizesOf } from "./sizes.js";

/** In the order in which they are set free. */
export const STAGES = ["profile", "converter", "rings"] as const;
export type Stage = (typeof STAGES)[number];

export interface Variable extends Range {
  readonly stage: Stage;
}

export interface Family {
  readonly variables: readonly Variable[];
  designOf(values: readonly number[]): Design;
}

/** Declares a variable, and gives the function that reads it. */
type Free = (variable: Variable) => (values: readonly number[]) => number;
type Change = (design: Design, values: readonly number[]) => Design;

/** Beyond this many rings, neighbours share their variables. */
const MOST_FREE_RINGS = 90;
const THROAT_RINGS = 12;

function freeSizes(start: Design, free: Free): Change {
  const sizes = sizesOf(start).flatMap((size) => {
    const own = rangeOf(start, size);
    return own ? { ...size, valueAt: free({ ...own, stage: "profile" }) } : [];
  });
  return (design, values) => sizes.reduce((own, { set, valueAt }) => set(own, valueAt(values)), design);
}

/** A share, moved so that it stays between 0 and 1. */
function movedShare(share: number, amount: number): number {
  return share / (share + (1 - share) * Math.exp(-amount));
}

/** Moves tips, slot floors and mouths from where the profile puts them. Slots keep one width, so that one tool still cuts them all. */
function freeRings(start: Design, free: Free): Change {
  const { wavelengthMm, fabrication } = start;
  const draft = draftHorn(start);
  const [count, isFree, pockets] = [
    draft.rings.length,
    ringFreedom(start, draft),
    groovesOf(draft).map(({ pocket }) => pocket),
  ];
  const converter = Math.max(THROAT_RINGS, start.corrugations?.converter.slots ?? 0);
  const single = Math.min(count, converter > MOST_FREE_RINGS ? THROAT_RINGS : converter);
  const stride = Math.ceil(count / MOST_FREE_RINGS);
  const applies = (size: RingSize, index: number): boolean =>
    ({
      radius: !isStraightLine(start),
      slotDepth: true,
      mouthWidth: pockets[index] !== undefined && fabrication.stockMm.length === 0,
      mouthDepth: pockets[index] !== undefined,
    })[size];
  const offsets = RING_SIZES.map((size): ((values: readonly number[]) => number | undefined)[] => {
    const [most, scale] = size.startsWith("mouth") ? [2, 0.2] : [0.2 * wavelengthMm, 0.03 * wavelengthMm];
    const knots = new Map<number, ReturnType<Free>>();
    const knot = (ring: number): ReturnType<Free> => {
      const own =
        knots.get(ring) ??
        free({ start: 0, least: -most, most, scale, stage: ring < converter ? "converter" : "rings" });
      knots.set(ring, own);
      return own;
    };
    return draft.rings.map((ring, index) => {
      if (!applies(size, index) || !isFree(ring, size)) return () => undefined;
      const past = index < single ? 0 : (index - single) % stride;
      const [before, after] = [knot(index - past), knot(past > 0 ? index - past + stride : index)];
      return (values) => before(values) + (past / stride) * (after(values) - before(values));
    });
  });
  return (design, values) => {
    const moves = range(count).map((ring) => offsets.map((own) => at(own, ring)(values)));
    if (!moves.flat().some(Boolean)) return design;
    const given = new Map(design.rings.map((override) => [override.ring, override]));
    const overrides = groovesOf(draftHorn(design)).flatMap((groove): RingOverride | [] => {
      const { number, tipRadiusMm, widthMm, pocket } = groove;
      if (!at(moves, number - 1).some(Boolean)) return given.get(number) ?? [];
      const [tipMm, floorMm, wider, deeper] = at(moves, number - 1);
      const [depthMm, slotMm] = [groove.depthMm + (floorMm ?? 0), floorWidthMm(groove)];
      return {
        ...(given.get(number) ?? { path: "rings", ring: number, tolerances: {} }),
        ...(tipMm !== undefined && { radiusMm: tipRadiusMm + tipMm }),
        ...(floorMm !== undefined && { slotDepthMm: depthMm }),
        ...(pocket && wider !== undefined && { mouthWidthMm: slotMm * movedShare(widthMm / slotMm, wider) }),
        ...(pocket &&
          deeper !== undefined && {
            mouthDepthMm: depthMm * movedShare(mouthDepthMm(groove) / groove.depthMm, deeper),
          }),
      };
    });
    return { ...design, rings: overrides };
  };
}

/** Bounds are widened to hold the start. */
export function familyOf(start: Design, withRings: boolean): Family {
  const variables: Variable[] = [];
  const free: Free = (variable) => {
    const index = variables.length;
    variables.push({
      ...variable,
      least: Math.min(variable.least, variable.start),
      most: Math.max(variable.most, variable.start),
    });
    return (values) => at(values, index);
  };
  const changes = [freeSizes, ...(withRings ? [freeRings] : [])].map((make) => make(start, free));
  return { variables, designOf: (values) => changes.reduce((design, change) => change(design, values), start) };
}
