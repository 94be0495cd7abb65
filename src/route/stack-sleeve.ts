// A stack in a sleeve. The feed block enters the sleeve, and is screwed down on the rings.

import { error, type Finding, warning } from "../base/finding.js";
import { at } from "../base/lists.js";
import { decimalSum, mm, roundDownTo, roundUpTo } from "../base/numbers.js";
import { platingAllowanceMm } from "../horn/plating.js";
import type { HolePattern } from "../part/flange.js";
import { holePositionMm } from "../part/hole-position.js";
import { sizesFor } from "../part/sizes.js";
import type { Tube } from "../part/tube.js";
import { endOf } from "../part/walls.js";
import type { Closure } from "./chain.js";
import { limiting, type Particulars, toleranced, zone } from "./characteristic.js";
import { type Fit, fitBeforePlating, locatingFit } from "./fits.js";
import {
  drillingNotes,
  fittedOutside,
  fittedPlayMm,
  type Holder,
  lippedPart,
  loadingWords,
  measuringNote,
  mouthStockMm,
  protrusionNotes,
  ringSocket,
  stackLengthMm,
  tighteningNote,
} from "./holder.js";
import { cutTube, hornView } from "./horn-view.js";
import { latheParts, type Turning } from "./lathe-part.js";
import type { Kit, Workpiece } from "./route.js";
import type { Screw } from "./screws.js";
import { sectionBetween } from "./spigot.js";
import { type Clamp, checkHeads, clampOf } from "./stack-clamp.js";
import type { OutsidesOf, StackEntry } from "./stack-entry.js";
import { plateCoverMm, type Radii, radii, SPARE_MM } from "./stack-radii.js";

const LEAST_COLLAR_MM = 0.8;
/** ± on the spigot's length and on the sleeve's depth. */
const DEPTH_TOLERANCE_MM = 0.05;
const CHAMFER_MM = 0.1;

/** The sleeve's threads go off the axis with the spigot, which may have only what the holes' positions leave of the screws' play. */
function loosestSpigotMm({ screw, ringMm }: Radii): number {
  const positionsMm =
    holePositionMm({ purpose: "screw", diameterMm: screw.clearanceMm }, 0) +
    holePositionMm({ purpose: "screw", diameterMm: screw.tapDrillMm, thread: screw.name }, 0);
  const leftMm = decimalSum(screw.clearanceMm, -(screw.majorMm + positionsMm + locatingFit(ringMm).playMm));
  return Math.max(0.001, roundDownTo(leftMm, 0.005));
}

interface Seating {
  /** Between the collar and the sleeve, and how far the spigot enters. */
  readonly gapMm: number;
  readonly engagementMm: number;
  /** By which both can be off. */
  readonly errorMm: number;
  /** The block is too short to take up the stack's error, so the sleeve is made to the measured stack. */
  readonly isMadeToSuit: boolean;
}

/** The collar stands clear of the sleeve, so that the screws press the rings whatever their true length. */
function seatingOf(blockMm: number, stackErrorMm: number, screw: Screw): Seating {
  const seating = (errorMm: number, isMadeToSuit: boolean): Seating => ({
    gapMm: roundUpTo(errorMm + 0.05, 0.1),
    engagementMm: Math.max(
      roundUpTo(errorMm + 2 * CHAMFER_MM + 0.2, 0.1),
      roundDownTo(Math.min(blockMm / 4, 3 * screw.majorMm), 0.1),
    ),
    errorMm,
    isMadeToSuit,
  });
  const asDrawn = seating(decimalSum(stackErrorMm, 2 * DEPTH_TOLERANCE_MM), false);
  return blockMm - asDrawn.gapMm - asDrawn.engagementMm >= LEAST_COLLAR_MM
    ? asDrawn
    : seating(3 * DEPTH_TOLERANCE_MM, true);
}

