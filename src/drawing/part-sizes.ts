// Chooses the dimensions of a part's main view.

import { at, neighbours } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import { chokesFrom, silhouette } from "../part/chokes.js";
import type { PointZR } from "../part/outline.js";
import { ePlaneOutside } from "../part/tube.js";
import { endOf, slice, startOf } from "../part/walls.js";
import {
  boreDiameter,
  type Characteristic,
  type Gauge,
  limited,
  ordinate,
  toleranced,
} from "../route/characteristic.js";
import type { Fit } from "../route/fits.js";
import type { Diameter, PartView } from "../route/view.js";
import { endOfFit, type FitRules, fitName, hasDetail, runoutControl } from "./fit-detail.js";
import type { DiameterSize, LengthSize, MainView } from "./main-view.js";
import type { Tabled } from "./tabled.js";

/** The face that bears places the next part, so a fit's length is cut at its other end. */
const FIT_CUTS = {
  socket: { cutting: -1, cutAt: "the socket's rim" },
  spigot: { cutting: 1, cutAt: "the spigot's shoulder" },
} as const;

/** The view with datum A at z = 0, and a square flange at the size that the E plane shows. Holes and flanges keep the horn's z. */
export function fromDatum(view: PartView): PartView {
  const z = (zMm: number): number => decimalSum(zMm, -view.datumZMm);
  const point = ({ zMm, rMm }: PointZR): PointZR => ({ zMm: z(zMm), rMm });
  const diameter = (size: Diameter): Diameter => ({ ...size, point: point(size.point) });
  const grooves = (list: PartView["grooves"]): PartView["grooves"] =>
    list.map((groove) => ({ ...groove, startZMm: z(groove.startZMm), endZMm: z(groove.endZMm) }));
  return {
    ...view,
    tube: {
      ...view.tube,
      inner: view.tube.inner.map(point),
      outside: ePlaneOutside(view.tube).map(point),
      chokes: view.tube.chokes && chokesFrom(view.tube.chokes, view.datumZMm),
    },
    left: view.left.map(diameter),
    right: view.right.map(diameter),
    fits: view.fits?.map((fit) => ({ ...fit, freeZMm: z(fit.freeZMm), rootZMm: z(fit.rootZMm) })),
    stepsZMm: view.stepsZMm?.map(z),
    ordinatesZMm: view.ordinatesZMm.map(z),
    grooves: grooves(view.grooves),
  };
}

export function hasCones(outside: readonly PointZR[]): boolean {
  return neighbours(outside).some(([from, to]) => from.rMm !== to.rMm && from.zMm !== to.zMm);
}

/** An outside that has cones is given by its table, and in the view only for reference. */
function unlessTabled(outside: readonly PointZR[], text: string): string {
  return hasCones(outside) ? text.replace(/[^[\] ]+/g, "($&)") : text;
}

/** The outside without its spigots and its chokes, which lie at its ends and have their own sizes. */
export function freeOutside({ tube: { outside, chokes }, fits = [] }: PartView): PointZR[] {
  const spigots = fits.filter(({ kind }) => kind === "spigot");
  const rootAt = (zMm: number): number => spigots.find(({ freeZMm }) => freeZMm === zMm)?.rootZMm ?? zMm;
  return slice(outside, rootAt(startOf(outside)), chokes?.backZMm ?? rootAt(endOf(outside)));
}

/** A frame goes with the size, unless the fit has a detail of its own. */
function fitSize(fit: Fit, rules: FitRules): DiameterSize {
  const { sizes, numberOf } = rules;
  const { kind, radiusMm, freeZMm, lowerMm, upperMm, grade, runoutMm } = fit;
  const limits = kind === "spigot" ? sizes.limits(upperMm, lowerMm) : sizes.limits(lowerMm, upperMm);
  return {
    point: { zMm: freeZMm, rMm: radiusMm },
    text: `Ø${limits}${grade ? ` ${grade}` : ""}`,
    item: numberOf(
      limited(`${fitName(fit)}-diameter`, kind === "socket" ? "hole" : "outside", 2 * radiusMm, [lowerMm, upperMm]),
    ),
    oneSided: kind === "socket",
    control: runoutMm && !hasDetail(fit) ? runoutControl(`${fitName(fit)}-runout`, runoutMm, rules) : undefined,
  };
}

