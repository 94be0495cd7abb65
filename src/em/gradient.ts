// Gradients of a horn's figures. The adjoint gives those of its outlet; the short step from there to a figure is differenced.
import { at, keysOf, range } from "../base/lists.js";
import { sum } from "../base/numbers.js";
import type { Pocket, Segment } from "../recipe/bore.js";
import { type Chain, pocketsOf, stepLengthMm } from "./chain.js";

import type { Figures } from "./figures.js";
import { figuresOf, fitField } from "./figures.js";
import type { Outlet } from "./outlet.js";
import type { OutletValues } from "./outlet-values.js";
import type { Differentiable } from "./solver.js";

/** How fast one segment's sizes move. */
export interface Move {
  readonly segment: number;
  readonly lengthMm: number;
  readonly startRadiusMm: number;
  readonly endRadiusMm: number;
  /** Its length moves only its closed end. */
  readonly pocket?: Pocket;
}

/** One way in which a bore can change. */
export type Direction = readonly Move[];

/** One row for each value, and in it one slope for each direction. */
export type Jacobian = Float64Array[];

export function move(segment: number, sizes: Partial<Omit<Move, "pocket">> & { pocket?: Partial<Pocket> }): Move {
  const { lengthMm = 0, startRadiusMm = 0, endRadiusMm = 0, pocket } = sizes;
  const own = { segment, lengthMm, startRadiusMm, endRadiusMm };
  return pocket ? { ...own, pocket: { lengthMm: 0, innerRadiusMm: 0, ...pocket } } : own;
}

export function movedBore(
  bore: readonly Segment[],
  directions: readonly Direction[],
  amounts: ArrayLike<number>,
): Segment[] {
  const moved = bore.map((segment) => ({ ...segment }));
  directions.forEach((direction, index) => {
    const amount = at(amounts, index);
    for (const each of direction) {
      const segment = at(moved, each.segment);
      for (const size of ["lengthMm", "startRadiusMm", "endRadiusMm"] as const) segment[size] += each[size] * amount;
      if (!(segment.pocket && each.pocket)) continue;
      segment.pocket = {
        lengthMm: segment.pocket.lengthMm + each.pocket.lengthMm * amount,
        innerRadiusMm: segment.pocket.innerRadiusMm + each.pocket.innerRadiusMm * amount,
      };
    }
  });
  return moved;
}

/** Each direction as pairs of a guide's size and how fast it moves. Segments that share a guide share its radius by their lengths. */
function inGuides(bore: readonly Segment[], chain: Chain, directions: readonly Direction[]): number[][] {
  const uses = bore.map(() => [] as { guide: number; along: number; byLength: number; byRadius: number }[]);
  chain.forEach(({ steps, parts }, guide) => {
    const lengthMm = sum(steps.map((step) => stepLengthMm(bore, step)));
    for (const step of steps) {
      const byRadius = lengthMm > 0 ? stepLengthMm(bore, step) / lengthMm : 1;
      at(uses, step.segment).push({ guide, along: step.along, byLength: step.share / parts, byRadius });
    }
  });
  const places = new Map(pocketsOf(chain).map(({ segment }, index) => [segment, chain.length + index]));
  return directions.map((direction) => {
    const pairs: number[] = [];
    for (const { segment, lengthMm, startRadiusMm, endRadiusMm, pocket } of direction) {
      const place = places.get(segment);
      if (pocket && place) pairs.push(2 * place, pocket.innerRadiusMm, 2 * place + 1, pocket.lengthMm);
      for (const { guide, along, byLength, byRadius } of at(uses, segment)) {
        const radiusMm = byRadius * (startRadiusMm + along * (endRadiusMm - startRadiusMm));
        if (radiusMm !== 0) pairs.push(2 * guide, radiusMm);
        if (lengthMm !== 0) pairs.push(2 * guide + 1, byLength * lengthMm);
      }
    }
    return pairs;
  });
}

