// The shop drawing of the finished horn.
import { at } from "../base/lists.js";
import { brief, tidy } from "../base/numbers.js";
import { VERSION } from "../base/version.js";
import type { Design } from "../design/design.js";
import { type Groove, groovesOf, type Horn, ordinatesMm } from "../horn/horn.js";
import type { Body } from "../part/body.js";
import type { PointZR } from "../part/outline.js";
import type { Figure } from "./figure.js";
import type { TitleFields } from "./frame.js";
import { grooveDetails } from "./groove-detail.js";
import { grooveTable } from "./groove-table.js";
import { type DiameterSize, type HalfSection, halfSection } from "./half-section.js";
import { layOut } from "./layout.js";
import { scaleText } from "./scale.js";
import type { Drawing } from "./sheet.js";
import { type Sizes, short, sizesFor } from "./sizes.js";
import { table } from "./table.js";

export interface DrawnHorn {
  readonly design: Design;
  readonly horn: Horn;
  readonly body: Body;
  readonly massG?: number;
  readonly designHash: string;
}

function mainView({ design, horn, body }: DrawnHorn, grooves: readonly Groove[], sizes: Sizes): HalfSection {
  const { diameterMm, axialMm, flatnessMm, squarenessMm, runoutMm } = design.fabrication.tolerances;
  const { outside, metal } = body;
  const [inputRim, apertureRim, last] = [at(outside, 0), at(outside, -1), at(grooves, -1)];
  const input = { zMm: 0, rMm: at(horn.bore, 0).startRadiusMm };
  const ordinates = ordinatesMm(horn.bore);
  const feedEnds = horn.bore
    .slice(0, at(horn.rings, 0).firstSegment)
    .map((segment, index) => ({ zMm: at(ordinates, index + 1), rMm: segment.endRadiusMm }));
  const lower = ({ zMm, rMm }: PointZR): PointZR => ({ zMm, rMm: -rMm });
  const outer = (point: PointZR): DiameterSize => ({ point, text: sizes.diameter(point.rMm) });
  const bore = (point: PointZR, toleranceMm: number): DiameterSize => ({
    point,
    text: sizes.diameter(point.rMm, toleranceMm),
    isBore: true,
  });
  const endToleranceMm = (point: PointZR): number =>
    point === at(feedEnds, -1) ? at(grooves, 0).tolerances.axialMm : axialMm;
  return {
    outline: metal.outline,
    outside,
    boreEdges: feedEnds,
    left: [
      bore(input, diameterMm),
      ...feedEnds.slice(1).map((point) => bore(point, diameterMm)),
      ...(inputRim.rMm === apertureRim.rMm ? [] : [outer(inputRim)]),
    ],
    right: [bore({ zMm: apertureRim.zMm, rMm: last.tipRadiusMm }, last.tolerances.diameterMm), outer(apertureRim)],
    below: [
      ...feedEnds.map((point) => ({
        from: lower(inputRim),
        to: { zMm: point.zMm, rMm: 0 },
        text: sizes.toleranced(point.zMm, endToleranceMm(point)),
      })),
      { from: lower(inputRim), to: lower(apertureRim), text: sizes.toleranced(apertureRim.zMm, axialMm) },
    ],
    datums: {
      A: { symbol: "flatness", cells: [short(flatnessMm)] },
      B: { symbol: "squareness", cells: [`Ø${short(squarenessMm)}`, "A"] },
    },
    details: grooveDetails({
      outline: metal.outline,
      grooves,
      sizes,
      runout: { symbol: "runout", cells: [short(runoutMm), "B"] },
    }),
  };
}

function contourTable(outside: readonly PointZR[], sizes: Sizes): Figure[] {
  if (outside.length <= 2) return [];
  const columns = [
    { heading: ["Z FROM A"], cell: (point: PointZR) => sizes.plain(point.zMm) },
    { heading: ["OUTER Ø"], cell: (point: PointZR) => sizes.plain(2 * point.rMm) },
  ];
  return table("OUTSIDE", columns, outside);
}

function shopNotes({ design, body, designHash }: DrawnHorn, grooves: readonly Groove[], sizes: Sizes): string[] {
  const { roughnessMm, tolerances } = design.fabrication;
  return [
    "Sizes in mm at 20 °C. Do not scale. Brackets mark reference sizes. General tolerances: ISO 2768-m.",
    "Datum A is the input face. Datum B is the axis of the input bore.",
    `The groove table gives all ${grooves.length} slots. Z1 and Z2 are a slot's walls, each measured from A. TIP Ø is the bore of the tooth that follows the slot.`,
    `Every floor and tip runs out no more than ${short(tolerances.runoutMm)} to B. Radius in the slots' corners ${short(tolerances.cornerRadiusMm)} max.`,
    `Ra ${short(tidy(1000 * roughnessMm))} µm or better on A and everywhere inside.`,
    "Keep the teeth and the bore's edge at A sharp: no chamfer. No burrs or chips in the slots.",
    ...(body.outside.length > 2 ? ["The outside runs straight from each point of its table to the next."] : []),
    ...(sizes.exact
      ? []
      : [`Sizes are shown to ${sizes.decimals} decimals; the STEP file and the CSV tables hold them in full.`]),
    `Made by hornsmith ${VERSION} from design ${designHash.slice(0, 12)}, as in manifest.json.`,
    ...(design.drawing.notes ?? []),
  ];
}

function massText(massG: number): string {
  return massG < 1000 ? `${brief(massG, 3)} g` : `${brief(massG / 1000, 3)} kg`;
}

export function hornDrawing(subject: DrawnHorn): Drawing {
  const { design, horn, body, massG } = subject;
  const grooves = groovesOf(horn);
  const sizes = sizesFor(design.wavelengthMm, [
    ...body.vacuum.outline.flatMap(({ zMm, rMm }) => [zMm, 2 * rMm]),
    ...grooves.map((groove) => groove.depthMm),
  ]);
  const view = mainView(subject, grooves, sizes);
  const { figure, scale } = halfSection(view);
  const fields: TitleFields = {
    ...design.drawing,
    documentType: "Part drawing",
    material: design.fabrication.material ?? "not specified",
    finish: "as machined",
    mass: massG === undefined ? undefined : massText(massG),
    scale: scaleText(scale),
  };
  const sheets = layOut({
    fields,
    notes: shopNotes(subject, grooves, sizes),
    mainView: figure,
    details: view.details.map((detail) => detail.figure),
    figures: contourTable(body.outside, sizes),
    tables: grooveTable("GROOVE TABLE", grooves, sizes),
  });
  return { title: design.name, sheets };
}
