// What a shop can sink into a ring: the web that is left under a recess, and a ring-loaded slot's lip and pocket.
import { error, type Finding, warning } from "../base/finding.js";
import { at } from "../base/lists.js";
import { brief, mm, smallest } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import { ringsText } from "../horn/check-bore.js";
import { type Groove, type Horn, mouthDepthMm, pocketHeightMm, webMm } from "../horn/horn.js";
import { depthToleranceMm, plateletsOf } from "./platelets.js";
import { cutGrooves, relaxLimit } from "./ring-rules.js";
import type { Workpiece } from "./route.js";

export const RECESS_LIMITS = {
  web: {
    meaning: "The thinnest metal under a ring's recess, or in a lip, at its worst tolerance",
    fallback: 0.05,
    isLength: true,
    isOccasional: true,
  },
  pocketTool: {
    meaning: "The narrowest cutter for the pocket round a lip",
    fallback: 0.15,
    isLength: true,
    isOccasional: true,
  },
};

/** `errorMm` is the ± on the depth and on the thickness together. */
const RULES = [
  {
    code: "tooth-too-thin",
    subject: "the web under the recess, at its worst tolerance,",
    limit: "web",
    path: "corrugations.slotRatio",
    change: "narrow the slots or widen the pitch",
    measure: (groove: Groove, errorMm: number) => webMm(groove) - errorMm,
  },
  {
    code: "tooth-too-thin",
    subject: "the lip, at its worst tolerance,",
    limit: "web",
    path: "corrugations.converter.mouthShare",
    change: "deepen the mouths",
    measure: (groove: Groove) => (groove.pocket ? mouthDepthMm(groove) - groove.tolerances.diameterMm : Infinity),
  },
  {
    code: "slot-too-narrow",
    subject: "the pocket, from its lip to its floor,",
    limit: "pocketTool",
    path: "corrugations.converter.mouthShare",
    change: "make the mouths shallower",
    measure: pocketHeightMm,
  },
] as const;

/** Each ring as it is cut, with what each rule measures on it. A ring with no recess has nothing to measure. */
function measured(design: Design, horn: Horn): { groove: Groove; sizesMm: number[] }[] {
  const recessed = new Map(plateletsOf(design, horn).flatMap((each) => (each.recess ? [[each.ring, each]] : [])));
  return cutGrooves(design, horn).map((groove) => {
    const platelet = recessed.get(groove.number);
    if (!platelet) return { groove, sizesMm: RULES.map(() => Infinity) };
    const errorMm =
      depthToleranceMm(design, platelet, groove.tolerances.axialMm) + design.fabrication.limits.sheetTolerance;
    return { groove, sizesMm: RULES.map(({ measure }) => measure(groove, errorMm)) };
  });
}

function hasRecesses({ fabrication }: Design, { bore }: Horn): boolean {
  return fabrication.platelets === "stepped" || bore.some(({ pocket }) => pocket);
}

export function checkRecesses({ design, horn }: Workpiece): Finding[] {
  if (!hasRecesses(design, horn)) return [];
  const rings = measured(design, horn);
  return RULES.flatMap(({ code, subject, limit, path, change }, rule) => {
    const leastMm = design.fabrication.limits[limit];
    const failing = rings.filter(({ sizesMm }) => at(sizesMm, rule) < leastMm - 1e-9);
    if (failing.length === 0) return [];
    const worstMm = smallest(failing.map(({ sizesMm }) => at(sizesMm, rule)));
    const message = `in ${ringsText(failing.map(({ groove }) => groove))}, ${subject} is down to ${brief(worstMm, 3)} mm, and the limit is ${mm(leastMm)}`;
    const remedy = worstMm > 0 ? `${change}; or, ${relaxLimit(limit, "least", worstMm)}` : change;
    return warning(code, design.corrugations ? path : "profile", message, remedy);
  });
}

/** One for each ring and rule, however many of the rings have a pocket. */
export function recessShares(design: Design, horn: Horn): number[] {
  if (!hasRecesses(design, horn)) return [];
  const { limits } = design.fabrication;
  return measured(design, horn).flatMap(({ sizesMm }) =>
    RULES.map(({ limit }, rule) => Math.max(0, 2 - at(sizesMm, rule) / limits[limit])),
  );
}

export function checkLastPocket({ grooves }: Workpiece): Finding[] {
  const last = grooves.at(-1);
  if (!last?.pocket) return [];
  const message = `the last slot, of ring ${last.number}, is ring-loaded, but its tooth is the lip that the whole stack is pressed against`;
  return [error("undercut-slot", "fabrication.process", message, "end the horn with a plain slot")];
}
