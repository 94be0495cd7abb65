// A ring of a stack, as its tables and its cut file have it.
import type { HolePattern, PointXY } from "../part/flange.js";
import type { Limits } from "./fits.js";
import type { Platelet, Recess } from "./platelets.js";

export interface StackEntry extends Platelet {
  readonly id: string;
  /** ± on its bore and on its recess's diameters. */
  readonly toleranceMm: number;
  /** Only a ring that sits on dowels has a notch in its rim: so far round from x toward y. */
  readonly notchDeg?: number;
  /** ± on the far face's z, from the rings up to here. */
  readonly worstMm: number;
  readonly randomMm: number;
}

/** The outside of the rings that a bore centres. */
export interface FittedOutside extends Limits {
  readonly radiusMm: number;
}

/** What the rings on dowels have in common. */
export interface PinnedOutside {
  readonly radiusMm: number;
  readonly holes: readonly Omit<HolePattern, "startZMm" | "endZMm">[];
  readonly notchRadiusMm: number;
}

export interface RingOutsides {
  readonly fitted: FittedOutside;
  readonly pinned?: PinnedOutside;
}

/** With the limits that all of these rings can be cut to. */
export type OutsidesOf = (rings: readonly StackEntry[]) => RingOutsides;

export interface Disc {
  readonly center: PointXY;
  readonly diameterMm: number;
}

/** As it is cut, before any plating. */
export interface CutRing {
  readonly id: string;
  readonly boreMm: number;
  readonly outsideMm: number;
  readonly recess?: Recess;
  readonly holes: readonly Disc[];
  readonly notch?: Disc;
}

export interface CutSheet {
  readonly thicknessMm: number;
  readonly stage: "finished" | "pre-plate";
  readonly rings: readonly CutRing[];
}
