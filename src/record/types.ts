import type { WarningCode } from "../base/warning-codes.js";
import type { GoalsRecord } from "../goals/index.js";
import type { FigureName, FlangeType } from "../recipe/flanges.js";
import type { DrawingUnits, Projection, SheetName } from "../recipe/paper.js";
import type { FormulaType, ProfileType } from "../recipe/profiles/index.js";
import type { ConverterType } from "../recipe/slots.js";
import type { ThreadName } from "../recipe/threads.js";
import type { AnyGuideName } from "../recipe/waveguides.js";
import type { LimitName, Process } from "../route/index.js";

/** Millimetres, or text with a unit: mm, cm, m, um, µm, in, mil, lambda or λ. */
export type Length = number | string;
/** Gigahertz, or text with a unit from Hz to THz. */
export type Frequency = number | string;

export const FORMAT_VERSION = 1;

export const SECTION_ROLES = ["feed", "taper", "slot", "tooth", "wall"] as const;

export interface SectionRecord {
  length: Length;
  radius: Length;
  endRadius?: Length;
  role?: (typeof SECTION_ROLES)[number];
  pocket?: { length: Length; radius: Length };
}

export interface LayerRecord {
  material?: string;
  thickness?: Length;
  tolerance?: Length;
  specification?: string;
}

interface CurveParameters {
  A?: number;
  p?: number;
  B?: number;
  fitEnds?: boolean;
  inflection?: number;
}

/** Counts and angles are plain numbers. */
export type FlangeSizes = { [Name in FigureName]?: Length } & { holes?: number; thread?: ThreadName };

/** A design record, as it stands in a YAML or JSON file. `docs/record.md` gives each field's meaning and default. */
export interface DesignRecord {
  $schema?: string;
  version: 1;
  name?: string;
  /** Only a table can do without it. */
  band?: { min?: Frequency; max?: Frequency; center?: Frequency };
  beam?: { waistRadius?: Length; modes?: 1 | 2 | 3 };
  profile?: CurveParameters & {
    type?: ProfileType;
    inputRadius?: Length;
    apertureRadius?: Length;
    length?: Length;
    parallelLength?: Length;
    points?: { z: Length; radius: Length }[];
    segments?: (CurveParameters & { type?: FormulaType; length: Length; endRadius: Length })[];
    sections?: SectionRecord[];
    file?: string;
    units?: string;
    columns?: string;
    sheet?: string;
    decimal?: "point" | "comma";
    reverse?: boolean;
  };
  corrugations?:
    | "none"
    | {
        pitch?: Length;
        slotRatio?: number;
        converter?: {
          type?: ConverterType;
          slots?: number;
          sigma?: number;
          firstRatio?: number;
          firstSlope?: number;
          mouthShare?: number;
        };
        depthFrequency?: Frequency;
        outputFrequency?: Frequency;
      };
  feed?: {
    length?: Length;
    radius?: Length;
    taperLength?: Length;
    waveguide?: AnyGuideName | { width: Length; height: Length };
  };
  flange?: FlangeSizes & { type?: FlangeType };
  apertureFlange?: FlangeSizes;
  body?: { shape?: "cylinder" | "contour"; wall?: Length; lip?: Length; outerRadius?: Length; backPlate?: Length };
  /** Axial grooves round the aperture, from the axis outward. */
  chokes?: { width: Length; depth: Length; wall?: Length; setback?: Length }[];
  /** The reflector that the horn feeds. */
  dish?: { fOverD?: number; diameter?: Length; halfAngle?: number; focus?: Length };
  fabrication?: {
    process?: Process;
    plating?: LayerRecord | LayerRecord[];
    stock?: Length[];
    cutting?: "machined" | "etched";
    platelets?: "washers" | "stepped";
    holder?: "sleeve" | "dowels";
    split?: boolean;
    limits?: { [Name in LimitName]?: Length };
    material?: string;
    density?: number;
    conductivity?: number;
    roughness?: Length;
    tolerances?: {
      diameter?: Length;
      axial?: Length;
      flatness?: Length;
      squareness?: Length;
      runout?: Length;
      cornerRadius?: Length;
      assembledAxial?: Length;
      assembledRunout?: Length;
      derivedFor?: string;
    };
  };
  rings?: {
    ring: number;
    radius?: Length;
    slotDepth?: Length;
    slotWidth?: Length;
    toothWidth?: Length;
    mouthWidth?: Length;
    mouthDepth?: Length;
    tolerances?: { diameter?: Length; axial?: Length };
    critical?: boolean;
  }[];
  goals?: GoalsRecord;
  /** What `optimize` must leave alone, and how far it may move the rest. Both name fields by their paths. */
  optimize?: { pin?: string[]; bounds?: Record<string, (number | string)[]> };
  drawing?: {
    units?: DrawingUnits;
    sheet?: SheetName;
    projection?: Projection;
    title?: string;
    number?: string;
    revision?: string;
    date?: string;
    owner?: string;
    creator?: string;
    approver?: string;
    notes?: string[];
  };
  resolution?: Length;
  /** `guide` for a horn that feeds a guide of its last radius. */
  output?: "space" | "guide";
  /** Warnings that have been weighed, and are then only notes. */
  accept?: WarningCode[];
}
