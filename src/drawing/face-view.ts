// An end of a part, with its holes called out.

import { at } from "../base/lists.js";
import { crestDiameterMm, type Flange, type HolePattern, patternsOf } from "../part/flange.js";
import type { SizeWriter } from "../part/sizes.js";
import type { Tube } from "../part/tube.js";
import { narrowestMm, slice, widestMm } from "../part/walls.js";
import type { Disc } from "../route/stack-entry.js";
import { arrowhead, dimension, dimensionStepMm } from "./dimension.js";
import { boundsOf, circle, type Figure, line, moved, rectangle } from "./figure.js";
import { type HoleRules, holeCallout } from "./hole-callout.js";
import { label } from "./lettering.js";
import { headed } from "./scale.js";
import type { Item, Point } from "./sheet.js";
import type { View } from "./view.js";

const LEAST_SIZE_ON_PAPER_MM = 38;

export interface Face {
  readonly title: string;
  /** Starts the names of its holes in the inspection plan. */
  readonly name: string;
  /** Seen from the input, x runs to the left. */
  readonly xSign: 1 | -1;
  readonly sizeMm: number;
  readonly isSquare?: boolean;
  /** Of a boss, and of the inside of a rim. */
  readonly stepDiametersMm?: readonly number[];
  readonly bore: { readonly halfXMm: number; readonly halfYMm: number } | number;
  readonly patterns: readonly HolePattern[];
  /** Edges that show in it, and have their sizes in another view. */
  readonly seen?: readonly Disc[];
}

function patternItems(pattern: HolePattern, { xSign }: Face, scale: number, elbow: Point): Item[] {
  const centers = pattern.centers.map(([x, y]): Point => [xSign * x * scale, y * scale]);
  const radiusMm = (pattern.diameterMm * scale) / 2;
  const away = ([x, y]: Point): number => Math.hypot(elbow[0] - x, elbow[1] - y);
  const nearest = at(
    centers.toSorted((a, b) => away(a) - away(b)),
    0,
  );
  const toward = (axis: 0 | 1): number => nearest[axis] + ((elbow[axis] - nearest[axis]) * radiusMm) / away(nearest);
  return [
    ...centers.map((center) => circle("OUTLINE", center, radiusMm)),
    ...(pattern.thread ? centers.map((center) => circle("THIN", center, (crestDiameterMm(pattern) * scale) / 2)) : []),
    line("DIMENSIONS", [toward(0), toward(1)], elbow),
    arrowhead([toward(0), toward(1)], elbow),
  ];
}

/** Each pattern with its callout, one under another to the right of the face. */
function calledOut(face: Face, callouts: readonly Figure[], scale: number): Item[] {
  const half = (face.sizeMm * scale) / 2;
  let clearY = Infinity;
  return face.patterns.flatMap((pattern, index) => {
    const callout = at(callouts, index);
    const { top, bottom } = boundsOf(callout);
    const elbow: Point = [half + 6, Math.min((index === 0 ? 0.6 : -0.6) * half, clearY - top)];
    clearY = elbow[1] + bottom - 3;
    return [...patternItems(pattern, face, scale, elbow), ...moved(callout, ...elbow)];
  });
}

function drawFace(face: Face, callouts: readonly Figure[], { short }: SizeWriter, scale: number): Figure {
  const { sizeMm, bore, patterns, stepDiametersMm = [], seen = [], xSign } = face;
  const half = (sizeMm * scale) / 2;
  const box = (x: number, y: number): Item => rectangle("OUTLINE", { left: -x, right: x, bottom: -y, top: y });
  const circles = [...new Set(patterns.flatMap((pattern) => pattern.circleDiameterMm ?? []))];
  const edgeY = face.isSquare ? -half : 0;
  const items: Item[] = [
    face.isSquare ? box(half, half) : circle("OUTLINE", [0, 0], half),
    typeof bore === "number"
      ? circle("OUTLINE", [0, 0], bore * scale)
      : box(bore.halfXMm * scale, bore.halfYMm * scale),
    ...circles.map((diameterMm) => circle("CENTER", [0, 0], (diameterMm * scale) / 2)),
    line("CENTER", [-half - 2, 0], [half + 2, 0]),
    line("CENTER", [0, -half - 2], [0, half + 2]),
    label(xSign > 0 ? "−X" : "X", [-half - 3, -1.2], { align: "right" }),
    label("Y (E FIELD)", [0, half + 3.5], { align: "center" }),
    ...calledOut(face, callouts, scale),
    ...stepDiametersMm.map((diameterMm) => circle("OUTLINE", [0, 0], (diameterMm * scale) / 2)),
    ...seen.map(({ center: [x, y], diameterMm }) =>
      circle("OUTLINE", [xSign * x * scale, y * scale], (diameterMm * scale) / 2),
    ),
  ];
  const across = [
    ...stepDiametersMm.map((acrossMm) => ({ acrossMm, y: 0, text: `Ø${short(acrossMm)}` })),
    { acrossMm: sizeMm, y: edgeY, text: face.isSquare ? `${short(sizeMm)} SQ` : `Ø${short(sizeMm)}` },
  ];
  const stepMm = dimensionStepMm(across.map(({ text }) => text));
  return [
    ...items,
    ...across.map(({ acrossMm, y, text }, index) =>
      dimension({
        from: [(-acrossMm * scale) / 2, y],
        to: [(acrossMm * scale) / 2, y],
        level: -half - 7.5 - index * stepMm,
        text,
        scale,
        overflow: "before",
        clearOf: -half,
      }),
    ),
  ];
}

