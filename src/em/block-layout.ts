// Where each part of the block-tridiagonal system lies in the kernels' memory. Equal guides and equal steps share theirs.
import { at, neighbours } from "../base/lists.js";
import { largest, sum } from "../base/numbers.js";
import { type BlockOrder, orderBlocks, type Placed, type Stretch } from "./block-order.js";
import type { Chain, Guide, PocketGuide } from "./chain.js";
import { Workspace } from "./kernels.js";

/**
 * The unknowns of a junction are the voltages of its smaller guide's modes, padded to a multiple of four.
 * A pocket's modes of each kind follow those of that kind, since the kernels need all TE before all TM.
 */
export interface Junction {
  readonly modeCount: number;
  readonly size: number;
  /** What a pocket adds to the junction's own block. */
  pocket?: Product;
  /** Of its first unknown, in a vector of them all. */
  offset: number;
}

/** Takes a junction's unknowns to a guide's own voltages. */
export interface View {
  readonly address: number;
  /** For a guide whose voltages are among the unknowns: where they begin in each kind. */
  readonly firstOwn?: number;
  /** They are all of the unknowns. */
  readonly isIdentity: boolean;
  readonly size: number;
  readonly firstTm: number;
  readonly modes: number;
  /** The smaller radius over the guide's own. */
  readonly ratio: number;
  /** Of the derivative by that ratio; 0 where none is kept. */
  readonly gradientAddress: number;
  /** For a slot that sees its pocket too, with the derivatives by the pocket's ratio: of the view, and of its modes' roots. */
  readonly pocket?: { readonly guide: PocketGuide; readonly gradientAddress: number; readonly rootSlopes: number };
}

/** A guide's per-mode terms: `own` at either end, and `mutual` between them. */
export interface Terms {
  readonly guide: Guide | PocketGuide;
  readonly isPort: boolean;
  readonly own: number;
  readonly mutual: number;
}

/** rowsᵀ·diag(weights)·columns, which is kept at `cache` when it is used more than once. */
export interface Product {
  readonly rows: View;
  readonly columns: View;
  readonly weights: number;
  readonly isSymmetric: boolean;
  uses: number;
  cache: number;
}

export interface GuideEnd {
  readonly junction: Junction;
  readonly view: View;
  readonly product: Product;
  readonly voltages: number;
}

export interface LaidGuide {
  readonly terms: Terms;
  readonly start?: GuideEnd;
  readonly end?: GuideEnd;
  readonly coupling?: Product;
}

export interface BlockLayout extends BlockOrder {
  readonly workspace: Workspace;
  readonly guides: readonly LaidGuide[];
  /** By their slots' places in the chain. Each has a start and no end. */
  readonly pockets: ReadonlyMap<number, LaidGuide>;
  readonly views: readonly View[];
  readonly terms: readonly Terms[];
  readonly cached: readonly Product[];
  readonly unknownCount: number;
  readonly pivots: number;
  readonly scratch: number;
  /** Zeros, for a pocket's closed end. */
  readonly noVoltages: number;
}

function padded(count: number): number {
  return 4 * Math.ceil(count / 4);
}

function shared<Key, Value>(known: Map<Key, Value>, key: Key, make: () => Value): Value {
  const value = known.get(key) ?? make();
  known.set(key, value);
  return value;
}

/** Slots are alike only if their pockets are. */
function pocketKey(pocket?: PocketGuide): string {
  return pocket ? ` ${pocket.radiusMm} ${pocket.ratio} ${pocket.modeCount} ${pocket.lengthMm}` : "";
}

function innerStretches(guides: readonly LaidGuide[]): Placed[] {
  // A coupling's views and terms are those of its whole guide.
  const stretches = new Map<Product, Stretch>();
  return guides.flatMap(({ start, end, coupling }) => {
    if (!(start && end && coupling)) return [];
    const stretch = shared(stretches, coupling, () => ({
      start: start.product,
      end: end.product,
      coupling,
      isDiagonal: start.view.isIdentity && end.view.isIdentity,
    }));
    return { stretch, from: start.junction, to: end.junction };
  });
}

