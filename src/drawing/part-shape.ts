// The lines of a part in its main view. Datum A is the plane z = 0.
import { at } from "../base/lists.js";
import { silhouette, topsZMm } from "../part/chokes.js";
import { crestDiameterMm, type HolePattern, patternsOf } from "../part/flange.js";
import type { PointZR } from "../part/outline.js";
import { outerSurface, type Tube } from "../part/tube.js";
import { endOf, slice } from "../part/walls.js";
import { THREADS } from "../recipe/threads.js";
import { sectionOf } from "../route/horn-view.js";
import type { CrossHole, PartView } from "../route/view.js";
import { type Box, circle, type Figure, line, loop, rectangle } from "./figure.js";
import { clipped, hatch, onPaper, outlineLayer } from "./section.js";
import type { Hatch, Item, Point } from "./sheet.js";

const FAR_MM = 1e6;

export function mirrored(points: readonly Point[]): Point[] {
  return points.map(([x, y]) => [x, -y]);
}

/** The holes along z that the E plane cuts on one side of the axis, with their threads' crests. Clamp screws' are turned into it. */
export function holesInPlane(
  { flanges, holes }: Tube,
  side: number,
  shiftMm: number,
  scale: number,
): { box: Box; crestMm: number; threadEndX: number }[] {
  // Where there are dowels too, those are shown below the axis.
  const purpose = side < 0 && holes.some((pattern) => pattern.purpose === "dowel") ? "dowel" : "screw";
  const turned = holes
    .filter((pattern) => pattern.purpose === purpose)
    .map((pattern): HolePattern => ({ ...pattern, centers: [[0, (side * (pattern.circleDiameterMm ?? 0)) / 2]] }));
  return [...flanges.flatMap(patternsOf), ...turned].flatMap((pattern) =>
    pattern.centers
      .filter(([x, y]) => Math.abs(x) < 1e-9 && y * side > 0)
      .map(([, y]) => {
        const [middle, half] = [Math.abs(y) * scale, (pattern.diameterMm / 2) * scale];
        const box = {
          left: (pattern.startZMm + shiftMm) * scale,
          right: (pattern.endZMm + shiftMm) * scale,
          bottom: middle - half,
          top: middle + half,
        };
        const threadEndX = pattern.threadDepthMm ? box.left + pattern.threadDepthMm * scale : box.right;
        return { box, crestMm: (crestDiameterMm(pattern) / 2) * scale - half, threadEndX };
      }),
  );
}

export function holeLines(holes: ReturnType<typeof holesInPlane>, side: 1 | -1): Item[] {
  return holes.flatMap(({ box: { left, right, bottom, top }, crestMm, threadEndX }) => [
    rectangle("OUTLINE_FINE", { left, right, bottom: side * bottom, top: side * top }),
    line("CENTER", [left - 1.5, (side * (bottom + top)) / 2], [right + 1.5, (side * (bottom + top)) / 2]),
    ...(crestMm > 0
      ? [bottom - crestMm, top + crestMm].map((y) => line("THIN", [left, side * y], [threadEndX, side * y]))
      : []),
    ...(threadEndX < right
      ? [line("OUTLINE_FINE", [threadEndX, side * (bottom - crestMm)], [threadEndX, side * (top + crestMm)])]
      : []),
  ]);
}

/** Hatches round the holes, by splitting the face into the pieces beside, above and below each. */
export function hatchAround(face: readonly Point[], holes: readonly Box[], spacingMm?: number): Hatch[] {
  const everywhere = { left: -FAR_MM, right: FAR_MM, bottom: -FAR_MM, top: FAR_MM };
  const pieces = holes.reduce(
    (faces, { left, right, bottom, top }) =>
      faces.flatMap((points) =>
        [{ right: left }, { left: right }, { left, right, top: bottom }, { left, right, bottom: top }].map((window) =>
          clipped(points, { ...everywhere, ...window }),
        ),
      ),
    [face],
  );
  const hasArea = (points: readonly Point[]): boolean =>
    new Set(points.map(([x]) => x)).size > 1 && new Set(points.map(([, y]) => y)).size > 1;
  return pieces.filter(hasArea).map((points) => hatch(points, spacingMm));
}

