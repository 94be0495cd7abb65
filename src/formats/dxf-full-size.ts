// DXF at 1:1, for CAM and for cutting.
import Drawing from "dxf-writer";
import Handle from "dxf-writer/src/Handle.js";
import { at } from "../base/lists.js";
import { largest, shortDecimal, smallest } from "../base/numbers.js";
import type { Outline } from "../part/outline.js";
import type { CutSheet } from "../route/stack-entry.js";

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

/** Every ring of one thickness, in a square grid. Labels lie between the rings, on a layer that is not cut. */
export function cutSheetDxf({ rings }: CutSheet): string {
  const dxf = fullSize("CUT").addLayer("LABELS", 8, "CONTINUOUS");
  const outsideMm = largest(rings.map((ring) => ring.outsideMm));
  const stepMm = Math.ceil(1.25 * outsideMm);
  const columns = Math.ceil(Math.sqrt(rings.length));
  rings.forEach((ring, index) => {
    const [x, y] = [(index % columns) * stepMm, 0 - Math.floor(index / columns) * stepMm];
    dxf
      .setActiveLayer("CUT")
      .drawCircle(x, y, ring.boreMm / 2)
      .drawCircle(x, y, ring.outsideMm / 2);
    dxf.setActiveLayer("LABELS").drawText(x - outsideMm / 4, y - 0.63 * outsideMm, 0.08 * outsideMm, 0, ring.id);
  });
  const rows = Math.ceil(rings.length / columns);
  return viewedOn(dxf, [
    [-stepMm / 2, stepMm / 2],
    [(columns - 0.5) * stepMm, (0.5 - rows) * stepMm],
  ]);
}
