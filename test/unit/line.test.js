import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { check, simulate } from "../../src/index.js";
import { besselJ } from "../support/guides.js";
import { readCsv, run, saved, scratch } from "../support/project.js";

const TE11_ROOT = 1.841184;
const line = (sections, changes = {}) => ({
  version: 1,
  name: "line",
  band: { min: 93.9, max: 94.1 },
  output: "guide",
  profile: { type: "table", sections },
  fabrication: { conductivity: 5.8e7 },
  ...changes,
});
const smooth = line([{ length: 10, radius: 3 }]);

test("a smooth guide is a poor line, with TE11's own shares of HE11 and of the EH modes", async () => {
  const integral = (of) =>
    Array.from({ length: 2000 }, (_, step) => (step + 0.5) / 2000).reduce((total, r) => total + of(r) * r, 0);
  const [zeroth, second, hybrid] = [
    (r) => besselJ(0, TE11_ROOT * r),
    (r) => besselJ(2, TE11_ROOT * r),
    (r) => besselJ(0, 2.404826 * r),
  ];
  const square = (of) => integral((r) => of(r) ** 2);
  const whole = square(zeroth) + square(second);
  const he11 = integral((r) => zeroth(r) * hybrid(r)) ** 2 / (square(hybrid) * whole);
  const { points, verdict, findings } = await simulate({ record: smooth, frequencies: [94] });
  expect(points[0].modeContent).toMatchObject({
    he11: expect.closeTo(he11, 5),
    eh: expect.closeTo(square(second) / whole, 5),
  });
  expect(verdict.goals.map(({ goal, met }) => [goal, met])).toEqual([
    ["he11", false],
    ["s11", true],
    ["otherModes", true],
  ]);
  expect(findings).toContainEqual(
    expect.objectContaining({ code: "poor-efficiency", message: expect.stringContaining("HE11") }),
  );
});

test("power that an oversized input takes back in other modes makes a line poor, whatever its S11", async () => {
  const sections = [
    { length: 5, radius: 6.35 },
    { length: 5, radius: 5.5 },
  ];
  const { verdict } = await check({ record: line(sections, { goals: { he11: 0.5, s11: -10 } }) });
  expect(verdict.goals.filter(({ met }) => !met).map(({ goal }) => goal)).toEqual(["otherModes"]);
});

test("the heat per length is the textbook's in round and rectangular guide", async () => {
  const resistance = Math.sqrt((Math.PI * 94e9 * 4e-7 * Math.PI) / 5.8e7) / 376.73;
  const cutoffShare = ((TE11_ROOT * 299.792458) / (2 * Math.PI * 3 * 94)) ** 2;
  const round = ((resistance / 3e-3) * (cutoffShare + 1 / (TE11_ROOT ** 2 - 1))) / Math.sqrt(1 - cutoffShare);
  const solved = (record) => simulate({ record, frequencies: [94], power: "1kW", model: "matched" });
  expect((await solved(smooth)).power.densestHeat.wPerM / (2000 * round)).toBeCloseTo(1, 3);

  const tenShare = (299.792458 / (2 * 2.54 * 94)) ** 2;
  const rectangle = ((resistance / 1.27e-3) * (1 + tenShare)) / Math.sqrt(1 - tenShare);
  const fed = line([{ length: 10, radius: 1.5 }], { feed: { waveguide: "WR-10", length: 5 } });
  const { densestHeat } = (await solved(fed)).power;
  expect(densestHeat.place).toBe("rectangular feed");
  expect(densestHeat.wPerM / (2000 * rectangle)).toBeCloseTo(1, 2);
});

test("a line's terminal, report and files name its modes and its heat, and no beam", async () => {
  const out = scratch();
  const { stdout } = await run("simulate", saved(smooth), "--freq", "94", "--power", "1kW", "--out", out);
  const [table] = stdout.split("Wrote");
  const report = readFileSync(join(out, "line/report.html"), "utf8");
  for (const text of [table, report]) {
    expect(text).toMatch(/HE11.*HE12.*HE13.*EH.*TE11.*TM11[\s\S]*W\/m/);
    expect(text).not.toMatch(/waist|directivity|far field|sidelobe/i);
  }
  expect(readdirSync(join(out, "line/plots"))).toContain("wall-heat.svg");
  expect(readCsv(join(out, "line/mode-content.csv"))).toMatchObject([
    { frequency_ghz: 94, te11: expect.closeTo(1, 9) },
  ]);
});
