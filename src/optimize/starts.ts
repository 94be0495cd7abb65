// Where descents begin: the design itself, fitted to its limits.

import { at, range } from "../base/lists.js";
import { decimalSum, roundTo, tidy } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { flareRadiusMm } from "../design/flare.js";
import { APERTURE } from "../design/optimize.js";
import { generateHorn } from "../horn/generate.js";
import { ringCounts } from "../horn/walls.js";
import { boreLengthMm } from "../recipe/bore.js";
import { widestAllowedMm } from "./constraints.js";
import { isHeld, isPinned, LENGTH, PARALLEL, PITCH, withinBounds } from "./leeway.js";
import { mayBeShallow, shallowestTuningGHz } from "./purpose.js";
import { cutPitchMm } from "./rounding.js";

/** A spline has a span for each so many wavelengths, within these counts. */
const SPAN = { wavelengths: 1, fewest: 6, most: 24 } as const;

/** The flare and the parallel section, as they are built: a corrugated one is a whole number of pitches. */
function lengthsMm(design: Design): { flareMm: number; parallelMm: number } {
  const { profile, corrugations } = design;
  if (!corrugations) return { flareMm: profile.lengthMm, parallelMm: profile.parallelLengthMm };
  const { flare, parallel } = ringCounts(design);
  return { flareMm: tidy(flare * corrugations.pitchMm), parallelMm: tidy(parallel * corrugations.pitchMm) };
}

/** The same curve, stretched. What its pins and bounds deny to one of the two parts, the other takes. */
export function withLengths(design: Design, flareMm: number, parallelMm: number): Design {
  const { profile, corrugations, resolutionMm } = design;
  const stepMm = corrugations?.pitchMm ?? resolutionMm;
  const allowed = (path: string, ownMm: number, wantedMm: number): number =>
    isPinned(design, path) ? ownMm : withinBounds(design, path, wantedMm, stepMm);
  const deniedMm = parallelMm - allowed(PARALLEL, profile.parallelLengthMm, parallelMm);
  const lengthMm = allowed(LENGTH, profile.lengthMm, Math.max(2 * stepMm, roundTo(flareMm + deniedMm, stepMm)));
  const restMm = parallelMm > 0 || isHeld(design, PARALLEL) ? roundTo(flareMm + parallelMm - lengthMm, stepMm) : 0;
  const stretch = lengthMm / profile.lengthMm;
  const firstZMm = profile.knots?.[0]?.zMm ?? 0;
  return {
    ...design,
    profile: {
      ...profile,
      lengthMm,
      parallelLengthMm: allowed(PARALLEL, profile.parallelLengthMm, Math.max(0, restMm)),
      pieces: profile.pieces.map((piece) => ({ ...piece, lengthMm: piece.lengthMm * stretch })),
      knots: profile.knots?.map(({ zMm, radiusMm }) => ({ zMm: (zMm - firstZMm) * stretch, radiusMm })),
    },
  };
}

/** With the pitch as it is cut, so that rounding another slot ratio cannot lengthen the horn. */
export function withCutPitch(design: Design): Design {
  const { corrugations, resolutionMm } = design;
  if (!corrugations) return design;
  const cutMm = isPinned(design, PITCH)
    ? corrugations.pitchMm
    : withinBounds(design, PITCH, cutPitchMm(corrugations, resolutionMm), resolutionMm);
  const { flare, parallel } = ringCounts(design);
  return withLengths({ ...design, corrugations: { ...corrugations, pitchMm: cutMm } }, flare * cutMm, parallel * cutMm);
}

export function withDeepSlots(design: Design): Design {
  const { corrugations, band } = design;
  if (!corrugations || mayBeShallow(design) || isPinned(design, "corrugations.depthFrequency")) return design;
  const depthGHz = Math.min(corrugations.depthGHz ?? band.centerGHz, shallowestTuningGHz(band));
  return { ...design, corrugations: { ...corrugations, depthGHz } };
}

/** As near `wantedMm` overall as fits under it, with `flareShare` of the profile in the flare. */
export function fittedTo(design: Design, wantedMm: number, flareShare?: number): Design {
  if (design.profile.sections) return design;
  const { flareMm, parallelMm } = lengthsMm(design);
  const share = flareShare ?? flareMm / (flareMm + parallelMm);
  const stepMm = design.corrugations?.pitchMm ?? design.wavelengthMm / 50;
  let profileMm = flareMm + parallelMm;
  let fitted = withLengths(design, share * profileMm, (1 - share) * profileMm);
  for (let round = 0; round < 40; round++) {
    const spareMm = wantedMm - boreLengthMm(generateHorn(fitted).bore);
    const steps = Math.floor(spareMm / stepMm + 1e-9);
    if (steps === 0 || (steps > 0 && round > 3)) break;
    profileMm = Math.max(2 * stepMm, profileMm + steps * stepMm);
    fitted = withLengths(design, share * profileMm, (1 - share) * profileMm);
  }
  return fitted;
}

/** The flare and the parallel section as one spline. */
export function asSpline(design: Design): Design {
  const { profile, wavelengthMm } = design;
  if (profile.sections || (profile.knots && profile.parallelLengthMm === 0 && profile.knots.length > SPAN.fewest))
    return design;
  const { flareMm, parallelMm } = lengthsMm(design);
  const lengthMm = decimalSum(flareMm, parallelMm);
  const spans = Math.min(SPAN.most, Math.max(SPAN.fewest, Math.round(lengthMm / (SPAN.wavelengths * wavelengthMm))));
  const radiusAt = flareRadiusMm(profile);
  const knots = range(spans + 1).map((index) => {
    const zMm = (lengthMm * index) / spans;
    return { zMm, radiusMm: index === 0 ? profile.inputRadiusMm : radiusAt(Math.min(1, zMm / flareMm)) };
  });
  const apertureRadiusMm = at(knots, -1).radiusMm;
  return {
    ...design,
    profile: { ...profile, type: "spline", lengthMm, parallelLengthMm: 0, pieces: [], knots, apertureRadiusMm },
  };
}

/** The same curve, opened or closed to this aperture, or as far as the goals let it. */
export function withAperture(design: Design, wantedMm: number): Design {
  const { profile, wavelengthMm, corrugations } = design;
  if (profile.sections || isPinned(design, APERTURE)) return design;
  const { inputRadiusMm } = profile;
  const roomMm = widestAllowedMm(design) - (corrugations ? 0.28 * wavelengthMm : 0);
  const apertureRadiusMm = withinBounds(design, APERTURE, Math.min(wantedMm, roomMm));
  if (apertureRadiusMm === profile.apertureRadiusMm) return design;
  const scaled = (radiusMm: number): number =>
    inputRadiusMm +
    (apertureRadiusMm - inputRadiusMm) * ((radiusMm - inputRadiusMm) / (profile.apertureRadiusMm - inputRadiusMm) || 0);
  return {
    ...design,
    profile: {
      ...profile,
      apertureRadiusMm,
      pieces: profile.pieces.map((piece) => ({ ...piece, endRadiusMm: scaled(piece.endRadiusMm) })),
      knots: profile.knots?.map(({ zMm, radiusMm }) => ({ zMm, radiusMm: scaled(radiusMm) })),
    },
  };
}
