import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { neumanns } from "../../src/em/bessel.js";
import { solveCascade } from "../../src/em/cascade.js";
import { coaxialModesOf, coaxialOverlap } from "../../src/em/coaxial-modes.js";
import { FastSolver } from "../../src/em/fast-solver.js";
import { FieldSampler, magnitude } from "../../src/em/field.js";
import { sectionMap } from "../../src/em/field-maps.js";
import { modesOf } from "../../src/em/modes.js";
import { pocketModes } from "../../src/em/pocket.js";
import { leaving, totalPower } from "../../src/em/solution.js";
import { Solver } from "../../src/em/solver.js";
import { surfaceResistanceShare, wallLossShare } from "../../src/em/wall-loss.js";
import { between } from "../support/designs.js";
import { apart, LIGHT, pocketedBore } from "../support/guides.js";
import { ROOT, readCsv } from "../support/project.js";

const HORNS = {
  converter: [
    [2, 1.6],
    [0.08, 2.45, 0.32, 2.15],
    [0.52, 1.6],
    [0.16, 2.55, 0.24, 2.25],
    [0.44, 1.7],
    [0.28, 2.7, 0.12, 2.35],
    [0.32, 1.85],
    [0.4, 2.85],
    [1, 2.05],
  ],
  cavity: [
    [1, 1.5],
    [0.6, 4, 2.7, 2],
    [3.1, 1.7],
    [0.3, 3.2, 0.5, 3],
    [1, 2.2],
  ],
};
const solverOf = (rows, modeCount = 12) =>
  new Solver({ bore: pocketedBore(rows) }, { modeCount, topGHz: 120, coneStepMm: 1 });
const outgoing = (solution) => [...leaving(solution, "input"), ...leaving(solution, "aperture")];
const gap = (ours, theirs) => Math.max(...ours.map((amplitude, index) => apart(amplitude, theirs[index])));
const gigahertz = (wavenumber) => (wavenumber * LIGHT) / (2 * Math.PI);

function expectSound(solver, frequencyGHz, within = 1e-8) {
  const fast = solver.solve(frequencyGHz);
  const cascade = solveCascade(solver.chain, fast.frequencyGHz);
  expect(gap(outgoing(fast), outgoing(cascade))).toBeLessThan(within);
  expect(Math.abs(totalPower(outgoing(fast)) - 1)).toBeLessThan(within / 10);
  expect(wallLossShare(fast, 5.8e7) / wallLossShare(cascade, 5.8e7)).toBeCloseTo(1, 5);
  return fast;
}

test.each([
  [0.001, -4.471416611375924, -636.6221672311394, -1273239.8630456673],
  [0.5, -0.44451873350670656, -1.4714723926702433, -5.441370837174266],
  [7, -0.02594974396720928, -0.30266723702418497, -0.06052660946827213],
  [19.99, 0.060981961814838274, -0.166212685502104, -0.07761154515671961],
  [20, 0.06264059680938382, -0.16551161436252126, -0.07919175824563594],
])("Y0, Y1 and Y2 of %f are SciPy's", (x, ...values) => {
  expect(neumanns(x).map((value, order) => value / values[order])).toEqual(values.map(() => expect.closeTo(1, 12)));
});

test("a coaxial guide's roots are a round guide's for a thin wire, and a flat guide's for a thin gap", () => {
  const roots = (modes, scale = 1) => modes.map(({ root }) => root * scale);
  expect(roots(coaxialModesOf(30, 1e-5))).toEqual(roots(modesOf(30)).map((root) => expect.closeTo(root, 4)));
  expect(coaxialModesOf(1, 0.9999)[0].root).toBeCloseTo(2 / 1.9999, 8);
  expect(roots(coaxialModesOf(3, 0.9999), 1e-4 / Math.PI)).toEqual([0, 1, 2, 1, 2, 3].map((n) => expect.closeTo(n, 4)));
});

test("the overlap passes smoothly where a coaxial root meets a round one", () => {
  const ratio = 3.8317059702075125 / 7.015586669815619;
  const [at, up, down] = [0, 2e-4, -2e-4].map((step) =>
    coaxialOverlap(ratio + step, coaxialModesOf(2, ratio + step), 3),
  );
  expect(coaxialModesOf(2, ratio)[2].root).toBeCloseTo(7.015586669815619, 12);
  for (const [index, value] of at.entries()) expect(value).toBeCloseTo((up[index] + down[index]) / 2, 5);
});

test.each(readCsv(join(ROOT, "test", "data", "pockets.csv")))(
  "$horn with $modes modes at $frequency_ghz GHz has an independent solver's waves, wall loss and fields",
  (row) => {
    const rows = HORNS[row.horn];
    const solution = solverOf(rows, row.modes).solve(row.frequency_ghz);
    const transmitted = leaving(solution, "aperture");
    const ours = [leaving(solution, "input")[0], transmitted[0], transmitted[transmitted.length / 2]];
    const theirs = ["s11", "te11", "tm11"].map((name) => ({ re: row[`${name}_re`], im: row[`${name}_im`] }));
    expect(solution.usedCascade).toBe(false);
    expect(gap(ours, theirs)).toBeLessThan(1e-8);
    // The two treat the field's singularity at an edge differently, so they meet only as the modes grow.
    const integral = wallLossShare(solution, 5.8e7) / surfaceResistanceShare(5.8e7, row.frequency_ghz);
    expect(Math.abs(integral / row.wall_h2 - 1)).toBeLessThan(row.modes > 100 ? 0.02 : 0.08);
    const [[feedMm], [mouthMm, , pocketMm]] = rows;
    const fieldAt = (zMm, step) =>
      magnitude(new FieldSampler(solution.chain, 0.1).sample(solution, zMm)[step], Math.PI / 2);
    expect(fieldAt(feedMm + mouthMm / 2, 18)).toBeCloseTo(row.mouth_e, 7);
    expect(fieldAt(feedMm + mouthMm + pocketMm / 2, 23)).toBeCloseTo(row.pocket_e, 7);
  },
);

