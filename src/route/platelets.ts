// How a stack's bore is divided into flat rings. The last tooth is no ring, but the lip of what holds them.
import { at, range } from "../base/lists.js";
import { decimalSum, roundUpTo } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import type { Horn } from "../horn/horn.js";
import { ordinatesMm } from "../recipe/bore.js";
import { platingErrorMm } from "./plating-notes.js";

/** A slot that is sunk into its tooth's ring, from the face toward the input. Depths are from that face. */
export interface Recess {
  readonly diameterMm: number;
  readonly depthMm: number;
  /** A ring-loaded slot's goes deeper outside its lip. */
  readonly pocket?: { readonly lipMm: number; readonly depthMm: number };
}

export interface Platelet {
  readonly ring: number;
  /** A `pitch` is a slot and its tooth in one part. */
  readonly role: "slot" | "tooth" | "pitch";
  /** The last of the bore's segments that it forms. */
  readonly segment: number;
  readonly startZMm: number;
  readonly thicknessMm: number;
  readonly boreMm: number;
  readonly recess?: Recess;
}

/** A ring-loaded slot always shares a part with its tooth: alone, its mouth would be a foil of a thickness that nobody sells. */
export function plateletsOf({ fabrication }: Design, { bore, rings }: Horn): Platelet[] {
  const ordinates = ordinatesMm(bore);
  return rings.flatMap(({ number: ring, firstSegment, toothSegment }): Platelet[] => {
    const washers = range(toothSegment - firstSegment + 1).map((step): Platelet => {
      const segment = firstSegment + step;
      const { lengthMm, startRadiusMm } = at(bore, segment);
      const role = segment === toothSegment ? "tooth" : "slot";
      return {
        ring,
        role,
        segment,
        startZMm: at(ordinates, segment),
        thicknessMm: lengthMm,
        boreMm: 2 * startRadiusMm,
      };
    });
    if (ring === rings.length) return washers.slice(0, -1);
    const [slot, tooth, { pocket }] = [at(washers, -2), at(washers, -1), at(bore, toothSegment - 1)];
    if (fabrication.platelets === "washers" && !pocket) return washers;
    const recess: Recess = {
      diameterMm: slot.boreMm,
      depthMm: slot.thicknessMm,
      pocket: pocket && { lipMm: 2 * pocket.innerRadiusMm, depthMm: decimalSum(slot.thicknessMm, pocket.lengthMm) },
    };
    const thicknessMm = decimalSum(slot.thicknessMm, tooth.thicknessMm);
    return [...washers.slice(0, -2), { ...tooth, role: "pitch", startZMm: slot.startZMm, thicknessMm, recess }];
  });
}

/** The ± on a finished ring's thickness: its sheet's, and the plating's on both faces. */
export function thicknessErrorMm(design: Design): number {
  return decimalSum(design.fabrication.limits.sheetTolerance, platingErrorMm(design));
}

/** Thinner sheet than this etches no better. */
const THINNEST_ETCH_MM = 0.13;

/** The ± that etching would hold on any size of this ring, once plated. One with a pocket has two depths and a fine lip, so it is always machined. */
export function etchErrorMm(design: Design, { thicknessMm, recess }: Platelet): number {
  if (recess?.pocket) return 0;
  return design.fabrication.limits.etchShare * Math.max(THINNEST_ETCH_MM, thicknessMm) + platingErrorMm(design);
}

/** The same as a drawing states it, or 0 where the ring is machined. */
export function etchedMm(design: Design, platelet: Platelet): number {
  return design.fabrication.cutting === "etched" ? Math.max(0, roundUpTo(etchErrorMm(design, platelet), 0.001)) : 0;
}

/** An etchant eats sideways as it sinks, so the corner of a half-etched recess has a radius of up to its depth. */
export function etchedCornerMm(design: Design, platelet: Platelet): number {
  return etchedMm(design, platelet) > 0 ? (platelet.recess?.depthMm ?? 0) : 0;
}

/** The ± on a recess's depths, given what its ring asks. */
export function depthToleranceMm(design: Design, platelet: Platelet, axialMm: number): number {
  return platelet.recess ? Math.max(axialMm, etchedMm(design, platelet)) : 0;
}
