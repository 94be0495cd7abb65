// What a fit of the outside will take, from its mesh alone.
import { largest, smallest } from "../../base/numbers.js";
import { wavelengthMm } from "../../recipe/formulas.js";
import { wavenumberAt } from "../chain.js";
import { unknownCount } from "./currents.js";
import { meshOf } from "./elements.js";
import { MOST_SOLVES } from "./fit.js";
import type { OutsideProblem } from "./outside.js";
import { angleCount } from "./radiation.js";

/** On one core of 2 GHz: a complex product and sum, and the kernels between two unknowns. */
const [PRODUCT_SECONDS, PAIR_SECONDS] = [0.9e-9, 1e-7];

/**
 * A fit takes about one solve for each ripple that the echo from the body's far end makes over the range. It takes fewer where
 * that echo is too weak to matter, and more where the outline resonates.
 */
export function fitCost(
  { outline, modeCount, topGHz, isCoarse }: OutsideProblem,
  minGHz: number,
): { solves: number; solveSeconds: number } {
  const mesh = meshOf(outline, modeCount, wavelengthMm(topGHz), isCoarse);
  const [unknowns, modes, angles] = [unknownCount(mesh), 2 * modeCount, angleCount(mesh, wavenumberAt(topGHz))];
  const heights = outline.map(({ zMm }) => zMm);
  const echoMm = 2 * (largest(heights) - smallest(heights) + largest(outline.map(({ rMm }) => rMm)));
  const ripples = echoMm * (1 / wavelengthMm(topGHz) - 1 / wavelengthMm(minGHz));
  const products = unknowns ** 3 / 6 + unknowns * modes * (unknowns + modes + angles);
  return {
    solves: Math.min(MOST_SOLVES, Math.ceil(6 + 1.15 * ripples)),
    solveSeconds: PRODUCT_SECONDS * products + (PAIR_SECONDS * unknowns ** 2) / 2,
  };
}
