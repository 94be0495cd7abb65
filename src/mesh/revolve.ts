import { edgesOf, range } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import type { Outline } from "../part/outline.js";
import type { Mesh } from "./mesh.js";

/** Exactly 0 on the axes, where rounding would leave 6e-17. */
function snap(value: number): number {
  return Math.abs(value) < 1e-15 ? 0 : value;
}

/** Revolves a half-section about z. A corner on the axis is one vertex, and an edge along it has no face. */
export function revolveMesh(outline: Outline, sides: number): Mesh {
  const cosines = range(sides).map((side) => snap(Math.cos((2 * Math.PI * side) / sides)));
  const sines = range(sides).map((side) => snap(Math.sin((2 * Math.PI * side) / sides)));
  let vertexCount = 0;
  const circles = outline.map((point) => {
    const circle = { ...point, first: vertexCount, count: point.rMm === 0 ? 1 : sides };
    vertexCount += circle.count;
    return circle;
  });

  const positionsMm = new Float64Array(3 * vertexCount);
  for (const { zMm, rMm, first, count } of circles) {
    for (let side = 0; side < count; side++) {
      const offset = 3 * (first + side);
      positionsMm[offset] = rMm * (cosines[side] as number);
      positionsMm[offset + 1] = rMm * (sines[side] as number);
      positionsMm[offset + 2] = zMm;
    }
  }

  const triangles = new Uint32Array(6 * sum(circles.map(({ rMm }) => (rMm === 0 ? 0 : sides))));
  let filled = 0;
  const add = (a: number, b: number, c: number): void => {
    triangles[filled++] = a;
    triangles[filled++] = b;
    triangles[filled++] = c;
  };
  for (const [from, to] of edgesOf(circles)) {
    for (let side = 0; side < sides; side++) {
      const fromNext = from.first + ((side + 1) % from.count);
      const toHere = to.first + (side % to.count);
      if (from.count > 1) add(from.first + side, toHere, fromNext);
      if (to.count > 1) add(toHere, to.first + ((side + 1) % to.count), fromNext);
    }
  }
  return { positionsMm, triangles };
}
