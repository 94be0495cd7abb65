// The shadow that a horn casts on the dish that it feeds.
import { error, type Finding, warning } from "../base/finding.js";
import { brief, largest, mm } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { roundOutline } from "./round-outline.js";
import type { Tube } from "./tube.js";

/** Of the dish's diameter. Past this the shadow costs over a quarter of the gain, and its edge diffracts much. */
const TELLING_SHARE = 0.25;

/** A square flange counts as the disc of equal area. */
export function shadowRadiusMm(tube: Tube): number {
  return largest(roundOutline(tube).map(({ rMm }) => rMm));
}

export function checkShadow({ dish }: Design, tube: Tube): Finding[] {
  if (dish?.diameterMm === undefined) return [];
  const acrossMm = 2 * shadowRadiusMm(tube);
  const share = acrossMm / dish.diameterMm;
  const remedy = "check the unit, since a plain number is in mm: write 1.2 m or 1200";
  if (share >= 1) {
    const message = `the dish is ${mm(dish.diameterMm)} across, and would lie wholly in the shadow of its feed, which is ${mm(acrossMm)}`;
    return [error("invalid-value", "dish.diameter", message, remedy)];
  }
  const message = `the feed is ${mm(acrossMm)} across, ${brief(100 * share, 2)} % of the dish. So large a shadow costs much of the gain, and its figure is only rough`;
  return share > TELLING_SHARE
    ? [warning("dish-shadowed", "dish.diameter", message, `use a larger dish or a smaller feed, or ${remedy}`)]
    : [];
}
