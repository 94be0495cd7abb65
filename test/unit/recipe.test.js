import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { groovesOf } from "../../src/horn/horn.js";
import { build, check, parseDesign } from "../../src/index.js";
import { codes, LAMBDA_94, modelOf, ROOT, readCsv, scratch, template } from "../support/project.js";

const minimal = (changes) => ({ version: 1, band: { center: 94 }, beam: { waistRadius: 3 }, ...changes });
const resolved = async (record) => (await parseDesign({ record })).record;
const unsolved = (record) => check({ record, solve: false });
const referenceRows = (name) => readCsv(join(ROOT, "test/data", `${name}.csv`));

describe.each(["sin-parallel-94", "tanh-94"])("%s", (name) => {
  const sections = async (changes) => {
    const { folder } = await build({ record: template(name, changes), out: scratch(), formats: ["csv"], solve: false });
    return { rows: readCsv(join(folder, "sections.csv")), grooves: readCsv(join(folder, "grooves.csv")) };
  };

  test("unrounded, it equals the reference table", async () => {
    const { rows } = await sections({ resolution: 0 });
    expect(rows).toHaveLength(referenceRows(name).length);
    referenceRows(name).forEach((expected, index) => {
      expect(rows[index].length_mm).toBeCloseTo(expected.length_mm, 8);
      expect(rows[index].radius_mm).toBeCloseTo(expected.radius_mm, 8);
    });
  });

  test("each size is rounded once to a micron, and ordinates are their exact sums", async () => {
    const { rows, grooves } = await sections({});
    const microns = referenceRows(name).map((row) => [
      Math.round(1000 * row.length_mm),
      Math.round(1000 * row.radius_mm),
    ]);
    expect(rows.map((row) => [row.length_mm, row.radius_mm])).toEqual(
      microns.map((pair) => pair.map((value) => value / 1000)),
    );
    grooves.forEach((groove, index) => {
      const before = microns.slice(0, 2 * index + 1).reduce((total, [length]) => total + length, 0);
      const [[width, floor], [, tip]] = microns.slice(2 * index + 1);
      expect([groove.slot_start_z_mm, groove.slot_end_z_mm, groove.slot_depth_mm]).toEqual([
        before / 1000,
        (before + width) / 1000,
        (floor - tip) / 1000,
      ]);
    });
  });

  test("it has no warnings, and its type's defaults give the same bore", async () => {
    const record = template(name);
    expect(codes((await check({ record })).findings, "warning")).toEqual([]);
    const bare = {
      version: 1,
      band: record.band,
      profile: { type: record.profile.type, apertureRadius: record.profile.apertureRadius },
    };
    expect((await modelOf(bare)).horn).toEqual((await modelOf(record)).horn);
  });
});

test.each([
  [{ min: 89, max: 99 }, Math.sqrt(89 * 99), 5],
  [{ min: 45, max: 63 }, Math.sqrt(45 * 63), 5],
  [{ min: 75, max: 110 }, 90, 10],
  [{ min: 75, max: 110, center: 94 }, 94, 10],
])("the band %j sets the centre, the throat and the pitch", async (band, centerGHz, pitchesPerWavelength) => {
  const record = await resolved(minimal({ band, beam: { waistRadius: "1 lambda" } }));
  expect(record.band.center).toBeCloseTo(centerGHz, 10);
  expect(record.profile.inputRadius).toBeCloseTo((3 * 299.792458) / centerGHz / 2 / Math.PI, 10);
  expect(record.corrugations.pitch).toBeCloseTo(299.792458 / centerGHz / pitchesPerWavelength, 10);
});

test("a centre alone means ±5 %", async () => {
  expect((await resolved(minimal())).band).toEqual({ min: 89.3, max: 98.7, center: 94 });
});

test.each([
  [1, 0.646],
  [2, 0.5],
  [3, 0.45],
])("%i modes set the aperture, and the lengths follow its area", async (modes, ratio) => {
  const { profile } = await resolved(minimal({ beam: { waistRadius: 5, modes } }));
  const scale = (5 / ratio / (1.91 * LAMBDA_94)) ** 2;
  expect(profile.apertureRadius).toBeCloseTo(5 / ratio, 10);
  expect(profile.length).toBeCloseTo(8.4 * LAMBDA_94 * scale, 9);
  expect(profile.parallelLength).toBeCloseTo(6.8 * LAMBDA_94 * scale, 9);
});

test("with a beam and an aperture, the aperture sets the geometry", async () => {
  expect((await resolved(minimal({ profile: { apertureRadius: 7 } }))).profile.apertureRadius).toBe(7);
});

