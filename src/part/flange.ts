import { at, range } from "../base/lists.js";
import { decimalSum, roundDownTo, roundUpTo } from "../base/numbers.js";
import type { FlangeDesign } from "../design/design.js";
import { THREADS, type ThreadName } from "../recipe/threads.js";
import { type PointZR, straightWall } from "./outline.js";
import { type Cut, discAreaMm2 } from "./part.js";

export type PointXY = readonly [xMm: number, yMm: number];

/** Equal holes along z. */
export interface HolePattern {
  readonly purpose: "screw" | "dowel" | "pin";
  /** Threads are modelled at the tap drill's size. */
  readonly diameterMm: number;
  readonly thread?: ThreadName;
  readonly centers: readonly PointXY[];
  readonly circleDiameterMm?: number;
  readonly startZMm: number;
  readonly endZMm: number;
  /** For a blind hole, which opens at `startZMm`: how deep its full thread goes. */
  readonly threadDepthMm?: number;
  /** For a plain hole that opens at `startZMm` alone. */
  readonly isBlind?: boolean;
  /** Its upper limit and its zone of position, where they are not the usual ones for its purpose. */
  readonly mostMm?: number;
  readonly positionMm?: number;
}

type Limits = readonly [leastMm: number, mostMm: number];

/** Bought pins, and the holes that they are pressed into. The solid has the holes alone, at their least size. */
export interface Pins {
  readonly holes: HolePattern;
  readonly holeLimitsMm: Limits;
  readonly pinLimitsMm: Limits;
  readonly lengthMm: number;
  /** Out of the mating face. */
  readonly heightMm: number;
}

/** The groove in the mating face between the boss and an anti-cocking rim. The holes open into it. */
export interface Recess {
  readonly innerRadiusMm: number;
  readonly outerRadiusMm: number;
  readonly floorZMm: number;
}

/** Rules of thumb: the width of the pin's and of the hole's limits, and the least by which the pin is the larger. */
export const PRESS_FIT = { toleranceMm: 0.005, gripMm: 0.005 };

export interface Flange {
  readonly design: FlangeDesign;
  /** The mating face, and the face that screw heads bear on. */
  readonly faceZMm: number;
  readonly backZMm: number;
  /** For a square flange, of the disc that its flats are cut from. */
  readonly radiusMm: number;
  readonly wall: readonly PointZR[];
  readonly screws: HolePattern;
  readonly dowels?: HolePattern;
  readonly pins?: Pins;
  /** `wall` cannot turn back, so it leaves this out: see `withRecess`. */
  readonly recess?: Recess;
}

export function onCircle(diameterMm: number, count: number, startDegrees: number): PointXY[] {
  return range(count).map((index) => {
    const angle = ((startDegrees + (360 * index) / count) * Math.PI) / 180;
    const exact = (share: number): number => Number(((share * diameterMm) / 2).toFixed(12)) + 0;
    return [exact(Math.cos(angle)), exact(Math.sin(angle))];
  });
}

/** With a thread, to its crests. */
export function crestDiameterMm({ thread, diameterMm }: Pick<HolePattern, "thread" | "diameterMm">): number {
  return thread ? THREADS[thread].majorMm : diameterMm;
}

export function patternCuts({ centers, diameterMm, startZMm, endZMm }: HolePattern): Cut[] {
  const lengthMm = decimalSum(endZMm, -startZMm);
  return centers.map(([x, y]) => ({
    kind: "hole",
    axis: "z",
    startMm: [x, y, startZMm],
    lengthMm,
    diameterMm,
    removesMm3: discAreaMm2(diameterMm) * lengthMm,
  }));
}

export function patternsOf({ screws, dowels, pins }: Flange): HolePattern[] {
  return [screws, dowels, pins?.holes].filter((pattern) => pattern !== undefined);
}

/** A part's outside for its half-section, led in from the boss's edge through any recess in the input flange. */
export function withRecess(outside: readonly PointZR[], flanges: readonly Flange[]): readonly PointZR[] {
  const recess = flanges.find((flange) => flange.recess)?.recess;
  if (!recess) return outside;
  const { innerRadiusMm, outerRadiusMm, floorZMm } = recess;
  const faceZMm = at(outside, 0).zMm;
  return [
    ...straightWall(faceZMm, floorZMm, innerRadiusMm),
    ...straightWall(floorZMm, faceZMm, outerRadiusMm),
    ...outside,
  ];
}

