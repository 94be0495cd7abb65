// The shop drawing of one part, or of the finished horn.

import { smallest } from "../base/numbers.js";
import { platingAllowanceMm } from "../horn/plating.js";
import { silhouette, withChokes } from "../part/chokes.js";
import { between } from "../part/outline.js";
import { endOf, widestMm } from "../part/walls.js";
import { zone } from "../route/characteristic.js";
import type { Cell, PartView } from "../route/view.js";
import { chokeDetails, chokeTables } from "./choke-detail.js";
import { collarViews } from "./collar-view.js";
import { criticalMarks } from "./critical-marks.js";
import { dataTables, tolerancesIn } from "./data-table.js";
import { axisDatums, datumSocket, hasRectangularPort, holeDatums } from "./datums.js";
import { faceViews } from "./face-view.js";
import { fitDetail, hasDetail } from "./fit-detail.js";
import { focusNote, withFocus } from "./focus-mark.js";
import { grooveDetails } from "./groove-detail.js";
import { grooveTables, pocketSizesMm } from "./groove-table.js";
import type { Numbering } from "./item-balloon.js";
import type { TitledContents } from "./layout.js";
import { type MainView, mainView } from "./main-view.js";
import { numberedNotes } from "./notes-block.js";
import { partNotes, ringRunout } from "./part-notes.js";
import { partShape } from "./part-shape.js";
import { fromDatum, partSizes } from "./part-sizes.js";
import { holeMarks, partTables } from "./part-tables.js";
import { portView } from "./port-view.js";
import { ringViews } from "./ring-views.js";
import { tabledIn } from "./tabled.js";
import { closingNotes, type DrawingContext, type DrawingSubject, packageSizes, titleFields } from "./title.js";
import { toolSketch } from "./tool-sketch.js";

const VIEW_TITLES = {
  "half section": "HALF SECTION",
  tabulated: "TYPICAL RING",
  "parting face": "PARTING FACE",
  solid: "SIDE VIEW",
} as const;

function plainSizeMm(cell: Cell): number | [] {
  return typeof cell === "number" ? cell : typeof cell === "object" && cell.as === "plain" ? cell.mm : [];
}

/** The sizes that decide how many decimals the drawing needs: the outside's do not, being loosely toleranced. */
function exactSizesMm({
  grooves,
  groovesBeforePlating = [],
  left,
  right,
  ordinatesZMm,
  tables = [],
  tube,
  style,
}: PartView): number[] {
  return [
    ...[...grooves, ...groovesBeforePlating].flatMap((groove) => [
      groove.startZMm,
      groove.endZMm,
      2 * groove.floorRadiusMm,
      2 * groove.tipRadiusMm,
      groove.depthMm,
      groove.toothWidthMm,
      ...pocketSizesMm(groove),
    ]),
    ...[...left, ...right].map(({ point }) => 2 * point.rMm),
    ...ordinatesZMm,
    ...(tube.chokes?.grooves ?? []).flatMap((groove) => [
      2 * groove.innerRadiusMm,
      2 * groove.outerRadiusMm,
      groove.floorZMm,
      groove.topZMm,
    ]),
    ...(style === "solid" ? [] : [endOf(tube.outside)]),
    ...(tube.transition ? [2 * tube.transition.halfWidthMm] : []),
    ...tables.flatMap(({ rows }) => rows.flat().flatMap(plainSizeMm)),
  ];
}

/** Every ± that the drawing writes, since the tightest sets the decimals of an inch. */
function tolerancesMm({ grooves, left, right, fits = [], tables = [], held }: PartView): number[] {
  return [
    held.axialMm,
    held.diameterMm,
    ...grooves.flatMap(({ tolerances }) => [tolerances.axialMm, tolerances.diameterMm]),
    ...[...left, ...right].flatMap(({ tolerance }) => tolerance ?? []),
    ...fits.flatMap(({ lengthToleranceMm }) => lengthToleranceMm ?? []),
    ...tolerancesIn(tables),
  ];
}

