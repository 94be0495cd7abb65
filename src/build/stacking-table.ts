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
    },
    stack.map((entry, index) => ({ ...entry, position: index + 1 })),
  );
}
