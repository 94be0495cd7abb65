import { expect, test } from "vitest";
import { parse } from "yaml";
import { templateNames } from "../../src/shell/create-record.js";
import { TEMPLATE_PURPOSES } from "../../src/studio/page/start-choices.js";
import { inReadingWords } from "../../src/studio/page/table-words.js";
import { open } from "../../src/studio/work/open.js";
import { COLUMN_NAMES, columnName, columnsSetting } from "../../src/table/column-names.js";
import { readHeading } from "../../src/table/heading.js";
import { codes } from "../support/project.js";

const opened = (files, settings = {}) =>
  open({ files: Object.entries(files).map(([path, text]) => ({ path, bytes: Buffer.from(text) })), settings });
const CONES = "5,2,2\n10,2,4\n10,4,6\n";

test("the start page offers every template", () => {
  expect(Object.keys(TEMPLATE_PURPOSES).sort()).toEqual(templateNames());
});

test.each([
  "Length,Radius,Outlet radius",
  "Length,Inlet radius,Outlet radius",
  "Length,Inlet radius,Outlet radius\nmm,mm,mm",
  "L,R entry,R exit",
  "Input radius,2,Output radius,6\nSheet 1\nof 1\nlength,radius,end radius",
])("the last cone under %j ends at Ø12", async (headings) => {
  const { summary, findings } = await opened({ "a.csv": `${headings}\n${CONES}` }, { units: "mm" });
  expect([summary.inputDiameterMm, summary.apertureDiameterMm, summary.lengthMm]).toEqual([4, 12, 25]);
  expect(codes(findings, "note")).toEqual(["columns-read"]);
});

test("an outline says that it has no use for an outlet radius", async () => {
  const { table, findings } = await opened({ "a.csv": "z,r,outlet radius\n0,2,3\n10,3,4\n" }, { units: "mm" });
  expect(table.reading.columns.map(({ name }) => name)).toEqual(["z", "radius", undefined]);
  expect(findings.at(-1).message).toContain('without "outlet radius"');
});

test("the reader takes each choice of a column as it is meant", () => {
  for (const name of Object.keys(COLUMN_NAMES))
    for (const unit of ["m", "in", "lambda"]) {
      const read = readHeading(columnsSetting([{ name, unit }]), 0);
      expect([columnName(read.quantity, read.isDiameter), read.unit]).toEqual([name, unit]);
    }
});

test.each([
  ["1,2\n3,4\n"],
  ["length,radius\n1,2\n"],
  ["length (?m),radius (?m)\n1,2\n"],
  ["length_mm,radius_mm,diameter_mm\n1,2,4\n"],
  ["length_mm,radius_mm\n1,2,3\n"],
  ["length_mm;radius_mm\n1,500;2,500\n"],
  ["length_mm,radius_mm\n1,2\n", { units: "in" }],
  ["length_mm,radius_mm\n1,4\n1,2\n"],
  ["z_mm,r_mm\n3,4\n2,3\n1,2\n"],
  ["z_mm,r_mm\n1,4\n1.1,5\n1.2,6\n"],
  ["tooth r,slot r,depth,slot width,tooth width\n1,2,3,1,1\n", { units: "mm" }],
])("the doubtful table %j shows its cells, and a remedy with no flag", async (text, settings) => {
  const { table, findings } = await opened({ "a.csv": text }, settings);
  expect(table.reading.rows.at(-1).cells).toEqual(
    text
      .trim()
      .split("\n")
      .at(-1)
      .split(text.includes(";") ? ";" : ","),
  );
  expect(findings[0].remedy).toContain("--");
  expect(inReadingWords(findings[0]).remedy).not.toMatch(/--|profile\./);
});

test("a record with an error of its own opens with its table in it", async () => {
  const { text, findings } = await opened({
    "a.yaml": "version: 1\nprofile: { type: table, file: b.csv }\nbody: { wall: -1 }\n",
    "b.csv": "length_mm,radius_mm\n1,2\n",
  });
  expect(findings[0]).toMatchObject({ severity: "error", path: "body.wall" });
  expect(parse(text).profile).toEqual({ type: "table", sections: [{ length: 1, radius: 2 }] });
});
