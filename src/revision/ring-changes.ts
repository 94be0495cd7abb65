// Which rings differ. A ring is its own sizes and tolerances, and not its place along z.
import { at, range } from "../base/lists.js";
import type { Model } from "../model/model.js";
import { type Change, changesOf, type Values } from "./field-changes.js";

export interface RingChange {
  /** In the new horn, or for a removed ring in the old one. */
  readonly ring: number;
  readonly change: "changed" | "added" | "removed";
  /** Only where a changed ring had another number. */
  readonly oldRing?: number;
  readonly sizes: readonly Change[];
}

/** Indices into the old rings and the new. */
type Pair = readonly [before: number | undefined, after: number | undefined];

function sizesOf({ grooves, horn }: Model, hasTolerances: boolean): Values[] {
  return grooves.map((groove, index) => {
    const { firstSegment, toothSegment } = at(horn.rings, index);
    const steps = toothSegment - firstSegment > 1 ? horn.bore.slice(firstSegment, toothSegment) : [];
    const { pocket, tolerances } = groove;
    return new Map(
      Object.entries({
        tipDiameterMm: 2 * groove.tipRadiusMm,
        floorDiameterMm: 2 * groove.floorRadiusMm,
        slotWidthMm: groove.widthMm,
        toothWidthMm: groove.toothWidthMm,
        ...(pocket && { pocketDiameterMm: 2 * pocket.innerRadiusMm, pocketLengthMm: pocket.lengthMm }),
        ...Object.fromEntries(
          steps.flatMap(({ startRadiusMm, lengthMm }, step) => [
            [`step${step + 1}DiameterMm`, 2 * startRadiusMm],
            [`step${step + 1}WidthMm`, lengthMm],
          ]),
        ),
        ...(hasTolerances && { diameterToleranceMm: tolerances.diameterMm, axialToleranceMm: tolerances.axialMm }),
      }),
    );
  });
}

/** With the fewest rings changed, added and removed. Where that leaves a choice, rings keep their numbers for as long as they can. */
function aligned(before: readonly number[], after: readonly number[]): Pair[] {
  const width = after.length + 1;
  // The least cost of all that follows each pair of places.
  const costs = new Uint16Array((before.length + 1) * width);
  const costAt = (row: number, column: number): number => costs[row * width + column] as number;
  const paired = (row: number, column: number): number =>
    costAt(row + 1, column + 1) + Number(before[row] !== after[column]);
  for (let row = before.length; row >= 0; row--)
    for (let column = after.length; column >= 0; column--)
      costs[row * width + column] =
        row === before.length || column === after.length
          ? before.length - row + after.length - column
          : Math.min(paired(row, column), 1 + costAt(row + 1, column), 1 + costAt(row, column + 1));
  const pairs: Pair[] = [];
  for (let [row, column] = [0, 0]; row < before.length || column < after.length; ) {
    const [hasOld, hasNew, cost] = [row < before.length, column < after.length, costAt(row, column)];
    if (hasOld && hasNew && cost === paired(row, column)) pairs.push([row++, column++]);
    else if (hasOld && cost === 1 + costAt(row + 1, column)) pairs.push([row++, undefined]);
    else pairs.push([undefined, column++]);
  }
  return pairs;
}

function pairsOf(before: readonly Values[], after: readonly Values[]): Pair[] {
  if (before.length === after.length) return range(after.length).map((index) => [index, index]);
  const kinds = new Map<string, number>();
  const kindOf = (sizes: Values): number => {
    const key = JSON.stringify([...sizes]);
    return kinds.get(key) ?? kinds.set(key, kinds.size).size - 1;
  };
  return aligned(before.map(kindOf), after.map(kindOf));
}

export function ringChanges(oldModel: Model, newModel: Model, hasTolerances: boolean): RingChange[] {
  const [before, after] = [sizesOf(oldModel, hasTolerances), sizesOf(newModel, hasTolerances)];
  return pairsOf(before, after).flatMap(([was, is]): RingChange | [] => {
    const sizes = changesOf(before[was ?? -1] ?? new Map(), after[is ?? -1] ?? new Map());
    if (is === undefined) return { ring: Number(was) + 1, change: "removed", sizes };
    if (was === undefined) return { ring: is + 1, change: "added", sizes };
    return sizes.length > 0 ? { ring: is + 1, change: "changed", ...(was !== is && { oldRing: was + 1 }), sizes } : [];
  });
}

/** `step2WidthMm` as "step 2 width". */
export function sizeWords(path: string): string {
  return path.replace(/Mm$/, "").replace(/[A-Z]|\d+/g, (start) => ` ${start.toLowerCase()}`);
}
