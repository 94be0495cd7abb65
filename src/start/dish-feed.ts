// What `new --dish` writes: a guide in choke rings for a dish that looks wide from its focus, and otherwise a small corrugated horn.
import { at, range } from "../base/lists.js";
import { mm, powerOfTenBelow, roundUpTo } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { cutoffRadiusMm, TM11_ROOT } from "../recipe/formulas.js";
import type { Edit } from "../record/edit.js";
import { inWavelengths } from "./written.js";

/**
 * In wavelengths, by the dish's half angle. Each row is the best that a search with the whole model found for three like rings over
 * ±3 %. Each ring's setback is `step` more than the last one's, so the shallow dishes' rings make a flare.
 */
const CHOKED = [
  { halfAngleDeg: 44, radius: 0.576, width: 0.262, depth: 0.53, setback: -0.005, step: -0.222 },
  { halfAngleDeg: 53, radius: 0.544, width: 0.268, depth: 0.464, setback: 0.124, step: -0.182 },
  { halfAngleDeg: 64, radius: 0.443, width: 0.27, depth: 0.407, setback: 0.176, step: -0.06 },
  { halfAngleDeg: 77, radius: 0.408, width: 0.27, depth: 0.324, setback: 0.273, step: 0.049 },
  { halfAngleDeg: 90, radius: 0.386, width: 0.27, depth: 0.274, setback: 0.332, step: 0.131 },
];
const RINGS = 3;
/** Below this a corrugated horn does better. */
const NARROWEST_CHOKED_DEG = 42;

export function suitsChokes(halfAngleDeg: number): boolean {
  return halfAngleDeg >= NARROWEST_CHOKED_DEG;
}

function chokedSize(halfAngleDeg: number, size: keyof (typeof CHOKED)[number]): number {
  const index = CHOKED.findIndex((row) => row.halfAngleDeg > halfAngleDeg);
  if (index <= 0) return at(CHOKED, index)[size];
  const [below, above] = [at(CHOKED, index - 1), at(CHOKED, index)];
  const share = (halfAngleDeg - below.halfAngleDeg) / (above.halfAngleDeg - below.halfAngleDeg);
  return below[size] + share * (above[size] - below[size]);
}

function chokedEdits(design: Design, halfAngleDeg: number): Edit[] {
  const { wavelengthMm, band, fabrication } = design;
  const sized = (size: Parameters<typeof chokedSize>[1]): number => chokedSize(halfAngleDeg, size) * wavelengthMm;
  const radiusMm = Math.min(sized("radius"), 0.992 * cutoffRadiusMm(TM11_ROOT, band.maxGHz));
  // As thick as the shop asks, until that would spoil the pattern.
  const { wall: thinnestMm, chokeRingAspect } = fabrication.limits;
  const wallMm = Math.max(
    0.04 * wavelengthMm,
    (1.01 * sized("depth")) / chokeRingAspect,
    Math.min(thinnestMm, 0.1 * wavelengthMm),
  );
  const wall = mm(roundUpTo(wallMm, powerOfTenBelow(wallMm / 10)));
  return [
    ...["inputRadius", "apertureRadius"].map((key) => ({
      path: `profile.${key}`,
      value: inWavelengths(design, radiusMm),
    })),
    { path: "body.wall", value: wall },
    // No route cuts chokes in halves.
    { path: "fabrication.split", comment: "" },
    ...range(RINGS).flatMap((ring) =>
      Object.entries({
        width: inWavelengths(design, sized("width")),
        depth: inWavelengths(design, sized("depth")),
        wall,
        setback: inWavelengths(design, sized("setback") + ring * sized("step"), 2),
      }).map(([key, value]) => ({ path: `chokes[${ring}].${key}`, value })),
    ),
  ];
}

/** HE11 lights a dish best where ka·sin θ at its edge is this. */
const EDGE_KA = 3.5;
/** At the aperture's edge, in wavelengths. */
const PHASE_ERROR = 0.15;

function corrugatedFeedEdits(design: Design, halfAngleDeg: number): Edit[] {
  const { band, profile } = design;
  const middleMm = (design.wavelengthMm * band.centerGHz) / Math.sqrt(band.minGHz * band.maxGHz);
  const apertureMm = (EDGE_KA * middleMm) / (2 * Math.PI * Math.sin((halfAngleDeg * Math.PI) / 180));
  const lengthMm = Math.max(
    3 * middleMm,
    (apertureMm * (apertureMm - profile.inputRadiusMm)) / (2 * PHASE_ERROR * middleMm),
  );
  return [
    { path: "profile.type", value: "linear", comment: "a plain cone" },
    {
      path: "profile.apertureRadius",
      value: inWavelengths(design, apertureMm),
      comment: "lights the dish's edge about 10 dB down",
    },
    { path: "profile.length", value: inWavelengths(design, lengthMm), comment: "keeps the phase error small" },
    ...["A", "B"].map((key) => ({ path: `profile.${key}`, comment: "" })),
  ];
}

export function feedEdits(design: Design): Edit[] {
  const edits = design.chokes.length > 0 ? chokedEdits : corrugatedFeedEdits;
  return design.dish ? edits(design, design.dish.halfAngleDeg) : [];
}
