import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { hornDrawing, routeDrawings } from "../../src/build/deliverables.js";
import { readDesign } from "../../src/commands/read-design.js";
import { dataTables } from "../../src/drawing/data-table.js";
import { rectangle } from "../../src/drawing/figure.js";
import { layOut } from "../../src/drawing/layout.js";
import { headed } from "../../src/drawing/scale.js";
import { csv } from "../../src/formats/csv.js";
import { dxfText } from "../../src/formats/dxf-document.js";
import { sheetSvg } from "../../src/formats/svg.js";
import { build } from "../../src/index.js";
import { sizesFor } from "../../src/part/sizes.js";
import { nodeHost } from "../../src/shell/node-host.js";
import { between, routedRecords } from "../support/designs.js";
import { codes, modelOf, scratch, template } from "../support/project.js";
import { inkShare, legibilityFaults, textsOf } from "../support/sheets.js";

const drawingOf = async (record) => hornDrawing(await modelOf(record));
const LONG = "Wm".repeat(100);

test.each([
  ["sin-parallel-94", template("sin-parallel-94")],
  ["tanh-94", template("tanh-94")],
  [
    "unrounded",
    template("sin-parallel-94", {
      resolution: 0,
      rings: [{ ring: 1, tolerances: { axial: 0.0025, diameter: 0.0025 } }],
    }),
  ],
  [
    "12 GHz",
    template("tanh-94", {
      band: { min: 11, max: 13, center: 12 },
      body: { shape: "contour" },
      feed: { radius: 9, taperLength: 40 },
    }),
  ],
  ["300 rings", { version: 1, band: { center: 94 }, profile: { apertureRadius: "3.795 lambda" } }],
  ["two rings", template("tanh-94", { profile: { length: "0.4 lambda" } })],
  [
    "long texts",
    template("tanh-94", {
      name: LONG,
      drawing: { title: LONG, owner: LONG, revision: LONG, date: LONG, notes: Array(30).fill(LONG) },
    }),
  ],
])("every sheet of %s is legible", async (_, record) => {
  expect((await drawingOf(record)).sheets.flatMap(legibilityFaults)).toEqual([]);
});

test("the legibility check sees crossed and overlapping text", () => {
  const text = { kind: "text", text: "word", anchor: [100, 100], heightMm: 2.5, align: "left" };
  const stroke = {
    kind: "path",
    points: [
      [90, 101],
      [120, 101],
    ],
  };
  expect(legibilityFaults({ items: [text, text, stroke], paper: { widthMm: 420, heightMm: 297 } })).toEqual([
    'a line crosses "word"',
    'a line crosses "word"',
    '"word" overlaps "word"',
  ]);
});

test("the table runs on to further sheets and holds every slot's ordinates", async () => {
  const drawing = await drawingOf({ version: 1, band: { center: 94 }, profile: { apertureRadius: "3.795 lambda" } });
  const texts = textsOf(drawing).join("|");
  for (let slot = 1; slot <= 300; slot++) {
    const startMicrons = 3189 + 637 * (slot - 1);
    expect(texts).toContain(
      `|${slot}|${(startMicrons / 1000).toFixed(3)}|${((startMicrons + 446) / 1000).toFixed(3)}|`,
    );
  }
  expect(texts).toContain(`|${drawing.sheets.length}/${drawing.sheets.length}|`);
  expect(texts).toContain("|not specified|");
});

test("the record's tolerances and title fields reach the sheet", async () => {
  const fabrication = { tolerances: { diameter: "5 um", axial: 0.02 } };
  const texts = textsOf(
    await drawingOf(
      template("sin-parallel-94", { fabrication, drawing: { date: "2026-03-31", notes: ["Keep dry."] } }),
    ),
  );
  expect(texts).toEqual(
    expect.arrayContaining([
      "Ø3.046 ±0.005",
      "51.601 ±0.02",
      "2026-03-31",
      "Keep dry.",
      expect.stringMatching(/^HALF SECTION \(\d:1\)$/),
      "copper",
    ]),
  );
});

test("users' text stays text in DXF, SVG and CSV", async () => {
  expect(dxfText("50%%c ^J\n0\\U+0041")).toBe("50%%%%%%c ^ J 0\\U+005CU+0041");
  const record = template("tanh-94", { drawing: { title: '<script>"&' } });
  const { folder } = await build({ record, out: scratch(), formats: ["svg"], solve: false });
  expect(readFileSync(join(folder, "tanh-94-drawing.svg"), "utf8")).toContain(">&#60;script&#62;&#34;&#38;<");
  expect(csv({ name: (row) => row }, ["=1+1", "-a", 'b,"c"', -2])).toBe(`name\n'=1+1\n'-a\n"b,""c"""\n-2\n`);
});

