import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bestFocusMm, dishFigures, dishResiduals, illuminationBy } from "../../src/em/dish.js";
import { move, movedBore } from "../../src/em/gradient.js";
import { criteriaOf } from "../../src/goals/aims.js";
import { solverModel } from "../../src/horn/horn.js";
import { build, check, simulate, tolerance } from "../../src/index.js";
import { probe } from "../../src/optimize/probe.js";
import { between } from "../support/designs.js";
import { codes, modelOf, ROOT, readCsv, scratch } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";

const FACTORS = ["spillover", "illumination", "phase", "polarization", "blockage"];
const radians = (degrees) => (degrees * Math.PI) / 180;

/** With a wavenumber of 1 per mm, and its phase centre `zMm` in front of the aperture. */
const feed = (ePlane, hPlane = ePlane, zMm = 0) => ({
  wavenumber: 1,
  degree: 60,
  samplesAt: (anglesDeg) =>
    anglesDeg.map((thetaDeg) => {
      const [theta, phase] = [radians(thetaDeg), zMm * Math.cos(radians(thetaDeg))];
      const field = (size) => ({ re: size * Math.cos(phase), im: size * Math.sin(phase) });
      return { thetaDeg, ePlane: field(ePlane(theta)), hPlane: field(hPlane(theta)) };
    }),
});
const halfCosine = (n) => (theta) => Math.cos(theta / 2) ** n;

test("cosⁿθ feeds have Silver's closed forms", () => {
  for (const halfAngleDeg of [20, 53.3, 66, 85]) {
    const half = radians(halfAngleDeg) / 2;
    for (const [n, factor] of [
      [1, 24],
      [2, 40],
    ]) {
      const pattern = { ...feed((theta) => Math.cos(theta) ** n), power: 1 / (2 * (2 * n + 1)) };
      const figures = dishFigures(illuminationBy(pattern, { halfAngleDeg }));
      const closed = (factor * (Math.sin(half) ** (2 * n) + Math.log(Math.cos(half))) ** 2) / Math.tan(half) ** 2;
      expect(figures.apertureEfficiency).toBeCloseTo(closed, 9);
      expect(figures.spilloverEfficiency).toBeCloseTo(1 - Math.cos(2 * half) ** (2 * n + 1), 9);
    }
  }
});

test("cosⁿ(θ/2) feeds have their closed form on any dish, with any shadow, wherever their phase centre is", () => {
  const property = (n, halfAngleDeg, shadowShare, zMm) => {
    const shadowDeg = shadowShare * halfAngleDeg;
    const lit = illuminationBy(feed(halfCosine(n), halfCosine(n), zMm), { halfAngleDeg, shadowDeg });
    const figures = dishFigures(lit);
    const [edge, inner] = [halfAngleDeg, shadowDeg].map((degrees) => halfCosine(n)(radians(degrees)));
    const closed = 4 * (n + 1) * ((inner - edge) / n / Math.tan(radians(halfAngleDeg) / 2)) ** 2;
    expect(figures.apertureEfficiency).toBeCloseTo(closed, 8);
    expect(figures.blockageEfficiency).toBeCloseTo(((inner - edge) / (1 - edge)) ** 2, 8);
    expect(FACTORS.reduce((total, name) => total * figures[`${name}Efficiency`], 1)).toBeCloseTo(closed, 8);
    expect(Math.hypot(...dishResiduals(lit)) ** 2).toBeCloseTo(1 - closed, 8);
    expect(bestFocusMm([lit])).toBeCloseTo(zMm, 3);
  };
  const cases = [fc.integer({ min: 1, max: 40 }), between(15, 130), between(0, 0.3), between(-10, 10)];
  fc.assert(fc.property(...cases, property), { seed: 15, numRuns: 15 });
});

test("a defocused feed with unequal planes agrees with the aperture's field, summed over the dish", () => {
  const [ePlane, hPlane, fOverD, offMm] = [halfCosine(5), halfCosine(11), 0.35, 4];
  // In the aperture's plane, for a focal length of 1.
  let [re, im, total] = [0, 0, 0];
  const [steps, radius] = [4000, 1 / (2 * fOverD)];
  for (let step = 0.5; step < steps; step++) {
    const r = (radius * step) / steps;
    const theta = 2 * Math.atan(r / 2);
    const field = (((ePlane(theta) + hPlane(theta)) / 2 / (1 + r ** 2 / 4)) * 2 * Math.PI * r * radius) / steps;
    re += field * Math.cos(offMm * Math.cos(theta));
    im += field * Math.sin(offMm * Math.cos(theta));
    const all = (Math.PI * step) / steps;
    total += (Math.PI * (ePlane(all) ** 2 + hPlane(all) ** 2) * Math.sin(all) * Math.PI) / steps;
  }
  const halfAngleDeg = (360 / Math.PI) * Math.atan(radius / 2);
  const figures = dishFigures(illuminationBy(feed(ePlane, hPlane, -1), { halfAngleDeg, focusMm: offMm - 1 }));
  expect(figures.apertureEfficiency).toBeCloseTo((re ** 2 + im ** 2) / (Math.PI * radius ** 2 * total), 6);
  expect(figures.phaseEfficiency).toBeLessThan(0.7);
  expect(figures.polarizationEfficiency).toBeLessThan(0.99);
});

