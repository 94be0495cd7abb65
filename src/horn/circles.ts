import { at } from "../base/lists.js";
import type { Segment } from "../recipe/bore.js";

/** One diameter of the bore: a cylinder and the ends of the cones that meet it, or a corner between two cones. */
export interface Circle {
  readonly radiusMm: number;
  readonly ends: readonly { readonly segment: number; readonly end: "startRadiusMm" | "endRadiusMm" }[];
}

export function circlesOf(bore: readonly Segment[]): Circle[] {
  const circles: { radiusMm: number; ends: Circle["ends"][number][] }[] = [];
  bore.forEach((own, segment) => {
    for (const end of ["startRadiusMm", "endRadiusMm"] as const) {
      if (circles.at(-1)?.radiusMm !== own[end]) circles.push({ radiusMm: own[end], ends: [] });
      at(circles, -1).ends.push({ segment, end });
    }
  });
  return circles;
}
