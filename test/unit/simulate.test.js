import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { progressBar } from "../../src/cli/progress.js";
import { build, check, parseDesign, simulate } from "../../src/index.js";
import { between } from "../support/designs.js";
import { apart, besselJ } from "../support/guides.js";
import { matchedPoints, simulateMatched } from "../support/matched.js";
import {
  COMMAND,
  codes,
  ROOT,
  readCsv,
  run,
  saved,
  scratch,
  snapshot,
  template,
  templatePath,
} from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";

const TANH = templatePath("tanh-94");
const expectedRows = (name, modes) =>
  readCsv(join(ROOT, "test/data/expected.csv")).filter((row) => row.design === name && row.modes === modes);
const s11Of = (row) => ({ re: row.s11_re, im: row.s11_im });

describe.each(["sin-parallel-94", "tanh-94"])("%s", (name) => {
  const unrounded = template(name, { resolution: 0 });

  test.each([20, 80])("at %i modes equals the independent cascade", async (modes) => {
    const rows = expectedRows(name, modes);
    const frequencies = rows.map((row) => row.frequency_ghz);
    const points =
      modes > 20
        ? await matchedPoints(unrounded, frequencies, modes)
        : (await simulateMatched({ record: unrounded, modes, frequencies })).points;
    expect(points).toHaveLength(7);
    rows.forEach((row, index) => {
      const point = points[index];
      expect(apart(point.s11, s11Of(row))).toBeLessThan(1e-6);
      expect(Math.abs(point.gaussicity - row.gaussicity) + Math.abs(point.efficiency - row.efficiency)).toBeLessThan(
        1e-5,
      );
      expect(Math.abs(point.waistRadiusMm / row.waist_radius_mm - 1)).toBeLessThan(1e-4);
      expect(
        Math.abs(point.waistZMm - row.waist_z_mm) + Math.abs(point.directivityDbi - row.directivity_dbi),
      ).toBeLessThan(0.003);
      expect(Math.abs(point.crossPolarDb - row.cross_polar_db)).toBeLessThan(0.2);
      expect(point.powerBalance).toBeCloseTo(1, 9);
    });
  });

  test("with automatic modes keeps the stated accuracy", async () => {
    const rows = expectedRows(name, 80).filter((row) => row.frequency_ghz >= 89 && row.frequency_ghz <= 99);
    const { points, errorEstimate } = await simulateMatched({ record: unrounded, frequencies: "89,94,99" });
    rows.forEach((row, index) => {
      expect(apart(points[index].s11, s11Of(row))).toBeLessThan(0.003);
      expect(Math.abs(points[index].gaussicity - row.gaussicity)).toBeLessThan(5e-4);
    });
    expect(errorEstimate.s11).toBeLessThan(0.003);
  });

  test("meets the paper, and has its trapped mode near 76 GHz", async () => {
    const { points } = await simulateMatched({ file: templatePath(name), frequencies: "77:110:133" });
    const within = (from, to) => points.filter(({ frequencyGHz }) => frequencyGHz >= from && frequencyGHz <= to);
    expect(Math.max(...points.map(({ s11 }) => s11.dB))).toBeLessThan(-15);
    expect(Math.max(...within(80, 110).map(({ s11 }) => s11.dB))).toBeLessThan(-20);
    expect(Math.min(...within(89, 99).map(({ efficiency }) => efficiency))).toBeGreaterThan(0.986);
    expect(within(94, 94)[0].efficiency).toBeGreaterThan(0.992);
    const worst = async (frequencies) =>
      (await simulateMatched({ file: templatePath(name), frequencies, modes: 30 })).points.reduce((a, b) =>
        b.s11.dB > a.s11.dB ? b : a,
      );
    const { frequencyGHz } = await worst("75:77:101");
    expect((await worst(`${frequencyGHz - 0.02}:${frequencyGHz + 0.02}:41`)).s11.dB).toBeGreaterThan(-3);
  });
});

