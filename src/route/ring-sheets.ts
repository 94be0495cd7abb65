// The sheets that a stack's rings are cut from, and the spare blanks.
import { at, groupBy } from "../base/lists.js";
import { roundDownTo, shortDecimal, smallest } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { toleranced } from "./characteristic.js";
import { planeInRing } from "./ring-sizes.js";
import type { Spare } from "./route.js";
import { sheetMm } from "./stack.js";
import type { StackEntry } from "./stack-entry.js";
import { type Cell, checkedCell, type DataTable } from "./view.js";

const SPARE_SHARE = 0.1;
const LEAST_SPARES = 3;

function spareCount(entries: readonly StackEntry[]): number {
  return Math.max(LEAST_SPARES, Math.ceil(SPARE_SHARE * entries.length));
}

export function sheetBlank(design: Design, entry: StackEntry): string {
  return `sheet ${shortDecimal(sheetMm(design, entry))} mm`;
}

export function sparesOf(design: Design, stack: readonly StackEntry[]): Spare[] {
  return groupBy(stack, (entry) => entry.thicknessMm).map((entries) => ({
    description: `Spare blank for a ring ${shortDecimal(at(entries, 0).thicknessMm)} mm thick`,
    count: spareCount(entries),
    blank: sheetBlank(design, at(entries, 0)),
  }));
}

/** Most rings are the only one of their kind, so a spare is a blank that can be bored to stand in for any. */
export function sparesTable(design: Design, stack: readonly StackEntry[]): DataTable {
  const rows = groupBy(stack, (entry) => entry.thicknessMm).map((entries, index): Cell[] => [
    at(entries, 0).thicknessMm,
    checkedCell(
      toleranced(
        `sheet-${index + 1}`,
        "stock",
        sheetMm(design, at(entries, 0)),
        design.fabrication.limits.sheetTolerance,
        { sets: entries.map((entry) => planeInRing(entry, entry.thicknessMm)) },
      ),
    ),
    `${entries.length}`,
    `${spareCount(entries)}`,
    { as: "atMost", mm: roundDownTo(0.9 * smallest(entries.map((entry) => entry.boreMm)), 0.01) },
  ]);
  return {
    title: "SHEETS AND SPARES",
    headings: [
      "T",
      { as: "tolerance", mm: design.fabrication.limits.sheetTolerance, prefix: "SHEET TO BUY\n" },
      "RINGS",
      "SPARE\nBLANKS",
      "THEIR BORE\nMAX",
    ],
    rows,
  };
}
