// What `new` writes for each kind of horn. The whole list of bands and sizes is in test/full-size.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { check } from "../../src/index.js";
import { newRecordText, templateFor } from "../../src/start/new-record.js";
import { codes, modelOf, run, scratch, templatePath } from "../support/project.js";

const LIGHT = 299.792458;

function started(wishes) {
  const all = { name: "horn", schemaLocation: "schema.json", ...wishes };
  return parse(newRecordText(readFileSync(templatePath(templateFor(all)), "utf8"), all).text);
}

test("any wide band gets a fine pitch, a throat that carries it, and slots that suit both of its edges", async () => {
  const bands = fc.tuple(fc.integer({ min: 8, max: 220 }), fc.integer({ min: 116, max: 240 }));
  const property = fc.asyncProperty(bands, async ([minGHz, percent]) => {
    const maxGHz = (minGHz * percent) / 100;
    const record = started({ band: { minGHz, maxGHz } });
    const { horn, grooves, plainFindings } = await modelOf(record);
    const [lowMm, topMm, throatMm] = [LIGHT / minGHz, LIGHT / maxGHz, horn.bore[0].startRadiusMm];
    expect(codes(plainFindings, "warning").filter((code) => /advised|overmoded/.test(code))).toEqual([]);
    expect((2 * Math.PI * throatMm) / lowMm).toBeGreaterThan(1.25 * 1.8412);
    expect((2 * Math.PI * throatMm) / topMm < 3.8317).toBe(percent < 160);
    expect(grooves[1].startZMm - grooves[0].startZMm).toBeLessThan(0.37 * topMm);
    expect(grooves[0].depthMm).toBeLessThan(0.55 * topMm);
    expect(horn.bore.some(({ pocket }) => pocket)).toBe(percent > 180);
  });
  await fc.assert(property, { seed: 15, numRuns: 10, endOnFailure: true });
});

test("a route that cannot undercut gets plain slots for an octave, and no field of another route", async () => {
  const band = { minGHz: 6, maxGHz: 12 };
  expect(started({ band, process: "turned" }).corrugations.converter.type).toBeUndefined();
  expect(started({ band, process: "printed" }).fabrication.platelets).toBeUndefined();
});

test.each([
  [{ fOverD: 0.25 }, 3],
  [{ halfAngle: 48 }, 3],
  [{ fOverD: 0.8 }, 0],
])("the dish %o gets %i chokes, or else corrugations", async (dish, count) => {
  const { design, grooves } = await modelOf(started({ dish, band: { minGHz: 23.8, maxGHz: 24.4 } }));
  expect([design.chokes.length, grooves.length === 0]).toEqual([count, count > 0]);
  const halfAngleDeg = dish.halfAngle ?? (360 / Math.PI) * Math.atan(0.25 / dish.fOverD);
  expect(design.dish.halfAngleDeg).toBeCloseTo(halfAngleDeg, 9);
});

test("new --line keeps the diameter at both ends, in the unit that was typed or any other", async () => {
  const file = join(scratch(), "line.yaml");
  expect((await run("new", file, "--line", "0.5in", "--set", "goals.he11=99.5%", "--strict")).status).toBe(0);
  const { record, verdict } = await check({ file });
  const { bore } = (await modelOf(record)).horn;
  expect([bore[0].startRadiusMm, bore.at(-1).endRadiusMm, verdict.rating]).toEqual([6.35, 6.35, "good"]);
});

test("what a route asks for follows the values of --set, and does not replace them", async () => {
  const set = (...pairs) => pairs.map(([path, typed]) => ({ flag: "--set", path, typed }));
  const warnings = async (record) => codes((await check({ record, solve: false })).findings, "warning");
  const stack = { band: { minGHz: 75, maxGHz: 110 }, process: "stacked" };
  const doweled = started({ ...stack, set: set(["fabrication.holder", "dowels"], ["body.lip", "0.3"]) });
  expect([doweled.body.lip, await warnings(doweled)]).toEqual([0.3, []]);
  const feed = { dish: { fOverD: 0.4 }, band: { minGHz: 10, maxGHz: 10.5 } };
  expect(await warnings(started({ ...feed, set: set(["flange.type", "UBR100"], ["body.backPlate", "2"]) }))).toEqual(
    [],
  );
});
