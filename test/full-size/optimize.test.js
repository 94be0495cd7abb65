// The optimiser at full size, through the built command, judged by simulate.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, optimize, parseDesign, simulate, tolerance } from "../../src/index.js";
import { COMMAND, codes, LAMBDA_94, modelOf, scratch, template, templatePath } from "../support/project.js";
import { output } from "../support/readers.js";
import { smallHorn } from "../support/small-horn.js";

function optimised(template, ...goals) {
  const file = join(scratch(), "new.yaml");
  const flags = ["--save", file, "--time", "1h", "--json", ...goals.flatMap((goal) => ["--goal", goal])];
  expect(JSON.parse(output(process.execPath, [COMMAND, "optimize", templatePath(template), ...flags]))).toMatchObject({
    met: true,
    ending: "finished",
  });
  return file;
}

test("sin-parallel-94 becomes 99.9 % Gaussian in 16 wavelengths, with no resonance on a dense grid", async () => {
  const file = optimised("sin-parallel-94", "efficiency=99.9%", "s11=-30", "maxLength=16lambda");
  const { points, band } = await simulate({ file, frequencies: "89:99:201" });
  expect(band.worstEfficiency).toBeGreaterThan(0.999);
  expect(band.worstS11Db).toBeLessThan(-30);
  expect(points[100].efficiency).toBeGreaterThan(0.9995);
  const { grooves } = await modelOf((await parseDesign({ file })).record);
  expect(grooves.at(-1).endZMm + grooves.at(-1).toothWidthMm).toBeLessThanOrEqual(16 * LAMBDA_94);
  expect(Math.min(...grooves.map((groove) => groove.toothWidthMm))).toBeGreaterThanOrEqual(0.15);
});

test("a waist of 3 mm comes to lie at the aperture", async () => {
  const file = optimised("sin-parallel-94", "waistRadius=3mm", "waistPosition=aperture");
  const [{ waistRadiusMm, waistZMm }] = (await simulate({ file, frequencies: [94] })).points;
  expect(Math.abs(waistRadiusMm / 3 - 1)).toBeLessThan(0.02);
  expect(Math.abs(waistZMm - (await check({ file })).summary.lengthMm)).toBeLessThan(0.3);
});

test("a turned Ku-band feed gets its edge taper, and passes its route's checks", async () => {
  const file = optimised("ku-turned-12", "edgeTaper.angle=32", "edgeTaper.dB=12");
  const { findings, record, summary } = await check({ file, model: "whole" });
  expect(summary.apertureDiameterMm).toBeLessThan(70);
  expect(codes(findings, "warning")).toEqual([]);
  const { folder } = await simulate({ file, frequencies: [record.band.center], out: scratch() });
  const name = readdirSync(join(folder, "farfield")).find((each) => each.endsWith(".cut"));
  // The first cut of the GRASP file: a title, then start, step and count, then the co-polar field at each angle.
  const [, heading, ...rows] = readFileSync(join(folder, "farfield", name), "utf8").split("\n");
  const [start, step] = heading.trim().split(/\s+/).map(Number);
  const level = (degrees) =>
    20 *
    Math.log10(Math.hypot(...rows[Math.round((degrees - start) / step)].trim().split(/\s+/).slice(0, 2).map(Number)));
  expect(Math.abs(level(0) - level(32) - 12)).toBeLessThan(0.5);
});

test("a choked feed lights a dish of f/D 0.4 to 78 %, and can still be turned", async () => {
  const { record } = await optimize({
    record: template("choked-feed-10"),
    goals: { apertureEfficiency: 0.78, s11: -25 },
    time: 90,
  });
  const { band } = await simulate({ record });
  expect(band.worstApertureEfficiency).toBeGreaterThan(0.78);
  expect(band.worstS11Db).toBeLessThan(-25);
  expect(codes((await check({ record })).findings, "warning")).toEqual([]);
});

test("a line converter that starts far off reaches 99.5 % HE11, and keeps both diameters", async () => {
  const given = {
    version: 1,
    band: { min: 92, max: 96, center: 94 },
    profile: { type: "linear", inputRadius: 6.35, apertureRadius: 6.35, length: "30 lambda" },
    corrugations: { pitch: "0.25 lambda", slotRatio: 0.7, converter: { slots: 110, sigma: 0.5 } },
    output: "guide",
  };
  const { record } = await optimize({ record: given, goals: { he11: 0.995 }, time: 3600 });
  const { points } = await simulate({ record, frequencies: "92:96:41" });
  expect(Math.min(...points.map((point) => point.modeContent.he11))).toBeGreaterThan(0.995);
  const { bore } = (await modelOf(record)).horn;
  expect([bore[0].startRadiusMm, bore.at(-1).endRadiusMm]).toEqual([6.35, 6.35]);
});

test("a ring-loaded horn gains on its cross-polar level over an octave", async () => {
  const { record } = await optimize({
    record: template("ring-loaded-60-120"),
    goals: { s11: -30, crossPolar: -32 },
    time: 120,
  });
  const { band, points } = await simulate({ record, frequencies: "60:120:121" });
  expect(band.worstS11Db).toBeLessThan(-30);
  expect(Math.max(...points.map((point) => point.crossPolarDb))).toBeLessThan(-32);
});

test("robust gives a higher yield than the plain search, as tolerance samples it", async () => {
  const fabrication = { tolerances: { diameter: 0.06, axial: 0.025 } };
  const given = smallHorn({ fabrication, goals: { efficiency: 0.997, s11: -38 } });
  const yields = [];
  for (const robust of [false, true]) {
    const { record } = await optimize({ record: given, robust, time: 3600 });
    yields.push((await tolerance({ record, allocate: false, samples: 500, seed: 7 })).yield);
  }
  expect(1 - yields[1]).toBeLessThan(0.7 * (1 - yields[0]));
});
