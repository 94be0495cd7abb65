// The flat rings of a stack, as parts: their shared drawing and their cut files.

import { at, groupBy } from "../base/lists.js";
import { largest, roundDownTo, roundUpTo, shortDecimal, smallest } from "../base/numbers.js";
import { listWords } from "../base/text.js";
import type { Design } from "../design/design.js";
import { platingAllowanceMm } from "../horn/plating.js";
import { sizesFor } from "../part/sizes.js";
import type { Closure, Holding } from "./chain.js";
import { type Characteristic, limited, limiting, type Note, toleranced, zone } from "./characteristic.js";
import type { Fit } from "./fits.js";
import { coarsestEtchMm } from "./holder.js";
import { partName, sectionOf } from "./horn-view.js";
import { etchedCornerMm, etchedMm, thicknessErrorMm } from "./platelets.js";
import { layersWords, layerThicknesses, platingErrorMm } from "./plating-notes.js";
import { cutRing, notchOf, ringPart, ringTube } from "./ring-shape.js";
import { sheetBlank, sparesOf, sparesTable } from "./ring-sheets.js";
import { type RingSizes, ringSizes, ringToleranceMm } from "./ring-sizes.js";
import type { Kit, MadePart, Workpiece } from "./route.js";
import { sheetMm } from "./stack.js";
import type { CutSheet, FittedOutside, OutsidesOf, RingOutsides, StackEntry } from "./stack-entry.js";
import { TOOL_GAP_MM, TOOL_STEP_MM } from "./tools.js";
import { type Cell, checkedCell, type DataTable, type PartView } from "./view.js";

type Kind = readonly StackEntry[];
type Column = readonly [heading: Cell, cell: (entry: StackEntry, kind: Kind, sizes: RingSizes) => Cell];

function outsideSize(feature: string, { radiusMm, lowerMm, upperMm }: FittedOutside): Characteristic {
  return limited(feature, "outside", 2 * radiusMm, [lowerMm, upperMm]);
}

/** Etching holds a thin sheet closer than a thick one, and a machined ring is closer still. Nothing if all are alike. */
function fitsTables(design: Design, stack: readonly StackEntry[], outsidesOf: OutsidesOf): DataTable[] {
  const groups = groupBy(stack, (entry) => `${entry.thicknessMm} ${etchedMm(design, entry)}`);
  if (new Set(stack.map((entry) => etchedMm(design, entry))).size === 1) return [];
  const hasDowels = outsidesOf(stack).pinned !== undefined;
  const rows = groups.map((rings, index): Cell[] => {
    const { fitted, pinned } = outsidesOf(rings);
    const { diameterMm = 0, mostMm } = pinned?.holes.find(({ purpose }) => purpose === "dowel") ?? {};
    const name = `fits-${index + 1}`;
    return [
      at(rings, 0).thicknessMm,
      coarsestEtchMm(design, rings) > 0 ? "etched" : "machined",
      { as: "atLeast", mm: fitted.lowerMm, of: outsideSize(`${name}-outside-diameter`, fitted) },
      ...(mostMm === undefined
        ? []
        : [
            {
              as: "atMost",
              mm: mostMm,
              of: limited(`${name}-dowel-holes-diameter`, "hole", diameterMm, [diameterMm, mostMm]),
            } as const,
          ]),
    ];
  });
  const sizes = hasDowels ? ["NOSE'S OUTSIDE\nØ MIN", "DOWEL HOLES\nØ MAX"] : ["OUTSIDE\nØ MIN"];
  return [{ title: "FITS", headings: ["T", "CUT", ...sizes], rows }];
}

