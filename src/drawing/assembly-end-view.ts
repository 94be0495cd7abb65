// The assembly from its input, with the holes, pins and screws that run along the axis.
import { at } from "../base/lists.js";
import { largest } from "../base/numbers.js";
import { crestDiameterMm, patternsOf } from "../part/flange.js";
import type { Tube } from "../part/tube.js";
import { widestMm } from "../part/walls.js";
import { type Balloon, balloons } from "./balloons.js";
import { beforeApertureFlange } from "./face-view.js";
import { circle, type Figure, line, rectangle } from "./figure.js";
import type { Items } from "./parts-list.js";
import { headed } from "./scale.js";
import type { Item, Point } from "./sheet.js";
import type { View } from "./view.js";

const LEAST_RADIUS_ON_PAPER_MM = 20;

/** Only for an assembly that has such holes. `horn` is the finished one. */
export function inputEndViews({ drawn, bought }: Items, horn: Tube): View[] {
  const flange = horn.flanges.find(({ faceZMm }) => faceZMm === 0);
  const axial = bought.filter(({ pieces }) => at(pieces, 0).axis === "z");
  if (!flange && axial.length === 0) return [];
  const radiusMm = Math.max(widestMm(horn.outside), horn.chokes?.radiusMm ?? 0);
  const { side, bossHeight, bossDiameter = 0, rimDiameter = 0 } = flange?.design.figures ?? {};
  const stepsMm = [
    ...(bossHeight ? [bossDiameter / 2, rimDiameter / 2] : []),
    ...(flange && side === undefined ? [flange.radiusMm] : []),
    ...(radiusMm > (flange?.radiusMm ?? 0) ? [radiusMm] : []),
    // Where an electroform's end shows in its seat.
    ...drawn
      .flatMap(({ made }) => made.view.fits ?? [])
      .flatMap((fit) => (fit.isSeat && fit.kind === "socket" && fit.freeZMm === 0 ? fit.radiusMm : [])),
  ].filter((stepMm) => stepMm > 0);
  const draw = (scale: number, title: string): Figure => {
    // Seen from the input, x runs to the left.
    const placed = ([x, y]: readonly number[]): Point => [-(x ?? 0) * scale, (y ?? 0) * scale];
    const box = (halfXMm: number, halfYMm: number): Item =>
      rectangle("OUTLINE", {
        left: -halfXMm * scale,
        right: halfXMm * scale,
        bottom: -halfYMm * scale,
        top: halfYMm * scale,
      });
    const holes = (flange ? patternsOf(flange) : []).flatMap((pattern) =>
      pattern.centers.flatMap((center) => [
        circle("OUTLINE", placed(center), (pattern.diameterMm * scale) / 2),
        ...(pattern.thread ? [circle("THIN", placed(center), (crestDiameterMm(pattern) * scale) / 2)] : []),
      ]),
    );
    const pieces = axial.flatMap((each) => each.pieces);
    const marks = axial.map(({ item, pieces: own }): Balloon => {
      const highest = own.find(({ startMm }) => startMm[1] === largest(own.map((piece) => piece.startMm[1])));
      return { item, tip: placed(highest?.startMm ?? []) };
    });
    const armMm = radiusMm * scale + 3;
    const figure = [
      ...stepsMm.map((stepMm) => circle("OUTLINE", [0, 0], stepMm * scale)),
      ...(side ? [box(side / 2, side / 2)] : []),
      horn.transition
        ? box(horn.transition.halfWidthMm, horn.transition.halfHeightMm)
        : circle("OUTLINE", [0, 0], at(horn.inner, 0).rMm * scale),
      ...holes,
      ...beforeApertureFlange(horn)
        .filter(({ center, diameterMm }) => Math.hypot(...center) + diameterMm / 2 > (flange?.radiusMm ?? 0))
        .map(({ center, diameterMm }) => circle("OUTLINE", placed(center), (diameterMm * scale) / 2)),
      // A head lies behind the flange, and may be partly hidden by it.
      ...pieces.map(({ startMm, headMm, diameterMm }) =>
        circle(headMm && flange ? "HIDDEN" : "OUTLINE", placed(startMm), ((headMm ?? diameterMm) * scale) / 2),
      ),
      line("CENTER", [-armMm, 0], [armMm, 0]),
      line("CENTER", [0, -armMm], [0, armMm]),
      ...balloons(marks, radiusMm * scale),
    ];
    return headed(figure, title);
  };
  const subject = { widthMm: 2 * radiusMm, heightMm: 2 * radiusMm, leastScale: LEAST_RADIUS_ON_PAPER_MM / radiusMm };
  return [{ title: "FROM THE INPUT", subject, draw }];
}