/** The outlet, and the gradients of its values. */
export function outletGradients(
  bore: readonly Segment[],
  solution: Differentiable,
  directions: readonly Direction[],
): Omit<OutletValues, "gradients"> & { outlet: Outlet; gradients: Jacobian } {
  const own = solution.outletValues();
  const paths = inGuides(bore, solution.chain, directions);
  const along = (values: ArrayLike<number>, stride: number, first: number): Float64Array => {
    const row = new Float64Array(paths.length);
    paths.forEach((pairs, index) => {
      let total = 0;
      for (let pair = 0; pair < pairs.length; pair += 2)
        total += (values[stride * (pairs[pair] as number) + first] as number) * (pairs[pair + 1] as number);
      row[index] = total;
    });
    return row;
  };
  const roundSizes = 2 * solution.chain.length;
  const sizes = range(roundSizes + 2 * pocketsOf(solution.chain).length);
  const ofSizes = (counts: (size: number) => boolean): Float64Array =>
    along(
      sizes.map((size) => Number(counts(size))),
      1,
      0,
    );
  const gradients = [
    ...own.gradients.flatMap((vector) => [along(vector, 2, 0), along(vector, 2, 1)]),
    ofSizes((size) => size === roundSizes - 2),
    ofSizes((size) => size < roundSizes && size % 2 === 1),
    ofSizes((size) => size === 0),
  ];
  return { ...own, outlet: own.outletAt(own.values), gradients };
}

const OUTLET_STEP = 1e-7;

/** The gradients of any smooth function of the outlet. */
export function chainedGradients(
  valuesOf: (outlet: Outlet) => ArrayLike<number>,
  { values: base, outletAt, gradients }: ReturnType<typeof outletGradients>,
): Jacobian {
  const count = at(gradients, 0).length;
  let rows: Jacobian = [];
  gradients.forEach((inner, index) => {
    const [up, down] = [OUTLET_STEP, -OUTLET_STEP].map((step) =>
      valuesOf(outletAt(base.with(index, at(base, index) + step))),
    ) as [ArrayLike<number>, ArrayLike<number>];
    if (index === 0) rows = range(up.length).map(() => new Float64Array(count));
    rows.forEach((row, value) => {
      const outer = ((up[value] as number) - (down[value] as number)) / (2 * OUTLET_STEP);
      if (outer === 0) return;
      for (let column = 0; column < count; column++)
        row[column] = (row[column] as number) + outer * (inner[column] as number);
    });
  });
  return rows;
}

const DIFFERENTIATED = {
  s11Re: ({ s11 }) => s11.re,
  s11Im: ({ s11 }) => s11.im,
  efficiency: ({ efficiency }) => efficiency,
  he11: ({ modeContent }) => modeContent.he11,
  waistRadiusMm: ({ waistRadiusMm }) => waistRadiusMm,
  waistZMm: ({ waistZMm }) => waistZMm,
  phaseCenterZMm: ({ pattern }) => pattern.phaseCenterZMm,
  directivityDbi: ({ pattern }) => pattern.directivityDbi,
  crossPolarDb: ({ pattern }) => pattern.crossPolarDb,
  sidelobeDb: ({ pattern }) => pattern.sidelobeDb,
  ePlane10DbWidthDeg: ({ pattern }) => pattern.beamWidthDeg.ePlane10Db,
  hPlane10DbWidthDeg: ({ pattern }) => pattern.beamWidthDeg.hPlane10Db,
} satisfies Record<string, (figures: Figures) => number | null>;
export type FigureGradients = Record<keyof typeof DIFFERENTIATED, Float64Array> & { apertureEfficiency?: Float64Array };

/** A figure that the pattern lacks has a gradient of 0. */
export function figureGradients(known: ReturnType<typeof outletGradients>): FigureGradients {
  const { beam } = fitField(known.outlet);
  const readers = {
    ...DIFFERENTIATED,
    ...(known.outlet.dish && { apertureEfficiency: (figures: Figures) => figures.apertureEfficiency }),
  };
  const rows = chainedGradients((outlet) => {
    const figures = figuresOf(fitField(outlet, beam));
    return Object.values(readers).map((read) => read(figures) ?? 0);
  }, known);
  return Object.fromEntries(keysOf(readers).map((name, index) => [name, at(rows, index)])) as FigureGradients;
}
