// What only the rounded rings can show.

import { error, type Finding, warning } from "../base/finding.js";
import { LIMITS } from "../base/limits.js";
import { at } from "../base/lists.js";
import { largest, mm, powerOfTenBelow, preferredBelow, smallest } from "../base/numbers.js";
import { lengthEdit, proposing, setting } from "../base/proposal.js";
import { listRuns } from "../base/text.js";
import type { Design, RingOverride } from "../design/design.js";
import { boreLengthMm, widestRadiusMm } from "../recipe/bore.js";
import { cutoffRadiusMm, TE11_ROOT, usualResolutionMm } from "../recipe/formulas.js";
import { checkMouths } from "./check-mouths.js";
import { cutoffError } from "./check-recipe.js";
import { generateHorn } from "./generate.js";
import { floorWidthMm, type Groove, groovesOf, type Horn, mouthDepthMm, pocketHeightMm, webMm } from "./horn.js";
import { exactWall } from "./walls.js";

export function ringsText(grooves: readonly Groove[]): string {
  return listRuns(
    "ring",
    grooves.map((groove) => groove.number),
  );
}

/** The smallest step that every exported file still shows on a part of this size. */
export function smallestFeatureMm(sizeMm: number): number {
  return Math.max(LIMITS.smallestFeatureMm, LIMITS.smallestFeatureShare * sizeMm);
}

function ifLoaded(of: (groove: Groove) => number): (groove: Groove) => number {
  return (groove) => (groove.pocket ? of(groove) : Infinity);
}

const [RATIO, CONVERTER] = ["corrugations.slotRatio", "corrugations.converter"];
const RING_SIZES = [
  { noun: "slot width", of: floorWidthMm, override: "slotWidth", path: RATIO },
  { noun: "tooth width", of: webMm, override: "toothWidth", path: RATIO },
  { noun: "slot depth", of: (groove: Groove) => groove.depthMm, override: "slotDepth", path: `${CONVERTER}.sigma` },
  {
    noun: "mouth width",
    of: ifLoaded((groove) => groove.widthMm),
    override: "mouthWidth",
    path: `${CONVERTER}.firstRatio`,
  },
  {
    noun: "lip length",
    of: (groove: Groove) => groove.pocket?.lengthMm ?? Infinity,
    override: "mouthWidth",
    path: `${CONVERTER}.firstRatio`,
  },
  { noun: "lip thickness", of: ifLoaded(mouthDepthMm), override: "mouthDepth", path: `${CONVERTER}.mouthShare` },
  { noun: "pocket height", of: pocketHeightMm, override: "mouthDepth", path: `${CONVERTER}.mouthShare` },
] as const;

/** The override that set a ring's size, if one did. */
function overridePath(
  design: Design,
  groove: Groove,
  key: "radius" | (typeof RING_SIZES)[number]["override"],
): string | undefined {
  const override: RingOverride | undefined = design.rings.find(({ ring }) => ring === groove.number);
  return override?.[`${key}Mm`] === undefined ? undefined : `${override.path}.${key}`;
}

function vanished(design: Design, path: string, subject: string, exactMm: number, leastMm: number): Finding {
  if (exactMm < leastMm) {
    const message = `${subject} is ${mm(exactMm)}, too small for CAD files to hold on a horn of this size`;
    return error("feature-too-small", path, message, `make it at least ${mm(leastMm)}`);
  }
  const message = `${subject}, ${mm(exactMm)}, is lost when rounded to ${mm(design.resolutionMm)}`;
  const remedy = `set resolution to ${powerOfTenBelow(exactMm / 10)} or less, or change ${path}`;
  const finding = error("lost-to-rounding", "resolution", message, remedy);
  const finerMm = Math.min(powerOfTenBelow(exactMm / 10), usualResolutionMm(design.wavelengthMm));
  return setting(finding, finerMm, { otherwise: `change ${path}` });
}

function checkFeatures(design: Design, horn: Horn, grooves: Groove[], leastMm: number): Finding[] {
  const findings = horn.bore.flatMap(({ role, lengthMm }) => {
    if (lengthMm >= leastMm) return [];
    if (role === "wall" || (design.profile.sections && role !== "slot" && role !== "tooth"))
      return [
        vanished(
          design,
          "profile",
          "a section's length",
          smallest(exactWall(design).map((each) => each.lengthMm)),
          leastMm,
        ),
      ];
    if (role === "feed") return [vanished(design, "feed.length", "the feed's length", design.feed.lengthMm, leastMm)];
    return role === "taper"
      ? [vanished(design, "feed.taperLength", "the taper's length", design.feed.taperLengthMm ?? 0, leastMm)]
      : [];
  });
  findings.splice(2);
  const { startZMm = leastMm, endZMm = Infinity } = horn.transition ?? {};
  if (startZMm < leastMm)
    findings.push(vanished(design, "feed.length", "the feed's length", design.feed.lengthMm, leastMm));
  if (endZMm - startZMm < leastMm)
    findings.push(
      vanished(design, "feed.taperLength", "the transition's length", design.feed.taperLengthMm ?? 0, leastMm),
    );
  for (const size of RING_SIZES) {
    const lost = grooves.filter((groove) => size.of(groove) < leastMm);
    // A slot ratio of 1 or more is reported as such.
    if (lost.length === 0 || (size.override === "toothWidth" && (design.corrugations?.slotRatio ?? 0) >= 1)) continue;
    const first = at(lost, 0);
    const exact = at(groovesOf(generateHorn({ ...design, resolutionMm: 0 })), first.number - 1);
    const path =
      overridePath(design, first, size.override) ?? (design.profile.sections ? "profile.sections" : size.path);
    findings.push(vanished(design, path, `the ${size.noun} of ${ringsText(lost)}`, size.of(exact), leastMm));
  }
  const { lipMm } = design.body;
  if (lipMm > 0 && lipMm < design.resolutionMm / 2) findings.push(vanished(design, "body.lip", "the lip", lipMm, 0));
  return findings;
}

