// The views of a route's parts in their places, with their holes, screws and pins.
import { at, neighbours, range } from "../base/lists.js";
import { largest, smallest } from "../base/numbers.js";
import type { HolePattern } from "../part/flange.js";
import type { Outline } from "../part/outline.js";
import { ePlaneOutside } from "../part/tube.js";
import { slice, widestMm } from "../part/walls.js";
import { sectionOf } from "../route/horn-view.js";
import type { Fastener } from "../route/route.js";
import type { PartView } from "../route/view.js";
import { type Balloon, balloons } from "./balloons.js";
import { brokenOut } from "./break-line.js";
import { type Box, boundsOf, circle, type Figure, line, loop, rectangle, scaledBox, sizeOf } from "./figure.js";
import { fitWindow, leastFitScale } from "./fit-detail.js";
import { label, TEXT_MM } from "./lettering.js";
import { crossHoleLines, hatchAround, holeLines, holesInPlane, mirrored } from "./part-shape.js";
import type { Items } from "./parts-list.js";
import { headed } from "./scale.js";
import { clipped, hatch, onPaper, outlineLayer } from "./section.js";
import type { Item, Point } from "./sheet.js";
import { readableScale, type View } from "./view.js";

const MOST_BALLOONS = 30;
const ARC_POINTS = 48;

function faceOf({ tube }: PartView): Outline {
  return sectionOf({ ...tube, outside: ePlaneOutside(tube) });
}

/** The E plane is the face between two halves, so the one with the threads shows it. */
function shownOf({ drawn }: Items): Items["drawn"] {
  return drawn.filter(({ made }) => !made.isTooling && made.part.half !== 1);
}

function partItems({ liningMm, made: { view } }: Items["drawn"][number], scale: number): Item[] {
  const outline = faceOf(view);
  const face = outline.map((point) => onPaper(point, scale));
  const sides = ([1, -1] as const).flatMap((side) => {
    const holes = holesInPlane(view.tube, side, 0, scale);
    const flipped = (points: readonly Point[]): readonly Point[] => (side > 0 ? points : mirrored(points));
    const lining = view.half
      ? []
      : hatchAround(
          face,
          holes.map(({ box }) => box),
          liningMm,
        );
    return [
      ...lining.map((each) => ({ ...each, points: flipped(each.points) })),
      loop(outlineLayer(outline, scale), flipped(face)),
      ...holeLines(holes, side),
    ];
  });
  return [...sides, ...(view.crossHoles ?? []).flatMap((hole) => crossHoleLines(hole, view.half ?? 1, scale))];
}

/** A point in the part's metal, in the middle of its longest stretch of outside. */
function tipOf({ tube }: PartView, scale: number): Point {
  const stretches = neighbours(ePlaneOutside(tube)).sort(([a, b], [c, d]) => d.zMm - c.zMm - (b.zMm - a.zMm));
  const [from, to] = at(stretches, 0);
  const [zMm, outerMm] = [(from.zMm + to.zMm) / 2, (from.rMm + to.rMm) / 2];
  const innerMm = widestMm(slice(tube.inner, from.zMm, to.zMm));
  return [zMm * scale, (outerMm - Math.min(2 / scale, Math.max(0, outerMm - innerMm) / 4)) * scale];
}

/** Its shank and any head or nut, along x on paper, from its seat at this point. */
export function fastenerItems(
  { direction, lengthMm, diameterMm, headMm, stud }: Fastener,
  [x, y]: Point,
  scale: number,
): Item[] {
  const box = (alongMm: number, acrossMm: number, fromMm = 0): Item => {
    const [start, end] = [x + direction * fromMm * scale, x + direction * alongMm * scale];
    return rectangle("OUTLINE", {
      left: Math.min(start, end),
      right: Math.max(start, end),
      bottom: y - (acrossMm * scale) / 2,
      top: y + (acrossMm * scale) / 2,
    });
  };
  return [
    box(lengthMm, diameterMm),
    ...(headMm ? [box(-(stud?.nutMm ?? diameterMm), headMm)] : []),
    ...(stud ? [box(-stud.proudMm, diameterMm, -stud.nutMm)] : []),
  ];
}

/** Those along z are turned into the plane. Of those across it, the shank is cut. */
function boughtItems(
  { item, pieces }: Items["bought"][number],
  scale: number,
  sides: readonly number[],
): { items: Item[]; mark: Balloon } {
  const piece = at(pieces, 0);
  if (piece.axis === "z") {
    const [x, y] = [piece.startMm[2] * scale, Math.hypot(piece.startMm[0], piece.startMm[1]) * scale];
    const tipX = x - (piece.diameterMm * scale) / 2;
    return {
      items: sides.flatMap((side) => fastenerItems(piece, [x, side * y], scale)),
      mark: { item, tip: [tipX, y] },
    };
  }
  // Seen from half A with the input on the left, y runs down.
  const centers = pieces.map(({ startMm: [, yMm, zMm] }): Point => [zMm * scale, -yMm * scale]);
  const radius = (piece.diameterMm * scale) / 2;
  const disc = ([x, y]: Point): Point[] =>
    range(ARC_POINTS).map((step) => [
      x + radius * Math.cos((2 * Math.PI * step) / ARC_POINTS),
      y + radius * Math.sin((2 * Math.PI * step) / ARC_POINTS),
    ]);
  return {
    items: centers.flatMap((center) => [hatch(disc(center), 0.8), circle("OUTLINE", center, radius)]),
    mark: { item, tip: centers.find(([, y]) => y > 0) ?? at(centers, 0) },
  };
}

