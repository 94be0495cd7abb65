import { expect, test } from "vitest";
import { decimalSum } from "../../src/base/numbers.js";
import { seededRandom } from "../../src/base/random.js";
import { move } from "../../src/em/gradient.js";
import { judge } from "../../src/goals/criteria.js";
import { compared } from "../../src/optimize/candidate.js";
import { constraintsOf } from "../../src/optimize/constraints.js";
import { descend, startOf } from "../../src/optimize/descent.js";
import { familyOf } from "../../src/optimize/family.js";
import { probe } from "../../src/optimize/probe.js";
import { peaksOf, resonanceExcess } from "../../src/optimize/resonances.js";
import { roundFrom } from "../../src/optimize/rounds.js";
import { scanBand } from "../../src/optimize/scan.js";
import { bestStep, termCost } from "../../src/optimize/step.js";
import { boreOf, LIGHT } from "../support/guides.js";
import { modelOf, template } from "../support/project.js";
import { smallHorn } from "../support/small-horn.js";

const pool = { size: 1, run: async (task) => probe(task) };
const discretisation = { modeCount: 20, topGHz: 112, coneStepMm: 1 };

test("each smooth term adds up to the cost that its figure gives", async () => {
  const { bore } = (await modelOf(template("tanh-94"))).horn;
  const criteria = [
    { goal: "efficiency", wanted: 0.999 },
    { goal: "he11", wanted: 0.9 },
    { goal: "s11", wanted: -30 },
    { goal: "waistRadius", wanted: 3, within: 0.1 },
    { goal: "waistPosition", wanted: 0, within: 1 },
    { goal: "edgeTaper", wanted: 12, within: 1, angleDeg: 25 },
  ];
  const [{ terms, figures }] = probe({
    model: { bore },
    discretisation,
    criteria,
    frequenciesGHz: [93],
    directions: [],
  });
  for (const [index, criterion] of criteria.entries()) {
    const costs = terms.filter((term) => term.criterion === index).map(termCost);
    expect(Math.max(...costs) / judge(criterion, [figures]).cost, criterion.goal).toBeCloseTo(1, 6);
  }
});

test("a scan finds the spike near 76 GHz, which its even steps miss", async () => {
  const { bore } = (await modelOf(template("sin-parallel-94"))).horn;
  const points = await scanBand(
    pool,
    { model: { bore }, discretisation, criteria: [] },
    { minGHz: 74.2, maxGHz: 84, centerGHz: 80 },
    8,
  );
  expect(Math.max(...points.filter(({ isExtra }) => !isExtra).map(({ s11 }) => s11.dB))).toBeLessThan(-10);
  const [peak] = peaksOf([{ goal: "s11", wanted: 0 }], points);
  expect(peak).toMatchObject({ isNarrow: true, frequencyGHz: expect.closeTo(76, -0.3) });
  expect(peak.cost).toBeGreaterThan(0.7);
});

test("a cavity's resonance moves with its sizes as the formula for TE111 says", async () => {
  const [radiusMm, lengthMm] = [1.5, 2];
  const bore = boreOf([
    [1, 1.5],
    [0.05, 0.3],
    [lengthMm, radiusMm],
    [0.05, 0.3],
    [1, 1.5],
  ]);
  const [across, along] = [1.8411838 / radiusMm, Math.PI / lengthMm];
  const formulaGHz = (LIGHT / (2 * Math.PI)) * Math.hypot(across, along);
  const band = { minGHz: formulaGHz - 3, maxGHz: formulaGHz + 9, centerGHz: formulaGHz };
  const points = await scanBand(pool, { model: { bore }, discretisation, criteria: [] }, band, 8);
  const { frequencyGHz } = points.reduce((best, each) => (each.s11.dB < best.s11.dB ? each : best));
  const directions = [[move(2, { lengthMm: 1 })], [move(2, { startRadiusMm: 1, endRadiusMm: 1 })]];
  const { value, gradient } = await resonanceExcess(
    pool,
    { model: { bore }, discretisation },
    directions,
    frequencyGHz,
    band,
  );
  expect(value).toBeGreaterThan(Math.log(frequencyGHz / band.minGHz));
  const squares = across ** 2 + along ** 2;
  expect(gradient[0]).toBeCloseTo(-(along ** 2) / squares / lengthMm, 1);
  expect(gradient[1]).toBeCloseTo(-(across ** 2) / squares / radiusMm, 1);
});

test("a step balances the worst terms, and stops at a constraint", () => {
  const term = (offset, ...gradients) => ({
    criterion: 0,
    values: [offset],
    gradients: [Float64Array.from(gradients)],
  });
  const terms = [term(-1, 1, 0), term(-3, 1, 0), term(-5, 0, 1)];
  const free = bestStep({ terms: terms.slice(0, 2), excesses: [] }, 2, 9, 1e-6);
  expect(free.step[0]).toBeCloseTo(2, 1);
  expect(free.step[1]).toBe(0);
  const held = bestStep({ terms, excesses: [{ value: -1, gradient: Float64Array.of(0, 1) }] }, 2, 25, 1e-6);
  expect(held.step[1]).toBeCloseTo(1, 2);
});

test("the quick way of adding decimals gives what the text gives", () => {
  const random = seededRandom(1, 0);
  for (let round = 0; round < 20_000; round++) {
    const [a, b] = [0, 1].map(() =>
      Number((random(-1, 1) * 10 ** random(-6, 5)).toPrecision(Math.ceil(random(0, 17)))),
    );
    const decimals = 13 - Math.floor(Math.log10(Math.max(Math.abs(a), Math.abs(b))));
    if (decimalSum(a, b) !== Number((a + b).toFixed(decimals))) expect.unreachable(`${a} + ${b}`);
  }
  expect(decimalSum(0.1, 0.2)).toBe(0.3);
});

test("of two horns that meet their goals the smaller is the better, and otherwise the one with more room", async () => {
  const sized = async (apertureRadius) =>
    (await modelOf(smallHorn({ profile: { type: "tanh", apertureRadius } }))).design;
  const [small, large] = [await sized(4), await sized(7)];
  const order = (cost, prefersSmall = true) =>
    Math.sign(
      compared(prefersSmall, { design: small, cost, isAllowed: true }, { design: large, cost: 0.1, isAllowed: true }),
    );
  expect([order(0.7), order(0.99), order(1.2), order(0.7, false)]).toEqual([-1, 1, 1, 1]);
});

test("a descent deepens a choke that is too shallow, toward a quarter wave", async () => {
  const { design } = await modelOf({
    version: 1,
    band: { min: 10, max: 10.01 },
    profile: { type: "linear", inputRadius: 12, apertureRadius: 12, length: 10 },
    corrugations: "none",
    chokes: [{ width: 5, depth: 5, setback: 3 }],
    dish: { fOverD: 0.4 },
    optimize: { pin: ["profile", "chokes.width", "chokes.setback"] },
  });
  const criteria = [{ goal: "apertureEfficiency", wanted: 0.75 }];
  const problem = { pool, criteria, given: design, isWhole: true, constraints: constraintsOf(design, 100, design) };
  const start = startOf(familyOf(design, false));
  const round = roundFrom(problem, start, "screening", () => true);
  const { values } = await descend(start, { ...round, frequenciesGHz: [10], steps: 5 });
  expect(values).toHaveLength(1);
  expect(values[0] / (LIGHT / 10)).toBeGreaterThan(0.2);
  expect(values[0] / (LIGHT / 10)).toBeLessThan(0.35);
});
