// Departures from the paper's advisory ranges. They warn and never refuse.

import { type Finding, type ValueEdit, warning } from "../base/finding.js";
import { brief, mm, roundDownTo, roundUpTo } from "../base/numbers.js";
import { proposing, setting } from "../base/proposal.js";
import { kindOf } from "../goals/aims.js";
import { centerGHz as usualCenterGHz, WIDEST_BAND_RATIO } from "../recipe/formulas.js";
import { isFormula, referenceOf } from "../recipe/profiles/index.js";
import { ADVISED, beyondRecipe, isWithin, pitchEdits, widestPitchWavelengths } from "./advised.js";
import type { Design } from "./design.js";
import { flareRadiusMm } from "./flare.js";
import { allGive, aperturePath, hasOwnSizes } from "./own-sizes.js";
import { lengthScale } from "./profile.js";
import { checkDirection, checkUnits } from "./table.js";

export interface Range {
  readonly path: string;
  readonly value: number;
  readonly least: number;
  readonly most: number;
  readonly unit?: string;
  readonly effect: string;
}

function paperRanges({ profile, corrugations, wavelengthMm, band }: Design): Range[] {
  if (!corrugations) return [];
  const { slotRatio, converter, pitchMm } = corrugations;
  // The paper's lengths are for its own apertures, so each range is stretched toward the scaled default.
  const scale = lengthScale(profile.type, profile.apertureRadiusMm, wavelengthMm);
  const lengthRange = (path: string, lengthMm: number, least: number, most: number, effect: string): Range => ({
    path,
    value: lengthMm / wavelengthMm,
    least: least * Math.min(1, scale),
    most: most * Math.max(1, scale),
    unit: "λ",
    effect,
  });
  const hasParallel = referenceOf(profile.type).parallelLength > 0;
  return [
    // A spline or a chain may hold its own parallel section.
    ...(isFormula(profile.type)
      ? [lengthRange("profile.length", profile.lengthMm, 5, 10, "the flare's length sets how much HE12 is made")]
      : []),
    ...(hasParallel
      ? [
          lengthRange(
            "profile.parallelLength",
            profile.parallelLengthMm,
            5,
            8,
            "it brings HE11 and HE12 into phase at the aperture",
          ),
        ]
      : []),
    {
      path: "corrugations.pitch",
      value: pitchMm / wavelengthMm,
      ...ADVISED.pitch,
      unit: "λ",
      effect: "coarse slots no longer act as one surface (the paper uses λ/10 to λ/5)",
    },
    ...(slotRatio < 1
      ? [
          {
            path: "corrugations.slotRatio",
            value: slotRatio,
            ...ADVISED.slotRatio,
            effect: "thick teeth narrow the band, and thin ones are hard to make",
          },
        ]
      : []),
    {
      path: "corrugations.converter.slots",
      value: converter.slots,
      ...ADVISED.slots,
      effect: "the converter sets the match",
    },
    {
      path: "corrugations.converter.sigma",
      value: converter.sigma,
      ...ADVISED.sigma,
      // Over a wide band, it must not be much over half a wave deep at the top.
      least: Math.min(ADVISED.sigma.least, (0.5 * band.centerGHz) / band.maxGHz),
      effect: "a first slot near half a wavelength deep matches the smooth guide",
    },
  ];
}

/** The paper's are for a Gaussian beam from plain slots. Of other kinds of horn, only some hold. */
export function advisedRanges(design: Design): Range[] {
  const kind = kindOf(design);
  const isLoaded = design.corrugations?.converter.type === "ring-loaded";
  const hasLapsed = ({ path }: Range): boolean =>
    (kind === "line" && path !== "corrugations.pitch") ||
    ((kind === "dish" || isLoaded) && path.startsWith("profile")) ||
    (isLoaded && path.includes("converter"));
  return paperRanges(design).filter((range) => !hasLapsed(range));
}

/** The nearest value inside the range. Rings with their own sizes are told by number, so nothing that renumbers them is tried. */
function rangeTries(design: Design, { path, value, least, most, unit }: Range): ValueEdit[][] {
  const nearest = value < least ? roundUpTo(least, 0.01) : roundDownTo(most, 0.01);
  if (!unit) return [[{ path, value: nearest }]];
  if (hasOwnSizes(design)) return [];
  if (path !== "corrugations.pitch") return [[{ path, value: `${nearest} lambda` }]];
  const widest = widestPitchWavelengths(design);
  return [widest, 0.25, 0.2].filter((pitch) => pitch <= widest).map((pitch) => pitchEdits(design, pitch));
}

