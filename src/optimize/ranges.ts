// How far each size may move in a descent.

import { advisedRanges } from "../design/advice.js";
import { isWithin } from "../design/advised.js";
import type { Design } from "../design/design.js";
import { THROAT } from "../design/optimize.js";
import { PROFILES } from "../recipe/profiles/index.js";
import type { Profile } from "../recipe/profiles/profile.js";
import { FOCUS, isPinned, LENGTH, PARALLEL, PITCH, SLOTS } from "./leeway.js";
import { isLine, isStraightLine, mayBeShallow, shallowestTuningGHz } from "./purpose.js";
import type { Size } from "./sizes.js";

export interface Range {
  readonly start: number;
  readonly least: number;
  readonly most: number;
  /** A change of this size counts as 1 in a step. */
  readonly scale: number;
}

/** The first four set numbers of rings, so they change only from start to start. The solver finds the best focus itself. */
const NOT_DESCENDED = [LENGTH, PARALLEL, PITCH, SLOTS, FOCUS];

type Usual = readonly [least: number, most: number, scale: number];

function ofProfile(design: Design, key: string, value: number): Usual | undefined {
  const { profile, wavelengthMm } = design;
  if (isStraightLine(design) && design.corrugations) return undefined;
  // The first teeth may stand inside the throat, but a plain wall that narrows is an undercut.
  const leastMm = (design.corrugations && key === "radius" ? 0.8 : 1) * profile.inputRadiusMm;
  if (/radius$/i.test(key)) return [leastMm, 3 * value + wavelengthMm, 0.1 * wavelengthMm];
  const parameter = profile.pieces.map(({ type }) => (PROFILES[type] as Profile).parameters[key]).find(Boolean);
  return parameter && (parameter.isShare ? [0.01, 0.99, 0.05] : [0.3, 10, 0.2]);
}

/** A horn keeps to the ranges that are advised for it, unless it starts outside them. Stocked sheets fix the widths. */
function ofCorrugations(design: Design, key: string, value: number): Usual | undefined {
  const { band, corrugations, fabrication } = design;
  const advised = advisedRanges(design).find(({ path }) => path.startsWith("corrugations") && path.endsWith(key));
  const within = (least: number, most: number, scale: number): Usual =>
    advised && isWithin(value, advised) ? [advised.least, advised.most, scale] : [least, most, scale];
  const isLoaded = corrugations?.converter.type === "ring-loaded";
  const topGHz = mayBeShallow(design) ? 1.1 * band.centerGHz : shallowestTuningGHz(band);
  const usual: Record<string, Usual | undefined> = {
    sigma: isLine(design) ? [0.4, 0.55, 0.01] : within(isLoaded ? 0.12 : 0.3, 0.5, 0.03),
    slotRatio: fabrication.stockMm.length > 0 ? undefined : within(0.8 * value, 0.9, 0.05),
    depthFrequency: [0.9 * band.minGHz, topGHz, 0.03 * band.centerGHz],
    outputFrequency: [0.9 * band.minGHz, band.maxGHz, 0.03 * band.centerGHz],
    firstSlope: [0.02, 3, 0.15 * value],
    firstRatio: isLoaded && fabrication.stockMm.length === 0 ? [0.03, 0.6, 0.03] : undefined,
    mouthShare: [0.2, 0.9, 0.05],
  };
  return usual[key];
}

function ofChoke({ wavelengthMm }: Design, key: string): Usual | undefined {
  const usual: Record<string, Usual> = {
    width: [0.05, 0.45, 0.04],
    depth: [0.1, 0.7, 0.03],
    setback: [-0.5, 0.6, 0.05],
  };
  return usual[key]?.map((share) => share * wavelengthMm) as Usual | undefined;
}

/** A record's bounds take the place of the usual range, and free a size that has none. */
export function rangeOf(design: Design, { path, value, isLength }: Size): Range | undefined {
  const start = value ?? (path === "corrugations.depthFrequency" ? design.band.centerGHz : undefined);
  if (start === undefined || isPinned(design, path) || NOT_DESCENDED.includes(path)) return undefined;
  const [, group = "", key = ""] = /^(\w+).*\.(\w+)$/.exec(path) ?? [];
  const ofGroup = { profile: ofProfile, corrugations: ofCorrugations, chokes: ofChoke }[group];
  const usual = path === THROAT ? undefined : ofGroup?.(design, key, start);
  const bounds = design.optimize.bounds[path];
  if (!bounds) return usual && { start, least: usual[0], most: usual[1], scale: usual[2] };
  const scale = usual?.[2] ?? (isLength ? 0.03 * design.wavelengthMm : 0.05 * start + 0.01);
  return bounds.least < bounds.most ? { start, ...bounds, scale } : undefined;
}
