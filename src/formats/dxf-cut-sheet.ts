import { largest } from "../base/numbers.js";
import type { CutSheet } from "../route/route.js";
import { dxfString, newDxf } from "./dxf-document.js";

/** Every ring of one thickness at 1:1, in a square grid. Labels lie between the rings, on a layer that is not cut. */
export function cutSheetDxf({ rings }: CutSheet): string {
  const dxf = newDxf({ CUT: { weightMm: 0.13, colorIndex: 7 }, LABELS: { weightMm: 0.13, colorIndex: 8 } });
  const outsideMm = largest(rings.map((ring) => ring.outsideMm));
  const stepMm = Math.ceil(1.25 * outsideMm);
  const columns = Math.ceil(Math.sqrt(rings.length));
  rings.forEach((ring, index) => {
    const center = { x: (index % columns) * stepMm, y: 0 - Math.floor(index / columns) * stepMm, z: 0 };
    for (const diameterMm of [ring.boreMm, ring.outsideMm]) dxf.addCircle(center, diameterMm / 2, { layerName: "CUT" });
    dxf.addText({ ...center, x: center.x - outsideMm / 4, y: center.y - 0.63 * outsideMm }, 0.08 * outsideMm, ring.id, {
      layerName: "LABELS",
    });
  });
  return dxfString(dxf);
}
