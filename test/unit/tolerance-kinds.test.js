import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { simulate, tolerance } from "../../src/index.js";
import { probe } from "../../src/optimize/probe.js";
import { solveNominal } from "../../src/study/tolerance-nominal.js";
import { sensitivityRows, yieldText } from "../../src/study/tolerance-tables.js";
import { dimensionsOf } from "../../src/tolerance/dimensions.js";
import { drawErrors } from "../../src/tolerance/errors.js";
import { solveSamples } from "../../src/tolerance/monte-carlo.js";
import { codes, modelOf } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";

/** With one groove. Each error is in a size as the drawing has it, in mm. */
function chokedFeed(error = () => 0) {
  const radius = 13 + error("feed Ø") / 2;
  const inner = 14.2 + error("choke 1 inner Ø") / 2;
  const outer = 22.2 + error("choke 1 outer Ø") / 2;
  const [top, floor] = [3 + error("choke 1 top"), 12 + error("choke 1 floor")];
  const wall = 23.4 + error("chokes' outside Ø") / 2 - outer;
  return {
    version: 1,
    name: "choked",
    band: { min: 10.2, max: 10.3, center: 10.25 },
    resolution: 0,
    corrugations: "none",
    feed: { length: 6 + error("face at z 6") },
    profile: {
      type: "linear",
      inputRadius: radius,
      apertureRadius: radius,
      length: 14 + error("length") - error("face at z 6"),
    },
    body: { wall: inner - radius, backPlate: 15 - floor },
    chokes: [{ width: outer - inner, depth: floor - top, setback: top, wall }],
    dish: { fOverD: 0.4, focus: -1 },
  };
}

test("a sample of a choked feed is the horn that simulate finds with those errors in its record", async () => {
  const pool = { size: 1, run: async (task) => probe(task) };
  const settings = { allocate: true, scale: 1 };
  const model = await modelOf({ ...chokedFeed(), fabrication: { tolerances: { diameter: 0.4 } } });
  const { task, dimensions, chokes, probed } = await solveNominal(pool, model, settings, [10.25], () => {});
  // In a record these two also move the pipe's outside, so they are kept small.
  const small = ["choke 1 inner Ø", "length"];
  const sizesMm = Float64Array.from(dimensions, ({ name }) => (small.includes(name) ? 0.1 : 0.4));
  const trial = { nominal: task, dimensions, chokes, sizesMm, seed: 3, firstStream: 0, count: 2 };
  const [{ figures: perfect, figureGradients: slopes }] = probed;
  for (const [index, [{ figures }]] of (await solveSamples(pool, trial, () => {})).entries()) {
    const errorsMm = drawErrors(dimensions, seededRandom(3, index)).map((share, each) => share * sizesMm[each]);
    const record = chokedFeed((name) => errorsMm[dimensions.findIndex((each) => each.name === name)]);
    const [made] = (await simulate({ record, frequencies: [10.25], jobs: 1 })).points;
    const apart = ({ s11 }) => Math.hypot(s11.re - made.s11.re, s11.im - made.s11.im);
    const loss = made.apertureEfficiency - perfect.apertureEfficiency;
    const forecast = errorsMm.reduce((total, errorMm, each) => total + errorMm * slopes.apertureEfficiency[each], 0);
    expect(apart(figures)).toBeLessThan(0.05 * apart(perfect));
    expect(Math.abs((figures.apertureEfficiency - perfect.apertureEfficiency) / loss - 1)).toBeLessThan(0.15);
    expect(Math.abs(forecast / loss - 1)).toBeLessThan(0.25);
  }
});

test.each([
  ["chokes that the matched model leaves out", chokedFeed()],
  ["a rectangular feed", smallHorn({ corrugations: "none", feed: { waveguide: "WR-10" } })],
])("the axial tolerance is not loosened on %s", async (_, given) => {
  const record = { ...given, fabrication: { tolerances: { axial: 0.005 } } };
  const { general } = await tolerance({
    record,
    model: "matched",
    frequencies: [given.band.center],
    samples: 1,
    jobs: 1,
  });
  expect(general.axialMm).toBe(0.005);
});

const line = {
  version: 1,
  name: "line",
  band: { min: 94, max: 94.1, center: 94 },
  output: "guide",
  profile: { type: "linear", inputRadius: 4, apertureRadius: 4, length: "3 lambda" },
  corrugations: { pitch: "0.3 lambda", slotRatio: 0.33, converter: { slots: 8, sigma: 0.495 } },
};

test("a line is studied with the modes that simulate settles on, and by its HE11 share", async () => {
  const asked = { record: line, frequencies: [94], jobs: 1 };
  const [study, { modes, points }] = [await tolerance({ ...asked, samples: 1 }), await simulate(asked)];
  expect(study.modes).toBe(modes);
  expect(study.budget.find(({ goal }) => goal === "he11").nominal).toBeCloseTo(points[0].modeContent.he11, 7);
  expect(sensitivityRows(study, 1)[0]).toContain("HE11 share per 0.01 mm");

  const few = await tolerance({ ...asked, samples: 1, modes: 8 });
  expect([few.modes, codes(few.findings, "warning").includes("not-converged")]).toEqual([8, true]);
});

test("a dip at the aperture's cut-off is not sampled, and the study says so", async () => {
  const record = {
    version: 1,
    name: "cusp",
    band: { min: 60, max: 120 },
    profile: {
      type: "tanh",
      inputRadius: "0.487 lambda",
      apertureRadius: "1.51 lambda",
      length: "3.51 lambda",
      A: 0.88,
      B: 2,
    },
    corrugations: {
      pitch: "0.216 lambda",
      slotRatio: 0.8,
      depthFrequency: 70.8,
      outputFrequency: 88.8,
      converter: { type: "ring-loaded", slots: 5, sigma: 0.244, firstRatio: 0.21, mouthShare: 0.56 },
    },
  };
  // TE13 starts to propagate in the aperture at 8.5363 c / (2π a).
  const cutoffGHz = (8.5363 * 299.792458) / (2 * Math.PI * (await modelOf(record)).horn.bore.at(-1).endRadiusMm);
  const study = await tolerance({ record, model: "matched", frequencies: [64, 66], samples: 1, jobs: 1, modes: 14 });
  const { nominal, unsampled } = study.budget.find(({ goal }) => goal === "efficiency");
  expect(unsampled.frequencyGHz).toBeCloseTo(cutoffGHz, 1);
  expect(unsampled.value).toBe(study.verdict.goals.find(({ goal }) => goal === "efficiency").value);
  expect(unsampled.value).toBeLessThan(nominal);
  expect(yieldText(study)).toContain(`% at ${cutoffGHz.toFixed(2)} GHz`);
});

test("plating thickens each of a stack's loose rings on both faces", async () => {
  const { design, horn } = await modelOf(
    smallHorn({ fabrication: { process: "stacked", plating: { thickness: "2 um" } } }),
  );
  const dimensions = dimensionsOf(design, horn, []);
  const { direction } = dimensions.find(({ name }) => name === "plating");
  const rings = dimensions.filter(({ common }) => common?.cause.startsWith("sheet")).length;
  expect(rings).toBeGreaterThan(30);
  expect(direction.reduce((total, { lengthMm }) => total + lengthMm, 0)).toBe(2 * rings);
});
