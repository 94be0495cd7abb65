import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { resolveDesign } from "../../src/design/resolve.js";
import { generateHorn } from "../../src/horn/generate.js";
import { check, optimize } from "../../src/index.js";
import { familyOf } from "../../src/optimize/family.js";
import { planSearch } from "../../src/optimize/plan.js";
import { rounded } from "../../src/optimize/rounding.js";
import { editData } from "../../src/record/edit.js";
import { ROUTES } from "../../src/route/index.js";
import { shapeEdits } from "../../src/study/shape-edits.js";
import { modelOf, run, saved, scratch } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";

const valueAt = (record, path) => path.match(/\w+/g).reduce((data, step) => data?.[step], record);
const apertureOf = ({ bore }) => bore.at(-1).endRadiusMm;
const lengthOf = ({ bore }) => bore.slice(1).reduce((total, { lengthMm }) => total + lengthMm, 0);

const CURVES = [
  [{ type: "tanh", apertureRadius: "1.37 lambda", length: "4.1 lambda", B: 3, fitEnds: false }, "B"],
  [{ type: "sin-parallel", apertureRadius: "0.17 in", parallelLength: 3.3 }, "A", "p", "parallelLength"],
  [
    { type: "spline", points: [0, 1, 2, 3].map((step) => ({ z: 4.0004 * step, radius: 1.5204 + step })) },
    ...["points[1].radius", "points[3].radius"],
  ],
  [
    { type: "chain", segments: [3, 4.5].map((endRadius) => ({ type: "power", length: "2 lambda", endRadius })) },
    ...["segments[0].endRadius", "segments[1].p"],
  ],
];
const SIZES = [
  ...["profile.apertureRadius", "profile.inputRadius", "profile.length", "feed.length", "body.wall"],
  ...["slotRatio", "pitch", "converter.sigma", "converter.slots", "depthFrequency"].map((key) => `corrugations.${key}`),
];
const CHOKES = [0, 1].map((step) => ({ width: "0.2 lambda", depth: "1 mm", setback: 0.3 + 0.1 * step }));
const LOADED = { ...smallHorn().corrugations, converter: { type: "ring-loaded", slots: 5 } };
const KINDS = [{ output: "guide" }, { chokes: CHOKES }, { corrugations: LOADED }];
const MORE = [[], ["chokes[0].depth", "chokes[1].wall"], ["corrugations.converter.mouthShare"], [], []];
const GROUPS = ["profile", "corrugations", "corrugations.converter", "feed"];