function sleeveClamp(workpiece: Workpiece, stack: readonly StackEntry[]): Clamp & Seating {
  const { design, horn, body, grooves } = workpiece;
  const { barrel } = body;
  const sizes = radii(design, horn);
  const stackZMm = at(grooves, 0).startZMm;
  const seating = seatingOf(stackZMm - barrel.startZMm, at(stack, -1).worstMm, sizes.screw);
  // An aperture flange's face stays whole, and is metal enough behind a hole.
  const mayGoThrough = barrel.endZMm >= endOf(body.tube.outside);
  const mouthZMm = decimalSum(stackZMm, -seating.engagementMm);
  const clamp = clampOf(workpiece, {
    collarZMm: decimalSum(mouthZMm, -seating.gapMm),
    mouthZMm,
    errorMm: seating.errorMm,
    endZMm: barrel.endZMm,
    coverMm: mayGoThrough ? plateCoverMm(design, sizes) : SPARE_MM,
    mayGoThrough,
    clearanceMm: sizes.screw.clearanceMm,
  });
  return { ...seating, ...clamp };
}

function checkRoom({ body, grooves }: Workpiece): Finding[] {
  if (body.barrel.endZMm > at(grooves, 0).startZMm) return [];
  const message = "the aperture flange is longer than the stack, and leaves no sleeve";
  return [error("no-room-for-screws", "apertureFlange.thickness", message, "make it thinner")];
}

function checkThread({ design, horn }: Workpiece, { fastening: { entryMm } }: Clamp): Finding[] {
  const { name, majorMm } = radii(design, horn).screw;
  if (entryMm >= majorMm) return [];
  const message = `the sleeve has room for only ${mm(entryMm)} of thread, and its ${name} studs need ${mm(majorMm)} not to strip it`;
  return design.apertureFlange
    ? [warning("short-thread", "apertureFlange.thickness", message, "make it thinner, or the horn longer")]
    : [warning("short-thread", "fabrication.process", message, "lengthen the horn, or choose another process")];
}

function feedBlock(workpiece: Workpiece, closure: Closure, spigot: Fit, holes: HolePattern): Turning {
  const { design, body } = workpiece;
  const tubeOf = (whole: Tube, fit: Fit): Tube => ({ ...sectionBetween(whole, undefined, fit), holes: [holes] });
  const allowanceMm = platingAllowanceMm(design);
  const view = hornView(workpiece, closure.onParts, tubeOf(body.tube, spigot), 0, spigot.freeZMm);
  const cut = tubeOf(cutTube(workpiece, body.tube), fitBeforePlating(spigot, allowanceMm));
  const notes = [
    ...view.notes,
    "The spigot's face is the first slot's wall.",
    ...drillingNotes(holes, "the collar's face toward the spigot"),
  ];
  return {
    id: "feed-block",
    title: "Feed block",
    cut: { ...cut, holes: [{ ...holes, startZMm: Math.max(holes.startZMm, allowanceMm) }] },
    platedFaces: "face A and the spigot's face",
    view: { ...view, fits: [spigot], notes },
  };
}

