// The horn, or its route's parts, as triangles for the 3D view.
import { LIMITS } from "../../base/limits.js";
import { at, range } from "../../base/lists.js";
import { meshPart } from "../../build/meshing.js";
import { type Mesh, triangleCount } from "../../mesh/mesh.js";
import type { Model } from "../../model/model.js";
import type { Part } from "../../part/part.js";
import type { Bought } from "../../route/route.js";
import { accepted } from "./examined.js";
import { explode, isCore, type Piece } from "./explode.js";
import { fastenersMesh } from "./fasteners.js";
import { type Stamp, stampOf } from "./stamp.js";

export interface Surface {
  readonly positionsMm: Float32Array;
  /** Those of the cut, or of the parting face, come last. */
  readonly triangles: Uint32Array;
  readonly cutCount: number;
}

export interface Solid extends Surface {
  readonly id: string;
  readonly title: string;
  /** Of a part that is made. */
  readonly number?: string;
  readonly quantity: number;
  readonly aside?: "tooling" | "bought";
}

export interface Solids {
  readonly stamp: Stamp;
  /** Whether the design has a route, and whether these are its parts. */
  readonly hasParts: boolean;
  readonly areParts: boolean;
  readonly solids: readonly Solid[];
  readonly pieces: readonly Piece[];
}

function withCutLast(mesh: Mesh): Surface {
  const cornersAt = (triangle: number): Uint32Array => mesh.triangles.subarray(3 * triangle, 3 * triangle + 3);
  const triangles = new Uint32Array(mesh.triangles.length);
  let [metalCount, cutCount] = [0, 0];
  for (const corners of range(triangleCount(mesh)).map(cornersAt)) {
    const isCut = corners.every((vertex) => Math.abs(mesh.positionsMm[3 * vertex] ?? 0) < 1e-6);
    triangles.set(corners, 3 * (isCut ? triangleCount(mesh) - ++cutCount : metalCount++));
  }
  return { positionsMm: new Float32Array(mesh.positionsMm), triangles, cutCount };
}

/** Of the last design, by shape: an edit leaves most of a stack's rings as they were. */
let known = new Map<string, Surface>();

async function surfacesOf(model: Model, parts: readonly Part[]): Promise<Surface[]> {
  const chordError = model.summary.outerDiameterMm / (parts.length > 20 ? 1000 : 3000);
  const [surfaces, kept] = [[] as Surface[], new Map<string, Surface>()];
  for (const part of parts) {
    const key = JSON.stringify([part.outline, part.half, part.cuts]);
    const surface =
      known.get(key) ?? withCutLast((await meshPart(model, part, { chordError }, LIMITS.textTriangles)).mesh);
    kept.set(key, surface);
    surfaces.push(surface);
  }
  known = kept;
  return surfaces;
}

/** Those of a half that is cut away go with it. */
function boughtSolid({ description, pieces }: Bought, index: number, isHalved: boolean): Solid {
  const mesh = fastenersMesh(pieces.filter(({ startMm: [xMm] }) => !isHalved || xMm > -1e-6));
  return { ...withCutLast(mesh), id: `bought ${index}`, title: description, quantity: pieces.length, aside: "bought" };
}

/** Cut open, each solid keeps its half at positive x. Halves are open already, and a mandrel has nothing inside. */
export async function cutaway({
  text,
  showsParts,
  isCutOpen,
}: {
  text: string;
  showsParts: boolean;
  isCutOpen: boolean;
}): Promise<Solids> {
  const { model } = await accepted(text);
  const plan = showsParts ? model.plan : undefined;
  const parts = plan?.parts ?? [{ id: "", title: "Finished horn", number: "", part: model.body.metal, shiftsZMm: [0] }];
  const surfaces = await surfacesOf(
    model,
    parts.map((made) => (isCutOpen && !isCore(made) ? { ...made.part, half: made.part.half ?? 1 } : made.part)),
  );
  const bought = plan?.bought ?? [];
  const isHalved = isCutOpen && parts.every(({ part }) => !part.half);
  return {
    stamp: stampOf(model),
    hasParts: model.plan !== undefined,
    areParts: plan !== undefined,
    solids: [
      ...parts.map(
        (made, index): Solid => ({
          ...at(surfaces, index),
          id: made.id,
          title: made.title,
          number: made.number,
          quantity: made.shiftsZMm.length,
          aside: isCore(made) ? "tooling" : undefined,
        }),
      ),
      ...bought.map((each, index) => boughtSolid(each, index, isHalved)),
    ],
    pieces: explode(parts, bought),
  };
}
