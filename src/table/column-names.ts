// What a column can be taken as, by the names that the setting `columns` knows.
import type { Quantity } from "./heading.js";

export const COLUMN_NAMES = {
  length: "length",
  radius: "radius",
  diameter: "diameter",
  endRadius: "end radius",
  endDiameter: "end diameter",
  z: "position z",
  toothRadius: "tooth radius",
  toothDiameter: "tooth diameter",
  slotRadius: "slot radius",
  slotDiameter: "slot diameter",
  slotDepth: "slot depth",
  slotWidth: "slot width",
  toothWidth: "tooth width",
  pitch: "pitch",
  slotStartZ: "slot's start",
  pocketLength: "pocket length",
  pocketRadius: "pocket radius",
  pocketDiameter: "pocket diameter",
  role: "role",
} as const;

export type ColumnName = keyof typeof COLUMN_NAMES;

/** A column with no name is left out. */
export interface Taken {
  readonly name?: ColumnName;
  readonly unit?: string;
}

export function columnName(quantity: Quantity, isDiameter: boolean): ColumnName {
  if (quantity === "slotStart") return "slotStartZ";
  return (isDiameter ? quantity.replace("radius", "diameter").replace("Radius", "Diameter") : quantity) as ColumnName;
}

/** As a radius and its diameter do. */
export function giveSameSize(a: ColumnName, b: ColumnName): boolean {
  const size = (name: string): string => name.toLowerCase().replace("diameter", "radius");
  return size(a) === size(b);
}

export function columnsSetting(columns: readonly Taken[]): string {
  return columns.map(({ name, unit }) => (name ? [name, unit].filter(Boolean).join(" ") : "-")).join();
}
