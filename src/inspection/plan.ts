// The inspection plan: every size that a sheet gives limits for, entered as the sheets are composed, so that neither can lack one.
import { oncePer } from "../base/once.js";
import { assemblyContents } from "../drawing/assembly-drawing.js";
import type { Numbering } from "../drawing/item-balloon.js";
import type { TitledContents } from "../drawing/layout.js";
import { partContents } from "../drawing/part-drawing.js";
import { massOfG } from "../drawing/title.js";
import type { Model } from "../model/model.js";
import { partVolumeMm3 } from "../part/part.js";
import type { Characteristic, Gauge } from "../route/characteristic.js";
import { finishedView } from "../route/horn-view.js";
import type { MadePart } from "../route/route.js";
import type { PartView } from "../route/view.js";
import { isInside, methodOf, type Place } from "./methods.js";
import { type Target, targetsIn } from "./targets.js";

export interface InspectionItem extends Omit<Characteristic, "sets" | "unit" | "follows"> {
  readonly item: number;
  readonly part: string;
  readonly unit: "mm" | "um" | "deg";
  readonly method: string;
  readonly place: Place;
  /** Empty where the solver does not see it. */
  readonly targets: readonly Target[];
  /** Empty unless several parts make it together. */
  readonly follows: readonly (readonly [size: Target | string, sense: number])[];
  /** Whether taking metal off its part raises it or lowers it. Absent where no tool can still get at it, or move it alone. */
  readonly cutting?: 1 | -1;
  /** It follows from other items, and need not be measured. */
  readonly isDerived: boolean;
  /** It shapes the chokes, and not the bore. */
  readonly isOutside: boolean;
  /** Its part is one of several, and can be made again alone. */
  readonly isReplaceable: boolean;
}

export interface InspectionPlan {
  /** The critical ones first, and otherwise by number. */
  readonly items: readonly InspectionItem[];
  readonly horn: TitledContents;
  /** The assembly first. */
  readonly route: readonly { readonly id: string; readonly contents: TitledContents }[];
}

/** What the items of one drawing share. */
interface Bench {
  readonly part: string;
  readonly place: Place;
  /** Whether a tool can go into the bore again. */
  readonly isRecut?: boolean;
}

const CUTTING: Readonly<Partial<Record<Gauge, 1 | -1>>> = {
  tip: 1,
  floor: 1,
  hole: 1,
  outside: -1,
  length: -1,
  roughness: -1,
};
/** Each ring has one row of each, with the horn's own figure. */
const RING_FEATURES = ["tip-diameter", "floor-diameter", "slot-start", "slot-end"];

function cuttingOf(size: Characteristic, { place, isRecut }: Bench): 1 | -1 | undefined {
  const isMandrel = place === "mandrel";
  const isOutOfReach = place === "assembled" || place === "formed" || (isInside(size) && !isRecut && !isMandrel);
  // A sharper tool clears a hollow corner. The mandrel is the air, so its hollow corners are the teeth's edges.
  if (size.gauge === "inside-corner")
    return !isOutOfReach && size.feature.includes("corner") !== isMandrel ? -1 : undefined;
  if (size.gauge === "roughness" && isOutOfReach) return undefined;
  // Only a loose ring's far face has no other size that is measured from it.
  if (size.gauge === "length" && size.sets && place !== "loose") return undefined;
  const ofHorn = size.cutting ?? CUTTING[size.gauge];
  if (!ofHorn || !size.sets) return ofHorn;
  if (isMandrel) return ofHorn > 0 ? -1 : 1;
  return isOutOfReach ? undefined : ofHorn;
}

function placeOf({ style, held, left, right, grooves }: PartView, isAlone: boolean): Place {
  if (style !== "half section")
    return ({ solid: "mandrel", tabulated: "loose", "parting face": "halves" } as const)[style];
  // A grown horn's flange takes its axis from the bore too, but is turned apart and holds none of it.
  const hasBore = left.length + right.length + grooves.length > 0;
  return held.isAxisFromBore && hasBore ? "formed" : isAlone ? "whole" : "section";
}

/** In a stack, the horn's own diameters are measured on its rings as they are stacked. */
function benchOfRing({ plan }: Model, { ring, gauge, sets = [] }: Characteristic): Bench | undefined {
  if (ring === undefined || sets.some(({ of }) => of === "plane")) return undefined;
  const entry = plan?.stack?.find((each) => each.ring === ring && each.role !== (gauge === "tip" ? "slot" : "tooth"));
  return entry && { part: entry.id, place: "loose", isRecut: true };
}

