// What `new` writes for a band that the paper's recipe does not suit. `docs/kinds.md` says where the figures come from.
import { brief } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import type { Band } from "../recipe/band.js";
import { cutoffRadiusMm, inputRadiusMm, TM11_ROOT, wavelengthMm } from "../recipe/formulas.js";
import type { Edit } from "../record/edit.js";
import { accepting, inWavelengths } from "./written.js";

/** Past this ratio the paper's horns fall below 98 %, and their slots trap a surface wave at the lower edge. */
const WIDE_RATIO = 1.15;
/** In wavelengths of the band's lower edge. A narrower throat reflects more than −20 dB there. */
const [NARROWEST_THROAT, OVERMODED_THROAT] = [0.38, 0.44];

export function isWide({ minGHz, maxGHz }: Pick<Band, "minGHz" | "maxGHz">): boolean {
  return maxGHz > WIDE_RATIO * minGHz;
}

function throatEdits(design: Design): Edit[] {
  const { band } = design;
  const lowMm = wavelengthMm(band.minGHz);
  const singleModeMm = 0.992 * cutoffRadiusMm(TM11_ROOT, band.maxGHz);
  const throat = (radiusMm: number, comment: string): Edit => ({
    path: "profile.inputRadius",
    value: inWavelengths(design, radiusMm),
    comment,
  });
  if (singleModeMm >= NARROWEST_THROAT * lowMm)
    return [throat(Math.min(singleModeMm, inputRadiusMm(design.wavelengthMm)), "TM11 is cut off over the band")];
  return [
    throat(OVERMODED_THROAT * lowMm, "wide enough to match at the band's lower edge"),
    ...accepting(design, "feed-overmoded", "a throat that matches so wide a band carries TM11 at its top"),
  ];
}

export function wideBandEdits(design: Design): Edit[] {
  const { band, corrugations } = design;
  if (!corrugations) return [];
  const topMm = wavelengthMm(band.maxGHz);
  return [
    ...throatEdits(design),
    { path: "corrugations.pitch", value: inWavelengths(design, topMm / 5), comment: "a fifth of the shortest wave" },
    {
      path: "corrugations.depthFrequency",
      value: Number(brief(1.04 * band.minGHz)),
      comment: "deep slots, which carry no surface wave in the band",
    },
    { path: "corrugations.converter.slots", value: 7 },
    {
      path: "corrugations.converter.sigma",
      value: Number(brief(Math.min(0.49, (0.55 * topMm) / design.wavelengthMm), 3)),
      comment: "a deeper first slot resonates at the band's top",
    },
  ];
}

/** A short, open flare, from which the beam leaves before its modes drift apart. */
export function wideFlareEdits(design: Design, apertureMm = 1.9 * wavelengthMm(design.band.minGHz)): Edit[] {
  const lowMm = wavelengthMm(design.band.minGHz);
  const lengthMm = Math.max(4.5 * lowMm, (1.2 * apertureMm ** 2) / lowMm);
  return [
    {
      path: "profile.apertureRadius",
      value: inWavelengths(design, apertureMm),
      comment: "the waist is near 0.43 of this",
    },
    { path: "profile.length", value: inWavelengths(design, lengthMm), comment: "grows with the aperture's area" },
    { path: "profile.A", value: 0.42 },
    { path: "profile.B", value: 1.85 },
    { path: "corrugations.slotRatio", value: 0.7 },
  ];
}
