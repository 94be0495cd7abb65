import { oneLine, utf8 } from "../base/text.js";
import { cornersOf, type Mesh, triangleCount, unitNormal, type Vector } from "../mesh/mesh.js";

const HEADER_BYTES = 80;
const TRIANGLE_BYTES = 50;

/** As single precision holds them, so that a normal belongs to the triangle that is written. */
function storedMesh(mesh: Mesh): Mesh {
  return { ...mesh, positionsMm: mesh.positionsMm.map(Math.fround) };
}

export function binaryStl(exact: Mesh, description: string): Uint8Array {
  const mesh = storedMesh(exact);
  const count = triangleCount(mesh);
  const bytes = new Uint8Array(HEADER_BYTES + 4 + count * TRIANGLE_BYTES);
  bytes.set(utf8(description.padEnd(HEADER_BYTES)).subarray(0, HEADER_BYTES));
  const view = new DataView(bytes.buffer);
  view.setUint32(HEADER_BYTES, count, true);
  const put = (offset: number, vector: Vector): void => {
    view.setFloat32(offset, vector[0], true);
    view.setFloat32(offset + 4, vector[1], true);
    view.setFloat32(offset + 8, vector[2], true);
  };
  for (let triangle = 0; triangle < count; triangle++) {
    const offset = HEADER_BYTES + 4 + triangle * TRIANGLE_BYTES;
    const corners = cornersOf(mesh, triangle);
    put(offset, unitNormal(corners[0], corners[1], corners[2]));
    put(offset + 12, corners[0]);
    put(offset + 24, corners[1]);
    put(offset + 36, corners[2]);
  }
  return bytes;
}

export function asciiStl(exact: Mesh, name: string): Uint8Array {
  const mesh = storedMesh(exact);
  // Readers split the first line into words, and some take no more than ASCII.
  const word = oneLine(name)
    .replace(/[^\w.-]/g, "_")
    .slice(0, 60);
  const numbers = (vector: Vector): string => vector.map((value) => value.toExponential(8)).join(" ");
  const lines = [`solid ${word}`];
  for (let triangle = 0; triangle < triangleCount(mesh); triangle++) {
    const corners = cornersOf(mesh, triangle);
    const vertices = corners.map((corner) => `vertex ${numbers(corner)}`).join("\n");
    lines.push(`facet normal ${numbers(unitNormal(...corners))}\nouter loop\n${vertices}\nendloop\nendfacet`);
  }
  return utf8(`${lines.join("\n")}\nendsolid ${word}\n`);
}