export function layOutBlocks(chain: Chain, keepsGradients: boolean, foldsRepeats: boolean): BlockLayout {
  const workspace = new Workspace();
  const junctions = neighbours(chain).map(([left, right]): Junction => {
    const modeCount = (left.radiusMm <= right.radiusMm ? left : right).modeCount + (left.pocket?.modeCount ?? 0);
    return { modeCount, size: padded(2 * modeCount), offset: 0 };
  });
  const [views, terms, products] = [new Map<string, View>(), new Map<string, Terms>(), new Map<string, Product>()];

  const ownView = (modeCount: number, { modeCount: firstTm, size }: Junction, firstOwn: number): View =>
    shared(views, `own ${firstOwn} ${firstTm} ${modeCount}`, () => ({
      address: workspace.reserve(2 * modeCount * size),
      firstOwn,
      isIdentity: modeCount === firstTm,
      size,
      firstTm,
      modes: 2 * modeCount,
      ratio: 1,
      gradientAddress: 0,
    }));
  const viewOf = (guide: Guide, other: Guide, junction: Junction, pocket?: PocketGuide): View => {
    if (guide.radiusMm <= other.radiusMm) return ownView(guide.modeCount, junction, 0);
    const [{ modeCount: firstTm, size }, ratio, modes] = [
      junction,
      other.radiusMm / guide.radiusMm,
      2 * guide.modeCount,
    ];
    const forGradients = (doubles: number): number => (keepsGradients ? workspace.reserve(doubles) : 0);
    return shared(views, `${ratio} ${firstTm} ${modes}${pocketKey(pocket)}`, () => ({
      address: workspace.reserve(modes * size),
      isIdentity: false,
      size,
      firstTm,
      modes,
      ratio,
      gradientAddress: forGradients(modes * size),
      pocket: pocket && {
        guide: pocket,
        gradientAddress: forGradients(modes * size),
        rootSlopes: forGradients(2 * pocket.modeCount),
      },
    }));
  };
  const productOf = (rows: View, columns: View, weights: number, isSymmetric: boolean): Product => {
    const product = shared(products, `${rows.address} ${columns.address} ${weights}`, () => ({
      rows,
      columns,
      weights,
      isSymmetric,
      uses: 0,
      cache: 0,
    }));
    product.uses++;
    return product;
  };

  const termsOf = (guide: Terms["guide"], isPort: boolean, key: string): Terms =>
    shared(terms, key, () => ({
      guide,
      isPort,
      own: workspace.reserve(2 * guide.modeCount),
      mutual: workspace.reserve(2 * guide.modeCount),
    }));
  const endOf = (junction: Junction, view: View, { own }: Terms): GuideEnd => ({
    junction,
    view,
    product: productOf(view, view, own, true),
    voltages: workspace.reserve(2 * padded(view.modes)),
  });

  const pockets = new Map<number, LaidGuide>();
  const guides = chain.map((guide, index): LaidGuide => {
    const [before, after, { pocket }] = [chain[index - 1], chain[index + 1], guide];
    const isPort = !(before && after);
    const own = termsOf(guide, isPort, `${guide.radiusMm} ${guide.modeCount} ${isPort ? "port" : guide.lengthMm}`);
    const [from, to] = [junctions[index - 1], junctions[index]];
    const start = before && from && endOf(from, viewOf(guide, before, from), own);
    const end = after && to && endOf(to, viewOf(guide, after, to, pocket), own);
    if (pocket && to) {
      const closed = termsOf(pocket, false, pocketKey(pocket));
      const opening = endOf(to, ownView(pocket.modeCount, to, to.modeCount - pocket.modeCount), closed);
      pockets.set(index, { terms: closed, start: opening });
      to.pocket = opening.product;
    }
    return { terms: own, start, end, coupling: start && end && productOf(start.view, end.view, own.mutual, false) };
  });

  const cached = [...products.values()].filter(
    ({ uses, rows, columns }) => uses > 1 && !(rows.isIdentity && columns.isIdentity),
  );
  for (const product of cached) product.cache = workspace.reserve(product.rows.size * product.columns.size);
  const unknownCount = sum(junctions.map((junction) => junction.size));
  const mostModes = largest([...chain, ...junctions].map(({ modeCount }) => modeCount));
  const scratch = workspace.reserve(6 * padded(2 * mostModes));
  return {
    ...orderBlocks(innerStretches(guides), at(junctions, -1), workspace, foldsRepeats),
    workspace,
    guides,
    pockets,
    views: [...views.values()],
    terms: [...terms.values()],
    cached,
    unknownCount,
    pivots: workspace.reserve(unknownCount),
    scratch,
    noVoltages: workspace.reserve(4 * mostModes),
  };
}
