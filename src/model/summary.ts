import { at } from "../base/lists.js";
import { decimalSum, largest, smallest, tidy } from "../base/numbers.js";
import { chokeReach } from "../design/chokes.js";
import { webMm } from "../horn/horn.js";
import { ringCounts } from "../horn/walls.js";
import { partVolumeMm3 } from "../part/part.js";
import { slice, widestMm } from "../part/walls.js";
import { boreLengthMm } from "../recipe/bore.js";
import { cutoffGHz, phaseCenterDepthMm, TE11_ROOT, TM11_ROOT } from "../recipe/formulas.js";
import type { Workpiece } from "../route/route.js";

/** The horn in figures, from the rounded sizes that are cut. */
export interface Summary {
  readonly wavelengthMm: number;
  readonly ringCount: number;
  readonly parallelRingCount: number;
  /** From the input face to the aperture. */
  readonly lengthMm: number;
  /** Only where choke rings stand ahead of the aperture. */
  readonly overallLengthMm?: number;
  /** Of the body and its chokes, without its flanges. */
  readonly outerDiameterMm: number;
  readonly inputDiameterMm: number;
  readonly apertureDiameterMm: number;
  /** These four are 0 for a horn with no rings. */
  readonly thinnestToothMm: number;
  readonly narrowestSlotMm: number;
  readonly deepestSlotMm: number;
  readonly shallowestSlotMm: number;
  /** Of the round input bore, or with a rectangular feed of the throat. */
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

export function summarise({ design, horn, body, grooves }: Workpiece): Summary {
  const inputRadiusMm = at(horn.bore, 0).startRadiusMm;
  const volumeMm3 = partVolumeMm3(body.metal);
  const extreme = (pick: typeof smallest, key: "widthMm" | "depthMm"): number =>
    grooves.length > 0 ? pick(grooves.map((groove) => groove[key])) : 0;
  const barrelMm = widestMm(slice(body.tube.outside, body.barrel.startZMm, body.barrel.endZMm));
  const [lengthMm, { aheadMm }] = [boreLengthMm(horn.bore), chokeReach(design)];
  const { densityGPerCm3 } = design.fabrication;
  return {
    wavelengthMm: design.wavelengthMm,
    ringCount: grooves.length,
    parallelRingCount: ringCounts(design).parallel,
    lengthMm,
    ...(aheadMm > 0 && { overallLengthMm: decimalSum(lengthMm, aheadMm) }),
    outerDiameterMm: tidy(2 * (body.tube.chokes?.radiusMm ?? barrelMm)),
    inputDiameterMm: 2 * inputRadiusMm,
    apertureDiameterMm: 2 * at(horn.bore, -1).endRadiusMm,
    thinnestToothMm: grooves.length > 0 ? smallest(grooves.map(webMm)) : 0,
    narrowestSlotMm: extreme(smallest, "widthMm"),
    deepestSlotMm: extreme(largest, "depthMm"),
    shallowestSlotMm: extreme(smallest, "depthMm"),
    te11CutoffGHz: cutoffGHz(TE11_ROOT, inputRadiusMm),
    tm11CutoffGHz: cutoffGHz(TM11_ROOT, inputRadiusMm),
    phaseCenterEstimateMm: phaseCenterDepthMm(
      design.profile.apertureRadiusMm,
      design.profile.lengthMm,
      design.wavelengthMm,
    ),
    volumeMm3,
    vacuumVolumeMm3: partVolumeMm3(body.vacuum),
    massG: densityGPerCm3 === undefined ? null : (volumeMm3 * densityGPerCm3) / 1000,
  };
}