function compose(model: Model): InspectionPlan {
  const { design, plan, grooves } = model;
  const parts = plan?.parts ?? [];
  // Halves are made, and measured, as a pair.
  const isOneBody = parts.length === 1 || parts.every(({ part }) => part.half);
  const targetOf = targetsIn(model.horn);
  const [items, onHorn] = [new Map<string, InspectionItem>(), new Set<number>()];

  /** The same size with the same limits is one item, on the part where it is first met. */
  const enter = (size: Characteristic, bench: Bench): number => {
    const { sets = [], follows = [], unit = "mm", part = bench.part, ...rest } = size;
    const targets = sets.map(targetOf);
    const what = sets.length > 0 ? targets : [isOneBody || part, size.feature];
    const key = JSON.stringify([what, ...[size.nominal, size.lower, size.upper].map((value) => value.toFixed(8))]);
    const known = items.get(key);
    if (known) {
      // A stack's lip learns only from the horn's sheet which ring it is.
      const { feature, ring, isCritical } = size;
      if (known.ring === undefined && ring !== undefined) items.set(key, { ...known, feature, ring, isCritical });
      return known.item;
    }
    items.set(key, {
      ...rest,
      item: items.size + 1,
      part,
      unit,
      targets,
      follows: follows.map(([of, sense]) => [typeof of === "string" ? of : targetOf(of), sense]),
      place: bench.place,
      method: methodOf(size, bench.place, grooves[(size.ring ?? 0) - 1]),
      cutting: cuttingOf(size, bench),
      isDerived: isInside(size) && ["formed", "assembled"].includes(bench.place),
      isOutside: sets.some(({ of }) => of === "choke" || of === "chokesOutside"),
      isReplaceable: ["loose", "section"].includes(bench.place),
    });
    return items.size;
  };
  const on =
    (bench: Bench): Numbering =>
    (size) =>
      enter(size, bench);

  const label = (id: string): string => (isOneBody ? parts.map((made) => made.id).join(" + ") : id);
  const partOf = (made: MadePart, view: PartView): TitledContents => {
    const bench = { part: label(made.id), place: placeOf(view, isOneBody), isRecut: Boolean(made.tools?.length) };
    return partContents(
      model,
      { ...made, massG: massOfG(design, partVolumeMm3(made.part), made.material) },
      view,
      on(bench),
    );
  };
  const route = parts.flatMap((made) =>
    typeof made.view === "string" ? [] : { id: made.id, contents: partOf(made, made.view) },
  );
  if (plan?.tabulated) {
    const { id, view } = plan.tabulated;
    route.push({
      id,
      contents: partContents(model, plan.tabulated, view, on({ part: id, place: "loose", isRecut: true })),
    });
  }
  const finished: Bench =
    parts.length > 1
      ? { part: "assembly", place: "assembled" }
      : { part: label("") || "horn", place: "whole", isRecut: !plan };
  const horn = partContents(model, { massG: model.summary.massG ?? undefined }, finishedView(model, plan), (size) => {
    const item = enter(size, benchOfRing(model, size) ?? finished);
    onHorn.add(item);
    return item;
  });
  if (plan && parts.length > 1)
    route.unshift({ id: "assembly", contents: assemblyContents(model, plan, model.body, on(finished)) });

  const named = [...items.values()].map((each) =>
    RING_FEATURES.includes(each.feature) && !onHorn.has(each.item)
      ? { ...each, feature: `${each.feature}-on-part` }
      : each,
  );
  return { items: named.sort((a, b) => Number(b.isCritical === true) - Number(a.isCritical === true)), horn, route };
}

/** Of sizes that the solver does not see, the assembly's sheet repeats some of a part's, and the rings' table of fits their widest. */
export function areTwins(one: InspectionItem, other: InspectionItem): boolean {
  if (one.nominal === 0 || one.targets.length > 0 || one.lower !== other.lower || one.upper !== other.upper)
    return false;
  const differIn = (has: (item: InspectionItem) => boolean): boolean => has(one) !== has(other);
  if (differIn(({ place }) => place === "assembled")) return one.feature === other.feature;
  return one.part === other.part && one.gauge === other.gauge && differIn(({ feature }) => feature.startsWith("fits-"));
}

export const inspectionPlan: (model: Model) => InspectionPlan = oncePer(compose);
