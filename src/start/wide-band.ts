// What `new` writes for a band that the paper's recipe does not suit. The figures are fits by the solver, as `docs/kinds.md` says.
import { brief } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import type { Band } from "../recipe/band.js";
import { inputRadiusMm, singleModeThroatMm, wavelengthMm } from "../recipe/formulas.js";
import type { Edit } from "../record/edit.js";
import { inWavelengths } from "./written.js";

type Edges = Pick<Band, "minGHz" | "maxGHz">;

/** Sizes are in wavelengths of the band's lower edge, but the pitch is in those of its top. */
const STARTS = {
  plain: { throat: 0.425, pitch: 0.2, aperture: 2.44, lengthFactor: 1.1, A: 0.64, B: 1.86 },
  loaded: { throat: 0.406, pitch: 0.36, aperture: 1.26, lengthFactor: 1.84, A: 0.88, B: 2 },
};

/** Past this ratio the paper's horns fall below 98 %, and their slots trap a surface wave at the lower edge. */
export function isWide({ minGHz, maxGHz }: Edges): boolean {
  return maxGHz > 1.15 * minGHz;
}

/** Past this ratio a plain slot that matches at the lower edge resonates at the top. */
export function needsRingLoading({ minGHz, maxGHz }: Edges): boolean {
  return maxGHz > 1.8 * minGHz;
}

export function isLoaded({ corrugations }: Design): boolean {
  return corrugations?.converter.type === "ring-loaded";
}

function startOf(design: Design): (typeof STARTS)["plain"] {
  return isLoaded(design) ? STARTS.loaded : STARTS.plain;
}

function throatEdit(design: Design): Edit {
  const { minGHz, maxGHz } = design.band;
  const singleModeMm = singleModeThroatMm(minGHz, maxGHz);
  const [radiusMm, comment] = singleModeMm
    ? [Math.min(singleModeMm, inputRadiusMm(design.wavelengthMm)), "TM11 is cut off over the band"]
    : [
        startOf(design).throat * wavelengthMm(minGHz),
        "matches at the band's lower edge, and so carries TM11 at its top",
      ];
  return { path: "profile.inputRadius", value: inWavelengths(design, radiusMm), comment };
}

function frequencyEdit(key: string, valueGHz: number, comment?: string): Edit {
  return { path: `corrugations.${key}`, value: Number(brief(valueGHz)), comment };
}

function slotEdits(design: Design): Edit[] {
  const { minGHz, maxGHz, centerGHz } = design.band;
  if (isLoaded(design))
    return [
      frequencyEdit("depthFrequency", 1.18 * minGHz),
      frequencyEdit("outputFrequency", Math.max(1.18 * minGHz, 0.74 * maxGHz)),
      { path: "corrugations.converter.sigma", value: Number(brief((0.203 * centerGHz) / minGHz, 3)) },
    ];
  return [
    frequencyEdit("depthFrequency", 1.05 * minGHz, "deep slots, which carry no surface wave in the band"),
    { path: "corrugations.converter.slots", value: 12 },
    {
      path: "corrugations.converter.sigma",
      value: Number(brief(Math.min(0.49, (0.54 * centerGHz) / maxGHz), 3)),
      comment: "the first slot's depth in wavelengths; a deeper one resonates at the band's top",
    },
  ];
}

export function wideBandEdits(design: Design): Edit[] {
  if (!design.corrugations) return [];
  const { pitch } = startOf(design);
  return [
    throatEdit(design),
    {
      path: "corrugations.pitch",
      value: inWavelengths(design, pitch * wavelengthMm(design.band.maxGHz)),
      comment: `${pitch} of the shortest wave`,
    },
    ...slotEdits(design),
  ];
}

/** An open flare, from which the beam leaves before its modes drift apart. */
export function wideFlareEdits(design: Design, givenMm?: number): Edit[] {
  const { aperture, lengthFactor, A, B } = startOf(design);
  const lowMm = wavelengthMm(design.band.minGHz);
  const apertureMm = givenMm ?? aperture * lowMm;
  const lengthMm = Math.max(2.5 * lowMm, 2.15 * apertureMm, (lengthFactor * apertureMm ** 2) / lowMm);
  return [
    { path: "profile.apertureRadius", value: inWavelengths(design, apertureMm), comment: "" },
    { path: "profile.length", value: inWavelengths(design, lengthMm), comment: "grows with the aperture's area" },
    { path: "profile.A", value: A },
    { path: "profile.B", value: B },
    ...(isLoaded(design) ? [] : [{ path: "corrugations.slotRatio", value: 0.7 }]),
  ];
}

/** A waist shrinks as the frequency rises, so over a wide band it can be held only at the centre. */
export function waistAllowanceEdits({ band, beam }: Design): Edit[] {
  const share = Math.max(0.05, 1 - band.centerGHz / band.maxGHz);
  return [
    {
      path: "goals.within.waistRadius",
      value: `${brief(share * (beam.waistRadiusMm ?? 0), 2)} mm`,
      comment: "over the band; at its centre the waist is held to 2 %",
    },
  ];
}
