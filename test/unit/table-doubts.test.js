// Tables whose headings leave a doubt, and how the studio words it.
import { expect, test } from "vitest";
import { inPageWords } from "../../src/studio/page/page-words.js";
import { open } from "../../src/studio/work/open.js";
import { readTable } from "../../src/table/read-table.js";
import { codes } from "../support/project.js";

const read = (text, settings = {}) => readTable(Buffer.from(text), { units: "mm", ...settings }, Number.NaN);
const refusal = (promise) => promise.catch(({ findings }) => findings[0]);
const GROWING = "z,r\n1,2\n1.2,3\n1.2,3.5\n1.5,4\n2,5";

test.each([
  ["growing thicknesses", GROWING, ["positions-suspect"]],
  ["the same from the aperture", "z,r\n2,5\n1.5,4\n1,2", ["positions-suspect"], { reverse: true }],
  ["an outline far along the axis", "z,r\n100,2\n110,3\n120,5", []],
  ["a flat outline from 0", "z,r\n0,2\n1,3\n2,5", []],
])("z with %s", async (_, text, warnings, settings) => {
  expect(codes((await read(text, settings)).findings, "warning")).toEqual(warnings);
});

test("the studio shows the doubt about such a z, until the column is taken as lengths", async () => {
  const files = [{ path: "bore.csv", bytes: Buffer.from(GROWING) }];
  const warnings = async (columns) =>
    codes((await open({ files, settings: { units: "mm", columns } })).findings, "warning");
  expect([await warnings(), await warnings("length,r")]).toEqual([["positions-suspect"], []]);
});

test.each([
  ["length,outer diameter,inner diameter", 2],
  ["Length,Outside Dia,Inside Dia", 2],
  ["length,outer radius,inner radius", 1],
  ["Thickness (mm),OD (mm),ID (mm)", 2],
  ["长度/mm,外径/mm,内径/mm", 2],
  ["厚度,外半徑,內半徑", 1],
])("%s gives the bore", async (headings, divisor) => {
  const { sections, findings } = await read(`${headings}\n2,30,4\n0.5,30,7\n0.25,32,5`);
  expect(sections.map(({ length, radius }) => [length, radius * divisor]).join(" ")).toBe("2,4 0.5,7 0.25,5");
  expect(findings.find(({ code }) => code === "columns-ignored").message).toContain(headings.split(",")[1]);
});

test.each([
  ["teeth and slots", "length,inner radius,outer radius\n1,2,3\n1,2.2,3.1\n1,2.4,3.3"],
  ["rows' numbers", "ID,length,note\n1,2,3\n2,2,3"],
])("columns that may be %s are refused", async (_, text) => {
  expect((await refusal(read(text))).code).toBe("ambiguous-table");
});

test("the studio's form names its own field, and no flag", async () => {
  const { remedy } = await refusal(read("z,r\n9,5\n0,2"));
  expect(inPageWords(remedy)).toContain("set profile.reverse to yes");
});
