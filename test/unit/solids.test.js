import { readFileSync } from "node:fs";
import { join } from "node:path";
import jscad from "@jscad/modeling";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { expect, test } from "vitest";
import { build, toGeom3 } from "../../src/index.js";
import { outlineFault } from "../../src/part/validate-outline.js";
import { scoped } from "../../src/solid/kernel.js";
import { loadKernel } from "../../src/solid/load-kernel.js";
import { stepString } from "../../src/solid/step-text.js";
import { measureMesh, readAsciiStl, readBinaryStl } from "../support/meshes.js";
import { codes, modelOf, ROOT, readCsv, ringSumMm3, scratch, template } from "../support/project.js";

const rows = readCsv(join(ROOT, "test/data/tanh-94.csv"));
const outerMm = Math.max(...rows.map((row) => row.radius_mm)) + 1.5;
const metalMm3 = Math.PI * outerMm ** 2 * rows.reduce((total, row) => total + row.length_mm, 0) - ringSumMm3(rows);
const record = template("tanh-94", { resolution: 0 });
const outline = (...pairs) => pairs.map(([zMm, rMm]) => ({ zMm, rMm }));

async function built(options) {
  const result = await build({ record, out: scratch(), solve: false, ...options });
  return { ...result, read: (path, encoding) => readFileSync(join(result.folder, path), encoding) };
}

test("volume and mass are the ring table's", async () => {
  const { summary } = await modelOf(record);
  expect(summary.volumeMm3 / metalMm3).toBeCloseTo(1, 8);
  expect(summary.massG).toBeCloseTo(metalMm3 * 8.96e-3, 5);
});

test.each([
  ["ap214", "AUTOMOTIVE_DESIGN"],
  ["ap242", "AP242_MANAGED_MODEL"],
  [undefined, "AUTOMOTIVE_DESIGN"],
])("STEP as %s is one named solid of cylinders, planes and one cone, in mm", async (stepSchema, schemaName) => {
  const tapered = template("tanh-94", { feed: { radius: 1.194, taperLength: 5 } });
  const { read } = await built({ record: tapered, formats: ["step"], stepSchema });
  for (const [name, outerCylinders] of [
    ["tanh-94", 1],
    ["tanh-94-vacuum", 0],
  ]) {
    const text = read(`${name}.step`, "latin1");
    const count = (word) => text.split(word).length - 1;
    expect(text).toMatch(new RegExp(`FILE_SCHEMA\\(\\(\\s*'${schemaName}`));
    expect([count("MANIFOLD_SOLID_BREP("), count(`MANIFOLD_SOLID_BREP('${name}'`), count(`PRODUCT('${name}'`)]).toEqual(
      [1, 1, 1],
    );
    expect([count("CYLINDRICAL_SURFACE("), count("CONICAL_SURFACE("), count("= PLANE("), count("SPLINE")]).toEqual([
      59 + outerCylinders,
      1,
      60,
      0,
    ]);
    expect(text).toContain("SI_UNIT(.MILLI.,.METRE.)");
  }
});

test("STEP strings follow ISO 10303-21", () => {
  expect(stepString("it's 喇叭\\📡\nx")).toBe(String.raw`'it''s \X2\558753ED005C\X0\\X4\0001F4E1\X0\ x'`);
});

