// A part's number follows from what a shop must make of it: its sizes from its own datum, their tolerances, its material and its plating.
// So it outlives a revision that leaves the part alone. Anything added to a key renumbers parts that lie on users' shelves.
import { digestNow } from "../base/digest.js";
import { at } from "../base/lists.js";
import { utf8 } from "../base/text.js";
import type { Design } from "../design/design.js";
import type { Closure } from "./chain.js";
import { finishedView } from "./horn-view.js";
import type { MadePart, NumberedPart, Plan, Workpiece } from "./route.js";
import type { PartView } from "./view.js";

/** No vowels, so that no code spells a word, and no l, which reads as 1. */
const LETTERS = "0123456789bcdfghjkmnpqrstvwxz";

/** What only words or labels a part, or follows from its sizes. */
const NOT_SHAPE = new Set(["name", "path", "number", "callout", "unconfirmed", "isCritical", "removesMm3"]);

/** One text for equal shapes, wherever along z they lie and in whatever order their fields were set. */
export function shapeKey(shape: unknown, datumZMm = 0): string {
  const plain = (value: unknown, key: string): unknown => {
    if (typeof value === "number") return Math.round(1e6 * (/[zZ]Mm$/.test(key) ? value - datumZMm : value));
    if (Array.isArray(value))
      return value.map((each, index) => plain(each, key === "startMm" && index === 2 ? "zMm" : key));
    if (typeof value !== "object" || value === null) return value;
    return Object.entries(value)
      .filter(([name, each]) => each !== undefined && each !== false && !NOT_SHAPE.has(name))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, each]) => [name, plain(each, name)]);
  };
  return JSON.stringify(plain(shape, ""));
}

/** Five letters or digits, and then a digit. */
function codeOf(key: string): string {
  const words = new DataView(digestNow(utf8(key)).buffer);
  const letters = [0, 1, 2, 3, 4].map((index) => LETTERS[words.getUint32(4 * index) % LETTERS.length]);
  return `${letters.join("")}${words.getUint32(20) % 10}`;
}

/** Equal keys get one code, and unequal ones never do: of two that meet, the later in sorted order draws again. */
export function codesOf(keys: readonly string[]): string[] {
  const [codes, taken] = [new Map<string, string>(), new Set<string>()];
  for (const key of [...new Set(keys)].sort()) {
    let code = codeOf(key);
    for (let draw = 1; taken.has(code); draw++) code = codeOf(`${key} ${draw}`);
    taken.add(code);
    codes.set(key, code);
  }
  return keys.map((key) => codes.get(key) ?? "");
}

/** Without a material of its own, a part has the horn's. */
export function substanceOf({ fabrication }: Design, material = fabrication.material): object {
  return { material: material?.toLowerCase(), layers: fabrication.plating?.layers };
}

/** Without its notes and tables, which say the same in words that depend on the sheet's units. */
function sizesOf(view: PartView): Partial<PartView> {
  const { tube, held, port, left, right, lengthToleranceMm, fits, grooves, crossHoles, clockingFlats } = view;
  return { tube, held, port, left, right, lengthToleranceMm, fits, grooves, crossHoles, clockingFlats };
}

/** A tabulated part's id is its number already. Any other's loses its place in the horn, as `section-2` does its 2. */
export function numberParts(design: Design, { mating }: Closure, parts: readonly MadePart[]): NumberedPart[] {
  const codes = codesOf(
    parts.map(({ part, view, material, finish }) =>
      typeof view === "string"
        ? ""
        : shapeKey({ part, ...sizesOf(view), finish, mating, ...substanceOf(design, material) }, view.datumZMm),
    ),
  );
  return parts.map((made, index) => ({
    ...made,
    number: typeof made.view === "string" ? made.id : `${made.id.replace(/-\d+/, "")}-${at(codes, index)}`,
  }));
}

/** Every size and tolerance of the horn and of its parts, and nothing that only words or judges them. */
export function wholeShapeKey(workpiece: Workpiece, plan?: Plan): string {
  const { plating } = workpiece.design.fabrication;
  return shapeKey({
    horn: sizesOf(finishedView(workpiece, plan)),
    plating: plating && [plating.thicknessMm, plating.toleranceMm],
    parts: plan?.parts.map(({ part, view }) => [part, typeof view === "string" ? null : sizesOf(view)]),
    tabulated: plan?.tabulated && sizesOf(plan.tabulated.view),
    onParts: plan?.closure.onParts,
    mating: plan?.closure.mating,
    stackUpMm: plan?.stack?.at(-1)?.worstMm,
  });
}
