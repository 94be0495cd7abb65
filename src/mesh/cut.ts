// Holes, flats and halves, cut from a revolved mesh by Manifold.
import type { Manifold, ManifoldToplevel } from "manifold-3d";
import { inside, straightWall } from "../part/outline.js";
import { type Cut, flatPrisms, type Hole, type Part } from "../part/part.js";
import { facetsFor } from "./facets.js";
import { type Mesh, type Vector, vertexOf } from "./mesh.js";
import { revolveMesh } from "./revolve.js";
import { welded } from "./weld.js";

let loading: Promise<ManifoldToplevel> | undefined;

async function loadManifold(): Promise<ManifoldToplevel> {
  const library = await (await import("manifold-3d")).default();
  library.setup();
  return library;
}

function holeMesh({ axis, startMm: [x, y, z], lengthMm, diameterMm }: Hole, chordErrorMm: number): Mesh {
  const outline = inside(straightWall(0, lengthMm, diameterMm / 2));
  const mesh = revolveMesh(outline, facetsFor({ outline }, chordErrorMm).sides);
  for (let vertex = 0; 3 * vertex < mesh.positionsMm.length; vertex++) {
    const [u, v, along] = vertexOf(mesh, vertex);
    mesh.positionsMm.set(axis === "z" ? [x + u, y + v, z + along] : [x + along, y + u, z + v], 3 * vertex);
  }
  return mesh;
}

/** Every coordinate goes in at single precision, so that faces which should coincide do so exactly. */
export async function cutMesh(part: Part, sides: number, chordErrorMm: number): Promise<Mesh> {
  loading ??= loadManifold();
  const library = await loading;
  const made: Manifold[] = [];
  const keep = (solid: Manifold): Manifold => {
    made.push(solid);
    return solid;
  };
  const fromMesh = ({ positionsMm, triangles }: Mesh): Manifold =>
    keep(
      new library.Manifold(
        new library.Mesh({ numProp: 3, vertProperties: new Float32Array(positionsMm), triVerts: triangles }),
      ),
    );

  const tools = (cut: Cut): Manifold[] => {
    if (cut.kind === "hole") return [fromMesh(holeMesh(cut, chordErrorMm))];
    if (cut.kind === "cavity") return [solidOf(cut.shape)];
    return flatPrisms(cut).map(({ across, corners }) => {
      const points = corners.flatMap(([zMm, offsetMm]) =>
        [cut.reachMm, -cut.reachMm].map((sideMm) =>
          across === "x" ? [offsetMm, sideMm, zMm] : [sideMm, offsetMm, zMm],
        ),
      );
      return prism(
        points.map((point) => point.map(Math.fround) as Vector),
        cut.stations.length,
      );
    });
  };
  // A prism with a bend in it need not be convex, so it is the union of one hull for each straight piece.
  const prism = (points: readonly Vector[], stations: number): Manifold => {
    const far = points.slice(-2);
    const pieces = Array.from({ length: stations - 1 }, (_, piece) => {
      const near = points.slice(2 * piece, 2 * piece + 4);
      return keep(
        library.Manifold.hull([
          ...near,
          ...near.map(([, , z], index): Vector => [...(far[index % 2] as Vector).slice(0, 2), z] as Vector),
        ]),
      );
    });
    return keep(library.Manifold.union(pieces));
  };
  const solidOf = ({ outline, half, cuts }: Part): Manifold => {
    const whole = fromMesh(revolveMesh(outline, sides));
    const blank = half ? keep(whole.trimByPlane([half, 0, 0], 0)) : whole;
    return keep(library.Manifold.difference([blank, ...cuts.flatMap(tools)]));
  };

  try {
    const { vertProperties, triVerts } = solidOf(part).getMesh();
    return welded({ positionsMm: new Float64Array(vertProperties), triangles: triVerts });
  } finally {
    for (const solid of made) solid.delete();
  }
}