/** What is left of a ring's face on either side of a hole, if it reaches that far. */
function beside(face: readonly Point[], hole: HolePattern | undefined, scale: number): (readonly Point[])[] {
  if (!hole) return [face];
  const edgeY = (side: number): number => (((hole.circleDiameterMm ?? 0) + side * hole.diameterMm) / 2) * scale;
  const whole = boundsOf([loop("OUTLINE", face)]);
  if (whole.top <= edgeY(-1)) return [face];
  return [{ top: edgeY(-1) }, { bottom: edgeY(1) }].map((window) => clipped(face, { ...whole, ...window }));
}

export function lengthwiseView(items: Items, detail?: Box): View {
  const shown = shownOf(items);
  const faces = shown.flatMap(({ made }) => faceOf(made.view));
  const [startZMm, endZMm, radiusMm] = [
    smallest(faces.map(({ zMm }) => zMm)),
    largest(faces.map(({ zMm }) => zMm)),
    widestMm(faces),
  ];
  const size = { widthMm: endZMm - startZMm, heightMm: 2 * radiusMm };
  const rings = items.tabulated.parts.flatMap(({ section, shiftsZMm }) =>
    shiftsZMm.map((shiftMm) => section.map(({ zMm, rMm }) => ({ zMm: zMm + shiftMm, rMm }))),
  );
  // A stack's dowels take the screws' place below the axis.
  const ringHoles = items.tabulated.holes;
  const dowels = items.bought.find(({ pieces }) => ringHoles.length > 0 && !at(pieces, 0).headMm);
  const draw = (scale: number, title: string): Figure => {
    // A flange's pins would lie over its screw holes here, so the end view has them.
    const bought = items.bought
      .filter(({ pieces }) => at(pieces, 0).axis === "x" || at(pieces, 0).headMm)
      .map((each) => boughtItems(each, scale, dowels ? [1] : [1, -1]));
    const ringFaces = rings.map((ring) => ring.map((point) => onPaper(point, scale)));
    const ringTips = ringFaces.slice(rings.length >> 2, (rings.length >> 2) + 1).map((face): Point => {
      const [[frontX, innerY], [backX, outerY]] = [at(face, 0), at(face, -2)];
      const holeY = ((ringHoles[0]?.circleDiameterMm ?? Infinity) - 2 * (ringHoles[0]?.diameterMm ?? 0)) * (scale / 2);
      return [(frontX + backX) / 2, (innerY + Math.min(outerY, holeY)) / 2];
    });
    const marks = [
      ...shown.slice(0, MOST_BALLOONS).map(({ item, made }) => ({ item, tip: tipOf(made.view, scale) })),
      ...ringTips.map((tip) => ({ item: items.tabulated.item, tip })),
      ...bought.map(({ mark }) => mark),
    ];
    const window = detail && scaledBox(detail, scale);
    const lowY = -radiusMm * scale - 4;
    return headed(
      [
        ...shown.flatMap((each) => partItems(each, scale)),
        // Rings are too thin to line.
        ...ringFaces.flatMap((face) => [
          ...beside(face, ringHoles[0], scale).map((piece) => loop("OUTLINE_FINE", piece)),
          ...beside(face, ringHoles[1], scale).map((piece) => loop("OUTLINE_FINE", mirrored(piece))),
        ]),
        ...(dowels ? boughtItems(dowels, scale, [-1]).items : []),
        ...bought.flatMap((each) => each.items),
        line("CENTER", [startZMm * scale - 4, 0], [endZMm * scale + 4, 0]),
        ...balloons(marks, radiusMm * scale),
        ...(window
          ? [
              rectangle("THIN", window),
              line("THIN", [window.left, window.bottom], [window.left, lowY]),
              label("J", [window.left, lowY - 5], { heightMm: TEXT_MM.heading, align: "center" }),
            ]
          : []),
      ],
      title,
    );
  };
  const title = shown.some(({ made }) => made.view.half)
    ? "THE PARTING FACE, WITH HALF A TAKEN OFF"
    : "SECTION IN THE E PLANE";
  return { title, subject: { ...size, leastScale: readableScale(size) }, draw };
}

/** The last joint at which a spigot or a seat enters another part, on the side that has no balloons. */
export function jointDetail(items: Items): { view: View; window: Box } | undefined {
  const shown = shownOf(items).filter(({ made }) => made.view.style !== "solid");
  const spigots = shown.flatMap(({ made }) => made.view.fits ?? []).filter(({ kind }) => kind === "spigot");
  const fit = spigots.findLast(({ isSeat }) => !isSeat) ?? spigots[0];
  // A stack on dowels has no joint to show: an insert's seat is on the feed block's sheet.
  if (!fit || items.tabulated.holes.length > 0) return undefined;
  const { top, bottom, ...ends } = fitWindow(fit);
  const window = { ...ends, top: -bottom, bottom: -top };
  const faces = shown
    .map((each) => ({
      ...each,
      face: clipped(mirrored(faceOf(each.made.view).map((point) => onPaper(point, 1))), window),
    }))
    .filter(({ face }) => new Set(face.map(([, y]) => y)).size > 1 && new Set(face.map(([x]) => x)).size > 1);
  const draw = (scale: number, title: string): Figure => {
    const box = scaledBox(window, scale);
    const cuts = faces.flatMap(({ liningMm, face }) =>
      brokenOut(
        face.map(([x, y]) => [x * scale, y * scale]),
        box,
        liningMm,
      ),
    );
    return headed(cuts, title);
  };
  const title = `J: JOINT OF ITEMS ${faces.map(({ item }) => item).join(" AND ")}`;
  return { window, view: { title, subject: { ...sizeOf(window), leastScale: leastFitScale(fit, window) }, draw } };
}