/** Its holes enter the inspection plan at once, and it is drawn later, at any scale. */
export function faceDrawer(face: Face, rules: HoleRules): (scale: number) => Figure {
  const callouts = face.patterns.map((pattern) => holeCallout(pattern, face.name, rules));
  return (scale) => drawFace(face, callouts, rules.sizes, scale);
}

function flangeFace(flange: Flange, { inner, transition }: Tube): Face {
  const { path, name, figures } = flange.design;
  const isInput = path === "flange";
  const rectangular = transition && { halfXMm: transition.halfWidthMm, halfYMm: transition.halfHeightMm };
  return {
    title: isInput ? `${name.toUpperCase()} FLANGE, SEEN ON A` : "APERTURE FLANGE, SEEN FROM THE APERTURE",
    name: isInput ? "flange" : "aperture-flange",
    xSign: isInput ? -1 : 1,
    sizeMm: figures.side ?? 2 * flange.radiusMm,
    isSquare: figures.side !== undefined,
    stepDiametersMm: figures.bossHeight
      ? [figures.bossDiameter, figures.rimDiameter].flatMap((sizeMm) => sizeMm || [])
      : [],
    bore: isInput ? (rectangular ?? at(inner, 0).rMm) : at(inner, -1).rMm,
    patterns: patternsOf(flange),
  };
}

/** What shows from the input in front of an aperture flange: the body, and the holes that come through beside it. */
export function beforeApertureFlange({ flanges, outside }: Tube): Disc[] {
  const flange = flanges.find(({ faceZMm }) => faceZMm > 0);
  const before = outside.filter(({ zMm }) => flange && zMm < flange.backZMm);
  if (!flange || before.length === 0 || widestMm(before) >= flange.radiusMm) return [];
  const radiusMm = widestMm(before);
  const holes = patternsOf(flange)
    .filter(({ startZMm }) => startZMm <= flange.backZMm)
    .flatMap(({ centers, diameterMm }) => centers.map((center) => ({ center, diameterMm })))
    .filter(({ center }) => Math.hypot(...center) > radiusMm);
  return [{ center: [0, 0], diameterMm: 2 * radiusMm }, ...holes];
}

/** The face that has a part's other holes. `tube` has the horn's z. */
export function holesFace(tube: Tube): Face {
  const { holes, inner, outside } = tube;
  const { startZMm, endZMm } = at(holes, 0);
  const wallAt = (wall: Tube["inner"]): Tube["inner"] => slice(wall, startZMm, endZMm);
  const radiusMm = widestMm(wallAt(outside));
  return {
    title: `CLAMP SCREWS${holes.length > 1 ? " AND DOWELS" : ""}, FROM THE INPUT SIDE`,
    name: "clamp",
    xSign: -1,
    sizeMm: 2 * radiusMm,
    bore: narrowestMm(wallAt(inner)),
    patterns: holes,
    // A view that stops short of the flange has only the body.
    seen: radiusMm < widestMm(outside) ? [] : beforeApertureFlange(tube),
  };
}

/** One view for each flange, and one for any other holes. */
export function faceViews(tube: Tube, rules: HoleRules): View[] {
  const others = tube.holes.length > 0 ? [holesFace(tube)] : [];
  return [...tube.flanges.map((flange) => flangeFace(flange, tube)), ...others].map((face) => {
    const draw = faceDrawer(face, rules);
    return {
      title: face.title,
      subject: { widthMm: face.sizeMm, heightMm: face.sizeMm, leastScale: LEAST_SIZE_ON_PAPER_MM / face.sizeMm },
      draw: (scale, title) => headed(draw(scale), title),
    };
  });
}
