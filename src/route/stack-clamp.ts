// The screws or studs that draw a stack's feed block toward the sleeve or the plate at its other end.

import { type Finding, warning } from "../base/finding.js";
import { decimalSum, mm, roundDownTo, roundUpTo } from "../base/numbers.js";
import { setting } from "../base/proposal.js";
import { type HolePattern, onCircle } from "../part/flange.js";
import { slice, widestMm } from "../part/walls.js";
import type { Bought, Fastener, Workpiece } from "./route.js";
import { boughtScrew, nutFor, type Screw, soldLengthMm } from "./screws.js";
import { ENTRY, radii, screwAngleDeg, tapLeadMm } from "./stack-radii.js";

/** In diameters: the deepest that a tap is sent. */
const DEEPEST_THREAD = 5;
/** The collar's length has only the general tolerance. */
export const COLLAR_ERROR_MM = 0.5;

/** What the fasteners span, and the room at their two ends. */
interface Span {
  /** From the heads' seat to the threads' mouth, and the ± on that. */
  readonly gripMm: number;
  readonly errorMm: number;
  /** The deepest full thread that a blind hole can have, and that of a hole right through, where there may be one. */
  readonly blindMm: number;
  readonly throughMm: number;
  /** From the heads' seat to a flange that stands over them. */
  readonly headRoomMm: number;
}

interface Fastening {
  readonly description: string;
  readonly shape: Pick<Fastener, "lengthMm" | "headMm" | "stud">;
  /** Absent if the thread goes through. */
  readonly threadDepthMm?: number;
  /** The least by which it enters its thread. */
  readonly entryMm: number;
  /** The most by which it stands over the seat. */
  readonly standsMm: number;
  /** Over the seat, to put it in or to start its nut. */
  readonly headRoomMm: number;
}

/** Nothing unless a stock length can be put in, holds at the widest gap, and stays off the bottom at the narrowest. */
function screwed(screw: Screw, { gripMm, errorMm, blindMm, headRoomMm }: Span): Fastening | undefined {
  const lengthMm = soldLengthMm(screw, gripMm + errorMm + ENTRY * screw.majorMm);
  if (lengthMm === undefined) return undefined;
  const threadDepthMm = roundUpTo(lengthMm - gripMm + errorMm + COLLAR_ERROR_MM, 0.5);
  const wholeMm = lengthMm + screw.majorMm;
  if (threadDepthMm > Math.min(blindMm, DEEPEST_THREAD * screw.majorMm) || wholeMm > headRoomMm) return undefined;
  return {
    description: boughtScrew(screw, lengthMm).description,
    shape: { lengthMm, headMm: screw.headMm },
    threadDepthMm,
    entryMm: lengthMm - gripMm - errorMm,
    standsMm: screw.majorMm,
    headRoomMm: wholeMm,
  };
}

/** Studs go in before the feed block, so they may have any length, and their nuts take up the stack's error. */
function studded(screw: Screw, { gripMm, errorMm, blindMm, throughMm }: Span): Fastening {
  const { cornersMm, heightMm } = nutFor(screw);
  const isThrough = blindMm < ENTRY * screw.majorMm && throughMm > blindMm;
  const entryMm = roundDownTo(Math.min(2 * screw.majorMm, isThrough ? throughMm : blindMm), 0.1);
  const wholeMm = roundUpTo(entryMm + gripMm + errorMm + heightMm + COLLAR_ERROR_MM, 0.5);
  const lengthMm = decimalSum(gripMm, entryMm);
  const proudMm = decimalSum(wholeMm, -lengthMm);
  return {
    description: `Stud ${screw.name} × ${wholeMm}, of rod DIN 976-1, with nut ISO 4032, A2-70`,
    shape: { lengthMm, headMm: cornersMm, stud: { nutMm: heightMm, proudMm } },
    threadDepthMm: isThrough ? undefined : entryMm,
    entryMm,
    standsMm: proudMm + errorMm,
    headRoomMm: proudMm + errorMm + heightMm,
  };
}

