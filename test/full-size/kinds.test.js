// Each kind of horn from `new` and at most one `optimize`, judged by simulate with the whole model and by its route's checks.
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, simulate } from "../../src/index.js";
import { COMMAND, codes, modelOf, scratch } from "../support/project.js";
import { output } from "../support/readers.js";

const hornsmith = (...words) => output(process.execPath, [COMMAND, ...words]);

function started(flags, goals) {
  const file = join(scratch(), "start.yaml");
  const set = Object.entries(goals).flatMap(([goal, value]) => ["--set", `goals.${goal}=${value}`]);
  hornsmith("new", file, ...flags.split(" "), ...set);
  return file;
}

async function expectGood(file) {
  const { findings, record } = await check({ file, solve: false });
  const { verdict } = await simulate({ file, model: "whole" });
  console.log(verdict.text);
  expect([codes(findings, "warning"), verdict.rating, verdict.scanned]).toEqual([[], "good", true]);
  return record;
}

test("a turned feed lights a dish of f/D 0.4 to 78 %", async () => {
  await expectGood(started("--dish 0.4 --band 10:10.5", { apertureEfficiency: "78%", s11: -25 }));
});

test("a ring-loaded horn holds -30 dB over an octave", async () => {
  await expectGood(started("--band 60:120", { s11: -30, crossPolar: -30 }));
});

test.each([
  [12.7, "92:96", "99.5%"],
  [31.75, "93.5:94.5", "99%"],
])("a converter of Ø%f for %s GHz gives %s of HE11", { timeout: 1_800_000 }, async (diameterMm, band, he11) => {
  const record = await expectGood(started(`--line ${diameterMm}mm --band ${band} --process stacked`, { he11 }));
  const { bore } = (await modelOf(record)).horn;
  expect([2 * bore[0].startRadiusMm, 2 * bore.at(-1).endRadiusMm]).toEqual([diameterMm, diameterMm]);
});

const FINE_SHOP = "--set fabrication.limits.tolerance=0.002 --set fabrication.limits.sheetTolerance=0.002";
const FULL_BANDS = [
  ["--process turned", "8.2:12.4 10:15 12.4:18 15:22 18:26.5 22:33"],
  ["--process stacked", "26.5:40 33:50 40:60 50:75 60:90 75:110 90:140 110:170 140:220"],
  [`--process stacked ${FINE_SHOP}`, "170:260 220:330"],
];

test.each(FULL_BANDS.flatMap(([flags, bands]) => bands.split(" ").map((band) => [band, flags])))(
  "the full band %s GHz is good as it is written, with %s",
  async (band, flags) => {
    await expectGood(started(`--band ${band} ${flags}`, { efficiency: "97%", s11: -20 }));
  },
);

test("a receiver's horn for 67 to 116 GHz meets its goals after ten minutes at most", {
  timeout: 900_000,
}, async () => {
  const goals = { s11: -30, crossPolar: -35, efficiency: "99.5%", "within.waistRadius": "4mm" };
  const file = join(scratch(), "best.yaml");
  const start = started("--band 67:116 --waist 4mm --process stacked", goals);
  hornsmith("optimize", start, "--save", file, "--time", "8min", "--jobs", "2");
  await expectGood(file);
});
