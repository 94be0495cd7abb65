import { at } from "../base/lists.js";
import { largest, smallest, tidy } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { ringCounts } from "../horn/generate.js";
import { boreLengthMm, boreVolumeMm3, groovesOf, type Horn } from "../horn/horn.js";
import type { Body } from "../part/body.js";
import { partVolumeMm3 } from "../part/part.js";
import { cutoffGHz, phaseCenterDepthMm, TE11_ROOT, TM11_ROOT } from "../recipe/formulas.js";

/** The horn in figures, from the rounded sizes that are cut. */
export interface Summary {
  readonly wavelengthMm: number;
  readonly ringCount: number;
  readonly parallelRingCount: number;
  readonly lengthMm: number;
  readonly outerDiameterMm: number;
  readonly inputDiameterMm: number;
  readonly apertureDiameterMm: number;
  readonly thinnestToothMm: number;
  readonly narrowestSlotMm: number;
  readonly deepestSlotMm: number;
  readonly shallowestSlotMm: number;
  /** Of the input bore. */
  readonly te11CutoffGHz: number;
  readonly tm11CutoffGHz: number;
  /** How far behind the aperture the paper's rough rule puts the phase centre. */
  readonly phaseCenterEstimateMm: number;
  /** Of the metal. */
  readonly volumeMm3: number;
  readonly vacuumVolumeMm3: number;
  /** Null without a known density. */
  readonly massG: number | null;
}

export function summarise(design: Design, horn: Horn, body: Body): Summary {
  const grooves = groovesOf(horn);
  const inputRadiusMm = at(horn.bore, 0).startRadiusMm;
  const volumeMm3 = partVolumeMm3(body.metal);
  const { densityGPerCm3 } = design.fabrication;
  return {
    wavelengthMm: design.wavelengthMm,
    ringCount: grooves.length,
    parallelRingCount: ringCounts(design).parallel,
    lengthMm: boreLengthMm(horn.bore),
    outerDiameterMm: tidy(2 * largest(body.outside.map((point) => point.rMm))),
    inputDiameterMm: 2 * inputRadiusMm,
    apertureDiameterMm: 2 * at(horn.bore, -1).endRadiusMm,
    thinnestToothMm: smallest(grooves.map((groove) => groove.toothWidthMm)),
    narrowestSlotMm: smallest(grooves.map((groove) => groove.widthMm)),
    deepestSlotMm: largest(grooves.map((groove) => groove.depthMm)),
    shallowestSlotMm: smallest(grooves.map((groove) => groove.depthMm)),
    te11CutoffGHz: cutoffGHz(TE11_ROOT, inputRadiusMm),
    tm11CutoffGHz: cutoffGHz(TM11_ROOT, inputRadiusMm),
    phaseCenterEstimateMm: phaseCenterDepthMm(
      design.profile.apertureRadiusMm,
      design.profile.lengthMm,
      design.wavelengthMm,
    ),
    volumeMm3,
    vacuumVolumeMm3: boreVolumeMm3(horn.bore),
    massG: densityGPerCm3 === undefined ? null : (volumeMm3 * densityGPerCm3) / 1000,
  };
}
