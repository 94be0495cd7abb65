// Reads and measures meshes without the project's own mesh code.

export function readBinaryStl(buffer) {
  return Array.from({ length: buffer.readUInt32LE(80) }, (_, triangle) =>
    [1, 2, 3].map((corner) => [0, 1, 2].map((axis) => buffer.readFloatLE(84 + 50 * triangle + 12 * corner + 4 * axis))),
  );
}

export function readAsciiStl(text) {
  const vertices = [...text.matchAll(/vertex (\S+) (\S+) (\S+)/g)].map((found) =>
    found.slice(1).map((word) => Math.fround(Number(word))),
  );
  return Array.from({ length: vertices.length / 3 }, (_, triangle) => vertices.slice(3 * triangle, 3 * triangle + 3));
}

/** Closed means that each directed edge occurs once, and its reverse once. The volume is positive when faces point out. */
export function measureMesh(triangles) {
  const numbers = new Map();
  const numberOf = (vertex) => {
    const key = vertex.join();
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key);
  };
  const edges = new Set();
  let volume = 0;
  for (const triangle of triangles) {
    const [a, b, c] = triangle;
    volume +=
      (a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0])) /
      6;
    const corners = triangle.map(numberOf);
    for (const side of [0, 1, 2]) edges.add(corners[side] * 2 ** 26 + corners[(side + 1) % 3]);
  }
  const paired = [...edges].every((edge) => edges.has((edge % 2 ** 26) * 2 ** 26 + Math.floor(edge / 2 ** 26)));
  const genus = 1 - (numbers.size - edges.size / 2 + triangles.length) / 2;
  return { closed: paired && edges.size === 3 * triangles.length, volume, genus };
}
