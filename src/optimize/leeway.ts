// What a record's pins and bounds, and its mating sizes, leave of a search's freedom.

import { at } from "../base/lists.js";
import { roundDownTo, roundTo, roundUpTo } from "../base/numbers.js";
import type { Design, RingOverride } from "../design/design.js";
import { APERTURE, covers, THROAT } from "../design/optimize.js";
import { generateHorn } from "../horn/generate.js";
import type { Horn, Ring } from "../horn/horn.js";
import { exactWall } from "../horn/walls.js";
import { isLine, isStraightLine } from "./purpose.js";
import { sizesOf } from "./sizes.js";

export const [LENGTH, PARALLEL, PITCH] = ["profile.length", "profile.parallelLength", "corrugations.pitch"];
export const [SLOTS, FOCUS] = ["corrugations.converter.slots", "dish.focus"];

/** What a converter's last rings share with the line that follows. */
const OF_LINE = [
  APERTURE,
  PITCH,
  ...["slotRatio", "depthFrequency", "outputFrequency"].map((key) => `corrugations.${key}`),
];

/** A ring's number means a place only in a bore of the same rings. */
export function namesRings({ optimize, rings }: Design): boolean {
  return rings.some(({ path }) => path !== "rings") && optimize.named.some((path) => covers("rings", path));
}

/** By the record, or because another pin or a mating part would not hold otherwise. */
export function isPinned(design: Design, path: string): boolean {
  const { pins, bounds } = design.optimize;
  if (pins.some((pin) => covers(pin, path))) return true;
  if (bounds[path]) return false;
  if (OF_LINE.includes(path) && isLine(design)) return true;
  if (path === PITCH) return isPinned(design, LENGTH) || isPinned(design, PARALLEL);
  if (path === PARALLEL) return namesRings(design);
  const along = /^profile\.(points|segments)(\[\d+\](\.z|\.length)?)?$/;
  if (path === LENGTH) return namesRings(design) || pins.some((pin) => along.test(pin));
  return /\]\.(z|length)$/.test(path) && isPinned(design, LENGTH);
}

export function isHeld(design: Design, path: string): boolean {
  return isPinned(design, path) || path in design.optimize.bounds;
}

/** No field that the record names may go, as it would if a spline took the curve's place. A straight line needs none. */
export function keepsCurve(design: Design): boolean {
  const isOfAnySpline = (path: string): boolean =>
    design.profile.type === "spline" && [THROAT, APERTURE].includes(path);
  if (namesRings(design) || (isStraightLine(design) && design.corrugations)) return true;
  return design.optimize.named.some((path) => covers("profile", path) && !isOfAnySpline(path));
}

/** The nearest value that the field's bounds allow: a multiple of `step`, if they hold one. */
export function withinBounds({ optimize }: Design, path: string, value: number, step = 0): number {
  const { least = -Infinity, most = Infinity } = optimize.bounds[path] ?? {};
  const cut = roundTo(value, step);
  const isLow = Math.min(value, cut) < least;
  if (!isLow && Math.max(value, cut) <= most) return value;
  const whole = step > 0 ? (isLow ? roundUpTo(least, step) : roundDownTo(most, step)) : Number.NaN;
  return whole >= least && whole <= most ? whole : Math.min(most, Math.max(least, value));
}

/** What a field that the record leaves out amounts to. */
function unstated({ corrugations, band }: Design, path: string): number {
  if (path.endsWith("Frequency")) return corrugations?.depthGHz ?? band.centerGHz;
  return path.endsWith("firstSlope") ? 1 : 0;
}

/** A last ring with a radius of its own, or a curve that misses its end, makes another aperture than the profile's field. */
function heldApertureMm(given: Design, ownMm: number): number {
  return isPinned(given, APERTURE)
    ? at(generateHorn(given).bore, -1).endRadiusMm
    : withinBounds(given, APERTURE, ownMm, given.resolutionMm);
}

export function holdsAperture({ bore }: Horn, given: Design): boolean {
  const ownMm = at(bore, -1).endRadiusMm;
  return ownMm === heldApertureMm(given, ownMm) || ownMm === roundTo(heldApertureMm(given, ownMm), given.resolutionMm);
}

export function valuesOf(design: Design): Map<string, number | undefined> {
  return new Map(sizesOf(design).map(({ path, value }) => [path, value])).set(LENGTH, design.profile.lengthMm);
}

export function isOutOfBounds(design: Design): boolean {
  const values = valuesOf(design);
  const isOut = (path: string): boolean =>
    withinBounds(design, path, values.get(path) ?? Number.NaN) !== values.get(path);
  return Object.keys(design.optimize.bounds).some(isOut) || !holdsAperture(generateHorn(design), design);
}

