import { at } from "../base/lists.js";
import type { Transition } from "../horn/horn.js";
import { type Chokes, withChokes } from "./chokes.js";
import { type Flange, flangeFlats, type HolePattern, patternCuts, patternsOf, withRecess } from "./flange.js";
import { between, type PointZR, straightWall } from "./outline.js";
import type { Cut, Part } from "./part.js";
import { airVolumeMm3, transitionAir } from "./transition.js";
import { endOf, joined, slice, startOf } from "./walls.js";

/** A hollow part as the E plane cuts it, with what is not round about it. Both its solid and its drawing are made from this. */
export interface Tube {
  readonly inner: readonly PointZR[];
  readonly outside: readonly PointZR[];
  readonly transition?: Transition;
  readonly flanges: readonly Flange[];
  /** `outside` cannot turn back, so it leaves them out: see `outerSurface`. */
  readonly chokes?: Chokes;
  /** Those that belong to no flange. */
  readonly holes: readonly HolePattern[];
}

/** All of a half-section but its bore. */
export function outerSurface({ outside, flanges, chokes }: Tube): readonly PointZR[] {
  return withRecess(withChokes(outside, chokes), flanges);
}

export function tubePart(name: string, tube: Tube): Part {
  const { inner, transition, flanges, holes } = tube;
  const cuts: Cut[] = [
    ...flanges.flatMap(flangeFlats),
    ...[...flanges.flatMap(patternsOf), ...holes].flatMap(patternCuts),
  ];
  if (!transition) return { name, outline: between(inner, outerSurface(tube)), cuts };
  // The feed starts solid, and its air is then taken out.
  const frontZMm = startOf(inner);
  const solidInner = joined(
    straightWall(frontZMm, transition.endZMm, 0),
    slice(inner, transition.endZMm, endOf(inner)),
  );
  const cavity: Cut = {
    kind: "cavity",
    shape: transitionAir(transition, frontZMm),
    removesMm3: airVolumeMm3(transition, frontZMm),
  };
  return { name, outline: between(solidInner, outerSurface(tube)), cuts: [cavity, ...cuts] };
}

/** The length of a tube between two planes, which must miss its flanges, its chokes and its transition. */
export function tubeBetween(tube: Tube, startZMm: number, endZMm: number): Tube {
  // A wall of the bore that is meant to be the far plane can differ from it in the last digit of its sum.
  const farZMm = tube.inner.find(({ zMm }) => Math.abs(zMm - endZMm) < 1e-8)?.zMm ?? endZMm;
  return {
    inner: slice(tube.inner, startZMm, farZMm).map((point) =>
      point.zMm === farZMm ? { ...point, zMm: endZMm } : point,
    ),
    outside: slice(tube.outside, startZMm, endZMm),
    transition: startZMm <= at(tube.inner, 0).zMm ? tube.transition : undefined,
    flanges: tube.flanges.filter(({ backZMm }) => backZMm > startZMm && backZMm < endZMm),
    chokes: tube.chokes && tube.chokes.backZMm < endZMm ? tube.chokes : undefined,
    holes: [],
  };
}

/** The outside, with a square flange's radius at this share of its side. */
export function withSquareFlangeAt({ outside, flanges }: Tube, share: number): PointZR[] {
  const square = flanges.find((flange) => flange.design.figures.side !== undefined);
  const rMm = share * (square?.design.figures.side ?? 0);
  return outside.map((corner) =>
    square && corner.rMm === square.radiusMm && corner.zMm <= square.backZMm ? { ...corner, rMm } : corner,
  );
}

/** The outside as the E plane cuts it, where a square flange reaches only to its sides. */
export function ePlaneOutside(tube: Tube): PointZR[] {
  return withSquareFlangeAt(tube, 0.5);
}

/** The tube with a change to each pattern of its flanges' holes. */
export function withFlangeHoles(tube: Tube, change: (pattern: HolePattern) => HolePattern): Tube {
  const flanges = tube.flanges.map((flange) => ({
    ...flange,
    screws: change(flange.screws),
    dowels: flange.dowels && change(flange.dowels),
    pins: flange.pins && { ...flange.pins, holes: change(flange.pins.holes) },
  }));
  return { ...tube, flanges };
}

/** The tube with its ends taken back to these planes. */
export function facedTo(tube: Tube, startZMm: number, endZMm: number): Tube {
  const faced = { ...tube, inner: slice(tube.inner, startZMm, endZMm), outside: slice(tube.outside, startZMm, endZMm) };
  return withFlangeHoles(faced, (pattern) => ({
    ...pattern,
    startZMm: Math.max(startZMm, pattern.startZMm),
    endZMm: Math.min(endZMm, pattern.endZMm),
  }));
}
