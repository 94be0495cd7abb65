import { LWPolylineFlags } from "@tarikjabiri/dxf";
import type { Outline } from "../part/outline.js";
import { dxfString, newDxf } from "./dxf-document.js";

/** For CAM: one closed polyline at 1:1, with x along the axis and y the radius. */
export function contourDxf(outline: Outline): string {
  const dxf = newDxf({ PROFILE: { weightMm: 0.25, colorIndex: 7 } });
  const vertices = outline.map(({ zMm, rMm }) => ({ point: { x: zMm, y: rMm } }));
  dxf.addLWPolyline(vertices, { flags: LWPolylineFlags.Closed, layerName: "PROFILE" });
  return dxfString(dxf);
}
