// Where each plane of the bore lies, once every part is as long as it was measured.
import { at, groupBy, range } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import type { Horn } from "../horn/horn.js";
import type { InspectionItem } from "./plan.js";
import { INPUT_FACE, MANDREL_DATUM, planeName, STACK_LENGTH, sizeName } from "./targets.js";

/** Measured less nominal, for the items that were measured. */
export type Errors = ReadonlyMap<InspectionItem, number>;

/** Where several readings give one size, the one furthest from nominal counts. */
export function furthest(errorsMm: readonly number[]): number {
  return errorsMm.reduce((worst, errorMm) => (Math.abs(errorMm) > Math.abs(worst) ? errorMm : worst), 0);
}

/** A plane's distance from another, as one item gives it. */
interface Span {
  readonly item: InspectionItem;
  readonly name: string;
  readonly from: string;
}

function isRingThickness({ item }: Pick<Span, "item">): boolean {
  return item.place === "loose" && item.gauge === "length";
}

/** From the parts alone. `sharedMm` is added to the rings' thicknesses. */
function fromParts(
  spans: readonly Span[],
  errors: Errors,
  names: readonly string[],
  sharedMm: ReadonlyMap<Span, number>,
): (name: string) => number {
  const byPlane = new Map(groupBy(spans, ({ name }) => name).map((own) => [at(own, 0).name, own]));
  const faceMm = furthest((byPlane.get(INPUT_FACE) ?? []).map(({ item }) => errors.get(item) ?? 0));
  const known = new Map([
    [INPUT_FACE, 0],
    [MANDREL_DATUM, -faceMm],
  ]);
  const place = (name: string, otherwiseMm: number): number => {
    const all = byPlane.get(name) ?? [];
    // A part's end is faced to length, whatever its mandrel had there.
    const ends = all.filter(({ item }) => item.gauge === "length");
    const own = ends.length > 0 ? ends : all;
    const measured = own.filter(({ item }) => errors.has(item));
    const placesMm = (measured.length > 0 ? measured : own).map(
      (span) => (known.get(span.from) ?? 0) + (errors.get(span.item) ?? 0) + (sharedMm.get(span) ?? 0),
    );
    return own.length > 0 ? furthest(placesMm) : otherwiseMm;
  };
  // A plane that no sheet gives goes with the one before it.
  for (const [index, name] of names.entries())
    if (index > 0) known.set(name, place(name, known.get(at(names, index - 1)) ?? 0));
  return (name) => known.get(name) ?? place(name, 0);
}

/** A ring that was not measured is as thick as its sheet. */
function withStock(items: readonly InspectionItem[], errors: Errors): Errors {
  const sheetsMm = new Map(
    [...errors].flatMap(([{ gauge, targets }, errorMm]) =>
      gauge === "stock" ? targets.map(({ name }) => [name, errorMm] as const) : [],
    ),
  );
  const fromSheets = items.flatMap((item) => {
    const errorMm = isRingThickness({ item }) ? sheetsMm.get(item.targets[0]?.name ?? "") : undefined;
    return errorMm === undefined ? [] : [[item, errorMm] as const];
  });
  return new Map([...fromSheets, ...errors]);
}

/** Each plane's error, by its name. `errorOf` gives the readings of any other size. */
export function planeErrors(
  { bore, rings }: Horn,
  items: readonly InspectionItem[],
  measured: Errors,
  errorOf: (name: string) => number,
): (name: string) => number {
  const names = range(bore.length + 1).map(planeName);
  const errors = withStock(items, measured);
  const spans = items
    .filter(({ gauge }) => gauge !== "stock")
    .flatMap((item) => item.targets.flatMap(({ name, from }) => (from ? { item, name, from } : [])));
  const ofParts = spans.filter(({ item, name }) => item.place !== "assembled" || name === INPUT_FACE);
  const direct = new Map(
    spans.flatMap(({ item, name }) =>
      item.place === "assembled" && name !== INPUT_FACE && errors.has(item)
        ? [[name, errors.get(item) ?? 0] as const]
        : [],
    ),
  );
  let partsMm = fromParts(ofParts, errors, names, new Map());

  // What a stack is longer than its rings account for lies in them, and not in its lip.
  const thicknesses = ofParts.filter(isRingThickness);
  if (thicknesses.length > 0) {
    const ringsMm = sum(thicknesses.map(({ item }) => errors.get(item) ?? 0));
    const [end, endMm] = [at(names, -1), partsMm(at(names, -1))];
    const byLengthMm = direct.size === 1 ? furthest([endMm, direct.get(end) ?? 0]) - endMm : 0;
    const leftMm = furthest([furthest([ringsMm, errorOf(STACK_LENGTH.name)]) - ringsMm, byLengthMm]);
    const unmeasured = thicknesses.filter(({ item }) => !errors.has(item));
    const sharing = unmeasured.length > 0 ? unmeasured : thicknesses;
    partsMm = fromParts(ofParts, errors, names, new Map(sharing.map((span) => [span, leftMm / sharing.length])));
  }

  const placedMm = (name: string): number => furthest([partsMm(name), direct.get(name) ?? 0]);
  // A ring-loaded slot's mouth is measured from its own first wall.
  const mouths = new Map(
    rings
      .filter(({ firstSegment }) => at(bore, firstSegment).pocket)
      .map(({ number, firstSegment, toothSegment }) => [
        planeName(toothSegment),
        placedMm(planeName(firstSegment)) + errorOf(sizeName({ of: "mouth", ring: number })),
      ]),
  );
  return (name) => mouths.get(name) ?? placedMm(name);
}
