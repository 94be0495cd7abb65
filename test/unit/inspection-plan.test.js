import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { inspectionPlan } from "../../src/inspection/plan.js";
import { planSheets } from "../../src/inspection/plan-files.js";
import { EVERY_ROUTE, packageOf, shortHorn } from "../support/inspections.js";
import { modelOf, readCsv, template } from "../support/project.js";
import { legibilityFaults, textsOf } from "../support/sheets.js";

/** The TEXT entities of a DXF file, in the model and in its dimensions' blocks. */
function textsIn(path) {
  const lines = readFileSync(path, "utf8").split(/\r?\n/);
  const entities = [];
  for (let index = 0; index + 1 < lines.length; index += 2) {
    const [code, value] = [Number(lines[index]), lines[index + 1]];
    if (code === 0) entities.push({ type: value });
    else entities.at(-1)[code] = value;
  }
  const modelStart = entities.findIndex((entity) => entity.type === "SECTION" && entity[2] === "ENTITIES");
  return entities.flatMap((entity, index) =>
    entity.type === "TEXT"
      ? {
          text: entity[1],
          layer: entity[8],
          x: Number(entity[11] ?? entity[10]),
          y: Number(entity[21] ?? entity[20]),
          height: Number(entity[40]),
          isInModel: index > modelStart,
        }
      : [],
  );
}

const near = (a, b) => Math.abs(a - b) < 6e-5;
const hasLimits = (lower, upper) => (row) => near(row.lower, lower) && near(row.upper, upper);

/** What a sentence or a dimension limits, each as a test of a row. The general tolerance is no size's own. */
function limitsIn(text) {
  const all = (pattern, toTest) =>
    [...text.matchAll(pattern)].map((match) => ({ words: match[0], fits: toTest(...match.slice(1).map(Number)) }));
  return [
    ...all(/(\d[\d.]*) ±(\d+\.?\d*)/g, (size, by) => hasLimits(size - by, size + by)),
    ...all(/(\d+\.\d+)\/(\d+\.\d+)/g, (a, b) => hasLimits(Math.min(a, b), Math.max(a, b))),
    ...all(/(?:no more than|Ra) (\d+\.?\d*)/g, (most) => hasLimits(0, most)),
    ...all(/radius (\d+\.?\d*) max/g, (most) => hasLimits(0, most)),
  ];
}

/** The sizes in one file that have limits but no balloon whose row gives them. */
function unplanned(texts, rowOf) {
  const balloons = texts
    .filter(({ layer }) => layer === "ITEMS")
    .map((each) => ({ ...each, row: rowOf(Number(each.text)) }));
  const beside = ({ x, y, height }, reach) =>
    balloons
      .filter((each) => Math.abs(each.y - y) < 0.6 * height && Math.abs(each.x - x) < reach * height)
      .sort((a, b) => Math.abs(a.x - x) - Math.abs(b.x - x));
  const prose = texts
    .filter(({ layer }) => layer === "TEXT")
    .map(({ text }) => text)
    .join(" ");
  const worded = [prose, ...texts.filter(({ layer }) => layer === "DIMENSIONS").map(({ text }) => text)].flatMap(
    limitsIn,
  );
  const zones = texts.filter(
    ({ layer, text, isInModel }) => layer === "DIMENSIONS" && isInModel && /^Ø?0\.\d+$/.test(text),
  );
  // A table's texts follow its title. The chains and the stacking table only add up the parts' own tolerances.
  const tables = [];
  for (const each of texts) {
    if (each.layer === "TEXT") tables.push({ title: each.text, own: [] });
    if (each.layer === "TABLES") tables.at(-1).own.push(each);
  }
  const cells = tables.flatMap(({ title, own }) => {
    const signs = /^(TOLERANCE CHAINS|STACKING)/.test(title) ? [] : own.filter(({ text }) => /±[\d.]+/.test(text));
    const tolerances = signs.map(({ text }) => Number(text.split("±")[1]));
    const isUnder = (cell) =>
      signs.some(({ x }) => !title.startsWith("SHEETS") || Math.abs(x - cell.x) < 4 * cell.height);
    return own.filter((cell) => /^\d+\.\d+$/.test(cell.text) && isUnder(cell)).map((cell) => ({ ...cell, tolerances }));
  });
  const isTabled =
    ({ text, tolerances }) =>
    ({ row }) =>
      tolerances.some((by) => hasLimits(Number(text) - by, Number(text) + by)(row));
  return {
    count: worded.length + zones.length + cells.length,
    missing: [
      ...worded.filter(({ fits }) => !balloons.some(({ row }) => fits(row))).map(({ words }) => words),
      ...zones
        .filter((zone) => !beside(zone, 20).some(({ row }) => hasLimits(0, Number(zone.text.replace("Ø", "")))(row)))
        .map(({ text }) => `frame ${text}`),
      ...cells.filter((cell) => !beside(cell, 9).some(isTabled(cell))).map(({ text }) => `cell ${text}`),
    ],
  };
}

