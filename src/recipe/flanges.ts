// Flanges as data. The figures are second-hand, not from the standards themselves: docs/flanges.md gives the sources.
import type { ThreadName } from "./threads.js";
import type { GuideName } from "./waveguides.js";

/** Each size that describes a flange, by its name in the record. x is the mating guide's broad wall. */
export const FLANGE_FIGURES = {
  diameter: { kind: "length", meaning: "A round flange's outside diameter" },
  side: { kind: "length", meaning: "A square flange's side" },
  thickness: { kind: "length", meaning: "From the mating face to the back" },
  bossDiameter: { kind: "length", meaning: "The diameter of the raised face" },
  bossHeight: { kind: "lengthOrZero", meaning: "The height of the raised face; 0 for none" },
  boltCircle: { kind: "length", meaning: "The diameter of the screws' circle" },
  holes: { kind: "count", meaning: "The number of screws on that circle" },
  startAngle: { kind: "angle", meaning: "The first screw's angle from x toward y, in degrees" },
  holeX: { kind: "length", meaning: "On a square flange, the four screws' ± x" },
  holeY: { kind: "length", meaning: "On a square flange, the four screws' ± y" },
  holeDiameter: { kind: "length", meaning: "The diameter of plain screw holes" },
  headDiameter: { kind: "length", meaning: "The diameter of the screws' heads" },
  clearance: { kind: "length", meaning: "The length kept free behind the flange, for screws and a driver" },
  dowels: { kind: "count", meaning: "The number of dowel holes, on the screws' circle" },
  dowelDiameter: { kind: "length", meaning: "The dowel holes' diameter" },
  dowelAngle: { kind: "angle", meaning: "The first dowel hole's angle from x toward y, in degrees" },
} as const;

export type FigureName = keyof typeof FLANGE_FIGURES;
export type FlangeFigures = { readonly [Name in FigureName]?: number } & { readonly thread?: ThreadName };

export interface StandardFlange {
  readonly guides: readonly GuideName[];
  readonly figures: FlangeFigures;
  /** No source confirms these, so the drawing flags them. */
  readonly unconfirmed: readonly FigureName[];
}

const ROUND_PATTERN = {
  holes: 4,
  startAngle: 0,
  thread: "4-40 UNC",
  dowels: 4,
  dowelDiameter: 1.65,
  dowelAngle: 45,
  bossHeight: 0.76,
} as const;

export const FLANGES = {
  "UG-387": {
    guides: ["WR-15", "WR-12", "WR-10", "WR-8", "WR-6", "WR-5"],
    figures: { ...ROUND_PATTERN, diameter: 19.05, boltCircle: 14.2875, thickness: 4.06, bossDiameter: 9.53 },
    unconfirmed: ["thickness", "bossDiameter", "bossHeight"],
  },
  "UG-383": {
    guides: ["WR-22", "WR-19"],
    figures: { ...ROUND_PATTERN, diameter: 28.575, boltCircle: 23.81, thickness: 6.35, bossDiameter: 12.7 },
    unconfirmed: ["startAngle", "dowelAngle", "bossDiameter", "bossHeight"],
  },
  "UG-599": {
    guides: ["WR-28"],
    figures: {
      side: 19.05,
      holeX: 6.35,
      holeY: 6.73,
      holeDiameter: 2.95,
      headDiameter: 4.65,
      thickness: 4.75,
      bossHeight: 0,
    },
    unconfirmed: ["bossHeight"],
  },
  UBR100: {
    guides: ["WR-90"],
    figures: { side: 41.4, holeX: 15.49, holeY: 16.26, holeDiameter: 4.255, headDiameter: 7, thickness: 6 },
    unconfirmed: ["thickness"],
  },
  UBR120: {
    guides: ["WR-75"],
    figures: { side: 38.3, holeX: 13.21, holeY: 14.25, holeDiameter: 4.085, headDiameter: 7, thickness: 6 },
    unconfirmed: ["thickness"],
  },
  UBR140: {
    guides: ["WR-62"],
    figures: { side: 33.3, holeX: 12.63, holeY: 12.14, holeDiameter: 4.085, headDiameter: 7, thickness: 5 },
    unconfirmed: ["thickness", "holeX", "holeY"],
  },
  UBR220: {
    guides: ["WR-42"],
    figures: { side: 22.41, holeX: 8.13, holeY: 8.51, holeDiameter: 3.07, headDiameter: 5.5, thickness: 5 },
    unconfirmed: ["thickness"],
  },
  custom: { guides: [], figures: { holes: 4, startAngle: 0 }, unconfirmed: [] },
} as const satisfies Record<string, StandardFlange>;

export type FlangeType = keyof typeof FLANGES;
