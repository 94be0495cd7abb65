import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { check, diff } from "../../src/index.js";
import { asOlderRelease, buildInto } from "../support/packages.js";
import { codes, modelOf, readCsv, run, saved, scratch, snapshot } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";

const STACK = smallHorn({ fabrication: { process: "stacked" }, drawing: { revision: "A" } });
const CHANGED = { ...STACK, rings: [{ ring: 9, radius: 2.1 }], drawing: { revision: "B" } };
const side = (given) => (typeof given === "string" ? given : { record: given });
const between = (old, next, more) => diff({ old: side(old), new: side(next), solve: false, ...more });
const folderOf = async (record, out = scratch()) => (await buildInto(out, record)).folder;
const kinds = ({ rings }) => rings.map(({ ring, change }) => `${change} ${ring}`);
const toMake = ({ parts }) => parts.filter((part) => part.newQuantity > part.oldQuantity).map(({ number }) => number);
const refusal = (promise) =>
  promise.then(
    () => [],
    ({ findings }) => findings,
  );

/** Each ring is its tip's radius, with a slot 0.8 deep. */
const table = (radii) =>
  saved(
    `length_mm,radius_mm,role\n3,1.5,feed\n${radii.map((r) => `0.5,${r + 0.8},slot\n0.3,${r},tooth\n`).join("")}`,
    "t.csv",
  );

test("one inner ring's radius changes that ring and its two parts, in records and in packages", async () => {
  const out = scratch();
  const old = readCsv(join(await folderOf(STACK, out), "parts/stacking.csv"));
  const { folder, findings } = await buildInto(out, CHANGED);
  const own = readCsv(join(folder, "parts/stacking.csv")).filter(({ ring }) => ring === 9);
  const kept = findings.find(({ code }) => code === "package-superseded").file;
  const files = snapshot(folder);
  for (const sides of [
    [STACK, CHANGED],
    [kept, folder],
    [kept, CHANGED],
  ]) {
    const result = await between(...sides, { out });
    expect([result.sameShape, kinds(result), toMake(result)]).toEqual([
      false,
      ["changed 9"],
      own.map(({ part }) => part),
    ]);
    expect(result.rings[0].sizes[0]).toEqual({ path: "tipDiameterMm", old: old[17].bore_diameter_mm, new: 4.2 });
    expect(result.fields).toEqual([
      { path: "drawing.revision", old: "A", new: "B" },
      { path: "rings[ring=9].radius", old: null, new: 2.1 },
    ]);
    expect(result.findings).toEqual([]);
  }
  expect(snapshot(folder)).toEqual(files);
  expect(readFileSync(join(out, "small-diff/sections.svg"), "utf8")).toContain("Close up at ring 9");
});

test("rings that only move are unchanged", async () => {
  expect(kinds(await between(STACK, { ...STACK, rings: [{ ring: 3, toothWidth: 0.3 }] }))).toEqual(["changed 3"]);
  expect(await between(STACK, STACK, { set: { "feed.length": 5 } })).toMatchObject({ sameShape: false, rings: [] });
});

test("a ring that is put in, or taken out, is the only one named, beside any that changed", async () => {
  const place = fc.integer({ min: 0, max: 11 });
  await fc.assert(
    fc.asyncProperty(place, place, async (added, changed) => {
      fc.pre(Math.abs(added - changed) > 1);
      const radii = Array.from({ length: 12 }, (_, index) => 1.5 + index / 8);
      const next = radii.with(changed, radii[changed] + 0.03125).toSpliced(added, 0, radii[added] - 0.0625);
      const [before, after] = [table(radii), table(next)];
      const moved = changed + 1 + Number(changed >= added);
      expect(kinds(await between(before, after)).sort()).toEqual([`added ${added + 1}`, `changed ${moved}`]);
      expect(kinds(await between(after, before)).sort()).toEqual([`changed ${changed + 1}`, `removed ${added + 1}`]);
    }),
    { numRuns: 15, seed: Number(process.env.SEED ?? 1) },
  );
});

test("a note changes a field and no shape; a tolerance changes its ring", async () => {
  const noted = await between(STACK, { ...STACK, drawing: { revision: "A", notes: ["<b>\nDeburr"] } });
  expect([noted.sameShape, noted.fields.length, toMake(noted)]).toEqual([true, 1, []]);
  const held = await between(STACK, { ...STACK, rings: [{ ring: 4, tolerances: { diameter: 0.006 } }] });
  expect(held.rings).toEqual([
    { ring: 4, change: "changed", sizes: [{ path: "diameterToleranceMm", old: 0.01, new: 0.006 }] },
  ]);
});

