import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { check, parseDesign } from "../../src/index.js";
import { toGHz, toMm } from "../../src/record/quantities.js";
import { recordJsonSchema } from "../../src/tooling/json-schema.js";
import { codes, ROOT, saved, template, templatePath } from "../support/project.js";

const HEAD = "version: 1\nband: { center: 94 }\nbeam: { waistRadius: 3 }\n";
const errorsOf = async (text) =>
  (await check({ text, solve: false })).findings.filter(({ severity }) => severity === "error");

test.each([
  ["2 mm", 2],
  ["2", 2],
  ["1.5cm", 15],
  ["0.01 m", 10],
  ["800 um", 0.8],
  ["800 µm", 0.8],
  ["800 μm", 0.8],
  ["0.1 in", 2.54],
  ["10 mil", 0.254],
  ["0.5 lambda", 2],
  ["0.5λ", 2],
  ["λ/5", 0.8],
  ["3 lambda / 8", 1.5],
  ["1e-1 MM", 0.1],
  ["1,5 mm", 1.5],
])("%s is %f mm", (text, expected) => {
  expect(toMm(text, 4)).toBe(expected);
});

test.each(["", "mm", "3 GHz", "1,500 mm", "1 2 mm", "10³ um", "3 constructor"])("%j is no length", (text) => {
  expect(toMm(text, 4)).toBeNaN();
});

test.each(["94", "94GHz", "94e9 Hz", "94000000 kHz", "94000 MHz", "0.094 THz"])("%s is 94 GHz", (text) => {
  expect(toGHz(text)).toBe(94);
});

test("JSON, a byte order mark, CRLF, UTF-16 and Windows-1252 all give the same design", async () => {
  const text = `${readFileSync(templatePath("tanh-94"), "utf8")}drawing: { owner: Œuvre München }\n`;
  const expected = (await parseDesign({ text })).record;
  const utf16 = Buffer.from(`\ufeff${text}`, "utf16le");
  const json = JSON.stringify(template("tanh-94", { drawing: { owner: "Œuvre München" } }), null, "\t");
  for (const contents of [
    json,
    `\ufeff${text}`,
    text.replaceAll("\n", "\r\n"),
    utf16,
    Buffer.from(utf16).swap16(),
    Buffer.from(text.replace("Œ", "\x8c"), "latin1"),
  ]) {
    expect((await parseDesign({ file: saved(contents) })).record).toEqual(expected);
  }
});

test("the name defaults to the file's stem, and text that looks like a number keeps its digits", async () => {
  const { record } = await parseDesign({
    file: saved(`${HEAD}drawing: { number: 007, revision: 1.10 }`, "my horn.yaml"),
  });
  expect([record.name, record.drawing.number, record.drawing.revision]).toEqual(["my horn", "007", "1.10"]);
});

test.each([
  ["corrugations: { slotRation: 0.7 }", "corrugations.slotRation", "did you mean slotRatio?"],
  ["profile: { apertureRadus: 6 }", "profile.apertureRadus", "did you mean apertureRadius?"],
  ["pitch: 0.6", "pitch", "move it to corrugations.pitch"],
  ["profile: { apertureDiameter: 12 }", "profile.apertureDiameter", "half of it"],

  ["__proto__: { name: x }", "__proto__", "remove it"],
])("the unknown key in %s is named, with a suggestion", async (line, path, remedy) => {
  expect(await errorsOf(HEAD + line)).toMatchObject([
    { code: "unknown-key", path, line: 4, remedy: expect.stringContaining(remedy) },
  ]);
});

test.each([
  ["corrugations: { slotRatio: 1 }", "no-tooth", "corrugations.slotRatio", "1"],
  ["corrugations: { slotRatio: 0.9999 }", "lost-to-rounding", "resolution", undefined],
  ["resolution: 0.5", "lost-to-rounding", "resolution", "0.5"],
  ["body: { lip: 0.0001 }", "lost-to-rounding", "resolution", undefined],
  ["feed: { length: 1e-9 }", "feature-too-small", "feed.length", "1e-9"],
  ["body: { outerRadius: 6.5 }", "slot-through-wall", "body.outerRadius", "6.5"],
  ["body: { outerRadius: 7.5, wall: 1 }", "wall-too-thin", "body.outerRadius", "7.5"],
  ["body: { wall: 0 }", "invalid-value", "body.wall", "0"],
  ["body: { wall: -1 mm }", "invalid-value", "body.wall", "-1 mm"],
  ["body: { wall: .inf }", "invalid-value", "body.wall", ".inf"],
  ["body: { wall: 1e300 }", "horn-too-large", "body.wall", "1e300"],
  ["profile: { A: .nan }", "invalid-value", "profile.A", ".nan"],
  ["profile: { type: tan }", "invalid-value", "profile.type", "tan"],
  ["profile: { B: 3 }", "field-does-not-apply", "profile.B", "3"],
  ["profile: { inputRadius: 0.98 }", "below-cutoff", "profile.inputRadius", "0.98"],
  ["feed: { radius: 0.9, taperLength: 5 }", "below-cutoff", "feed.radius", "0.9"],
  ["feed: { radius: 1.2 }", "missing-field", "feed.taperLength", undefined],
  ["profile: { length: 0.5 }", "too-few-rings", "profile.length", "0.5"],
  ["profile: { length: 1e12 }", "too-many-rings", "profile.length", "1e12"],
  ["rings: [{ ring: 500, radius: 2 }]", "no-such-ring", "rings[0].ring", "500"],
  ["rings: [{ ring: 5, radius: 0.5 }]", "below-cutoff", "rings[0].radius", "0.5"],
  ["rings: [{ ring: 5 }, { ring: 5 }]", "ring-repeated", "rings[1].ring", "5"],
  ["rings: [7]", "invalid-value", "rings[0]", "7"],
])("%s is refused as %s", async (line, code, path, value) => {
  const [finding, ...others] = await errorsOf(HEAD + line);
  expect(finding).toMatchObject({ code, path, remedy: expect.stringMatching(/\w/) });
  expect(finding.value).toBe(value);
  if (value) expect(finding.line).toBe(4);
  expect(others.filter((other) => other.code !== code)).toEqual([]);
});

