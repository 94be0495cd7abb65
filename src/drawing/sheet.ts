// The sheet model: millimetres of paper, y up. DXF, PDF and SVG only serialise it.

export interface Size {
  readonly widthMm: number;
  readonly heightMm: number;
}

export interface LayerStyle {
  readonly weightMm: number;
  /** AutoCAD's colour index; paper is black throughout. */
  readonly colorIndex: number;
  /** Dash and gap lengths in turn. */
  readonly dashesMm?: readonly number[];
}

export const LAYERS = {
  FRAME: { weightMm: 0.5, colorIndex: 7 },
  OUTLINE: { weightMm: 0.5, colorIndex: 7 },
  /** For teeth so small on paper that a full line would fill them. */
  OUTLINE_FINE: { weightMm: 0.18, colorIndex: 7 },
  THIN: { weightMm: 0.18, colorIndex: 7 },
  HATCH: { weightMm: 0.13, colorIndex: 8 },
  CENTER: { weightMm: 0.18, colorIndex: 1, dashesMm: [10, 1.5, 1, 1.5] },
  HIDDEN: { weightMm: 0.25, colorIndex: 8, dashesMm: [2, 1] },
  DIMENSIONS: { weightMm: 0.18, colorIndex: 7 },
  DATUMS: { weightMm: 0.25, colorIndex: 7 },
  TEXT: { weightMm: 0.25, colorIndex: 7 },
  TABLES: { weightMm: 0.18, colorIndex: 7 },
  ITEMS: { weightMm: 0.13, colorIndex: 4 },
} as const satisfies Record<string, LayerStyle>;

export type Layer = keyof typeof LAYERS;

export type Point = readonly [x: number, y: number];

export interface Path {
  readonly kind: "path";
  readonly layer: Layer;
  readonly points: readonly Point[];
  readonly closed: boolean;
}

/** A filled triangle: an arrowhead or a datum's foot. */
export interface Wedge {
  readonly kind: "wedge";
  readonly layer: Layer;
  readonly points: readonly Point[];
}

export interface Circle {
  readonly kind: "circle";
  readonly layer: Layer;
  readonly center: Point;
  readonly radiusMm: number;
}

/** Section lining at 45° inside one closed boundary. */
export interface Hatch {
  readonly kind: "hatch";
  readonly layer: Layer;
  readonly points: readonly Point[];
  readonly spacingMm: number;
}

export interface Text {
  readonly kind: "text";
  readonly layer: Layer;
  readonly text: string;
  /** On the baseline. */
  readonly anchor: Point;
  /** Of a capital letter, as drawing standards measure it. */
  readonly heightMm: number;
  readonly align: "left" | "center" | "right";
  /** Reads from bottom to top. */
  readonly upright: boolean;
}

export type Primitive = Path | Wedge | Circle | Hatch | Text;

/** A linear dimension: what it measures, for CAD programs, and its picture, for everything else. */
export interface Dimension {
  readonly kind: "dimension";
  readonly from: Point;
  readonly to: Point;
  /** Where the dimension line meets the extension line of `to`. */
  readonly through: Point;
  readonly vertical: boolean;
  /** `to` lies in the half of a half-section that is not cut open, so only `from` has an arrow. */
  readonly oneSided: boolean;
  /** Paper over true size. */
  readonly scale: number;
  readonly label: Text;
  /** With dual units, the inches under the line. They are in the picture too. */
  readonly secondText?: string;
  readonly picture: readonly Primitive[];
}

export type Item = Primitive | Dimension;

export interface Sheet {
  readonly paper: Size;
  /** What its dimensions measure in. */
  readonly unit: "mm" | "inch";
  readonly items: readonly Item[];
}

export interface Drawing {
  readonly title: string;
  readonly sheets: readonly Sheet[];
}

export function primitivesOf(items: readonly Item[]): Primitive[] {
  return items.flatMap((item): readonly Primitive[] =>
    item.kind === "dimension" ? [...item.picture, item.label] : [item],
  );
}
