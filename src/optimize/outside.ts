// The outside in a descent. It has no adjoint, so where it shapes the beam, the sizes that move it are differenced.
import type { Design } from "../design/design.js";
import { shadowDeg } from "../design/dish.js";
import { covers } from "../design/optimize.js";
import type { Discretisation } from "../em/chain.js";
import type { SolverModel } from "../em/solver.js";
import type { Horn } from "../horn/horn.js";
import { roundOutline } from "../part/round-outline.js";
import { shadowRadiusMm } from "../part/shadow.js";
import { makeWorkpiece } from "../route/index.js";

/** Below this radius, scaling the whole body with the aperture is too crude. */
const SMALL_APERTURE_WAVELENGTHS = 0.8;

export function outsideMatters({ chokes, profile, wavelengthMm, optimize, output }: Design): boolean {
  const isSmall = profile.apertureRadiusMm < SMALL_APERTURE_WAVELENGTHS * wavelengthMm;
  const variesBody = Object.keys(optimize.bounds).some((path) => covers("body", path));
  return output !== "guide" && (chokes.length > 0 || isSmall || variesBody);
}

/** With this shape's own outside, which a probe then solves. Undefined where its body cannot be made. */
export function withOwnOutside(
  model: SolverModel,
  design: Design,
  horn: Horn,
  { modeCount, topGHz }: Discretisation,
): SolverModel | undefined {
  const tube = makeWorkpiece({ ...design, resolutionMm: 0 }, horn, false).workpiece?.body.tube;
  return (
    tube && {
      ...model,
      outside: undefined,
      outsideProblem: { outline: roundOutline(tube), modeCount: modeCount + 1, topGHz, isCoarse: true },
      dish: model.dish && design.dish && { ...model.dish, shadowDeg: shadowDeg(design.dish, shadowRadiusMm(tube)) },
    }
  );
}
