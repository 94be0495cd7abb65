import { at } from "../base/lists.js";
import { decimalSum, largest } from "../base/numbers.js";

/** The undercut of a ring-loaded slot: a coaxial guide that goes on from the slot's end, behind a lip, and is closed. */
export interface Pocket {
  readonly lengthMm: number;
  /** Its outer radius is the slot's. */
  readonly innerRadiusMm: number;
}

/** A cylinder or cone of the bore. */
export interface Segment {
  readonly lengthMm: number;
  readonly startRadiusMm: number;
  readonly endRadiusMm: number;
  readonly role: "feed" | "taper" | "slot" | "tooth" | "wall";
  /** Only on a slot. The slot's own length is then its mouth's, and the next tooth's is that of its tip, lip included. */
  readonly pocket?: Pocket;
}

export function cylinder(role: Segment["role"], lengthMm: number, radiusMm: number): Segment {
  return { lengthMm, startRadiusMm: radiusMm, endRadiusMm: radiusMm, role };
}

/** Where each segment starts, and then where the last one ends. */
export function ordinatesMm(bore: readonly Segment[]): number[] {
  const ordinates = [0];
  for (const segment of bore) ordinates.push(decimalSum(at(ordinates, -1), segment.lengthMm));
  return ordinates;
}

export function boreLengthMm(bore: readonly Segment[]): number {
  return at(ordinatesMm(bore), -1);
}

export function widestRadiusMm(bore: readonly Segment[]): number {
  return largest(bore.map((segment) => Math.max(segment.startRadiusMm, segment.endRadiusMm)));
}
