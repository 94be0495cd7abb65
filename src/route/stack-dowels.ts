// A stack on two dowels, which are set in the aperture plate and slide in the rings and the feed block.

import { error, type Finding } from "../base/finding.js";
import { at } from "../base/lists.js";
import { decimalSum, mm, preferredBelow, roundDownTo, roundUpTo, tidy } from "../base/numbers.js";
import { setting } from "../base/proposal.js";
import { platingAllowanceMm } from "../horn/plating.js";
import { type HolePattern, onCircle } from "../part/flange.js";
import { holePositionMm } from "../part/hole-position.js";
import { sizesFor } from "../part/sizes.js";
import { type Tube, tubeBetween } from "../part/tube.js";
import { endOf, slice, startOf, widestMm } from "../part/walls.js";
import type { Closure } from "./chain.js";
import { limiting, toleranced, zone } from "./characteristic.js";
import { boughtDowel, type Dowel } from "./dowels.js";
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
  ringRangeMm,
  ringSocket,
  tighteningNote,
} from "./holder.js";
import { cutTube, hornView } from "./horn-view.js";
import { latheParts, type Turning } from "./lathe-part.js";
import type { Bought, Kit, Workpiece } from "./route.js";
import { type Clamp, checkHeads, clampOf } from "./stack-clamp.js";
import type { OutsidesOf, StackEntry } from "./stack-entry.js";
import {
  DOWEL_OFFSET_DEG,
  ENTRY,
  MOST_PLATE_GAP_MM,
  plateCoverMm,
  plateErrorMm,
  radii,
  screwAngleDeg,
} from "./stack-radii.js";

/** A dowel stops short of its hole's floor by this much, and is set and cut to half of it. */
const SHORT_MM = 0.5;

/** The rings that lie in the aperture plate. */
function noseOf(stack: readonly StackEntry[]): StackEntry[] {
  return stack.filter(({ notchDeg }) => notchDeg === undefined);
}

interface Pinning extends Clamp {
  /** By which the nose stands out of the plate, so that the screws press the rings at the bore. */
  readonly gapMm: number;
  readonly dowel: Dowel;
  readonly dowels: Bought;
  readonly entryMm: number;
  /** The zone of position of every dowel hole. */
  readonly zoneMm: number;
  readonly inPlate: HolePattern;
  readonly inBlock: HolePattern;
  inRings(rings: readonly StackEntry[]): HolePattern[];
  /** The most by which a dowel passes datum A. */
  readonly dowelsOutMm: number;
  /** The most on the diameter. */
  readonly playMm: { readonly plate: number; readonly block: number; readonly ring: number };
}

function pinningOf(workpiece: Workpiece, stack: readonly StackEntry[]): Pinning {
  const { design, horn, body, grooves } = workpiece;
  const { limits } = design.fabrication;
  const sizes = radii(design, horn);
  const [{ screw, dowelMm, boltMm }, nose] = [sizes, noseOf(stack)];
  const gapMm = Math.min(MOST_PLATE_GAP_MM, preferredBelow(at(nose, 0).thicknessMm / 4));
  // The holes are drilled from the back, which a short nose brings nearer to the aperture's face.
  const coverMm = plateCoverMm(design, sizes) + plateErrorMm(design, nose.length);
  const [backZMm, stackZMm] = [body.barrel.startZMm, at(grooves, 0).startZMm];
  const [plateZMm, endZMm] = [decimalSum(at(nose, 0).startZMm, gapMm), endOf(body.tube.inner)];
  const errorMm = decimalSum(at(stack, -nose.length - 1).worstMm, gapMm / 2);

  const depthMm = roundDownTo(Math.min(2 * dowelMm, endZMm - plateZMm - coverMm), 0.1);
  const entryMm = decimalSum(depthMm, -SHORT_MM);
  const [tipZMm, slackMm] = [decimalSum(plateZMm, entryMm), errorMm + SHORT_MM];
  const heldZMm = Math.max(backZMm, stackZMm - ENTRY * dowelMm);
  const dowel = boughtDowel(dowelMm, tipZMm - heldZMm + slackMm, tipZMm - backZMm - slackMm);

  // A sliding hole must take a dowel that is at the far side of its zone, while it is at the near side of its own.
  const zoneMm = tidy(2 * limits.tolerance);
  const centers = onCircle(2 * boltMm, 2, screwAngleDeg(design) - DOWEL_OFFSET_DEG);
  const holes = (clearMm: number, rangeMm: number, startZMm: number, toZMm: number): HolePattern => ({
    purpose: "dowel",
    centers,
    circleDiameterMm: 2 * boltMm,
    diameterMm: decimalSum(dowel.upperMm, clearMm),
    mostMm: decimalSum(dowel.upperMm, clearMm + rangeMm),
    positionMm: zoneMm,
    startZMm,
    endZMm: toZMm,
  });
  const inPlate = { ...holes(0.002, zoneMm, plateZMm, decimalSum(plateZMm, depthMm)), isBlind: true };
  const inBlock = holes(2 * zoneMm, zoneMm, backZMm, stackZMm);
  const inRing = (rings: readonly StackEntry[]): HolePattern =>
    holes(2 * zoneMm, ringRangeMm(design, rings, zoneMm), 0, 0);
  const playOf = ({ mostMm = 0 }: HolePattern): number => decimalSum(mostMm, -dowel.lowerMm);
  const playMm = { plate: playOf(inPlate), block: playOf(inBlock), ring: playOf(inRing(stack)) };

  // The screws must pass wherever the dowels let a part lie.
  const positionMm = holePositionMm({ purpose: "screw", diameterMm: screw.clearanceMm }, 0);
  const threadMm = holePositionMm({ purpose: "screw", diameterMm: screw.tapDrillMm, thread: screw.name }, 0);
  const clearanceMm = (ownPlayMm: number): number =>
    Math.max(
      screw.clearanceMm,
      roundUpTo(screw.majorMm + positionMm + threadMm + 2 * zoneMm + playMm.plate + ownPlayMm, 0.1),
    );
  const clamp = clampOf(workpiece, {
    collarZMm: stackZMm,
    mouthZMm: plateZMm,
    errorMm,
    endZMm,
    coverMm,
    mayGoThrough: false,
    clearanceMm: clearanceMm(playMm.block),
  });
  const clearances = { ...clamp.clearances, positionMm };
  const ringClearanceMm = clearanceMm(playMm.ring);
  const mostMm = decimalSum(ringClearanceMm, Math.max(0.1, ringRangeMm(design, stack, zoneMm)));
  const inRings = (rings: readonly StackEntry[]): HolePattern[] => [
    { ...clearances, diameterMm: ringClearanceMm, mostMm },
    inRing(rings),
  ];
  const startZMm = decimalSum(tipZMm, -dowel.lengthMm);
  const dowels: Bought = {
    description: dowel.description,
    pieces: centers.map(([x, y]) => ({
      axis: "z",
      startMm: [x, y, startZMm],
      direction: 1,
      lengthMm: dowel.lengthMm,
      diameterMm: dowelMm,
    })),
  };
  const dowelsOutMm = slackMm - startZMm;
  return {
    ...clamp,
    clearances,
    gapMm,
    dowel,
    dowels,
    dowelsOutMm,
    entryMm,
    zoneMm,
    inPlate,
    inBlock,
    inRings,
    playMm,
  };
}

