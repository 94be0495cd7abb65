import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { seededRandom } from "../../src/base/random.js";
import { set as setOption } from "../../src/commands/shared-options.js";
import { build, check, parseDesign } from "../../src/index.js";
import { overriddenText } from "../../src/model/overrides.js";
import { openStudioFile } from "../../src/shell/studio-file.js";
import { codes, LAMBDA_94, run, saved, scratch, snapshot, withEdits } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";

const TEXT = `version: 1
name: 007 # mine
band: { min: 92, max: 96, center: 94 }
profile: { type: tanh, apertureRadius: 1.5 lambda, length: 5 lambda }
corrugations:
  pitch: 0.25 lambda
  slotRatio: 0.7
rings:
  - { ring: 3, critical: true }
  - { ring: 9, toothWidth: 0.2 }
fabrication:
  plating: [{ material: gold, thickness: 2 um }]
drawing:
  notes: [first, 1.10]
`;
const flags = (...words) => words.flatMap((word) => ["--set", word]);

async function checked(words, text = TEXT) {
  const { status, stdout } = await run("check", saved(text), "--no-solve", "--json", ...flags(...words));
  return { status, ...JSON.parse(stdout) };
}

test("values are read as in the record", async () => {
  const { record } = await checked([
    "corrugations.pitch=0.3lambda",
    "Corrugations.slot-ratio = 0,75",
    "body={ shape: contour, wall: 0.1 in }",
    "drawing.revision=1.10",
    "drawing.title=Horn #2: a=b",
    "drawing.notes[0]=null",
    "drawing.notes.1=010",
    "rings[1].toothWidth=150um",
    "fabrication=null",
  ]);
  expect(record.corrugations.pitch).toBeCloseTo(0.3 * LAMBDA_94, 9);
  expect(record).toMatchObject({
    name: "007",
    corrugations: { slotRatio: 0.75 },
    body: { shape: "contour", wall: 2.54 },
    drawing: { revision: "1.10", title: "Horn #2: a=b", notes: ["1.10", "010"] },
    rings: [{ ring: 3 }, { ring: 9, toothWidth: 0.15 }],
  });
  expect(record.fabrication.plating).toBeUndefined();
  expect((await checked(["rings=null", "corrugations=none"])).summary.ringCount).toBe(0);
});

test.each([
  ["corrugations.pich=1", "unknown-key", /did you mean pitch/],
  ["corrugations.pich=null", "unknown-key", /did you mean pitch/],
  ["slotRatio=0.7", "unknown-key", /write corrugations.slotRatio/],
  ["__proto__.x=1", "unknown-key", /the fields here/],
  ["band.min.x=1", "unknown-key", /end the path at band.min/],
  ["rings.radius=1", "unknown-key", /rings\[0\]/],
  ["body={ wal: 2 }", "unknown-key", /did you mean wall/],
  ["rings[7].radius=3", "invalid-value", /rings\[2\]=\{ ring: 7/],
  ["rings[2]=null", "invalid-value", /adds one/],
  ["fabrication.plating.thickness=1um", "invalid-value", /plating\[0\]/],
  ["corrugations.pitch=wide", "invalid-value", /a length/],
  ["body={ wall: 2", "syntax", /as in the record/],
  ["chokes[0].width=1", "missing-field", /chokes\[0\].depth/],
  ["corrugations.slotRatio=1.2", "no-tooth", /slotRatio/],
])("%s is refused by its flag, and by no line", async (word, code, remedy) => {
  const { status, findings } = await checked([word]);
  expect([status, findings[0].code, findings[0].flag, findings[0].line]).toEqual([1, code, "--set", undefined]);
  expect(findings[0].remedy).toMatch(remedy);
});

test("a word with no value is wrong usage, and --fix does not go with --set", async () => {
  const file = saved(TEXT);
  for (const word of ["band.min", "band.min=", "=3"]) expect((await run("check", file, "--set", word)).status).toBe(2);
  expect((await run("check", file, "--fix", "--set", "corrugations.slotRatio=1.2")).stderr).toMatch(/leave out --fix/);
  expect(readFileSync(file, "utf8")).toBe(TEXT);
  expect((await run("check", file, "--set", "band.min=low")).stderr).toMatch(/yaml with --set: error: band.min = low/);
});

test("other findings keep the file's lines, though fields come and go above them", async () => {
  const { findings } = await checked(["rings[0]=null", "name=null", "band.min=91"], TEXT.replace("0.2 }", "thin }"));
  expect(findings).toMatchObject([{ path: "rings[0].toothWidth", line: 10, value: "thin" }]);
  expect(findings[0].flag).toBeUndefined();
});

test("a package is that of the record with the values typed in, and the file stays", async () => {
  const [file, outs] = [saved(TEXT), [scratch(), scratch()]];
  await run("build", file, "--out", outs[0], "--formats", "csv", "--no-solve", ...flags("corrugations.slotRatio=0.6"));
  await build({ text: TEXT.replace("0.7", "0.6"), out: outs[1], formats: ["csv"], solve: false });
  expect(snapshot(outs[0])).toEqual(snapshot(outs[1]));
  expect(parse(readFileSync(join(outs[0], "007/design.yaml"), "utf8")).corrugations.slotRatio).toBe(0.6);
  expect(readFileSync(file, "utf8")).toBe(TEXT);
});

test("new records hold the values, and keep every other character", async () => {
  const set = setOption.parse(["corrugations.slotRatio=0.6", "drawing.revision=1.10"]);
  const wanted = `${TEXT.replace("0.7", "0.6")}  revision: "1.10"\n`;
  expect((await (await openStudioFile({ file: saved(TEXT), set })).read()).text).toBe(wanted);
  expect(overriddenText(TEXT, set)).toBe(wanted);
  await expect(openStudioFile({ file: saved(TEXT), set: setOption.parse(["band.min=x"]) })).rejects.toThrow(/--set/);
});

test("a table takes fields too", async () => {
  const file = saved("length (mm),radius (mm)\n3,1.5\n2,2\n", "bore.csv");
  const { record } = await parseDesign({ file, set: { "band.center": 90, "body.wall": "2 mm" } });
  expect([record.band.center, record.body.wall]).toEqual([90, 2]);
  expect(codes((await check({ file, set: { "body.wal": 2 } })).findings)).toEqual(["unknown-key"]);
  await expect(check({ file, set: "body.wall=2" })).rejects.toThrow(/by their paths/);
});

test("any values set give the design that has them typed in", async () => {
  const random = seededRandom(15, 0);
  const ranges = {
    "corrugations.slotRatio": 0.6,
    "body.wall": 2,
    "profile.length": 14,
    "feed.length": 3,
    "band.min": 70,
  };
  for (let trial = 0; trial < 6; trial++) {
    const edits = Object.entries(ranges)
      .filter(() => random(0, 1) < 0.6)
      .map(([path, least]) => ({ path, value: least * random(1, 1.3) }));
    const set = edits.map(({ path, value }) => `${path}=${value}`);
    const typedIn = withEdits(smallHorn(), edits);
    const text = stringify(smallHorn());
    expect((await parseDesign({ text, set })).record).toEqual((await parseDesign({ record: typedIn })).record);
    expect(parse(overriddenText(text, setOption.parse(set)))).toEqual(typedIn);
  }
});
