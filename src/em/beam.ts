// The fundamental Gaussian beam that takes the largest share of the aperture's field, or with the outside of the radiated power.
import { at, range } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import { type Aperture, type ApertureMode, totalIntensity } from "./aperture.js";
import { bessels, zeroOfJ0 } from "./bessel.js";
import {
  add,
  type Complex,
  type ComplexVector,
  complex,
  divide,
  entry,
  multiply,
  phasor,
  power,
  scaled,
  subtract,
  vectorOf,
} from "./complex.js";
import { innerProduct } from "./matrix.js";
import { gaussNodes } from "./quadrature.js";
import { nodesFor, type SphereSeries, seriesAt } from "./sphere-series.js";

export interface Beam {
  readonly gaussicity: number;
  readonly waistRadiusMm: number;
  readonly waistZMm: number;
  /** The shares of HE11, HE12 and HE13 in the same field. */
  readonly hybridShares: readonly number[];
  /** The share of the field that is not circularly symmetric: all the EH modes. */
  readonly ehShare: number;
  /** The beam's field on the aperture is exp(−exponent·(r/a)²). */
  readonly exponent: Complex;
}

/** A ring of the aperture: (r/a)², and the field's circularly symmetric part times the ring's area. */
interface Sample {
  readonly square: number;
  readonly re: number;
  readonly im: number;
}

const HYBRID_ROOTS = [1, 2, 3].map(zeroOfJ0);
/** Of (k·waist/2)². A very broad pattern is best matched by a point, which is taken as a waist of λ/100. */
const LEAST_SPREAD = 1e-3;
const grids = new Map<number, { nodes: ReturnType<typeof gaussNodes>; shapes: Map<number, number[]> }>();

/** J0(root·r/a) at each node. These do not depend on frequency, so they are kept. */
export function gridOf({ wavenumber, radiusMm }: Aperture): {
  nodes: ReturnType<typeof gaussNodes>;
  shapeOf(root: number): number[];
} {
  const count = 16 * Math.ceil(2 + (wavenumber * radiusMm) / 12);
  const grid = grids.get(count) ?? { nodes: gaussNodes(count), shapes: new Map() };
  grids.set(count, grid);
  const shapeOf = (root: number): number[] => {
    if (!grid.shapes.has(root))
      grid.shapes.set(
        root,
        grid.nodes.map(({ position }) => bessels(root * position)[0]),
      );
    return grid.shapes.get(root);
  };
  return { nodes: grid.nodes, shapeOf };
}

/** The overlap F with exp(−p·(r/a)²), and its first two derivatives by p. */
function overlaps(samples: readonly Sample[], p: Complex): [Complex, Complex, Complex] {
  let [re0, im0, re1, im1, re2, im2] = [0, 0, 0, 0, 0, 0];
  for (const { square, re, im } of samples) {
    const size = Math.exp(-p.re * square);
    const cosine = size * Math.cos(p.im * square);
    const sine = -size * Math.sin(p.im * square);
    const termRe = re * cosine - im * sine;
    const termIm = re * sine + im * cosine;
    re0 += termRe;
    im0 += termIm;
    re1 -= square * termRe;
    im1 -= square * termIm;
    re2 += square * square * termRe;
    im2 += square * square * termIm;
  }
  return [complex(re0, im0), complex(re1, im1), complex(re2, im2)];
}

/** A field, and for the real part of p one over the Gaussian's own square, with the first two derivatives of its logarithm. */
interface Target {
  readonly samples: readonly Sample[];
  /** The least real part of p, where the coupling does not fall to zero with it. */
  readonly floor?: number;
  normAt(re: number): readonly [value: number, slope: number, curvature: number];
}

function coupling({ samples, normAt }: Target, p: Complex): number {
  return p.re > 0 ? power(overlaps(samples, p)[0]) * normAt(p.re)[0] : 0;
}

/** Newton's method on the coupling's logarithm, with steps that shrink until they gain. */
function climb(target: Target, start: Complex): Complex {
  const lookAt = (p: Complex): readonly [ReturnType<typeof overlaps>, ReturnType<Target["normAt"]>] => [
    overlaps(target.samples, p),
    target.normAt(p.re),
  ];
  const { floor } = target;
  let [p, seen] = [start, lookAt(start)];
  for (let round = 0; round < 60; round++) {
    const [[value, first, second], [norm, slope, curvature]] = seen;
    const g = divide(first, value);
    const h = subtract(divide(second, value), multiply(g, g));
    const [slopeX, slopeY] = [2 * g.re + slope, -2 * g.im];
    const [xx, xy, yy] = [2 * h.re + curvature, -2 * h.im, -2 * h.re];
    const determinant = xx * yy - xy * xy;
    const reach = floor ? 1 + p.re ** 2 : p.re ** 2;
    let step =
      xx < 0 && determinant > 0
        ? complex((xy * slopeY - yy * slopeX) / determinant, (xy * slopeX - xx * slopeY) / determinant)
        : complex(slopeX * reach, slopeY * reach);
    if (floor && p.re + step.re < floor) {
      // It stops at the floor, and from there goes along it.
      const along = complex(0, yy < 0 ? -slopeY / yy : slopeY);
      step = p.re > 1.01 * floor ? scaled(step, (floor - p.re) / step.re) : along;
    }
    const small = 1e-12 * power(p);
    for (; power(step) > small; step = scaled(step, 0.5)) {
      if (!(p.re + step.re > 0)) continue;
      seen = lookAt(add(p, step));
      if (power(seen[0][0]) * seen[1][0] > power(value) * norm) break;
    }
    if (!(power(step) >= 0)) break;
    p = complex(p.re + step.re, p.im + step.im);
    if (power(step) <= small) break;
  }
  return p;
}

