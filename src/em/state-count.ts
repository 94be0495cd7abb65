// Wittrick and Williams's count of resonances, carried over to a horn with matched ports. It is the phase of the system's
// determinant in half turns, with no doubt about whole turns, so it shows resonances that lie between the frequencies solved.
import { at } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import { type Chain, wavenumberAt } from "./chain.js";
import { add, type Complex, complex, divide, multiply, phaseOf, subtract } from "./complex.js";
import { modesOf } from "./modes.js";

/** At its cut-off, an inner guide's TM mode takes one negative pivot away through a pole. */
export function tmPoleCount(chain: Chain, frequencyGHz: number): number {
  const wavenumber = wavenumberAt(frequencyGHz);
  return sum(
    chain
      .slice(1, -1)
      .map(
        ({ modeCount, radiusMm }) =>
          modesOf(modeCount).filter(({ isTe, root }) => !isTe && root < wavenumber * radiusMm).length,
      ),
  );
}

/** The phase of det(I + correction·impedances). Every pivot of I/correction + impedances lies below the real axis, which fixes its branch. */
export function portTurns(impedances: readonly (readonly number[])[], correction: Complex): number {
  const load = divide(complex(1), correction);
  let rows = impedances.map((values, row) =>
    values.map((value, column) => add(complex(value), row === column ? load : complex(0))),
  );
  let radians = 0;
  while (rows.length > 0) {
    const first = at(rows, 0);
    radians += phaseOf(correction) + phaseOf(at(first, 0));
    rows = rows.slice(1).map((values) => {
      const factor = divide(at(values, 0), at(first, 0));
      return values.map((value, column) => subtract(value, multiply(factor, at(first, column)))).slice(1);
    });
  }
  return radians / Math.PI;
}
