// The errors that a route's parts bring into the horn, and their sums.
import { countWhile } from "../base/lists.js";
import { powerOfTenBelow, roundUpTo, sum, tidy } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import type { Groove } from "../horn/horn.js";
import type { Held } from "./view.js";

/** Errors along z. Each moves the planes from its own z on, up to `untilZMm`. */
export interface Shifts {
  readonly name: string;
  /** Ascending. */
  readonly fromZMm: readonly number[];
  readonly untilZMm?: number;
  /** A ± that no drawing can change. Without it, each is the parts' general tolerance. */
  readonly fixedMm?: number;
  /** What it stays at when the general tolerance is tighter. */
  readonly leastMm?: number;
}

export interface Link {
  readonly name: string;
  readonly eachMm: readonly number[];
}

/** The tolerances of the features that parts meet by. */
export interface Mating {
  /** The runout of a spigot, or the position of a dowel. */
  readonly centringMm: number;
  /** The squareness of a face that the next part bears on. */
  readonly bearingMm: number;
}

/** Errors across the axis: play, or a mating tolerance times each of the levers that it acts through. */
export type Offsets = Link | { readonly name: string; readonly of: keyof Mating; readonly levers: readonly number[] };

/** Where the process leaves its corner radius, if not in both corners of every slot. */
export interface Fillets {
  readonly grooves: readonly Groove[];
  readonly perSlot: number;
  /** How to do without them. */
  readonly otherwise: string;
}

export interface ErrorSources {
  readonly shifts?: readonly Shifts[];
  readonly offsets?: readonly Offsets[];
  /** Only for a stack, whose walls are placed by the shifts: for each ring, the ± on its recess's depth, or 0 if it has none. */
  readonly recessesMm?: readonly number[];
  /** What the process cannot do better than, whatever the record asks. */
  readonly coarsest?: Partial<Omit<Held, "isAxisFromBore" | "isEtched">>;
  readonly isAxisFromBore?: boolean;
  /** The same for each ring's diameters. */
  readonly coarsestOnRingsMm?: readonly number[];
  readonly isEtched?: boolean;
  readonly fillets?: Fillets;
  /** What the parts need of their centring to go together, however much the horn may run out. */
  readonly loosestCentringMm?: number;
}

export interface Chain {
  readonly feature: string;
  readonly kind: "axial" | "runout";
  /** What the record allows. */
  readonly askedMm: number;
  readonly links: readonly Link[];
}

/** The tolerances of one or more drawings. */
export interface Holding {
  readonly held: Held;
  readonly grooves: readonly Groove[];
}

export interface RingAsk {
  readonly allowedMm: number;
  readonly isOwn: boolean;
}

export interface Closure {
  readonly shifts: readonly Shifts[];
  readonly fillets?: Fillets;
  readonly onParts: Holding;
  readonly mating: Mating;
  /** What parts within their drawings assemble into. */
  readonly onHorn: Holding & { readonly lengthToleranceMm: number };
  readonly chains: readonly Chain[];
  /** For each ring: what the record allows its walls once the horn is assembled, and whether that is the ring's own figure. */
  readonly asks: readonly RingAsk[];
}

export function worstMm({ links }: Pick<Chain, "links">): number {
  return roundUpTo(sum(links.flatMap((link) => link.eachMm)), 1e-4);
}

/** The root of the sum of squares, which holds as often as each link does if the errors are independent. */
export function randomMm({ links }: Pick<Chain, "links">): number {
  return roundUpTo(Math.sqrt(sum(links.flatMap((link) => link.eachMm.map((eachMm) => eachMm ** 2)))), 1e-4);
}

/** To two digits, as a tolerance is written. */
export function roundedUp(valueMm: number): number {
  return roundUpTo(valueMm, powerOfTenBelow(valueMm) / 10);
}

export function asRecorded({ fabrication: { tolerances, roughnessMm } }: Design): Held {
  const { diameterMm, axialMm, flatnessMm, squarenessMm, runoutMm, cornerRadiusMm } = tolerances;
  return { diameterMm, axialMm, flatnessMm, squarenessMm, runoutMm, cornerRadiusMm, roughnessMm };
}

export function shiftCount({ fromZMm, untilZMm = Infinity }: Shifts, zMm: number): number {
  return zMm < untilZMm ? countWhile(fromZMm, (from) => from <= zMm) : 0;
}

export function eachShiftMm({ fixedMm, leastMm = 0 }: Shifts, generalMm: number): number {
  return fixedMm ?? Math.max(leastMm, generalMm);
}

/** How far the shifts can move a plane, with this general tolerance on the parts. */
export function shiftedMm(shifts: readonly Shifts[], zMm: number, generalMm: number): number {
  return tidy(sum(shifts.map((each) => shiftCount(each, zMm) * eachShiftMm(each, generalMm))));
}
