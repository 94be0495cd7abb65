import type { Groove } from "../horn/horn.js";
import type { Pocket, Segment } from "../recipe/bore.js";

type Columns<Row> = Readonly<Record<string, (row: Row) => number | string>>;

function cell(value: number | string): string {
  if (typeof value === "number") return String(value);
  // A spreadsheet would run a cell that starts like a formula.
  const text = /^[\s=+\-@]/.test(value) ? `'${value}` : value;
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Numbers are the shortest decimals that read back exactly. Columns are only ever appended. */
export function csv<Row>(columns: Columns<Row>, rows: readonly Row[]): string {
  const lines = rows.map((row) => Object.values(columns).map((column) => cell(column(row))));
  return `${[Object.keys(columns), ...lines].map((cells) => cells.join(",")).join("\n")}\n`;
}

/** None for a horn with no ring-loaded slot, and empty cells in the rows that have no pocket. */
function pocketColumns(
  rows: readonly { pocket?: Pocket }[],
  across: "radius" | "diameter",
): Columns<{ pocket?: Pocket }> {
  if (!rows.some(({ pocket }) => pocket)) return {};
  return {
    pocket_length_mm: ({ pocket }) => pocket?.lengthMm ?? "",
    [`pocket_${across}_mm`]: ({ pocket }) => (pocket ? (across === "radius" ? 1 : 2) * pocket.innerRadiusMm : ""),
  };
}

export function sectionsCsv(bore: readonly Segment[]): string {
  const columns: Columns<Segment> = {
    length_mm: (segment) => segment.lengthMm,
    radius_mm: (segment) => segment.startRadiusMm,
    end_radius_mm: (segment) => segment.endRadiusMm,
    role: (segment) => segment.role,
    ...pocketColumns(bore, "radius"),
  };
  return csv(columns, bore);
}

export function groovesCsv(grooves: readonly Groove[]): string {
  const columns: Columns<Groove> = {
    ring: (groove) => groove.number,
    slot_start_z_mm: (groove) => groove.startZMm,
    slot_end_z_mm: (groove) => groove.endZMm,
    tooth_diameter_mm: (groove) => 2 * groove.tipRadiusMm,
    slot_diameter_mm: (groove) => 2 * groove.floorRadiusMm,
    slot_depth_mm: (groove) => groove.depthMm,
    slot_width_mm: (groove) => groove.widthMm,
    tooth_width_mm: (groove) => groove.toothWidthMm,
    diameter_tolerance_mm: (groove) => groove.tolerances.diameterMm,
    axial_tolerance_mm: (groove) => groove.tolerances.axialMm,
    critical: (groove) => Number(groove.isCritical === true),
    ...pocketColumns(grooves, "diameter"),
  };
  return csv(columns, grooves);
}
