// The horns that one descent moves among: a design with some of its sizes set free.
import { at, range } from "../base/lists.js";
import type { Design, RingOverride } from "../design/design.js";
import { THROAT } from "../design/optimize.js";
import { draftHorn } from "../horn/generate.js";
import { widestRadiusMm } from "../recipe/bore.js";
import { PROFILES } from "../recipe/profiles/index.js";
import type { Profile } from "../recipe/profiles/profile.js";
import { isPinned, LENGTH, PARALLEL, PITCH, type RingSize, ringFreedom, SLOTS } from "./leeway.js";
import { type Size, sizesOf } from "./sizes.js";

/** In the order in which they are set free. */
export const STAGES = ["profile", "converter", "rings"] as const;
export type Stage = (typeof STAGES)[number];

export interface Variable {
  readonly start: number;
  readonly least: number;
  readonly most: number;
  /** A change of this size counts as 1 in a step. */
  readonly scale: number;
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
/** They set numbers of rings, so they change only from start to start. */
const COUNTED = [LENGTH, PARALLEL, PITCH, SLOTS];
/** Slots tuned further above the band's lower edge than this carry a surface wave there, which the flare traps. */
export const SHALLOWEST_SLOTS = 1.06;

type Range = Omit<Variable, "stage">;

/** Where the record is silent. The corrugations keep to the paper's advised ranges, and stocked sheets fix their widths. */
function usualRange(design: Design, { path, value }: Size): Range | undefined {
  const { profile, wavelengthMm, band, fabrication } = design;
  if (path === "corrugations.depthFrequency") {
    const [least, most] = [0.9 * band.minGHz, SHALLOWEST_SLOTS * band.minGHz];
    return { start: value ?? band.centerGHz, least, most, scale: 0.03 * band.centerGHz };
  }
  if (value === undefined || path === THROAT) return undefined;
  const within = (least: number, most: number, scale: number): Range => ({ start: value, least, most, scale });
  const field = path.replace(/^(\w+).*\./, "$1.");
  if (/^profile.*radius$/i.test(field))
    return within(0.8 * profile.inputRadiusMm, 3 * value + wavelengthMm, 0.1 * wavelengthMm);
  const parameter = profile.pieces
    .map(
      ({ type }): Profile["parameters"][string] | undefined => PROFILES[type].parameters[field.replace("profile.", "")],
    )
    .find(Boolean);
  if (parameter) return parameter.isShare ? within(0.01, 0.99, 0.05) : within(0.3, 10, 0.2);
  return {
    "corrugations.sigma": within(0.4, 0.5, 0.03),
    "corrugations.slotRatio": fabrication.stockMm.length > 0 ? undefined : within(0.7, 0.9, 0.05),
  }[field];
}

/** A record's bounds take the place of the usual range, and free a size that has none. */
function rangeOf(design: Design, size: Size): Range | undefined {
  const { path, value, isLength } = size;
  if (isPinned(design, path) || COUNTED.includes(path)) return undefined;
  const [usual, bounds] = [usualRange(design, size), design.optimize.bounds[path]];
  if (!bounds || value === undefined) return usual;
  const scale = usual?.scale ?? (isLength ? 0.03 * design.wavelengthMm : 0.05 * value + 0.01);
  return bounds.least < bounds.most ? { start: value, ...bounds, scale } : undefined;
}

function freeSizes(start: Design, free: Free): Change {
  const sizes = sizesOf(start).flatMap((size) => {
    const own = rangeOf(start, size);
    return own ? { ...size, valueAt: free({ ...own, stage: "profile" }) } : [];
  });
  return (design, values) => sizes.reduce((own, { set, valueAt }) => set(own, valueAt(values)), design);
}

/** Moves tips and slot floors from where the profile puts them. Widths stay equal, so that one tool still cuts every slot. */
function freeRings(start: Design, free: Free): Change {
  const { wavelengthMm } = start;
  const draft = draftHorn(start);
  const [count, isFree] = [draft.rings.length, ringFreedom(start, draft)];
  const throat = Math.min(count, Math.max(THROAT_RINGS, start.corrugations?.converter.slots ?? 0));
  const stride = Math.ceil(count / MOST_FREE_RINGS);
  const offsets = (size: RingSize): ((values: readonly number[]) => number | undefined)[] => {
    const knots = new Map<number, ReturnType<Free>>();
    const knot = (ring: number): ReturnType<Free> => {
      const reach = { least: -0.2 * wavelengthMm, most: 0.2 * wavelengthMm, scale: 0.03 * wavelengthMm };
      const own = knots.get(ring) ?? free({ start: 0, ...reach, stage: ring < throat ? "converter" : "rings" });
      knots.set(ring, own);
      return own;
    };
    return draft.rings.map((ring, index) => {
      if (!isFree(ring, size)) return () => undefined;
      const past = index < throat ? 0 : (index - throat) % stride;
      const [before, after] = [knot(index - past), knot(past > 0 ? index - past + stride : index)];
      return (values) => before(values) + (past / stride) * (after(values) - before(values));
    });
  };
  const [tipOffsets, depthOffsets] = [offsets("radius"), offsets("slotDepth")];
  return (design, values) => {
    const moves = range(count).map((ring) => [at(tipOffsets, ring)(values), at(depthOffsets, ring)(values)]);
    if (!moves.flat().some(Boolean)) return design;
    const given = new Map(design.rings.map((override) => [override.ring, override]));
    const { bore, rings } = draftHorn(design);
    const overrides = rings.flatMap(({ number, firstSegment, toothSegment }): RingOverride | [] => {
      const [tipMm, depthMm] = at(moves, number - 1);
      if (!tipMm && !depthMm) return given.get(number) ?? [];
      const [floorMm, tooth] = [widestRadiusMm(bore.slice(firstSegment, toothSegment)), at(bore, toothSegment)];
      return {
        ...(given.get(number) ?? { path: "rings", ring: number, tolerances: {} }),
        ...(tipMm !== undefined && { radiusMm: tooth.startRadiusMm + tipMm }),
        ...(depthMm !== undefined && { slotDepthMm: floorMm - tooth.startRadiusMm + depthMm }),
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