test("on random horns with pockets, the fast form equals the cascade, and power balances", () => {
  const share = between(0.02, 0.98);
  const ring = fc
    .tuple(between(0.03, 1.5), between(0.3, 2.5), between(0.1, 3), between(1.3, 2.5), share, share)
    .map(([mouthMm, depthMm, toothMm, tipMm, along, out]) => [
      [mouthMm, 2.5 + depthMm, along * toothMm, tipMm + out * (2.5 + depthMm - tipMm)],
      [toothMm, tipMm],
    ]);
  let fallbacks = 0;
  const property = fc.property(
    fc.constantFrom([], [[1, 1.5]]),
    fc.array(ring, { minLength: 1, maxLength: 4 }),
    fc.integer({ min: 6, max: 13 }),
    between(75, 115),
    (feed, rings, modes, frequencyGHz) => {
      fallbacks += Number(expectSound(solverOf([...feed, ...rings.flat()], modes), frequencyGHz).usedCascade);
    },
  );
  fc.assert(property, { seed: 94, numRuns: 40 });
  expect(fallbacks).toBeLessThan(2);
});

test("repeats are folded, and slots that differ only in their pockets are kept apart", () => {
  const rings = (count, ...pocket) =>
    Array(count)
      .fill([
        [0.15, 2.6, ...pocket],
        [0.5, 1.7],
      ])
      .flat();
  const solver = solverOf([
    [1, 1.5],
    ...rings(9, 0.3, 2.2),
    ...rings(5, 0.2, 2.2),
    ...rings(5, 0.2, 2.21),
    ...rings(5),
  ]);
  const [folded, plain] = [false, true].map((isPlain) => new FastSolver(solver.chain, 120, { isPlain }));
  expect(folded.foldsRepeats).toBe(true);
  expect(expectSound(solver, 94).usedCascade).toBe(false);
  expect(folded.solve(94, 0.9).stateCount()).toBeCloseTo(plain.solve(94, 0.9).stateCount(), 7);
});

test.each([
  ["no length", (size) => [size, 2.15]],
  ["no gap", (size) => [0.32, 2.45 - size]],
])("a pocket of %s leaves the plain narrow slot, in proportion", (_, pocket) => {
  const wavesWith = (...sizes) =>
    outgoing(
      solverOf([
        [2, 1.6],
        [0.08, 2.45, ...sizes],
        [1, 1.6],
      ]).solve(94),
    );
  const [small, smaller, none] = [1e-4, 1e-5, 0].map((size) => gap(wavesWith(...pocket(size)), wavesWith()));
  expect(small).toBeLessThan(1e-2);
  expect(small / smaller).toBeCloseTo(10, 0);
  expect(none).toBe(0);
});

test("a lip that shrinks to nothing leaves the plain wide slot", () => {
  const wavesWith = (lipMm) =>
    outgoing(
      solverOf([
        [2, 1.6],
        [0.4 - lipMm, 2.45, lipMm, 2.15],
        [1 + lipMm, 1.6],
      ]).solve(94),
    );
  const [small, smaller] = [1e-4, 1e-5].map((lipMm) => gap(wavesWith(lipMm), wavesWith(0)));
  expect(small).toBeLessThan(1e-3);
  expect(small / smaller).toBeCloseTo(10, 0);
});

test("at a pocket's poles the answer holds, and the count of states does not jump", () => {
  const solver = solverOf(HORNS.cavity);
  const { pocket } = solver.chain[1];
  const cutoffs = pocketModes(pocket).map(({ root }) => root / pocket.radiusMm);
  const halfWaves = cutoffs.flatMap((cutoff) =>
    [0, 1, 2].map((count) => Math.hypot(cutoff, (count * Math.PI) / pocket.lengthMm)),
  );
  const polesGHz = halfWaves.map(gigahertz).filter((each) => each > 60 && each < 120);
  expect(polesGHz).toHaveLength(5);
  for (const poleGHz of polesGHz) {
    const [below, above] = [-1e-4, 1e-4].map((offset) => solver.solveFast(poleGHz + offset).stateCount());
    expect(above - below).toBeCloseTo(0, 2);
    expect(gap(outgoing(solver.solve(poleGHz)), outgoing(solver.solve(poleGHz + 1e-4)))).toBeLessThan(1e-3);
  }
});

test("the field map shows the pocket behind its lip, and the strongest field is in a narrow mouth", () => {
  const solution = solverOf(HORNS.converter, 40).solve(62);
  const { rows, acrossMm, upMm } = sectionMap(solution);
  const cellAt = (zMm, rMm) =>
    rows[Math.floor((rows.length * (upMm[1] - rMm)) / (2 * upMm[1]))][Math.floor((rows[0].length * zMm) / acrossMm[1])];
  const isAir = (zMm) => [1.5, 1.9, 2.3, 2.6].map((rMm) => cellAt(zMm, rMm) !== undefined);
  expect([2.04, 2.25, 2.5].map(isAir)).toEqual([
    [true, true, true, false],
    [true, false, true, false],
    [true, false, false, false],
  ]);
  const { zMm, radiusMm } = new FieldSampler(solution.chain, 0.05).strongest(solution);
  expect([zMm, radiusMm > 1.7 && radiusMm < 2.25]).toEqual([expect.closeTo(2.68, 9), true]);
});
