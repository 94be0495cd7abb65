import { at, neighbours } from "../../base/lists.js";

export interface Knot {
  readonly zMm: number;
  readonly radiusMm: number;
}

/** Fritsch and Butland's cubic through knots of rising z. It never overshoots them, so rising knots give a rising bore. */
export function monotoneSpline(knots: readonly Knot[]): (zMm: number) => number {
  const spans = neighbours(knots).map(([from, to]) => ({
    from,
    to,
    length: to.zMm - from.zMm,
    slope: (to.radiusMm - from.radiusMm) / (to.zMm - from.zMm),
  }));
  const slopes = knots.map((_, index) => {
    const [before, after] = [spans[index - 1], spans[index]];
    if (!before || !after) return (before ?? after)?.slope ?? 0;
    if (before.slope * after.slope <= 0) return 0;
    const [first, second] = [2 * after.length + before.length, after.length + 2 * before.length];
    return (first + second) / (first / before.slope + second / after.slope);
  });
  return (zMm) => {
    const index = Math.max(
      0,
      spans.findLastIndex(({ from }) => from.zMm <= zMm),
    );
    const { from, to, length } = at(spans, index);
    const t = (zMm - from.zMm) / length;
    return (
      from.radiusMm +
      (to.radiusMm - from.radiusMm) * t * t * (3 - 2 * t) +
      length * t * (1 - t) * ((1 - t) * at(slopes, index) - t * at(slopes, index + 1))
    );
  };
}
