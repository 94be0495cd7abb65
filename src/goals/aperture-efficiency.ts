import { dishResiduals, illuminationOf } from "../em/dish.js";
import type { LimitGoal } from "./goal.js";
export const apertureEfficiency: LimitGoal = {
  words: "aperture efficiency",
  field: {
    kind: "share",
    meaning: "The least aperture efficiency of the dish, such as 75 %.",
    label: "Aperture efficiency, at least",
  },
  bound: "least",
  needs: "dish",
  usual: () => 0.6,
  read: (point) => point.apertureEfficiency ?? Number.NaN,
  terms({ aperture, outlet: { dish } }, wanted): number[][] {
    const lost = dish ? dishResiduals(illuminationOf(aperture, dish)) : [1];
    return [lost.map((value) => value / Math.sqrt(1 - wanted))];
  },
  budget: (worst) => worst - 0.005,
};