test("automatic modes keep the stated accuracy on other horns, tapers included", async () => {
  const record = fc.record({
    version: fc.constant(1),
    band: fc.constant({ center: 30 }),
    profile: fc.record({ type: fc.constant("tanh"), apertureRadius: between(14, 26), length: between(35, 55) }),
    corrugations: fc.record({ pitch: between(1.6, 2.5), slotRatio: between(0.55, 0.85) }),
    feed: fc.constantFrom(undefined, { radius: 3.8, taperLength: 8 }),
  });
  const property = fc.asyncProperty(record, async (each) => {
    const [own, fine] = [
      await simulateMatched({ record: each, frequencies: [29, 31] }),
      { points: await matchedPoints(each, [29, 31], 100) },
    ];
    own.points.forEach((point, index) => {
      expect(apart(point.s11, fine.points[index].s11)).toBeLessThan(0.003);
      expect(Math.abs(point.gaussicity - fine.points[index].gaussicity)).toBeLessThan(5e-4);
    });
  });
  await fc.assert(property, { seed: 94, numRuns: 5, endOnFailure: true });
});

test.each([2.5, 3, 5, 8])("new --waist %f gives that waist, at 99 % efficiency between resonances", async (waistMm) => {
  const path = join(scratch(), "horn");
  const { status, stderr } = await run("new", path, "--band", "89:99", "--waist", `${waistMm}mm`);
  expect([status, stderr]).toEqual([0, expect.not.stringContaining("[waist-")]);
  const { record } = await parseDesign({ file: `${path}.yaml` });
  const points = await matchedPoints(record, [89, 91.5, Math.sqrt(89 * 99), 96.5, 99], 6 * waistMm + 12);
  expect(Math.abs(points[2].waistRadiusMm / waistMm - 1)).toBeLessThan(0.01);
  expect(Math.min(...points.map(({ efficiency }) => efficiency))).toBeGreaterThan(0.99);
});

test("new says when the recipe cannot give the waist", async () => {
  const { status, stderr } = await run("new", join(scratch(), "horn"), "--band", "89:99", "--waist", "2mm");
  expect([status, stderr]).toEqual([
    0,
    expect.stringContaining("cannot give both a waist of 2 mm and 99 % efficiency"),
  ]);
});

test.each([
  ["poor-efficiency", template("sin-parallel-94", { profile: { apertureRadius: 10 } })],
  ["poor-match", template("tanh-94", { corrugations: { converter: { slots: 0 } } })],
  ["waist-missed", { version: 1, band: { center: 94 }, beam: { waistRadius: 3 } }],
  ["not-solved", { version: 1, band: { center: 94 }, profile: { apertureRadius: "14 lambda" } }],
])("check and build give %s, unless told not to solve", async (code, record) => {
  expect(codes((await check({ record })).findings)).toContain(code);
  expect(codes((await build({ record, out: scratch(), formats: ["csv"] })).findings)).toContain(code);
  expect((await run("check", saved(record), "--no-solve", "--json")).stdout).not.toContain(code);
});

test("check and build solve a horn with a rectangular feed whole, and say what the matched model leaves out", async () => {
  const record = smallHorn({ feed: { waveguide: "WR-10", taperLength: 0.5 } });
  const [whole, matched] = [await check({ record }), await check({ record, model: "matched" })];
  // So short a transition is nearly a butt joint.
  expect(whole.verdict).toMatchObject({ model: "whole", rating: "poor" });
  expect(codes(whole.findings)).not.toContain("transition-not-modelled");
  expect(matched.verdict).toMatchObject({ model: "matched", text: expect.stringContaining("matched model") });
  expect(codes(matched.findings)).toContain("transition-not-modelled");
  expect((await build({ record, out: scratch(), formats: ["csv"] })).verdict).toEqual(whole.verdict);
});

test.each([
  [["--freq", "50:100:3"], 1, "below-cutoff"],
  [["--freq", "9000"], 1, "too-large-to-solve"],
  [["--modes", "401"], 1, "too-many-modes"],
  [["--modes", "2"], 1, "too-few-modes"],
  [["--freq", "75:110:10002"], 1, "too-many-frequencies"],
  [["--freq", "110:75:3"], 2, "usage"],
  [["--freq", "94,,95"], 2, "usage"],
  [["--modes", "many"], 2, "usage"],
  [["--jobs", "0"], 2, "usage"],
  [["--power", "-5"], 2, "usage"],
])("%j exits with %i as %s, and writes nothing", async (flags, expected, code) => {
  const out = scratch();
  const { status, stdout } = await run("simulate", TANH, ...flags, "--out", out, "--json");
  expect([status, codes(JSON.parse(stdout).findings, "error"), readdirSync(out)]).toEqual([expected, [code], []]);
});

