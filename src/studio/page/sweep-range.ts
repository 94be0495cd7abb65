// A swept field's range as it is typed, and as the command takes it.
import { brief } from "../../base/numbers.js";
import { toNumber } from "../../record/quantities.js";
import type { SweepField } from "../work/study-fields.js";

export interface SweepRange {
  readonly path: string;
  /** That of a bare number. It stays with what was typed, even if the record's changes. */
  readonly unit: SweepField["unit"];
  readonly from: string;
  readonly to: string;
  readonly count: string;
}

/** Five values about the present one. A band's edge has less room than a size. */
export function usualRange({ path, value = 0, unit, isWhole }: SweepField): SweepRange {
  const reach = value === 0 ? 0 : (unit === "GHz" ? 0.02 : 0.1) * Math.abs(value);
  const first = isWhole ? Math.max(Math.min(1, value), value - 2) : value - reach;
  const last = isWhole ? first + 4 : value === 0 ? 1 : value + reach;
  return { path, unit, from: brief(first, 3), to: brief(last, 3), count: "5" };
}

export function overWord({ path, unit, from, to, count }: SweepRange): string {
  const isBare = (end: string): boolean => !Number.isNaN(toNumber(end));
  // The command lends the last unit to a bare end, and otherwise reads one in mm or GHz.
  const needsUnit = unit !== undefined && (unit === "lambda" || ![from, to].every(isBare));
  const ends = [from, to].map((end) => (needsUnit && isBare(end) ? `${end.trim()} ${unit}` : end));
  return `${path}=${[...ends, count].join(":")}`;
}