/** Each outer cylinder once, on its nearer side. A flange's are in its face view, and a contour's in its table. */
function outerDiameters(
  view: PartView,
  { sizes, numberOf }: FitRules,
): { left: DiameterSize[]; right: DiameterSize[] } {
  const [outside, { flanges, chokes }] = [freeOutside(view), view.tube];
  const middleZMm = (startOf(view.tube.outside) + endOf(view.tube.outside)) / 2;
  const inFlange = (zMm: number): boolean =>
    flanges.some(({ wall }) => zMm + view.datumZMm > startOf(wall) && zMm + view.datumZMm < endOf(wall));
  const cylinders = neighbours(outside).filter(
    ([from, to]) => view.style !== "solid" && from.rMm === to.rMm && !inFlange((from.zMm + to.zMm) / 2),
  );
  const shown = hasCones(outside)
    ? cylinders.filter((_, index) => index === 0 || index === cylinders.length - 1)
    : cylinders;
  const sides = { left: [] as DiameterSize[], right: [] as DiameterSize[] };
  for (const [from, to] of shown.sort(([a], [b]) => a.rMm - b.rMm)) {
    const isLeft = chokes !== undefined || (from.zMm + to.zMm < 2 * middleZMm && shown.length > 1);
    const point = isLeft ? from : to;
    const before = flanges.find(({ faceZMm, backZMm }) => faceZMm === 0 && backZMm === from.zMm + view.datumZMm);
    // A boss, or the wall of the first choke, may lie on the same line and have a size of its own.
    const neck = before?.design.figures.bossHeight ? " NECK BEHIND FLANGE" : before && " NECK";
    const name = neck ?? (chokes?.grooves[0]?.innerRadiusMm === point.rMm ? " BEHIND CHOKES" : "");
    sides[isLeft ? "left" : "right"].push({
      point,
      text: `${unlessTabled(outside, `Ø${sizes.loose(2 * point.rMm)}`)}${name}`,
    });
  }
  if (chokes) {
    const point = { zMm: at(chokes.grooves, -1).topZMm, rMm: chokes.radiusMm };
    const [{ diameterMm }, sets] = [view.held, [{ of: "chokesOutside" }] as const];
    const item = numberOf(toleranced("chokes-outside-diameter", "outside", 2 * point.rMm, diameterMm, { sets }));
    sides.right.push({ point, text: sizes.diameter(point.rMm, diameterMm), item });
  }
  return sides;
}

type Says = Pick<LengthSize, "text" | "item">;

