// Two halves, parted in the E plane, where no wall current crosses, and held by screws and dowels beside the bore.

import { range } from "../base/lists.js";
import { largest, roundDownTo, sum } from "../base/numbers.js";
import { holePositionMm } from "../part/hole-position.js";
import { type Hole, halfOf } from "../part/part.js";
import { sizesFor } from "../part/sizes.js";
import type { Tube } from "../part/tube.js";
import { endOf } from "../part/walls.js";
import { tappedThread } from "../recipe/threads.js";
import type { Closure, Offsets } from "./chain.js";
import { limiting, zone } from "./characteristic.js";
import { barrelClamps, type Clamps, neckClamps, type Place } from "./clamps.js";
import { dowelHole } from "./fits.js";
import { cutPart, cutTube, hornView, sectionOf } from "./horn-view.js";
import { platingNotes } from "./plating-notes.js";
import type { Bought, Kit, MadePart, Workpiece } from "./route.js";
import { boughtScrew, screwLoadN, torqueNm } from "./screws.js";
import { torqueWords } from "./shop-words.js";
import { type Tool, toolTable } from "./tools.js";
import type { CrossHole } from "./view.js";

/** ISO 8734. */
const PIN_LENGTHS_MM = [4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30, 32, 35, 40];

/** What a route adds to the halves. */
export interface Halving {
  /** What is cut or printed, which may be longer than the finished horn. */
  readonly tube: Tube;
  readonly notes: readonly string[];
  readonly firstStep: string;
  /** The size at which the solid has a hole that is drilled out later. */
  pilotMm?(diameterMm: number): number;
  /** That the screws are tightened to, which the threads' material decides. */
  readonly screwStressMPa: number;
  readonly blank?: string;
  readonly tools?: readonly Tool[];
}

/**
 * Each half's bore lies within the dowels' position of where the dowels say, so the two are out by up to that at each dowel.
 * Between and beyond them, the lever rule gives how far a tooth moves against the input bore, which both halves form.
 * An inspector may also pick up that bore in one half alone, and then reads the whole step between the halves.
 */
export function halvesOffsets(workpiece: Workpiece): Offsets[] {
  const [first, second] = barrelClamps(workpiece).dowels;
  const [alongMm, acrossMm] = [second.zMm - first.zMm, second.yMm - first.yMm];
  const [spanMm, middleZMm] = [Math.hypot(alongMm, acrossMm), (first.zMm + second.zMm) / 2];
  const lever = (momentMm: number): number =>
    Math.hypot(acrossMm / spanMm / 2, Math.max(Math.abs(alongMm) / spanMm / 2, (2 * Math.abs(momentMm)) / spanMm));
  const step = (fromMiddleMm: number): number => {
    const turn = fromMiddleMm / spanMm ** 2;
    return sum([1, -1].map((side) => Math.hypot(0.5 + side * turn * alongMm, turn * acrossMm)));
  };
  const planesZMm = [0, endOf(workpiece.body.tube.inner)];
  return [
    {
      name: "the halves' offset, from the dowels' positions",
      of: "centringMm",
      levers: [2 * largest(planesZMm.flatMap((zMm) => [lever(zMm - middleZMm / 2), step(zMm - middleZMm)]))],
    },
  ];
}

/** The metal in a hole along x, from `startXMm` out through a cylinder's curved side, which may break into its floor. */
function throughCurvedWallMm3(diameterMm: number, yMm: number, startXMm: number, radiusMm: number): number {
  const nodes = 400;
  const terms = range(nodes).map((index) => {
    const angle = (Math.PI * (index + 1)) / (nodes + 1);
    const sideMm = Math.sqrt(Math.max(0, radiusMm ** 2 - (yMm + (diameterMm / 2) * Math.cos(angle)) ** 2));
    return Math.sin(angle) ** 2 * Math.max(0, sideMm - startXMm);
  });
  return (Math.PI * diameterMm ** 2 * sum(terms)) / (2 * (nodes + 1));
}

function sideHole(
  sign: 1 | -1,
  { zMm, yMm }: Place,
  diameterMm: number,
  radiusMm: number,
  startXMm = 0,
  endXMm = radiusMm,
): Hole {
  const beyond = (xMm: number): number => throughCurvedWallMm3(diameterMm, yMm, xMm, radiusMm);
  return {
    kind: "hole",
    axis: "x",
    startMm: [sign > 0 ? startXMm : -endXMm, yMm, zMm],
    lengthMm: endXMm - startXMm,
    diameterMm,
    removesMm3: beyond(startXMm) - beyond(endXMm),
  };
}

function clampCuts(
  sign: 1 | -1,
  { screw, places, radiusMm, counterboreMm, seatMm }: Clamps,
  pilotMm: (diameterMm: number) => number,
): Hole[] {
  return places.flatMap((place) =>
    sign > 0
      ? [
          sideHole(1, place, pilotMm(screw.clearanceMm), radiusMm, 0, seatMm),
          sideHole(1, place, counterboreMm, radiusMm, seatMm),
        ]
      : [sideHole(-1, place, pilotMm(screw.tapDrillMm), radiusMm)],
  );
}

