import { csv } from "../formats/csv.js";
import type { StackEntry } from "../route/stack-entry.js";

export function stackingCsv(stack: readonly StackEntry[]): string {
  return csv<StackEntry & { position: number }>(
    {
      position: (entry) => entry.position,
      part: (entry) => entry.id,
      ring: (entry) => entry.ring,
      role: (entry) => entry.role,
      start_z_mm: (entry) => entry.startZMm,
      thickness_mm: (entry) => entry.thicknessMm,
      bore_diameter_mm: (entry) => entry.boreMm,
      worst_stack_up_mm: (entry) => entry.worstMm,
      random_stack_up_mm: (entry) => entry.randomMm,
      ...(stack.some(({ recess }) => recess) && {
        recess_diameter_mm: ({ recess }) => recess?.diameterMm ?? "",
        recess_depth_mm: ({ recess }) => recess?.depthMm ?? "",
      }),
      ...(stack.some(({ recess }) => recess?.pocket) && {
        lip_diameter_mm: ({ recess }) => recess?.pocket?.lipMm ?? "",
        pocket_depth_mm: ({ recess }) => recess?.pocket?.depthMm ?? "",
      }),
      ...(stack.some(({ notchDeg }) => notchDeg !== undefined) && { notch_deg: ({ notchDeg }) => notchDeg ?? "" }),
    },
    stack.map((entry, index) => ({ ...entry, position: index + 1 })),
  );
}
