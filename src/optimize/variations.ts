// Seeded variations on a design, for further starts.
import { roundTo } from "../base/numbers.js";
import type { Random } from "../base/random.js";
import type { Design } from "../design/design.js";
import { generateHorn } from "../horn/generate.js";
import { ringCounts } from "../horn/walls.js";
import { boreLengthMm } from "../recipe/bore.js";
import { PARALLEL, PITCH, SLOTS, withinBounds } from "./leeway.js";
import { isBroad, isFeed, isStraightLine, wantedWaistMm } from "./purpose.js";
import { sizesOf } from "./sizes.js";
import { asSpline, fittedTo, withAperture } from "./starts.js";

function feedLengthMm(design: Design): number {
  return boreLengthMm(generateHorn(design).bore) - design.profile.lengthMm - design.profile.parallelLengthMm;
}

/** Another pitch and converter, where they are bounded. */
function withOtherCounts(design: Design, random: Random): Design {
  const steps: Record<string, number> = { [PITCH]: design.resolutionMm, [SLOTS]: 1 };
  return sizesOf(design).reduce((own, { path, set }) => {
    const [bounds, step] = [design.optimize.bounds[path], steps[path]];
    if (!bounds || step === undefined) return own;
    return set(own, withinBounds(design, path, roundTo(random(bounds.least, bounds.most), step), step));
  }, design);
}

/**
 * In an oversized guide the slots turn TE11 into HE11 over half a beat of the two hybrid modes, which grows as ka².
 * The wider the slots, the more slowly they must first grow shallower.
 */
function lineVariation(design: Design, longestMm: number, random: Random): Design {
  const { corrugations, profile, wavelengthMm } = design;
  if (!corrugations) return design;
  const { pitchMm, converter } = corrugations;
  const ka = (2 * Math.PI * profile.inputRadiusMm) / wavelengthMm;
  const wantedMm = random(0.45, 0.9) * ka * profile.inputRadiusMm + 2 * pitchMm;
  const fitted = fittedTo(design, Math.min(longestMm, feedLengthMm(design) + Math.max(wantedMm, 12 * pitchMm)));
  const { flare, parallel } = ringCounts(fitted);
  const { slotRatio } = corrugations;
  const slots = Math.max(1, Math.min(flare + parallel - 2, Math.round(wantedMm / pitchMm)));
  const eased = converter.type === "depth" && {
    sigma: 0.495,
    firstSlope: Math.min(1, random(1.2, 3) / (ka * slotRatio)),
  };
  return { ...fitted, corrugations: { ...corrugations, converter: { ...converter, slots, ...eased } } };
}

/** Chokes near a quarter wave deep, in a plane or on a cone, round much the same pipe. */
function chokeVariation(design: Design, random: Random): Design {
  const { chokes, profile, wavelengthMm } = design;
  const [widthMm, depthMm] = [random(0.1, 0.25) * wavelengthMm, random(0.25, 0.35) * wavelengthMm];
  const [firstMm, stepMm] = [random(0, 0.25) * wavelengthMm, random(-0.15, 0.03) * wavelengthMm];
  const own = chokes.map((choke, index) => ({ ...choke, widthMm, depthMm, setbackMm: firstMm + index * stepMm }));
  const apertureMm = Math.max(profile.inputRadiusMm, random(0.85, 1.2) * profile.apertureRadiusMm);
  return withAperture({ ...design, chokes: own }, apertureMm);
}

/** A feed needs no more aperture than its waist asks for, and no more length than that aperture does. */
function feedSizesMm(
  design: Design,
  waistMm: number,
  longestMm: number,
  random: Random,
): [length: number, aperture: number] {
  const { profile, wavelengthMm } = design;
  const apertureMm = Math.max(1.05 * profile.inputRadiusMm, random(1.1, 2.1) * waistMm);
  const flareMm = random(1.5, 3.5) * wavelengthMm + (random(0.8, 2.5) * apertureMm ** 2) / wavelengthMm;
  return [Math.min(longestMm, feedLengthMm(design) + flareMm), apertureMm];
}

function hornSizesMm(
  design: Design,
  waistMm: number | undefined,
  longestMm: number,
  random: Random,
): [length: number, aperture: number] {
  // Most good designs use all the length that they may.
  const lengthMm = Math.min(longestMm, random(0.6, 1.8) * longestMm);
  const roomyMm = Math.sqrt(lengthMm * design.wavelengthMm);
  const apertureMm = waistMm ? Math.min(random(1.6, 3) * waistMm, 1.5 * roomyMm) : random(0.45, 1.05) * roomyMm;
  return [lengthMm, Math.max(1.5 * design.profile.inputRadiusMm, apertureMm)];
}

/** Another aperture and length. A spline also gets another curve, from the sin-parallel family. */
export function variation(given: Design, longestMm: number, makesSpline: boolean, random: Random): Design {
  const design = withOtherCounts(given, random);
  const { profile, chokes, corrugations } = design;
  const splined = (own: Design): Design => (makesSpline ? asSpline(own) : own);
  if (chokes.length > 0) return splined(fittedTo(chokeVariation(design, random), longestMm));
  if (corrugations && isStraightLine(design)) return lineVariation(design, longestMm, random);
  // Few shapes serve a wide band, so every other start stays near the one that was given.
  if (isBroad(design) && random(0, 1) < 0.5) {
    const lengthMm = feedLengthMm(design) + random(0.7, 1.4) * (profile.lengthMm + profile.parallelLengthMm);
    const near = fittedTo(design, Math.min(longestMm, lengthMm));
    return splined(withAperture(near, random(0.85, 1.25) * profile.apertureRadiusMm));
  }
  const waistMm = wantedWaistMm(design);
  const [lengthMm, apertureMm] =
    waistMm && isFeed(design)
      ? feedSizesMm(design, waistMm, longestMm, random)
      : hornSizesMm(design, waistMm, longestMm, random);
  if (!makesSpline) {
    const flareShare =
      profile.parallelLengthMm > 0 || PARALLEL in design.optimize.bounds ? random(0.35, 0.85) : undefined;
    return withAperture(fittedTo(design, lengthMm, flareShare), apertureMm);
  }
  const parameters = { A: random(0.4, 1), p: random(1, 3) };
  const piece = {
    type: "sin-parallel",
    lengthMm: profile.lengthMm,
    endRadiusMm: profile.apertureRadiusMm,
    parameters,
  } as const;
  const curved = { ...design, profile: { ...profile, type: piece.type, knots: undefined, pieces: [piece] } };
  return asSpline(withAperture(fittedTo(curved, lengthMm, Math.min(1, random(0.45, 1.3))), apertureMm));
}
