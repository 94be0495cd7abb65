/** J0, J1 and J2 at one argument. The solver always needs them together, and one recurrence gives all three. */
export type Bessels = readonly [j0: number, j1: number, j2: number];

/** Hankel's expansion, which from here on falls below double precision before it diverges. */
const ASYMPTOTIC_FROM = 20;

function hankel(order: number, x: number, cosine: number, sine: number): number {
  let [even, odd, term] = [1, 0, 1];
  for (let step = 1; Math.abs(term) > 1e-17 && step < 40; step++) {
    term *= ((step % 2 ? 1 : -1) * (4 * order * order - (2 * step - 1) ** 2)) / (8 * step * x);
    if (step % 2) odd += term;
    else even += term;
  }
  return (even * cosine - odd * sine) / Math.sqrt(Math.PI * x);
}

function highestOrder(x: number): number {
  return 2 * Math.ceil(7 + 0.95 * x + Math.sqrt(x));
}

/** For x ≥ 0, to about 1e-15 absolutely. */
export function bessels(x: number): Bessels {
  if (x < 1e-5) return [1 - (x * x) / 4, x / 2 - x ** 3 / 16, (x * x) / 8];
  if (x >= ASYMPTOTIC_FROM) {
    const [cosine, sine] = [Math.cos(x), Math.sin(x)];
    const j0 = hankel(0, x, cosine + sine, sine - cosine);
    const j1 = hankel(1, x, sine - cosine, -sine - cosine);
    return [j0, j1, (2 * j1) / x - j0];
  }
  // Miller's recurrence downward, scaled by J0 + 2(J2 + J4 + …) = 1.
  let even = 1e-150;
  let odd = 0;
  let lastEven = 0;
  let total = 0;
  for (let order = highestOrder(x); order > 0; order -= 2) {
    total += 2 * even;
    lastEven = even;
    odd = ((2 * order) / x) * even - odd;
    even = ((2 * (order - 1)) / x) * odd - even;
  }
  total += even;
  return [even / total, odd / total, lastEven / total];
}

const EULER_GAMMA = 0.5772156649015329;

/** Y0, Y1 and Y2, for x > 0. */
export function neumanns(x: number): Bessels {
  const withSecond = (y0: number, y1: number): Bessels => [y0, y1, (2 * y1) / x - y0];
  if (x >= ASYMPTOTIC_FROM) {
    const [cosine, sine] = [Math.cos(x), Math.sin(x)];
    return withSecond(hankel(0, x, sine - cosine, -sine - cosine), hankel(1, x, -sine - cosine, cosine - sine));
  }
  // Neumann's series for Y0 in the even J, and its slope for Y1, over the same recurrence.
  let [even, odd, total, series, slope] = [1e-150, 0, 0, 0, 0];
  for (let order = highestOrder(x); order > 0; order -= 2) {
    const [factor, above] = [(order % 4 ? -2 : 2) / order, odd];
    total += 2 * even;
    series += factor * even;
    odd = ((2 * order) / x) * even - odd;
    slope += factor * (odd - above);
    even = ((2 * (order - 1)) / x) * odd - even;
  }
  const [logarithm, scale] = [Math.log(x / 2) + EULER_GAMMA, 2 / (Math.PI * (total + even))];
  return withSecond(scale * (logarithm * even - 2 * series), scale * (logarithm * odd - even / x + slope));
}

/** The zero that Newton's method reaches from a close guess. */
export function zeroNear(guess: number, step: (x: number, values: Bessels) => number): number {
  let x = guess;
  for (let round = 0; round < 7; round++) x -= step(x, bessels(x));
  return x;
}

/** The nth zero of J0, from 1. */
export function zeroOfJ0(number: number): number {
  return zeroNear((number - 0.25) * Math.PI, (_, [j0, j1]) => -j0 / j1);
}
