// The cylinders by which one part sits in another: their limits, and their shape in a half-section.
import { at } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import { type PointZR, straightWall } from "../part/outline.js";
import { joined } from "../part/walls.js";

/** ISO 286-1: the largest diameter of each range in mm, and its IT5 and IT6 in µm. */
const GRADES: readonly (readonly [upToMm: number, it5: number, it6: number])[] = [
  [3, 4, 6],
  [6, 5, 8],
  [10, 6, 9],
  [18, 8, 11],
  [30, 9, 13],
  [50, 11, 16],
  [80, 13, 19],
  [120, 15, 22],
  [180, 18, 25],
  [250, 20, 29],
  [315, 23, 32],
  [400, 25, 36],
  [500, 27, 40],
];

export interface Limits {
  /** Its ISO 286 class, where it has one. */
  readonly grade?: string;
  readonly lowerMm: number;
  readonly upperMm: number;
}

/** A location fit, H6 on h5. Past the table, the last row's limits grow with the size, and have no class. */
export function locatingFit(radiusMm: number): { socket: Limits; spigot: Limits; playMm: number } {
  const diameterMm = 2 * radiusMm;
  const [upToMm, ...grades] = GRADES.find(([mostMm]) => diameterMm <= mostMm) ?? at(GRADES, -1);
  const [it5 = 0, it6 = 0] = grades.map((grade) => Math.round(grade * Math.max(1, diameterMm / upToMm) ** 0.6) / 1000);
  const grade = (name: string): string | undefined => (diameterMm <= upToMm ? name : undefined);
  return {
    socket: { grade: grade("H6"), lowerMm: diameterMm, upperMm: decimalSum(diameterMm, it6) },
    spigot: { grade: grade("h5"), lowerMm: decimalSum(diameterMm, -it5), upperMm: diameterMm },
    playMm: decimalSum(it5, it6),
  };
}

/** K6, which grips every m6 pin of ISO 8734 up to Ø10 by 2 µm or more. */
export function dowelHole(diameterMm: number): Limits {
  const [lower, upper] = diameterMm <= 3 ? [-6, 0] : diameterMm <= 6 ? [-6, 2] : [-7, 2];
  return { grade: "K6", lowerMm: decimalSum(diameterMm, lower / 1000), upperMm: decimalSum(diameterMm, upper / 1000) };
}

export interface Fit extends Limits {
  readonly kind: "spigot" | "socket";
  /** A seat has a gap for solder or adhesive, so it places nothing and is no datum. */
  readonly isSeat?: boolean;
  readonly radiusMm: number;
  /** The end that leads, and the shoulder or floor at its other end. */
  readonly freeZMm: number;
  readonly rootZMm: number;
  /** ± between those two, where it is dimensioned on its own. */
  readonly lengthToleranceMm?: number;
  /** The free end is faced to suit another part, so that length is a reference. */
  readonly isFacedToSuit?: boolean;
  /** That length is changed by as much as the measured stack differs from its own. */
  readonly suitsStack?: boolean;
  /** At 45°, on the free end. */
  readonly chamferMm?: number;
  /** At the root. */
  readonly groove?: { readonly name: string; readonly widthMm: number; readonly depthMm: number };
  /** To the bore: of the cylinder, and the squareness of the face that bears. */
  readonly runoutMm?: number;
  readonly bearingMm?: number;
}

/** A spigot's stretch of the outside, or a socket's of the inner wall. */
export function fitWall({ kind, radiusMm, freeZMm, rootZMm, chamferMm = 0, groove }: Fit): PointZR[] {
  const intoMetal = (depthMm: number): number => decimalSum(radiusMm, kind === "spigot" ? -depthMm : depthMm);
  const sign = Math.sign(rootZMm - freeZMm);
  const grooveZMm = decimalSum(rootZMm, -sign * (groove?.widthMm ?? 0));
  const fromFreeEnd = [
    { zMm: freeZMm, rMm: intoMetal(chamferMm) },
    ...straightWall(decimalSum(freeZMm, sign * chamferMm), grooveZMm, radiusMm),
    ...(groove ? straightWall(grooveZMm, rootZMm, intoMetal(groove.depthMm)) : []),
  ];
  return joined(sign > 0 ? fromFreeEnd : fromFreeEnd.reverse());
}

/** The face that bears is plated, so it is cut that much further into the metal. */
export function fitBeforePlating(fit: Fit, allowanceMm: number): Fit {
  return fit.kind === "spigot"
    ? { ...fit, freeZMm: decimalSum(fit.freeZMm, -allowanceMm) }
    : { ...fit, rootZMm: decimalSum(fit.rootZMm, allowanceMm) };
}
