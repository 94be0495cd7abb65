import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { build, check } from "../../src/index.js";
import { partVolumeMm3 } from "../../src/part/part.js";
import { FLANGES, flangesFor } from "../../src/recipe/flanges.js";
import { GUIDE_NAMES, guideNamed, RECTANGULAR_GUIDES } from "../../src/recipe/waveguides.js";
import { fieldEdits } from "../../src/studio/page/field-edits.js";
import { fieldGroups } from "../../src/studio/page/fields.js";
import { between } from "../support/designs.js";
import { simulateMatched } from "../support/matched.js";
import { codes, modelOf, run, scratch, template } from "../support/project.js";

const ANTI_COCKING = "UG-387-anti-cocking";
const SHORT = { apertureRadius: "1.2 lambda", length: "3 lambda", parallelLength: 0 };
const horn = (waveguide, flange, center = 94) => ({
  version: 1,
  band: { center },
  profile: SHORT,
  feed: { waveguide },
  flange,
});
const findingsOf = async (record) => (await check({ record, solve: false })).findings;
const usualGHz = (name) => (1.5 * 149.9) / RECTANGULAR_GUIDES[name].widthMm;

test("each name says its guide's size or frequency, by its own standard's rule", () => {
  for (const name of GUIDE_NAMES) {
    const { widthMm } = RECTANGULAR_GUIDES[guideNamed(name)];
    const [, series, digits] = /^([A-Z]+)-?([\d.]+)/.exec(name);
    const number = Number(digits);
    if (series === "WM") expect(Math.abs(1000 * widthMm - number), name).toBeLessThan(0.5);
    if (series === "WR")
      expect(Math.abs(widthMm / 0.254 - number), name).toBeLessThan(name.includes(".") ? 0.06 : 0.51);
    if (series === "R") expect(Math.abs(number / 10 / usualGHz(guideNamed(name)) - 1), name).toBeLessThan(0.09);
  }
});

test.each([
  ["wr3.4", 270, 0.864, 0.432],
  ["WM 250", 900, 0.25, 0.125],
  ["WR-6.5", 140, 1.651, 0.8255],
  ["wg 22", 33, 7.112, 3.556],
  ["R14", 1.4, 165.1, 82.55],
  [{ width: "0.1 in", height: 1 }, 94, 2.54, 1],
])(
  "%j is cut at its size, and its resolved record is the same design",
  async (waveguide, center, widthMm, heightMm) => {
    const model = await modelOf(horn(waveguide, undefined, center));
    expect(model.horn.transition).toMatchObject({ halfWidthMm: widthMm / 2, halfHeightMm: heightMm / 2 });
    expect((await modelOf(model.record)).designHash).toBe(model.designHash);
  },
);

test("every guide makes a horn with each of its flanges, and no finding about either", async () => {
  for (const name of Object.keys(RECTANGULAR_GUIDES))
    for (const flange of [undefined, ...flangesFor(name).map((type) => ({ type }))]) {
      const findings = await findingsOf(horn(name, flange, usualGHz(name)));
      const about = findings.filter(({ severity, code }) => severity === "error" || /flange|feed-/.test(code));
      expect(about, `${name} ${flange?.type}`).toEqual([]);
    }
});

test.each([
  ["WR-3.5", undefined, "invalid-value", /^give a guide .*width, height/],
  ["WR-10", { type: "UBR300" }, "invalid-value", /^give UG-387/],
  ["WR-1.0", undefined, "below-cutoff", /use WR-10 /],
  ["R900", { type: "UG-383" }, "flange-guide-mismatch", /use UG-387,/],
  [{ width: 2.54, height: 1.27 }, { type: "UG-383" }, "flange-guide-mismatch", /use UG-387,/],
  [{ width: 2, height: 2 }, undefined, "feed-overmoded", /WR-10/],
  [{ width: 1.27, height: 2.54 }, undefined, "invalid-value", /swap/],
  [{ width: 2.54, height: 0.05 }, undefined, "invalid-value", /unit/],
  [{ width: 2.54 }, undefined, "missing-field", /height/],
  ["WR-10", { type: ANTI_COCKING, rimDiameter: 16 }, "flange-impossible", /17.24 mm to 18.65 mm/],
  ["WR-10", { type: ANTI_COCKING, rimDiameter: 20 }, "flange-impossible", /18.65 mm/],
  ["WR-10", { type: ANTI_COCKING, pinAngle: 135 }, "hole-breaks-out", /pins/],
  ["WR-10", { type: ANTI_COCKING, pinHeight: 0.5 }, "flange-impossible", /pinHeight to/],
  ["WR-10", { type: ANTI_COCKING, pinDiameter: 1.65 }, "flange-impossible", /thinner/],
])("%j with %j gets %s", async (waveguide, flange, code, remedy) => {
  const findings = (await findingsOf(horn(waveguide, flange))).filter(({ path }) => /^(feed|flange)/.test(path));
  expect(findings).toMatchObject([{ code, remedy: expect.stringMatching(remedy) }]);
});

