// Grown on a mandrel, with each flange a turned part on a seat.

import { type Finding, note, warning } from "../base/finding.js";
import { neighbours } from "../base/lists.js";
import { brief, largest, mm, roundUpTo } from "../base/numbers.js";
import { proposing, setting } from "../base/proposal.js";
import { excerpt } from "../base/text.js";
import { airOf, clearanceWall } from "../part/body.js";
import type { Flange } from "../part/flange.js";
import type { PointZR } from "../part/outline.js";
import { sizesFor } from "../part/sizes.js";
import { type Tube, tubePart } from "../part/tube.js";
import { endOf, joined, narrowestBetween, narrowestMm, slice, startOf, widestMm } from "../part/walls.js";
import { materialNamed } from "../recipe/materials.js";
import type { Edit } from "../record/edit.js";
import type { Closure, ErrorSources } from "./chain.js";
import { extended } from "./characteristic.js";
import { checkMetal, METAL_LIMITS } from "./common-checks.js";
import { fitWall } from "./fits.js";
import { flangeNotes, hornView, latheContour, partName, sectionOf } from "./horn-view.js";
import { coreAspect, inputFaceShifts, mandrelFor, rootRadiusMm } from "./mandrel.js";
import { platingNotes } from "./plating-notes.js";
import { relaxLimit } from "./ring-rules.js";
import type { Kit, MadePart, Route, Workpiece } from "./route.js";
import { FINISHING_STOCK_MM, type Seat, seatAround, seatGapWords } from "./seat.js";
import { barBlank, fillerFor } from "./shop-words.js";

/** Copper grows at about half a millimetre a day, so more than this takes over a week. */
const SLOW_DEPOSIT_MM = 4;

function checkCore(workpiece: Workpiece): Finding[] {
  const aspect = coreAspect(workpiece);
  const { coreAspect: limit } = workpiece.design.fabrication.limits;
  if (aspect <= limit) return [];
  const message = `the mandrel is ${brief(aspect, 3)} times as long as its thinnest turned core, Ø${mm(2 * narrowestMm(airOf(workpiece.horn).wall))}, and the limit without a tailstock is ${limit}`;
  const relaxed = `turn it between centres: ${relaxLimit("coreAspect", "most", aspect)}`;
  const finding = warning("mandrel-too-slender", "fabrication.process", message, relaxed);
  return [proposing(finding, () => [], { none: "no value passes short of a shorter horn", limit: relaxed })];
}

/** The metal that a bath grows for this material, which is pure whatever grade is named. */
function depositFor(material: string): string | undefined {
  const family = materialNamed(material)?.family;
  if (!family) return material;
  return ["copper", "nickel", "silver", "gold"].includes(family) ? family : undefined;
}

function checkDepositMetal({ design }: Workpiece): Finding[] {
  const { material = "copper" } = design.fabrication;
  if (depositFor(material)) return [];
  const message = `${excerpt(material)} cannot be electroformed: plating baths grow copper, nickel, silver and gold`;
  const remedy = "set it to copper, or choose another process";
  const finding = warning("material-not-electroformable", "fabrication.material", message, remedy);
  return [setting(finding, "copper", { otherwise: "choose another process" })];
}

/** The outside between the flanges. */
function barrelOf({ outside, flanges }: Tube): PointZR[] {
  const backOf = (isInput: boolean): number | undefined =>
    flanges.find(({ faceZMm }) => (faceZMm === 0) === isInput)?.backZMm;
  return slice(outside, backOf(true) ?? 0, backOf(false) ?? endOf(outside));
}

function thickestDepositMm({ body: { tube } }: Workpiece): number {
  const pieces = neighbours(barrelOf(tube)).filter(([from, to]) => to.zMm > from.zMm);
  return largest(
    pieces.map(([from, to]) => Math.max(from.rMm, to.rMm) - narrowestBetween(tube.inner, from.zMm, to.zMm)),
  );
}

function checkDepositThickness(workpiece: Workpiece): Finding[] {
  if (workpiece.design.body.shape === "contour" || thickestDepositMm(workpiece) <= SLOW_DEPOSIT_MM) return [];
  const message = `a cylindrical body needs up to ${brief(thickestDepositMm(workpiece), 2)} mm of deposit, which is slow to grow`;
  return [note("thick-deposit", "body.shape", message, "set it to contour, which follows the bore")];
}

/** Most of the way out, but inside a boss and below the shoulder that the flange butts against. */
function seatOf({ body, horn }: Workpiece, closure: Closure, { wall, faceZMm, backZMm, design }: Flange): Seat {
  const boreMm = widestMm(slice(clearanceWall(horn), startOf(wall), endOf(wall)));
  const shoulderMm = barrelOf(body.tube).at(faceZMm === 0 ? 0 : -1)?.rMm ?? Infinity;
  const { bossHeight, bossDiameter = Infinity } = design.figures;
  const roomMm = Math.min(shoulderMm, bossHeight ? bossDiameter / 2 : Infinity) - boreMm;
  return seatAround(boreMm, 0.7 * roomMm, faceZMm, backZMm, closure.onHorn.held.runoutMm);
}

