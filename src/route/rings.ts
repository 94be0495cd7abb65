// The flat rings of a stack, as parts: their shared drawing, their spares and their cut files.
import { at } from "../base/lists.js";
import { decimalSum, roundDownTo, shortDecimal, smallest } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { platingAllowanceMm } from "../horn/plating.js";
import { straightWall } from "../part/outline.js";
import { type Tube, tubePart } from "../part/tube.js";
import type { Closure } from "./chain.js";
import type { Limits } from "./fits.js";
import { partName, sectionOf } from "./horn-view.js";
import { layersWords } from "./plating-notes.js";
import type { Kit, MadePart, Workpiece } from "./route.js";
import { sheetMm } from "./stack.js";
import type { CutSheet, StackEntry } from "./stack-entry.js";
import type { Cell, DataTable, PartView } from "./view.js";

const SPARE_SHARE = 0.1;
const LEAST_SPARES = 3;

/** The outside that every ring has. */
export interface RingOutside extends Limits {
  readonly radiusMm: number;
}

function ringTube({ boreMm, thicknessMm }: StackEntry, radiusMm: number): Tube {
  return {
    inner: straightWall(0, thicknessMm, boreMm / 2),
    outside: straightWall(0, thicknessMm, radiusMm),
    flanges: [],
    holes: [],
  };
}

function groupBy<Key>(stack: readonly StackEntry[], keyOf: (entry: StackEntry) => Key): StackEntry[][] {
  const groups = new Map<Key, StackEntry[]>();
  for (const entry of stack) groups.get(keyOf(entry))?.push(entry) ?? groups.set(keyOf(entry), [entry]);
  return [...groups.values()];
}

/** Most rings are the only one of their kind, so a spare is a blank that can be bored to stand in for any. */
function sparesTable(design: Design, stack: readonly StackEntry[]): DataTable {
  const rows = groupBy(stack, (entry) => entry.thicknessMm).map((entries): Cell[] => [
    at(entries, 0).thicknessMm,
    sheetMm(design, at(entries, 0)),
    `${entries.length}`,
    `${Math.max(LEAST_SPARES, Math.ceil(SPARE_SHARE * entries.length))}`,
    { as: "atMost", mm: roundDownTo(0.9 * smallest(entries.map((entry) => entry.boreMm)), 0.01) },
  ]);
  return {
    title: "SHEETS AND SPARES",
    headings: ["T", "SHEET\nTO BUY", "RINGS", "SPARE\nBLANKS", "THEIR BORE\nMAX"],
    rows,
  };
}

function ringView(
  { design, grooves }: Workpiece,
  { onParts }: Closure,
  kinds: readonly StackEntry[][],
  outside: RingOutside,
): PartView {
  const { limits, cutting, plating } = design.fabrication;
  const tube = ringTube(at(at(kinds, 0), 0), outside.radiusMm);
  const critical = kinds.filter((kind) => kind.some(({ ring }) => at(grooves, ring - 1).isCritical));
  const rows = kinds.map((kind): Cell[] => {
    const { id, boreMm, ring, thicknessMm } = at(kind, 0);
    const { diameterMm } = at(onParts.grooves, ring - 1).tolerances;
    return [
      `${critical.includes(kind) ? "* " : ""}${id}`,
      `${kind.length}`,
      boreMm,
      { as: "tolerance", mm: diameterMm },
      thicknessMm,
    ];
  });
  const thickness: Cell = { as: "tolerance", mm: limits.sheetTolerance, prefix: "T\n" };

  return {
    style: "tabulated",
    tube,
    held: onParts.held,
    datumZMm: 0,
    datums: ["either face", "the axis of the bore"],
    left: [{ point: at(tube.inner, 0) }],
    right: [],
    ordinatesZMm: [],
    fits: [
      { ...outside, kind: "spigot", freeZMm: at(tube.outside, 1).zMm, rootZMm: 0, runoutMm: onParts.held.runoutMm },
    ],
    grooves: [],
    tables: [
      { title: "RINGS", headings: ["PART", "QTY", "ØD", "ØD\nTOL.", thickness], rows },
      sparesTable(design, kinds.flat()),
    ],
    notes: [
      `${cutting === "etched" ? "Etch" : "Turn or wire-cut"} each ring's bore and outside in one setting. The cut files have every ring that is used at 1:1, one file for each thickness.  T is measured over any burr.`,
      "Also make the spare blanks, finished but for their bore, so that a spoilt ring can be replaced from the same sheet.",
      ...(critical.length > 0
        ? [
            "CRITICAL: the parts marked by * in the table. The horn's performance depends most on them: measure and record their sizes.",
          ]
        : []),
      "Flatness and squareness apply when a ring is clamped. Keep each part number in its own bag: neighbours differ by too little to see. Mark nothing on their faces.",
      ...(plating
        ? [
            `Plate all over with ${layersWords(design, plating.layers)}. Sizes and solids are those after plating; the cut files allow for it.`,
          ]
        : []),
    ],
  };
}

function cutSheets(design: Design, stack: readonly StackEntry[], radiusMm: number): CutSheet[] {
  const bothSidesMm = 2 * platingAllowanceMm(design);
  return groupBy(stack, (entry) => entry.thicknessMm).map((entries) => ({
    thicknessMm: sheetMm(design, at(entries, 0)),
    stage: bothSidesMm > 0 ? "pre-plate" : "finished",
    rings: entries.map(({ id, boreMm }) => ({
      id,
      boreMm: decimalSum(boreMm, bothSidesMm),
      outsideMm: decimalSum(2 * radiusMm, -bothSidesMm),
    })),
  }));
}

export function ringKit(
  workpiece: Workpiece,
  closure: Closure,
  stack: readonly StackEntry[],
  outside: RingOutside,
): Kit {
  const { design } = workpiece;
  const kinds = groupBy(stack, (entry) => entry.id);
  const parts = kinds.map((kind): MadePart => {
    const { id, role, boreMm, thicknessMm } = at(kind, 0);
    const tube = ringTube(at(kind, 0), outside.radiusMm);
    return {
      id,
      title: `${role === "slot" ? "Slot" : "Tooth"} ring, Ø${shortDecimal(boreMm)} × ${shortDecimal(thicknessMm)}`,
      part: tubePart(partName(workpiece, id), tube),
      section: sectionOf(tube),
      shiftsZMm: kind.map((entry) => entry.startZMm),
      blank: `sheet ${shortDecimal(sheetMm(design, at(kind, 0)))} mm`,
      view: "rings",
    };
  });
  return {
    parts,
    tabulated: { id: "rings", title: "Rings", view: ringView(workpiece, closure, kinds, outside) },
    stack,
    cutSheets: cutSheets(design, stack, outside.radiusMm),
  };
}