const FITTED = { feed: { waveguide: "WR-10", length: 8 }, flange: { type: "UG-387" } };
const plated = (fabrication) => ({ ...fabrication, plating: { thickness: "2 um" } });
const RECORDS = {
  ...Object.fromEntries(Object.entries(EVERY_ROUTE).map(([name, own]) => [name, shortHorn(plated(own), FITTED)])),
  "with chokes": template("choked-feed-10"),
  "with ring-loaded slots": shortHorn(
    { process: "stacked", platelets: "stepped" },
    { corrugations: { pitch: "0.25 lambda", slotRatio: 0.7, converter: { type: "ring-loaded", slots: 4 } } },
  ),
};

describe.each(Object.entries(RECORDS))("%s", (_, record) => {
  test("every toleranced size in the DXF files has one row, and every row a balloon", async () => {
    const { folder, files, plan } = await packageOf(record, ["csv", "dxf"]);
    const rows = new Map(plan.map((row) => [row.item, row]));
    expect(rows.size).toBe(plan.length);
    expect(new Set(plan.map(({ part, ring, feature }) => `${part} ${ring} ${feature}`)).size).toBe(plan.length);
    const sheets = files
      .filter(({ path }) => path.endsWith("-drawing.dxf"))
      .map(({ path }) => ({ path, texts: textsIn(join(folder, path)) }));
    const ballooned = sheets.flatMap(({ texts }) =>
      texts.filter(({ layer }) => layer === "ITEMS").map(({ text }) => Number(text)),
    );
    expect(new Set(ballooned)).toEqual(new Set(rows.keys()));
    const found = sheets.map(({ path, texts }) => ({ path, ...unplanned(texts, (item) => rows.get(item)) }));
    expect(found.flatMap(({ path, missing }) => missing.map((words) => `${path}: ${words}`))).toEqual([]);
    expect(found.reduce((total, { count }) => total + count, 0)).toBeGreaterThan(0.8 * plan.length);

    for (const groove of readCsv(join(folder, "grooves.csv"))) {
      const sizes = {
        "tip-diameter": groove.tooth_diameter_mm,
        "floor-diameter": groove.slot_diameter_mm,
        "slot-start": groove.slot_start_z_mm,
        ...(!groove.pocket_length_mm && { "slot-end": groove.slot_end_z_mm }),
      };
      for (const [feature, sizeMm] of Object.entries(sizes))
        expect(
          plan.filter((row) => row.ring === groove.ring && row.feature === feature).map(({ nominal }) => nominal),
          `ring ${groove.ring} ${feature}`,
        ).toEqual([expect.closeTo(sizeMm, 9)]);
    }
  });
});

test("the plan has the promised columns, with measured left empty and the critical items first", async () => {
  const { folder, plan } = await packageOf(shortHorn(undefined, { rings: [{ ring: 7, critical: true }] }));
  const [header, ...lines] = readFileSync(join(folder, "inspection.csv"), "utf8").trim().split(/\r?\n/);
  expect(header).toBe("part,item,ring,feature,nominal,lower,upper,unit,method,measured");
  expect(lines.every((line) => line.endsWith(","))).toBe(true);
  expect(plan.slice(0, 4).map(({ ring }) => ring)).toEqual([7, 7, 7, 7]);
});

test.each([
  ["electroformed", /on the mandrel/],
  ["stacked", /on the loose ring/],
  ["split-block", /parting face/],
  ["turned in sections", /before the parts are joined/],
  ["no route", /replica/],
])("%s: a buried floor is measured where a gauge reaches it", async (route, method) => {
  const { items } = inspectionPlan(await modelOf(shortHorn(EVERY_ROUTE[route])));
  expect(items.find(({ ring, feature }) => ring === 3 && feature === "floor-diameter").method).toMatch(method);
});

test("the printed plan is legible, and has every item's feature", async () => {
  const model = await modelOf(RECORDS.stacked);
  const drawing = planSheets(model);
  expect(drawing.sheets.flatMap(legibilityFaults)).toEqual([]);
  const features = inspectionPlan(model).items.map(({ feature }) => feature);
  expect(
    textsOf(drawing)
      .filter((text) => features.includes(text))
      .sort(),
  ).toEqual(features.sort());
});

test("the printed plan in inches has each nominal size within its limits, though a fit's lies on one", async () => {
  const model = await modelOf(shortHorn(EVERY_ROUTE["turned in sections"], { drawing: { units: "inch" } }));
  const texts = textsOf(planSheets(model));
  const features = new Set(inspectionPlan(model).items.map(({ feature }) => feature));
  const rows = texts.flatMap((text, index) => (features.has(text) ? [texts.slice(index + 1, index + 4)] : []));
  expect(rows).toHaveLength(inspectionPlan(model).items.length);
  expect(rows.filter(([nominal, lower, upper]) => !(+lower <= +nominal && +nominal <= +upper))).toEqual([]);
});