test("one focus for two frequencies lies between their phase centres", () => {
  const lit = [-3, 1].map((zMm) => illuminationBy(feed(halfCosine(8), halfCosine(8), zMm), { halfAngleDeg: 60 }));
  expect(bestFocusMm(lit)).toBeCloseTo(-1, 2);
});

const pipe = (radius = 12.3, wall = 1.5) => ({
  version: 1,
  name: "feed",
  band: { min: 10.2, max: 10.3, center: 10.25 },
  profile: { type: "table", sections: [{ length: 60, radius }] },
  body: { wall },
  dish: { fOverD: 0.4 },
});
const choked = { ...pipe(), chokes: Array(3).fill({ width: 5.8, depth: 8.8, wall: 1.5, setback: 5.8 }) };

test.each(readCsv(join(ROOT, "test/data/dish.csv")))(
  "the $horn feed has the efficiencies and the broad pattern of an independent moment method",
  async (row) => {
    const own = { pipe: pipe(), choked, narrow: pipe(8.7, 0.1) }[row.horn];
    const record = { ...own, dish: { fOverD: row.f_over_d, diameter: row.diameter_mm || undefined } };
    const { points, focus } = await simulate({ record, frequencies: [10.25] });
    const [point] = points;
    for (const name of ["aperture", ...FACTORS]) expect(point[`${name}Efficiency`]).toBeCloseTo(row[name], 3);
    expect(Math.abs(focus.fromApertureMm - row.focus_mm)).toBeLessThan(0.21);
    expect(focus.zMm).toBeCloseTo(60 + focus.fromApertureMm, 9);
    const widths = [row.e_3_db, row.h_3_db, row.e_10_db, row.h_10_db];
    expect(Object.values(point.beamWidthDeg)).toEqual(widths.map((width) => expect.closeTo(width, 0)));
    expect(point.phaseCenterZMm - 60).toBeCloseTo(row.phase_center_mm, 1);
    expect(point.crossPolarDb).toBeCloseTo(row.cross_polar_db, 1);
    expect(point.axisDipDb).toBeCloseTo(row.dip_db, 1);
  },
);

test("an interpolated sweep has the efficiency of solves, at the band's one focus", async () => {
  const sections = [11, 11.6, 12.3].map((radius) => ({ length: 8, radius }));
  const record = { ...pipe(), band: { min: 10.5, max: 11.5 }, profile: { type: "table", sections } };
  const many = await simulate({ record, frequencies: "10.5:11.5:101" });
  const few = await simulate({ record, frequencies: [11.03, 11.04, 11.05] });
  expect(many.solvedCount).toBeLessThan(100);
  expect(few.focus).toEqual(many.focus);
  for (const { frequencyGHz, apertureEfficiency } of few.points)
    expect(many.points.find((point) => point.frequencyGHz === frequencyGHz).apertureEfficiency).toBeCloseTo(
      apertureEfficiency,
      4,
    );
});

test("check takes the whole model for a dish, and the matched one says that it leaves chokes out", async () => {
  const whole = await check({ record: pipe() });
  expect(whole.verdict).toMatchObject({ model: "whole", rating: "good" });
  expect(whole.verdict.goals.map(({ goal }) => goal)).toEqual(["apertureEfficiency", "s11", "axisDip"]);
  const matched = await check({ record: choked, model: "matched" });
  expect(codes(matched.findings)).toContain("chokes-not-modelled");
  const defocused = await check({ record: { ...pipe(), dish: { fOverD: 0.4, focus: "-1 lambda" } } });
  expect(defocused.findings).toContainEqual(expect.objectContaining({ code: "poor-efficiency", path: "dish" }));
});

test("a made dish feed must keep its aperture efficiency, and not its Gaussian beam", async () => {
  const { budget } = await tolerance({ record: pipe(), samples: 2, jobs: 1, out: scratch() });
  expect(budget.map(({ goal }) => goal)).toEqual(["apertureEfficiency", "s11"]);
  expect(budget[0].nominal - budget[0].wanted).toBeCloseTo(0.005, 9);
});

