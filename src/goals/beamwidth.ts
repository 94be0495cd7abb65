import { waistForDropMm } from "./edge-taper.js";
import type { TargetGoal } from "./goal.js";

/** Of a beam that never falls by 3 dB. */
const ALL_ROUND_DEG = 360;

export const beamwidth: TargetGoal = {
  words: "beam width",
  field: {
    kind: "angle",
    meaning: "The full width at −3 dB, in degrees, in both principal planes.",
    label: "Beam width, −3 dB",
  },
  bound: "target",
  needs: "beam",
  isOfFeed: true,
  within: { kind: "angle", meaning: "Default: a tenth of the width." },
  allowances: (wanted) => ({ center: wanted / 20, band: wanted / 10 }),
  read: ({ pattern: { beamWidthDeg } }) =>
    [beamWidthDeg.ePlane3Db, beamWidthDeg.hPlane3Db].map((widthDeg) => widthDeg ?? ALL_ROUND_DEG),
  waistMm: ({ value }, wavelengthMm) => waistForDropMm(3, value / 2, wavelengthMm),
};
