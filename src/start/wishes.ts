// What a user asks of a new horn, from the words that were typed.
import { refuse } from "../base/finding.js";
import { excerpt } from "../base/text.js";
import { toMm } from "../record/quantities.js";
import { frequencyList } from "../simulate/frequencies.js";
import type { RecordWishes } from "./new-record.js";

/** A larger plain number is more likely an angle or a diameter. */
const MOST_BARE_F_OVER_D = 5;

export function parseBand(text: string): NonNullable<RecordWishes["band"]> {
  const ends = frequencyList(text.split(":"));
  const [minGHz = 0, maxGHz = 0] = ends;
  if (ends.length === 2 && minGHz > 0 && maxGHz >= minGHz) return { minGHz, maxGHz };
  return refuse("invalid-option", `"${excerpt(text)}" is not a band`, "give --band MIN:MAX in GHz, such as 89:99");
}

export function parseWaist(text: string): string {
  if (!(toMm(text, 1) > 0))
    refuse("invalid-option", `"${excerpt(text)}" is not a waist radius`, "give a length above 0, such as --waist 3mm");
  return /[\d.]$/.test(text) && !text.includes("/") ? `${text} mm` : text;
}

export function parseDish(text: string): NonNullable<RecordWishes["dish"]> {
  const [, amount = "", degrees] = /^(?:f\/d[ =]*)?([\d.,]+) ?(°|deg(?:rees)?)?$/i.exec(text.trim()) ?? [];
  const value = toMm(amount, Number.NaN);
  if (degrees && value > 0) return { halfAngle: value };
  if (value > 0 && value < MOST_BARE_F_OVER_D) return { fOverD: value };
  const remedy = "give its f/D, such as --dish 0.4, or half the angle that it subtends, such as --dish 32deg";
  return refuse("invalid-option", `"${excerpt(text)}" is not a dish's shape`, remedy);
}

export function parseDiameterMm(text: string): number {
  const diameterMm = toMm(text.replace(/^[Øø⌀]/, ""), Number.NaN);
  if (diameterMm > 0) return diameterMm;
  return refuse(
    "invalid-option",
    `"${excerpt(text)}" is not a line's diameter`,
    "give its bore, such as --line 12.7mm or --line 1.25in",
  );
}
