import { at, groupBy } from "../base/lists.js";
import { isSameVolume, type ListedPart } from "./edition.js";

/** One kind of part, with how many each side has. The lesser of the two can be kept. */
export interface PartChange {
  /** Or `bought`. */
  readonly number: string;
  /** Only where an older release gave the same part another. */
  readonly oldNumber?: string;
  /** Of a new part: an old one with its description and volume, but other tolerances, material, plating or marks. */
  readonly alike?: string;
  readonly description: string;
  readonly oldQuantity: number;
  readonly newQuantity: number;
}

/** Two equal sections are two rows of a parts list, and one kind. */
function kindsOf(parts: readonly ListedPart[], side: string): Map<string, ListedPart> {
  const kinds = new Map<string, ListedPart>();
  for (const part of parts) {
    const key = part.shape ?? `${side} ${part.number}`;
    const first = kinds.get(key);
    kinds.set(key, first ? { ...first, quantity: first.quantity + part.quantity } : part);
  }
  return kinds;
}

/** Every part of the new design in its order, and then those that only the old one has. */
export function partChanges(oldParts: readonly ListedPart[], newParts: readonly ListedPart[]): PartChange[] {
  const [before, after] = [kindsOf(oldParts, "old"), kindsOf(newParts, "new")];
  const dropped = [...before].filter(([key]) => !after.has(key));
  const spares = new Map(
    groupBy(
      dropped.map(([, part]) => part),
      ({ description }) => description,
    ).map((own) => [at(own, 0).description, own]),
  );
  return [...after, ...dropped].map(([key, { number, description, volumeMm3 }]) => {
    const old = before.get(key);
    const alike = !old && spares.get(description)?.find((spare) => isSameVolume(spare.volumeMm3, volumeMm3));
    return {
      number,
      ...(old && old.number !== number && { oldNumber: old.number }),
      ...(alike && { alike: alike.number }),
      description,
      oldQuantity: old?.quantity ?? 0,
      newQuantity: after.get(key)?.quantity ?? 0,
    };
  });
}
