import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { seededRandom } from "../../src/base/random.js";
import { build, simulate, sweep } from "../../src/index.js";
import { sweptField } from "../../src/model/swept-field.js";
import { variantsSvg } from "../../src/report/variant-plot.js";
import { codes, readCsv, run, saved, scratch, snapshot, withEdits } from "../support/project.js";

const TINY = {
  version: 1,
  name: "tiny",
  band: { min: 93, max: 95 },
  profile: { type: "linear", apertureRadius: "0.8 lambda", length: "2 lambda" },
  corrugations: { pitch: "0.25 lambda", slotRatio: 0.7, converter: { slots: 5 } },
  goals: { crossPolar: -60 },
};
const QUICK = { model: "matched", modes: 6, jobs: 1 };
const RATIO = "corrugations.slotRatio";

test.each([
  [RATIO, "0.6:0.8:5", [0.6, 0.65, 0.7, 0.75, 0.8]],
  [RATIO, "0,8 : 0,6 : 4", [0.8, 0.733333, 0.666667, 0.6]],
  ["corrugations.pitch", "0.2lambda:0.3λ:3", ["0.2 lambda", "0.25 lambda", "0.3 lambda"]],
  ["corrugations.pitch", "0.2:0.3lambda:2", ["0.2 lambda", "0.3 lambda"]],
  ["corrugations.pitch", "lambda/5,lambda/4", ["0.2 lambda", "0.25 lambda"]],
  ["corrugations.pitch", "500um:1mm:3", ["0.5 mm", "0.75 mm", "1 mm"]],
  ["corrugations.pitch", "0.2lambda, 0.5mm", ["0.2lambda", "0.5mm"]],
  ["chokes.0.setback", "-1:1:3", [-1, 0, 1]],
  ["goals.efficiency", "99:99.5%:2", ["99 %", "99.5 %"]],
  ["corrugations.converter.slots", "4:10:4", [4, 6, 8, 10]],
  ["profile.type", "tanh, linear,tanh,", ["tanh", "linear"]],
  ["fabrication.material", "6061,1.10,a:b", ["6061", "1.10", "a:b"]],
  ["body", "null,{ shape: contour, wall: 2 }", ["null", "{ shape: contour, wall: 2 }"]],
])("%s=%s", (path, text, values) => {
  expect(sweptField(path, text).values).toEqual(values);
});

test("any range has its count of even steps, and its ends as typed", () => {
  const random = seededRandom(7, 0);
  for (let trial = 0; trial < 200; trial++) {
    const [start, stop] = [0, 1].map(() => Number((random(-1, 1) * 10 ** random(-3, 3)).toPrecision(5)));
    const count = Math.floor(random(2, 60));
    const { values } = sweptField("dish.focus", `${start}:${stop}:${count}`);
    const step = (stop - start) / (count - 1);
    expect([values.length, values[0], values.at(-1)]).toEqual([count, start, stop]);
    expect(Math.max(...values.map((value, index) => Math.abs((value - start) / step - index)))).toBeLessThan(1e-4);
  }
});

test.each([
  [[`${RATIO}=0.6:0.8:0.05`], 2, /not their step/],
  [[`${RATIO}=0.6:0.8`], 2, /three parts/],
  [["corrugations.pitch=0.2lambda:1mm:3"], 2, /one unit/],
  [["corrugations.converter.slots=3:10:5"], 2, /3:10:8 for every one/],
  [[`${RATIO}=0.6,0.7`, "corrugations.slot_ratio=0.8"], 2, /two that differ/],
  [[RATIO], 2, /PATH=START/],
  [["corrugations.slotRato=0.6,0.7"], 1, /--over: error.*did you mean slotRatio/s],
  [[`${RATIO}=0.6:0.8:1e12`], 1, /limit of 1000/],
  [[`${RATIO}=0.6:0.8:40`, "body.wall=1:2:26"], 1, /1040 horns/],
  [[`${RATIO}=1.1,1.2`], 1, /with --over: error: corrugations.slotRatio = 1.1 \[no-tooth\]/],
])("--over %s is refused, and writes nothing", async (over, wanted, message) => {
  const out = join(scratch(), "out");
  const flags = over.flatMap((word) => ["--over", word]);
  const { status, stderr } = await run("sweep", saved(TINY), "--out", out, "--jobs", "1", ...flags);
  expect([status, existsSync(out)]).toEqual([wanted, false]);
  expect(stderr).toMatch(message);
});