test("a rectangle of any size makes a horn or is refused with a remedy", async () => {
  const size = between(-2, 2).map((power) => 10 ** power);
  const flange = fc.constantFrom(undefined, ...Object.keys(FLANGES).map((type) => ({ type })));
  await fc.assert(
    fc.asyncProperty(size, between(0.02, 1.1), flange, async (width, share, own) => {
      for (const { code, severity, remedy } of await findingsOf(horn({ width, height: share * width }, own)))
        if (severity === "error")
          expect([code, remedy]).toEqual([expect.not.stringMatching(/internal/), expect.stringMatching(/./)]);
    }),
    { seed: Number(process.env.SEED ?? 94), numRuns: 80 * Number(process.env.RUNS ?? 1) },
  );
});

test("the anti-cocking flange adds its rim's ring of metal, and its pins enter the holes of a like flange", async () => {
  const [plain, rimmed] = [
    await modelOf(horn("WR-10", { type: "UG-387" })),
    await modelOf(horn("WR-10", { type: ANTI_COCKING })),
  ];
  const disc = (diameterMm) => (Math.PI * diameterMm ** 2) / 4;
  const addedMm3 = (disc(19.05) - disc(17.5)) * 0.76 + 2 * (disc(1.65) - disc(1.547)) * (4.06 - 0.76);
  expect(partVolumeMm3(rimmed.body.metal) - partVolumeMm3(plain.body.metal)).toBeCloseTo(addedMm3, 6);

  const [{ pins, dowels }] = rimmed.body.tube.flanges;
  expect(pins.holes.centers.map(([x, y]) => [-x, y]).toSorted()).toEqual(dowels.centers.toSorted());
  expect(pins.holeLimitsMm[1]).toBeLessThan(pins.pinLimitsMm[0]);
  expect(pins.pinLimitsMm[1]).toBeLessThan(dowels.diameterMm);
  expect(pins.lengthMm - pins.heightMm).toBeLessThanOrEqual(4.06 + 1e-9);
});

test.each(["turned", "split-block", "electroformed", "stacked", "printed"])(
  "the anti-cocking flange builds as valid solids when %s",
  async (process) => {
    const record = { ...horn(undefined, { type: ANTI_COCKING }), feed: { length: 24 }, fabrication: { process } };
    const { findings } = await build({ record, out: scratch(), formats: ["step", "stl"], solve: false });
    expect(codes(findings, "error")).toEqual([]);
  },
  60_000,
);

test.each([
  ["220:330", "WR-3.4", "UG-387"],
  ["26.5:40", "WR-28", "UG-599"],
  ["88:92", "WR-10", "UG-387"],
])("new --band %s gives a template's feed the guide for it", async (band, waveguide, type) => {
  const file = join(scratch(), "horn.yaml");
  await run("new", file, "--template", "wr10-electroformed-94", "--band", band);
  expect(parse(readFileSync(file, "utf8"))).toMatchObject({ feed: { waveguide }, flange: { type } });
});

test("each guide in the studio's form is one that a record takes", async () => {
  const field = fieldGroups({})
    .flatMap(({ fields }) => fields)
    .find(({ path }) => path === "feed.waveguide");
  for (const choice of field.choices)
    expect(codes(await findingsOf(horn(fieldEdits(field, choice)[0].value)))).not.toContain("invalid-value");
});

test.each([
  [220, 330, "WR-3.4", { process: "electroformed", material: "C101", plating: { thickness: "1 um" } }, 8.94, 4.1e7],
  [26.5, 40, undefined, { process: "turned", material: "6061-T6 aluminium" }, 2.7, 0.43 * 5.8e7],
])(
  "a horn for %d to %d GHz gets its metal's mass and loss",
  async (min, max, waveguide, fabrication, density, conductivity) => {
    const record = (own) => ({ ...template("tanh-94"), band: { min, max }, feed: { waveguide }, fabrication: own });
    const { summary } = await build({ record: record(fabrication), out: scratch(), formats: ["csv"], solve: false });
    expect(summary.massG / summary.volumeMm3).toBeCloseTo(density / 1000, 9);
    const lossDb = async (own) =>
      (await simulateMatched({ record: record(own), frequencies: [max], modes: 16 })).points[0].wallLossDb;
    expect((await lossDb(fabrication)) / (await lossDb({ conductivity }))).toBeCloseTo(1, 4);
  },
  60_000,
);