function flangePart(workpiece: Workpiece, closure: Closure, flange: Flange, { socket }: Seat): MadePart {
  const { design, horn } = workpiece;
  const isInput = flange.faceZMm === 0;
  const [id, title] = isInput ? ["flange", "Flange"] : ["aperture-flange", "Aperture flange"];
  const tube: Tube = { inner: fitWall(socket), outside: flange.wall, flanges: [flange], holes: [] };
  const part = tubePart(partName(workpiece, id), tube);
  const blank = barBlank(design, part.outline);
  const [mating, butting] = ["the mating face", "the face that butts against the electroform"];
  return {
    id,
    title,
    part,
    section: sectionOf(tube),
    shiftsZMm: [0],
    blank,
    finish: design.fabrication.plating ? undefined : "as machined",
    contour: latheContour(part, socket.freeZMm),
    view: {
      style: "half section",
      tube,
      held: closure.onHorn.held,
      datumZMm: socket.freeZMm,
      datums: [isInput ? mating : butting, "the axis of the electroform's bore, once the flange is on it"],
      port: isInput ? horn.transition : undefined,
      left: [],
      right: [],
      ordinatesZMm: [],
      lengthIsReference: true,
      fits: [socket],
      grooves: [],
      notes: [
        `Blank: ${blank}. Turn it with ${sizesFor(design).short(FINISHING_STOCK_MM)} of stock on ${mating}, and with no holes: both are finished on the horn, as the assembly drawing says.`,
        ...flangeNotes(design, { ...tube, transition: horn.transition }),
      ],
    },
  };
}

function errorSources({ design, grooves, body }: Workpiece): ErrorSources {
  return {
    shifts: [inputFaceShifts(design, "the input face, from the mandrel's datum", endOf(body.tube.inner))],
    coarsest: { edgeRadiusMm: rootRadiusMm(design, grooves) },
    isAxisFromBore: true,
  };
}

function kit(workpiece: Workpiece, closure: Closure): Kit {
  const { body, design } = workpiece;
  const { material = "copper" } = design.fabrication;
  const seated = body.tube.flanges.map((flange) => ({ flange, seat: seatOf(workpiece, closure, flange) }));
  const seatWall = (isInput: boolean): PointZR[] =>
    seated.filter(({ flange }) => (flange.faceZMm === 0) === isInput).flatMap(({ seat }) => fitWall(seat.spigot));
  const tube: Tube = {
    ...body.tube,
    outside: joined(seatWall(true), barrelOf(body.tube), seatWall(false)),
    flanges: [],
  };
  const view = hornView(workpiece, closure.onHorn, tube);
  const mandrel = mandrelFor(workpiece, closure, "mandrel", endOf(tube.inner), depositFor(material) ?? "copper");
  const filler = fillerFor(material);
  const horn: MadePart = {
    id: "horn",
    title: "Electroformed horn",
    material: depositFor(material) ? undefined : "copper",
    part: tubePart(partName(workpiece, "horn"), tube),
    section: sectionOf(tube),
    shiftsZMm: [0],
    view: {
      ...view,
      lengthToleranceMm: closure.onParts.held.axialMm,
      fits: seated.map(({ seat }) => seat.spigot),
      notes: [
        "The mandrel forms the bore, whose sizes are given here, and may be accepted on the mandrel's report. The assembly drawing has the steps.",
        ...view.notes,
      ],
    },
  };
  const flanges = seated.length > 1 ? "each flange" : "the flange";
  const flangeSteps = seated
    .slice(0, 1)
    .flatMap(({ seat }) => [
      `Push ${flanges} against its shoulder, and ${filler.verb} it with ${filler.words}. Its seat leaves ${seatGapWords(design, seat)}. Nothing may reach the bore.`,
      `Face ${flanges} flush with the electroform's end, taking nothing off that. Then drill and tap its holes, picking up the ${tube.transition ? "port's walls" : "bore"}.`,
    ]);
  const thickest = sizesFor(design).short(roundUpTo(thickestDepositMm(workpiece), 0.1));
  return {
    parts: [mandrel.made, horn, ...seated.map(({ flange, seat }) => flangePart(workpiece, closure, flange, seat))],
    assemblyNotes: [
      extended(
        mandrel.growing,
        `, to above the outside's size, which takes up to ${thickest}. The grooves must fill without voids.`,
      ),
      extended(
        mandrel.freeing,
        " The section shows the mandrel in place, though it is gone before anything else is fitted.",
      ),
      ...flangeSteps,
      ...platingNotes(design, "both end faces", "the bore, "),
    ],
  };
}

const LIMITS = {
  ...METAL_LIMITS,
  groove: { meaning: "The narrowest groove in a mandrel", fallback: 0.15, isLength: true },
  grooveAspect: { meaning: "The most depth over width of a mandrel's groove", fallback: 5 },
  coreAspect: { meaning: "The most length over core diameter of a mandrel with no tailstock", fallback: 15 },
  trim: { meaning: "The length cut off each end of an electroform", fallback: 2, isLength: true },
};

export const electroformed: Route<typeof LIMITS> = {
  limits: LIMITS,
  isPlatedFirst: true,
  bareFinish: "as electroformed",
  ringRules: [
    {
      code: "groove-too-narrow",
      subject: "the mandrel's groove, which forms the tooth,",
      limit: "groove",
      bound: "least",
      widens: "toothWidth",
      measure: (groove) => groove.toothWidthMm,
    },
    {
      code: "groove-too-deep",
      subject: "depth over width of the mandrel's groove, where the deposit can trap voids,",
      limit: "grooveAspect",
      bound: "most",
      widens: "toothWidth",
      measure: (groove) => groove.depthMm / groove.toothWidthMm,
    },
  ],
  limitShares: (design, horn) => [coreAspect({ design, horn }) / design.fabrication.limits.coreAspect],
  check: (workpiece) =>
    [checkCore, checkDepositMetal, checkDepositThickness, checkMetal].flatMap((check) => check(workpiece)),
  methodEdits(workpiece): Edit[] {
    const aspect = coreAspect(workpiece);
    const edit = {
      path: "fabrication.limits.coreAspect",
      value: roundUpTo(aspect, 5),
      comment: "the mandrel is turned with a tailstock",
    };
    return aspect > workpiece.design.fabrication.limits.coreAspect ? [edit] : [];
  },
  errorSources,
  kit,
};
