import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../src/index.js";
import { COMMAND, codes, run, saved, scratch, snapshot, template, templatePath } from "../support/project.js";

const TANH = templatePath("tanh-94");

test("the library exports what is promised and no more", () => {
  expect(Object.keys(library).sort()).toEqual([
    "build",
    "check",
    "compare",
    "diff",
    "inspect",
    "optimize",
    "parseDesign",
    "simulate",
    "sweep",
    "toGeom3",
    "tolerance",
  ]);
});

test("check says where each value came from", async () => {
  const { status, stdout } = await run(
    "check",
    saved("version: 1\nband: { min: 89, max: 99 }\nbeam: { waistRadius: 3 }"),
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/band\.min +89 GHz +given/);
  expect(stdout).toMatch(/profile\.apertureRadius +6 mm = 1\.879λ +step 3: waist \/ 0\.5/);
  expect(stdout).toMatch(/body\.wall +1\.5 mm +default/);
});

test("a refusal names file, line, field, value and remedy on standard error", async () => {
  const file = saved(readFileSync(TANH, "utf8").replace("wall: 1.5 mm", "wall: -2 mm"));
  const line =
    readFileSync(file, "utf8")
      .split("\n")
      .findIndex((text) => text.includes("wall:")) + 1;
  const { status, stdout, stderr } = await run("build", file, "--out", scratch());
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(
    `${file}:${line}:3: error: body.wall = -2 mm [invalid-value]\n  the value is negative\n  → give a length above 0`,
  );
});

test.each([
  [[], 2],
  [["bild", TANH], 2],
  [["check"], 2],
  [["check", TANH, "--nonsense"], 2],
  [["build", TANH, "--out"], 2],
  [["build", TANH, "--formats", "iges"], 2],
  [["build", TANH, "--chord-error", "0"], 2],
  [["new", "x", "--band", "99"], 2],
  [["new", "x", "--dish", "0.4"], 2],
  [["new", "x", "--dish", "32", "--band", "10:11"], 2],
  [["new", "x", "--dish", "0.4", "--band", "10:11", "--waist", "3mm"], 2],
  [["new", "x", "--line", "4lambda"], 2],
  [["new", "x", "--line", "12.7mm", "--template", "tanh-94"], 2],
  [["new", "x", "--template", "../package"], 2],
  [["check", "no-such-file.yaml"], 1],
  [["check", "."], 1],
  [["build", TANH, "--formats", "csv", "--out", TANH], 1],
])("%j exits with %i, and with --json prints one object", async (words, expected) => {
  const { status, stdout, stderr } = await run(...words, "--json");
  const { ok, findings } = JSON.parse(stdout);
  expect([status, ok, stderr]).toEqual([expected, false, ""]);
  expect(codes(findings, "error")).toEqual([expect.stringMatching(/^(usage|cannot-read|cannot-write)$/)]);
});

test.each([
  [["--json", "false"], false],
  [["--json=false"], false],
  [["--json", "--no-json"], false],
  [["--json", "true"], true],
])("with %j, the output is JSON: %s", async (words, isJson) => {
  const { status, stdout } = await run("check", TANH, "--no-solve", ...words);
  expect([status, stdout.startsWith("{")]).toEqual([0, isJson]);
});

test("--strict turns a warning into a refusal that writes nothing", async () => {
  const [file, out] = [saved(template("tanh-94", { corrugations: { slotRatio: 0.65 } })), scratch()];
  expect((await run("check", file)).status).toBe(0);
  expect((await run("check", file, "--strict")).status).toBe(1);
  expect([(await run("build", file, "--strict", "--out", out)).status, readdirSync(out)]).toEqual([1, []]);
});

test("new writes the wishes into a commented record, and never overwrites", async () => {
  const path = join(scratch(), "007");
  expect((await run("new", path, "--template", "tanh-94", "--band", "10:15", "--waist", "25mm")).status).toBe(0);
  const text = readFileSync(`${path}.yaml`, "utf8");
  const { record } = await library.parseDesign({ text });
  expect(record).toMatchObject({
    name: "007",
    band: { min: 10, max: 15, center: 12 },
    beam: { waistRadius: 25 },
    profile: { type: "tanh" },
  });
  expect(record.corrugations.pitch).toBeCloseTo(299.792458 / 15 / 5, 2);
  expect(text).toContain("# the metal left over the deepest slot");
  expect(existsSync(new URL(/\$schema=(.*)/.exec(text)[1]))).toBe(true);
  expect([(await run("new", path)).status, readFileSync(`${path}.yaml`, "utf8")]).toEqual([1, text]);
});

test("new writes nothing for an impossible wish", async () => {
  const folder = scratch();
  expect([(await run("new", join(folder, "x"), "--waist", "0.1mm")).status, readdirSync(folder)]).toEqual([1, []]);
});

test.each([[["step", "pdf", "stl"]], [["pdf", "3mf"]]])(
  "for %j the bundled command, with its threads and in another time zone, writes the library's bytes",
  async (formats) => {
    const [ours, theirs] = [scratch(), scratch()];
    const env = { ...process.env, TZ: "Pacific/Kiritimati", LC_ALL: "de_DE.UTF-8" };
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [COMMAND, "build", TANH, "--json", "--formats", formats.join(), "--out", theirs],
      { env, encoding: "utf8" },
    );
    expect([status, stderr, JSON.parse(stdout).ok]).toEqual([0, "", true]);
    await library.build({ file: TANH, formats, out: ours });
    const [expected, actual] = [snapshot(ours), snapshot(theirs)];
    expect(Object.keys(expected).filter((path) => expected[path] !== actual[path])).toEqual([]);
  },
);
