// The tolerances that a group may have.

import { largest, preferredBelow, smallest } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { type Horn, mouthDepthMm, pocketHeightMm, webMm } from "../horn/horn.js";
import { errorModelOf, routeOf } from "../route/index.js";
import { etchErrorMm, plateletsOf } from "../route/platelets.js";
import { cutGrooves } from "../route/ring-rules.js";
import type { Group } from "./dimensions.js";

/** A shop can keep about this many apart. */
const CLASS_COUNT = 4;
/** A size may not lose more than a quarter of itself between two walls. */
const MOST_SHARE = 1 / 8;

export interface Range {
  readonly leastMm: number;
  readonly mostMm: number;
}

/** The loosest that a choke's top or floor is given, from the least of the grooves' widths and depths. */
export function loosestOnChokesMm({ wavelengthMm }: Design, sizeMm: number): number {
  return Math.min(wavelengthMm / 50, MOST_SHARE * sizeMm);
}

/** From what the process can hold to what the ring's own sizes allow. `onChokesMm` is given where the chokes are sampled. */
export function rangesOf(design: Design, horn: Horn, groups: readonly Group[], onChokesMm?: number): Range[] {
  const { limits, cutting, tolerances } = design.fabrication;
  const grooves = cutGrooves(design, horn);
  const finestMm = limits[errorModelOf(design).finest];
  const hasToothRule = routeOf(design)?.ringRules.some(({ limit }) => limit === "tooth");
  const plainMm = smallest(
    horn.bore
      .filter(({ role }, index) => (role !== "slot" && role !== "tooth") || index === horn.bore.length - 1)
      .map(({ lengthMm }) => lengthMm),
  );
  const etched = cutting === "etched" ? plateletsOf(design, horn) : [];
  // What governs a size that is not sampled is never loosened. The feed must fit the guide before it, which is outside the model.
  const isAxialKept = horn.transition !== undefined || (design.chokes.length > 0 && onChokesMm === undefined);
  const generalMm = {
    diameterMm: tolerances.diameterMm,
    axialMm: Math.min(isAxialKept ? tolerances.axialMm : Infinity, onChokesMm ?? Infinity),
  };
  return groups.map(({ ring, kind }) => {
    const groove = grooves[ring - 1];
    const toothMm = smallest(grooves.slice(Math.max(0, ring - 2), ring).map(webMm));
    const spareMm = hasToothRule && toothMm > limits.tooth ? (toothMm - limits.tooth) / 2 : Infinity;
    const depthMm = groove ? Math.min(mouthDepthMm(groove), pocketHeightMm(groove)) : Infinity;
    const sizeMm = kind === "diameterMm" ? depthMm : groove ? Math.min(groove.widthMm, toothMm) : plainMm;
    const own = etched.filter((platelet) => platelet.ring === ring && (kind === "diameterMm" || platelet.recess));
    const leastMm = largest([finestMm, ...own.map((platelet) => etchErrorMm(design, platelet))]);
    const mostMm = smallest([design.wavelengthMm / 30, MOST_SHARE * sizeMm, kind === "axialMm" ? spareMm : Infinity]);
    return { leastMm, mostMm: Math.max(leastMm, Math.min(mostMm, ring === 0 ? generalMm[kind] : Infinity)) };
  });
}

/** The next of … 0.1, 0.2, 0.5, 1 … above a value. */
function classAbove(valueMm: number): number {
  return preferredBelow(2.6 * preferredBelow(valueMm));
}

/** For each group, its classes from the tightest up. They are a few steps round the one tolerance that would do for all. */
export function laddersOf(ranges: readonly Range[], singleMm: number): number[][] {
  const classes = [Math.max(smallest(ranges.map(({ leastMm }) => leastMm)), preferredBelow(singleMm / 1.5))];
  while (classes.length < CLASS_COUNT) classes.push(classAbove(largest(classes)));
  return ranges.map(({ leastMm, mostMm }) => {
    const own = classes.filter((valueMm) => valueMm >= leastMm * (1 - 1e-9) && valueMm <= mostMm * (1 + 1e-9));
    if (own.length > 0) return own;
    return [leastMm > smallest(classes) ? leastMm : Math.max(leastMm, preferredBelow(mostMm))];
  });
}
