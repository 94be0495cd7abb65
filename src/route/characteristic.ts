// A size with limits of its own. Its sheet balloons it, the inspection plan lists it, and `inspect` maps it to the horn.
import { decimalSum, tidy } from "../base/numbers.js";
import type { Groove } from "../horn/horn.js";
import type { ChokeGroove } from "../part/chokes.js";
import type { PointZR } from "../part/outline.js";

/** A size of the horn that the solver sees. Every z is the horn's. */
export type HornSize =
  | ({ readonly of: "circle" } & PointZR)
  | { readonly of: "plane"; readonly zMm: number; readonly fromZMm: number }
  | { readonly of: "mouth" | "pocket" | "lip"; readonly ring: number }
  | { readonly of: "stack" | "portWidth" | "portHeight" | "chokesOutside" }
  | { readonly of: "choke"; readonly number: number; readonly size: Exclude<keyof ChokeGroove, "number"> };

/** The kind of feature, which decides how it can be measured. `tip`, `floor`, `wall` and `inside-…` lie within the bore. */
export type Gauge =
  | "tip"
  | "floor"
  | "wall"
  | "inside-runout"
  | "inside-corner"
  | "hole"
  | "outside"
  | "length"
  | "stock"
  | "depth"
  | "suited-depth"
  | "gap"
  | "engagement"
  | "flatness"
  | "geometry"
  | "outline"
  | "roughness"
  | "plating";

/** A part's face A is at its near end. */
export type End = "near" | "far";

export interface Characteristic {
  /** Unique on its part, together with the ring. */
  readonly feature: string;
  readonly ring?: number;
  readonly gauge: Gauge;
  readonly nominal: number;
  readonly lower: number;
  readonly upper: number;
  /** Default: mm. */
  readonly unit?: "um" | "deg";
  /** What it sets in the horn: several sizes where equal parts share it. */
  readonly sets?: readonly HornSize[];
  /** Whether taking metal off the horn raises it or lowers it, where its gauge does not tell. */
  readonly cutting?: 1 | -1;
  /** Whether facing an end of its part raises it or lowers it. A plane need not say: it is measured from the near end. */
  readonly byFacing?: Readonly<Partial<Record<End, 1 | -1>>>;
  /** For a zone of an end's face, which facing clears. */
  readonly face?: End;
  /** Where the cut goes, if the size does not tell. */
  readonly cutAt?: string;
  /** For a size that several parts make together: it rises or falls with each of these. A name is another item's feature. */
  readonly follows?: readonly (readonly [size: HornSize | string, sense: 1 | -1])[];
  readonly isCritical?: boolean;
  /** On a tabulated drawing, the part whose row it is in. */
  readonly part?: string;
}

export type Particulars = Omit<Characteristic, "feature" | "gauge" | "nominal" | "lower" | "upper">;

export function limited(
  feature: string,
  gauge: Gauge,
  nominal: number,
  [lower, upper]: readonly [number, number],
  particulars?: Particulars,
): Characteristic {
  return { feature, gauge, nominal, lower, upper, ...particulars };
}

export function toleranced(
  feature: string,
  gauge: Gauge,
  nominal: number,
  tolerance: number,
  particulars?: Particulars,
): Characteristic {
  const limits = [decimalSum(nominal, -tolerance), decimalSum(nominal, tolerance)] as const;
  return limited(feature, gauge, nominal, limits, particulars);
}

/** A runout, a radius or anything else that is best at 0. */
export function zone(feature: string, gauge: Gauge, mostMm: number, particulars?: Particulars): Characteristic {
  return limited(feature, gauge, 0, [0, mostMm], particulars);
}

export function roughness(mostMm: number): Characteristic {
  return limited("roughness", "roughness", 0, [0, tidy(1000 * mostMm)], { unit: "um" });
}

/** A diameter of the bore, at a point in the horn's z. */
export function boreDiameter(
  feature: string,
  gauge: Gauge,
  point: PointZR,
  toleranceMm: number,
  particulars?: Particulars,
): Characteristic {
  return toleranced(feature, gauge, 2 * point.rMm, toleranceMm, { sets: [{ of: "circle", ...point }], ...particulars });
}

/** A plane of the horn, from its part's datum. */
export function ordinate(
  feature: string,
  gauge: Gauge,
  { fromAMm, datumZMm }: { readonly fromAMm: number; readonly datumZMm: number },
  toleranceMm: number,
  particulars?: Particulars,
): Characteristic {
  const sets = [{ of: "plane", zMm: decimalSum(fromAMm, datumZMm), fromZMm: datumZMm }] as const;
  return toleranced(feature, gauge, fromAMm, toleranceMm, { sets, ...particulars });
}

export const LOADING = {
  mouth: { feature: "mouth-width", gauge: "wall", cutting: 1 },
  pocket: { feature: "pocket-width", gauge: "wall", cutting: 1 },
  lip: { feature: "lip-diameter", gauge: "floor", cutting: -1 },
} as const;

/** One of a ring-loaded slot's own three sizes. */
export function loadingSize(
  of: keyof typeof LOADING,
  rings: readonly number[],
  sizeMm: number,
  toleranceMm: number,
  particulars: Particulars,
): Characteristic {
  const { feature, gauge, cutting } = LOADING[of];
  const sets = rings.map((ring) => ({ of, ring }));
  return toleranced(feature, gauge, sizeMm, toleranceMm, { sets, cutting, ...particulars });
}

export function ofRing({ number, isCritical }: Pick<Groove, "number" | "isCritical">): Particulars {
  return { ring: number, isCritical };
}

/** A drawing's note, with the sizes that it limits in the order in which it gives them. */
export type Note = string | { readonly text: string; readonly limits: readonly Characteristic[] };

export function limiting(text: string, ...limits: (Characteristic | undefined | false | 0)[]): Note {
  return { text, limits: limits.filter((each) => typeof each === "object") };
}

export function extended(note: Note, words: string): Note {
  return typeof note === "string" ? note + words : { ...note, text: note.text + words };
}