function pinsOf({ figures }: FlangeDesign, through: Pick<HolePattern, "startZMm" | "endZMm">): Pins | undefined {
  const { pins = 0, pinDiameter = 0, pinHeight = 0, pinAngle = 0, boltCircle = 0, thickness } = figures;
  if (pins === 0) return undefined;
  const { toleranceMm, gripMm } = PRESS_FIT;
  const leastPinMm = decimalSum(pinDiameter, -toleranceMm);
  const mostHoleMm = decimalSum(leastPinMm, -gripMm);
  const diameterMm = decimalSum(mostHoleMm, -toleranceMm);
  return {
    holes: { purpose: "pin", diameterMm, centers: onCircle(boltCircle, pins, pinAngle), ...through },
    holeLimitsMm: [diameterMm, mostHoleMm],
    pinLimitsMm: [leastPinMm, pinDiameter],
    // Rounded down, so that no pin stands out of the flange's back.
    lengthMm: roundDownTo(pinHeight + thickness, 0.5),
    heightMm: pinHeight,
  };
}

/** The widest that the body may be behind the flange, with a tenth of a millimetre to spare beside each head. */
export function headRoomRadiusMm({ screws, design }: Pick<Flange, "screws" | "design">): number {
  return Math.min(...screws.centers.map(([x, y]) => Math.hypot(x, y))) - design.figures.headDiameter / 2 - 0.1;
}

/** A flange whose mating face lies at `faceZMm` and whose back is `direction` from there along z. */
export function makeFlange(design: FlangeDesign, faceZMm: number, direction: 1 | -1, stockMm = 0): Flange {
  const {
    side,
    diameter = 0,
    thickness,
    bossDiameter = 0,
    bossHeight = 0,
    boltCircle,
    holes = 0,
    startAngle = 0,
    holeX = 0,
    holeY = 0,
    thread,
  } = design.figures;
  const { holeDiameter = 0, dowels = 0, dowelDiameter = 0, dowelAngle = startAngle + 180 / holes } = design.figures;
  const radiusMm = side === undefined ? diameter / 2 : roundUpTo(0.72 * side, 0.1);
  const depth = (depthMm: number): number => decimalSum(faceZMm, direction * depthMm);
  const { rimDiameter = 0 } = design.figures;
  const floorMm = bossHeight > 0 ? bossHeight : -stockMm;
  const hasRim = bossHeight > 0 && rimDiameter > 0;
  const fromFace = hasRim
    ? straightWall(depth(-stockMm), depth(thickness), radiusMm)
    : [
        ...(bossHeight > 0 ? straightWall(depth(-stockMm), depth(floorMm), bossDiameter / 2) : []),
        ...straightWall(depth(floorMm), depth(thickness), radiusMm),
      ];
  const through = {
    startZMm: Math.min(depth(floorMm), depth(thickness)),
    endZMm: Math.max(depth(floorMm), depth(thickness)),
    circleDiameterMm: boltCircle,
  };
  const centers: PointXY[] =
    boltCircle === undefined
      ? [
          [holeX, holeY],
          [-holeX, holeY],
          [-holeX, -holeY],
          [holeX, -holeY],
        ]
      : onCircle(boltCircle, holes, startAngle);
  return {
    design,
    faceZMm,
    backZMm: depth(thickness),
    radiusMm,
    wall: direction > 0 ? fromFace : fromFace.reverse(),
    screws: {
      purpose: "screw",
      diameterMm: thread ? THREADS[thread].tapDrillMm : holeDiameter,
      thread,
      centers,
      ...through,
    },
    dowels:
      dowels > 0
        ? {
            purpose: "dowel",
            diameterMm: dowelDiameter,
            centers: onCircle(boltCircle ?? 0, dowels, dowelAngle),
            ...through,
          }
        : undefined,
    pins: pinsOf(design, through),
    recess: hasRim
      ? { innerRadiusMm: bossDiameter / 2, outerRadiusMm: rimDiameter / 2, floorZMm: depth(floorMm) }
      : undefined,
  };
}

/** Fills in the circle and the diameter of a flange round a body of this radius, where the record leaves them out. */
export function sizedAround(design: FlangeDesign, bodyRadiusMm: number, holeMetalMm: number): FlangeDesign {
  const {
    headDiameter,
    boltCircle = roundUpTo(2 * bodyRadiusMm + headDiameter + 1, 1),
    diameter = roundUpTo(boltCircle + headDiameter + 2 * holeMetalMm, 1),
  } = design.figures;
  return { ...design, figures: { ...design.figures, boltCircle, diameter } };
}

/** A square flange's sides. */
export function flangeFlats({ design: { figures }, screws, radiusMm }: Flange): Cut[] {
  if (figures.side === undefined) return [];
  const stations = [screws.startZMm, screws.endZMm].map((zMm) => ({
    zMm,
    halfXMm: (figures.side ?? 0) / 2,
    halfYMm: (figures.side ?? 0) / 2,
  }));
  const removesMm3 = (Math.PI * radiusMm ** 2 - figures.side ** 2) * (screws.endZMm - screws.startZMm);
  return [{ kind: "flats", stations, reachMm: 1.25 * radiusMm, removesMm3 }];
}
