import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { echoOf } from "../../src/acceptance/basis.js";
import { mainGraph, s11Graph } from "../../src/acceptance/curves.js";
import { drawGraph } from "../../src/acceptance/graph.js";
import { judgeReadings } from "../../src/acceptance/outcome.js";
import { predict } from "../../src/acceptance/prediction.js";
import { acceptanceSheet } from "../../src/acceptance/sheet.js";
import { build, compare, simulate, tolerance } from "../../src/index.js";
import { solveQuickly } from "../../src/simulate/performance.js";
import { codes, modelOf, run, saved, scratch, template } from "../support/project.js";
import { legibilityFaults, textsOf } from "../support/sheets.js";
import { smallHorn } from "../support/small-horn.js";

async function solved(record, options) {
  const model = await modelOf(record);
  const { quick } = await solveQuickly({ model }, options);
  const prediction = quick && predict(model, quick);
  const drawing = acceptanceSheet(model, prediction);
  expect(drawing.sheets.flatMap(legibilityFaults)).toEqual([]);
  return { model, quick, prediction, text: textsOf(drawing).join(" ") };
}

const textOf = async (record, options) => (await solved(record, options)).text;
const UNSOLVED = { solve: false };

describe("the sheet", () => {
  const record = smallHorn({ fabrication: { tolerances: { diameter: 0.02, axial: 0.02 } } });
  let small;
  beforeAll(async () => {
    small = await solved(record);
  });

  test("has the band, the usual limits, the reference plane and its model", () => {
    for (const words of ["92 to 96 GHz", "S11 ≤ -20 dB usual", "efficiency ≥ 98 % usual", "datum A", "matched model"])
      expect(small.text).toContain(words);
    // 4 GHz in 40 steps; and half of 299.79 / 96 mm, rounded down.
    expect(small.text).toMatch(/steps of 100 MHz or less.*steps of 1\.5 mm or less/);
  });

  test("its spread holds the horns that tolerance solves in full", async () => {
    const { samples } = await tolerance({
      record,
      allocate: false,
      frequencies: [92],
      samples: 120,
      model: "matched",
      modes: small.prediction.modeCount,
      jobs: 1,
    });
    for (const [graph, values] of [
      [s11Graph(small.model.design, small.prediction), samples.map(({ worstS11Db }) => worstS11Db)],
      [mainGraph(small.model.design, small.prediction), samples.map(({ worstEfficiency }) => 100 * worstEfficiency)],
    ]) {
      const [low, high] = graph.curves[0].points[0].range;
      expect(values.filter((value) => value >= low && value <= high).length / values.length).toBeGreaterThan(0.88);
      expect((high - low) / (Math.max(...values) - Math.min(...values))).toBeLessThan(2);
    }
  });

  test("its spread is worked out evenly over the band, even where the slots' cut-offs crowd", async () => {
    const { prediction } = await solved(template("sin-parallel-94"));
    expect(prediction.spreads.map(({ frequencyGHz }) => frequencyGHz)).toEqual([89, 91.5, 94, 96.5, 99]);
  });

  test("over an octave, the spread's frequencies lie no further apart than a tenth of its lower edge", async () => {
    const own = (await solved(template("ring-loaded-60-120"))).prediction.spreads.map((each) => each.frequencyGHz);
    expect([own[0], own.at(-1)]).toEqual([60, 120]);
    expect(Math.max(...own.slice(1).map((frequencyGHz, index) => frequencyGHz - own[index]))).toBeLessThan(6);
  });

  test("its echo is the difference between simulate's two models", async () => {
    const settings = { record, frequencies: [92], modes: small.prediction.modeCount, jobs: 1 };
    const [{ s11: matched }] = (await simulate({ ...settings, model: "matched" })).points;
    const [{ s11: whole }] = (await simulate({ ...settings, model: "whole" })).points;
    expect(echoOf(small.prediction)).toBeCloseTo(Math.hypot(whole.re - matched.re, whole.im - matched.im), 4);
  });

  test("says where the design misses a limit, or has little room", async () => {
    const worstDb = Math.max(...small.prediction.points.map(({ s11 }) => s11.dB));
    const withLimit = async (s11) => {
      const model = await modelOf({ ...record, goals: { s11, efficiency: 0.5 } });
      return textsOf(acceptanceSheet(model, predict(model, small.quick))).join(" ");
    };
    expect(await withLimit(worstDb - 1)).toMatch(/DESIGN ITSELF MISSES ITS LIMIT on S11,.* goal .*MISSES/);
    expect(await withLimit(worstDb + 0.1)).toContain("the spread reaches the limit on S11");
    expect(await withLimit(-5)).not.toMatch(/MISSES|LITTLE ROOM/);
  });

  test("says what a horn too large for the scan and the spread lacks", () => {
    const { model, quick } = small;
    const probes = quick.survey.points.filter(({ frequencyGHz }) => [92, 94, 96].includes(frequencyGHz));
    const large = { ...quick, flops: 3e9, survey: { ...quick.survey, points: probes, isScanned: false } };
    const text = textsOf(acceptanceSheet(model, predict(model, large))).join(" ");
    expect(text).toMatch(/only 3 frequencies were solved.*spread from the tolerances was not worked out/);
  });

  test("owns that the matched model is no guide to a choked feed", async () => {
    expect(await textOf(template("choked-feed-10"), { model: "matched" })).toContain(
      "leaves out the rim, which can decide",
    );
  });

  test("of a feed has both planes of its edge taper, on A4 with every other goal", async () => {
    const goals = { edgeTaper: { angle: 20, dB: 10 }, beamwidth: 25, directivity: 15, sidelobe: -20, crossPolar: -25 };
    const more = { waistRadius: 3, waistPosition: 0, phaseCenterDrift: 1, he11: 0.9, otherModes: -30, efficiency: 0.9 };
    const { model, prediction, text } = await solved(
      smallHorn({ goals: { ...goals, ...more }, drawing: { sheet: "A4", units: "inch" } }),
    );
    // D = 3λ at 94 GHz, so 2D²/λ at 96 GHz is 58.6 mm, or 2.31 in.
    expect(text).toContain("at least 59 mm [2.4 in] away");
    expect(text).toContain("edge taper, 20° off axis 10 ± 2 dB goal");
    const limits = prediction.limits.filter(({ goal }) => ["s11", "edgeTaper"].includes(goal));
    expect(mainGraph(model.design, { ...prediction, limits, spreads: [] })).toMatchObject({
      curves: [{ name: "E plane" }, { name: "H plane" }],
      limits: [8, 12],
    });
  });

  test.each([
    ["wr10-electroformed-94", /NOT SOLVED.*UG-387.*WR-10, in TE10/],
    ["line-converter-94", /HE11 share ≥.*other modes.*corrugated line/],
    ["choked-feed-10", /aperture efficiency ≥ 60 % usual.*edge at 64°/],
  ])("of %s has its own method, even unsolved", async (name, words) => {
    expect(await textOf(template(name), UNSOLVED)).toMatch(words);
  });

  test("of one frequency is drawn too", async () => {
    expect(await textOf(smallHorn({ band: { min: 94, max: 94 } }))).toContain("Measure at that frequency");
  });

  test("a graph puts its curve and its limit where its axes say", () => {
    const points = [10, 20].map((frequencyGHz) => ({ frequencyGHz, value: -2 * frequencyGHz }));
    const graph = {
      title: "",
      limitName: "",
      isJoined: true,
      crosses: [],
      limits: [-30],
      curves: [{ name: "", points }],
    };
    const items = drawGraph(graph, { widthMm: 100, heightMm: 60 });
    const heightOf = (text) => items.find((item) => item.text === text).anchor[1] + 1.25;
    const drawn = (layer) => items.find((item) => item.layer === layer).points.flat();
    expect(drawn("OUTLINE")).toEqual([0, heightOf("-20"), 100, heightOf("-40")]);
    expect(drawn("HIDDEN")).toEqual([0, heightOf("-30"), 100, heightOf("-30")]);
  });

  test("is written as PDF and SVG, but not for a table with no band", async () => {
    const options = { formats: ["pdf", "svg", "dxf"], out: scratch(), solve: false };
    const sheetsOf = ({ files }) => files.map(({ path }) => path).filter((path) => path.startsWith("acceptance"));
    const built = await build({ ...options, record: smallHorn({ drawing: { title: "<b>&" } }) });
    expect(sheetsOf(built)).toEqual(["acceptance.pdf", "acceptance.svg"]);
    expect(readFileSync(join(built.folder, "acceptance.svg"), "utf8")).toContain(">&#60;b&#62;&#38;<");
    expect(sheetsOf(await build({ ...options, file: saved("length_mm,radius_mm\n5,1.5\n5,2\n", "bare.csv") }))).toEqual(
      [],
    );
  });
});

