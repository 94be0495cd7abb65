import type { ListedPart } from "./edition.js";

/** One kind of part, with how many each side has. The lesser of the two can be kept. */
export interface PartChange {
  /** Or `bought`. */
  readonly number: string;
  /** Only where an older release gave the same part another. */
  readonly oldNumber?: string;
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
  const rows = [...after, ...[...before].filter(([key]) => !after.has(key))];
  return rows.map(([key, { number, description }]) => {
    const old = before.get(key);
    return {
      number,
      ...(old && old.number !== number && { oldNumber: old.number }),
      description,
      oldQuantity: old?.quantity ?? 0,
      newQuantity: after.get(key)?.quantity ?? 0,
    };
  });
}