test("any mix of scripts, emoji and selectors makes whole STEP runs, and reads back", () => {
  const characters = [..."a '\\é喇📡🛰\ufe0f\u200d𠮷X024"];
  const name = fc.string({ unit: fc.constantFrom(...characters) }).map((text) => `a${text}z`);
  const decoded = (digits, width) =>
    String.fromCodePoint(...digits.match(new RegExp(`.{${width}}`, "g")).map((code) => Number.parseInt(code, 16)));
  expect(stepString("🛰\ufe0f")).toBe(String.raw`'\X4\0001F6F0\X0\\X2\FE0F\X0\'`);
  fc.assert(
    fc.property(name, (text) => {
      const pieces = /''|\\X2\\((?:[\dA-F]{4})+)\\X0\\|\\X4\\((?:00[\dA-F]{6})+)\\X0\\/g;
      const inner = stepString(text).slice(1, -1);
      expect(inner.replace(pieces, "")).toMatch(/^[ -&(-[\]-~]*$/);
      expect(inner.replace(pieces, (_, two, four) => (two ? decoded(two, 4) : four ? decoded(four, 8) : "'"))).toBe(
        text,
      );
    }),
    { seed: Number(process.env.SEED ?? 1), numRuns: 200 },
  );
});

test("a scope frees its kernel objects when the work fails, and the kernel's exception becomes an error", async () => {
  const kernel = await loadKernel();
  let point;
  const failing = (keep) => {
    point = keep(new kernel.gp_Pnt(0, 0, 0));
    keep(new kernel.BRepPrimAPI_MakeBox(0, 0, 0)).Shape();
  };
  expect(() => scoped(kernel, failing)).toThrow(/Standard_DomainError/);
  expect(point.isDeleted()).toBe(true);
});

test("binary STL, ASCII STL and 3MF hold the same closed ring of metal", async () => {
  const { read } = await built({ formats: ["stl", "3mf"] });
  const triangles = readBinaryStl(read("tanh-94.stl"));
  const { closed, volume, genus } = measureMesh(triangles);
  expect([closed, genus]).toEqual([true, 1]);
  expect(volume / metalMm3).toBeCloseTo(1, 3);
  const ascii = await built({ formats: ["stl"], stlEncoding: "ascii" });
  expect(readAsciiStl(ascii.read("tanh-94.stl", "latin1")).flat(2).join()).toBe(triangles.flat(2).join());

  const xml = strFromU8(unzipSync(read("tanh-94.3mf"))["3D/3dmodel.model"]);
  const numbersOf = (pattern) => [...xml.matchAll(pattern)].map((found) => found.slice(1).map(Number));
  const vertices = numbersOf(/<vertex x="(.*?)" y="(.*?)" z="(.*?)"/g);
  const indexed = measureMesh(
    numbersOf(/v1="(\d+)" v2="(\d+)" v3="(\d+)"/g).map((corners) => corners.map((index) => vertices[index])),
  );
  expect([indexed.closed, vertices.length]).toEqual([true, triangles.length / 2]);
  expect(indexed.volume / volume).toBeCloseTo(1, 6);
});

test.each([
  [0.001, 0.001],
  ["20 um", 0.02],
  [50, 0.082],
])("a chord error of %s is stated truly and leaves every tooth", async (chordError, mostMm) => {
  const { read, findings } = await built({ formats: ["stl"], chordError });
  const triangles = readBinaryStl(read("tanh-94.stl"));
  const radiusOf = ([x, y]) => Math.hypot(x, y);
  const gaps = triangles.flatMap((corners) =>
    corners.flatMap((a, index) => {
      const b = corners[(index + 1) % 3];
      return Math.abs(radiusOf(a) - radiusOf(b)) < 1e-5
        ? radiusOf(a) - radiusOf([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2])
        : [];
    }),
  );
  const stated = JSON.parse(read("manifest.json")).files.find(({ path }) => path === "tanh-94.stl").chordErrorMm;
  expect(gaps.reduce((a, b) => Math.max(a, b))).toBeCloseTo(stated, 5);
  expect(stated).toBeLessThanOrEqual(mostMm);
  expect(Math.abs(measureMesh(triangles).volume / metalMm3 - 1)).toBeLessThan(0.005);
  expect(codes(findings).includes("chord-error-tightened")).toBe(chordError === 50);
});

test("a mesh past the limit is refused with a chord error that passes", async () => {
  const refusal = await built({ formats: ["3mf"], chordError: 1e-9 }).catch((cause) => cause);
  expect(codes(refusal.findings, "error")).toEqual(["mesh-too-large"]);
  const { files } = await built({ formats: ["stl"], chordError: /to (\S+) mm/.exec(refusal.findings[0].remedy)[1] });
  expect(files.find(({ path }) => path.endsWith(".stl")).bytes).toBeLessThan(1.5e6 * 50);
});

test.each([
  ["metal", metalMm3],
  ["vacuum", ringSumMm3(rows)],
])("JSCAD accepts the %s as a valid solid", async (solid, volumeMm3) => {
  const geometry = await toGeom3({ record, solid, chordError: 0.01 });
  jscad.geometries.geom3.validate(geometry);
  expect(jscad.measurements.measureVolume(geometry) / volumeMm3).toBeCloseTo(1, 2);
});

test.each(["sin-parallel-94", "tanh-94"])(
  "a contour round %s leaves the wall everywhere, and little more",
  async (name) => {
    const { body } = await modelOf(template(name, { body: { shape: "contour", wall: 1 } }));
    const samples = body.tube.outside.slice(1).flatMap((to, index) => {
      const from = body.tube.outside[index];
      return Array.from({ length: 400 }, (_, step) => [
        from.zMm + ((to.zMm - from.zMm) * step) / 399,
        from.rMm + ((to.rMm - from.rMm) * step) / 399,
      ]);
    });
    const wallAt = ({ zMm, rMm }) => Math.min(...samples.map(([z, r]) => Math.hypot(z - zMm, r - rMm)));
    expect(Math.min(...body.vacuum.outline.map(wallAt))).toBeGreaterThanOrEqual(1 - 1e-9);
    const floors = body.vacuum.outline.filter(
      (point, index, all) => point.rMm > all[index + 1]?.rMm && all[index + 1].rMm > 0,
    );
    expect(Math.max(...floors.map(wallAt))).toBeLessThan(1.5);
    expect(body.tube.outside.length).toBeLessThanOrEqual(10);
  },
);

test.each([
  ["crosses itself", outline([0, 1], [4, 3], [4, 1], [0, 4])],
  ["crosses itself", outline([0, 1], [2, 1], [2, 3], [3, 3], [3, 1], [5, 1], [5, 3], [0, 3])],
  ["across the axis", outline([0, -1], [4, 1], [4, 2])],
  ["not finite", outline([0, 1], [Number.NaN, 1], [4, 2])],
  ["step under", outline([0, 1], [1e-8, 1], [4, 2], [0, 2])],
  ["encloses nothing", outline([0, 1], [0, 2], [4, 2], [4, 1])],
])("a half-section is refused when it %s", (words, points) => {
  expect(outlineFault(points)).toContain(words);
});
