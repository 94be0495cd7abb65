import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, readCsv, ringSumMm3, scratch } from "../support/project.js";
import { admesh, hornsmith, python } from "../support/readers.js";

test.each(["sin-parallel-94", "tanh-94"])("the bare table %s builds solids and a drawing that others read", (name) => {
  const table = join(ROOT, `test/data/${name}.csv`);
  const [{ folder }] = hornsmith("build", table, "--out", scratch()).packages;
  const file = (suffix) => join(folder, name + suffix);
  const [metal, vacuum] = python("read_step.py", file(".step"), file("-vacuum.step"));
  expect(metal).toMatchObject({ solids: [{ name }], looseFaces: 0 });
  expect(vacuum.solids[0].volume / ringSumMm3(readCsv(table))).toBeCloseTo(1, 8);
  const { parts, repairs, volume } = admesh(file(".stl"));
  expect([parts, repairs]).toEqual([1, []]);
  expect(Math.abs(volume / metal.solids[0].volume - 1)).toBeLessThan(0.005);
  expect(python("read_dxf.py", file("-drawing.dxf"))).toMatchObject({ errors: [], fixes: [] });
});