function lengths(view: PartView, { sizes, numberOf }: FitRules, tabled: Tabled): LengthSize[] {
  const { tube, ordinatesZMm, style, held, fits = [], datumZMm } = view;
  const outside = silhouette(tube.outside, tube.chokes);
  const [startZMm, endZMm] = [startOf(outside), endOf(tube.outside)];
  const lowerEdge = (zMm: number): PointZR => ({
    zMm,
    rMm: -Math.max(0, ...outside.filter((point) => point.zMm === zMm).map((point) => point.rMm)),
  });
  const between = (oneZMm: number, otherZMm: number, says: Says): LengthSize => ({
    from: lowerEdge(Math.min(oneZMm, otherZMm)),
    to: lowerEdge(Math.max(oneZMm, otherZMm)),
    ...says,
  });
  const checked = (size: Characteristic, toleranceMm: number): Says => ({
    text: sizes.toleranced(size.nominal, toleranceMm),
    item: numberOf(size),
  });
  const hasOwnLength = ({ lengthToleranceMm, isFacedToSuit }: Fit): boolean =>
    Boolean(lengthToleranceMm || isFacedToSuit);
  const fitLengths = fits.filter(hasOwnLength).map((fit) => {
    const { kind, freeZMm, rootZMm, lengthToleranceMm, suitsStack } = fit;
    const lengthMm = Math.abs(decimalSum(freeZMm, -rootZMm));
    if (!lengthToleranceMm) return between(freeZMm, rootZMm, { text: sizes.reference(lengthMm) });
    const size = toleranced(
      `${fitName(fit)}-length`,
      suitsStack ? "suited-depth" : "depth",
      lengthMm,
      lengthToleranceMm,
      {
        ...FIT_CUTS[kind],
        byFacing: { [endOfFit(fit)]: -FIT_CUTS[kind].cutting },
        follows: suitsStack ? [[{ of: "stack" }, -1]] : undefined,
      },
    );
    return between(freeZMm, rootZMm, checked(size, lengthToleranceMm));
  });
  const steps =
    view.stepsZMm ?? neighbours(freeOutside(view)).flatMap(([from, to]) => (from.zMm === to.zMm ? [from.zMm] : []));
  const recesses = view.tube.flanges.flatMap(({ recess }) => recess?.floorZMm ?? []);
  const loose = fits.filter((fit) => !hasOwnLength(fit)).flatMap(({ freeZMm, rootZMm }) => [freeZMm, rootZMm]);
  const plane = (feature: string, gauge: Gauge, fromAMm: number, toleranceMm: number): Says =>
    checked(ordinate(feature, gauge, { fromAMm, datumZMm }, toleranceMm), toleranceMm);
  const says = (zMm: number): Says => {
    if (style === "tabulated") return { text: "T" };
    if (tabled.hasPlane(zMm) || zMm > endZMm || (zMm === endZMm && view.lengthIsReference))
      return { text: sizes.reference(zMm) };
    if (zMm === endZMm && style !== "solid")
      return plane("length", "length", zMm, view.lengthToleranceMm ?? held.axialMm);
    if (ordinatesZMm.includes(zMm))
      return plane(zMm === ordinatesZMm[0] ? "feed-end" : "taper-end", "wall", zMm, held.axialMm);
    const isOfOutside =
      style !== "solid" && steps.includes(zMm) && !tube.flanges.some(({ design }) => design.figures.side);
    return { text: unlessTabled(isOfOutside ? freeOutside(view) : [], sizes.loose(Math.abs(zMm))) };
  };
  const ofChokes = tube.chokes ? [tube.chokes.backZMm, endOf(outside)] : [];
  const planes = [...new Set([...ordinatesZMm, ...steps, ...recesses, ...loose, ...ofChokes, endZMm])].filter(
    (zMm) => zMm !== 0 && zMm >= startZMm,
  );
  const spanMm = ({ from, to }: LengthSize): number => to.zMm - from.zMm;
  return [...fitLengths, ...planes.map((zMm) => between(0, zMm, says(zMm)))].sort((a, b) => spanMm(a) - spanMm(b));
}

export function partSizes(view: PartView, rules: FitRules, tabled: Tabled): Pick<MainView, "left" | "right" | "below"> {
  const { sizes, numberOf } = rules;
  const oneSided = view.style === "half section" || view.style === "tabulated";
  const bore = ({ point, tolerance }: Diameter, feature: string, gauge: Gauge, isTabled: boolean): DiameterSize => {
    if (view.style === "tabulated") return { point, text: "ØD", oneSided };
    if (isTabled) return { point, text: sizes.referenceDiameter(point.rMm), oneSided };
    const inHorn = { ...point, zMm: decimalSum(point.zMm, view.datumZMm) };
    const item = tolerance === undefined ? undefined : numberOf(boreDiameter(feature, gauge, inHorn, tolerance));
    return { point, text: sizes.diameter(point.rMm, tolerance), item, oneSided };
  };
  const left = view.left.map((size, index) => {
    if (index > 0) return bore(size, "throat-diameter", "tip", tabled.hasCircle(size.point));
    // A rectangular feed shows its narrow wall, which is no diameter, and is toleranced in the port's view.
    if (view.tube.transition) return { point: size.point, text: sizes.reference(2 * size.point.rMm), oneSided };
    // It is datum B, which keeps its tolerance beside its frame.
    return bore(size, "input-diameter", "hole", false);
  });
  const right = view.right.map((size) =>
    bore(size, "end-diameter", "hole", size.tolerance !== undefined && tabled.endsAt(size.point.rMm)),
  );
  const outer = outerDiameters(view, rules);
  const { fits = [], tube } = view;
  const onSide = (isLeft: boolean, kind: Fit["kind"]): DiameterSize[] =>
    fits
      .filter((fit) => fit.kind === kind && (fit.freeZMm === startOf(tube.outside)) === isLeft)
      .map((fit) => fitSize(fit, rules));
  // A size with a frame comes last, where the frame has room.
  const ordered = (all: DiameterSize[]): DiameterSize[] => [
    ...all.filter((size) => !size.control),
    ...all.filter((size) => size.control),
  ];
  return {
    left: ordered([...left, ...onSide(true, "socket"), ...onSide(true, "spigot"), ...outer.left]),
    right: ordered([...right, ...onSide(false, "spigot"), ...outer.right]),
    below: lengths(view, rules, tabled),
  };
}
