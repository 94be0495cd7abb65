import fc from "fast-check";
import { expect, test } from "vitest";
import { everySize } from "../../bench/every-size.js";
import { solveCascade } from "../../src/em/cascade.js";
import { chainOf } from "../../src/em/chain.js";
import { figureGradients, movedBore, outletGradients } from "../../src/em/gradient.js";
import { overlap } from "../../src/em/modes.js";
import { fitOutside } from "../../src/em/outside/fit.js";
import { responsePoint } from "../../src/em/response.js";
import { Solver } from "../../src/em/solver.js";
import { between } from "../support/designs.js";
import { boreOf, LIGHT, pocketedBore } from "../support/guides.js";

const SEEDED = { seed: Number(process.env.SEED ?? 1), numRuns: 8 * Number(process.env.RUNS ?? 1) };

const figuresOf = (point) => ({
  ...point,
  s11Re: point.s11.re,
  s11Im: point.s11.im,
  he11: point.modeContent.he11,
  sidelobeDb: point.sidelobeDb ?? 0,
  ePlane10DbWidthDeg: point.beamWidthDeg.ePlane10Db ?? 0,
  hPlane10DbWidthDeg: point.beamWidthDeg.hPlane10Db ?? 0,
});

/** The differences come from the cascade, or with `ends` from plain solves, which share no algebra with the adjoint. */
function expectCentralDifferences(bore, frequencyGHz, directions = everySize(bore), ends = undefined) {
  const discretisation = { modeCount: 8, topGHz: 110, coneStepMm: 0.4, sizedFor: bore };
  const solution = new Solver({ bore, ...ends }, discretisation, { keepsGradients: true }).solveFast(frequencyGHz);
  const gradients = figureGradients(outletGradients(bore, solution, directions));
  const stepMm = 2e-6;
  const solve = (moved) =>
    ends
      ? new Solver({ bore: moved, ...ends }, discretisation).solve(frequencyGHz)
      : solveCascade(chainOf(moved, discretisation), frequencyGHz);
  const pairs = directions.map((direction) =>
    [stepMm, -stepMm].map((amount) => figuresOf(responsePoint(solve(movedBore(bore, [direction], [amount]))))),
  );
  for (const [name, row] of Object.entries(gradients)) {
    const differences = pairs.map(([up, down]) => (up[name] - down[name]) / (2 * stepMm));
    const errors = differences.map((difference, index) => Math.abs(difference - row[index]));
    expect(Math.max(...errors), name).toBeLessThanOrEqual(
      (ends ? 1e-4 : 1e-5) * Math.max(...differences.map(Math.abs)),
    );
  }
}

test("on random corrugated horns, every figure's slope by every size equals central differences", () => {
  const ring = fc.tuple(between(0.3, 0.6), between(0.7, 1.5), between(0.15, 0.3), between(0.05, 0.6));
  fc.assert(
    fc.property(
      between(1.3, 2.3),
      fc.array(ring, { minLength: 4, maxLength: 8 }),
      between(88, 100),
      (feedMm, rings, frequencyGHz) => {
        let tipMm = feedMm;
        const rows = rings.flatMap(([slotMm, depthMm, toothMm, riseMm]) => {
          tipMm += riseMm;
          return [
            [slotMm, tipMm + depthMm],
            [toothMm, tipMm],
          ];
        });
        expectCentralDifferences(boreOf([[2, feedMm], ...rows]), frequencyGHz);
      },
    ),
    SEEDED,
  );
});

const FLARE = [
  [4, 1.5],
  [0.5, 2.7],
  [0.25, 1.7],
  [0.5, 2.9],
  [0.25, 2.1],
];
const WR10 = { halfWidthMm: 1.27, halfHeightMm: 0.635, radiusMm: 1.5, startZMm: 1, endZMm: 3 };

