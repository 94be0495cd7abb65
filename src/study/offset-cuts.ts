// Metal that is gone cannot be put back, but a slot that is too deep can be offset by making it, or its neighbours, shallower.
// Only cuts that do so are tried: they thin no wall, and the tools that cut the slots reach them.
import { at, groupBy } from "../base/lists.js";
import { roundTo } from "../base/numbers.js";
import type { Groove } from "../horn/horn.js";
import { furthest } from "../inspection/as-built-planes.js";
import { doubtAbout } from "../inspection/doubts.js";
import type { Reading } from "../inspection/reading.js";
import { isAtHand, type Mend, type Mending, ROOMY_COST } from "./mends.js";

const MOST_CUTS = 4;
/** Cuts are sought round this many of the most harmful faults, and this many rings to either side. */
const NEAR = { faults: 2, rings: 3 };
/** On the diameter, as shares of the slot's depth. */
const AMOUNTS = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 1];
const STEP_MM = 0.001;
/** A cut must take at least this share off the cost. */
const LEAST_GAIN = 0.02;

/** A bore's tip, or a mandrel's fin. A loose ring is cheaper to make again, and the last tip is the aperture. */
function makesShallower({ item: { place, gauge, cutting, ring } }: Reading, ringCount: number): boolean {
  const isCut = cutting !== undefined && gauge === (place === "mandrel" ? "floor" : "tip");
  return isCut && place !== "loose" && ring !== undefined && ring < ringCount;
}

/** None goes so far that its reading would be questioned afterwards. */
function cutsNear(faults: readonly Reading[], all: readonly Reading[], grooves: readonly Groove[]): Mend[] {
  const rings = [...new Set(faults.flatMap(({ item }) => item.ring ?? []))].slice(0, NEAR.faults);
  const solved = (own: readonly Reading[]): Reading[] =>
    own.filter(({ error }) => error === furthest(own.map((each) => each.error)));
  const near = all.filter(({ item }) => rings.some((ring) => Math.abs(ring - (item.ring ?? Infinity)) <= NEAR.rings));
  return groupBy(near, ({ item }) => item.targets[0]?.name)
    .flatMap((own) => solved(own).find((each) => makesShallower(each, grooves.length) && isAtHand(each, all)) ?? [])
    .flatMap((reading) => {
      const { item, value } = reading;
      const { depthMm } = at(grooves, Number(item.ring) - 1);
      return AMOUNTS.map((share) => roundTo(value + Number(item.cutting) * share * depthMm, STEP_MM))
        .filter((aim) => !doubtAbout(item, aim, []))
        .map((aim) => ({ reading, aim }));
    });
}

/**
 * `first` with the cut that helps most, again and again, until the goals have room. `faults` are those that no cut
 * takes back, the most harmful first. Only measured sizes are cut, since a cut is counted from what is there.
 */
export async function offsetCuts(
  { faults, all }: Readonly<Record<"faults" | "all", readonly Reading[]>>,
  first: readonly Mend[],
  grooves: readonly Groove[],
  { affordable, costAfter }: Mending,
): Promise<readonly Mend[] | undefined> {
  const cuts = cutsNear(faults, all, grooves);
  const rounds = Math.min(MOST_CUTS, Math.floor(affordable / cuts.length));
  let best = { mends: first, cost: (await costAfter(first)) ?? Infinity };
  for (let round = 0; round < rounds; round++) {
    const before = best;
    const tried = await Promise.all(
      cuts.map(async (cut) => {
        const mends = [...before.mends.filter(({ reading }) => reading !== cut.reading), cut];
        return { mends, cost: (await costAfter(mends)) ?? Infinity };
      }),
    );
    // Of those that are enough, the one that takes the least metal off.
    const depthOf = ({ mends }: typeof best): number => Math.abs(at(mends, -1).aim - at(mends, -1).reading.value);
    const [enough] = tried.filter(({ cost }) => cost <= ROOMY_COST).sort((a, b) => depthOf(a) - depthOf(b));
    if (enough) return enough.mends;
    best = tried.reduce((least, each) => (each.cost < least.cost ? each : least), before);
    if (!(best.cost < (1 - LEAST_GAIN) * before.cost)) break;
  }
  return undefined;
}