function ringsTable(design: Design, holding: Holding, kinds: readonly Kind[]): DataTable {
  const { grooves } = holding;
  const entries = kinds.map((kind) => at(kind, 0));
  const tolerance = (mm: number): Cell => ({ as: "tolerance", mm });
  const isCritical = ({ ring }: StackEntry): boolean => at(grooves, ring - 1).isCritical === true;
  const [hasRecess, hasPocket] = [entries.some(({ recess }) => recess), entries.some(({ recess }) => recess?.pocket)];
  const only = (isWanted: boolean, ...columns: Column[]): Column[] => (isWanted ? columns : []);
  const sized = (heading: Cell, name: keyof RingSizes): Column => [
    heading,
    (_entry, _kind, { [name]: size }) => (size ? checkedCell(size) : ""),
  ];
  const columns: Column[] = [
    ["PART", ({ id }, kind) => `${kind.some(isCritical) ? "* " : ""}${id}`],
    ["QTY", (_, kind) => `${kind.length}`],
    sized("ØD", "bore"),
    ...only(hasRecess, sized("ØR", "recess")),
    ...only(hasPocket, sized("ØL", "lip")),
    [hasRecess ? "Ø\nTOL." : "ØD\nTOL.", (entry) => tolerance(ringToleranceMm(design, entry))],
    sized({ as: "tolerance", mm: thicknessErrorMm(design), prefix: "T\n" }, "thickness"),
    ...only(hasRecess, sized("H", "depth")),
    ...only(hasPocket, sized("P", "pocket")),
    ...only(hasRecess, [
      hasPocket ? "H, P\nTOL." : "H\nTOL.",
      (entry) => (entry.recess ? tolerance(at(grooves, entry.ring - 1).tolerances.axialMm) : ""),
    ]),
    ...only(design.fabrication.holder === "dowels", [
      "NOTCH\nAT",
      ({ notchDeg }) => (notchDeg === undefined ? "NOSE" : `${notchDeg}°`),
    ]),
  ];
  return {
    title: "RINGS",
    headings: columns.map(([heading]) => heading),
    rows: kinds.map((kind) => {
      const sizes = ringSizes(design, holding, kind);
      return columns.map(([, cell]) => cell(at(kind, 0), kind, sizes));
    }),
  };
}

/** One cutter for every pocket. It fits the finished sizes, and so the roomier ones before plating too. */
function pocketToolWords(design: Design, stack: readonly StackEntry[]): string {
  const { atMost, atLeast } = sizesFor(design);
  const pockets = stack.flatMap(({ recess }) =>
    recess?.pocket ? { widthMm: (recess.diameterMm - recess.pocket.lipMm) / 2, depthMm: recess.pocket.depthMm } : [],
  );
  const widthMm = smallest(pockets.map((pocket) => pocket.widthMm));
  const lengthMm = roundUpTo(largest(pockets.map((pocket) => pocket.depthMm)) + TOOL_GAP_MM, TOOL_STEP_MM);
  return `A blade or an end mill cuts every pocket if it is no wider than ${atMost(roundDownTo(widthMm, TOOL_STEP_MM) || widthMm)} over a length of ${atLeast(lengthMm)}.`;
}

function cornerWords(design: Design, stack: readonly StackEntry[]): string {
  const machined = `radius ${sizesFor(design).atMost(design.fabrication.tolerances.cornerRadiusMm)} max.`;
  if (!stack.some((entry) => etchedCornerMm(design, entry) > 0)) return `Inside corners: ${machined}`;
  const others = stack.some(({ recess }) => recess?.pocket) ? ` Machined inside corners: ${machined}` : "";
  return `A half-etched corner may have a radius of up to H: measure ØR at A, and H beside the bore.${others}`;
}