function checkRoom({ design, grooves, body }: Workpiece, stack: readonly StackEntry[]): Finding[] {
  if (noseOf(stack).length < stack.length) return [];
  const stackMm = endOf(body.tube.inner) - at(grooves, 0).startZMm;
  const message = `the stack is ${mm(stackMm)} long, and would lie wholly in an aperture plate thick enough for its threads${design.apertureFlange ? " and its flange" : ""}`;
  return [setting(error("no-room-for-screws", "fabrication.holder", message, "set it to sleeve"), "sleeve")];
}

/** What the lip may run out by once assembled: the block's play on the dowels, its own runout, and as much tilt. */
function lipCheckMm({ playMm }: Pinning, centringMm: number): number {
  return decimalSum(2 * centringMm, playMm.block);
}

/** A ring sits on dowels whose far ends are placed by the lip's check, or in the plate itself. */
function errorSources(workpiece: Workpiece, stack: readonly StackEntry[]): ReturnType<Holder["errorSources"]> {
  const { playMm, zoneMm, dowel } = pinningOf(workpiece, stack);
  return {
    offsets: [
      { name: "the lip's runout, on its part and in its check", of: "centringMm", levers: [1, 1] },
      { name: "the plate's tilt, within that check", of: "centringMm", levers: [1] },
      { name: "the feed block's play on the dowels", eachMm: [playMm.block] },
      { name: "the dowel holes' position, in plate and ring", eachMm: [zoneMm, zoneMm] },
      { name: "a dowel's play in the plate, and its bow", eachMm: [playMm.plate, 2 * dowel.straightnessMm] },
      { name: "a ring's play", eachMm: [Math.max(playMm.ring, fittedPlayMm(workpiece, stack))] },
    ],
  };
}

function outsides(workpiece: Workpiece, stack: readonly StackEntry[]): OutsidesOf {
  const { design, horn, body } = workpiece;
  const radiusMm = widestMm(slice(body.tube.outside, body.barrel.startZMm, body.barrel.endZMm));
  const [{ ringMm, notchMm }, { inRings }] = [radii(design, horn), pinningOf(workpiece, stack)];
  return (rings) => ({
    fitted: fittedOutside(design, ringMm, rings),
    pinned: { radiusMm, holes: inRings(rings), notchRadiusMm: notchMm },
  });
}

