// The textbook method, in complex arithmetic with pivoting: the fast solver's fallback, and its cross-check.
import { at } from "../base/lists.js";
import { type Chain, type Guide, type PocketGuide, wavenumberAt } from "./chain.js";
import { coaxialOverlap } from "./coaxial-modes.js";
import { type Complex, complex, divide, multiply, scaled, vectorOf } from "./complex.js";
import { cell, combined, identity, type Matrix, matrixOf, product, solveLinear } from "./matrix.js";
import { overlap, travel, waveOf } from "./modes.js";
import { modesIn, pocketDelays, pocketModes, withPocketWaves } from "./pocket.js";
import { type Solution, type Waves, wavesOf } from "./solution.js";

function rowsScaled(factors: readonly Complex[], matrix: Matrix): Matrix {
  return matrixOf(factors.length, at(matrix, 0).length / 2, (row, column) =>
    multiply(at(factors, row), cell(matrix, row, column)),
  );
}

/** Puts a pocket's closed end beside the reflection in the next guide. */
function withClosedEnd(behind: Matrix, delays: readonly Complex[]): Matrix {
  const own = behind.length;
  return matrixOf(own + delays.length, own + delays.length, (row, column) => {
    if (row < own && column < own) return cell(behind, row, column);
    return row === column ? scaled(multiply(at(delays, row - own), at(delays, row - own)), -1) : complex(0);
  });
}

/** What a junction passes on and sends back for each mode that meets it, given the reflection just behind it. A pocket's modes come last. */
function scatter(left: Guide, right: Guide, next: Matrix, frequencyGHz: number): { passed: Matrix; reflected: Matrix } {
  const widens = left.radiusMm <= right.radiusMm;
  const [small, large] = widens ? [left, right] : [right, left];
  const { pocket } = left;
  const behind = pocket ? withClosedEnd(next, pocketDelays(pocket, frequencyGHz)) : next;
  const admittances = (guide: Guide | PocketGuide): Complex[] =>
    modesIn(guide).map((mode) => waveOf(mode, guide.radiusMm, wavenumberAt(frequencyGHz)).admittance);
  const [smallY, largeY] = [[...admittances(small), ...(pocket ? admittances(pocket) : [])], admittances(large)];
  const [roundSize, smallSize, largeSize] = [2 * small.modeCount, smallY.length, largeY.length];
  const round = overlap(small.radiusMm / large.radiusMm, small.modeCount, large.modeCount);
  const coaxial = pocket ? coaxialOverlap(pocket.ratio, pocketModes(pocket), large.modeCount) : [];
  const valueAt = (row: number, column: number): number =>
    column < roundSize
      ? at(round, row * roundSize + column)
      : at(coaxial, row * (smallSize - roundSize) + column - roundSize);
  // The small guide's voltages give the large one's, and the large guide's currents give the small one's.
  const spread = matrixOf(largeSize, smallSize, (row, column) => complex(valueAt(row, column)));
  const gather = matrixOf(smallSize, largeSize, (row, column) =>
    scaled(divide(at(largeY, column), at(smallY, row)), valueAt(column, row)),
  );
  const [voltage, current] = [1, -1].map((sign) => combined(identity(behind.length), sign, behind)) as [Matrix, Matrix];
  const [across, back, seen, direct] = widens ? [spread, gather, current, voltage] : [gather, spread, voltage, current];
  const returned = product(back, seen);
  const passed = solveLinear(combined(direct, 1, product(across, returned)), combined(across, 1, across));
  const rest = product(returned, passed);
  return {
    passed,
    reflected: widens ? combined(identity(rest.length), -1, rest) : combined(rest, -1, identity(rest.length)),
  };
}

/** The voltages that an open aperture sends back, for each mode that meets it. */
function echoOf(aperture: Guide, admittance: Matrix, frequencyGHz: number): Matrix {
  const own = rowsScaled(
    wavesOf(aperture, frequencyGHz).map((wave) => wave.admittance),
    identity(admittance.length),
  );
  return solveLinear(combined(own, 1, admittance), combined(own, -1, admittance));
}

/** `admittance` is the outside's. */
export function solveCascade(chain: Chain, frequencyGHz: number, admittance?: Matrix): Solution {
  const delays = chain.map((guide) => wavesOf(guide, frequencyGHz).map((wave) => travel(wave, guide.lengthMm)));
  const junctions: ReturnType<typeof scatter>[] = [];
  const echo = admittance
    ? echoOf(at(chain, -1), admittance, frequencyGHz)
    : matrixOf(at(delays, -1).length, at(delays, -1).length, () => complex(0));
  let behind = echo;
  for (let index = chain.length - 2; index >= 0; index--) {
    const junction = scatter(at(chain, index), at(chain, index + 1), behind, frequencyGHz);
    const delay = at(delays, index);
    junctions[index] = junction;
    behind = matrixOf(delay.length, delay.length, (row, column) =>
      multiply(multiply(at(delay, row), at(delay, column)), cell(junction.reflected, row, column)),
    );
  }

  const unitVoltage = 1 / Math.sqrt(at(wavesOf(at(chain, 0), frequencyGHz), 0).admittance.re);
  const flat = (column: Matrix): Float64Array => vectorOf(column.map((_, row) => cell(column, row, 0)));
  let forward = matrixOf(at(delays, 0).length, 1, (row) => complex(row === 0 ? unitVoltage : 0));
  const waves = delays.map((delay, index): Waves => {
    const junction = junctions[index];
    const own = flat(forward);
    if (!junction) return { forward: own, backward: flat(product(echo, forward)) };
    const arriving = rowsScaled(delay, forward);
    const passed = product(junction.passed, arriving);
    const backward = flat(product(junction.reflected, arriving));
    const entering = passed.splice(at(delays, index + 1).length);
    forward = passed;
    const { pocket } = at(chain, index);
    return pocket
      ? withPocketWaves({ forward: own, backward }, pocket, flat(entering), frequencyGHz)
      : { forward: own, backward };
  });
  return { chain, frequencyGHz, wavesIn: (guide) => at(waves, guide) };
}
