import { edgesOf } from "../base/lists.js";
import { largest, mm } from "../base/numbers.js";
import { smallestFeatureMm } from "../horn/check-bore.js";
import { distanceMm, type Outline, type PointZR, revolvedVolumeMm3, turn } from "./outline.js";

interface Edge {
  readonly index: number;
  readonly from: PointZR;
  readonly to: PointZR;
  readonly leftMm: number;
  readonly rightMm: number;
}

function place({ zMm, rMm }: PointZR): string {
  return `z = ${mm(zMm)}, radius ${mm(rMm)}`;
}

function gapMm(point: PointZR, { from, to }: Edge): number {
  const [dz, dr] = [to.zMm - from.zMm, to.rMm - from.rMm];
  const along = ((point.zMm - from.zMm) * dz + (point.rMm - from.rMm) * dr) / (dz * dz + dr * dr);
  const t = Math.max(0, Math.min(1, along));
  return distanceMm(point, { zMm: from.zMm + t * dz, rMm: from.rMm + t * dr });
}

function meet(a: Edge, b: Edge, leastMm: number): boolean {
  const straddles = (line: Edge, other: Edge): boolean =>
    turn(line.from, line.to, other.from) * turn(line.from, line.to, other.to) < 0;
  return (
    (straddles(a, b) && straddles(b, a)) ||
    Math.min(gapMm(a.from, b), gapMm(a.to, b), gapMm(b.from, a), gapMm(b.to, a)) < leastMm
  );
}

/** Says what is wrong with a half-section, if anything. The CAD kernel would accept one that crosses itself. */
export function outlineFault(outline: Outline): string | undefined {
  const stray = outline.find(({ zMm, rMm }) => !Number.isFinite(zMm + rMm) || rMm < 0);
  if (stray) return `has a corner that is not finite or lies across the axis, at ${place(stray)}`;
  const leastMm = smallestFeatureMm(largest(outline.map(({ zMm, rMm }) => Math.max(Math.abs(zMm), rMm)))) * (1 - 1e-6);
  const edges = edgesOf(outline).map(
    ([from, to], index): Edge => ({
      index,
      from,
      to,
      leftMm: Math.min(from.zMm, to.zMm),
      rightMm: Math.max(from.zMm, to.zMm),
    }),
  );
  const short = edges.find(({ from, to }) => distanceMm(from, to) < leastMm);
  if (short) return `has a step under ${mm(leastMm)} at ${place(short.from)}`;

  // Sweeping along z compares each edge with the few that it overlaps.
  let open: Edge[] = [];
  for (const edge of edges.toSorted((a, b) => a.leftMm - b.leftMm)) {
    open = open.filter((other) => other.rightMm >= edge.leftMm - leastMm);
    const apart = (other: Edge): boolean => ![1, edges.length - 1].includes(Math.abs(other.index - edge.index));
    if (open.some((other) => apart(other) && meet(edge, other, leastMm)))
      return `touches or crosses itself near ${place(edge.from)}`;
    open.push(edge);
  }
  return revolvedVolumeMm3(outline) > 0 ? undefined : "encloses nothing";
}