test("pinned values come back exactly, and bounded ones within bounds, from any start and any step", async () => {
  let checked = 0;
  for (let seed = 0; seed < 24; seed++) {
    const random = seededRandom(seed, 0);
    const [profile, ...own] = CURVES[seed % 4];
    const rings = seed % 3 === 0 ? [4, 2].map((ring) => ({ ring, slotDepth: "50 mil", radius: 1.70004 })) : undefined;
    const plain = smallHorn({ profile, rings, ...KINDS[seed % 5] });
    const { record: full, horn } = await modelOf(plain);
    const overall = { "profile.apertureRadius": apertureOf(horn), "profile.length": lengthOf(horn) };
    const usual = { ...overall, "profile.inputRadius": horn.bore[0].endRadiusMm, "corrugations.depthFrequency": 94 };
    const sizes = [
      ...SIZES,
      ...MORE[seed % 5],
      ...own.map((key) => `profile.${key}`),
      ...(rings ? ["rings[0].slotDepth"] : []),
    ];
    const pin = [...sizes, ...GROUPS, ...(rings ? ["rings[1]"] : []), ...(profile.B ? [] : ["rings"])].filter(
      () => random(0, 1) < 0.15,
    );
    const bounds = {};
    for (const path of sizes) {
      const isTwin = path.includes("points[3]") || (profile.points && pin.includes("profile.points[3].radius"));
      if (isTwin || pin.some((each) => path.startsWith(each)) || random(0, 1) > 0.25) continue;
      // Some hold the start, and some do not.
      const low = (valueAt(full, path) ?? usual[path]) * random(0.95, 1.03);
      bounds[path] = path.endsWith("slots") ? [6, 8] : [low, low * random(1.01, 1.05)];
    }
    const model = await modelOf({ ...plain, optimize: { pin, bounds } });
    const { startAt } = planSearch(model.design, ["rings", "spline", "profile"][Math.floor(random(0, 3))], seed);
    for (const start of [0, 1].flatMap((index) => startAt(index) ?? [])) {
      const { variables, designOf } = familyOf(start, true);
      const values = variables.map(({ start, least, most, scale }) =>
        Math.min(most, Math.max(least, start + scale * random(-3, 3))),
      );
      const found = rounded(designOf(values), model.design);
      const record = editData(model.given.record, shapeEdits(model, found));
      const { resolved, findings } = resolveDesign(record, "new", ROUTES);
      const [after, context] = [generateHorn(resolved.design), JSON.stringify({ seed, pin, bounds })];
      const made = { "profile.apertureRadius": apertureOf(after), "profile.inputRadius": after.bore[0].endRadiusMm };
      expect(findings, context).toEqual([]);
      expect(after.bore, context).toEqual(generateHorn(found).bore);
      expect(resolved.design.chokes, context).toEqual(found.chokes);
      for (const path of pin) {
        expect(valueAt(resolved.record, path), `${path} ${context}`).toEqual(valueAt(full, path));
        if (valueAt(plain, path) && typeof valueAt(plain, path) !== "object")
          expect(valueAt(record, path), context).toBe(valueAt(plain, path));
      }
      for (const [path, [low, high]] of Object.entries(bounds))
        for (const value of [valueAt(resolved.record, path), made[path]].filter(Boolean)) {
          expect(value, `${path} ${context}`).toBeGreaterThanOrEqual(low);
          expect(value, `${path} ${context}`).toBeLessThanOrEqual(high);
        }
      const holds = (path) => pin.some((each) => path.startsWith(each));
      if (!bounds["profile.inputRadius"])
        expect(made["profile.inputRadius"], context).toBe(usual["profile.inputRadius"]);
      if (holds("profile.apertureRadius") || (plain.output && !bounds["profile.apertureRadius"]))
        expect(apertureOf(after), context).toBe(apertureOf(horn));
      if (plain.output && !Object.keys(bounds).some((path) => /corrugations|apertureRadius|points/.test(path)))
        expect(after.bore.slice(-2), context).toEqual(horn.bore.slice(-2));
      const keepsLengths = holds("profile.length") && (holds("profile.parallelLength") || !profile.parallelLength);
      if (keepsLengths && !bounds["corrugations.pitch"] && !bounds["corrugations.slotRatio"])
        expect(lengthOf(after), context).toBeCloseTo(lengthOf(horn), 9);
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(40);
});

test("a pin without an index holds every entry, and a table's row holds its ring", async () => {
  const moved = async (record) => {
    const { variables, designOf } = familyOf((await modelOf(record)).design, true);
    return designOf(variables.map(({ start, scale }) => start + scale));
  };
  const { chokes } = await moved(smallHorn({ chokes: CHOKES, optimize: { pin: ["chokes.depth", "chokes.0"] } }));
  expect(chokes.map(({ depthMm, setbackMm }) => [depthMm, setbackMm < 0.41])).toEqual([
    [1, true],
    [1, false],
  ]);
  const sections = [1.5, 2.9, 1.6, 2.9, 1.7, 2.9, 1.8].map((radius) => ({ length: 0.5, radius }));
  const table = { version: 1, band: { center: 94 }, profile: { type: "table", sections }, output: "guide" };
  const { rings } = await moved({ ...table, optimize: { pin: ["profile.sections[3].radius"] } });
  expect(rings.map(({ ring }) => ring)).toEqual([1]);
});

const HORN = "version: 1\nband: { min: 93, max: 95 }\nprofile: { type: tanh, apertureRadius: 0.15 in, length: 9 }\n";

test("the flags hold a search, and are written into the new record", async () => {
  const save = join(scratch(), "new.yaml");
  const text = `${HORN}rings: [{ ring: 9, radius: 3.1 }]\noptimize:\n  pin: [rings[0].radius] # for the probe\n`;
  const flags = ["--pin", "Profile.Aperture_Radius", "--bound", "corrugations.converter.sigma=0.3:0.35"];
  const quick = ["--model", "matched", "--jobs", "1", "--time", "0.2"];
  const { status, stderr } = await run("optimize", saved(text), "--save", save, ...flags, ...quick);
  expect(status, stderr).toBe(0);
  expect(readFileSync(save, "utf8")).toMatch(/apertureRadius: 0.15 in[\s\S]*# for the probe/);
  const { record, summary } = await check({ file: save });
  expect(summary.apertureDiameterMm).toBe(7.62);
  expect(record.rings[0]).toMatchObject({ ring: 9, radius: 3.1 });
  expect(record.corrugations.converter.sigma).toBeLessThanOrEqual(0.35);
  expect(record.optimize).toEqual({
    pin: ["rings[0].radius", "Profile.Aperture_Radius"],
    bounds: { "corrugations.converter.sigma": [0.3, 0.35] },
  });
});

test.each([
  ["pin:\n    - band\n    - profile.aperture", 7, /did you mean profile.apertureRadius/],
  ["pin: [slotRatio]", 5, /did you mean corrugations.slotRatio/],
  ["pin: [chokes[0].depth]", 5, /no field "chokes\[0\].depth"/],
  ["bounds:\n    body.wall: [1, 2]\n    profile.length: [1 in, 20]", 7, /25.4, is above the high end, 20/],
  ["bounds:\n    profile.length: [8, 94 GHz]", 6, /94 GHz is no value.*give two lengths/],
  ["bounds:\n    profile.length: [3, 4 lambda]", 6, /3 has no unit/],
  ["bounds:\n    profile.length: 8", 6, /\[low, high\]/],
  ["bounds:\n    profile: [1, 2]", 6, /is a group/],
  ["bounds:\n    band.min: [90, 92]", 6, /does not change band.min/],
  ["pin: [profile]\n  bounds:\n    profile.B: [1, 2]", 7, /both bounded and pinned, with profile/],
])("optimize: %j is an error on line %i", async (lines, line, words) => {
  const { findings } = await check({ text: `${HORN}optimize:\n  ${lines}\n` });
  const errors = findings.filter(({ severity }) => severity === "error");
  expect(errors).toMatchObject([{ line }]);
  expect(`${errors[0].message} ${errors[0].remedy}`).toMatch(words);
});

test.each([
  [["--bound", "profile.length=9"], 2, /PATH=LOW:HIGH/],
  [["--pin", "profile.lenght"], 1, /yaml with --pin.*did you mean profile.length/s],
  [["--bound", "profile.length=2:1in"], 1, /--bound.*50.8, is above the high end, 25.4/s],
  [["--pin", "profile.length", "--goal", "maxLength=11"], 1, /pins and bounds, this horn cannot be shorter/],
  [["--pin", "profile.apertureRadius", "--goal", "maxRadius=5.5"], 1, /aperture that is held/],
  [["--bound", "profile.inputRadius=0.2:0.3"], 1, /within these bounds is impossible.*no TE11/],
])("%j is refused, and nothing is written", async (words, status, message) => {
  const save = join(scratch(), "new.yaml");
  const result = await run("optimize", saved(HORN), "--save", save, ...words);
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(existsSync(save)).toBe(false);
});

test("pins change no design's hash, and with all of them the horn stays as it is", async () => {
  const pinned = smallHorn({ optimize: { pin: ["profile", "corrugations"] } });
  const [plain, model] = [await modelOf(smallHorn()), await modelOf(pinned)];
  expect(model.designHash).toBe(plain.designHash);
  const { record } = await optimize({ record: pinned, model: "matched", jobs: 1, time: 1e4 });
  expect((await modelOf(record)).horn).toEqual(plain.horn);
});
