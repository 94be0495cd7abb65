import { range } from "../base/lists.js";

type Nodes = readonly { readonly position: number; readonly weight: number }[];

const known = new Map<number, Nodes>();

function findNodes(count: number): Nodes {
  return range(count).map((index) => {
    let x = Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 0;
    for (let round = 0; round < 5; round++) {
      let value = 1;
      let previous = 0;
      for (let degree = 1; degree <= count; degree++) {
        const next = ((2 * degree - 1) * x * value - (degree - 1) * previous) / degree;
        previous = value;
        value = next;
      }
      slope = (count * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return { position: (1 - x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}

/** Gauss and Legendre's nodes on 0 to 1, with weights that sum to 1. */
export function gaussNodes(count: number): Nodes {
  const nodes = known.get(count) ?? findNodes(count);
  known.set(count, nodes);
  return nodes;
}