test("faults of form and of geometry come in one run, in the order of their lines", async () => {
  const text = `${HEAD}profile:\n  inputRadius: 0.5\n  lenght: 20\ncorrugations:\n  slotRatio: 1.2\nbody:\n  lip: -1\n  outerRadius: 4\n`;
  expect((await errorsOf(text)).map(({ line, code }) => `${line} ${code}`)).toEqual([
    "5 below-cutoff",
    "6 unknown-key",
    "8 no-tooth",
    "10 invalid-value",
    "11 slot-through-wall",
  ]);
});

test.each([
  ["", "not-a-record"],
  ["just words", "not-a-record"],
  ["a\0b", "not-a-record"],
  [`${HEAD}band: 3`, "syntax"],
  [`${HEAD}body: { wall: 2`, "syntax"],
  [`${HEAD}---\n${HEAD}`, "syntax"],
  [`${HEAD}name: *missing`, "syntax"],
  [HEAD.replace("1", "2"), "newer-format"],
  [HEAD.replace("version: 1", ""), "missing-field"],
  [HEAD.replace("94", "94e9"), "invalid-value"],
  [HEAD.replace("center: 94", "min: 99, max: 89"), "band-reversed"],
  [HEAD.replace("center", "min"), "missing-field"],
  [HEAD.replace(/beam.*/, ""), "missing-field"],
  [HEAD.replace("3 }", "3 furlongs }"), "invalid-value"],
])("%j gives the one error %s", async (text, code) => {
  expect(codes(await errorsOf(text))).toEqual([code]);
});

test("input past 5 MB is refused with the limit named", async () => {
  const { findings } = await check({ file: saved(`${HEAD}#${"x".repeat(5 * 1024 * 1024)}`) });
  expect(findings).toMatchObject([{ code: "input-too-large", message: expect.stringContaining("5 MB") }]);
});

test("the published JSON Schema is current, accepts every template and its resolved form, and rejects slips", async () => {
  const schema = JSON.parse(readFileSync(join(ROOT, "templates/hornsmith.schema.json"), "utf8"));
  expect(schema, 'run "npm run schema"').toEqual(recordJsonSchema());
  const valid = new Ajv({ strictTypes: false }).compile(schema);
  for (const file of readdirSync(join(ROOT, "templates")).filter((name) => name.endsWith(".yaml"))) {
    const record = template(file.replace(".yaml", ""));
    expect([valid(record), valid((await parseDesign({ record })).record)]).toEqual([true, true]);
  }
  for (const changes of [
    { body: { wal: 1 } },
    { body: { wall: "1 furlong" } },
    { version: undefined },
    { profile: { A: 2 } },
  ]) {
    expect(valid(template("tanh-94", changes))).toBe(false);
  }
});

test("choices and plain numbers may be spelled freely", async () => {
  const { record } = await parseDesign({ text: `${HEAD}profile: { type: " Sin Parallel", A: "0.5" }` });
  expect(record.profile).toMatchObject({ type: "sin-parallel", A: 0.5 });
});

test("a record as people type it", async () => {
  const text = "version: 1\nband:\n\tcenter: 94GHz\nprofile: { aperture_radius: “6,25 mm” }\nbody: { wall: 1,5 }\n";
  const { record } = await parseDesign({ text });
  expect([record.band.center, record.profile.apertureRadius, record.body.wall]).toEqual([94, 6.25, 1.5]);
});

test("a profile other than a table needs a band", async () => {
  expect(await errorsOf("version: 1\nprofile: { apertureRadius: 6 }")).toMatchObject([
    { code: "missing-field", path: expect.stringMatching(/^band/) },
  ]);
});