test.each([
  [1, 0.1, 0.5],
  [12, 0.01, 0.05],
  [94, 0.001, 0.01],
  [1000, 0.0001, 0.0005],
])("at %i GHz the resolution is %f and the tolerance %f", async (center, resolution, tolerance) => {
  const record = await resolved(minimal({ band: { center }, beam: { waistRadius: "1 lambda" } }));
  expect([record.resolution, record.fabrication.tolerances.diameter]).toEqual([resolution, tolerance]);
});

test("the printed tanh misses the aperture for B = 2.5, and meets it for B = 4", async () => {
  const record = template("tanh-94", { profile: { fitEnds: false }, resolution: 0 });
  const share = 0.27 + 0.365 * Math.tanh(0.25 * Math.PI) + 0.365;
  const throatMm = (3 * LAMBDA_94) / 2 / Math.PI;
  const { summary, findings } = await unsolved(record);
  expect(summary.apertureDiameterMm / 2).toBeCloseTo(throatMm + (2.8 * LAMBDA_94 - throatMm) * share, 10);
  expect(codes(findings)).toContain("profile-misses-end");
  record.profile.B = 4;
  expect(codes((await unsolved(record)).findings)).not.toContain("profile-misses-end");
});

test("the phase centre follows the paper's equation 5", async () => {
  const { summary } = await unsolved(template("tanh-94"));
  const [k, a, length] = [(2 * Math.PI) / LAMBDA_94, 2.8 * LAMBDA_94, 5.8 * LAMBDA_94];
  expect(summary.phaseCenterEstimateMm).toBeCloseTo(
    (1 - Math.exp(-4.8 * ((k * a * a) / (4 * Math.PI * length)) ** 2)) * length,
    10,
  );
});

test("a half ring rounds up", async () => {
  const { summary } = await unsolved(template("tanh-94", { profile: { length: "5.7 lambda" } }));
  expect(summary.ringCount).toBe(29);
});

test("a taper is a cone after the guide, and the lip lengthens the last tooth", async () => {
  const { bore } = (
    await modelOf(template("tanh-94", { feed: { length: 2, radius: 1.194, taperLength: 6 }, body: { lip: 0.3 } }))
  ).horn;
  expect(bore.slice(0, 2)).toEqual([
    { lengthMm: 2, startRadiusMm: 1.194, endRadiusMm: 1.194, role: "feed" },
    { lengthMm: 6, startRadiusMm: 1.194, endRadiusMm: 1.523, role: "taper" },
  ]);
  expect([bore.at(-3).lengthMm, bore.at(-1).lengthMm]).toEqual([0.153, 0.453]);
});

test("a ring's overrides are kept as given", async () => {
  const rings = [
    {
      ring: 2,
      radius: 1.61234,
      slotDepth: 1.40005,
      slotWidth: 0.40007,
      toothWidth: 0.20009,
      tolerances: { axial: 0.002 },
    },
  ];
  expect(groovesOf((await modelOf(template("tanh-94", { rings }))).horn)[1]).toMatchObject({
    tipRadiusMm: 1.61234,
    floorRadiusMm: 3.01239,
    widthMm: 0.40007,
    toothWidthMm: 0.20009,
    tolerances: { axialMm: 0.002, diameterMm: 0.01 },
  });
});

test.each([
  ["corrugations.slotRatio", { corrugations: { slotRatio: 0.5 } }],
  ["corrugations.pitch", { corrugations: { pitch: "0.4 lambda" } }],
  ["corrugations.converter.slots", { corrugations: { converter: { slots: 13 } } }],
  ["corrugations.converter.sigma", { corrugations: { converter: { sigma: 0.35 } } }],
  ["profile.length", { profile: { length: "10.5 lambda" } }],
  ["profile.parallelLength", { profile: { parallelLength: "4 lambda" } }],
  ["band.max", { band: { min: 75, max: 190 } }],
])("%s outside its range warns and does not refuse", async (path, changes) => {
  const { ok, findings } = await unsolved(template("sin-parallel-94", changes));
  expect(ok).toBe(true);
  expect(findings.filter(({ code }) => code === "outside-advised-range").map((finding) => finding.path)).toEqual([
    path,
  ]);
});

test("TM11 in the feed warns from ka = 3.832", async () => {
  const cutoffMm = (3.8317 * 299.792458) / (2 * Math.PI * 99);
  const warns = async (inputRadius) =>
    codes((await unsolved(template("tanh-94", { profile: { inputRadius } }))).findings).includes("feed-overmoded");
  expect([await warns(cutoffMm - 0.002), await warns(cutoffMm + 0.002)]).toEqual([false, true]);
});
