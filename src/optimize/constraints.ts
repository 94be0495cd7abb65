// What a horn must keep to while it is optimised: its size, and the limits of the shop that makes it.

import { type Finding, isError } from "../base/finding.js";
import { at, neighbours } from "../base/lists.js";
import { largest, sum } from "../base/numbers.js";
import { advise } from "../design/advice.js";
import { chokeReach } from "../design/chokes.js";
import type { Design } from "../design/design.js";
import { checkBore } from "../horn/check-bore.js";
import { checkRecipe, checkRingCount } from "../horn/check-recipe.js";
import { draftHorn, generateHorn } from "../horn/generate.js";
import type { Horn } from "../horn/horn.js";
import { checkPlating, platingAllowanceMm } from "../horn/plating.js";
import { checkWall } from "../part/body.js";
import { boreLengthMm, widestRadiusMm } from "../recipe/bore.js";
import { cutoffRadiusMm, TE11_ROOT, TM11_ROOT, wavelengthMm as wavelengthAtMm } from "../recipe/formulas.js";
import { quarterWaveMm } from "../recipe/slots.js";
import { makeWorkpiece, routeOf } from "../route/index.js";
import { cutGrooves, type RingRule, TOOTH_RULES } from "../route/ring-rules.js";
import { holdsAperture } from "./leeway.js";
import { isLine, mayBeShallow, shallowestTuningGHz } from "./purpose.js";

/** Room for the penalty's give, and for rounding. */
const MARGIN = 0.008;
/** On average, so many slots in a row are at least a quarter wave deep at this multiple of the shallowest tuning. */
const [RUN_RINGS, SHALLOWEST_RUN] = [4, 1.08 / 1.06];

/** With no process, teeth are still kept thick enough to make. */
export function ringRulesOf(design: Design): readonly RingRule[] {
  return routeOf(design)?.ringRules ?? TOOTH_RULES.slice(0, 1);
}

/** For the bore. */
export function widestAllowedMm(design: Design): number {
  const { goals, body, fabrication } = design;
  if (body.outerRadiusMm !== undefined) return body.outerRadiusMm - (body.wallMm ?? fabrication.limits.wall);
  return (
    (goals.maxRadius?.value ?? Infinity) - (body.wallMm ?? 0) - chokeReach({ ...design, resolutionMm: 0 }).outwardMm
  );
}

/** One list for each of the shop's limits, as shares that must not pass 1. */
function shopShares(design: Design, horn: Horn): number[][] {
  const { limits } = design.fabrication;
  const [grooves, route] = [cutGrooves(design, horn), routeOf(design)];
  const isFaced = route && "lastTooth" in route.limits && at(horn.bore, -1).role === "tooth";
  return [
    ...ringRulesOf(design).map(({ measure, limit, bound }) =>
      grooves.map((groove) =>
        bound === "most" ? measure(groove) / limits[limit] : 2 - measure(groove) / limits[limit],
      ),
    ),
    isFaced ? [2 - (at(horn.bore, -1).lengthMm - platingAllowanceMm(design)) / limits.lastTooth] : [],
    route?.limitShares?.(design, horn) ?? [],
  ];
}

/** A bulge traps modes, and so does a run of shallow slots. The bore may have neither, but a line's slots may grow from nothing. */
function shapeExcesses(design: Design, { bore, rings }: Horn): number[] {
  const { band, wavelengthMm, corrugations } = design;
  const inner = bore.filter(({ role }) => role !== "feed" && role !== "taper");
  const tipsMm = inner.filter(({ role }) => role !== "slot").map((segment) => segment.endRadiusMm);
  const narrowestMm = 1.1 * cutoffRadiusMm(TE11_ROOT, band.minGHz);
  const tunedMm = wavelengthAtMm(SHALLOWEST_RUN * shallowestTuningGHz(band));
  // A ring-loaded slot acts as a deeper one.
  const loaded = corrugations?.converter.type === "ring-loaded" ? corrugations.converter.slots : 0;
  const depths = rings.map(({ firstSegment, toothSegment }) => {
    const [floorMm, tipMm] = [
      widestRadiusMm(bore.slice(firstSegment, toothSegment)),
      at(bore, toothSegment).startRadiusMm,
    ];
    return (floorMm - tipMm) / quarterWaveMm(Math.max(narrowestMm, tipMm), tunedMm);
  });
  return [
    ...tipsMm.map((tipMm) => 1 - tipMm / narrowestMm),
    (design.profile.inputRadiusMm - design.profile.apertureRadiusMm) / wavelengthMm,
    ...neighbours(tipsMm).map(([before, after]) => (before - after) / wavelengthMm),
    ...depths.map((depth, ring) => (isLine(design) ? 0.05 : ring < loaded ? 0.3 : 0.5) - depth),
    ...(mayBeShallow(design) ? [] : depths.slice(loaded)).map((_, ring, own) => {
      const run = own.slice(ring, ring + RUN_RINGS);
      return 0.1 * (1 - sum(run) / run.length);
    }),
  ];
}