test("power scales the field to TE11's textbook peak, and warns above 3 kV/mm", async () => {
  const at = (power) => simulate({ file: TANH, frequencies: [99], modes: 24, power });
  const [low, high] = [await at("1kW"), await at("0.1 MW")];
  const [radiusM, root] = [1.523e-3, 1.84118];
  const impedance = 376.73 / Math.sqrt(1 - (root / ((2 * Math.PI * 99e9 * radiusM) / 299_792_458)) ** 2);
  const peak = (root / (radiusM * besselJ(1, root))) * Math.sqrt((1000 * impedance) / (Math.PI * (root ** 2 - 1)));
  // The feed has that peak, and the throat concentrates it a little.
  expect(low.power.strongestFieldVPerM / peak).toSatisfy((ratio) => ratio > 0.99 && ratio < 1.1);
  expect(low.power.wallHeatW).toBeCloseTo(1000 * (1 - 10 ** (-low.points[0].wallLossDb / 10)), 1);
  expect([low, high].map(({ findings }) => codes(findings).includes("breakdown"))).toEqual([false, true]);
});

test("the files are the same for any number of threads, and the report stands alone with its text as text", async () => {
  const record = template("tanh-94", { name: "<script>喇\n" });
  const [one, three] = [scratch(), scratch()];
  const options = { record, frequencies: "89:99:30", modes: 16 };
  const { folder, points } = await simulate({ ...options, jobs: 1, out: one });
  await simulate({ ...options, jobs: 3, out: three });
  const [first, second] = [snapshot(one), snapshot(three)];
  expect(Object.keys(first).filter((path) => first[path] !== second[path])).toEqual([]);

  const html = readFileSync(join(folder, "report.html"), "utf8");
  expect(html).not.toMatch(/<script|(src|href)="(?!data:|#)|NaN/);
  expect(html.match(/<svg/g)).toHaveLength(readdirSync(join(folder, "plots")).length);
  const lines = readFileSync(join(folder, "_script_喇.s1p"), "latin1").trim().split("\n");
  expect(lines.filter((line) => !/^![ -~]*$/.test(line))).toEqual([
    "# GHz S RI R 50",
    ...points.map(({ frequencyGHz, s11 }) => `${frequencyGHz} ${s11.re} ${s11.im}`),
  ]);
  expect(JSON.parse(readFileSync(join(folder, "response.json"), "utf8")).points).toEqual(points);
});

test("a report never lies beside another design's drawing", async () => {
  const out = scratch();
  const names = () => readdirSync(join(out, "tanh-94")).sort();
  const quick = ["--freq", "94", "--modes", "12", "--out", out];
  await run("simulate", TANH, ...quick, "--no-report");
  expect(names()).toEqual(["response.json", "simulation-manifest.json", "tanh-94.s1p"]);
  await run("build", TANH, "--formats", "csv", "--out", out);
  await run("simulate", TANH, ...quick);
  expect(names()).toEqual(expect.arrayContaining(["report.html", "plots", "sections.csv"]));
  await run("build", saved(template("tanh-94", { body: { lip: 0.2 } })), "--formats", "csv", "--out", out);
  expect(names()).toEqual(["design.yaml", "grooves.csv", "inspection.csv", "manifest.json", "sections.csv"]);
});

test("the default sweep holds the band's edges and centre, with a margin", async () => {
  const frequencies = (
    await simulateMatched({ record: template("tanh-94", { band: { center: undefined } }), modes: 12 })
  ).points.map((point) => point.frequencyGHz);
  expect(frequencies).toEqual(expect.arrayContaining([84, 89, Math.sqrt(89 * 99), 99, 104]));
});

test.skipIf(process.platform === "win32")("Ctrl-C ends the threads and leaves no file", async () => {
  const out = scratch();
  const child = spawn(process.execPath, [
    COMMAND,
    "simulate",
    TANH,
    "--freq",
    "75:110:10001",
    "--modes",
    "100",
    "--jobs",
    "2",
    "--out",
    out,
  ]);
  await setTimeout(2000);
  child.kill("SIGINT");
  expect([await once(child, "exit"), readdirSync(out)]).toEqual([[null, "SIGINT"], []]);
});

test("the progress bar appears on a long run only, and is wiped", () => {
  const written = [];
  let now = 0;
  const show = progressBar(
    "Solving",
    (text) => written.push(text),
    () => now,
  );
  show(0.1);
  now = 3000;
  show(0.5);
  show(1);
  expect(written).toEqual([
    `\rSolving [${"#".repeat(15)}${"-".repeat(15)}] 50 %, 3 s left`,
    expect.stringMatching(/^\r +\r$/),
  ]);
});
