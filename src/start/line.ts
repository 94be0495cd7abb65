// What `new` writes for a converter between a smooth and a corrugated guide of one diameter.
import { brief, roundHalfUp } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import type { Edit } from "../record/edit.js";
import { inWavelengths } from "./written.js";

/** Times k·a². It is half a beat of the two modes that make up HE11, and a longer converter does worse. */
const LENGTH_FACTOR = 0.585;
const FEWEST_SLOTS = 12;
/** They have the line's own depth. */
const LINE_RINGS = 2;

export function diameterEdits(diameterMm: number): Edit[] {
  return ["inputRadius", "apertureRadius"].map((key) => ({ path: `profile.${key}`, value: `${diameterMm / 2} mm` }));
}

export function converterEdits(design: Design): Edit[] {
  const { corrugations, profile, wavelengthMm } = design;
  if (!corrugations) return [];
  const ka = (2 * Math.PI * profile.inputRadiusMm) / wavelengthMm;
  const slots = Math.max(
    FEWEST_SLOTS,
    roundHalfUp((LENGTH_FACTOR * ka * profile.inputRadiusMm) / corrugations.pitchMm),
  );
  return [
    { path: "profile.length", value: inWavelengths(design, (slots + LINE_RINGS) * corrugations.pitchMm, 6) },
    { path: "corrugations.converter.slots", value: slots },
    { path: "corrugations.converter.firstSlope", value: Number(brief(2 / (ka * corrugations.slotRatio), 3)) },
  ];
}