test.each([
  ["a tooth at the rim", boreOf(FLARE), undefined],
  [
    "a cone at the rim",
    [...boreOf(FLARE), { role: "wall", lengthMm: 1, startRadiusMm: 2.3, endRadiusMm: 2.8 }],
    undefined,
  ],
  ["a rectangular feed", boreOf(FLARE), WR10],
  ["a pocket in the last tooth", pocketedBore(FLARE.with(3, [0.2, 2.9, 0.15, 2.5])), undefined],
])("with the outside and %s, the slopes go through the aperture's echo", async (_, bore, feed) => {
  const endMm = bore.reduce((total, { lengthMm }) => total + lengthMm, 0);
  const outline = [
    [bore.at(-1).endRadiusMm, endMm],
    [3.5, endMm],
    [3.5, 0],
    [0, 0],
  ].map(([rMm, zMm]) => ({ rMm, zMm }));
  const outside = await fitOutside(
    { outline, modeCount: 9, topGHz: 96 },
    92,
    new Float64Array(36).fill(1, 0, 1),
    async () => {},
  );
  expectCentralDifferences(bore, 94.3, everySize(bore), { outside, feed });
});

test.each([
  [
    "a feed wider than the next section, with three modes",
    [
      [1.5, 3],
      [0.5, 1.7],
      [0.6, 2.9],
      [0.4, 2.2],
      [1, 3.6],
    ],
  ],
  [
    "a section long enough to be split",
    [
      [1, 1.5],
      [4.3, 2.1],
      [0.5, 3.1],
      [1, 2.6],
    ],
  ],
  [
    "cones at both ends",
    [
      [1.5, 1.4, 1.8],
      [0.5, 2.8],
      [0.3, 2],
      [2, 2.2, 3.1],
    ],
  ],
])("gradients hold for %s", (_, rows) => {
  const bore = boreOf(rows);
  expectCentralDifferences(bore, 94.3);
});

const LOADED_RING = [
  [0.15, 2.6, 0.3, 2.2],
  [0.5, 1.7],
];

test.each([
  [
    "a converter",
    [
      [2, 1.6],
      [0.08, 2.45, 0.32, 2.15],
      [0.52, 1.62],
      [0.2, 2.6, 0.2, 2.2],
      [0.4, 1.8],
      [0.4, 2.8],
      [1, 2],
    ],
  ],
  [
    "a long one with a TM wave, after a split slot",
    [
      [1, 1.5],
      [1.6, 4, 2.7, 2],
      [3.1, 1.7],
      [1, 2.2],
    ],
  ],
  [
    "one at each port",
    [
      [0.3, 2.6, 0.3, 2.1],
      [0.5, 1.7],
      [0.2, 2.9, 0.4, 2.4],
      [1, 2],
    ],
  ],
  ["equal ones", [[1, 1.5], ...Array(4).fill(LOADED_RING).flat(), [0.4, 2.8], [1, 2]]],
])("with pockets, gradients hold for %s", (_, rows) => {
  expectCentralDifferences(pocketedBore(rows), 94.3);
});

test("the overlap's slope holds where two roots meet", () => {
  const ratio = 3.8317059702075125 / 7.015586669815619;
  const gradients = new Float64Array(64);
  overlap(ratio, 4, 4, gradients);
  const [up, down] = [1e-4, -1e-4].map((step) => overlap(ratio + step, 4, 4));
  for (const [index, slope] of gradients.entries()) expect(slope).toBeCloseTo((up[index] - down[index]) / 2e-4, 4);
});

test("the state count rises by one across a cavity's resonance, however narrow", () => {
  // Two long irises far below cut-off close a cavity, whose TE111 resonance has a formula.
  const [radiusMm, lengthMm] = [1.5, 2];
  const resonanceGHz = (LIGHT / (2 * Math.PI)) * Math.hypot(1.8411838 / radiusMm, Math.PI / lengthMm);
  const bore = boreOf([
    [1, 1.5],
    [0.6, 0.2],
    [lengthMm, radiusMm],
    [0.6, 0.2],
    [1, 1.5],
  ]);
  const solver = new Solver({ bore }, { modeCount: 30, topGHz: 110, coneStepMm: 1 });
  const [far, below, above] = [-1.5, -0.5, 0.5].map((offset) => solver.solveFast(resonanceGHz + offset).stateCount());
  expect(below - far).toBeCloseTo(0, 1);
  expect(above - below).toBeCloseTo(1, 1);
});
