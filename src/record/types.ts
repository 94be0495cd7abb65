import type { FigureName, FlangeType } from "../recipe/flanges.js";
import type { LimitName, Process } from "../recipe/shop-limits.js";
import type { ThreadName } from "../recipe/threads.js";
import type { GuideName } from "../recipe/waveguides.js";

/** Millimetres, or text with a unit: mm, cm, m, um, µm, in, mil, lambda or λ. */
export type Length = number | string;
/** Gigahertz, or text with a unit from Hz to THz. */
export type Frequency = number | string;

/** Counts and angles are plain numbers. */
export type FlangeSizes = { [Name in FigureName]?: Length } & { holes?: number; thread?: ThreadName };

/** A design record, as it stands in a YAML or JSON file. `docs/record.md` gives each field's meaning and default. */
export interface DesignRecord {
  $schema?: string;
  version: 1;
  name?: string;
  band: { min?: Frequency; max?: Frequency; center?: Frequency };
  beam?: { waistRadius?: Length; modes?: 1 | 2 | 3 };
  profile?: {
    type?: "sin-parallel" | "tanh";
    inputRadius?: Length;
    apertureRadius?: Length;
    length?: Length;
    parallelLength?: Length;
    A?: number;
    p?: number;
    B?: number;
    fitEnds?: boolean;
  };
  corrugations?: { pitch?: Length; slotRatio?: number; converter?: { slots?: number; sigma?: number } };
  feed?: { length?: Length; radius?: Length; taperLength?: Length; waveguide?: GuideName };
  flange?: FlangeSizes & { type?: FlangeType };
  apertureFlange?: FlangeSizes;
  body?: { shape?: "cylinder" | "contour"; wall?: Length; lip?: Length; outerRadius?: Length };
  fabrication?: {
    process?: Process;
    plating?: { material?: string; thickness?: Length };
    stock?: Length[];
    cutting?: "machined" | "etched";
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
    };
  };
  rings?: {
    ring: number;
    radius?: Length;
    slotDepth?: Length;
    slotWidth?: Length;
    toothWidth?: Length;
    tolerances?: { diameter?: Length; axial?: Length };
  }[];
  drawing?: {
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
}
