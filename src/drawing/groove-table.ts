import { at } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import type { Tolerances } from "../design/design.js";
import { floorWidthMm, type Groove, webMm } from "../horn/horn.js";
import type { SizeWriter } from "../part/sizes.js";
import {
  boreDiameter,
  type LOADING,
  limiting,
  loadingSize,
  type Note,
  ofRing,
  ordinate,
  zone,
} from "../route/characteristic.js";
import { checkedCell, type PartView } from "../route/view.js";
import { ON_DATUM, type TableData, type Words } from "./data-table.js";

type Column = readonly [heading: Words, cell: (groove: Groove) => Words];

function tableOf(title: string, columns: readonly Column[], grooves: readonly Groove[]): TableData {
  return {
    title,
    headings: columns.map(([heading]) => heading),
    rows: grooves.map((groove) => columns.map(([, cell]) => cell(groove))),
  };
}

function reference(name: string, key: "widthMm" | "toothWidthMm" | "depthMm"): Column {
  return [`${name}\nREF.`, (groove) => (sizes) => sizes.reference(groove[key])];
}

/** Every wall by its ordinate from datum A, so that no tolerances add up. */
function grooveTable({ grooves, style, datumZMm }: PartView): TableData {
  const isMandrel = style === "solid";
  const [slot, floor, tip, tooth] = isMandrel
    ? (["FIN", "FIN Ø", "ROOT Ø", "GROOVE"] as const)
    : (["SLOT", "FLOOR Ø", "TIP Ø", "TOOTH"] as const);
  const varies = (key: keyof Tolerances): boolean =>
    grooves.some(({ tolerances }) => tolerances[key] !== at(grooves, 0).tolerances[key]);
  const headed = (name: string, key: keyof Tolerances): Words =>
    varies(key) ? name : (sizes) => `${name}\n${sizes.tolerance(at(grooves, 0).tolerances[key])}`;
  const own = (name: string, key: keyof Tolerances): Column[] =>
    varies(key) ? [[`${name}\nTOL.`, (groove) => (sizes) => sizes.tolerance(groove.tolerances[key])]] : [];
  const wall = (feature: string, groove: Groove, fromAMm: number, cutting: 1 | -1): Words =>
    checkedCell(
      ordinate(feature, "wall", { fromAMm, datumZMm }, groove.tolerances.axialMm, { ...ofRing(groove), cutting }),
    );
  const diameter = (gauge: "tip" | "floor", groove: Groove, fromAMm: number, rMm: number): Words => {
    const point = { zMm: decimalSum(fromAMm, datumZMm), rMm };
    return checkedCell(boreDiameter(`${gauge}-diameter`, gauge, point, groove.tolerances.diameterMm, ofRing(groove)));
  };
  const columns: Column[] = [
    [slot, (groove) => `${groove.isCritical ? "* " : ""}${groove.number}`],
    [
      headed("Z1", "axialMm"),
      (groove) => (groove.startZMm ? wall("slot-start", groove, groove.startZMm, -1) : ON_DATUM),
    ],
    [
      headed("Z2", "axialMm"),
      (groove) =>
        groove.pocket ? (sizes) => sizes.reference(groove.endZMm) : wall("slot-end", groove, groove.endZMm, 1),
    ],
    ...own("Z", "axialMm"),
    [headed(floor, "diameterMm"), (groove) => diameter("floor", groove, groove.startZMm, groove.floorRadiusMm)],
    [headed(tip, "diameterMm"), (groove) => diameter("tip", groove, groove.endZMm, groove.tipRadiusMm)],
    ...own("Ø", "diameterMm"),
    reference("WIDTH", "widthMm"),
    reference(tooth, "toothWidthMm"),
    reference("DEPTH", "depthMm"),
  ];
  return tableOf(isMandrel ? "MANDREL GROOVE TABLE" : "GROOVE TABLE", columns, grooves);
}

/** Sizes to aim at. Only the plated ones are toleranced. */
function beforePlatingTable(grooves: readonly Groove[]): TableData {
  const columns: Column[] = [
    ["SLOT", (groove) => `${groove.number}`],
    ["Z1\nREF.", (groove) => groove.startZMm],
    ["Z2\nREF.", (groove) => groove.endZMm],
    ["FLOOR Ø\nREF.", (groove) => 2 * groove.floorRadiusMm],
    ["TIP Ø\nREF.", (groove) => 2 * groove.tipRadiusMm],
    ["WIDTH\nREF.", (groove) => groove.widthMm],
  ];
  if (grooves.some(({ pocket }) => pocket))
    columns.push(
      ["POCKET\nREF.", (groove) => (groove.pocket ? floorWidthMm(groove) : "")],
      ["LIP Ø\nREF.", ({ pocket }) => (pocket ? 2 * pocket.innerRadiusMm : "")],
    );
  return tableOf("BEFORE PLATING", columns, grooves);
}

/** A mouth is far narrower than the error that its slot's place may have, so it is toleranced from its own Z1. */
function pocketTable(grooves: readonly Groove[]): TableData {
  const checked = (of: keyof typeof LOADING, groove: Groove, sizeMm: number, toleranceMm = 0): Words =>
    checkedCell(loadingSize(of, [groove.number], sizeMm, toleranceMm, ofRing(groove)));
  const columns: Column[] = [
    ["SLOT", (groove) => `${groove.number}`],
    ["MOUTH", (groove) => checked("mouth", groove, groove.widthMm, groove.pocket?.toleranceMm)],
    ["POCKET", (groove) => checked("pocket", groove, floorWidthMm(groove), groove.pocket?.toleranceMm)],
    ["THEIR\nTOL.", ({ pocket }) => ({ as: "tolerance", mm: pocket?.toleranceMm ?? 0 })],
    [
      "LIP Ø",
      (groove) => checked("lip", groove, 2 * (groove.pocket?.innerRadiusMm ?? 0), groove.tolerances.diameterMm),
    ],
    ["Ø\nTOL.", ({ tolerances }) => ({ as: "tolerance", mm: tolerances.diameterMm })],
    ["WEB\nREF.", (groove) => ({ as: "reference", mm: webMm(groove) })],
  ];
  return tableOf(
    "RING-LOADED SLOTS",
    columns,
    grooves.filter(({ pocket }) => pocket),
  );
}

export function grooveTables(view: PartView): TableData[] {
  return [pocketTable(view.grooves), grooveTable(view), beforePlatingTable(view.groovesBeforePlating ?? [])];
}

export function pocketNotes({ grooves, held }: PartView, sizes: SizeWriter): Note[] {
  if (!grooves.some(({ pocket }) => pocket)) return [];
  return [
    limiting(
      `In RING-LOADED SLOTS, the tooth has a lip that narrows the slot's mouth: see detail P. MOUTH and POCKET are measured from the slot's own Z1. LIP Ø runs out no more than ${sizes.atMost(held.runoutMm)}, like the tip.`,
      zone("lip-runout", "inside-runout", held.runoutMm),
    ),
  ];
}

/** The sizes that the tables give beside a plain slot's. */
export function pocketSizesMm(groove: Groove): number[] {
  return groove.pocket ? [floorWidthMm(groove), 2 * groove.pocket.innerRadiusMm] : [];
}