function kit(workpiece: Workpiece, stack: readonly StackEntry[], closure: Closure): Kit {
  const { design, horn, grooves } = workpiece;
  const { ringMm } = radii(design, horn);
  const clamp = sleeveClamp(workpiece, stack);
  const { gapMm, engagementMm, errorMm, isMadeToSuit, clearances, threads, fastening } = clamp;

  const limits = locatingFit(ringMm);
  const both = { chamferMm: CHAMFER_MM, lengthToleranceMm: DEPTH_TOLERANCE_MM };
  const { centringMm: runoutMm, bearingMm } = closure.mating;
  const spigot: Fit = {
    ...both,
    ...limits.spigot,
    kind: "spigot",
    radiusMm: ringMm,
    freeZMm: at(grooves, 0).startZMm,
    rootZMm: clearances.endZMm,
    runoutMm,
    bearingMm,
  };
  const socket = ringSocket(workpiece, stack, { ...both, freeZMm: threads.startZMm, suitsStack: isMadeToSuit });

  const { short, atMost } = sizesFor(design);
  const stockMm = isMadeToSuit ? mouthStockMm(design, stack) : 0;
  const suiting = `Make ${design.fabrication.plating ? "and plate " : ""}the rings first. The depth shown is for a stack of ${short(stackLengthMm(workpiece))}: measure the clamped stack to ±${short(DEPTH_TOLERANCE_MM)}, and change the depth by as much as that differs. The contour has ${short(stockMm)} of stock at the mouth for this.`;
  const sleeve = lippedPart(
    workpiece,
    closure,
    { id: "sleeve", title: "Sleeve" },
    socket,
    [threads],
    isMadeToSuit ? [suiting] : [],
  );
  const lipCheckMm = decimalSum(2 * runoutMm, limits.playMm);
  // A depth that is made to suit is recorded less the stack's error.
  const withStack = (sense: 1 | -1): NonNullable<Particulars["follows"]> =>
    isMadeToSuit ? [] : [[{ of: "stack" }, sense]];
  const [fasteners, heads] = fastening.shape.stud ? ["studs", "nuts"] : ["screws", "screws"];
  const studding = `Screw each stud into the sleeve to a depth of ${short(fastening.entryMm)}, with a high-strength thread locker, before the feed block goes on.`;
  return {
    parts: [feedBlock(workpiece, closure, spigot, clearances), { ...sleeve, mouthStockMm: stockMm }].flatMap((each) =>
      latheParts(workpiece, closure, each),
    ),
    bought: [clamp.bought],
    hornNotes: protrusionNotes(workpiece, clamp),
    assemblyNotes: [
      ...(fastening.shape.stud ? [studding] : []),
      `Stand the sleeve on its lip, and ${loadingWords(stack)}. The ${fasteners} are shown turned into the section's plane.`,
      measuringNote(workpiece, stack),
      limiting(
        `The collar stands ${short(gapMm)} ±${short(errorMm)} clear of the sleeve, and the spigot enters it by ${short(engagementMm)} ±${short(errorMm)}, so the ${heads} always press the rings.`,
        toleranced("collar-gap", "gap", gapMm, errorMm, {
          follows: [["far-spigot-length", 1], ["near-socket-length", -1], ...withStack(1)],
        }),
        toleranced("spigot-engagement", "engagement", engagementMm, errorMm, {
          follows: [["near-socket-length", 1], ...withStack(-1)],
        }),
      ),
      tighteningNote(workpiece, clamp),
      limiting(
        `Check that the lip's bore runs out no more than ${atMost(lipCheckMm)} to the input face and bore. If it does, the rings' faces are wedged one way: turn every second ring of each thickness by half a turn.`,
        zone("lip-bore-runout", "geometry", lipCheckMm),
      ),
    ],
  };
}

export const sleeve: Holder = {
  checkRoom,
  check(workpiece, stack): Finding[] {
    const clamp = sleeveClamp(workpiece, stack);
    return [...checkThread(workpiece, clamp), ...checkHeads(workpiece, clamp)];
  },
  errorSources(workpiece, stack): ReturnType<Holder["errorSources"]> {
    const sizes = radii(workpiece.design, workpiece.horn);
    return {
      loosestCentringMm: loosestSpigotMm(sizes),
      offsets: [
        { name: "the spigot's runout, and the lip's", of: "centringMm", levers: [1, 1] },
        { name: "the spigot's play", eachMm: [locatingFit(sizes.ringMm).playMm] },
        // The check at assembly reads the lip, whose own runout can hide as much tilt.
        { name: "the sleeve's tilt, within its check", of: "centringMm", levers: [1] },
        { name: "a ring's play", eachMm: [fittedPlayMm(workpiece, stack)] },
      ],
    };
  },
  outsides({ design, horn }): OutsidesOf {
    const { ringMm } = radii(design, horn);
    return (rings) => ({ fitted: fittedOutside(design, ringMm, rings) });
  },
  kit,
};
