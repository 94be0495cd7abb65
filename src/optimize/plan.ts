import { isError, refuse } from "../base/finding.js";
import { mm, roundHalfUp, roundTo, sum } from "../base/numbers.js";
import { seededRandom } from "../base/random.js";
import type { Design } from "../design/design.js";
import { APERTURE } from "../design/optimize.js";
import { checkRingCount } from "../horn/check-recipe.js";
import { draftHorn, generateHorn } from "../horn/generate.js";
import { ringCounts } from "../horn/walls.js";
import { boreLengthMm, widestRadiusMm } from "../recipe/bore.js";
import { passingCorrugation } from "../route/ring-rules.js";
import { complaintsOf, constraintsOf, ringRulesOf, widestAllowedMm } from "./constraints.js";
import {
  confined,
  confinedBore,
  holdsAperture,
  isHeld,
  isOutOfBounds,
  isPinned,
  keepsCurve,
  namesRings,
  PITCH,
  RING_SIZES,
  ringFreedom,
  valuesOf,
} from "./leeway.js";
import { isBroad, isFeed, isLine } from "./purpose.js";
import type { Search } from "./search.js";
import { asSpline, fittedTo, withAperture, withCutPitch, withDeepSlots, withLengths } from "./starts.js";
import { variation } from "./variations.js";

type Freedom = "profile" | "spline" | "rings";

/** With the nearest pitch and slot ratio that the process can cut, if its own cannot be. */
function cuttableByProcess(design: Design): Design {
  const { corrugations, fabrication, wavelengthMm, resolutionMm } = design;
  const passing =
    fabrication.process && design.rings.length === 0 && !isPinned(design, PITCH)
      ? passingCorrugation(design, ringRulesOf(design))
      : undefined;
  if (!corrugations || !passing) return design;
  const pitchMm = roundTo(passing.pitchWavelengths * wavelengthMm, resolutionMm);
  const slots = roundHalfUp((corrugations.converter.slots * corrugations.pitchMm) / pitchMm);
  if (Math.abs(pitchMm / corrugations.pitchMm - 1) < 0.01 && passing.slotRatio === corrugations.slotRatio)
    return design;
  const converter = {
    ...corrugations.converter,
    slots: isLine(design) || corrugations.converter.slots > 12 ? slots : Math.min(12, Math.max(5, slots)),
  };
  return { ...design, corrugations: { ...corrugations, pitchMm, slotRatio: passing.slotRatio, converter } };
}

function refuseImpossible(design: Design, freedom: Freedom, longestMm: number): void {
  const { profile, wavelengthMm, goals } = design;
  const horn = generateHorn(design);
  const impossible = (path: string, message: string, remedy: string): never =>
    refuse("cannot-optimize", message, remedy, { path });
  if (profile.sections && horn.rings.length === 0)
    impossible("profile", "this table has no rings to vary", "describe the wall as a spline, with corrugations: none");
  if (profile.sections && freedom !== "rings")
    impossible("profile", "a table has no curve to vary, only rings", "use --vary rings");
  const ownMm = boreLengthMm(horn.bore);
  const shortestMm = profile.sections
    ? ownMm
    : Math.min(ownMm, boreLengthMm(generateHorn(fittedTo(design, 0)).bore) + wavelengthMm);
  if (longestMm < shortestMm) {
    const message = `with its feed${design.optimize.named.length > 0 ? ", pins and bounds" : ""}, this horn cannot be shorter than ${mm(shortestMm)}`;
    impossible("goals.maxLength", message, "allow that or more; a plain number is in mm");
  }
  const throatMm = profile.inputRadiusMm + (horn.rings.length > 0 ? 0.55 : 0.1) * wavelengthMm;
  const mouthMm = widestRadiusMm(generateHorn(withAperture(design, profile.inputRadiusMm)).bore.slice(-2));
  if (goals.maxRadius && isHeld(design, APERTURE) && widestAllowedMm(design) < mouthMm) {
    const message = `the aperture that is held, and its wall, need a radius of ${mm(mouthMm + (design.body.wallMm ?? 0))}`;
    impossible("goals.maxRadius", message, "allow more, or give the aperture other bounds");
  }
  if (goals.maxRadius && widestAllowedMm(design) < throatMm) {
    const leastMm = throatMm + (design.body.wallMm ?? 0);
    const message = `the throat and its wall alone need a radius of ${mm(leastMm)}`;
    impossible("goals.maxRadius", message, "allow more; a plain number is in mm");
  }
}

/** Without the overrides of rings that the horn no longer has. */
function withItsRings(design: Design): Design {
  const { flare, parallel } = ringCounts(design);
  return design.profile.sections
    ? design
    : { ...design, rings: design.rings.filter(({ ring }) => ring <= flare + parallel) };
}