export function crossHoleLines(
  { zMm, yMm, diameterMm, thread, counterboreMm }: CrossHole,
  half: number,
  scale: number,
): Item[] {
  const [x, y] = [zMm * scale, half * yMm * scale];
  const outerMm = (counterboreMm ?? (thread ? THREADS[thread].majorMm : diameterMm)) * scale;
  const armMm = outerMm / 2 + 1;
  return [
    circle("OUTLINE", [x, y], (diameterMm * scale) / 2),
    ...(counterboreMm || thread ? [circle(thread ? "THIN" : "HIDDEN", [x, y], outerMm / 2)] : []),
    line("THIN", [x - armMm, y], [x + armMm, y]),
    line("THIN", [x, y - armMm], [x, y + armMm]),
  ];
}

/** The circles that the eye sees edge on, at each corner of the outside. */
function edgeLines(outside: readonly PointZR[], scale: number): Item[] {
  const radii = new Map<number, number>();
  for (const { zMm, rMm } of outside) radii.set(zMm, Math.max(rMm, radii.get(zMm) ?? 0));
  return [...radii].map(([zMm, rMm]) => line("OUTLINE", [zMm * scale, 0], [zMm * scale, -rMm * scale]));
}

/** Beyond the cut, each choke ring's top shows inward as far as the first taller ring. */
function ringTopLines({ chokes, inner }: Tube, scale: number): Item[] {
  if (!chokes) return [];
  const tops = topsZMm(chokes, endOf(inner));
  return chokes.grooves.map(({ number, outerRadiusMm, topZMm }) => {
    const taller = chokes.grooves.slice(0, number).findLast((_, index) => at(tops, index) >= topZMm);
    return line(
      "OUTLINE",
      ...[outerRadiusMm, taller?.innerRadiusMm ?? 0].map((rMm) => onPaper({ zMm: topZMm, rMm }, scale)),
    );
  });
}

/** `view` is already measured from its datum, but for its holes, which `shiftMm` moves there. */
export function partShape(
  { style, tube, half = 1, crossHoles = [], ordinatesZMm }: PartView,
  shiftMm: number,
  scale: number,
): Figure {
  const outline = sectionOf(tube);
  const layer = outlineLayer(outline, scale);
  const face = outline.map((point) => onPaper(point, scale));
  const seen = silhouette(tube.outside, tube.chokes);
  const outside = seen.map((point) => onPaper(point, scale));
  if (style === "solid") {
    const inner = tube.inner.map((point) => onPaper(point, scale));
    const centreHoles = [inner.slice(0, inner.length / 2), inner.slice(inner.length / 2).reverse()];
    return [
      loop(layer, [...outside, ...mirrored(outside).reverse()]),
      ...centreHoles.map((points) => line("HIDDEN", ...points, ...mirrored(points).reverse())),
    ];
  }

  const ends = [at(tube.inner, 0), at(tube.inner, -1)].map((point) => onPaper(point, scale));
  const upperHoles = holesInPlane(tube, half, shiftMm, scale);
  const rim = [at(ends, 0), ...outerSurface(tube).map((point) => onPaper(point, scale)), at(ends, 1)];
  const upper = [loop(layer, face), line("OUTLINE", ...rim), ...holeLines(upperHoles, 1)];
  if (style === "parting face") {
    return [
      ...upper,
      loop(layer, mirrored(face)),
      line("OUTLINE", ...mirrored(rim)),
      ...ends.map(([x, y]) => line("OUTLINE", [x, y], [x, -y])),
      ...holeLines(holesInPlane(tube, -half, shiftMm, scale), -1),
      ...crossHoles.flatMap((hole) => crossHoleLines(hole, half, scale)),
    ];
  }
  // The slots' own circles are left out, since they would black out the view.
  const boreEdges = [0, ...ordinatesZMm].flatMap((zMm) => slice(tube.inner, zMm - 1e-6, zMm).slice(-1));
  return [
    ...hatchAround(
      face,
      upperHoles.map(({ box }) => box),
    ),
    ...upper,
    line("OUTLINE", ...mirrored(outside)),
    ...edgeLines(seen, scale),
    ...ringTopLines(tube, scale),
    ...[...ends, ...boreEdges.map((point) => onPaper(point, scale))].map(([x, y]) => line("OUTLINE", [x, y], [x, 0])),
  ];
}
