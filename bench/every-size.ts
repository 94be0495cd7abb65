import type { Direction } from "../src/em/gradient.js";
import { move } from "../src/em/gradient.js";
import type { Segment } from "../src/recipe/bore.js";
/** Every segment's length, and its radius or, for a cone, each end's; and its pocket's two sizes. */
export function everySize(bore: readonly Segment[]): Direction[] {
  return bore.flatMap(({ startRadiusMm, endRadiusMm, pocket }, segment) =>
    [
      { lengthMm: 1 },
      ...(startRadiusMm === endRadiusMm
        ? [{ startRadiusMm: 1, endRadiusMm: 1 }]
        : [{ startRadiusMm: 1 }, { endRadiusMm: 1 }]),
      ...(pocket ? [{ pocket: { lengthMm: 1 } }, { pocket: { innerRadiusMm: 1 } }] : []),
    ].map((sizes) => [move(segment, sizes)]),
  );
}
