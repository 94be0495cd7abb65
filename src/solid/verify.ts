import type { TopoDS_Shape } from "replicad-opencascadejs";
import { type Part, partVolumeMm3 } from "../part/part.js";
import { type Keep, type Kernel, reused } from "./kernel.js";

/** Past this, the kernel's volume integral costs seconds. */
const MOST_CORNERS_TO_INTEGRATE = 10_000;

const analyzerOf = reused((kernel, first: TopoDS_Shape) => new kernel.BRepCheck_Analyzer(first, false, false, false));

/** Readers heal a bad solid without a word, so it is checked here: by the kernel, and against the part's own volume. */
export function verify(kernel: Kernel, keep: Keep, shape: TopoDS_Shape, part: Part): void {
  const speck = keep(keep(new kernel.BRepBuilderAPI_MakeVertex(keep(new kernel.gp_Pnt(0, 0, 0)))).Vertex());
  const analyzer = analyzerOf(kernel, speck);
  analyzer.Init(shape, false);
  const isValid = analyzer.IsValid();
  // Turning it to something small frees its results.
  analyzer.Init(speck, false);
  if (!isValid) throw new Error(`the solid ${part.name} is not valid`);
  if (part.outline.length > MOST_CORNERS_TO_INTEGRATE) return;

  const properties = keep(new kernel.GProp_GProps());
  kernel.BRepGProp.VolumeProperties(shape, properties, false, false, false);
  const expectedMm3 = partVolumeMm3(part);
  const misses = (allowedShare: number): boolean => !(Math.abs(properties.Mass() / expectedMm3 - 1) < allowedShare);
  if (!misses(part.cuts.length > 0 ? 1e-3 : 1e-6)) return;
  // The quick quadrature is exact on a revolved face, but not along the edge of a cut in one. The adaptive one decides.
  kernel.BRepGProp.VolumeProperties(shape, properties, 1e-7, false, false);
  if (misses(1e-4)) {
    throw new Error(`the solid ${part.name} holds ${properties.Mass()} mm³, not ${expectedMm3} mm³`);
  }
}