function withHeldAperture(design: Design, given: Design): Design {
  if (!isHeld(given, APERTURE) || !design.corrugations) return design;
  const horn = generateHorn(design);
  const index = design.rings.findIndex(({ ring }) => ring === horn.rings.length);
  const last: RingOverride = design.rings[index] ?? { path: "rings", ring: horn.rings.length, tolerances: {} };
  if (holdsAperture(horn, given) || isHeld(given, `${last.path}.radius`)) return design;
  const own = { ...last, radiusMm: heldApertureMm(given, at(horn.bore, -1).endRadiusMm) };
  return { ...design, rings: index < 0 ? [...design.rings, own] : design.rings.with(index, own) };
}

/** A line's last slot may have a depth of its own, which then goes to whichever ring is last. */
function withLineDepth(design: Design, given: Design): Design {
  if (!isLine(given) || given.rings.length === 0 || namesRings(given)) return design;
  const [ownRing, ring] = [given, design].map((each) => generateHorn(each).rings.length) as [number, number];
  const slotDepthMm = given.rings.find((each) => each.ring === ownRing)?.slotDepthMm;
  if (slotDepthMm === undefined || ring === ownRing) return design;
  const last = design.rings.find((each) => each.ring === ring) ?? { path: "rings", ring, tolerances: {} };
  return { ...design, rings: [...design.rings.filter((each) => each !== last), { ...last, slotDepthMm }] };
}

/** With each pinned size as `given` has it, and each bounded one within its bounds. */
export function confined(design: Design, given: Design): Design {
  const givenValues = valuesOf(given);
  return sizesOf(design).reduce((own, { path, value, isLength, set }) => {
    if (isPinned(given, path) && givenValues.has(path)) return set(own, givenValues.get(path));
    if (!given.optimize.bounds[path]) return own;
    return set(own, withinBounds(given, path, value ?? unstated(given, path), isLength ? given.resolutionMm : 0));
  }, design);
}

/** That, of the bore too. */
export function confinedBore(design: Design, given: Design): Design {
  return withLineDepth(withHeldAperture(confined(design, given), given), given);
}

export const RING_SIZES = ["radius", "slotDepth", "mouthWidth", "mouthDepth"] as const;
export type RingSize = (typeof RING_SIZES)[number];

/** The fields, or the whole groups, that would no longer be true of the bore if this size of this ring were set on its own. */
function settersOf(design: Design, { rings }: Horn, lead: number, ring: Ring, size: RingSize): string[] {
  const { profile, corrugations, optimize } = design;
  const [isFirst, isLast] = [ring.number === 1, ring.number === rings.length];
  if (isLast && isLine(design) && size !== "radius") return ["corrugations.depthFrequency"];
  if (profile.sections) {
    const rows = [ring.firstSegment, ring.toothSegment].map((segment) => `profile.sections[${segment - lead}]`);
    return [...rows, ...(isLast && size === "radius" ? [APERTURE] : [])];
  }
  if (size === "radius") {
    const ofCurve = [...optimize.pins, ...Object.keys(optimize.bounds)].filter(
      (path) => covers("profile", path) && ![THROAT, APERTURE, LENGTH, PARALLEL].includes(path),
    );
    return [...ofCurve, ...(isFirst ? [THROAT] : []), ...(isLast ? [APERTURE] : [])];
  }
  const inConverter = ring.number <= (corrugations?.converter.slots ?? 0);
  const fields = {
    slotDepth: inConverter
      ? ["converter.firstSlope", ...(isFirst ? ["converter.sigma"] : [])]
      : ["depthFrequency", "outputFrequency"],
    mouthWidth: [isFirst ? "converter.firstRatio" : "converter"],
    mouthDepth: ["converter.mouthShare"],
  };
  return fields[size].map((field) => `corrugations.${field}`);
}

/** Whether the search may give a ring's size a value of its own. */
export function ringFreedom(design: Design, horn: Horn): (ring: Ring, size: RingSize) => boolean {
  const entries = new Map(design.rings.map(({ ring, path }) => [ring, path]));
  // The segments of a feed that was added before a table.
  const lead = (horn.rings[0]?.firstSegment ?? 0) - exactWall(design).findIndex(({ role }) => role === "slot");
  return (ring, size) =>
    ![`${entries.get(ring.number) ?? "rings"}.${size}`, ...settersOf(design, horn, lead, ring, size)].some((path) =>
      isHeld(design, path),
    );
}
