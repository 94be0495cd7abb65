// What a horn is for, as far as that changes its search.

import { chokeReach } from "../design/chokes.js";
import type { Design } from "../design/design.js";
import { kindOf } from "../goals/aims.js";
import { waistForDropMm } from "../goals/edge-taper.js";
import { goalEntries } from "../goals/index.js";
import { generateHorn } from "../horn/generate.js";
import { radiusOverSlotsMm } from "../horn/horn.js";
import type { Band } from "../recipe/band.js";
import { boreLengthMm } from "../recipe/bore.js";
import { isNarrowBand } from "../recipe/formulas.js";

/** At a dish's edge, for the Gaussian beam that lights it best. */
const BEST_TAPER_DB = 10.9;

/** A converter between two guides of one size. */
export function isStraightLine({ profile, goals, output }: Design): boolean {
  const isStraight = Math.abs(profile.apertureRadiusMm / profile.inputRadiusMm - 1) < 1e-3;
  return isStraight && (output === "guide" || goals.he11 !== undefined);
}

/** Its last radius mates with a guide, and the paper's rules for a horn's slots do not suit it. */
export function isLine(design: Design): boolean {
  return design.output === "guide" || isStraightLine(design);
}

export function isFeed(design: Design): boolean {
  return ["feed", "dish"].includes(kindOf(design));
}

/** The waist that the goals ask for, outright or through another target, or else the one that suits the dish. */
export function wantedWaistMm({ goals, wavelengthMm, dish }: Design): number | undefined {
  const [stated] = goalEntries().flatMap(
    ([name, goal]) => (goals[name] && "waistMm" in goal && goal.waistMm?.(goals[name], wavelengthMm)) || [],
  );
  return stated ?? (dish && waistForDropMm(BEST_TAPER_DB, dish.halfAngleDeg, wavelengthMm));
}

/** Slots tuned further above the band's lower edge carry a surface wave there, which the flare traps. */
export function shallowestTuningGHz({ minGHz }: Band): number {
  return 1.06 * minGHz;
}

/** Over such a band the paper's ranges no longer hold. */
export function isBroad({ band }: Design): boolean {
  return !isNarrowBand(band.minGHz, band.maxGHz);
}

/** Slots that grow shallower toward the aperture let a surface wave out, so a wide band can have them shallow enough for its top. */
export function mayBeShallow(design: Design): boolean {
  return isLine(design) || (isBroad(design) && design.corrugations?.outputGHz !== undefined);
}

/** The side of a cube as large as the cylinder that holds the horn. */
export function bulkMm(design: Design): number {
  const [horn, { outwardMm, aheadMm }] = [generateHorn(design), chokeReach(design)];
  return Math.cbrt(Math.PI * (radiusOverSlotsMm(design, horn) + outwardMm) ** 2 * (boreLengthMm(horn.bore) + aheadMm));
}
