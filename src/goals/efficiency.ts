import { gaussianResiduals } from "../em/residuals.js";
import type { LimitGoal } from "./goal.js";
import { partsOf } from "./smooth-terms.js";
export const efficiency: LimitGoal = {
  words: "efficiency",
  field: { kind: "share", meaning: "The least efficiency, such as 99.9 %.", label: "Efficiency, at least" },
  bound: "least",
  usual: () => 0.98,
  replaces: "he11",
  read: (point) => point.efficiency,
  terms({ outlet, aperture, beam }, wanted): number[][] {
    const passed = Math.sqrt(aperture.transmittedPower);
    const lost = [
      ...outlet.reflected.flatMap((amplitude) => partsOf(amplitude, 1)),
      ...gaussianResiduals(aperture, beam).map((value) => passed * value),
    ];
    // The aperture's field says how the loss comes about, but in the whole model only the radiated beam says how large it is.
    const scale = Math.sqrt(Math.max(0, 1 - aperture.transmittedPower * beam.gaussicity) / (1 - wanted));
    const size = Math.hypot(...lost);
    return [lost.map((value) => (scale * value) / size)];
  },
  budget: (worst) => worst - 0.001,
};
