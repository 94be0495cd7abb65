// Which fields set a design's sizes, so that no finding names one that does not apply.
import type { Design, RingOverride } from "./design.js";

type Size = keyof RingOverride & `${string}Mm`;

export function givesSize(ring: RingOverride): boolean {
  return (
    (ring.radiusMm ??
      ring.slotDepthMm ??
      ring.slotWidthMm ??
      ring.toothWidthMm ??
      ring.mouthWidthMm ??
      ring.mouthDepthMm) !== undefined
  );
}

export function hasOwnSizes({ rings }: Design): boolean {
  return rings.some(givesSize);
}

export function hasOwnWidths({ rings }: Design): boolean {
  return rings.some((ring) => (ring.slotWidthMm ?? ring.mouthWidthMm) !== undefined);
}

/** Whether each of the first `count` rings gives all of these itself, so that the recipe's are not used. */
export function allGive({ rings }: Design, count: number, ...sizes: readonly Size[]): boolean {
  const own = rings.filter((each) => each.ring <= count && sizes.every((size) => each[size] !== undefined));
  return count > 0 && new Set(own.map(({ ring }) => ring)).size >= count;
}

export function throatPath({ profile }: Design): string {
  if (profile.sections) return "profile";
  return profile.knots ? "profile.points[0].radius" : "profile.inputRadius";
}

export function aperturePath({ profile }: Design): string {
  if (profile.sections) return "profile";
  if (profile.knots) return `profile.points[${profile.knots.length - 1}].radius`;
  return profile.type === "chain"
    ? `profile.segments[${profile.pieces.length - 1}].endRadius`
    : "profile.apertureRadius";
}
