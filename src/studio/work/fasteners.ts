// Screws, studs and pins as triangles. Heads and nuts are round, as the assembly drawing has them.
import { range } from "../../base/lists.js";
import { type Mesh, type Vector, vertexOf } from "../../mesh/mesh.js";
import { revolveMesh } from "../../mesh/revolve.js";
import type { Outline } from "../../part/outline.js";
import type { Fastener } from "../../route/route.js";

const SIDES = 24;

/** Its shank runs from z = 0 up. */
function outlineOf({ lengthMm, diameterMm, headMm, stud }: Fastener): Outline {
  const headZMm = -(stud?.nutMm ?? diameterMm);
  const cylinders = [
    ...(stud ? [{ fromMm: -stud.proudMm, toMm: headZMm, acrossMm: diameterMm }] : []),
    ...(headMm ? [{ fromMm: headZMm, toMm: 0, acrossMm: headMm }] : []),
    { fromMm: 0, toMm: lengthMm, acrossMm: diameterMm },
  ];
  const side = cylinders.flatMap(({ fromMm, toMm, acrossMm }) =>
    [fromMm, toMm].map((zMm) => ({ zMm, rMm: acrossMm / 2 })),
  );
  return [{ zMm: side[0]?.zMm ?? 0, rMm: 0 }, { zMm: lengthMm, rMm: 0 }, ...side.reverse()];
}

/** Only turned and moved, never mirrored, so that its triangles still face outwards. */
function placed({ axis, direction, startMm: [x, y, z] }: Fastener, [a, b, along]: Vector): Vector {
  return axis === "z"
    ? [x + a, y + direction * b, z + direction * along]
    : [x + direction * along, y + a, z + direction * b];
}

/** All in one mesh, each in its place in the assembly. */
export function fastenersMesh(fasteners: readonly Fastener[]): Mesh {
  const [positionsMm, triangles]: [number[], number[]] = [[], []];
  for (const fastener of fasteners) {
    const [mesh, first] = [revolveMesh(outlineOf(fastener), SIDES), positionsMm.length / 3];
    triangles.push(...mesh.triangles.map((vertex) => first + vertex));
    positionsMm.push(...range(mesh.positionsMm.length / 3).flatMap((each) => placed(fastener, vertexOf(mesh, each))));
  }
  return { positionsMm: Float64Array.from(positionsMm), triangles: Uint32Array.from(triangles) };
}
