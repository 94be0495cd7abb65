// The dowels that a stack is threaded on: what can be bought, and the holes that take it.
import { at } from "../base/lists.js";
import { decimalSum, roundUpTo } from "../base/numbers.js";
import { locatingFit } from "./fits.js";

const DIAMETERS_MM = [2, 3, 4, 5, 6, 8, 10];
/** In diameters: a longer dowel bends under the hand. */
const MOST_SLENDERNESS = 20;
/** ISO 8734 has no pin longer than this many diameters. */
const LONGEST_PIN = 10;

/** No thinner than the screws, nor over twice as thick, since it sets the body's size. */
export function dowelFor(stackMm: number, screwMm: number): number {
  const sizesMm = DIAMETERS_MM.filter((sizeMm) => sizeMm >= screwMm && sizeMm <= 2 * screwMm);
  return sizesMm.find((sizeMm) => stackMm <= MOST_SLENDERNESS * sizeMm) ?? at(sizesMm, -1);
}

export interface Dowel {
  readonly description: string;
  readonly lengthMm: number;
  readonly lowerMm: number;
  readonly upperMm: number;
  /** The zone within which its axis must lie. */
  readonly straightnessMm: number;
}

/** A hardened pin if one is sold between these lengths, and else ground rod. */
export function boughtDowel(diameterMm: number, leastMm: number, mostMm: number): Dowel {
  const gradeMm = decimalSum(locatingFit(diameterMm / 2).socket.upperMm, -diameterMm);
  const pinMm = roundUpTo(Math.max(leastMm, 3 * diameterMm), leastMm <= 32 ? 2 : 5);
  const isPin = pinMm <= Math.min(mostMm, LONGEST_PIN * diameterMm);
  const lengthMm = isPin ? pinMm : roundUpTo(leastMm, 0.5);
  const overMm = diameterMm <= 3 ? 0.002 : diameterMm <= 6 ? 0.004 : 0.006;
  const lowerMm = decimalSum(diameterMm, isPin ? overMm : -gradeMm);
  return {
    description: isPin
      ? `Dowel pin ISO 8734 ${diameterMm} m6 × ${lengthMm}, stainless steel`
      : `Dowel Ø${diameterMm} h6 × ${lengthMm} mm, of ground stainless steel rod`,
    lengthMm,
    lowerMm,
    upperMm: decimalSum(lowerMm, gradeMm),
    straightnessMm: Math.max(0.005, roundUpTo(lengthMm / 10_000, 0.005)),
  };
}
