// A ring-loaded slot is a plain one with a lip on its tooth, which narrows its mouth.
import { at } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import type { Segment } from "../recipe/bore.js";

export interface Mouth {
  readonly widthMm: number;
  /** From the tooth's tip. */
  readonly depthMm: number;
}

/** `ring` is a plain slot and its tooth. A mouth as wide as the slot leaves it plain. */
export function withMouth(ring: readonly Segment[], mouth?: Mouth): Segment[] {
  const [slot, tooth] = [at(ring, -2), at(ring, -1)];
  if (!mouth || mouth.widthMm >= slot.lengthMm) return [...ring];
  const pocket = {
    lengthMm: decimalSum(slot.lengthMm, -mouth.widthMm),
    innerRadiusMm: decimalSum(tooth.startRadiusMm, mouth.depthMm),
  };
  return [
    ...ring.slice(0, -2),
    { ...slot, lengthMm: mouth.widthMm, pocket },
    { ...tooth, lengthMm: decimalSum(tooth.lengthMm, pocket.lengthMm) },
  ];
}

/** The reverse of `withMouth`. */
export function withoutMouth(ring: readonly Segment[]): { plain: Segment[]; mouth?: Mouth } {
  const [{ pocket, ...slot }, tooth] = [at(ring, -2), at(ring, -1)];
  if (!pocket) return { plain: [...ring] };
  return {
    plain: [
      ...ring.slice(0, -2),
      { ...slot, lengthMm: decimalSum(slot.lengthMm, pocket.lengthMm) },
      { ...tooth, lengthMm: decimalSum(tooth.lengthMm, -pocket.lengthMm) },
    ],
    mouth: { widthMm: slot.lengthMm, depthMm: decimalSum(pocket.innerRadiusMm, -tooth.startRadiusMm) },
  };
}