test("build marks the focus that it found without changing the design, and says so where it has none", async () => {
  const built = async (options) => {
    const { folder, verdict, findings } = await build({ record: pipe(), out: scratch(), formats: ["svg"], ...options });
    const read = (name) => readFileSync(join(folder, name), "utf8");
    return {
      focus: verdict?.focus,
      isMarked: /focus/i.test(read("feed-drawing.svg")),
      isNoted: codes(findings).includes("focus-not-marked"),
      design: [read("design.yaml"), JSON.parse(read("manifest.json")).designHash],
    };
  };
  const solved = await built({});
  expect(solved).toMatchObject({ focus: { fromApertureMm: expect.closeTo(0.3, 0) }, isMarked: true, isNoted: false });
  for (const options of [{ solve: false }, { model: "matched" }])
    expect(await built(options)).toMatchObject({ isMarked: false, isNoted: true, design: solved.design });
});

test.each([
  [{ dish: {} }, "dish.fOverD", "missing-field"],
  [{ dish: { fOverD: 0.4, halfAngle: 40 } }, "dish.halfAngle", "field-does-not-apply"],
  [{ dish: { halfAngle: 40, diameter: 600 } }, "dish.diameter", "field-does-not-apply"],
  [{ dish: { fOverD: 40 } }, "dish.fOverD", "invalid-value"],
  [{ dish: { fOverD: 0.4, diameter: 1.2 } }, "dish.diameter", "invalid-value"],
  [{ dish: { fOverD: 0.4, diameter: 100 } }, "dish.diameter", "dish-shadowed"],
  [{ output: "guide" }, "dish", "field-does-not-apply"],
  [{ dish: undefined, goals: { apertureEfficiency: 0.7 } }, "goals.apertureEfficiency", "field-does-not-apply"],
  [{ dish: undefined, output: "guide", goals: { beamwidth: 30 } }, "goals.beamwidth", "field-does-not-apply"],
  [{ goals: { beamwidth: 200 } }, "goals.beamwidth", "invalid-value"],
])("%j is at fault in %s", async (changes, path, code) => {
  const { findings } = await check({ record: { ...pipe(), ...changes }, solve: false });
  expect(findings).toContainEqual(expect.objectContaining({ path, code }));
});

test("a feed is judged by its goals and not as a Gaussian beam, and a dip on its axis makes it poor", async () => {
  const goals = { directivity: "7.5 dBi", beamwidth: "65°" };
  const plain = await check({ record: { ...pipe(), dish: undefined, goals }, model: "whole" });
  expect(plain.verdict.rating).toBe("good");
  expect(new Set(plain.verdict.goals.map(({ goal }) => goal))).toEqual(
    new Set(["directivity", "beamwidth", "s11", "axisDip"]),
  );
  // The rim of this cone lags its middle by a wavelength, which puts a near null on the axis.
  const sections = [{ length: 10, radius: 1.2, endRadius: 10.5 }];
  const record = { ...smallHorn({ goals: { directivity: 1 } }), corrugations: undefined };
  const { verdict, findings } = await simulate({
    record: { ...record, profile: { type: "table", sections } },
    frequencies: [94],
    model: "matched",
    modes: 12,
  });
  expect([verdict.rating, codes(findings).includes("dip-on-axis")]).toEqual(["poor", true]);
});

test("the new goals' terms have the gradients of differences, with the focus left free", async () => {
  const goals = { apertureEfficiency: 0.75, directivity: 17, beamwidth: 22, otherModes: -40 };
  const { design, horn } = await modelOf(smallHorn({ dish: { halfAngle: 22 }, goals }));
  const directions = [[move(30, { startRadiusMm: 1, endRadiusMm: 1 })]];
  const termsAt = (stepMm) =>
    probe({
      model: { ...solverModel(design, horn), bore: movedBore(horn.bore, directions, [stepMm]) },
      discretisation: { modeCount: 12, topGHz: 96, coneStepMm: 0.2, sizedFor: horn.bore },
      frequenciesGHz: [94],
      criteria: criteriaOf(design, 1),
      directions,
    })[0];
  const [here, up, down] = [0, 1e-5, -1e-5].map(termsAt);
  expect(Math.hypot(...here.terms[0].values) ** 2).toBeCloseTo((1 - here.figures.apertureEfficiency) / 0.25, 6);
  here.terms.forEach(({ gradients }, term) => {
    gradients.forEach(([slope], index) => {
      expect(slope).toBeCloseTo((up.terms[term].values[index] - down.terms[term].values[index]) / 2e-5, 3);
    });
  });
});
