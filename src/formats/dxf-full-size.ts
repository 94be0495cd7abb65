// DXF at 1:1, for CAM and for cutting.
import Drawing from "dxf-writer";
import Handle from "dxf-writer/src/Handle.js";
import { at } from "../base/lists.js";
import { largest, shortDecimal, smallest } from "../base/numbers.js";
import type { Outline } from "../part/outline.js";
import type { CutRing, CutSheet, Disc } from "../route/stack-entry.js";

function fullSize(layer: string): Drawing {
  // The library counts handles across all files, which would make a file's bytes depend on those before it.
  Handle.seed = 0;
  return new Drawing()
    .setUnits("Millimeters")
    .header("MEASUREMENT", [[70, 1]])
    .addLayer(layer, 7, "CONTINUOUS")
    .setActiveLayer(layer);
}

/** The library always stores a view of the origin that is a metre high, so this puts the part's own in its place. */
function viewedOn(dxf: Drawing, corners: readonly (readonly [x: number, y: number])[]): string {
  const [[x, widthMm], [y, heightMm]] = [0, 1].map((axis) => {
    const values = corners.map((corner) => at(corner, axis));
    return [(smallest(values) + largest(values)) / 2, largest(values) - smallest(values)];
  }) as [[number, number], [number, number]];
  const view = [12, x, 22, y, 40, 1.1 * Math.max(heightMm, widthMm / 1.5), 41, 1.5].map((value) => shortDecimal(value));
  return `${dxf.toDxfString().replace("*ACTIVE\n40\n1000", ["*ACTIVE", ...view].join("\n"))}\n`;
}

/** One closed polyline, with x along the axis and y the radius. */
export function contourDxf(outline: Outline): string {
  const corners = outline.map(({ zMm, rMm }): [number, number] => [zMm, rMm]);
  return viewedOn(fullSize("PROFILE").drawPolyline(corners, true), corners);
}

/** One closed line of two arcs: the notch, and the rest of the rim. A bulge is the tangent of a quarter of its arc. */
function notchedRim([x, y]: readonly [number, number], radiusMm: number, { center, diameterMm }: Disc): number[][] {
  const [awayMm, notchMm] = [Math.hypot(...center), diameterMm / 2];
  const atAxis = Math.acos((radiusMm ** 2 + awayMm ** 2 - notchMm ** 2) / (2 * radiusMm * awayMm));
  const atNotch = Math.acos((notchMm ** 2 + awayMm ** 2 - radiusMm ** 2) / (2 * notchMm * awayMm));
  const middle = Math.atan2(center[1], -center[0]);
  const corner = (angle: number, bulge: number): number[] => [
    x + radiusMm * Math.cos(angle),
    y + radiusMm * Math.sin(angle),
    bulge,
  ];
  // The rim goes in two halves, since many readers mistrust an arc of nearly a full turn.
  const rim = Math.tan((Math.PI - atAxis) / 4);
  return [corner(middle - atAxis, -Math.tan(atNotch / 2)), corner(middle + atAxis, rim), corner(middle + Math.PI, rim)];
}

/** Seen from the input, so that a recess faces the reader and the horn's x runs to the left. */
function drawRing(dxf: Drawing, { boreMm, outsideMm, recess, holes, notch }: CutRing, x: number, y: number): void {
  dxf.setActiveLayer("CUT").drawCircle(x, y, boreMm / 2);
  if (notch) dxf.drawPolyline(notchedRim([x, y], outsideMm / 2, notch) as [number, number][], true);
  else dxf.drawCircle(x, y, outsideMm / 2);
  for (const { center, diameterMm } of holes) dxf.drawCircle(x - center[0], y + center[1], diameterMm / 2);
  if (recess) dxf.setActiveLayer("RECESS").drawCircle(x, y, recess.diameterMm / 2);
  if (recess?.pocket) dxf.setActiveLayer("POCKET").drawCircle(x, y, recess.pocket.lipMm / 2);
}

function depthsLabel({ recess }: CutRing): string | undefined {
  return (
    recess && `H ${shortDecimal(recess.depthMm)}${recess.pocket ? ` P ${shortDecimal(recess.pocket.depthMm)}` : ""}`
  );
}

/** Every ring of one thickness, in a square grid. Labels lie between the rings, on a layer that is not cut. */
export function cutSheetDxf({ rings }: CutSheet): string {
  const dxf = fullSize("CUT").addLayer("LABELS", 8, "CONTINUOUS");
  if (rings.some(({ recess }) => recess)) dxf.addLayer("RECESS", 1, "CONTINUOUS");
  if (rings.some(({ recess }) => recess?.pocket)) dxf.addLayer("POCKET", 5, "CONTINUOUS");
  const outsideMm = largest(rings.map((ring) => ring.outsideMm));
  const stepMm = Math.ceil(1.25 * outsideMm);
  const columns = Math.ceil(Math.sqrt(rings.length));
  rings.forEach((ring, index) => {
    const [x, y] = [(index % columns) * stepMm, 0 - Math.floor(index / columns) * stepMm];
    drawRing(dxf, ring, x, y);
    dxf.setActiveLayer("LABELS").drawText(x - outsideMm / 4, y - 0.63 * outsideMm, 0.08 * outsideMm, 0, ring.id);
    const depths = depthsLabel(ring);
    if (depths) dxf.drawText(x - outsideMm / 4, y - 0.71 * outsideMm, 0.05 * outsideMm, 0, depths);
  });
  const rows = Math.ceil(rings.length / columns);
  return viewedOn(dxf, [
    [-stepMm / 2, stepMm / 2],
    [(columns - 0.5) * stepMm, (0.5 - rows) * stepMm],
  ]);
}
