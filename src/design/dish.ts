import { error, type Finding } from "../base/finding.js";
import { brief } from "../base/numbers.js";
import { toPositionMm } from "../record/quantities.js";
import type { DesignRecord } from "../record/types.js";
import type { Design, Dish } from "./design.js";
import type { Ledger } from "./ledger.js";

/** From 136° to the edge down to about 1°, as for `halfAngle`. */
const F_OVER_D = { least: 0.1, most: 25 };

export function halfAngleOfDeg(fOverD: number): number {
  return (2 * Math.atan(1 / (4 * fOverD)) * 180) / Math.PI;
}

/** From the axis to the ray that the dish sends back past this radius. Without the dish's size, no shadow counts. */
export function shadowDeg({ fOverD, diameterMm }: Dish, radiusMm: number): number {
  return fOverD && diameterMm ? halfAngleOfDeg((fOverD * diameterMm) / (2 * radiusMm)) : 0;
}

export function resolveDish(given: DesignRecord["dish"], ledger: Ledger): Dish | undefined {
  if (!given) return undefined;
  const fOverD = ledger.keep("dish.fOverD", given.fOverD);
  const givenDeg = ledger.keep("dish.halfAngle", given.halfAngle);
  const diameterMm = ledger.keepLength("dish.diameter", given.diameter);
  const focusMm = given.focus === undefined ? undefined : toPositionMm(given.focus, ledger.wavelengthMm);
  ledger.keep("dish.focus", focusMm, "mm");
  const halfAngleDeg = givenDeg ?? (fOverD && halfAngleOfDeg(fOverD));
  const choose = "give dish.fOverD for a prime focus, or dish.halfAngle for an offset dish or a subreflector";
  if (!halfAngleDeg) ledger.fault("missing-field", "dish.fOverD", "nothing says how wide the dish is", choose);
  else if (fOverD && givenDeg) {
    const message = `dish.fOverD already sets the half angle, to ${brief(halfAngleOfDeg(fOverD), 3)}°`;
    ledger.fault("field-does-not-apply", "dish.halfAngle", message, `${choose}, but not both`);
  } else if (fOverD && (fOverD < F_OVER_D.least || fOverD > F_OVER_D.most)) {
    const remedy = `give the focal length over the diameter, from ${F_OVER_D.least} to ${F_OVER_D.most}, such as 0.4`;
    ledger.fault("invalid-value", "dish.fOverD", `its edge would be ${brief(halfAngleDeg, 3)}° from the axis`, remedy);
  } else if (!fOverD && diameterMm) {
    const message = "the diameter serves only for the feed's shadow, which counts only at a prime focus";
    ledger.fault("field-does-not-apply", "dish.diameter", message, "remove it, or give dish.fOverD for dish.halfAngle");
  }
  return halfAngleDeg ? { halfAngleDeg, fOverD, diameterMm, focusMm } : undefined;
}

export function checkDish({ dish, output }: Design): Finding[] {
  return dish && output === "guide"
    ? [
        error(
          "field-does-not-apply",
          "dish",
          "a horn that feeds a guide lights no dish",
          "remove dish, or remove output",
        ),
      ]
    : [];
}
