// One ring of a stack: its solid, and its outline as it is cut.
import { at } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import { onCircle } from "../part/flange.js";
import { type PointZR, straightWall } from "../part/outline.js";
import type { Hole, Part } from "../part/part.js";
import { type Tube, tubePart } from "../part/tube.js";
import type { CutRing, Disc, PinnedOutside, RingOutsides, StackEntry } from "./stack-entry.js";

function pinnedOf({ notchDeg }: StackEntry, { pinned }: RingOutsides): PinnedOutside | undefined {
  return notchDeg === undefined ? undefined : pinned;
}

function innerWall({ boreMm, thicknessMm, recess }: StackEntry): PointZR[] {
  if (!recess) return straightWall(0, thicknessMm, boreMm / 2);
  const { diameterMm, depthMm, pocket } = recess;
  return [
    ...straightWall(0, pocket?.depthMm ?? depthMm, diameterMm / 2),
    ...(pocket ? straightWall(pocket.depthMm, depthMm, pocket.lipMm / 2) : []),
    ...straightWall(depthMm, thicknessMm, boreMm / 2),
  ];
}

export function ringTube(entry: StackEntry, outsides: RingOutsides): Tube {
  const pinned = pinnedOf(entry, outsides);
  return {
    inner: innerWall(entry),
    outside: straightWall(0, entry.thicknessMm, (pinned ?? outsides.fitted).radiusMm),
    flanges: [],
    holes: (pinned?.holes ?? []).map((pattern) => ({ ...pattern, startZMm: 0, endZMm: entry.thicknessMm })),
  };
}

/** A notch is what a disc takes that is centred on the rim. */
export function notchOf(entry: StackEntry, outsides: RingOutsides): Disc | undefined {
  const pinned = pinnedOf(entry, outsides);
  return (
    pinned && {
      center: at(onCircle(2 * pinned.radiusMm, 1, entry.notchDeg ?? 0), 0),
      diameterMm: 2 * pinned.notchRadiusMm,
    }
  );
}

/** The area that two discs share, when the smaller is centred on the rim of the larger. */
function lensAreaMm2(largeMm: number, smallMm: number): number {
  const half = smallMm / (2 * largeMm);
  return (
    smallMm ** 2 * Math.acos(half) + 2 * largeMm ** 2 * Math.asin(half) - smallMm * largeMm * Math.sqrt(1 - half ** 2)
  );
}

export function ringPart(name: string, entry: StackEntry, outsides: RingOutsides): Part {
  const [part, notch] = [tubePart(name, ringTube(entry, outsides)), notchOf(entry, outsides)];
  if (!notch) return part;
  const { center, diameterMm } = notch;
  const lengthMm = entry.thicknessMm;
  const removesMm3 = lengthMm * lensAreaMm2(Math.hypot(...center), diameterMm / 2);
  const cut: Hole = { kind: "hole", axis: "z", startMm: [...center, 0], lengthMm, diameterMm, removesMm3 };
  return { ...part, cuts: [...part.cuts, cut] };
}

/** Plating goes on all over, so each surface is cut that far into the metal. A face and a floor move alike, so depths stay. */
export function cutRing(entry: StackEntry, outsides: RingOutsides, platingMm: number): CutRing {
  const { id, boreMm, recess } = entry;
  const [pinned, { lowerMm, upperMm }] = [pinnedOf(entry, outsides), outsides.fitted];
  const opened = (diameterMm: number, sign = 1): number => decimalSum(diameterMm, 2 * sign * platingMm);
  return {
    id,
    boreMm: opened(boreMm),
    // A cutter aims at the middle of a rim's limits, and of a hole's.
    outsideMm: opened(pinned ? 2 * pinned.radiusMm : (lowerMm + upperMm) / 2, -1),
    recess: recess && {
      diameterMm: opened(recess.diameterMm),
      depthMm: recess.depthMm,
      pocket: recess.pocket && { ...recess.pocket, lipMm: opened(recess.pocket.lipMm, -1) },
    },
    holes: (pinned?.holes ?? []).flatMap(({ centers, diameterMm, mostMm = diameterMm }) =>
      centers.map((center) => ({ center, diameterMm: opened((diameterMm + mostMm) / 2) })),
    ),
    notch: notchOf(entry, outsides),
  };
}
