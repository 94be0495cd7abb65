import { tidy } from "../base/numbers.js";
import type { Frequency, Length } from "./types.js";

const MM_PER_UNIT: ReadonlyMap<string, number> = new Map([
  ["", 1],
  ["mm", 1],
  ["cm", 10],
  ["m", 1000],
  ["um", 1e-3],
  ["μm", 1e-3],
  ["in", 25.4],
  ["mil", 0.0254],
]);
const GHZ_PER_UNIT: ReadonlyMap<string, number> = new Map([
  ["", 1],
  ["hz", 1e-9],
  ["khz", 1e-6],
  ["mhz", 1e-3],
  ["ghz", 1],
  ["thz", 1e3],
]);

const SHARE_PER_UNIT: ReadonlyMap<string, number> = new Map([
  ["", 1],
  ["percent", 0.01],
]);

const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;
const AMOUNT_AND_UNIT = new RegExp(`^(${NUMBER}) ?([a-zμλ]*)$`);
const WAVELENGTH_SHARE = new RegExp(`^(?:(${NUMBER}) ?)?(?:lambda|λ)(?: ?/ ?(${NUMBER}))?$`);

/** For editors, which check a record against the JSON Schema while it is typed. */
export const LENGTH_PATTERN = String.raw`^\s*(${NUMBER}\s*([mMcCuUµμ]?[mM]|in|mil)?|(${NUMBER}\s*)?([lL]ambda|λ)(\s*/\s*${NUMBER})?)\s*$`;
export const SHARE_PATTERN = String.raw`^\s*${NUMBER}\s*%?\s*$`;
export const LEVEL_PATTERN = String.raw`^\s*${NUMBER}\s*([dD][bB][iI]?)?\s*$`;
export const ANGLE_PATTERN = String.raw`^\s*${NUMBER}\s*(°|deg|degrees)?\s*$`;
export const FREQUENCY_PATTERN = String.raw`^\s*${NUMBER}\s*([kKmMgGtT]?[hH][zZ])?\s*$`;

/** One spelling for the micro sign, minus signs and spaces. Superscripts stay, since 10³ is not 103. */
function normalise(text: string): string {
  // A comma marks decimals unless it could mark thousands, and Fortran writes its exponents with a D.
  const number = /^\s*[-+−]?[1-9]\d{0,2},\d{3}(?![\de])/i.test(text) ? text : text.replace(/(?<=\d),(?=\d)/, ".");
  return number
    .replace(/(?<=[\d.])[dD](?=[-+−]?\d)/, "e")
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .replace(/ ?[*×] ?(?=lambda|λ)/, " ")
    .toLowerCase()
    .replace(/µ/g, "μ")
    .replace(/[−–]/g, "-")
    .replace(/\s+/g, " ")
    .trim();
}

function convert(text: string, factors: ReadonlyMap<string, number>): number {
  const [, amount, unit] = AMOUNT_AND_UNIT.exec(text) ?? [];
  const factor = factors.get(unit ?? "?") ?? Number.NaN;
  return factor === 1 ? Number(amount) : tidy(Number(amount) * factor);
}

/** NaN when the text is no length. */
export function toMm(length: Length, wavelengthMm: number): number {
  if (typeof length === "number") return length;
  const text = normalise(length);
  const share = WAVELENGTH_SHARE.exec(text);
  return share ? (Number(share[1] ?? 1) * wavelengthMm) / Number(share[2] ?? 1) : convert(text, MM_PER_UNIT);
}

/** NaN when the text is no frequency. */
export function toGHz(frequency: Frequency): number {
  return typeof frequency === "number" ? frequency : convert(normalise(frequency), GHZ_PER_UNIT);
}

/** NaN when the text is no plain number. */
export function toNumber(text: string): number {
  return convert(normalise(text), new Map([["", 1]]));
}

/** NaN when the text is no power. Here the case matters, since mW is not MW. */
export function toWatts(power: number | string): number {
  const [, amount = "", prefix = ""] = /^(.*?)\s*(?:([mkKMG]?)[wW])?$/.exec(String(power).trim().slice(0, 100)) ?? [];
  return tidy(toNumber(amount) * ({ m: 1e-3, k: 1e3, K: 1e3, M: 1e6, G: 1e9 }[prefix] ?? 1));
}

/** NaN when the text is no share. A plain number is a share of 1. */
export function toShare(share: number | string): number {
  return typeof share === "number" ? share : convert(normalise(share).replace(/ ?%$/, " percent"), SHARE_PER_UNIT);
}

/** NaN when the text is no level. */
export function toDb(level: number | string): number {
  return typeof level === "number" ? level : toNumber(level.replace(/dbi?\s*$/i, ""));
}

/** NaN when the text is no angle. */
export function toDegrees(angle: number | string): number {
  return typeof angle === "number" ? angle : toNumber(angle.replace(/(?:[°º]|deg(?:rees?)?)\s*$/i, ""));
}

/** From the aperture, outward. NaN when the text is no position. */
export function toPositionMm(position: Length, wavelengthMm: number): number {
  return /^\s*aperture\s*$/i.test(String(position)) ? 0 : toMm(position, wavelengthMm);
}
