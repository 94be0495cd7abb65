// The sizes of a stack's loose rings as items of the inspection plan. Equal rings share a row, and so its items.
import { at } from "../base/lists.js";
import { decimalSum } from "../base/numbers.js";
import type { Design } from "../design/design.js";
import type { Holding } from "./chain.js";
import { type Characteristic, type HornSize, loadingSize, toleranced } from "./characteristic.js";
import { etchedMm, thicknessErrorMm } from "./platelets.js";
import type { StackEntry } from "./stack-entry.js";

export function ringToleranceMm(design: Design, entry: StackEntry): number {
  return Math.max(entry.toleranceMm, etchedMm(design, entry));
}

export type RingSizes = Record<"bore" | "thickness", Characteristic> &
  Partial<Record<"recess" | "lip" | "depth" | "pocket", Characteristic>>;

export function planeInRing({ startZMm }: StackEntry, depthMm: number): HornSize {
  return { of: "plane", zMm: decimalSum(startZMm, depthMm), fromZMm: startZMm };
}

export function ringSizes(design: Design, { grooves }: Holding, kind: readonly StackEntry[]): RingSizes {
  const [first, rings] = [at(kind, 0), kind.map(({ ring }) => ring)];
  const { id, role, boreMm, thicknessMm, recess } = first;
  const own = {
    part: id,
    ring: kind.length === 1 ? first.ring : undefined,
    isCritical: rings.some((ring) => at(grooves, ring - 1).isCritical),
  };
  const [acrossMm, alongMm] = [ringToleranceMm(design, first), at(grooves, first.ring - 1).tolerances.axialMm];
  const diameter = (gauge: "tip" | "floor", diameterMm: number, depthMm: number): Characteristic => {
    const sets = kind.map(
      ({ startZMm }): HornSize => ({ of: "circle", zMm: decimalSum(startZMm, depthMm), rMm: diameterMm / 2 }),
    );
    return toleranced(`${gauge}-diameter`, gauge, diameterMm, acrossMm, { ...own, sets });
  };
  const planes = (depthMm: number): HornSize[] => kind.map((entry) => planeInRing(entry, depthMm));
  const sizes = {
    bore: diameter(role === "slot" ? "floor" : "tip", boreMm, thicknessMm),
    thickness: toleranced("thickness", "length", thicknessMm, thicknessErrorMm(design), {
      ...own,
      sets: planes(thicknessMm),
    }),
  };
  if (!recess) return sizes;
  const { diameterMm, depthMm, pocket } = recess;
  const stepped = { ...sizes, recess: diameter("floor", diameterMm, 0) };
  if (!pocket) {
    const depth = toleranced("recess-depth", "wall", depthMm, alongMm, { ...own, sets: planes(depthMm), cutting: 1 });
    return { ...stepped, depth };
  }
  const fromA = { ...own, byFacing: { near: -1 } } as const;
  return {
    ...stepped,
    lip: loadingSize("lip", rings, pocket.lipMm, acrossMm, own),
    depth: loadingSize("mouth", rings, depthMm, alongMm, fromA),
    pocket: loadingSize("pocket", rings, pocket.depthMm, alongMm, fromA),
  };
}