test("looser tolerances renumber the rings, and each new one names the old one of its sizes", async () => {
  const folder = await folderOf(STACK);
  const old = readCsv(join(folder, "parts/stacking.csv")).map(({ part }) => part);
  const looser = { ...CHANGED, fabrication: { process: "stacked", tolerances: { diameter: 0.02 } } };
  const { stack } = (await modelOf(looser)).plan;
  for (const before of [folder, STACK]) {
    const { parts } = await between(before, looser);
    expect(stack.map(({ id }) => parts.find(({ number }) => number === id).alike)).toEqual(
      old.map((number, index) => (stack[index].ring === 9 ? undefined : number)),
    );
  }
});

test("performance is check's, and a bare table borrows the other side's band", async () => {
  const { performance } = await between(STACK, CHANGED, { solve: true });
  expect(performance.new).toEqual((await check({ record: CHANGED })).performance);
  const sections = join(await folderOf(STACK), "sections.csv");
  const bare = await between(sections, STACK, { solve: true });
  expect(bare).toMatchObject({ sameShape: true, fields: [], rings: [], parts: [] });
  expect(bare.performance.old.worstS11Db).toBeCloseTo(performance.old.worstS11Db, 9);
  const both = await between(sections, sections, { solve: true });
  expect([both.performance, codes(both.findings).at(-1)]).toEqual([undefined, "not-solved"]);
});

test("a folder counts for what it holds, and not for what its record gives", async () => {
  const folder = await folderOf(STACK);
  const path = join(folder, "sections.csv");
  const rows = readFileSync(path, "utf8").split("\n");
  writeFileSync(path, rows.with(10, "0.558,3,3,slot").join("\n"));
  const result = await between(folder, STACK);
  expect([result.sameShape, kinds(result), result.rings[0].sizes[0].old]).toEqual([false, ["changed 5"], 6]);
  rmSync(join(folder, "design.yaml"));
  expect(kinds(await between(folder, STACK))).toEqual(["changed 5"]);
});

test("an older release's parts are kept under their old numbers, unless it made them otherwise", async () => {
  const folder = await folderOf(STACK);
  asOlderRelease(folder, (text) => text.replace(/^(sleeve,.*?,)(\d+\.)/m, "$11$2"));
  const result = await between(folder, CHANGED);
  const { plan } = await modelOf(CHANGED);
  expect(toMake(result)).toEqual([plan.parts[1].number, plan.stack[16].id, plan.stack[17].id]);
  expect(result.parts.find(({ number }) => number === plan.stack[20].id).oldNumber).toBe("ring-021");
  expect(codes(result.findings)).toEqual(["package-read"]);
});

test("the plot goes into no package, compared or not", async () => {
  const out = scratch();
  const folder = await folderOf(STACK, out);
  await folderOf({ ...STACK, name: "small-diff" }, out);
  const files = snapshot(out);
  for (const place of [out, folder])
    expect(codes((await between(folder, CHANGED, { out: place, force: true })).findings)).toEqual(["plot-not-written"]);
  expect(snapshot(out)).toEqual(files);
});

test("what is no design is refused by name", async () => {
  const [empty, folder, broken] = [scratch(), await folderOf(STACK), saved({ ...STACK, band: 3 })];
  expect(await refusal(between(empty, STACK))).toMatchObject([{ code: "not-a-package", file: empty }]);
  expect(await refusal(between(STACK, join(empty, "x.yaml")))).toMatchObject([{ code: "cannot-read" }]);
  expect(await refusal(between(STACK, broken))).toMatchObject([{ file: broken, path: "band" }]);
  for (const wrong of [
    () => diff({ old: folder }),
    () => between(STACK, folder, { set: ["feed.length=4"] }),
    () => between(STACK, STACK, { units: "mm" }),
  ])
    expect(codes(await refusal(wrong()))).toEqual(["invalid-option"]);
});

test("the command line says it in words, and in JSON", async () => {
  const words = ["diff", saved(STACK), saved(CHANGED), "--no-solve", "--out", scratch()];
  expect((await run(...words)).stdout).toMatch(/Rings: ring 9 changed[\s\S]*Parts: 39 of the 41 /);
  const printed = JSON.parse((await run(...words, "--json")).stdout);
  expect(Object.keys(printed)).toEqual(["ok", "sameShape", "fields", "rings", "parts", "folder", "files", "findings"]);
});
