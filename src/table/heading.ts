// What one heading says: which size, and in which unit.
import { damagedUnit, inEnglish, unitNamed, withMicro } from "./vocabulary.js";

const RADIUS = "(?:radius|radii|rad|r)";
const TOOTH = "(?:tooth|teeth|tip|toothtip|ridge|inner)";
const SLOT = "(?:slot|groove|corrugation)";
const INLET = "(?:inlet|input|entry|entrance)";
const OUTLET = "(?:outlet|output|exit)";

/** Each quantity, by the headings that name it once they are lower case and run together. Diameters are read as radii. */
const HEADINGS = {
  length: "(?:section|segment)?(?:length|len|l|dz)",
  radius: `(?:section|segment|start|bore)?${RADIUS}(?:start)?|${INLET}${RADIUS}|${RADIUS}${INLET}`,
  endRadius: `(?:end|${OUTLET})${RADIUS}|${RADIUS}(?:end|${OUTLET})`,
  z: "z|z(?:pos|position)|(?:axial)?position",
  toothRadius: `${TOOTH}${RADIUS}|${RADIUS}${TOOTH}`,
  slotRadius: `(?:${SLOT}|(?:slot)?floor)${RADIUS}|${RADIUS}${SLOT}`,
  slotDepth: `${SLOT}?depth|depth${SLOT}`,
  slotWidth: `${SLOT}(?:width|length)|width${SLOT}`,
  toothWidth: `${TOOTH}(?:width|thickness|length)|width${TOOTH}`,
  pitch: "pitch|period",
  slotStart: "slotstartz",
  pocketLength: "pocketlength",
  pocketRadius: `pocket${RADIUS}`,
  role: "role",
} as const;

/** Whether a row may leave this quantity's cell empty. */
export function isOptional(quantity: string): boolean {
  return ["endRadius", "pocketLength", "pocketRadius", "role"].includes(quantity);
}

export type Quantity = keyof typeof HEADINGS;

export interface Column {
  readonly index: number;
  readonly heading: string;
  readonly isDiameter: boolean;
  /** As the record spells it. */
  readonly unit?: string;
  /** What is left of a unit that lost a letter. */
  readonly damagedUnit?: string;
}

export type Columns = Partial<Record<Quantity, Column>>;

const PATTERNS = Object.entries(HEADINGS).map(
  ([quantity, pattern]) => [quantity as Quantity, new RegExp(`^(?:${pattern})$`)] as const,
);

export interface Heading extends Column {
  /** Its words run together, with no unit, and with radius for diameter. */
  readonly name: string;
  readonly quantity?: Quantity;
}

const PORT = new RegExp(`${INLET}|${OUTLET}`);

/** Such words also label the whole horn's sizes, in the lines over a table. */
export function namesPort({ name }: Heading): boolean {
  return PORT.test(name);
}

export function readHeading(heading: string, index: number, translates = false): Heading {
  const typed = withMicro(heading.slice(0, 100));
  const damaged = damagedUnit(typed);
  const spaced = (damaged ? `${typed.slice(0, typed.lastIndexOf(damaged))} m` : typed)
    .normalize("NFKC")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/∆ ?z/, "dz")
    .replace(/[ø⌀]/g, " diameter ");
  const words = (translates ? spaced.replace(/\p{sc=Han}+/gu, " $& ") : spaced)
    .split(/[^\p{L}\d]+/u)
    .filter((word) => word && word !== "of");
  const unit = words.length > 1 ? unitNamed(words.at(-1) ?? "") : undefined;
  const isLinked = (translates ? /^(in|en|单位|單位)$/ : /^in$/).test(words.at(-2) ?? "");
  const named = unit ? words.slice(0, isLinked ? -2 : -1) : words;
  const name = (translates ? inEnglish(named) : named).join("");
  const asRadius = name.replace(/diameter|diam|dia/, "radius");
  return {
    index,
    heading,
    name: asRadius,
    unit: damaged ? undefined : unit,
    damagedUnit: damaged,
    isDiameter: asRadius !== name,
    quantity: PATTERNS.find(([, pattern]) => pattern.test(asRadius))?.[0],
  };
}
