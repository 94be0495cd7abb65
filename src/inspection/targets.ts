// One name for each size of a horn, however a drawing points at it.
import { at, countWhile } from "../base/lists.js";
import { circlesOf } from "../horn/circles.js";
import type { Horn } from "../horn/horn.js";
import { ordinatesMm } from "../recipe/bore.js";
import type { HornSize } from "../route/characteristic.js";

/** Sums of the same widths may differ by this much. */
const NOISE_MM = 1e-8;

export interface Target {
  /** The same for every item that measures it. */
  readonly name: string;
  /** For a plane: the name of the one that it is measured from. */
  readonly from?: string;
}

export const INPUT_FACE = "plane 0";
/** A mandrel's datum, which lies before the input face. */
export const MANDREL_DATUM = "mandrel's datum";
export const FLATS_START = "flats' start";

export const planeName = (index: number): string => `plane ${index}`;
export const circleName = (index: number): string => `circle ${index}`;

/** For a size that is neither a plane nor a circle. */
export function sizeName(size: Exclude<HornSize, { of: "plane" | "circle" }>): string {
  return "ring" in size ? `${size.of} ${size.ring}` : "number" in size ? `choke ${size.number} ${size.size}` : size.of;
}

export const STACK_LENGTH: Target = { name: sizeName({ of: "stack" }) };

export function targetsIn({ bore }: Horn): (size: HornSize) => Target {
  const [ordinates, circles] = [ordinatesMm(bore), circlesOf(bore)];
  const endsZMm = circles.map(({ ends }) =>
    at(ordinates, at(ends, -1).segment + Number(at(ends, -1).end === "endRadiusMm")),
  );
  const planeAt = (zMm: number): string => {
    const index = countWhile(ordinates, (own) => own < zMm - NOISE_MM);
    if (Math.abs(at(ordinates, index) - zMm) <= NOISE_MM) return planeName(index);
    return zMm < 0 ? MANDREL_DATUM : FLATS_START;
  };
  return (size) => {
    if (size.of === "plane") return { name: planeAt(size.zMm), from: planeAt(size.fromZMm) };
    if (size.of !== "circle") return { name: sizeName(size) };
    // A mandrel goes on past the aperture.
    let index = countWhile(endsZMm, (endZMm) => endZMm < Math.min(size.zMm, at(ordinates, -1)) - NOISE_MM);
    while (Math.abs(at(circles, index).radiusMm - size.rMm) > NOISE_MM) index++;
    return { name: circleName(index) };
  };
}