function feedBlock(workpiece: Workpiece, closure: Closure, { clearances, inBlock }: Pinning): Turning {
  const { design, body } = workpiece;
  const tubeOf = (whole: Tube, intoMetalMm: number): Tube => {
    const endZMm = decimalSum(inBlock.endZMm, -intoMetalMm);
    const holes = [clearances, inBlock].map((each) => ({
      ...each,
      startZMm: Math.max(each.startZMm, intoMetalMm),
      endZMm,
    }));
    return { ...tubeBetween(whole, startOf(whole.inner), endZMm), holes };
  };
  const view = hornView(workpiece, closure.onParts, tubeOf(body.tube, 0), 0, inBlock.endZMm);
  const notes = [
    ...view.notes,
    limiting(
      `The far face is the first slot's wall: hold it parallel to A within ${sizesFor(design).atMost(closure.mating.bearingMm)}. The dowel holes' position applies at that face.`,
      zone("far-face-parallelism", "geometry", closure.mating.bearingMm, { face: "far" }),
    ),
    ...drillingNotes(clearances, "the far face"),
  ];
  return {
    id: "feed-block",
    title: "Feed block",
    cut: tubeOf(cutTube(workpiece, body.tube), platingAllowanceMm(design)),
    platedFaces: "face A and the far face",
    view: { ...view, notes },
  };
}

function kit(workpiece: Workpiece, stack: readonly StackEntry[], closure: Closure): Kit {
  const { design, grooves } = workpiece;
  const pinning = pinningOf(workpiece, stack);
  const { gapMm, threads, inPlate, fastening, dowel } = pinning;
  const { short, atMost } = sizesFor(design);
  const nose = noseOf(stack);
  const noseRows = `rows ${stack.length - nose.length + 1} to ${stack.length} of the stacking table`;
  const proud = `${short(gapMm)} ±${short(gapMm / 2)}`;
  const socket = ringSocket(workpiece, stack, {
    freeZMm: threads.startZMm,
    chamferMm: gapMm / 2,
    isFacedToSuit: true,
  });
  const stockMm = mouthStockMm(design, nose);
  const plated = design.fabrication.plating ? " Plate them, and this part too, before the back is faced." : "";
  const standing = toleranced("nose-standing-out", "depth", gapMm, gapMm / 2, {
    cutting: 1,
    cutAt: "the plate's back",
    byFacing: { near: -1 },
    follows: [[{ of: "plane", zMm: socket.rootZMm, fromZMm: at(nose, 0).startZMm }, 1]],
  });
  const suiting = limiting(
    `Make the nose rings first: ${noseRows}.${plated} The depth in brackets is for a nose of ${short(decimalSum(at(grooves, -1).endZMm, -at(nose, 0).startZMm))}: leave ${short(stockMm)} more on the plate's back, as the contour does. Clamp the rings against the lip, and face the back until they stand ${proud} out of it. Then chamfer it and drill the holes.`,
    standing,
  );
  const names = { id: "aperture-plate", title: "Aperture plate" };
  const plate = {
    ...lippedPart(workpiece, closure, names, socket, [threads, inPlate], [suiting]),
    mouthStockMm: stockMm,
  };
  const studding = ` Screw each stud into the plate to a depth of ${short(fastening.entryMm)}, with a high-strength thread locker.`;
  return {
    parts: [feedBlock(workpiece, closure, pinning), plate].flatMap((each) => latheParts(workpiece, closure, each)),
    bought: [pinning.bought, pinning.dowels],
    hornNotes: protrusionNotes(workpiece, pinning, pinning.dowelsOutMm),
    assemblyNotes: [
      limiting(
        `The dowels must be straight within ${atMost(dowel.straightnessMm)}, with both ends chamfered. Set each ${short(pinning.entryMm)} deep in the aperture plate with a retaining compound, and slide the feed block over both while that cures.${fastening.shape.stud ? studding : ""}`,
        zone("dowel-straightness", "geometry", dowel.straightnessMm),
      ),
      limiting(
        `Stand the plate on its lip, and ${loadingWords(stack)}. The nose rings, ${noseRows}, go into the plate, and must stand ${proud} out of it, so that the load passes along the bore. The others go on the dowels.`,
        standing,
      ),
      "Load each ring with its notch where NOTCH AT in the stacking table has it, from X toward Y. All then lie in one quarter of the rim. A notch at another angle there shows a ring out of order, and one in a neighbouring quarter a ring that is the wrong way round. Unlike rings can share an angle, so go by the number on the bag too. Half a turn, to the opposite quarter, does no harm.",
      measuringNote(workpiece, stack),
      tighteningNote(workpiece, pinning),
      limiting(
        `Check that the lip's bore runs out no more than ${atMost(lipCheckMm(pinning, closure.mating.centringMm))} to the input face and bore. If it does, slacken, and true the feed block within its play. If that is not enough, the rings' faces are wedged one way: turn every second ring of each thickness by half a turn.`,
        zone("lip-bore-runout", "geometry", lipCheckMm(pinning, closure.mating.centringMm)),
      ),
      `In the section, the ${fastening.shape.stud ? "studs" : "screws"} are shown turned above the axis, and the dowels below it.`,
    ],
  };
}

export const dowels: Holder = {
  checkRoom,
  check: (workpiece, stack) => checkHeads(workpiece, pinningOf(workpiece, stack)),
  errorSources,
  outsides,
  kit,
};
