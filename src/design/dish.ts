import { toPositionMm } from "../record/quantities.js";
import type { DesignRecord } from "../record/types.js";
import type { Dish } from "./design.js";
import type { Ledger } from "./ledger.js";

export function halfAngleOfDeg(fOverD: number): number {
  return (2 * Math.atan(1 / (4 * fOverD)) * 180) / Math.PI;
}

export function resolveDish(given: DesignRecord["dish"], ledger: Ledger): Dish | undefined {
  if (!given) return undefined;
  const fOverD = ledger.keep("dish.fOverD", given.fOverD);
  const halfAngleDeg = ledger.keep("dish.halfAngle", given.halfAngle) ?? (fOverD && halfAngleOfDeg(fOverD));
  const diameterMm = ledger.keepLength("dish.diameter", given.diameter);
  const focusMm = given.focus === undefined ? undefined : toPositionMm(given.focus, ledger.wavelengthMm);
  ledger.keep("dish.focus", focusMm, "mm");
  if (halfAngleDeg) return { halfAngleDeg, fOverD, diameterMm, focusMm };
  ledger.fault(
    "missing-field",
    "dish.fOverD",
    "nothing says how wide the dish is",
    "give dish.fOverD or dish.halfAngle",
  );
  return undefined;
}
