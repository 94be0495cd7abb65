// An outlet as a function of a few complex values and three sizes, whose gradients the adjoint gives.
import { at, range } from "../base/lists.js";
import { largest } from "../base/numbers.js";
import type { GuideGradients } from "./adjoint.js";
import { wavenumberAt } from "./chain.js";
import { type Complex, type ComplexVector, complex, entriesOf, scaled, subtract, vectorOf } from "./complex.js";
import type { DishView } from "./dish.js";
import type { FastSolution } from "./fast-solver.js";
import { type FeedJoint, outletBehindFeed } from "./feed-joint.js";
import { applied, blend, combined, identity, type Matrix, product, transposed } from "./matrix.js";
import { modesOf, waveOf } from "./modes.js";
import { type Opening, openingOf } from "./opening.js";
import { type Outlet, outletOf } from "./outlet.js";
import type { OutsideFit } from "./outside/fit.js";
import { apertureVoltages } from "./solution.js";

/** Of the far field of a unit voltage. Combinations of evanescent modes that radiate less than this are given no gradient. */
const FAINTEST = 1e-5;
const RADIUS_STEP = 1e-5;

export interface OutletValues {
  /** The complex values' real and imaginary parts in turn, then the aperture's radius, its z, and the throat's radius. */
  readonly values: readonly number[];
  /** One for each complex value. */
  readonly gradients: GuideGradients;
  /** Right to first order in their distance from `values`. */
  outletAt(values: readonly number[]): Outlet;
}

interface ApertureValues {
  readonly values: readonly Complex[];
  readonly gradients: GuideGradients;
  partsAt(values: Complex[], radiusMm: number): Pick<Outlet, "transmitted" | "radiated">;
}

function conjugate(vector: ComplexVector): ComplexVector {
  return vector.map((part, index) => (index % 2 ? -part : part));
}

/** Orthonormal rows that span these, the strongest first, down to `least`. */
function rowBasis(rows: Matrix, least: number): Matrix {
  const basis: Matrix = [];
  for (let rest = rows; ; ) {
    const sizes = rest.map((row) => Math.sqrt(row.reduce((total, part) => total + part * part, 0)));
    const size = largest(sizes);
    if (!(size > least)) return basis;
    const unit = at(rest, sizes.indexOf(size)).map((part) => part / size);
    basis.push(unit);
    rest = combined(rest, -1, product(transposed([applied(rest, conjugate(unit))]), [unit]));
  }
}

/** The propagating modes' voltages, and the few combinations of the others that reach the far field. */
function openValues(round: FastSolution, { modes, frequencyGHz, radiusMm }: Outlet, fit: OutsideFit): ApertureValues {
  const [here, wider, narrower] = [1, 1 + RADIUS_STEP, 1 - RADIUS_STEP].map((scale) =>
    openingOf(fit, { ...at(round.chain, -1), radiusMm: scale * radiusMm }, frequencyGHz),
  ) as [Opening, Opening, Opening];
  const byRadius = (up: ComplexVector, down: ComplexVector): ComplexVector =>
    blend(
      [0.5, -0.5].map((share) => share / (RADIUS_STEP * radiusMm)),
      [up, down],
    );
  const [voltages, pattern] = [vectorOf(apertureVoltages(round)), here.pattern()];
  const passing = identity(voltages.length / 2).filter((_, mode) =>
    modes.includes(at(modesOf(voltages.length / 4), mode)),
  );
  const evanescent = combined(pattern, -1, product(product(pattern, transposed(passing)), passing));
  const readings = [...passing, ...rowBasis(evanescent, FAINTEST * wavenumberAt(frequencyGHz) * radiusMm)];
  const shapes = readings.map((reading) => applied(pattern, conjugate(reading)));
  const radiatedBy = (opening: Opening): ComplexVector => vectorOf(opening.radiated(voltages));
  const [radiated, widening] = [radiatedBy(here), byRadius(radiatedBy(wider), radiatedBy(narrower))];
  const own = entriesOf(applied(readings, voltages));
  const below = narrower.admittance();
  const admittanceByRadius = wider.admittance().map((row, mode) => byRadius(row, at(below, mode)));
  return {
    values: own,
    gradients: round.guideGradients({ admittance: here.admittance(), admittanceByRadius, readings }),
    partsAt(values, nowMm): ReturnType<ApertureValues["partsAt"]> {
      const changes = values.map((value, index) => subtract(value, at(own, index)));
      const shares = vectorOf([complex(1), complex(nowMm - radiusMm), ...changes]);
      return {
        transmitted: modes.map((mode, index) =>
          scaled(at(values, index), Math.sqrt(waveOf(mode, nowMm, wavenumberAt(frequencyGHz)).admittance.re)),
        ),
        radiated: entriesOf(at(product([shares], [radiated, widening, ...shapes]), 0)),
      };
    },
  };
}

/** `round` has round guide for its feed. Its field is spent. */
export function outletValues(
  round: FastSolution,
  outside?: OutsideFit,
  joint?: FeedJoint,
  dish?: DishView,
): OutletValues {
  const outlet = { ...outletOf(round), dish };
  const { reflected, radiusMm, zMm } = outlet;
  const aperture: ApertureValues = outside
    ? openValues(round, outlet, outside)
    : { values: outlet.transmitted, gradients: round.guideGradients(), partsAt: (transmitted) => ({ transmitted }) };
  return {
    values: [...vectorOf([...reflected, ...aperture.values]), radiusMm, zMm, at(round.chain, 0).radiusMm],
    gradients: aperture.gradients,
    outletAt(values): Outlet {
      const amplitudes = range((values.length - 3) / 2).map((index) =>
        complex(at(values, 2 * index), at(values, 2 * index + 1)),
      );
      const moved = {
        ...outlet,
        ...aperture.partsAt(amplitudes.slice(reflected.length), at(values, -3)),
        reflected: amplitudes.slice(0, reflected.length),
        radiusMm: at(values, -3),
        zMm: at(values, -2),
      };
      return joint ? outletBehindFeed(moved, at(values, -1), joint) : moved;
    },
  };
}
