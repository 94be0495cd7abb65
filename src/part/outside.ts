// The finished horn's outside: the barrel, and where there are flanges, those and the neck behind the first; and any chokes.

import { error, type Finding } from "../base/finding.js";
import { at } from "../base/lists.js";
import { decimalSum, largest, mm, roundDownTo, roundUpTo } from "../base/numbers.js";
import { setting } from "../base/proposal.js";
import { listWords } from "../base/text.js";
import type { Design } from "../design/design.js";
import { checkChokes } from "./check-chokes.js";
import { checkApertureScrews, checkFlange } from "./check-flange.js";
import { type Chokes, chokesAround } from "./chokes.js";
import { clearingRadiusMm } from "./contour.js";
import { type Flange, headRoomRadiusMm, makeFlange, sizedAround } from "./flange.js";
import { type PointZR, straightWall } from "./outline.js";
import { endOf, joined, slice, widestMm } from "./walls.js";

export interface Outside {
  readonly wall: readonly PointZR[];
  readonly flanges: readonly Flange[];
  readonly chokes?: Chokes;
  /** The stretch of plain barrel, between the neck and any aperture flange. */
  readonly barrel: { readonly startZMm: number; readonly endZMm: number };
  readonly findings: readonly Finding[];
}

/** What a route asks of the outside. */
export interface RouteNeeds {
  /** For its screws, and for their heads beside the neck. */
  readonly leastRadiusMm?: number;
  readonly mostNeckMm?: number;
  /** Lengthens an input flange forward, to be faced off. */
  readonly stockMm?: number;
}

function blockedScrews(
  design: Design,
  flange: Flange,
  bore: readonly PointZR[],
  shoulderZMm: number,
  wallMm: number,
): Finding[] {
  const roomMm = headRoomRadiusMm(flange);
  const { headDiameter, clearance } = flange.design.figures;
  const need = `screw heads of Ø${mm(headDiameter)} need the body under Ø${mm(2 * roomMm)} for ${mm(clearance)} behind the flange`;
  const port = at(bore, 0);
  if (port.rMm + wallMm > roomMm) {
    const thinnerMm = roundDownTo(roomMm - port.rMm, 0.05);
    const remedy = listWords([...(thinnerMm > 0 ? [`set body.wall to ${mm(thinnerMm)}`] : []), "use a larger flange"]);
    const message = `${need}, but the feed with its wall of ${mm(wallMm)} takes Ø${mm(2 * (port.rMm + wallMm))}`;
    if (thinnerMm <= 0) return [error("screws-blocked", "flange.type", message, remedy)];
    return [
      setting(error("screws-blocked", "body.wall", message, remedy), mm(thinnerMm), {
        otherwise: "use a larger flange",
      }),
    ];
  }
  const blocking = bore.find((corner) => clearingRadiusMm(corner, shoulderZMm, wallMm) > roomMm);
  const endZMm = blocking?.zMm ?? endOf(bore);
  if (!blocking && endZMm > shoulderZMm + wallMm) return [];
  const feedMm = roundUpTo(design.feed.lengthMm + shoulderZMm + wallMm - endZMm + 0.01, 0.1);
  const message = `${need}, but with body.wall at ${mm(wallMm)} the horn ${blocking ? "widens" : "ends"} only ${mm(Math.max(0, endZMm - flange.backZMm))} behind it`;
  const remedy = `remove feed.length, or set it to ${mm(feedMm)} or more`;
  return [setting(error("screws-blocked", "feed.length", message, remedy), mm(feedMm))];
}

/** `bore` is the widest that the bore is at each z. */
export function fitFlanges(
  design: Design,
  barrelWall: readonly PointZR[],
  bore: readonly PointZR[],
  { mostNeckMm = Infinity, stockMm = 0 }: RouteNeeds,
): Outside {
  const { holeMetal } = design.fabrication.limits;
  const barrel = { startZMm: 0, endZMm: endOf(barrelWall) };
  const flanges: Flange[] = [];
  const findings: Finding[] = [];
  let front: readonly PointZR[] = [];
  let back: readonly PointZR[] = [];

  if (design.flange) {
    const flange = makeFlange(design.flange, 0, 1, stockMm);
    const shoulderZMm = decimalSum(flange.backZMm, design.flange.figures.clearance);
    const wallMm = design.body.wallMm ?? Math.min(1.5, widestMm(barrelWall) - widestMm(bore));
    findings.push(...checkFlange(flange, bore, holeMetal), ...blockedScrews(design, flange, bore, shoulderZMm, wallMm));
    const neededMm = largest(bore.map((corner) => clearingRadiusMm(corner, shoulderZMm, wallMm)));
    // A square flange's corners would leave room for a neck wider than its sides.
    const roomMm = Math.min(headRoomRadiusMm(flange), (design.flange.figures.side ?? Infinity) / 2 - 0.1, mostNeckMm);
    const barrelMm = slice(barrelWall, shoulderZMm, barrel.endZMm)[0]?.rMm ?? Infinity;
    front = [
      ...flange.wall,
      ...straightWall(flange.backZMm, shoulderZMm, Math.min(barrelMm, Math.max(neededMm, roundDownTo(roomMm, 0.05)))),
    ];
    barrel.startZMm = shoulderZMm;
    flanges.push(flange);
  }
  if (design.apertureFlange) {
    const radiusMm = widestMm(barrelWall);
    const flange = makeFlange(sizedAround(design.apertureFlange, radiusMm, holeMetal), barrel.endZMm, -1);
    findings.push(...checkFlange(flange, bore, holeMetal), ...checkApertureScrews(flange, radiusMm, barrel.startZMm));
    back = flange.wall;
    barrel.endZMm = flange.backZMm;
    flanges.push(flange);
  }
  const chokes = chokesAround(design, at(barrelWall, -1));
  if (chokes) findings.push(...checkChokes(design, chokes, barrel.startZMm));
  const wall = joined(front, slice(barrelWall, barrel.startZMm, barrel.endZMm), back);
  return { wall, flanges, chokes, barrel, findings };
}
