import { at } from "../base/lists.js";
import type { Tolerances } from "../design/design.js";
import { floorWidthMm, type Groove, webMm } from "../horn/horn.js";
import type { SizeWriter } from "../part/sizes.js";
import type { PartView } from "../route/view.js";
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
function grooveTable(grooves: readonly Groove[], isMandrel: boolean): TableData {
  const [slot, floor, tip, tooth] = isMandrel
    ? (["FIN", "FIN Ø", "ROOT Ø", "GROOVE"] as const)
    : (["SLOT", "FLOOR Ø", "TIP Ø", "TOOTH"] as const);
  const varies = (key: keyof Tolerances): boolean =>
    grooves.some(({ tolerances }) => tolerances[key] !== at(grooves, 0).tolerances[key]);
  const headed = (name: string, key: keyof Tolerances): Words =>
    varies(key) ? name : (sizes) => `${name}\n${sizes.tolerance(at(grooves, 0).tolerances[key])}`;
  const own = (name: string, key: keyof Tolerances): Column[] =>
    varies(key) ? [[`${name}\nTOL.`, (groove) => (sizes) => sizes.tolerance(groove.tolerances[key])]] : [];
  const columns: Column[] = [
    [slot, (groove) => `${groove.isCritical ? "* " : ""}${groove.number}`],
    [headed("Z1", "axialMm"), (groove) => groove.startZMm || ON_DATUM],
    [headed("Z2", "axialMm"), (groove) => (groove.pocket ? (sizes) => sizes.reference(groove.endZMm) : groove.endZMm)],
    ...own("Z", "axialMm"),
    [headed(floor, "diameterMm"), (groove) => 2 * groove.floorRadiusMm],
    [headed(tip, "diameterMm"), (groove) => 2 * groove.tipRadiusMm],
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
  const columns: Column[] = [
    ["SLOT", (groove) => `${groove.number}`],
    ["MOUTH", (groove) => groove.widthMm],
    ["POCKET", floorWidthMm],
    ["THEIR\nTOL.", ({ pocket }) => ({ as: "tolerance", mm: pocket?.toleranceMm ?? 0 })],
    ["LIP Ø", ({ pocket }) => 2 * (pocket?.innerRadiusMm ?? 0)],
    ["Ø\nTOL.", ({ tolerances }) => ({ as: "tolerance", mm: tolerances.diameterMm })],
    ["WEB\nREF.", (groove) => ({ as: "reference", mm: webMm(groove) })],
  ];
  return tableOf(
    "RING-LOADED SLOTS",
    columns,
    grooves.filter(({ pocket }) => pocket),
  );
}

export function grooveTables({ grooves, groovesBeforePlating = [], style }: PartView): TableData[] {
  return [pocketTable(grooves), grooveTable(grooves, style === "solid"), beforePlatingTable(groovesBeforePlating)];
}

export function pocketNotes({ grooves, held }: PartView, sizes: SizeWriter): string[] {
  if (!grooves.some(({ pocket }) => pocket)) return [];
  return [
    `In RING-LOADED SLOTS, the tooth has a lip that narrows the slot's mouth: see detail P. MOUTH and POCKET are measured from the slot's own Z1. LIP Ø runs out no more than ${sizes.atMost(held.runoutMm)}, like the tip.`,
  ];
}

/** The sizes that the tables give beside a plain slot's. */
export function pocketSizesMm(groove: Groove): number[] {
  return groove.pocket ? [floorWidthMm(groove), 2 * groove.pocket.innerRadiusMm] : [];
}