describe("a result against the limit", () => {
  const record = smallHorn({ goals: { s11: -25, crossPolar: -20 } });
  let model;
  beforeAll(async () => {
    model = await modelOf(record);
  });

  const sweep = (fromGHz, toGHz, steps, levelAt = () => -30) =>
    Array.from({ length: steps + 1 }, (_, step) => fromGHz + ((toGHz - fromGHz) * step) / steps).map(
      (frequencyGHz) => ({
        frequencyGHz,
        dB: levelAt(frequencyGHz),
      }),
    );
  const outcome = (readings, resonances = []) => judgeReadings(model, readings, resonances).acceptance.outcome;

  test.each([
    ["the whole band", "pass", sweep(92, 96, 40)],
    ["the limit itself", "pass", sweep(92, 96, 40, () => -25)],
    ["a poor match outside the band", "pass", sweep(90, 98, 80, (each) => (each < 91.95 ? -3 : -30))],
    ["one point over", "fail", sweep(92, 96, 40, (each) => (each === 94 ? -24.99 : -30))],
    ["one point over, and no other", "fail", [{ frequencyGHz: 94, dB: -10 }]],
    ["an edge that is over, between two points", "fail", sweep(91.99, 96.09, 41, (each) => (each < 92 ? -24 : -26))],
    ["a sweep that starts late", "undecided", sweep(92.1, 96, 80)],
    ["a sweep that ends early", "undecided", sweep(92, 95.9, 80)],
    ["steps that are too long", "undecided", sweep(92, 96, 39)],
    ["a hole", "undecided", [...sweep(92, 93, 40), ...sweep(93.2, 96, 80)]],
    ["two poor points round the band", "undecided", sweep(80, 110, 1, () => -3)],
  ])("%s gives %s", (_, expected, readings) => expect(outcome(readings)).toBe(expected));

  test("a resonance near the limit needs its fine sweep", () => {
    const resonance = (s11Db) => [{ frequencyGHz: 94, lossless: { widthGHz: 0.004, s11Db }, lossy: null }];
    expect(outcome(sweep(92, 96, 400), resonance(-40))).toBe("pass");
    const { acceptance } = judgeReadings(model, sweep(92, 96, 400), resonance(-27));
    expect(acceptance.text).toMatch(/^UNDECIDED.*93\.53 to 94\.47 GHz in steps of 1 MHz/);
    const segments = [...sweep(92, 93.5, 15), ...sweep(93.53, 94.47, 940), ...sweep(94.5, 96, 15)];
    expect(outcome(segments, resonance(-27))).toBe("pass");
  });

  const touchstone = (dB) =>
    saved(
      `# GHz S DB R 50\n${sweep(92, 96, 40)
        .map(({ frequencyGHz }) => `${frequencyGHz} ${dB} 10\n`)
        .join("")}`,
      "lab.s1p",
    );

  test("compare says so in its text, JSON and plot, and a fail is a warning", async () => {
    const out = scratch();
    const words = ["--modes", "10", "--model", "matched", "--jobs", "1", "--out", out];
    const { status, stdout } = await run("compare", saved(record), touchstone(-26), ...words);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/PASS for S11.*cannot check the cross-polar level or/)]);
    expect(readFileSync(join(out, "small/compare/lab.s1p.svg"), "utf8")).toContain("S11 against −25 dB: PASS");

    const { acceptance, findings } = await compare({ record, result: touchstone(-24), modes: 10, model: "matched" });
    expect(acceptance).toMatchObject({ outcome: "fail", limitDb: -25, unchecked: ["crossPolar", "efficiency"] });
    expect(codes(findings, "warning")).toContain("acceptance-failed");
  });
});
