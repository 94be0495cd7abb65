// The dish that a solver's model carries: the horn's shadow on it, and one focus for the whole band.
import { powerOfTenBelow, roundTo } from "../base/numbers.js";
import { shadowDeg } from "../design/dish.js";
import { apertureOf } from "../em/aperture.js";
import type { Discretisation } from "../em/chain.js";
import { bestFocusMm, illuminationOf } from "../em/dish.js";
import { evenGridGHz } from "../em/scan.js";
import { Solver, type SolverModel } from "../em/solver.js";
import { shadowRadiusMm } from "../part/shadow.js";
import type { Workpiece } from "../route/route.js";

const FOCUS_STEPS = 8;

export function withDish(
  model: SolverModel,
  { design, body }: Pick<Workpiece, "design" | "body">,
  discretisation: Discretisation,
): SolverModel {
  if (!design.dish) return model;
  const { halfAngleDeg, focusMm } = design.dish;
  const dish = { halfAngleDeg, focusMm, shadowDeg: shadowDeg(design.dish, shadowRadiusMm(body.tube)) };
  if (focusMm !== undefined) return { ...model, dish };
  const solver = new Solver(model, discretisation);
  const lit = evenGridGHz(design.band, FOCUS_STEPS).map((frequencyGHz) =>
    illuminationOf(apertureOf(solver.solve(frequencyGHz)), dish),
  );
  // It is a size on the drawing, and the figures are those at that size.
  const stepMm = powerOfTenBelow(design.wavelengthMm / 100);
  return { ...model, dish: { ...dish, focusMm: roundTo(bestFocusMm(lit), stepMm) || 0 } };
}
