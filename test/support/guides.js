import { Solver } from "../../src/em/solver.js";

export const LIGHT = 299.792458;

/** A bore from [length, radius] or [length, radius, end radius]. */
export const boreOf = (rows) =>
  rows.map(([lengthMm, startRadiusMm, endRadiusMm = startRadiusMm]) => ({
    lengthMm,
    startRadiusMm,
    endRadiusMm,
    role: "slot",
  }));
/** A bore from [length, radius] or [length, radius, pocket's length, pocket's inner radius]. */
export const pocketedBore = (rows) =>
  rows.map(([lengthMm, radiusMm, pocketMm, innerRadiusMm]) => ({
    ...boreOf([[lengthMm, radiusMm]])[0],
    ...(pocketMm !== undefined && { pocket: { lengthMm: pocketMm, innerRadiusMm } }),
  }));
export const solverOf = (rows, modeCount = 10, topGHz = 120, coneStepMm = 0.2) =>
  new Solver({ bore: boreOf(rows) }, { modeCount, topGHz, coneStepMm });
export const apart = (a, b) => Math.hypot(a.re - b.re, a.im - b.im);

/** Bessel's integral, which the midpoint rule sums to full precision. */
export function besselJ(order, x) {
  const steps = 60 + Math.ceil(x);
  let sum = 0;
  for (let step = 0; step < steps; step++) {
    const angle = (Math.PI * (step + 0.5)) / steps;
    sum += Math.cos(order * angle - x * Math.sin(angle));
  }
  return sum / steps;
}
