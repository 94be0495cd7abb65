import { brief } from "../base/numbers.js";
import { listRuns } from "../base/text.js";
import type { InspectionItem } from "./plan.js";

export const UNIT_SYMBOLS = { mm: "mm", um: "µm", deg: "°" } as const;

export function itemWords({
  item,
  part,
  ring,
  feature,
}: Pick<InspectionItem, "item" | "part" | "feature"> & { readonly ring?: number | null }): string {
  return `item ${item} (${part}, ${ring ? `ring ${ring} ` : ""}${feature})`;
}

/** By their numbers, in runs. */
export function itemRuns(items: readonly Pick<InspectionItem, "item">[]): string {
  const numbers = items.map(({ item }) => item).sort((a, b) => a - b);
  return listRuns("item", numbers);
}

export function sizeText({ unit }: Pick<InspectionItem, "unit">, value: number): string {
  return `${brief(value, 7)} ${UNIT_SYMBOLS[unit]}`.replace(" °", "°");
}
