import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { check } from "../../src/index.js";
import { sweptField } from "../../src/model/swept-field.js";
import { overWord, usualRange } from "../../src/studio/page/sweep-range.js";
import { fileKinds } from "../../src/studio/work/file-kind.js";
import { studyFields } from "../../src/studio/work/study-fields.js";
import { LAMBDA_94, ROOT, template } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";
import { sheetXml, workbook } from "../support/workbook.js";

const PLAN = [
  ["item", "feature", "nominal", "measured"],
  [1, "length", 3, 3.01],
];
const TABLE = [
  ["length_mm", "radius_mm"],
  [1, 2],
];

test.each([
  ["result", "a.s2p", "damaged"],
  ["result", "a.txt", "! Version: 2\n# GHz S DB R 50\n94 -30 0"],
  ["result", "a.dat", "CITIFILE A.01.00\n"],
  ["result", "a.csv", "Freq [GHz],dB(S(1,1)) []\n94,-30"],
  ["result", "a.csv", "Freq (GHz),S11 (dB)\n94,-30,1,2"],
  ["result", "a.txt", '#"Frequency / GHz"\t"S1,1 [Magnitude in dB]"\n#---\n94\t-30'],
  ["result", "a.txt", "   Frequency / GHz        S1,1/abs,dB\n-------\n   94     -30"],
  ["inspection", "a.csv", `Serial 7\n${PLAN.join("\n")}`],
  ["inspection", "a.xlsx", workbook({ notes: sheetXml(TABLE), plan: sheetXml(PLAN) })],
  ["inspection", "a.xlsx", workbook({ one: sheetXml(PLAN), two: sheetXml(PLAN) })],
  ["design", "a.xlsx", workbook({ one: sheetXml(TABLE), two: sheetXml(TABLE) })],
  ["design", "a.csv", `# frequency, 94 GHz\n# item 3, measured in 2020\n${TABLE.join("\n")}`],
  ["design", "a.csv", "1,2\n3,4"],
  ["design", "a.txt", stringify(smallHorn())],
  ["design", "a.yaml", "# GHz\n"],
  ["design", "a.png", new Uint8Array([137, 80, 0, 255, 0])],
  ["design", "empty", ""],
])("%# is told to be of the kind %s", async (kind, name, contents) => {
  expect(await fileKinds([new File([contents], name)])).toEqual([kind]);
});

test.each([
  ["lambda", "1", "2", [1, 2], "lambda"],
  ["mm", "1", "2", [1, 2], ""],
  ["mm", "1", "0.2 cm", [1, 2], "mm"],
  [undefined, "0,5", "0,7", [0.5, 0.7], ""],
])("a bare end is in the unit beside it: %s from %s to %s", (unit, from, to, amounts, scaleUnit) => {
  const [path, range] = overWord({ path: "profile.length", unit, from, to, count: "2" }).split("=");
  expect(sweptField(path, range).scale).toEqual({ amounts, unit: scaleUnit });
});

test("the fields on offer are the design's own, in the record's units", async () => {
  const { swept, varied, kept, goals } = await studyFields(
    stringify(smallHorn({ goals: { s11: -25, waistRadius: 2.5, maxLength: 30 }, optimize: { pin: ["profile"] } })),
  );
  const find = (fields, path) => fields.find((field) => field.path === path);
  expect(find(swept, "profile.length")).toMatchObject({ value: expect.closeTo(5, 9), unit: "lambda" });
  expect(find(varied, "profile.length")).toMatchObject({ value: expect.closeTo(5 * LAMBDA_94, 2), unit: "mm" });
  expect(usualRange(find(swept, "corrugations.converter.slots"))).toMatchObject({ from: "3", to: "7", count: "5" });
  expect([find(varied, "profile.inputRadius"), find(varied, "profile.p")]).toEqual([undefined, undefined]);
  expect(find(kept, "profile.inputRadius")).toBeDefined();
  expect(goals).toEqual(["S11 ≤ -25 dB", "waist radius 2.5 mm", "length ≤ 30 mm"]);
});

test.each(readdirSync(join(ROOT, "templates")).filter((name) => name.endsWith(".yaml")))(
  "every field on offer in %s can be pinned, bounded and swept",
  async (name) => {
    const record = template(name.replace(".yaml", ""));
    const { swept, varied, kept } = await studyFields(stringify(record));
    const fields = [...varied, ...kept];
    const bounds = Object.fromEntries(fields.map(({ path, value }) => [path, [value, value]]));
    for (const optimize of [{ pin: fields.map(({ path }) => path) }, { bounds }]) {
      const { findings } = await check({ record: { ...record, optimize }, solve: false });
      expect(findings.filter(({ path }) => path.startsWith("optimize"))).toEqual([]);
    }
    expect(varied.length).toBeGreaterThan(0);
    for (const field of swept) expect(sweptField(...overWord(usualRange(field)).split("=")).values).toHaveLength(5);
  },
);
