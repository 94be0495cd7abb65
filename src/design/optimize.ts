// A record's pins and bounds, checked against the fields that it has.
import { LIMITS } from "../base/limits.js";
import { at } from "../base/lists.js";
import { brief } from "../base/numbers.js";
import { closestWord, excerpt, listWords, plainWord } from "../base/text.js";
import { toGHz, toMm, toNumber, toPositionMm } from "../record/quantities.js";
import { type FieldPath, pathSteps, pathText } from "../record/source.js";
import type { DesignRecord } from "../record/types.js";
import type { Ledger } from "./ledger.js";

/** In mm or GHz, where the field has a unit. */
export interface Bounds {
  readonly least: number;
  readonly most: number;
}

/** What a record lets `optimize` change. Every profile calls its ends `THROAT` and `APERTURE` here. */
export interface Leeway {
  /** Fields and groups. */
  readonly pins: readonly string[];
  readonly bounds: Readonly<Record<string, Bounds>>;
  /** The paths of both, by the record's own names. The new record must still have them. */
  readonly named: readonly string[];
}

export const [THROAT, APERTURE] = ["profile.inputRadius", "profile.apertureRadius"];

/** Whether `path` is that field, or lies in that group. */
export function covers(group: string, path: string): boolean {
  return path.startsWith(group) && /^$|^[.[]/.test(path.slice(group.length));
}

interface Kind {
  readonly fields: RegExp;
  readonly expected: string;
  read(end: number | string, wavelengthMm: number): number;
  accepts(value: number): boolean;
}

const plain = (end: number | string): number => toNumber(String(end));

/** The fields that can be bounded. `optimize/sizes.ts` finds each in a design. */
const KINDS: readonly Kind[] = [
  {
    fields: /^(profile\.parallelLength|body\.lip)$/,
    expected: "lengths of 0 or more, in mm or with a unit",
    read: toMm,
    accepts: (valueMm) => valueMm >= 0 && valueMm <= LIMITS.sizeMm,
  },
  {
    fields: /^(chokes.*setback|dish\.focus)$/,
    expected: "lengths of either sign, in mm or with a unit",
    read: toPositionMm,
    accepts: (valueMm) => Math.abs(valueMm) <= LIMITS.sizeMm,
  },
  {
    fields:
      /^(profile\.(length|.*[rR]adius)|corrugations\.pitch|feed\.(length|radius|taperLength)|body\.(wall|outerRadius)|chokes.*|rings.*(radius|Depth|Width))$/,
    expected: `lengths above 0 and up to ${LIMITS.sizeMm} mm, in mm or with a unit`,
    read: toMm,
    accepts: (valueMm) => valueMm > 0 && valueMm <= LIMITS.sizeMm,
  },
  {
    fields: /^corrugations\..*Frequency$/,
    expected: `frequencies from ${LIMITS.lowestGHz} to ${LIMITS.highestGHz} GHz`,
    read: toGHz,
    accepts: (valueGHz) => valueGHz >= LIMITS.lowestGHz && valueGHz <= LIMITS.highestGHz,
  },
  {
    fields: /^corrugations\.converter\.slots$/,
    expected: `whole numbers from 0 to ${LIMITS.rings}`,
    read: plain,
    accepts: (count) => Number.isInteger(count) && count >= 0 && count <= LIMITS.rings,
  },
  {
    fields: /^(corrugations\..*(Ratio|Share)|profile\.(.*\.)?(A|inflection))$/,
    expected: "plain numbers from 0 to 1",
    read: plain,
    accepts: (share) => share >= 0 && share <= 1,
  },
  {
    fields: /^(corrugations\..*(sigma|firstSlope)|profile\.(.*\.)?[pB])$/,
    expected: "plain numbers above 0",
    read: plain,
    accepts: (value) => value > 0 && Number.isFinite(value),
  },
];

/** Those that the ledger has, those that may be left out, and the sizes that a listed profile has without a field. */
function fieldsOf({ values }: Ledger): string[] {
  const paths = values.map(({ path }) => path);
  const rows = Number.parseInt(String(values.find(({ path }) => path === "profile.sections")?.value ?? 0), 10);
  const slots = ["depthFrequency", "outputFrequency", "converter.firstSlope"].map((key) => `corrugations.${key}`);
  return [
    ...new Set([
      ...paths,
      ...[THROAT, APERTURE, "profile.length", "rings"],
      ...(paths.includes("corrugations.pitch") ? slots : []),
      ...(paths.some((path) => covers("dish", path)) ? ["dish.focus"] : []),
      ...Array.from({ length: rows }, (_, row) => `profile.sections[${row}]`),
    ]),
  ];
}

/** How many of a field's steps the typed ones match. A list's index may be left out, for every entry. */
function matchedSteps(typed: readonly string[], field: FieldPath): { steps: number; used: number } {
  let [steps, used] = [0, 0];
  for (; used < typed.length && steps < field.length; steps++) {
    if (plainWord(String(field[steps])) === typed[used]) used++;
    else if (typeof field[steps] !== "number" || /^\d+$/.test(at(typed, used))) break;
  }
  return { steps, used };
}

/** The fields or groups that a typed path names, or else why it names none. */
function lookUp(path: string, fields: readonly FieldPath[]): string[] | { message: string; remedy: string } {
  const typed = pathSteps(path).map((step) => plainWord(String(step)));
  const matches = fields.map((field) => ({ field, ...matchedSteps(typed, field) }));
  // A table's rows are named whole, whichever of their sizes is meant.
  const found = matches.filter(
    ({ field, used }) =>
      used === typed.length || (field[1] === "sections" && used === 3 && /length|radius|pocket/.test(at(typed, 3))),
  );
  if (typed.length > 0 && found.length > 0)
    return [...new Set(found.map(({ field, steps }) => pathText(field.slice(0, steps))))];
  const furthest = matches.reduce((best, each) => (each.used > best.used ? each : best));
  const group = pathText(furthest.field.slice(0, furthest.steps));
  const inside = fields.filter((field) => pathText(field.slice(0, furthest.steps)) === group);
  const keys = [...new Set(inside.flatMap((field) => field[furthest.steps] ?? []))];
  const homes = fields.filter((field) => plainWord(String(field.at(-1))) === typed.at(-1)).map(pathText);
  const meant = closestWord(typed[furthest.used] ?? "", keys.map(String));
  let remedy = `${group || "the record"} has ${listWords(keys.map(String), "and") || "no fields inside it"}`;
  if (typeof keys[0] === "number") remedy = `the entries of ${group} are counted from 0 to ${keys.length - 1}`;
  else if (homes.length > 0 && furthest.used === 0) remedy = `did you mean ${listWords(homes.slice(0, 3))}?`;
  else if (meant) remedy = `did you mean ${group && `${group}.`}${meant}?`;
  else if (group.startsWith("rings"))
    remedy = "give that size in an entry of rings; rings[0] is the list's first entry, whichever ring it is for";
  return { message: `this record has no field "${excerpt(path)}"`, remedy };
}

/** A spline's and a chain's own names for their ends. */
function endNames(fields: readonly string[]): Map<string | undefined, string> {
  const last = fields.findLast((path) => /^profile\.(points.*\.radius|segments.*\.endRadius)$/.test(path));
  return new Map([
    ["profile.points[0].radius", THROAT],
    [last, APERTURE],
  ]);
}

export function resolveOptimize(given: DesignRecord["optimize"], ledger: Ledger): Leeway {
  const [pins, bounds, named]: [string[], Record<string, Bounds>, string[]] = [[], {}, []];
  if (!given) return { pins, bounds, named };
  const fields = fieldsOf(ledger);
  const [steps, ends, isTable] = [fields.map(pathSteps), endNames(fields), fields.includes("profile.sections")];
  ledger.keepWhole("optimize", given, "pins and bounds");
  const find = (typed: string, place: string): string[] => {
    const found = lookUp(typed, steps);
    if (!Array.isArray(found)) ledger.fault("unknown-key", place, found.message, found.remedy);
    else named.push(...found);
    return Array.isArray(found) ? found : [];
  };

  // An entry that was refused has left something else in its place.
  for (const [index, typed] of (given.pin ?? []).entries())
    for (const path of typeof typed === "string" ? find(typed, `optimize.pin[${index}]`) : []) {
      const inside = [...ends].flatMap(([own, end]) => (own && covers(path, own) ? end : []));
      pins.push(...(ends.has(path) ? [] : [path]), ...inside);
    }

  for (const [typed, pair] of Object.entries(given.bounds ?? {})) {
    const place = `optimize.bounds.${typed}`;
    const faultOf = (path: string): [message: string, remedy: string] | undefined => {
      const kind = KINDS.find((each) => each.fields.test(path));
      const pin = pins.find((each) => covers(each, path));
      if (!fields.includes(path)) return [`${path} is a group`, "bound its fields one by one"];
      if (isTable && covers("profile", path))
        return ["only a table's rings can change", "list the ring under rings, and bound its size there"];
      if (!kind) return [`optimize does not change ${path}`, "remove these bounds, or try values with hornsmith sweep"];
      if (pin)
        return [`${path} is both bounded and pinned${pin === path ? "" : `, with ${pin}`}`, "remove one of the two"];
      if (bounds[path]) return [`${path} is bounded twice`, "remove one of the two"];
      const [least, most] = pair.map((end) => kind.read(end, ledger.wavelengthMm)) as [number, number];
      const wrong = [least, most].findIndex((end) => !kind.accepts(end));
      if (wrong >= 0) return [`${excerpt(String(pair[wrong]))} is no value for ${path}`, `give two ${kind.expected}`];
      // A plain number is in mm, but before a larger one with a unit it reads as sharing that unit.
      const [low, high] = [plain(at(pair, 0)), Number.parseFloat(String(pair[1]))];
      if (low !== 0 && low <= high && most !== high && !/^\s*[\d.]+,/.test(String(pair[1])))
        return [`${low} has no unit, and ${excerpt(String(pair[1]))} has one`, "give both ends their unit"];
      if (least > most) return [`the low end, ${brief(least)}, is above the high end, ${brief(most)}`, "swap them"];
      bounds[path] = { least, most };
      return undefined;
    };
    if (!Array.isArray(pair) || pair.some((end) => typeof end === "object")) continue;
    const [fault] = find(typed, place).flatMap((path) => [faultOf(ends.get(path) ?? path)].filter((each) => each));
    if (fault) ledger.fault("invalid-value", place, ...fault);
  }
  return { pins, bounds, named };
}