function checkTips(design: Design, { bore }: Horn, grooves: Groove[]): Finding[] {
  const leastMm = cutoffRadiusMm(TE11_ROOT, design.band.minGHz);
  const { inputRadiusMm, apertureRadiusMm } = design.profile;
  const narrow = grooves.filter((groove) => groove.tipRadiusMm <= leastMm);
  const narrowestMm = smallest(bore.map((segment) => Math.min(segment.startRadiusMm, segment.endRadiusMm)));
  // Ends below cut-off are reported as such.
  if (Math.min(inputRadiusMm, apertureRadiusMm, design.feed.radiusMm ?? Infinity) <= leastMm) return [];
  if (narrow.length === 0) return cutoffError(design, "profile", "the narrowest section", narrowestMm);
  const path = overridePath(design, at(narrow, 0), "radius") ?? "profile";
  return cutoffError(design, path, ringsText(narrow), smallest(narrow.map((groove) => groove.tipRadiusMm)));
}

function checkTolerances(design: Design, grooves: Groove[]): Finding[] {
  const thinnestMm = (groove: Groove): number => Math.min(groove.widthMm, webMm(groove));
  const rules = [
    {
      key: "axial",
      size: "a tooth or slot",
      sizeMm: thinnestMm,
      lossMm: (groove: Groove) => 2 * groove.tolerances.axialMm,
    },
    {
      key: "diameter",
      size: grooves.some(({ pocket }) => pocket) ? "a slot depth, lip or pocket" : "a slot depth",
      sizeMm: (groove: Groove) => Math.min(mouthDepthMm(groove), pocketHeightMm(groove)),
      lossMm: (groove: Groove) => groove.tolerances.diameterMm,
    },
  ] as const;
  const overrides = new Map(design.rings.map((override) => [override.ring, override]));
  return rules.flatMap(({ key, size, sizeMm, lossMm }) => {
    const loose = grooves.filter((groove) => lossMm(groove) >= sizeMm(groove));
    if (loose.length === 0) return [];
    const leastMm = smallest(loose.map(sizeMm));
    const message = `in ${ringsText(loose)}, ${size} of ${mm(leastMm)} could vanish within the tolerance`;
    const owners = loose.map(({ number }) => {
      const override = overrides.get(number);
      return override?.tolerances[`${key}Mm`] === undefined ? "fabrication" : override.path;
    });
    const paths = [...new Set(owners)].map((owner) => `${owner}.tolerances.${key}`);
    const tightMm = preferredBelow(leastMm / 10);
    const finding = warning("tolerance-too-loose", at(paths, 0), message, `use ${mm(tightMm)} or less`);
    // A third still leaves the size, where a tenth is more than the shop holds.
    const tries = [tightMm, preferredBelow(leastMm / 3)].map((valueMm) =>
      paths.map((path) => lengthEdit(path, valueMm)),
    );
    return [proposing(finding, () => tries)];
  });
}

export function checkBore(design: Design, horn: Horn): Finding[] {
  const sizeMm = largest([boreLengthMm(horn.bore), widestRadiusMm(horn.bore)]);
  if (!(sizeMm <= LIMITS.sizeMm)) {
    const message = Number.isFinite(sizeMm)
      ? `the horn measures ${mm(sizeMm)}, past the limit of ${mm(LIMITS.sizeMm)}`
      : "these values give no finite bore";
    const remedy = "check the values and their units: plain numbers are mm and GHz";
    return [error("horn-too-large", "profile", message, remedy)];
  }
  const grooves = groovesOf(horn);
  const impossible = checkMouths(design, grooves);
  const errors = [
    ...(impossible.length > 0 ? impossible : checkFeatures(design, horn, grooves, smallestFeatureMm(sizeMm))),
    ...checkTips(design, horn, grooves),
  ];
  return errors.length > 0 || (design.corrugations?.slotRatio ?? 0) >= 1 ? errors : checkTolerances(design, grooves);
}
