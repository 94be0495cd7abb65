// What a route asks of a part's drawing.

import type { Tolerances } from "../design/design.js";
import type { Groove, Transition } from "../horn/horn.js";
import type { PointZR } from "../part/outline.js";
import type { Tube } from "../part/tube.js";
import type { ThreadName } from "../recipe/threads.js";
import type { Characteristic, Note } from "./characteristic.js";
import type { Fit, Limits } from "./fits.js";
import type { Disc } from "./stack-entry.js";

/** Words, a size in mm, or a size with the way to write it in the sheet's units, the words before it and its limits. */
export type Cell =
  | string
  | number
  | {
      readonly as: "plain" | "short" | "atMost" | "atLeast" | "tolerance" | "reference";
      readonly mm: number;
      readonly prefix?: string;
      readonly of?: Characteristic;
    };

export function checkedCell(characteristic: Characteristic): Cell {
  return { as: "plain", mm: characteristic.nominal, of: characteristic };
}

export interface DataTable {
  readonly title: string;
  /** A line break in a heading starts its second line. */
  readonly headings: readonly Cell[];
  readonly rows: readonly (readonly Cell[])[];
}

/** What one drawing holds the bore to, apart from each ring's own tolerances. */
export interface Held extends Tolerances {
  readonly flatnessMm: number;
  readonly squarenessMm: number;
  readonly runoutMm: number;
  readonly cornerRadiusMm: number;
  /** On the teeth's edges, where they cannot be sharp. */
  readonly edgeRadiusMm?: number;
  /** Runout is to the input bore alone, since one mandrel forms both; elsewhere face A gives the axis its direction. */
  readonly isAxisFromBore?: boolean;
  /** The slots' and the teeth's edges have the finish that etching leaves. */
  readonly isEtched?: boolean;
  /** Absent where the process decides it. */
  readonly roughnessMm?: number;
}

/** A diameter that is dimensioned at this point of a wall. */
export interface Diameter {
  readonly point: PointZR;
  /** ±. */
  readonly tolerance?: number;
}

/** A hole along x, through the parting face of a half. */
export interface CrossHole {
  readonly zMm: number;
  readonly yMm: number;
  readonly diameterMm: number;
  readonly thread?: ThreadName;
  readonly counterboreMm?: number;
  readonly callout: string;
  /** Where the callout has them. */
  readonly limits?: Limits;
  readonly positionMm: number;
}

/** Every z is the horn's; the drawing measures from `datumZMm`. */
export interface PartView {
  readonly style: "half section" | "parting face" | "solid" | "tabulated";
  readonly tube: Tube;
  readonly held: Held;
  readonly datumZMm: number;
  /** What datums A and B are, in words. */
  readonly datums: readonly [string, string];
  /** A rectangular port that gives the datums, where it lies in another part that this one is finished with. */
  readonly port?: Transition;
  /** The first on the left is datum B. Without one, a socket is. */
  readonly left: readonly Diameter[];
  readonly right: readonly Diameter[];
  /** Planes that carry the general axial tolerance. */
  readonly ordinatesZMm: readonly number[];
  /** Planes under the general tolerance, where the outside's steps are too many to give. */
  readonly stepsZMm?: readonly number[];
  /** The ± on the far face, where that is not the general one. */
  readonly lengthToleranceMm?: number;
  /** The part is faced flush with another, whose drawing has the tolerance. */
  readonly lengthIsReference?: boolean;
  readonly fits?: readonly Fit[];
  readonly grooves: readonly Groove[];
  /** The same grooves as they are cut, where plating follows. These are measured from A as it is then. */
  readonly groovesBeforePlating?: readonly Groove[];
  /** For a parting face: the sign of the half's x. */
  readonly half?: 1 | -1;
  readonly crossHoles?: readonly CrossHole[];
  /** Two flats parallel to the feed's broad walls, by which a mandrel is clocked. */
  readonly clockingFlats?: { readonly radiusMm: number; readonly acrossMm: number };
  readonly tables?: readonly DataTable[];
  /** For a stack's typical ring: its notch, and what any of the tabled rings has. */
  readonly ring?: { readonly notch?: Disc; readonly hasRecess: boolean; readonly hasPocket: boolean };
  readonly showsToolSketch?: boolean;
  readonly notes: readonly Note[];
}
