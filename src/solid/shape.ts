import type { TopoDS_Face, TopoDS_Shape } from "replicad-opencascadejs";
import { edgesOf } from "../base/lists.js";
import type { Outline } from "../part/outline.js";
import { type Part, partVolumeMm3 } from "../part/part.js";
import { type Keep, type Kernel, reused, scoped } from "./kernel.js";

/** The half-section in the x-z plane. Edges share vertices by construction: the wire maker's search for them is quadratic. */
function sectionFace(kernel: Kernel, keep: Keep, outline: Outline): TopoDS_Face {
  const builder = keep(new kernel.TopoDS_Builder());
  const wire = keep(new kernel.TopoDS_Wire());
  builder.MakeWire(wire);
  const vertices = outline.map(({ zMm, rMm }) =>
    keep(keep(new kernel.BRepBuilderAPI_MakeVertex(keep(new kernel.gp_Pnt(rMm, 0, zMm)))).Vertex()),
  );
  for (const [from, to] of edgesOf(vertices))
    builder.Add(wire, keep(keep(new kernel.BRepBuilderAPI_MakeEdge(from, to)).Edge()));
  const plane = keep(new kernel.gp_Pln(keep(new kernel.gp_Pnt(0, 0, 0)), keep(new kernel.gp_Dir(0, 1, 0))));
  return keep(keep(new kernel.BRepBuilderAPI_MakeFace(plane, wire, false)).Face());
}

function revolve(kernel: Kernel, outline: Outline): TopoDS_Shape {
  return scoped(kernel, (keep) => {
    const axis = keep(new kernel.gp_Ax1(keep(new kernel.gp_Pnt(0, 0, 0)), keep(new kernel.gp_Dir(0, 0, 1))));
    return keep(new kernel.BRepPrimAPI_MakeRevol(sectionFace(kernel, keep, outline), axis, false)).Shape();
  });
}

/** Past this, the kernel's volume integral costs seconds. */
const MOST_CORNERS_TO_INTEGRATE = 10_000;

const analyzerOf = reused((kernel, first: TopoDS_Shape) => new kernel.BRepCheck_Analyzer(first, false, false, false));

/** Readers heal a bad solid without a word, so it is checked here: by the kernel, and against the outline's own volume. */
function verify(kernel: Kernel, shape: TopoDS_Shape, expectedMm3?: number): void {
  scoped(kernel, (keep) => {
    const speck = keep(keep(new kernel.BRepBuilderAPI_MakeVertex(keep(new kernel.gp_Pnt(0, 0, 0)))).Vertex());
    const analyzer = analyzerOf(kernel, speck);
    analyzer.Init(shape, false);
    const isValid = analyzer.IsValid();
    // Turning it to something small frees its results.
    analyzer.Init(speck, false);
    if (!isValid) throw new Error("the solid is not valid");
    if (expectedMm3 === undefined) return;
    const properties = keep(new kernel.GProp_GProps());
    kernel.BRepGProp.VolumeProperties(shape, properties, false, false, false);
    if (!(Math.abs(properties.Mass() / expectedMm3 - 1) < 1e-6))
      throw new Error(`the solid holds ${properties.Mass()} mm³, not ${expectedMm3} mm³`);
  });
}

export function partShape(kernel: Kernel, keep: Keep, part: Part): TopoDS_Shape {
  const shape = keep(revolve(kernel, part.outline));
  verify(kernel, shape, part.outline.length <= MOST_CORNERS_TO_INTEGRATE ? partVolumeMm3(part) : undefined);
  return shape;
}
