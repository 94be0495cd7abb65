// What can be told from the design alone, before any ring is made.

import { error, type Finding, isError, note, warning } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { brief, mm, roundTo, roundUpTo } from "../base/numbers.js";
import { proposing, setting } from "../base/proposal.js";
import { ADVISED, beyondRecipe } from "../design/advised.js";
import type { Design, RingOverride } from "../design/design.js";
import { aperturePath, givesSize, throatPath } from "../design/own-sizes.js";
import {
  cutoffGHz,
  cutoffRadiusMm,
  inputRadiusMm,
  singleModeThroatMm,
  TE11_ROOT,
  TM11_ROOT,
  wavelengthMm,
} from "../recipe/formulas.js";
import { isFormula, referenceOf } from "../recipe/profiles/index.js";
import { exactWall, ringCounts } from "./walls.js";

function tableRingCount(design: Design): number {
  return exactWall(design).filter(({ role }) => role === "tooth").length;
}

function checkTableRings(design: Design): Finding[] {
  const stray = exactWall(design).findIndex(({ role, pocket }) => pocket && role !== "slot");
  if (stray >= 0) {
    const message = `section ${stray + 1} has a pocket, but is no slot: a cylinder, wider than the cylinder after it`;
    return [error("invalid-value", `profile.sections[${stray}].pocket`, message, "move it to the slot's own row")];
  }
  const count = tableRingCount(design);
  const message = `the table has ${count} rings, past the limit of ${LIMITS.rings}`;
  return count <= LIMITS.rings ? [] : [error("too-many-rings", "profile.sections", message, "shorten it")];
}

/** Without a usable number of rings there is no horn to check further. */
export function checkRingCount(design: Design): Finding[] {
  const { flare, parallel } = ringCounts(design);
  if (design.profile.sections) return checkTableRings(design);
  const pitchMm = design.corrugations?.pitchMm ?? design.profile.lengthMm / flare;
  const { lengthMm, parallelLengthMm } = design.profile;
  if (!(flare + parallel <= LIMITS.rings)) {
    const path =
      parallelLengthMm > lengthMm
        ? "profile.parallelLength"
        : isFormula(design.profile.type)
          ? "profile.length"
          : "profile";
    const message = `${mm(lengthMm + parallelLengthMm)} at a pitch of ${mm(pitchMm)} makes ${brief(flare + parallel, 6)} rings, past the limit of ${LIMITS.rings}`;
    const remedy = "shorten the horn or widen corrugations.pitch, and check their units and the aperture's";
    return [error("too-many-rings", path, message, remedy)];
  }
  if (flare >= 2) return [];
  const message = `a flare of ${mm(lengthMm)} holds fewer than 2 rings at a pitch of ${mm(pitchMm)}`;
  if (!isFormula(design.profile.type))
    return [error("too-few-rings", "profile", message, "lengthen the flare, or narrow corrugations.pitch")];
  const finding = error(
    "too-few-rings",
    "profile.length",
    message,
    `use at least ${mm(2 * pitchMm)}, or narrow corrugations.pitch`,
  );
  return [setting(finding, mm(2 * pitchMm), { otherwise: "narrow corrugations.pitch" })];
}

export function cutoffError(design: Design, path: string, subject: string, radiusMm: number): Finding[] {
  const { minGHz } = design.band;
  const leastMm = cutoffRadiusMm(TE11_ROOT, minGHz);
  if (radiusMm > leastMm || (design.band.isAssumed && radiusMm > 0)) return [];
  const cutoff = radiusMm > 0 ? `below ${brief(cutoffGHz(TE11_ROOT, radiusMm))} GHz` : "at any frequency";
  const message = `at a radius of ${mm(radiusMm)}, ${subject} passes no TE11 ${cutoff}, and the band starts at ${brief(minGHz)} GHz`;
  const usual = design.profile.sections
    ? " in the table"
    : ` (the recipe's throat is ${mm(inputRadiusMm(design.wavelengthMm))})`;
  const remedy = `use a radius above ${mm(roundUpTo(leastMm, 1e-4))}${usual}, or raise band.min`;
  return [error("below-cutoff", path, message, remedy)];
}

/** The recipe's throat, or else a radius that just carries TE11 alone over the band. */
function withSingleModeRadii(design: Design, finding: Finding, otherwise: string): Finding {
  if (finding.path === "profile") return finding;
  const leastMm = 1.02 * cutoffRadiusMm(TE11_ROOT, design.band.minGHz);
  const mostMm = 0.995 * cutoffRadiusMm(TM11_ROOT, design.band.maxGHz);
  const tries = [inputRadiusMm(design.wavelengthMm), mostMm]
    .filter((radiusMm) => leastMm <= radiusMm && radiusMm <= mostMm)
    .map((radiusMm) => [{ path: finding.path, value: `${brief(radiusMm)} mm` }]);
  const none = "no radius carries TE11 alone over so wide a band";
  // Cut-off is worse than a second mode, but the one is not traded for the other unasked.
  return tries.length === 0 && isError(finding) ? finding : proposing(finding, () => tries, { none, otherwise });
}

