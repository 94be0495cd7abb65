// A length of the horn that is turned from bar. A rectangular feed in it is an electroformed insert.

import { decimalSum } from "../base/numbers.js";
import { platingAllowanceMm } from "../horn/plating.js";
import { clearanceWall } from "../part/body.js";
import { type Outline, straightWall } from "../part/outline.js";
import { sizesFor } from "../part/sizes.js";
import { type Tube, tubePart } from "../part/tube.js";
import { endOf, narrowestMm, slice, startOf, widestMm } from "../part/walls.js";
import type { Closure, Shifts } from "./chain.js";
import { extended } from "./characteristic.js";
import type { FaceTool } from "./face-grooving.js";
import { cutPart, latheContour, partName, sectionOf } from "./horn-view.js";
import { inputFaceShifts, mandrelFor } from "./mandrel.js";
import { platingNotes } from "./plating-notes.js";
import type { MadePart, Workpiece } from "./route.js";
import { FINISHING_STOCK_MM, seatAround, seatGapWords } from "./seat.js";
import { barBlank, fillerFor } from "./shop-words.js";
import type { Tool } from "./tools.js";
import type { PartView } from "./view.js";

const HOLDINGS =
  "In the first holding, finish A, B, a land on the outside and any slots that are cut from A. Part off, hold the part in bored soft jaws, clock A and that land true, and finish the rest.";
const INSERT_WALL_MM = 1;
const INSERT_METAL = "copper";

export interface Turning {
  readonly id: string;
  readonly title: string;
  /** Of the finished part. */
  readonly view: PartView;
  /** The same part before plating. */
  readonly cut: Tube;
  /** The faces that are plated with its bore. */
  readonly platedFaces: string;
  /** What its bore is called, where it has a second. */
  readonly boreName?: string;
  /** What its contour has more at the mouth of its socket, which is faced to suit. */
  readonly mouthStockMm?: number;
  readonly tools?: readonly Tool[];
  readonly faceTools?: readonly FaceTool[];
}

/** An insert's planes are on its mandrel, and its input face is cut from that. */
export function insertShifts({ design, horn, grooves }: Workpiece): Shifts[] {
  return horn.transition ? [inputFaceShifts(design, "the insert's input face", grooves[0]?.startZMm)] : [];
}

function withMouthStock(outline: Outline, { view, mouthStockMm }: Turning): Outline {
  const socket = view.fits?.[0];
  if (!socket || !mouthStockMm) return outline;
  const chamferZMm = decimalSum(socket.freeZMm, socket.chamferMm ?? 0);
  return outline.map(({ zMm, rMm }) => ({ zMm: zMm <= chamferZMm ? decimalSum(zMm, -mouthStockMm) : zMm, rMm }));
}

function turned(workpiece: Workpiece, turning: Turning, plated: string, masked?: string): MadePart {
  const [{ design }, { id, title, view, cut, tools, faceTools }] = [workpiece, turning];
  const part = cutPart(workpiece, id, cut);
  const outline = withMouthStock(part.outline, turning);
  const blank = barBlank(design, outline);
  const notes = [
    `Blank: ${blank}, which leaves a length to chuck on.`,
    ...(view.port ? [] : [HOLDINGS]),
    ...view.notes,
    ...platingNotes(design, plated, masked),
    ...(part.isPrePlate ? ["The solid and the contour are those before plating."] : []),
  ];
  return {
    id,
    title,
    part,
    section: sectionOf(view.tube),
    shiftsZMm: [0],
    blank,
    tools,
    faceTools,
    contour: latheContour({ ...part, outline }, decimalSum(view.datumZMm, platingAllowanceMm(design))),
    view: { ...view, notes },
  };
}

function withInsert(workpiece: Workpiece, closure: Closure, turning: Turning): MadePart[] {
  const { design, horn } = workpiece;
  const { id, view, cut } = turning;
  const { tube } = view;
  const endZMm = endOf(tube.inner);
  const boreMm = widestMm(slice(clearanceWall(horn), 0, endZMm));
  const wallMm = Math.min(INSERT_WALL_MM, (narrowestMm(tube.outside) - boreMm) / 2);
  const seat = seatAround(boreMm, wallMm, 0, endZMm, view.held.runoutMm);
  const bored = (whole: Tube): Tube => ({
    ...whole,
    inner: straightWall(startOf(whole.inner), endOf(whole.inner), seat.socket.radiusMm),
    transition: undefined,
  });
  const insertId = `${id}-insert`;
  const insert: Tube = { ...tube, outside: straightWall(0, endZMm, seat.spigot.radiusMm), flanges: [], holes: [] };
  const mandrel = mandrelFor(workpiece, closure, `${id}-mandrel`, endZMm, INSERT_METAL);
  const filler = fillerFor(design.fabrication.material);
  const stock = sizesFor(design).short(FINISHING_STOCK_MM);
  const housing: PartView = {
    ...view,
    tube: bored(tube),
    port: tube.transition,
    left: [],
    right: [],
    ordinatesZMm: [],
    tables: [],
    fits: [seat.socket, ...(view.fits ?? [])],
    notes: [
      `Bore the seat, and leave ${stock} on every other surface. Then ${filler.verb} ${insertId} into it, its input end that far below the rough face, with ${filler.words}: the seat leaves ${seatGapWords(design, seat)}. Nothing may reach the insert's bore.`,
      "Finish the pair from the insert's port: first A, flush with the insert and taking nothing off it; then the far face to length, the outside and the holes.",
      ...view.notes,
    ],
  };
  return [
    turned(
      workpiece,
      { ...turning, view: housing, cut: bored(cut) },
      `${turning.platedFaces}, across the insert's ends too,`,
      "the insert's bore, ",
    ),
    {
      id: insertId,
      title: "Electroformed insert",
      part: tubePart(partName(workpiece, insertId), insert),
      section: sectionOf(insert),
      shiftsZMm: [0],
      material: INSERT_METAL,
      finish: design.fabrication.plating ? undefined : "as electroformed",
      view: {
        ...view,
        tube: insert,
        held: { ...view.held, axialMm: decimalSum(view.held.axialMm, mandrel.faceMm), isAxisFromBore: true },
        lengthIsReference: true,
        fits: [seat.spigot],
        notes: [
          extended(mandrel.growing, ", to above the outside's size."),
          mandrel.freeing,
          `Leave the far face ${stock} long: it is cut to length in ${id}. The mandrel forms the bore, whose sizes are given here for inspection.`,
        ],
      },
    },
    { ...mandrel.made, isTooling: true },
  ];
}

export function latheParts(workpiece: Workpiece, closure: Closure, turning: Turning): MadePart[] {
  if (turning.view.tube.transition) return withInsert(workpiece, closure, turning);
  return [turned(workpiece, turning, `${turning.boreName ?? "the bore"}, ${turning.platedFaces}`)];
}