function recessNotes(design: Design, { held }: Holding, stack: readonly StackEntry[]): Note[] {
  const recesses = stack.flatMap(({ recess }) => recess ?? []);
  if (recesses.length === 0) return [];
  const { atMost } = sizesFor(design);
  const { cutting, stockMm, tolerances } = design.fabrication;
  const [hasPlain, hasPocket] = [recesses.some(({ pocket }) => !pocket), recesses.some(({ pocket }) => pocket)];
  const sunk = cutting === "etched" ? "Half-etch" : "Counterbore";
  const unstocked = [...new Set(stack.map((entry) => sheetMm(design, entry)))].filter(
    (each) => !stockMm.includes(each),
  );
  return [
    ...(hasPlain
      ? [
          `${sunk} each ring's recess, ØR by H deep, into A. In the cut files it is on the layer RECESS, which does not go through.`,
        ]
      : []),
    ...(hasPocket
      ? [
          `A ring with ØL and P is ring-loaded${cutting === "etched" ? ", and is machined, not etched" : ""}. Counterbore ØR to H, then face-groove or mill the pocket between ØL and ØR to P, and leave the lip sharp. ${pocketToolWords(design, stack)} In the cut files ØR is on the layer RECESS, and ØL on POCKET.`,
        ]
      : []),
    limiting(
      `H${hasPocket ? " and P are" : " is"} measured from A. ØR${hasPocket ? " and ØL run" : " runs"} out no more than ${atMost(held.runoutMm)}, to the bore and to ${stack[0]?.notchDeg === undefined ? "the outside" : "a nose ring's outside"}. ${cornerWords(design, stack)}`,
      zone("recess-runout", "inside-runout", held.runoutMm),
      (hasPocket || cutting !== "etched") && zone("recess-corner-radius", "outline", tolerances.cornerRadiusMm),
    ),
    ...(stockMm.length > 0 && unstocked.length > 0
      ? [
          `Face or lap the sheet that is not stocked, ${listWords(unstocked.map(sizesFor(design).short), "and")}, from a thicker one.`,
        ]
      : []),
  ];
}

function pinningNotes(design: Design, { held }: Holding, { fitted, pinned }: RingOutsides): Note[] {
  if (!pinned) return [];
  const { atMost, limits } = sizesFor(design);
  return [
    limiting(
      "Cut the holes in the same setting as the bore. NOTCH AT is measured from X toward Y, to ±1°: the notch shows a ring's side, and the last digit of its part number.",
      toleranced("notch-angle-error", "geometry", 0, 1, { unit: "deg" }),
    ),
    limiting(
      `The NOSE rings lie in the aperture plate. They have no holes and no notch, and their outside is Ø${limits(fitted.upperMm, fitted.lowerMm)}${fitted.grade ? ` ${fitted.grade}` : ""}, which runs out no more than ${atMost(held.runoutMm)} to A and B.`,
      outsideSize("nose-outside-diameter", fitted),
      zone("nose-outside-runout", "geometry", held.runoutMm),
    ),
  ];
}

