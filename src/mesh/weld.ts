import { type Mesh, vertexOf } from "./mesh.js";

/** Joins vertices that single precision has made one, and drops the triangles that collapse with them, as an STL reader would see it. */
export function welded(mesh: Mesh): Mesh {
  const numbers = new Map<string, number>();
  const positions: number[] = [];
  const renumbered = Uint32Array.from({ length: mesh.positionsMm.length / 3 }, (_, vertex) => {
    const point = vertexOf(mesh, vertex);
    const key = point.join();
    if (!numbers.has(key)) {
      numbers.set(key, numbers.size);
      positions.push(point[0] + 0, point[1] + 0, point[2] + 0);
    }
    return numbers.get(key) as number;
  });
  const triangles: number[] = [];
  for (let index = 0; index < mesh.triangles.length; index += 3) {
    const corner = (offset: number): number => renumbered[mesh.triangles[index + offset] as number] as number;
    const [a, b, c] = [corner(0), corner(1), corner(2)];
    if (a !== b && b !== c && c !== a) triangles.push(a, b, c);
  }
  return { positionsMm: Float64Array.from(positions), triangles: Uint32Array.from(triangles) };
}