test("each row is what simulate says of that horn, and an impossible one says why", async () => {
  const over = { [RATIO]: [0.5, 1.2], "profile.length": "2:2.5lambda:2" };
  const { rows, folder } = await sweep({ record: TINY, over, ...QUICK, out: scratch() });
  expect(rows.map(({ values }) => Object.values(values).join())).toEqual([
    "0.5,2 lambda",
    "0.5,2.5 lambda",
    "1.2,2 lambda",
    "1.2,2.5 lambda",
  ]);
  const table = readCsv(join(folder, `sweep/${RATIO}+profile.length.csv`));
  for (const [index, row] of rows.slice(0, 2).entries()) {
    const edits = Object.entries(row.values).map(([path, value]) => ({ path, value }));
    const { verdict, band, points, findings } = await simulate({ record: withEdits(TINY, edits), ...QUICK });
    const inBand = points.filter(({ frequencyGHz }) => frequencyGHz >= 93 && frequencyGHz <= 95);
    const center = points.find(({ frequencyGHz }) => Math.abs(frequencyGHz - Math.sqrt(93 * 95)) < 1e-6);
    expect([row.verdict, codes(row.findings).sort()]).toEqual([verdict, codes(findings).sort()]);
    expect(table[index]).toMatchObject({
      "profile.length_lambda": 2 + index / 2,
      rating: "poor",
      s11_dB: band.worstS11Db,
      efficiency: band.worstEfficiency,
      waistRadius_mm: center.waistRadiusMm,
      missed: expect.stringContaining("crossPolar"),
      findings: expect.stringContaining("outside-advised-range"),
    });
    expect(table[index].directivity_dBi).toBeCloseTo(Math.min(...inBand.map((point) => point.directivityDbi)), 3);
  }
  expect(table[3]).toMatchObject({
    rating: "refused",
    findings: "no-tooth",
    reason: expect.stringMatching(/no tooth/),
  });
});

test("threads change no byte, and a sweep and a package share a folder", async () => {
  const [file, outs] = [saved(stringify(TINY)), [scratch(), scratch()]];
  const packaged = (out) => build({ file, out, formats: ["csv"], solve: false });
  const swept = (out, ...more) =>
    run("sweep", file, "--over", `${RATIO}=0.7,0.8,1`, "--model", "matched", "--modes", "6", "--out", out, ...more);
  await packaged(outs[0]);
  const { stdout } = await swept(outs[0], "--jobs", "1");
  await swept(outs[1], "--jobs", "2");
  await packaged(outs[1]);
  expect(snapshot(outs[1])).toEqual(snapshot(outs[0]));
  expect(Object.keys(snapshot(outs[0]))).toEqual(
    expect.arrayContaining(["tiny/design.yaml", `tiny/sweep/${RATIO}.svg`]),
  );
  expect(stdout).toMatch(/0\.8 +poor .* dB \*.*\n +1 +refused +no-tooth\nRefused\n +1: a slot/);
  expect((await swept(outs[0], "--jobs", "1", "--set", "body.wall=2")).stderr).toMatch(/package-removed/);
});

test("a record may lack the field, and saving it meanwhile changes no row", async () => {
  const file = saved({ ...TINY, rings: [{ radius: 1.6 }] });
  const onProgress = () => writeFileSync(file, "spoilt");
  const { rows } = await sweep({ file, over: ["rings[0].ring=1"], ...QUICK, onProgress });
  expect([rows[0].rating, readFileSync(file, "utf8")]).toEqual(["poor", "spoilt"]);
});

test("an aborted sweep writes nothing", async () => {
  const [out, controller] = [join(scratch(), "out"), new AbortController()];
  const onProgress = ({ share }) => share > 0 && controller.abort();
  const options = { record: TINY, over: [`${RATIO}=1,0.7`], ...QUICK, out, onProgress, signal: controller.signal };
  await expect(sweep(options)).rejects.toThrow(/cancelled/);
  expect(existsSync(out)).toBe(false);
});

test("a map has each figure in its own cell, and users' words stay text", () => {
  const labels = [1, 2, 3, 4, 5, 6, 7];
  const axes = ["<a>", "b"].map((name) => ({ name, labels: labels.map(String), amounts: labels }));
  const points = labels.flatMap((a) => labels.map((b) => ({ value: 100 * a + 10 * b, isMissed: false })));
  const svg = variantsSvg({ title: "<script>", axes, panels: [{ title: "S11", isLessBetter: true, points }] });
  const place = (text) => new RegExp(`translate\\(([\\d.]+) ([\\d.]+)\\)[^>]*>${text}<`).exec(svg).slice(1).map(Number);
  const [first, right, above] = ["220.0", "320.0", "230.0"].map(place);
  expect([right[0] > first[0], right[1], above[0], above[1] < first[1]]).toEqual([true, first[1], first[0], true]);
  expect(svg).not.toMatch(/<script|<a>/);
});
