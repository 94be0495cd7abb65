// Screws, studs and dowels that run through a stack, tried in every part that they pass.
import { edgesOf } from "../base/lists.js";
import { largest, smallest } from "../base/numbers.js";
import type { Outline } from "../part/outline.js";
import type { Hole } from "../part/part.js";
import type { Fastener, Kit, MadePart } from "./route.js";

const SLACK_MM = 1e-7;

/** Where a line along z at this radius enters and leaves the metal. */
function crossingsZMm(outline: Outline, rMm: number): number[] {
  return edgesOf(outline)
    .filter(([a, b]) => a.rMm > rMm !== b.rMm > rMm)
    .map(([a, b]) => a.zMm + ((b.zMm - a.zMm) * (rMm - a.rMm)) / (b.rMm - a.rMm));
}

/** What is wrong where this piece meets this part, if anything. */
function faultIn({ part, shiftsZMm, view }: MadePart, piece: Fastener): string | undefined {
  const [x, y, startZMm] = piece.startMm;
  const metalZMm = crossingsZMm(part.outline, Math.hypot(x, y));
  const hole = part.cuts.find(
    (cut): cut is Hole => cut.kind === "hole" && Math.hypot(cut.startMm[0] - x, cut.startMm[1] - y) < SLACK_MM,
  );
  // A tapped hole is modelled at its drill's size, and no ring has one.
  const mayBeTapped = piece.headMm !== undefined && typeof view !== "string";
  for (const shiftMm of shiftsZMm) {
    const fromZMm = Math.max(smallest(metalZMm), startZMm - shiftMm);
    const toZMm = Math.min(largest(metalZMm), startZMm + piece.lengthMm - shiftMm);
    if (!(toZMm - fromZMm > SLACK_MM)) continue;
    if (!hole) return "finds no hole in";
    if (!mayBeTapped && hole.diameterMm < piece.diameterMm) return "is wider than its hole in";
    if (toZMm > hole.startMm[2] + hole.lengthMm + SLACK_MM) return "is too long for its hole in";
  }
  return undefined;
}

export function stackClashes({ parts, bought = [], stack }: Kit): string[] {
  const placed = stack ? parts.filter(({ isTooling }) => !isTooling) : [];
  return bought.flatMap(({ description, pieces }) =>
    pieces.flatMap((piece) =>
      placed.flatMap((made) => {
        const fault = faultIn(made, piece);
        return fault ? `"${description}" ${fault} ${made.id}` : [];
      }),
    ),
  );
}