function ringView(
  { design, grooves }: Workpiece,
  { onParts }: Closure,
  kinds: readonly Kind[],
  outsidesOf: OutsidesOf,
): PartView {
  const { cutting, plating } = design.fabrication;
  const stack = kinds.flat();
  const [outsides, fitsTable] = [outsidesOf(stack), fitsTables(design, stack, outsidesOf)];
  // The one that is drawn has every feature that any has.
  const alike = stack.filter(({ notchDeg }) => (notchDeg === undefined) === !outsides.pinned);
  const typical = alike.find(({ recess }) => recess?.pocket) ?? alike.find(({ recess }) => recess) ?? at(alike, 0);
  const tube = ringTube(typical, outsides);
  const fit: Fit = {
    ...outsides.fitted,
    kind: "spigot",
    freeZMm: typical.thicknessMm,
    rootZMm: 0,
    runoutMm: onParts.held.runoutMm,
  };
  const hasRecess = stack.some(({ recess }) => recess);
  return {
    style: "tabulated",
    tube,
    ring: { notch: notchOf(typical, outsides), hasRecess, hasPocket: stack.some(({ recess }) => recess?.pocket) },
    held: { ...onParts.held, squarenessMm: Math.max(onParts.held.squarenessMm, coarsestEtchMm(design, stack)) },
    datumZMm: 0,
    datums: [hasRecess || outsides.pinned ? "the face toward the input" : "either face", "the axis of the bore"],
    left: [{ point: at(tube.inner, -2) }],
    right: [],
    ordinatesZMm: [],
    fits: outsides.pinned ? [] : [fit],
    grooves: [],
    tables: [ringsTable(design, onParts, kinds), ...fitsTable, sparesTable(design, stack)],
    notes: [
      `${cutting === "etched" ? "Etch" : "Turn or wire-cut"} each ring's bore and outside in one setting. The cut files have every ring that is used at 1:1, one file for each thickness${hasRecess || outsides.pinned ? ", seen on A." : "."} T is measured over any burr.`,
      ...recessNotes(design, onParts, stack),
      ...pinningNotes(design, onParts, outsides),
      ...fitsTable.map(
        () =>
          `The limits given for the ${outsides.pinned ? "dowel holes and the nose's " : ""}outside are the widest. Hold each ring to its own row of FITS, as the cut files do.`,
      ),
      `Also make the spare blanks, finished but for their ${listWords(["bore", ...(hasRecess ? ["recess"] : []), ...(outsides.pinned ? ["notch"] : [])], "and")}, so that a spoilt ring can be replaced from the same sheet.${outsides.pinned ? " For a nose ring, turn one down." : ""}`,
      ...(grooves.some(({ isCritical }) => isCritical)
        ? [
            "CRITICAL: the parts marked by * in the table. The horn's performance depends most on them: measure and record their sizes.",
          ]
        : []),
      "Flatness and squareness apply when a ring is clamped. Keep each part number in its own bag: neighbours differ by too little to see. Mark nothing on their faces.",
      ...(plating
        ? [
            limiting(
              `Plate all over with ${layersWords(design, plating.layers)}. Sizes and solids are those after plating; the cut files allow for it. Leave ${sizesFor(design).atLeast(platingErrorMm(design))} of each ± to the plater, and twice that of the range between two limits.`,
              ...layerThicknesses(plating.layers),
            ),
          ]
        : []),
    ],
  };
}

function cutSheets(design: Design, stack: readonly StackEntry[], outsidesOf: OutsidesOf): CutSheet[] {
  const platingMm = platingAllowanceMm(design);
  return groupBy(stack, (entry) => entry.thicknessMm).map((entries) => ({
    thicknessMm: sheetMm(design, at(entries, 0)),
    stage: platingMm > 0 ? "pre-plate" : "finished",
    rings: entries.map((entry) => cutRing(entry, outsidesOf([entry]), platingMm)),
  }));
}

function titleOf({ role, recess, boreMm, thicknessMm }: StackEntry): string {
  const name = recess?.pocket ? "Ring-loaded" : { slot: "Slot", tooth: "Tooth", pitch: "Stepped" }[role];
  return `${name} ring, Ø${shortDecimal(boreMm)} × ${shortDecimal(thicknessMm)}`;
}

export function ringKit(
  workpiece: Workpiece,
  closure: Closure,
  stack: readonly StackEntry[],
  outsidesOf: OutsidesOf,
): Kit {
  const { design } = workpiece;
  const kinds = groupBy(stack, (entry) => entry.id);
  const parts = kinds.map((kind): MadePart => {
    const [entry, outsides] = [at(kind, 0), outsidesOf(kind)];
    return {
      id: entry.id,
      title: titleOf(entry),
      part: ringPart(partName(workpiece, entry.id), entry, outsides),
      section: sectionOf(ringTube(entry, outsides)),
      shiftsZMm: kind.map(({ startZMm }) => startZMm),
      blank: sheetBlank(design, entry),
      view: "rings",
    };
  });
  return {
    parts,
    tabulated: { id: "rings", title: "Rings", view: ringView(workpiece, closure, kinds, outsidesOf) },
    spares: sparesOf(design, stack),
    stack,
    cutSheets: cutSheets(design, stack, outsidesOf),
  };
}