export function partContents(
  context: DrawingContext,
  subject: DrawingSubject,
  placed: PartView,
  numberOf: Numbering,
): TitledContents {
  const { design } = context;
  const { diameterMm, flatnessMm, squarenessMm, runoutMm } = placed.held;
  const view = fromDatum(placed);
  const { tube, grooves } = view;
  const isMandrel = view.style === "solid";
  const sizes = packageSizes(context, exactSizesMm(view), tolerancesMm(view));
  const datums = axisDatums(view);
  const outline = between(tube.inner, withChokes(tube.outside, tube.chokes));
  const rules = { sizes, datums, numberOf };
  const hasOwnAxis = datumSocket(view) !== undefined || (view.left.length > 0 && !hasRectangularPort(view));
  // Items are numbered as they are first met: the main view, the other views, the notes, and then the tables.
  const controls: MainView["datums"] = {
    A: {
      symbol: "flatness",
      cells: [sizes.atMost(flatnessMm)],
      item: numberOf(zone("flatness", "flatness", flatnessMm, { face: "near" })),
    },
    B: hasOwnAxis
      ? {
          symbol: "squareness",
          cells: [`Ø${sizes.atMost(squarenessMm)}`, "A"],
          item: numberOf(zone("squareness", "geometry", squarenessMm)),
        }
      : undefined,
  };
  const dimensions = partSizes(view, rules, tabledIn(view));
  const slotDetails = grooveDetails({
    outline,
    grooves,
    sizes,
    isMandrel,
    endsAtAperture: grooves.at(-1)?.number === context.horn.rings.length && context.horn.bore.at(-1)?.role === "tooth",
    runout: {
      symbol: "runout",
      cells: [sizes.atMost(runoutMm), ...datums],
      item: grooves.length > 0 ? numberOf(ringRunout(view)) : undefined,
    },
  });
  const details = [
    ...slotDetails,
    ...chokeDetails(view, outline),
    ...(view.fits ?? []).filter(hasDetail).map((fit) => fitDetail(fit, outline, rules)),
  ];
  const isCutFromThis = subject.id !== undefined || !context.plan;
  const tables = [
    ...chokeTables(view, isCutFromThis ? platingAllowanceMm(design) : 0),
    ...partTables(view),
    ...grooveTables(view),
  ];
  const main: MainView = {
    title: VIEW_TITLES[view.style],
    outside: silhouette(tube.outside, tube.chokes),
    faceRadiusMm: datumSocket(view)?.radiusMm ?? widestMm(tube.outside.filter(({ zMm }) => zMm === 0)),
    pitchMm: smallest(grooves.map((groove) => groove.widthMm + groove.toothWidthMm)),
    shape: (scale) => [...partShape(view, -view.datumZMm, scale), ...criticalMarks(view, scale)],
    ...dimensions,
    datums: controls,
    marks: [...details, ...holeMarks(view)],
  };
  const [apertureZMm, focusMm] = [endOf(tube.inner), subject.id ? undefined : design.dish?.focusMm];
  const holeRules = { sizes, datums: holeDatums(view), diameterMm, numberOf };
  return {
    fields: titleFields(
      context,
      subject,
      !subject.id && (context.plan?.parts.length ?? 0) > 1 ? "Finished assembly" : "Part drawing",
    ),
    mainView: mainView(focusMm === undefined ? main : withFocus(main, apertureZMm, focusMm, sizes)),
    views: [
      ...(view.style === "tabulated" ? ringViews(view, holeRules) : faceViews(placed.tube, holeRules)),
      ...(tube.transition ? [portView(tube.transition, sizes, view, numberOf)] : []),
      ...collarViews(view, sizes, numberOf),
      ...details.map((detail) => detail.view),
      ...(view.showsToolSketch ? [toolSketch()] : []),
    ],
    notes: [
      ...numberedNotes(partNotes(design, view, sizes), numberOf),
      ...(focusMm === undefined ? [] : [focusNote(apertureZMm, focusMm, sizes)]),
      ...closingNotes(context),
    ],
    tables: tables.flatMap((data) => dataTables(data, sizes, numberOf)),
  };
}