function clampHoles(
  { design }: Workpiece,
  sign: 1 | -1,
  { screw, places, counterboreMm, seatMm }: Clamps,
): CrossHole[] {
  const { short } = sizesFor(design);
  const clearance = `Ø${short(screw.clearanceMm)} THRU; C'BORE Ø${short(counterboreMm)} FROM OUTSIDE, LEAVING ${short(seatMm)}`;
  const hole =
    sign > 0
      ? { diameterMm: screw.clearanceMm, counterboreMm, callout: clearance }
      : { diameterMm: screw.tapDrillMm, thread: screw.name, callout: `${tappedThread(screw.name)} THRU` };
  const positionMm = holePositionMm({ purpose: "screw", thread: screw.name, diameterMm: screw.tapDrillMm }, 0);
  return places.map((place) => ({ ...place, ...hole, positionMm }));
}

/** How much metal lies over the parting face at the outer edge of a hole. */
function heightMm({ radiusMm, places }: Clamps, diameterMm: number): number {
  return Math.sqrt(radiusMm ** 2 - (largest(places.map(({ yMm }) => yMm)) + diameterMm / 2) ** 2);
}

function clampScrews(clamps: Clamps): Bought {
  const { screw, places, seatMm } = clamps;
  const { description, lengthMm } = boughtScrew(
    screw,
    seatMm + Math.min(heightMm(clamps, screw.majorMm), 3 * screw.majorMm),
  );
  return {
    description,
    pieces: places.map(({ yMm, zMm }) => ({
      axis: "x",
      startMm: [seatMm, yMm, zMm],
      direction: -1,
      lengthMm,
      diameterMm: screw.majorMm,
      headMm: screw.headMm,
    })),
  };
}

function dowelPins(clamps: Clamps, dowels: readonly Place[]): Bought {
  const diameterMm = clamps.screw.majorMm;
  const mostMm = Math.min(5 * diameterMm, 2 * heightMm(clamps, diameterMm));
  const lengthMm = PIN_LENGTHS_MM.findLast((length) => length <= mostMm) ?? roundDownTo(mostMm, 1);
  return {
    description: `Dowel pin ISO 8734 ${diameterMm} m6 × ${lengthMm}`,
    pieces: dowels.map(({ yMm, zMm }) => ({
      axis: "x",
      startMm: [-lengthMm / 2, yMm, zMm],
      direction: 1,
      lengthMm,
      diameterMm,
    })),
  };
}

export function halvesKit(
  workpiece: Workpiece,
  closure: Closure,
  { tube, notes, firstStep, screwStressMPa, blank, tools = [], pilotMm = (diameterMm): number => diameterMm }: Halving,
): Kit {
  const { design, body } = workpiece;
  const { clamps: barrel, dowels } = barrelClamps(workpiece);
  const groups = [...neckClamps(workpiece), barrel];
  const sizes = sizesFor(design);
  const dowelMm = barrel.screw.majorMm;
  const { grade, lowerMm, upperMm } = dowelHole(dowelMm);
  const dowel = {
    diameterMm: dowelMm,
    limits: { lowerMm, upperMm },
    callout: `Ø${sizes.limits(lowerMm, upperMm)} (${grade}) THRU, REAMED CLAMPED`,
    positionMm: closure.mating.centringMm,
  };
  const view = hornView(workpiece, closure.onParts, body.tube);
  const cut = cutTube(workpiece, tube);

  const half = (sign: 1 | -1, id: string, title: string): MadePart => {
    const part = halfOf(cutPart(workpiece, id, cut), sign);
    const holes = [
      ...groups.flatMap((clamps) => clampCuts(sign, clamps, pilotMm)),
      ...dowels.map((place) => sideHole(sign, place, pilotMm(dowelMm), barrel.radiusMm)),
    ];
    const own = [
      ...(blank ? [`Blank: ${blank}.`] : []),
      limiting(
        `This is the half at ${sign > 0 ? "positive" : "negative"} x. Its parting face holds the axis, and is flat to ${sizes.atMost(view.held.flatnessMm)}. The other views and the sizes across that face are those of the assembled pair: cut each to half of its size, within half of its ±.${body.tube.transition ? " In one half, datum C is the parting face." : ""}`,
        zone("parting-face-flatness", "flatness", view.held.flatnessMm),
      ),
      ...notes,
      ...platingNotes(design, "the bore and both end faces", "the parting face, "),
    ];
    return {
      id,
      title,
      part: { ...part, cuts: [...part.cuts, ...holes] },
      section: sectionOf(body.tube),
      shiftsZMm: [0],
      blank,
      tools,
      view: {
        ...view,
        style: "parting face",
        half: sign,
        crossHoles: [
          ...groups.flatMap((clamps) => clampHoles(workpiece, sign, clamps)),
          ...dowels.map((place) => ({ ...place, ...dowel })),
        ],
        tables: [...(view.tables ?? []), ...toolTable(tools)],
        notes: [...own, ...view.notes],
      },
    };
  };
  const torques = groups.map(
    ({ screw }) => `${screw.name} to ${torqueWords(design, torqueNm(screw, screwLoadN(screw, screwStressMPa)))}`,
  );
  return {
    parts: [half(1, "half-a", "Half A, with clearance holes"), half(-1, "half-b", "Half B, with threads")],
    bought: [...groups.map(clampScrews), dowelPins(barrel, dowels)],
    assemblyNotes: [
      firstStep,
      `Press in the dowels, which grip both halves and can be drifted out. Tighten the screws from the middle outward: ${[...new Set(torques)].join(", ")}.`,
      "The parting plane holds the electric field (y). Wall currents of the other polarisation cross it, so this horn suits one polarisation only.",
    ],
  };
}