test.each([
  ["Рупор Ωμέγα", false],
  ["波纹喇叭", true],
])("for %s, a warning of missing letters in the PDF is %s", async (name, warns) => {
  const { findings } = await build({
    record: template("tanh-94", { name }),
    out: scratch(),
    formats: ["pdf"],
    solve: false,
  });
  expect(codes(findings).includes("pdf-missing-letters")).toBe(warns);
});

const PAPERS = {
  A4: [297, 210],
  A3: [420, 297],
  A2: [594, 420],
  A1: [841, 594],
  "ANSI A": [279.4, 215.9],
  "ANSI B": [431.8, 279.4],
  "ANSI C": [558.8, 431.8],
  "ANSI D": [863.6, 558.8],
};
const WR10 = { feed: { waveguide: "WR-10" }, flange: { type: "UG-387" } };
const wordsOf = (drawing) => textsOf(drawing).join(" ");

test.each(Object.keys(PAPERS))("on %s, nothing of a random horn overlaps or leaves the frame", async (sheet) => {
  const seed = Object.keys(PAPERS).indexOf(sheet);
  let count = 0;
  for (const [index, record] of fc.sample(routedRecords, { seed, numRuns: 3 }).entries()) {
    const drawing = { sheet, units: ["dual", "inch", "mm"][index] };
    const { model } = await readDesign({ record: { ...record, drawing } }, nodeHost);
    for (const each of model ? routeDrawings(model).flatMap(({ content }) => content.sheets) : []) {
      expect([Object.values(each.paper), legibilityFaults(each)]).toEqual([PAPERS[sheet], []]);
      count++;
    }
  }
  expect(count).toBeGreaterThan(0);
});

test.each(["A4", "ANSI B", "A1"])("no %s sheet of a horn is mostly empty", async (sheet) => {
  const { sheets } = await drawingOf(template("sin-parallel-94", { ...WR10, drawing: { sheet } }));
  // A4 has room for only one block of a ballooned groove table.
  expect(Math.min(...sheets.map(inkShare))).toBeGreaterThan(sheet === "A4" ? 0.45 : 0.5);
  expect(sheetSvg(sheets[0], "")).toContain(`width="${PAPERS[sheet][0]}mm" height="${PAPERS[sheet][1]}mm"`);
});

test("limits in inches never lie outside those in mm", async () => {
  const { design } = await modelOf(template("tanh-94", { drawing: { units: "inch" } }));
  const inMm = (text) => text.match(/[\d.]+/g).map((figure) => 25.4 * Number(figure));
  const property = fc.property(between(0.1, 900), between(-3.3, 0), (valueMm, power) => {
    const toleranceMm = 10 ** power;
    const [leastMm, mostMm] = [valueMm - toleranceMm, valueMm + toleranceMm];
    const sizes = sizesFor(design, [], [toleranceMm]);
    const [middle, half] = inMm(sizes.toleranced(valueMm, toleranceMm));
    const ranges = [[middle - half, middle + half], ...(leastMm > 0 ? [inMm(sizes.limits(leastMm, mostMm))] : [])];
    const isInside = ([low, high]) => low >= leastMm - 1e-9 && high <= mostMm + 1e-9 && high - low > toleranceMm;
    return ranges.every(isInside) && inMm(sizes.atMost(toleranceMm))[0] <= toleranceMm + 1e-9;
  });
  fc.assert(property, { seed: 12, numRuns: 500 });
});

test("an inch sheet names its standard, and a ring's fine tolerance gets the decimals that it needs", async () => {
  const changes = { drawing: { units: "inch" }, rings: [{ ring: 2, tolerances: { axial: "1 um" } }] };
  const words = wordsOf(await drawingOf(template("sin-parallel-94", changes)));
  // 51.601 mm is 2.0315354 in, 0.01 mm is 0.0003937 in, and 0.8 µm is 31.5 µin.
  for (const text of ["ASME Y14.5-2018", "files are in mm", "2.031535 ±0.000393", "±0.000038", "Ra 31 µin"])
    expect(words).toContain(text);
});

test("a dual sheet has both units in its views, and each table once in either", async () => {
  const words = wordsOf(await drawingOf(template("sin-parallel-94", { drawing: { units: "dual" } })));
  for (const text of ["The mm govern", "ISO 2768-mK", "51.601 ±0.01", "[2.03154 ±0.00038]", "TABLE, mm", "TABLE, inch"])
    expect(words).toContain(text);
});