function rangeAdvice(design: Design, range: Range): Finding[] {
  const { path, value, least, most, unit = "", effect } = range;
  if (isWithin(value, range)) return [];
  const advised =
    least === 0 ? `at most ${brief(most, 3)}${unit}` : `${brief(least, 3)}${unit} to ${brief(most, 3)}${unit}`;
  const message = `${brief(value)}${unit} is outside the advised range (${advised}): ${effect}`;
  const finding = warning(
    "outside-advised-range",
    path,
    message,
    `use ${advised}, or simulate the horn before it is cut`,
  );
  const remedy = beyondRecipe(design);
  if (remedy) return [{ ...finding, remedy }];
  return [
    proposing(finding, () => rangeTries(design, range), {
      none: "another value would move the rings that have their own sizes",
      otherwise: "simulate the horn, and add this code to accept if it is good",
      excess: Math.max(least - value, value - most),
    }),
  ];
}

/** A field has no bearing once every ring that it would size has its own sizes. */
function applies(design: Design, ringCount: number, { path }: Range): boolean {
  if (/pitch|slotRatio/.test(path)) return !allGive(design, ringCount, "slotWidthMm", "toothWidthMm");
  if (!path.includes("converter")) return true;
  const { slots = 0, type } = design.corrugations?.converter ?? {};
  const count = Math.min(ringCount, path.endsWith("slots") ? Math.max(slots, ADVISED.slots.least) : slots);
  return !allGive(design, count, "slotDepthMm", ...(type === "width" ? (["slotWidthMm"] as const) : []));
}

function bandAdvice({ band: { minGHz, maxGHz, centerGHz }, profile, corrugations }: Design): Finding[] {
  const findings: Finding[] = [];
  if (!profile.sections && maxGHz > WIDEST_BAND_RATIO * minGHz * (1 + 1e-12)) {
    const message = `the band spans ${brief(maxGHz / minGHz, 3)}:1, and the recipe holds up to ${WIDEST_BAND_RATIO}:1`;
    const pitch = corrugations ? ", and keep corrugations.pitch at 0.1 lambda or less, as any wide band needs" : "";
    const remedy = `if the horn can do without the rest, end the band at ${brief(WIDEST_BAND_RATIO * minGHz)} GHz or below${pitch}`;
    findings.push(warning("outside-advised-range", "band.max", message, remedy));
  }
  if (centerGHz < minGHz * (1 - 1e-12) || centerGHz > maxGHz * (1 + 1e-12)) {
    const message = `${centerGHz} GHz lies outside the band, ${minGHz} to ${maxGHz} GHz`;
    const finding = warning("center-outside-band", "band.center", message, "remove band.center to have it worked out");
    const usualGHz = Number(brief(usualCenterGHz(minGHz, maxGHz), 6));
    findings.push(setting(finding, Math.min(maxGHz, Math.max(minGHz, usualGHz)), { otherwise: "correct the band" }));
  }
  return findings;
}

function flareAdvice(design: Design): Finding[] {
  const { profile } = design;
  const { inputRadiusMm, apertureRadiusMm } = profile;
  const mayNarrow = design.output === "guide";
  if (profile.sections) return mayNarrow ? [] : checkDirection(profile.sections);
  const findings: Finding[] = [];
  if (apertureRadiusMm < inputRadiusMm && !mayNarrow) {
    const message = `the aperture radius, ${mm(apertureRadiusMm)}, is below the throat's ${mm(inputRadiusMm)}, so the horn narrows`;
    const remedy = "check its unit: a plain number is in mm";
    findings.push(warning("horn-narrows", aperturePath(design), message, remedy));
  }
  for (const [end, t, wantedMm] of [
    ["throat", 0, inputRadiusMm],
    ["aperture", 1, apertureRadiusMm],
  ] as const) {
    const reachedMm = flareRadiusMm(profile)(t);
    if (!(Math.abs(reachedMm / wantedMm - 1) > 0.01)) continue;
    const message = `the curve has a radius of ${mm(reachedMm)} at the ${end}, not ${mm(wantedMm)}`;
    const piece = profile.type === "chain" ? `profile.segments[${t * (profile.pieces.length - 1)}]` : "profile";
    const finding = warning(
      "profile-misses-end",
      `${piece}.fitEnds`,
      message,
      "set fitEnds to true, or bring B near 4",
    );
    findings.push(setting(finding, true, { otherwise: "bring B near 4" }));
  }
  return findings;
}

export function advise(design: Design, ringCount: number): Finding[] {
  return [
    ...bandAdvice(design),
    ...(design.band.isAssumed ? [] : checkUnits(design)),
    ...flareAdvice(design),
    ...advisedRanges(design)
      .filter((range) => applies(design, ringCount, range))
      .flatMap((range) => rangeAdvice(design, range)),
  ];
}
