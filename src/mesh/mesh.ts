/** Closed triangles that share their vertices and are anticlockwise from outside. */
export interface Mesh {
  /** x, y and z of each vertex in turn. */
  readonly positionsMm: Float64Array;
  /** Three vertex numbers for each triangle in turn. */
  readonly triangles: Uint32Array;
}

export type Vector = [number, number, number];

export function vertexOf({ positionsMm }: Mesh, vertex: number): Vector {
  return [
    positionsMm[3 * vertex] as number,
    positionsMm[3 * vertex + 1] as number,
    positionsMm[3 * vertex + 2] as number,
  ];
}

export function triangleCount(mesh: Mesh): number {
  return mesh.triangles.length / 3;
}

export function cornersOf(mesh: Mesh, triangle: number): [Vector, Vector, Vector] {
  const corner = (index: number): Vector => vertexOf(mesh, mesh.triangles[3 * triangle + index] as number);
  return [corner(0), corner(1), corner(2)];
}

export function unitNormal(a: Vector, b: Vector, c: Vector): Vector {
  const ux = b[0] - a[0];
  const uy = b[1] - a[1];
  const uz = b[2] - a[2];
  const vx = c[0] - a[0];
  const vy = c[1] - a[1];
  const vz = c[2] - a[2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  return [x / length, y / length, z / length];
}
