// The views of a stack's typical ring, whose section alone is hardly more than a line.
import { range } from "../base/lists.js";
import { widestMm } from "../part/walls.js";
import type { Disc } from "../route/stack-entry.js";
import type { PartView } from "../route/view.js";
import { brokenOut } from "./break-line.js";
import { arrowhead } from "./dimension.js";
import { faceDrawer, holesFace } from "./face-view.js";
import { circle, type Figure, line } from "./figure.js";
import type { HoleRules } from "./hole-callout.js";
import { label } from "./lettering.js";
import { headed } from "./scale.js";
import type { Item, Point } from "./sheet.js";
import type { View } from "./view.js";

const LEAST_RADIUS_ON_PAPER_MM = 38;
const ARC_POINTS = 12;

/** Seen from the input, x runs to the left. */
function notchItems({ center: [xMm, yMm], diameterMm }: Disc, { sizes }: HoleRules, scale: number): Item[] {
  const [x, y, radius] = [-xMm * scale, yMm * scale, (diameterMm / 2) * scale];
  const outward = Math.atan2(y, x);
  const along = (angle: number, lengthMm: number): Point => [
    x + lengthMm * Math.cos(angle),
    y + lengthMm * Math.sin(angle),
  ];
  const arc = range(ARC_POINTS + 1).map((step) => along(outward + Math.PI * (0.5 + step / ARC_POINTS), radius));
  // The holes' callouts have the right side, and the axes' names the ends of the axes.
  const rimMm = Math.hypot(x, y);
  const [tip, elbow] = [
    along(outward, -radius),
    [Math.min(x, -0.5 * rimMm) - 4, (y > 0 ? 1 : -1) * (rimMm + 2)] as Point,
  ];
  return [
    line("OUTLINE", ...arc),
    line("DIMENSIONS", tip, elbow, [elbow[0] - 2, elbow[1]]),
    arrowhead(tip, elbow),
    label(`NOTCH R${sizes.short(diameterMm / 2)}`, [elbow[0] - 3, elbow[1] - 1.2], {
      layer: "DIMENSIONS",
      align: "right",
    }),
  ];
}

function ringFace({ tube, ring }: PartView, rules: HoleRules): View {
  const radiusMm = widestMm(tube.outside);
  const stepsMm = [...new Set(tube.inner.map(({ rMm }) => rMm))];
  const pinned = ring?.notch && { notch: ring.notch, draw: faceDrawer(holesFace(tube), rules) };
  const draw = (scale: number, title: string): Figure => {
    const armMm = radiusMm * scale + 3;
    const circles = (radiiMm: readonly number[]): Item[] =>
      radiiMm.map((rMm) => circle("OUTLINE", [0, 0], rMm * scale));
    const items = pinned
      ? [...pinned.draw(scale), ...circles(stepsMm.slice(0, -1)), ...notchItems(pinned.notch, rules, scale)]
      : [
          ...circles([radiusMm, ...stepsMm]),
          line("CENTER", [-armMm, 0], [armMm, 0]),
          line("CENTER", [0, -armMm], [0, armMm]),
        ];
    return headed(items, title);
  };
  const subject = { widthMm: 2 * radiusMm, heightMm: 2 * radiusMm, leastScale: LEAST_RADIUS_ON_PAPER_MM / radiusMm };
  return { title: "TYPICAL RING, SEEN ON A", subject, draw };
}

/** What the table's columns measure, on a ring's inner edge. Plain lines and no dimensions, because it has no scale. */
function recessSketch(hasPocket: boolean): View {
  const [mouthX, pocketX, backX] = hasPocket ? [9, 20, 30] : [19, 19, 30];
  const [lipY, floorY, topY] = [20, 32, 42];
  const lip: Point[] = hasPocket
    ? [
        [pocketX, lipY],
        [mouthX, lipY],
      ]
    : [];
  const face: Point[] = [[0, floorY], [pocketX, floorY], ...lip, [mouthX, 0], [backX, 0], [backX, topY], [0, topY]];
  const written = (text: string, anchor: Point): Item => label(text, anchor, { layer: "DIMENSIONS", align: "center" });
  const depth = (letter: string, [x, fromY]: Point, y: number): Item[] => [
    line("DIMENSIONS", [x, fromY], [x, y + 1.5 * Math.sign(y)]),
    line("DIMENSIONS", [0, y], [x, y]),
    arrowhead([0, y], [x, y]),
    arrowhead([x, y], [0, y]),
    written(letter, [x / 2, y + 1]),
  ];
  const diameter = (letter: string, [fromX, y]: Point, x: number): Item[] => [
    line("DIMENSIONS", [fromX - 0.5, y], [x - 1.5, y]),
    line("DIMENSIONS", [x, y], [x, -12]),
    arrowhead([x, y], [x, -12]),
    written(letter, [x, -16]),
  ];
  const items = [
    ...brokenOut(face, { left: -1, right: backX + 1, bottom: -1, top: topY }),
    line("DIMENSIONS", [0, floorY - 0.5], [0, -15.5]),
    ...depth("H", [mouthX, -0.5], -7),
    ...depth("T", [backX, -0.5], -14),
    ...(hasPocket ? [...depth("P", [pocketX, 26], 26), ...diameter("ØL", [mouthX, lipY], -15)] : []),
    ...diameter("ØD", [mouthX, 0], -7),
    ...diameter("ØR", [0, floorY], hasPocket ? -23 : -15),
    label("FACE A", [-2, floorY + 4], { layer: "DIMENSIONS", align: "right" }),
  ];
  return { title: hasPocket ? "RING-LOADED RING" : "STEPPED RING", draw: (_, title) => headed(items, title) };
}

export function ringViews(view: PartView, rules: HoleRules): View[] {
  return [ringFace(view, rules), ...(view.ring?.hasRecess ? [recessSketch(view.ring.hasPocket)] : [])];
}
