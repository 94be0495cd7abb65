// The dish that a solver's model carries: the horn's shadow on it, and one focus for the whole band.
import { type Finding, note } from "../base/finding.js";
import { powerOfTenBelow, roundTo } from "../base/numbers.js";
import { shadowDeg } from "../design/dish.js";
import { apertureOf } from "../em/aperture.js";
import type { Discretisation } from "../em/chain.js";
import { bestFocusMm, illuminationOf } from "../em/dish.js";
import { evenGridGHz } from "../em/scan.js";
import { Solver, type SolverModel } from "../em/solver.js";
import type { Model } from "../model/model.js";
import { shadowRadiusMm } from "../part/shadow.js";
import type { Workpiece } from "../route/route.js";
import { isShapedByOutside } from "../verdict/findings.js";
import type { Verdict } from "../verdict/verdict.js";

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

/** Whether its drawing waits for the solver. */
export function seeksFocus({ design: { dish } }: Pick<Workpiece, "design">): boolean {
  return dish !== undefined && dish.focusMm === undefined;
}

/** For the drawing: with the focus that the solver found, if that can be trusted. The record and its hash stay as they are. */
export function withFoundFocus(model: Model, verdict?: Verdict): { model: Model; findings: Finding[] } {
  const { design } = model;
  if (!design.dish || !seeksFocus(model)) return { model, findings: [] };
  if (verdict?.focus && (verdict.model === "whole" || !isShapedByOutside(model))) {
    const dish = { ...design.dish, focusMm: verdict.focus.fromApertureMm };
    return { model: { ...model, design: { ...design, dish } }, findings: [] };
  }
  const message = `the drawing does not mark the focus, since ${verdict ? "the matched model cannot place it for this horn" : "the horn was not solved"}`;
  const remedy = "give dish.focus, which hornsmith simulate finds";
  return { model, findings: [note("focus-not-marked", "dish", message, remedy)] };
}
