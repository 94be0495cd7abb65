import { at } from "../base/lists.js";
import { brief, decimalSum, roundTo, sum, tidy } from "../base/numbers.js";
import { ADVISED } from "../design/advised.js";
import type { Design, RingOverride } from "../design/design.js";
import { usualResolutionMm } from "../recipe/formulas.js";
import { confinedBore, isPinned, PITCH, RING_SIZES, valuesOf } from "./leeway.js";
import { sizesOf } from "./sizes.js";

/** The sizes that have rules of their own. */
const ROUNDED = /^(profile\.(?!inputRadius)|corrugations\.(pitch|slotRatio))/;

type Corrugations = NonNullable<Design["corrugations"]>;

export function cutPitchMm({ pitchMm, slotRatio }: Corrugations, resolutionMm: number): number {
  return decimalSum(roundTo(pitchMm * slotRatio, resolutionMm), roundTo(pitchMm * (1 - slotRatio), resolutionMm));
}

/** The slot is a whole number of steps, so that slot and tooth still add up to the pitch as it was cut. */
function roundedRatio({ pitchMm, slotRatio }: Corrugations, given: Design, stepMm: number): number {
  const isKept = given.corrugations && isPinned(given, PITCH);
  const spareMm = isKept ? (pitchMm - cutPitchMm(given.corrugations, given.resolutionMm)) / 2 : 0;
  const ratios = [0, 1, -1].map((steps) =>
    Number(brief((roundTo(slotRatio * pitchMm - spareMm + steps * stepMm, stepMm) + spareMm) / pitchMm, 5)),
  );
  const bounds = given.optimize.bounds["corrugations.slotRatio"];
  const { least, most } = bounds ?? {
    least: slotRatio < ADVISED.slotRatio.least ? 0 : ADVISED.slotRatio.least,
    most: 1,
  };
  if (!isKept && !bounds) return Math.max(least, at(ratios, 0));
  return ratios.find((ratio) => ratio >= least && ratio <= most) ?? at(ratios, 0);
}

/** The design with numbers that a person can read, within its pins and bounds. What `given` had already stays as it was. */
export function rounded(design: Design, given: Design): Design {
  const { profile, corrugations } = design;
  const stepMm = design.resolutionMm || usualResolutionMm(design.wavelengthMm);
  const round = (valueMm: number): number => roundTo(valueMm, stepMm);
  const short = (value: number | boolean): number | boolean =>
    typeof value === "number" ? Number(brief(value)) : value;
  // The penalty that keeps the bore from narrowing gives a little.
  const levelled = (radiusMm: number, beforeMm = 0): number =>
    radiusMm < beforeMm && beforeMm - radiusMm < design.wavelengthMm / 500 ? beforeMm : radiusMm;
  let lastMm = 0;
  const knots = profile.knots?.map(({ zMm, radiusMm }, index) => {
    lastMm = levelled(index === 0 && design.resolutionMm === 0 ? radiusMm : round(radiusMm), lastMm);
    return { zMm: round(zMm), radiusMm: lastMm };
  });
  const reachedMm = (count: number): number =>
    round(sum(profile.pieces.slice(0, count).map((piece) => piece.lengthMm)));
  const pieces = profile.pieces.map(({ type, endRadiusMm, parameters }, index) => ({
    type,
    lengthMm: decimalSum(reachedMm(index + 1), -reachedMm(index)),
    endRadiusMm: Math.max(round(endRadiusMm), Math.min(endRadiusMm, profile.inputRadiusMm)),
    parameters: Object.fromEntries(Object.entries(parameters).map(([key, value]) => [key, short(value)])),
  }));
  const ring = (override: RingOverride): RingOverride => {
    const old = given.rings.find((other) => other.ring === override.ring);
    const sizes = RING_SIZES.map((size) => {
      const valueMm = override[`${size}Mm`];
      return [`${size}Mm`, valueMm === undefined || valueMm === old?.[`${size}Mm`] ? valueMm : round(valueMm)];
    });
    return { ...override, ...Object.fromEntries(sizes) };
  };
  const own = {
    ...design,
    profile: profile.sections
      ? profile
      : {
          ...profile,
          knots,
          pieces,
          inputRadiusMm: knots?.[0]?.radiusMm ?? profile.inputRadiusMm,
          apertureRadiusMm: knots?.at(-1)?.radiusMm ?? at(pieces, -1).endRadiusMm,
          lengthMm: knots ? at(knots, -1).zMm - at(knots, 0).zMm : tidy(sum(pieces.map((piece) => piece.lengthMm))),
          parallelLengthMm: round(profile.parallelLengthMm),
        },
    corrugations: corrugations && {
      ...corrugations,
      slotRatio: roundedRatio(corrugations, given, stepMm),
      depthGHz: corrugations.depthGHz && Number(brief(corrugations.depthGHz)),
      converter: { ...corrugations.converter, sigma: Number(brief(corrugations.converter.sigma)) },
    },
    rings: design.rings.map(ring),
  };
  const givenValues = valuesOf(given);
  const changed = sizesOf(own).filter(({ path, value }) => value !== givenValues.get(path) && !ROUNDED.test(path));
  return confinedBore(
    changed.reduce<Design>(
      (each, { value, isLength, set }) => set(each, value && (isLength ? round(value) : Number(brief(value)))),
      own,
    ),
    given,
  );
}
