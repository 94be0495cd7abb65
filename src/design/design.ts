import type { Goals } from "../goals/index.js";
import type { Band } from "../recipe/band.js";
import type { Pocket } from "../recipe/bore.js";
import type { FigureName, FlangeFigures, FlangeType } from "../recipe/flanges.js";
import type { BeamModes } from "../recipe/formulas.js";
import type { FormulaType, ProfileType } from "../recipe/profiles/index.js";
import type { ParameterValues } from "../recipe/profiles/profile.js";
import type { Knot } from "../recipe/profiles/spline.js";
import type { Converter } from "../recipe/slots.js";
import type { Wall } from "../recipe/wall.js";
import type { GuideName } from "../recipe/waveguides.js";
import type { DesignRecord, SectionRecord } from "../record/types.js";
import type { LimitName, Process } from "../route/index.js";
import type { Leeway } from "./optimize.js";

/** Each is a ± half-width. */
export interface Tolerances {
  readonly diameterMm: number;
  readonly axialMm: number;
}

export interface RingOverride {
  /** Where the record gives it, for findings. */
  readonly path: string;
  readonly ring: number;
  readonly radiusMm?: number;
  readonly slotDepthMm?: number;
  readonly slotWidthMm?: number;
  readonly toothWidthMm?: number;
  readonly mouthWidthMm?: number;
  readonly mouthDepthMm?: number;
  readonly tolerances: Partial<Tolerances>;
  readonly isCritical?: boolean;
}

export interface FlarePiece {
  readonly type: FormulaType;
  readonly lengthMm: number;
  readonly endRadiusMm: number;
  readonly parameters: ParameterValues;
}

export interface Section {
  readonly lengthMm: number;
  readonly startRadiusMm: number;
  readonly endRadiusMm: number;
  readonly role?: SectionRecord["role"];
  readonly pocket?: Pocket;
}

/** An axial groove round the aperture, and the ring outside it. */
export interface Choke {
  readonly widthMm: number;
  /** From the ring's top. */
  readonly depthMm: number;
  readonly wallMm: number;
  /** Of the ring's top, behind the aperture. */
  readonly setbackMm: number;
}

export interface Dish {
  /** From the axis to the edge, as the feed sees it. */
  readonly halfAngleDeg: number;
  /** Only at a prime focus. */
  readonly fOverD?: number;
  readonly diameterMm?: number;
  /** From the aperture, outward. Where the record is silent, the solver finds it. */
  readonly focusMm?: number;
}

export interface RectangularGuide {
  /** As the record gives it, or its sizes in words. */
  readonly name: string;
  /** The standard guide of that size, if there is one. */
  readonly standard?: GuideName;
  readonly widthMm: number;
  readonly heightMm: number;
}

export interface FlangeDesign {
  readonly path: "flange" | "apertureFlange";
  readonly name: FlangeType | "aperture";
  /** Lengths are in mm and angles in degrees. */
  readonly figures: FlangeFigures & {
    readonly thickness: number;
    readonly headDiameter: number;
    readonly clearance: number;
  };
  readonly unconfirmed: readonly FigureName[];
}

/** Lengths are in mm. */
export type ShopLimits = Readonly<Record<LimitName, number>>;

export interface PlatingLayer {
  /** Where the record gives it, for findings. */
  readonly path: string;
  readonly material: string;
  /** 0 for zincate, unless the record gives it one. */
  readonly thicknessMm: number;
  readonly toleranceMm: number;
  readonly specification?: string;
}

export interface Plating {
  /** Of the outermost layer, which is the bore's surface. */
  readonly material: string;
  /** Of all layers together. */
  readonly thicknessMm: number;
  /** ± on that total. */
  readonly toleranceMm: number;
  /** From the base metal outward. A mandrel takes them in the opposite order. */
  readonly layers: readonly PlatingLayer[];
}

export interface Fabrication {
  readonly process?: Process;
  readonly isPlatedFirst?: boolean;
  readonly plating?: Plating;
  readonly stockMm: readonly number[];
  readonly split: boolean;
  readonly cutting: "machined" | "etched";
  readonly platelets: "washers" | "stepped";
  readonly holder: "sleeve" | "dowels";
  readonly limits: ShopLimits;
  readonly material?: string;
  readonly densityGPerCm3?: number;
  /** For the wall loss, where the surface is known. */
  readonly wall?: Wall;
  readonly roughnessMm: number;
  readonly tolerances: Tolerances & {
    readonly flatnessMm: number;
    readonly squarenessMm: number;
    readonly runoutMm: number;
    readonly cornerRadiusMm: number;
    /** What the record accepts once the errors of several parts have added up. */
    readonly assembledAxialMm?: number;
    readonly assembledRunoutMm?: number;
    readonly derivedFor?: string;
  };
}

type GivenDrawing = Readonly<NonNullable<DesignRecord["drawing"]>>;

/** A record with every default filled in and every quantity in mm or GHz. */
export interface Design {
  readonly name: string;
  readonly band: Band;
  readonly wavelengthMm: number;
  readonly beam: { readonly waistRadiusMm?: number; readonly modes: BeamModes };
  readonly profile: {
    readonly type: ProfileType;
    readonly inputRadiusMm: number;
    readonly apertureRadiusMm: number;
    readonly lengthMm: number;
    readonly parallelLengthMm: number;
    /** One for a formula, several for a chain, and none for a spline or a table. */
    readonly pieces: readonly FlarePiece[];
    readonly knots?: readonly Knot[];
    readonly sections?: readonly Section[];
  };
  /** Absent for a smooth wall and for a table. */
  readonly corrugations?: {
    readonly pitchMm: number;
    readonly slotRatio: number;
    readonly converter: Converter;
    readonly depthGHz?: number;
    readonly outputGHz?: number;
  };
  readonly feed: {
    readonly lengthMm: number;
    readonly radiusMm?: number;
    readonly taperLengthMm?: number;
    readonly waveguide?: RectangularGuide;
  };
  readonly flange?: FlangeDesign;
  readonly apertureFlange?: FlangeDesign;
  readonly body: {
    readonly shape: "cylinder" | "contour";
    /** With an outer radius, the least that is accepted. */
    readonly wallMm?: number;
    readonly lipMm: number;
    readonly outerRadiusMm?: number;
    /** Behind the chokes' deepest floor; 0 without chokes. */
    readonly backPlateMm: number;
  };
  /** From the axis outward. */
  readonly chokes: readonly Choke[];
  readonly dish?: Dish;
  readonly fabrication: Fabrication;
  readonly rings: readonly RingOverride[];
  readonly goals: Goals;
  readonly optimize: Leeway;
  readonly drawing: GivenDrawing & Required<Pick<GivenDrawing, "title" | "number" | "units" | "sheet" | "projection">>;
  readonly resolutionMm: number;
  /** What the aperture opens into. Left out, free space. */
  readonly output?: "space" | "guide";
  /** The codes of the warnings that its author has weighed. */
  readonly accept: readonly string[];
}
