/** Rounds halves up, also those that binary fractions leave a hair short. */
export function roundHalfUp(value: number): number {
  return Math.floor(value + 0.5 + 1e-9);
}

/** Drops the binary noise of a product, so that 3 × 0.1 is 0.3. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

/** The nearest multiple of `step`; a step of 0 leaves the value alone. */
export function roundTo(value: number, step: number): number {
  return step === 0 ? value : tidy(roundHalfUp(value / step) * step);
}

export function roundUpTo(value: number, step: number): number {
  return tidy(Math.ceil(value / step - 1e-9) * step);
}

export function roundDownTo(value: number, step: number): number {
  return tidy(Math.floor(value / step + 1e-9) * step);
}

const EXACT_POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Adds as decimals do, so that thousands of ordinates stay the exact sums of their widths. */
export function decimalSum(a: number, b: number): number {
  const larger = Math.max(Math.abs(a), Math.abs(b));
  if (a === 0 || b === 0 || !(larger < 1e13)) return a + b;
  const decimals = Math.min(100, 13 - Math.floor(Math.log10(larger)));
  // Away from a tie, dividing by an exact power of ten gives what the much slower text would.
  const factor = EXACT_POWERS_OF_TEN[decimals] ?? Number.NaN;
  const whole = Math.round((a + b) * factor);
  return Math.abs((a + b) * factor - whole) < 0.45 ? whole / factor : Number((a + b).toFixed(decimals));
}

export function powerOfTenBelow(value: number): number {
  return Number(`1e${Math.floor(Math.log10(value) + 1e-12)}`);
}

/** The largest of … 0.1, 0.2, 0.5, 1, 2, 5 … at or below the value. */
export function preferredBelow(value: number): number {
  const decade = powerOfTenBelow(value);
  return tidy(decade * ([5, 2].find((factor) => factor * decade <= value * (1 + 1e-12)) ?? 1));
}

/** The fewest decimals, up to `most`, that show the value in full. */
export function decimalsOf(value: number, most: number): number {
  let decimals = 0;
  while (decimals < most && Math.abs(Number(value.toFixed(decimals)) - value) > 1e-11) decimals++;
  return decimals;
}

/** A number for a sentence: a few significant digits and no trailing zeros. */
export function brief(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

export function mm(valueMm: number): string {
  return `${brief(valueMm, 5)} mm`;
}

export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Unlike `Math.max(...values)`, safe for lists longer than the call stack. */
export function largest(values: Iterable<number>): number {
  let result = -Infinity;
  for (const value of values) result = Math.max(result, value);
  return result;
}

export function smallest(values: Iterable<number>): number {
  let result = Infinity;
  for (const value of values) result = Math.min(result, value);
  return result;
}

/** A size as a shop writes it: no exponent and no trailing zeros. */
export function shortDecimal(value: number): string {
  return value.toFixed(decimalsOf(value, 7));
}
