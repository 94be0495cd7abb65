// Screws, studs and dowels that run through a stack, tried in every part that they pass.
import type { Hole } from "../part/part.js";
import { endOf, startOf, widestMm } from "../part/walls.js";
import type { Fastener, Kit, MadePart } from "./route.js";

const SLACK_MM = 1e-7;

function holeFor({ part }: MadePart, { startMm: [x, y] }: Fastener): Hole | undefined {
  return part.cuts.find(
    (cut): cut is Hole => cut.kind === "hole" && Math.hypot(cut.startMm[0] - x, cut.startMm[1] - y) < SLACK_MM,
  );
}

/** What is wrong where this piece meets this part, if anything. A tapped hole is modelled smaller than its screw. */
function faultIn(made: MadePart, piece: Fastener): string | undefined {
  const { startMm, lengthMm, diameterMm } = piece;
  const byZ = made.part.outline.toSorted((a, b) => a.zMm - b.zMm);
  const isPassed = (shiftMm: number): boolean =>
    startOf(byZ) + shiftMm < startMm[2] + lengthMm - SLACK_MM && endOf(byZ) + shiftMm > startMm[2] + SLACK_MM;
  const isOutside = Math.hypot(startMm[0], startMm[1]) - diameterMm / 2 >= widestMm(byZ);
  if (isOutside || !made.shiftsZMm.some(isPassed)) return undefined;
  const hole = holeFor(made, piece);
  if (!hole) return "finds no hole in";
  const isThreaded = piece.headMm !== undefined && typeof made.view !== "string";
  if (!isThreaded && hole.diameterMm < diameterMm) return "is wider than its hole in";
  const bottomZMm = hole.startMm[2] + hole.lengthMm;
  const isBlind = typeof made.view !== "string" && bottomZMm < endOf(byZ) - SLACK_MM && bottomZMm > startOf(byZ);
  const isLast = endOf(byZ) >= startMm[2] + lengthMm;
  return isBlind && isLast && startMm[2] + lengthMm > bottomZMm + SLACK_MM ? "is too long for its hole in" : undefined;
}

export function stackClashes({ parts, bought = [], stack }: Kit): string[] {
  if (!stack) return [];
  // An insert lies inside its block, well within the screws.
  const placed = parts.filter((made) => !made.isTooling);
  return bought.flatMap(({ description, pieces }) =>
    pieces.flatMap((piece) =>
      placed.flatMap((made) => {
        const fault = faultIn(made, piece);
        return fault ? `"${description}" ${fault} ${made.id}` : [];
      }),
    ),
  );
}