function isWideBandThroat({ band: { minGHz, maxGHz } }: Design, radiusMm: number): boolean {
  return singleModeThroatMm(minGHz, maxGHz) === undefined && radiusMm <= inputRadiusMm(wavelengthMm(minGHz));
}

function checkFeed(design: Design): Finding[] {
  const guides = [{ path: throatPath(design), subject: "the throat", radiusMm: design.profile.inputRadiusMm }];
  if (design.feed.radiusMm !== undefined)
    guides.push({ path: "feed.radius", subject: "the feed", radiusMm: design.feed.radiusMm });
  return guides.flatMap(({ path, subject, radiusMm }) => {
    const cutMm = roundTo(radiusMm, design.resolutionMm);
    const tm11GHz = cutoffGHz(TM11_ROOT, cutMm);
    const cutOff = cutoffError(design, path, subject, cutMm).map((finding) =>
      withSingleModeRadii(design, finding, "raise band.min"),
    );
    // A transmission line is oversized on purpose.
    if (tm11GHz >= design.band.maxGHz || design.band.isAssumed || design.output === "guide") return cutOff;
    const carries = `${subject} also carries TM11 above ${brief(tm11GHz)} GHz`;
    if (path !== "feed.radius" && isWideBandThroat(design, cutMm)) {
      const why = `${carries}, as one that matches so wide a band must`;
      return [...cutOff, note("feed-overmoded", path, why, "feed it with pure TE11")];
    }
    const message = `${carries}, inside the band${design.profile.sections ? "" : "; the recipe does not hold there"}`;
    const remedy = `use a radius below ${mm(cutoffRadiusMm(TM11_ROOT, design.band.maxGHz))}${path === "profile" ? " in the table" : ""}, or lower band.max`;
    return [...cutOff, withSingleModeRadii(design, warning("feed-overmoded", path, message, remedy), "lower band.max")];
  });
}

export function noSuchRing({ ring, path }: RingOverride, ringCount: number): Finding {
  const remedy = ringCount > 0 ? `name one from 1 to ${ringCount}` : "remove it: this horn has no rings";
  return error("no-such-ring", `${path}.ring`, `there is no ring ${ring}`, remedy);
}

function checkOverrides(design: Design, ringCount: number): Finding[] {
  const firstPaths = new Map<number, string>();
  return design.rings.flatMap((override) => {
    const { ring, path } = override;
    const firstPath = firstPaths.get(ring);
    if (firstPath)
      return [
        error("ring-repeated", `${path}.ring`, `ring ${ring} is also changed by ${firstPath}`, "merge the two entries"),
      ];
    firstPaths.set(ring, path);
    // Derived tolerances may be a longer bore's, which `checkDerivedFor` tells.
    const mayBeOutdated = design.fabrication.tolerances.derivedFor !== undefined && !givesSize(override);
    return ring > ringCount && !mayBeOutdated ? [noSuchRing(override, ringCount)] : [];
  });
}

export function checkRecipe(design: Design): Finding[] {
  const { flare, parallel } = ringCounts(design);
  const findings = [
    ...checkFeed(design),
    ...cutoffError(
      design,
      aperturePath(design),
      "the aperture",
      roundTo(design.profile.apertureRadiusMm, design.resolutionMm),
    ),
    ...checkOverrides(
      design,
      design.corrugations ? flare + parallel : design.profile.sections ? tableRingCount(design) : 0,
    ),
  ];
  if (!design.corrugations) return findings;
  const { slotRatio, pitchMm, converter } = design.corrugations;
  if (slotRatio >= 1) {
    const message = `a slot ${mm(slotRatio * pitchMm)} wide leaves no tooth at a pitch of ${mm(pitchMm)}`;
    const remedy = "use less than 1; the paper advises 0.7 to 0.9";
    const finding = error("no-tooth", "corrugations.slotRatio", message, remedy);
    findings.push(setting(finding, referenceOf(design.profile.type).slotRatio));
  }
  if (flare >= 2 && converter.slots >= flare + parallel) {
    const message = `the converter's ${converter.slots} slots fill the whole horn of ${flare + parallel} rings, so no slot reaches a quarter wave`;
    const beyond = beyondRecipe(design);
    const remedy = beyond ?? "use fewer slots, or lengthen the horn";
    const finding = warning("converter-unfinished", "corrugations.converter.slots", message, remedy);
    const slots = Math.min(ADVISED.slots.most, flare + parallel - 1);
    findings.push(beyond ? finding : setting(finding, slots, { otherwise: "lengthen the horn" }));
  }
  return findings;
}
