// The fields of the record's lists, and the buttons that lengthen and shorten them.
import { keysOf } from "../../base/lists.js";
import { PROFILES } from "../../recipe/profiles/index.js";
import { isGroup, typedValue } from "../../record/source.js";
import { SECTION_ROLES } from "../../record/types.js";
import {
  type Action,
  choice,
  entriesAt,
  type Field,
  type FieldGroup,
  IF_USED,
  isWithin,
  length,
  type Subject,
  words,
  YES_OR_NO,
} from "./field.js";

/** Of a longer list, the form shows the entries that findings name. */
const MOST_ENTRIES = 30;

const COATINGS = ["gold", "silver", "copper", "nickel", "electroless nickel", "zincate"];

type Part = Pick<Required<FieldGroup>, "fields" | "actions">;
type EntryFields = (path: string, name: string) => Field[];

/** `fresh` is the entry that a button adds. */
function listPart(subject: Subject, path: string, noun: string, fieldsOf: EntryFields, fresh?: unknown): Part {
  const entries = entriesAt(subject, path).map((_, index) => ({
    own: `${path}[${index}]`,
    name: `${noun} ${index + 1}`,
  }));
  const shown = entries.filter(
    ({ own }) => entries.length <= MOST_ENTRIES || subject.named?.some((named) => isWithin(named, own)),
  );
  const actions: Action[] = [
    { label: `Add a ${noun.toLowerCase()}`, edits: [{ path: `${path}[${entries.length}]`, value: fresh }] },
    ...shown.map(({ own, name }) => ({ label: `Remove ${name.toLowerCase()}`, edits: [{ path: own }] })),
  ];
  return { fields: shown.flatMap(({ own, name }) => fieldsOf(own, name)), actions: fresh === undefined ? [] : actions };
}

export function chokesPart(subject: Subject): Part {
  const fieldsOf: EntryFields = (path, name) =>
    ["width", "depth", "wall", "setback"].map((key) => length(`${path}.${key}`, `${name}, ${key}`));
  return listPart(subject, "chokes", "Choke", fieldsOf, { width: "0.2 lambda", depth: "0.25 lambda" });
}

export function stockPart(subject: Subject): Part {
  return listPart(subject, "fabrication.stock", "Stock sheet", (path, name) => [length(path, name)], "0.5 mm");
}

export function notesPart(subject: Subject): Part {
  return listPart(subject, "drawing.notes", "Note", (path, name) => [words(path, name)], "Deburr all edges.");
}

function layerFields(path: string, name: string): Field[] {
  return [
    words(`${path}.material`, `${name}, material`, { suggestions: COATINGS }),
    length(`${path}.thickness`, `${name}, thickness`),
    length(`${path}.tolerance`, `${name}, thickness ±`),
    words(`${path}.specification`, `${name}, standard`),
  ];
}

/** One layer may stand by itself, outside a list. */
export function platingPart(subject: Subject): Part {
  const path = "fabrication.plating";
  const typed = typedValue(subject.record, path);
  const gold = { material: "gold", thickness: "2 um" };
  const layers = isGroup(typed) ? [{ material: "gold", ...typed }] : entriesAt(subject, path);
  const undercoat = {
    label: "Add an undercoat",
    edits: [{ path, value: [{ material: "electroless nickel", thickness: "5 um" }, ...layers] }],
  };
  if (!isGroup(typed)) {
    const { fields, actions } = listPart(subject, path, "Layer", layerFields, gold);
    return { fields, actions: layers.length > 0 ? actions.toSpliced(1, 0, undercoat) : actions };
  }
  return {
    fields: layerFields(path, "Layer 1"),
    actions: [
      { label: "Add a layer", edits: [{ path, value: [...layers, gold] }] },
      undercoat,
      { label: "Remove layer 1", edits: [{ path }] },
    ],
  };
}

export function knotFields(subject: Subject): Field[] {
  const knots = entriesAt(subject, "profile.points");
  const fieldsOf: EntryFields = (path, name) => [
    length(`${path}.radius`, `${name}, radius`, { slider: [0.3, 6, 0.005] }),
  ];
  return listPart(subject, "profile.points", "Point", fieldsOf).fields.map((field, index) => ({
    ...field,
    meaning: knots.length <= MOST_ENTRIES ? `At z = ${typedValue(knots[index], "z")}` : undefined,
  }));
}

/** Those of a spline, a chain or a table, but for the spline's radii. */
export function pieceFields(subject: Subject): Field[] {
  const parameters = new Map(Object.values(PROFILES).flatMap((profile) => Object.entries(profile.parameters)));
  const segment: EntryFields = (path, name) => [
    choice(`${path}.type`, `${name}, type`, keysOf(PROFILES)),
    length(`${path}.length`, `${name}, length`),
    length(`${path}.endRadius`, `${name}, end radius`),
    ...[...parameters].map(([key, { fallback }]) => ({
      path: `${path}.${key}`,
      label: `${name}, ${key}`,
      choices: typeof fallback === "boolean" ? YES_OR_NO : undefined,
      ...IF_USED,
    })),
  ];
  const section: EntryFields = (path, name) => [
    length(`${path}.length`, `${name}, length`),
    length(`${path}.radius`, `${name}, radius`),
    length(`${path}.endRadius`, `${name}, end radius`),
    choice(`${path}.role`, `${name}, role`, SECTION_ROLES, "as told"),
    length(`${path}.pocket.length`, `${name}, pocket length`, IF_USED),
    length(`${path}.pocket.radius`, `${name}, pocket radius`, IF_USED),
  ];
  return [
    listPart(subject, "profile.points", "Point", (path, name) => [length(`${path}.z`, `${name}, z`)]),
    listPart(subject, "profile.segments", "Curve", segment),
    listPart(subject, "profile.sections", "Section", section),
  ].flatMap(({ fields }) => fields);
}

function ringFields(path: string, name: string): Field[] {
  return [
    length(`${path}.radius`, `${name}, radius`),
    length(`${path}.slotDepth`, `${name}, slot depth`),
    length(`${path}.slotWidth`, `${name}, slot width`),
    length(`${path}.toothWidth`, `${name}, tooth width`),
    length(`${path}.mouthWidth`, `${name}, mouth width`),
    length(`${path}.mouthDepth`, `${name}, mouth depth`),
    length(`${path}.tolerances.diameter`, `${name}, diameters ±`),
    length(`${path}.tolerances.axial`, `${name}, axial ±`),
    choice(`${path}.critical`, `${name}, critical`, YES_OR_NO, "not said"),
  ];
}

/** All the fields of the chosen ring, and of the others those that findings name. */
export function ringsPart(subject: Subject): Part {
  const { ring = 1, named = [] } = subject;
  const numbers = entriesAt(subject, "rings").map((entry) => Number(typedValue(entry, "ring")));
  const chosen = numbers.indexOf(ring);
  const isAbout = (index: number): boolean =>
    named.includes(`rings[${index}]`) || named.includes(`rings[${index}].ring`);
  const fields = numbers.flatMap((number, index) =>
    ringFields(`rings[${index}]`, `Ring ${number}`).filter(({ path }) => index === chosen || named.includes(path)),
  );
  const add = { label: `Set ring ${ring} by itself`, edits: [{ path: `rings[${numbers.length}]`, value: { ring } }] };
  const removals = numbers.flatMap((number, index) =>
    index === chosen || isAbout(index)
      ? { label: `Remove ring ${number}'s settings`, edits: [{ path: `rings[${index}]` }] }
      : [],
  );
  return { fields, actions: chosen < 0 ? [add, ...removals] : removals };
}
