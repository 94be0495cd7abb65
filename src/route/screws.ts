import { THREADS, type Thread, type ThreadName } from "../recipe/threads.js";

const SIZES: readonly (readonly [belowRadiusMm: number, ThreadName])[] = [
  [12, "M2"],
  [25, "M3"],
  [50, "M4"],
  [100, "M6"],
];
/** ISO 4762. */
const LENGTHS_MM = [3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100];

/** The screw that holds the parts of a horn with this widest radius together. */
export function screwFor(boreRadiusMm: number): Thread & { readonly name: ThreadName } {
  const name = SIZES.find(([belowMm]) => boreRadiusMm < belowMm)?.[1] ?? "M8";
  return { name, ...THREADS[name] };
}

export function screwDescription(name: ThreadName, mostLengthMm: number): string {
  const lengthMm = LENGTHS_MM.findLast((length) => length <= mostLengthMm);
  return `Socket head cap screw ISO 4762 ${name} × ${lengthMm ?? `${LENGTHS_MM[0]}, shortened to suit`}`;
}
