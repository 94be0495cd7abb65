import type { TopoDS_Face, TopoDS_Shape } from "replicad-opencascadejs";
import { edgesOf } from "../base/lists.js";
import { type Cut, flatPrisms, type Part } from "../part/part.js";
import type { Keep, Kernel } from "./kernel.js";

type Triple = readonly [number, number, number];

/** Builds shapes whose kernel objects all belong to one scope. */
export class Shapes {
  constructor(
    private readonly kernel: Kernel,
    private readonly keep: Keep,
  ) {}

  /** A flat face, anticlockwise about `normal`. Its edges share vertices by construction: the wire maker's search for them is quadratic. */
  private face(corners: readonly Triple[], normal: Triple): TopoDS_Face {
    const { kernel, keep } = this;
    const builder = keep(new kernel.TopoDS_Builder());
    const wire = keep(new kernel.TopoDS_Wire());
    builder.MakeWire(wire);
    const points = corners.map((corner) => keep(new kernel.gp_Pnt(...corner)));
    const vertices = points.map((point) => keep(keep(new kernel.BRepBuilderAPI_MakeVertex(point)).Vertex()));
    for (const [from, to] of edgesOf(vertices))
      builder.Add(wire, keep(keep(new kernel.BRepBuilderAPI_MakeEdge(from, to)).Edge()));
    const plane = keep(
      new kernel.gp_Pln(keep(new kernel.gp_Pnt(...(corners[0] as Triple))), keep(new kernel.gp_Dir(...normal))),
    );
    return keep(keep(new kernel.BRepBuilderAPI_MakeFace(plane, wire, corners.length < 10)).Face());
  }

  private revolved({ outline, half }: Part): TopoDS_Shape {
    const { kernel, keep } = this;
    // A whole part's seam lies along x. A half starts in the E plane and turns through its own side.
    const [x, y] = half ? [0, -half] : [1, 0];
    const section = this.face(
      outline.map(({ zMm, rMm }) => [x * rMm, y * rMm, zMm]),
      [-y, x, 0],
    );
    const axis = keep(new kernel.gp_Ax1(keep(new kernel.gp_Pnt(0, 0, 0)), keep(new kernel.gp_Dir(0, 0, 1))));
    return keep(keep(new kernel.BRepPrimAPI_MakeRevol(section, axis, half ? Math.PI : 2 * Math.PI, false)).Shape());
  }

  private tools(cut: Cut): TopoDS_Shape[] {
    const { kernel, keep } = this;
    if (cut.kind === "cavity") return [this.solid(cut.shape)];
    if (cut.kind === "hole") {
      const direction = keep(cut.axis === "z" ? new kernel.gp_Dir(0, 0, 1) : new kernel.gp_Dir(1, 0, 0));
      const axes = keep(new kernel.gp_Ax2(keep(new kernel.gp_Pnt(...cut.startMm)), direction));
      return [keep(keep(new kernel.BRepPrimAPI_MakeCylinder(axes, cut.diameterMm / 2, cut.lengthMm)).Shape())];
    }
    return flatPrisms(cut).map(({ across, corners }) => {
      const along: Triple = across === "x" ? [0, 1, 0] : [1, 0, 0];
      const side = this.face(
        corners.map(([zMm, offsetMm]) =>
          across === "x" ? [offsetMm, -cut.reachMm, zMm] : [-cut.reachMm, offsetMm, zMm],
        ),
        along,
      );
      const sweep = keep(new kernel.gp_Vec(2 * cut.reachMm * along[0], 2 * cut.reachMm * along[1], 0));
      return keep(keep(new kernel.BRepPrimAPI_MakePrism(side, sweep, false, true)).Shape());
    });
  }

  private onlySolid(shape: TopoDS_Shape): TopoDS_Shape {
    const { kernel, keep } = this;
    const explorer = keep(
      new kernel.TopExp_Explorer(shape, kernel.TopAbs_ShapeEnum.TopAbs_SOLID, kernel.TopAbs_ShapeEnum.TopAbs_SHAPE),
    );
    const solids: TopoDS_Shape[] = [];
    for (; explorer.More(); explorer.Next()) solids.push(keep(explorer.Current()));
    if (solids.length !== 1) throw new Error(`the cuts left ${solids.length} solids`);
    return solids[0] as TopoDS_Shape;
  }

  /** All cuts go in one operation, which costs little more than a single one. */
  solid(part: Part): TopoDS_Shape {
    const { kernel, keep } = this;
    const blank = this.revolved(part);
    if (part.cuts.length === 0) return blank;
    const list = (shapes: readonly TopoDS_Shape[]): InstanceType<Kernel["NCollection_List_TopoDS_Shape"]> => {
      const items = keep(new kernel.NCollection_List_TopoDS_Shape());
      for (const shape of shapes) keep(items.Append(shape));
      return items;
    };
    const operation = keep(new kernel.BRepAlgoAPI_Cut());
    operation.SetArguments(list([blank]));
    operation.SetTools(list(part.cuts.flatMap((cut) => this.tools(cut))));
    operation.SetToFillHistory(false);
    operation.SetCheckInverted(false);
    operation.Build(keep(new kernel.Message_ProgressRange()));
    if (operation.HasErrors()) throw new Error("the holes could not be cut");
    return this.onlySolid(keep(operation.Shape()));
  }
}