test.each([
  ["first", "wide"],
  ["third", "narrow"],
])("in the symbol of %s angle, the cone's %s end is next to the circles", async (projection, end) => {
  const [{ items }] = (await drawingOf(template("tanh-94", { drawing: { projection } }))).sheets;
  const index = items.findIndex(({ kind }) => kind === "circle");
  const away = ([x]) => Math.abs(x - items[index].center[0]);
  const [a, b, c, d] = items[index - 1].points.toSorted((p, q) => away(p) - away(q));
  expect(Math.abs(a[1] - b[1]) > Math.abs(c[1] - d[1]) ? "wide" : "narrow").toBe(end);
});

test("each size is toleranced once, and a rectangular port has datums B and C", async () => {
  const fabrication = { plating: { thickness: "2 um" } };
  const drawing = await drawingOf(template("sin-parallel-94", { ...WR10, fabrication }));
  const texts = textsOf(drawing);
  const toleranced = texts.filter((text) => /^\S*\d ±/.test(text));
  expect(toleranced.sort()).toEqual(["1.270 ±0.01", "2.540 ±0.01", expect.stringMatching(/^70\.\d+ ±0.01$/)]);
  expect(texts).toEqual(expect.arrayContaining(["(1.270)", "(2.540)", "(Ø12.184)", "Ø14.2875", "45°"]));
  expect(texts.join("|")).toMatch(/BEFORE PLATING[^|]*\|SLOT\|Z1\|REF\.\|Z2\|REF\./);
  for (const frame of ["|0.02|A|B|C|", "|Ø0.03|A|B|C|", "|Ø0.1|A|B|C|"]) expect(texts.join("|")).toContain(frame);
});

test.each([
  ["turned", /Z1 ON A/],
  ["stacked", /4× M2×0\.4-6H, [\d.]+ MIN DEEP DRILL Ø1\.6, [\d.]+ DEEP/],
  ["split-block", /Ø1\.994\/2\.000 \(K6\) THRU.* Ø0\.00\d A B /],
])("the %s route's sheets say %s", async (process, pattern) => {
  const model = await modelOf(template("sin-parallel-94", { fabrication: { process } }));
  expect(
    routeDrawings(model)
      .map(({ content }) => wordsOf(content))
      .join(" "),
  ).toMatch(pattern);
});

test("a critical ring's arrow ends on the floor of its slot", async () => {
  const [{ items }] = (await drawingOf(template("sin-parallel-94", { rings: [{ ring: 1, critical: true }] }))).sheets;
  const length = items.find(({ label }) => label?.text === "51.601 ±0.01");
  const axisY = items.find(({ layer }) => layer === "CENTER").points[0][1];
  const tips = items
    .filter(({ kind }) => kind === "wedge")
    .map(({ points: [[x, y]] }) => [(x - length.from[0]) / length.scale, (y - axisY) / length.scale]);
  expect(tips).toContainEqual([expect.closeTo(3.189 + 0.446 / 2, 6), expect.closeTo(6.172 / 2, 6)]);
});

test("the smallest sheet takes any number of views, notes and tables, of any size", async () => {
  const { design } = await modelOf(template("tanh-94", { drawing: { units: "dual" } }));
  const view = (marginMm) => ({
    title: "VIEW",
    subject: { widthMm: 40, heightMm: 20, leastScale: 1 },
    draw: (scale, title) =>
      headed([rectangle("OUTLINE", { left: 0, bottom: 0, right: 40 * scale, top: 20 * scale + marginMm })], title),
  });
  const row = ["A", ...Array(30).fill(123.456), "word ".repeat(60), (sizes) => sizes.tolerance(0.1)];
  const table = { title: "WIDE", headings: row.map((_, index) => `C${index}`), rows: Array(6).fill(row) };
  const sheetsWith = (views) =>
    layOut({
      fields: { ...design.drawing, sheet: "ANSI A", documentType: "", material: "", finish: "" },
      notes: Array(30).fill("word ".repeat(40)),
      mainView: view(0),
      views,
      tables: dataTables(table, sizesFor(design)),
    });
  const sheets = sheetsWith(Array(12).fill(view(30)));
  expect(sheets.flatMap(legibilityFaults)).toEqual([]);
  expect(textsOf({ sheets }).filter((text) => text === "123.456")).toHaveLength(180);
  expect(textsOf({ sheets: sheetsWith([view(400)]) })).toContain("VIEW (NO SCALE)");
});
