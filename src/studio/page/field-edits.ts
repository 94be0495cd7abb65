// Between a field's text in the form and its value in the record.
import { brief, roundTo } from "../../base/numbers.js";
import { type FormulaType, PROFILES } from "../../recipe/profiles/index.js";
import type { Edit } from "../../record/edit.js";
import { toMm, toNumber } from "../../record/quantities.js";
import { type Process, ROUTES } from "../../route/index.js";
import type { Route } from "../../route/route.js";
import type { Geometry } from "../work/shape.js";
import { type Field, OWN_SIZE, YES_OR_NO } from "./field.js";

export { typedValue } from "../../record/source.js";

export interface Shown {
  readonly text: string;
  /** Beside the box. */
  readonly unit?: string;
  /** What follows a bare number in the record: the unit as it was spelt there. */
  readonly suffix?: string;
}

const AMOUNT_AND_UNIT = /^([-+]?[\d.]+(?:e[-+]?\d+)?)(\s*(?:lambda|λ|[cmuµμ]?m|in|mil|[kmgt]?hz|dbi?|%|°|deg))$/i;

/** The number and its unit apart, where the value is no more than that. */
export function shownValue({ unit, isText }: Field, value: unknown): Shown {
  if (value === undefined || value === null || typeof value === "object") return { text: "", unit };
  if (unit === "%" && typeof value === "number" && value <= 1) return { text: brief(100 * value, 10), unit };
  if (isText || !unit || typeof value === "number") return { text: String(value), unit };
  const text = String(value).trim();
  const [, amount, suffix] = AMOUNT_AND_UNIT.exec(text) ?? [];
  if (amount && suffix) return { text: amount, unit: suffix.trim().replace(/lambda/i, "λ"), suffix };
  return /lambda|λ/i.test(text) ? { text, unit: "λ", suffix: " lambda" } : { text, unit };
}

/** A bare number keeps the unit that the field had. An empty field is left out, and keeps its place. */
export function fieldEdits(field: Field, typed: string, suffix?: string): Edit[] {
  const { path, choices } = field;
  if (typed.trim() === "") return [path === "flange.type" ? { path: "flange" } : { path, keepsPlace: true }];
  if (choices && typed === OWN_SIZE) return [{ path, value: { width: "0.8 lambda", height: "0.4 lambda" } }];
  if (choices === YES_OR_NO) return [{ path, value: typed === "yes" }];
  const amount = field.isText ? Number.NaN : toNumber(typed);
  if (Number.isNaN(amount)) return [{ path, value: field.isText ? typed : typed.trim() }];
  const own = suffix ?? (field.unit === "%" ? " %" : undefined);
  return [{ path, value: own ? `${amount}${own}` : amount }];
}

/** What a bare 1 is, in a length's box. */
export function unitMm(suffix: string | undefined, wavelengthMm: number): number {
  return toMm(`1${suffix ?? ""}`, wavelengthMm);
}

/** A length's slider is in wavelengths, and writes in the unit that the field has. */
export function sliderEdits(field: Field, value: number, { text, suffix }: Shown, wavelengthMm: number): Edit[] {
  if (field.unit !== "mm") return fieldEdits(field, String(value));
  const own = text === "" ? " lambda" : suffix;
  return fieldEdits(field, brief((value * wavelengthMm) / unitMm(own, wavelengthMm)), own);
}

/** Another process drops what only the old one had. */
export function processEdits(process: Process): Edit[] {
  const { fields = [], startEdits = [] }: Route = ROUTES[process];
  const foreign = Object.values(ROUTES)
    .flatMap((route: Route) => route.fields ?? [])
    .filter((key) => !fields.includes(key));
  return [
    { path: "fabrication.process", value: process },
    ...foreign.map((key) => ({ path: `fabrication.${key}`, keepsPlace: true })),
    ...startEdits,
  ];
}

/** Another formula keeps the horn's size, and drops what only the old profile had. */
export function profileTypeEdits(type: FormulaType, { values, summary, grooves }: Geometry): Edit[] {
  const parameters = Object.values(PROFILES).flatMap((profile) => Object.keys(profile.parameters));
  const wasListed = !values.some(({ path }) => path === "profile.apertureRadius");
  const length = roundTo(summary.lengthMm - (grooves[0]?.startZMm ?? 0), 0.001);
  const sizes = wasListed
    ? Object.entries({ apertureRadius: summary.apertureDiameterMm / 2, length, parallelLength: 0 })
    : [];
  return [
    { path: "profile.type", value: type, after: "band" },
    ...[...new Set(parameters), "points", "segments", "sections"].map((key) => ({ path: `profile.${key}` })),
    ...sizes.map(([key, value]) => ({ path: `profile.${key}`, value })),
  ];
}
