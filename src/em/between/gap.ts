// The points in one gap between solves, where they can be had by interpolation.
import { at } from "../../base/lists.js";
import { sum } from "../../base/numbers.js";
import type { Chain } from "../chain.js";
import { add, type Complex, complex, scaled, vectorOf } from "../complex.js";
import { figuresAt } from "../figures.js";
import { innerProduct, type Matrix, mixed } from "../matrix.js";
import { pointOf, type ResponsePoint } from "../response.js";
import { type Gap, gapsOf } from "../scan.js";
import type { SweptPoint } from "../sweep-task.js";
import { solutionFrom } from "./ends.js";
import { checkedShares } from "./local-fit.js";

/** What a fit that lacks one solve may miss by: in the waves back, and as a share of the field that leaves. */
const FIELD_WITHIN = 1e-4;
/** The same as a share of the wall loss, and in the share that a transition converts. */
const LOSS_WITHIN = { wall: 5e-3, converted: 1e-5 };
/** However narrow a resonance is, it adds a whole state. So a gap holds none if it gains `few`, or `most` and within `excess` of what the rates beside it give. */
export const STATES = { least: -0.1, few: 0.9, most: 1.6, excess: 0.3 };
const NODES = { fewest: 6, most: 16 };
/** Of the gap. A twin so near would stand in for the solve that a check leaves out. */
const LEAST_SPACING = 0.2;

function solvedGHz({ outlet }: SweptPoint): number {
  return outlet.frequencyGHz;
}

/** The solves around the gap that follows `run[index]`, in order. */
function nodesAround(run: readonly SweptPoint[], index: number): SweptPoint[] {
  const leastGHz = LEAST_SPACING * (solvedGHz(at(run, index + 1)) - solvedGHz(at(run, index)));
  const outward = (first: number, step: number): SweptPoint[] => {
    const nodes = [at(run, first)];
    for (let next = first + step; run[next] && nodes.length < NODES.most; next += step)
      if (Math.abs(solvedGHz(at(run, next)) - solvedGHz(at(nodes, -1))) > leastGHz) nodes.push(at(run, next));
    return nodes;
  };
  const [below, above] = [outward(index, -1), outward(index + 1, 1)];
  const share = (own: SweptPoint[], other: SweptPoint[]): SweptPoint[] =>
    own.slice(0, NODES.most - Math.min(other.length, NODES.most / 2));
  return [...share(below, above).reverse(), ...share(above, below)];
}

function holdsNoResonance(nodes: readonly SweptPoint[], gap: number): boolean {
  const gaps = gapsOf(nodes);
  const own = gaps[gap];
  if (!own || gaps.length < nodes.length - 1 || !(own.states > STATES.least && own.states < STATES.most)) return false;
  const isUsual = (other?: Gap): boolean =>
    other !== undefined && own.states - (own.widthGHz * other.states) / other.widthGHz < STATES.excess;
  return own.states < STATES.few || (isUsual(gaps[gap - 1]) && isUsual(gaps[gap + 1]));
}

type Products = Record<keyof SweptPoint["ends"], Complex>;

/** Neighbouring gaps share nearly all of them. */
const knownProducts = new WeakMap<SweptPoint, Map<SweptPoint, Products>>();

function productsOf(one: SweptPoint, other: SweptPoint): Products {
  const known = knownProducts.get(one) ?? new Map<SweptPoint, Products>();
  const products = known.get(other) ?? {
    back: innerProduct(one.ends.back, other.ends.back),
    out: innerProduct(one.ends.out, other.ends.out),
  };
  knownProducts.set(one, known.set(other, products));
  return products;
}

function fieldGram(nodes: readonly SweptPoint[], ends: readonly SweptPoint[]): Matrix {
  const outSquare = Math.min(...ends.map((end) => productsOf(end, end).out.re));
  return nodes.map((one) =>
    vectorOf(
      nodes.map((other) => {
        const { back, out } = productsOf(one, other);
        return add(back, scaled(out, 1 / outSquare));
      }),
    ),
  );
}

/** Losses are squares of the field, so they have its poles' mirror images too, and get a fit of their own. Its unit is the check's limit. */
function lossGram(nodes: readonly SweptPoint[], ends: readonly SweptPoint[]): Matrix {
  const usualDb = Math.min(...ends.map(({ point }) => point.wallLossDb || 1));
  // The first entry makes the fit hold for a constant.
  const losses = nodes.map(({ point, outlet }) => [
    1 / LOSS_WITHIN.wall,
    (point.wallLossDb ?? 0) / usualDb / LOSS_WITHIN.wall,
    (outlet.convertedShare ?? 0) / LOSS_WITHIN.converted,
  ]);
  return losses.map((one) =>
    vectorOf(losses.map((other) => complex(sum(one.map((value, index) => value * at(other, index)))))),
  );
}

/** For the gap after `run[index]`, where the run has no branch point. Undefined where more solves are needed. */
export function pointsInGap(
  chain: Chain,
  run: readonly SweptPoint[],
  index: number,
  frequenciesGHz: readonly number[],
): ResponsePoint[] | undefined {
  const ends = run.slice(index, index + 2);
  const nodes = nodesAround(run, index);
  const [nodesGHz, gap] = [Float64Array.from(nodes, solvedGHz), nodes.indexOf(at(ends, 0))];
  if (nodes.length < NODES.fewest || !holdsNoResonance(nodes, gap)) return undefined;
  const ofField = checkedShares(nodesGHz, fieldGram(nodes, ends), gap, frequenciesGHz, FIELD_WITHIN);
  const ofLoss = ofField && checkedShares(nodesGHz, lossGram(nodes, ends), gap, frequenciesGHz, 1);
  if (!ofField || !ofLoss) return undefined;

  const [backs, outs] = [nodes.map((node) => node.ends.back), nodes.map((node) => node.ends.out)];
  return frequenciesGHz.map((frequencyGHz, each) => {
    const lossOf = (read: (node: SweptPoint) => number | undefined): number | undefined =>
      read(at(nodes, 0)) === undefined
        ? undefined
        : Math.max(0, sum(at(ofLoss, each).map(({ re }, node) => re * (read(at(nodes, node)) ?? 0))));
    const field = { back: mixed(at(ofField, each), backs), out: mixed(at(ofField, each), outs) };
    const convertedShare = lossOf(({ outlet }) => outlet.convertedShare);
    return pointOf(
      figuresAt({ ...solutionFrom(chain, frequencyGHz, field, convertedShare), dish: at(nodes, 0).outlet.dish }),
      lossOf(({ point }) => point.wallLossDb),
    );
  });
}
