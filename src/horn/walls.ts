// The bore after the feed, before any override or rounding: corrugated, smooth, or from a table.
import { at, neighbours, range } from "../base/lists.js";
import { roundHalfUp } from "../base/numbers.js";
import type { Design, Section } from "../design/design.js";
import { flareRadiusMm } from "../design/flare.js";
import type { Segment } from "../recipe/bore.js";
import { cylinder } from "../recipe/bore.js";
import { wavelengthMm } from "../recipe/formulas.js";
import { mouthRatioOf, slotDepthMm, slotRatioOf } from "../recipe/slots.js";
import { withMouth } from "./ring-loading.js";

/** A smooth flare has one cone where a corrugated one would have a ring of this pitch. */
const CONE_WAVELENGTHS = 0.2;

/** For a smooth wall, the most cones that its flare may take. A table has neither. */
export function ringCounts({ profile, corrugations, wavelengthMm: lambdaMm }: Design): {
  flare: number;
  parallel: number;
} {
  if (profile.sections) return { flare: 0, parallel: 0 };
  if (!corrugations)
    return { flare: Math.max(8, roundHalfUp(profile.lengthMm / (CONE_WAVELENGTHS * lambdaMm))), parallel: 0 };
  return {
    flare: roundHalfUp(profile.lengthMm / corrugations.pitchMm),
    parallel: roundHalfUp(profile.parallelLengthMm / corrugations.pitchMm),
  };
}

/** The slot and the tooth of every ring, or of those with these indices. */
export function corrugatedRings(
  design: Design,
  { pitchMm, slotRatio, converter, depthGHz, outputGHz }: NonNullable<Design["corrugations"]>,
  indices?: readonly number[],
): Segment[] {
  const { flare, parallel } = ringCounts(design);
  const { apertureRadiusMm } = design.profile;
  const radiusAt = flareRadiusMm(design.profile);
  const givenRadii = new Map(design.rings.map(({ ring, radiusMm }) => [ring, radiusMm]));
  const wavelengths = { lambdaMm: design.wavelengthMm, tunedMm: wavelengthMm(depthGHz ?? design.band.centerGHz) };
  const output =
    outputGHz === undefined
      ? undefined
      : { wavelengthMm: wavelengthMm(outputGHz), radiusMm: apertureRadiusMm, ringCount: flare + parallel };
  return (indices ?? range(flare + parallel)).flatMap((index) => {
    const tipMm = givenRadii.get(index + 1) ?? (index < flare ? radiusAt(index / (flare - 1)) : apertureRadiusMm);
    const ratio = slotRatioOf(index + 1, slotRatio, converter);
    const depthMm = slotDepthMm(index + 1, tipMm, wavelengths, converter, output);
    const plain = [cylinder("slot", pitchMm * ratio, tipMm + depthMm), cylinder("tooth", pitchMm * (1 - ratio), tipMm)];
    const mouthRatio = mouthRatioOf(index + 1, slotRatio, converter);
    const mouth =
      mouthRatio === undefined
        ? undefined
        : { widthMm: pitchMm * mouthRatio, depthMm: depthMm * (converter.mouthShare ?? 0) };
    return withMouth(plain, mouth);
  });
}

/** Points on one straight line make one cone, and a chain's joints are always corners. */
function smoothWall(design: Design, keepsEveryPoint: boolean): Segment[] {
  const { lengthMm, parallelLengthMm, apertureRadiusMm, pieces } = design.profile;
  const radiusAt = flareRadiusMm(design.profile);
  let reached = 0;
  const shares = (pieces.length > 0 ? pieces.map((piece) => piece.lengthMm / lengthMm) : [1]).flatMap((share) => {
    const steps = Math.max(1, Math.round(share * ringCounts(design).flare));
    reached += share;
    return range(steps).map((step) => Math.min(1, reached - (share * (steps - step - 1)) / steps));
  });
  const points = [0, ...shares].map((t) => ({ zMm: t * lengthMm, rMm: radiusAt(t) }));
  const corners = points.filter(({ zMm, rMm }, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    return (
      keepsEveryPoint ||
      !before ||
      !after ||
      Math.abs((rMm - before.rMm) / (zMm - before.zMm) - (after.rMm - rMm) / (after.zMm - zMm)) > 1e-9
    );
  });
  const cones = neighbours(corners).map(
    ([from, to]): Segment => ({
      lengthMm: to.zMm - from.zMm,
      startRadiusMm: from.rMm,
      endRadiusMm: to.rMm,
      role: "wall",
    }),
  );
  return parallelLengthMm > 0 ? [...cones, cylinder("wall", parallelLengthMm, apertureRadiusMm)] : cones;
}

function isCylinder(section?: Section): section is Section {
  return section !== undefined && section.startRadiusMm === section.endRadiusMm;
}

/** A slot is a cylinder wider than what lies on both sides of it, and its tooth is the cylinder after it. */
function tableWall(sections: readonly Section[]): Segment[] {
  const slots = sections.map((section, index) => {
    const next = sections[index + 1];
    const isRecessed =
      section.role === "slot" || section.startRadiusMm > (sections[index - 1]?.endRadiusMm ?? Infinity);
    return (
      isCylinder(section) &&
      isCylinder(next) &&
      isRecessed &&
      (section.role ?? "slot") === "slot" &&
      section.startRadiusMm > next.startRadiusMm
    );
  });
  const roles: Segment["role"][] = [];
  // In a run of steps up to the first slot, only the first two can be the feed and its taper.
  sections.forEach((section, index) => {
    const given = section.role === "slot" || section.role === "tooth" ? undefined : section.role;
    const plain =
      index === 0 && isCylinder(section)
        ? "feed"
        : index === 1 && roles[0] === "feed" && !isCylinder(section) && slots[2]
          ? "taper"
          : "wall";
    roles.push(roles[index - 1] === "slot" ? "tooth" : slots[index] ? "slot" : (given ?? plain));
  });
  return sections.map((section, index) => ({ ...section, role: at(roles, index) }));
}

/** With `keepsEveryPoint`, a smooth wall has the same number of cones whatever its shape. */
export function exactWall(design: Design, keepsEveryPoint = false): Segment[] {
  if (design.profile.sections) return tableWall(design.profile.sections);
  return design.corrugations ? corrugatedRings(design, design.corrugations) : smoothWall(design, keepsEveryPoint);
}
