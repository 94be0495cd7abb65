import { at } from "../base/lists.js";
import type { Tolerances } from "../design/design.js";
import type { Groove } from "../horn/horn.js";
import type { Figure } from "./figure.js";
import { type Sizes, short } from "./sizes.js";
import { type Column, table } from "./table.js";

/** Every wall by its ordinate from datum A, so that no tolerances add up. */
export function grooveTable(title: string, grooves: readonly Groove[], sizes: Sizes): Figure[] {
  const varies = (key: keyof Tolerances): boolean =>
    grooves.some(({ tolerances }) => tolerances[key] !== at(grooves, 0).tolerances[key]);
  const toleranceOf = (groove: Groove, key: keyof Tolerances): string => `±${short(groove.tolerances[key])}`;
  const common = (key: keyof Tolerances): string => (varies(key) ? "" : toleranceOf(at(grooves, 0), key));
  const own = (key: keyof Tolerances, name: string): Column<Groove>[] =>
    varies(key) ? [{ heading: [name, "TOL."], cell: (groove) => toleranceOf(groove, key) }] : [];
  const columns: Column<Groove>[] = [
    { heading: ["SLOT"], cell: (groove) => `${groove.number}` },
    { heading: ["Z1", common("axialMm")], cell: (groove) => sizes.plain(groove.startZMm) },
    { heading: ["Z2", common("axialMm")], cell: (groove) => sizes.plain(groove.endZMm) },
    ...own("axialMm", "Z"),
    { heading: ["FLOOR Ø", common("diameterMm")], cell: (groove) => sizes.plain(2 * groove.floorRadiusMm) },
    { heading: ["TIP Ø", common("diameterMm")], cell: (groove) => sizes.plain(2 * groove.tipRadiusMm) },
    ...own("diameterMm", "Ø"),
    { heading: ["WIDTH", "REF."], cell: (groove) => sizes.reference(groove.widthMm) },
    { heading: ["TOOTH", "REF."], cell: (groove) => sizes.reference(groove.toothWidthMm) },
    { heading: ["DEPTH", "REF."], cell: (groove) => sizes.reference(groove.depthMm) },
  ];
  return table(title, columns, grooves);
}