/** The nearest design that its bounds allow. */
function broughtInside(given: Design): Design {
  if (!isOutOfBounds(given)) return given;
  const inside = confined(withCutPitch(confined(withAperture(given, given.profile.apertureRadiusMm), given)), given);
  const fitted = withLengths(inside, inside.profile.lengthMm, inside.profile.parallelLengthMm);
  const design = given.profile.sections ? inside : fitted;
  const impossible = (reason: string): never =>
    refuse(
      "cannot-optimize",
      `the nearest horn within these bounds is impossible: ${reason}`,
      "widen them; a plain length is in mm",
      { path: "optimize.bounds" },
    );
  for (const { message } of checkRingCount(design)) impossible(message);
  if (namesRings(given) && withItsRings(design).rings.length < withItsRings(given).rings.length)
    impossible("it loses rings that are pinned or bounded");
  const held = confinedBore(withItsRings(design), given);
  const horn = generateHorn(held);
  for (const { message } of complaintsOf(held, horn).filter(isError)) impossible(message);
  return holdsAperture(horn, given) ? held : impossible("its last ring, which is held, makes another aperture");
}

/** Where no goal limits the length, the horn gets no longer, except as its bounds allow. */
function lengthLimitMm(design: Design): number {
  const { goals, optimize } = design;
  const values = valuesOf(design);
  const gainsMm = Object.entries(optimize.bounds)
    .filter(([path]) => /(length|\.lip|(slot|tooth)Width)$/i.test(path))
    .map(([path, { most }]) => Math.max(0, most - (values.get(path) ?? most)));
  return goals.maxLength?.value ?? boreLengthMm(generateHorn(design).bore) + sum(gainsMm);
}

/** Rings that were set one by one suit only their own profile, so other starts let go of what is free. */
function withPlainRings(design: Design): Design {
  const horn = generateHorn(design);
  const isFree = ringFreedom(design, horn);
  const rings = design.rings.map((own) => {
    const ring = horn.rings[own.ring - 1];
    const freed = RING_SIZES.filter((size) => !ring || isFree(ring, size));
    return { ...own, ...Object.fromEntries(freed.map((size) => [`${size}Mm`, undefined])) };
  });
  return { ...design, rings };
}

export function planSearch(
  given: Design,
  freedom: Freedom,
  seed: number,
): Pick<Search, "constraints" | "freesRings" | "startAt"> {
  const inside = broughtInside(given);
  const ownMm = boreLengthMm(generateHorn(inside).bore);
  const limitMm = lengthLimitMm(inside);
  refuseImpossible(inside, freedom, limitMm);
  const base = confinedBore(withCutPitch(confined(cuttableByProcess(inside), given)), given);
  const constraints = constraintsOf(base, limitMm, given);
  const freesRings = freedom === "rings" && generateHorn(base).rings.length > 0;
  const makesSpline = freedom !== "profile" && !keepsCurve(given);

  // A smooth wall's cones are rounded one by one.
  let longestMm =
    Math.min(limitMm, 3 * ownMm) - (base.corrugations ? 0 : (draftHorn(base).bore.length * base.resolutionMm) / 2);
  while (longestMm > ownMm && !constraints.canBeMade(fittedTo(base, longestMm)))
    longestMm = Math.max(ownMm, 0.95 * longestMm);

  const plain = freesRings ? withPlainRings(base) : base;
  const fresh = withDeepSlots(plain);
  // More length helps the paper's horns. A line's converter is tuned to its own, and a feed or a wide band is better short.
  const ownStartMm =
    isLine(base) || isFeed(base) || isBroad(base)
      ? Math.min(longestMm, boreLengthMm(generateHorn(base).bore))
      : longestMm;
  const firstIndices = new Map<string, number>();
  const startAt = (index: number): Design | undefined => {
    if (base.profile.sections) return index === 0 ? base : undefined;
    const isSet =
      base.rings.some((ring) => (ring.radiusMm ?? (isLine(base) ? ring.slotDepthMm : undefined)) !== undefined) &&
      ownMm <= limitMm;
    const own = (): Design =>
      withAperture(
        isSet ? base : fittedTo(base.band.centerGHz < 1.1 * base.band.minGHz ? plain : fresh, ownStartMm),
        base.profile.apertureRadiusMm,
      );
    const shape =
      index > 0
        ? variation(fresh, longestMm, makesSpline, seededRandom(seed, index))
        : makesSpline
          ? asSpline(own())
          : own();
    if (checkRingCount(shape).length > 0) return undefined;
    const start = confinedBore(withItsRings(shape), given);
    if (namesRings(given) && start.rings.length < withItsRings(base).rings.length)
      return index === 0 ? base : undefined;
    // Pins can leave several starts the same.
    const key = JSON.stringify(start);
    if (!firstIndices.has(key)) firstIndices.set(key, index);
    return firstIndices.get(key) === index ? start : undefined;
  };
  return { constraints, freesRings, startAt };
}
