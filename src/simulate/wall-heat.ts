// How the heat in the wall is spread along the horn.
import { at, range } from "../base/lists.js";
import type { HeatedStretch } from "../em/response.js";
import type { Solution } from "../em/solution.js";
import type { Horn } from "../horn/horn.js";
import { wavelengthMm } from "../recipe/formulas.js";

/** The metal evens out anything shorter, such as the face of a step. */
const SHORTEST_WAVELENGTHS = 0.1;

/** Each stretch is at least a whole ring. `shares` are the guides' losses, and `feedShare` is what a rectangular feed loses beyond the round guide that stands for it. */
export function heatAlong(
  { rings, transition }: Horn,
  solution: Solution,
  shares: readonly number[],
  feedShare: number,
): HeatedStretch[] {
  const shortestMm = SHORTEST_WAVELENGTHS * wavelengthMm(solution.frequencyGHz);
  const ringOf = new Map(
    rings.flatMap(({ number, firstSegment, toothSegment }) =>
      range(toothSegment - firstSegment + 1).map((step) => [firstSegment + step, number]),
    ),
  );
  const parts: { startZMm: number; endZMm: number; share: number; ring?: number }[] = [];
  solution.chain.forEach(({ lengthMm, steps }, guide) => {
    const [last, ring] = [parts.at(-1), ringOf.get(at(steps, 0).segment)];
    const isShort = last && (last.endZMm - last.startZMm < shortestMm || lengthMm === 0);
    const open = isShort || (ring && ring === last?.ring) ? parts.pop() : undefined;
    const fromZMm = last?.endZMm ?? 0;
    const share = (open?.share ?? 0) + at(shares, guide);
    parts.push({ startZMm: open?.startZMm ?? fromZMm, endZMm: fromZMm + lengthMm, share, ring });
  });
  const stretches = parts.map(({ startZMm, endZMm, share }) => ({
    startZMm,
    endZMm,
    sharePerMm: share / (endZMm - startZMm),
  }));
  if (!transition) return stretches;
  const [first, middleZMm] = [at(stretches, 0), (transition.startZMm + transition.endZMm) / 2];
  const sharePerMm = first.sharePerMm + feedShare / middleZMm;
  return [
    { startZMm: 0, endZMm: transition.startZMm, sharePerMm },
    { startZMm: transition.startZMm, endZMm: middleZMm, sharePerMm },
    { ...first, startZMm: middleZMm },
    ...stretches.slice(1),
  ].filter(({ startZMm, endZMm }) => endZMm > startZMm);
}