/** The fields that a search may start from, at each node. They are kept by the number of nodes and the reach. */
const trials = new Map<string, { start: Complex; field: ComplexVector }[]>();

function bestStart(samples: readonly Sample[], electricalRadius: number): Complex {
  // Propagating modes cannot bend the front by more than about ka/2 at the rim.
  const reach = Math.ceil(Math.max(6, electricalRadius / 2) / 1.5);
  const key = `${samples.length} ${reach}`;
  const own =
    trials.get(key) ??
    range(2 * reach + 1)
      .flatMap((index) => [3.3, 10].map((width) => complex(width, 1.5 * (index - reach))))
      .map((start) => ({
        start,
        field: vectorOf(samples.map(({ square }) => phasor(start.im * square, Math.exp(-start.re * square)))),
      }));
  trials.set(key, own);
  const values = vectorOf(samples);
  const scores = own.map(({ start, field }) => start.re * power(innerProduct(field, values)));
  return at(own, scores.indexOf(Math.max(...scores))).start;
}

/**
 * The field exp(−p·(r/a)²) on the aperture's plane radiates exp(−s·sin²θ) in the E plane, and cos θ times that in the H plane,
 * with s·p = (ka/2)². So this fits the same beams as on the aperture, by their share of all the power that is radiated.
 */
function fitRadiated(
  series: SphereSeries,
  electricalRadius: number,
  start: Complex,
): { p: Complex; gaussicity: number } {
  const turned = (exponent: Complex): Complex => divide(complex((electricalRadius / 2) ** 2), exponent);
  const nodes = nodesFor(series);
  const { ePlane, hPlane } = seriesAt(
    series,
    nodes.map(({ position }) => position),
  );
  const samples = nodes.map(({ position: cosine, weight }, node): Sample => {
    const { re, im } = scaled(add(entry(ePlane, node), scaled(entry(hPlane, node), cosine)), weight);
    return { square: 1 - cosine * cosine, re, im };
  });
  const normAt: Target["normAt"] = (re) => {
    let whole = 0;
    let first = 0;
    let second = 0;
    for (const { position: cosine, weight } of nodes) {
      const twice = 2 * (1 - cosine * cosine);
      const own = weight * (1 + cosine * cosine) * Math.exp(-re * twice);
      whole += own;
      first += own * twice;
      second += own * twice * twice;
    }
    return [1 / (4 * whole), first / whole, (first / whole) ** 2 - second / whole];
  };
  const s = climb({ samples, normAt, floor: LEAST_SPREAD }, turned(start));
  return { p: turned(s), gaussicity: coupling({ samples, normAt }, s) };
}

/** `near` is the beam of nearly the same field, which saves the search. */
export function fitBeam(aperture: Aperture, near?: Beam): Beam {
  const { radiusMm, wavenumber, modes, zMm } = aperture;
  const { nodes, shapeOf } = gridOf(aperture);
  const shapes = modes.map(({ mode }) => shapeOf(mode.root));
  const samples = nodes.map(({ position, weight }, node): Sample => {
    const areaMm2 = 2 * Math.PI * radiusMm ** 2 * position * weight;
    let re = 0;
    let im = 0;
    for (let index = 0; index < modes.length; index++) {
      const { electric } = modes[index] as ApertureMode;
      const shape = (shapes[index] as number[])[node] as number;
      re += electric.re * shape;
      im += electric.im * shape;
    }
    return { square: position ** 2, re: areaMm2 * re, im: areaMm2 * im };
  });

  const target: Target = { samples, normAt: (re) => [re, 1 / re, -1 / re ** 2] };
  const own = climb(target, near?.exponent ?? bestStart(samples, wavenumber * radiusMm));
  const total = totalIntensity(aperture);
  const { p, gaussicity } = aperture.series
    ? fitRadiated(aperture.series, wavenumber * radiusMm, own)
    : { p: own, gaussicity: coupling(target, own) / ((total * Math.PI * radiusMm ** 2) / 2) };

  const q = divide(complex((wavenumber * radiusMm ** 2) / 2), complex(-p.im, -p.re));
  const hybridShares = HYBRID_ROOTS.map((root) => {
    const shape = shapeOf(root);
    const part = samples.reduce((total, sample, node) => add(total, scaled(sample, shape[node] as number)), complex(0));
    return power(part) / (Math.PI * (radiusMm * bessels(root)[1]) ** 2 * total);
  });
  const symmetric = sum(
    nodes.map(
      ({ position, weight }, node) => power(at(samples, node)) / (2 * Math.PI * radiusMm ** 2 * position * weight),
    ),
  );
  return {
    gaussicity,
    waistRadiusMm: Math.sqrt((2 * q.im) / wavenumber),
    waistZMm: zMm - q.re,
    hybridShares,
    ehShare: Math.max(0, 1 - symmetric / total),
    exponent: p,
  };
}