/** Each groove has an inner wall, and the plate behind it clears the input face or its flange. */
function chokeExcesses({ chokes, flange, body, wavelengthMm }: Design, { bore }: Horn): number[] {
  const takenMm = (flange ? flange.figures.thickness + flange.figures.clearance : 0) + body.backPlateMm;
  return chokes.flatMap(({ depthMm, setbackMm }, index) =>
    [(chokes[index - 1]?.setbackMm ?? 0) - setbackMm - depthMm, setbackMm + depthMm + takenMm - boreLengthMm(bore)].map(
      (overMm) => overMm / wavelengthMm + 0.02,
    ),
  );
}

/** The warnings and errors that a design's geometry and route give. */
export function complaintsOf(design: Design, horn: Horn): Finding[] {
  const findings = [
    ...checkRecipe(design),
    // The solver overrules the paper's ranges.
    ...advise(design, horn.rings.length).filter(({ code }) => code !== "outside-advised-range"),
    ...checkBore(design, horn),
    ...checkWall(design, horn),
    ...checkPlating(design, horn),
  ];
  if (!findings.some(isError)) findings.push(...makeWorkpiece(design, horn, false).findings);
  return findings.filter(({ severity }) => severity !== "note");
}

export interface Constraints {
  /** For a descent from this start: smooth numbers, each broken above 0. */
  excessesFrom(start: Design): (design: Design, horn: Horn) => number[];
  /** Whether the shop has nothing new to say against the rounded horn. */
  canBeMade(design: Design): boolean;
  /** That, within its size, and with an aperture that is held. */
  allows(design: Design): boolean;
}

/** A limit that `base` already breaks may not be broken further. */
export function constraintsOf(base: Design, longestMm: number, given: Design): Constraints {
  const baseHorn = generateHorn(base);
  const allowed = shopShares(base, baseHorn).map((shares) => largest([1, ...shares]));
  const known = new Set(complaintsOf(base, baseHorn).map(({ code }) => code));
  const shopExcesses = (design: Design, horn: Horn): number[] =>
    shopShares(design, horn).flatMap((shares, limit) => shares.map((share) => share / at(allowed, limit) - 1));
  const sizeExcesses = (design: Design, { bore }: Horn): number[] => {
    const widestMm = widestAllowedMm(design);
    if (widestMm === Infinity) return [];
    const outerMm = design.body.outerRadiusMm && design.body.outerRadiusMm + chokeReach(design).outwardMm;
    const ofChokes =
      outerMm && design.chokes.length > 0 ? [outerMm / (design.goals.maxRadius?.value ?? Infinity) - 1] : [];
    return [...bore.map((segment) => segment.endRadiusMm / Math.max(widestMm, 1e-3) - 1), ...ofChokes];
  };
  // Without a goal, rings that stand ahead of the aperture do not count.
  const overLengthMm = (design: Design, { bore }: Horn): number =>
    boreLengthMm(bore) + (design.goals.maxLength ? chokeReach(design).aheadMm : 0) - longestMm;
  // These move only where a record's bounds free the feed.
  const feedExcesses = ({ band, profile, feed }: Design): number[] =>
    [profile.inputRadiusMm, feed.radiusMm ?? profile.inputRadiusMm].flatMap((radiusMm) => [
      1.02 - radiusMm / cutoffRadiusMm(TE11_ROOT, band.minGHz),
      known.has("feed-overmoded") ? -1 : radiusMm / cutoffRadiusMm(TM11_ROOT, band.maxGHz) - 1,
    ]);
  const makeable = (design: Design): Horn | undefined => {
    if (checkRingCount(design).length > 0) return undefined;
    const horn = generateHorn(design);
    const passes =
      largest(shopExcesses(design, horn)) <= 1e-9 && complaintsOf(design, horn).every(({ code }) => known.has(code));
    return passes ? horn : undefined;
  };
  return {
    excessesFrom(start): ReturnType<Constraints["excessesFrom"]> {
      const ofShape = (design: Design, horn: Horn): number[] => [
        ...chokeExcesses(design, horn),
        ...shapeExcesses(design, horn),
      ];
      const own = ofShape(start, draftHorn(start));
      return (draft, horn) => {
        const design = { ...draft, resolutionMm: 0 };
        const ofSize = [overLengthMm(design, horn) / design.wavelengthMm, ...sizeExcesses(design, horn)];
        return [
          ...[...shopExcesses(design, horn), ...ofSize, ...feedExcesses(design)].map((excess) => excess + MARGIN),
          ...ofShape(design, horn).map((excess, index) => excess - Math.max(0, own[index] ?? 0)),
        ];
      };
    },
    canBeMade: (design) => makeable(design) !== undefined,
    allows(design): boolean {
      const horn = makeable(design);
      return (
        horn !== undefined &&
        holdsAperture(horn, given) &&
        overLengthMm(design, horn) <= 1e-9 &&
        largest(sizeExcesses(design, horn)) <= 1e-9
      );
    },
  };
}