/** The room over the heads' seat: none is in the way unless the input flange stands over them. */
function headRoomMm({ body: { tube, barrel } }: Workpiece, innerEdgeMm: number): number {
  const flange = tube.flanges.find(({ faceZMm }) => faceZMm === 0);
  if (!flange) return Infinity;
  // The holes lie beside a square flange's sides.
  const { side = 2 * flange.radiusMm } = flange.design.figures;
  return side / 2 > innerEdgeMm ? barrel.startZMm - flange.backZMm : Infinity;
}

/** Where the holes lie along z. */
export interface Reach {
  /** The feed block's holes end here, and the threads start there, give or take the error. */
  readonly collarZMm: number;
  readonly mouthZMm: number;
  readonly errorMm: number;
  /** The metal ends here, and so much of it stays behind a blind hole. */
  readonly endZMm: number;
  readonly coverMm: number;
  readonly mayGoThrough: boolean;
  readonly clearanceMm: number;
}

export interface Clamp {
  readonly clearances: HolePattern;
  readonly threads: HolePattern;
  readonly bought: Bought;
  readonly fastening: Fastening;
  readonly headRoomMm: number;
}

export function clampOf(workpiece: Workpiece, reach: Reach): Clamp {
  const { design, horn } = workpiece;
  const { barrel } = workpiece.body;
  const { screw, boltMm } = radii(design, horn);
  const { mouthZMm, endZMm } = reach;
  const metalMm = decimalSum(endZMm, -mouthZMm);
  const leadMm = Math.min(tapLeadMm(screw), roundDownTo(metalMm / 4, 0.1));
  const span = (headMm: number): Span => ({
    gripMm: decimalSum(mouthZMm, -barrel.startZMm),
    errorMm: reach.errorMm,
    blindMm: metalMm - leadMm - reach.coverMm,
    throughMm: reach.mayGoThrough ? metalMm : 0,
    headRoomMm: headRoomMm(workpiece, boltMm - headMm / 2),
  });
  const fastening = screwed(screw, span(screw.headMm)) ?? studded(screw, span(nutFor(screw).cornersMm));
  const { description, shape, threadDepthMm } = fastening;

  const centers = onCircle(2 * boltMm, 4, screwAngleDeg(design));
  const pattern = { purpose: "screw", centers, circleDiameterMm: 2 * boltMm } as const;
  const pieces = centers.map(
    ([x, y]): Fastener => ({
      ...shape,
      axis: "z",
      startMm: [x, y, barrel.startZMm],
      direction: 1,
      diameterMm: screw.majorMm,
    }),
  );
  return {
    clearances: { ...pattern, diameterMm: reach.clearanceMm, startZMm: barrel.startZMm, endZMm: reach.collarZMm },
    threads: {
      ...pattern,
      diameterMm: screw.tapDrillMm,
      thread: screw.name,
      threadDepthMm,
      startZMm: mouthZMm,
      endZMm: threadDepthMm === undefined ? endZMm : decimalSum(mouthZMm, threadDepthMm + leadMm),
    },
    bought: { description, pieces },
    fastening,
    headRoomMm: span(shape.headMm ?? 0).headRoomMm,
  };
}

export function checkHeads({ design, horn, body: { tube, barrel } }: Workpiece, clamp: Clamp): Finding[] {
  const flange = tube.flanges.find(({ faceZMm }) => faceZMm === 0);
  if (!flange) return [];
  const { headMm = 0 } = clamp.fastening.shape;
  const neckMm = widestMm(slice(tube.outside, flange.backZMm, barrel.startZMm));
  const { boltMm, dowelMm } = radii(design, horn);
  const roomMm = boltMm - Math.max(headMm, dowelMm) / 2;
  if (neckMm > roomMm) {
    const message = `the neck behind the flange is Ø${mm(2 * neckMm)}, and the stack's clamp needs it under Ø${mm(2 * roomMm)}`;
    return [warning("clamp-blocked", "fabrication.process", message, "narrow the feed, or choose another process")];
  }
  if (clamp.fastening.headRoomMm <= clamp.headRoomMm + 1e-9) return [];
  const needed = mm(roundUpTo(clamp.fastening.headRoomMm + 0.5, 0.5));
  const message = `the flange stands ${mm(clamp.headRoomMm)} over the seat of the stack's nuts, which need ${mm(clamp.fastening.headRoomMm)} to go on their studs`;
  return [setting(warning("clamp-blocked", "flange.clearance", message, `set it to ${needed} or more`), needed)];
}
