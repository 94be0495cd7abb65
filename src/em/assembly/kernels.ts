// The solver's dense kernels, in AssemblyScript. Addresses and strides are in bytes, and matrix sizes are multiples of four.
// An overlap matrix (modes × unknowns) is stored in panels of four unknowns, mode after mode. A complex number is one v128.

const PANEL_ROW: usize = 32;

/** Adds aᵀb to a 4 × 4 tile, over `count` rows. `a` is a panel; `keep` is all ones to add, or zeros to overwrite. */
function addTile(tile: usize, tileStride: usize, a: usize, b: usize, bStride: usize, count: usize, keep: v128): void {
  const row1 = tile + tileStride;
  const row2 = row1 + tileStride;
  const row3 = row2 + tileStride;
  let c00 = v128.and(keep, v128.load(tile));
  let c01 = v128.and(keep, v128.load(tile, 16));
  let c10 = v128.and(keep, v128.load(row1));
  let c11 = v128.and(keep, v128.load(row1, 16));
  let c20 = v128.and(keep, v128.load(row2));
  let c21 = v128.and(keep, v128.load(row2, 16));
  let c30 = v128.and(keep, v128.load(row3));
  let c31 = v128.and(keep, v128.load(row3, 16));
  let right = b;
  for (let left = a, end = a + count * PANEL_ROW; left < end; left += PANEL_ROW) {
    const b0 = v128.load(right);
    const b1 = v128.load(right, 16);
    right += bStride;
    let factor = v128.load64_splat(left);
    c00 = f64x2.add(c00, f64x2.mul(factor, b0));
    c01 = f64x2.add(c01, f64x2.mul(factor, b1));
    factor = v128.load64_splat(left, 8);
    c10 = f64x2.add(c10, f64x2.mul(factor, b0));
    c11 = f64x2.add(c11, f64x2.mul(factor, b1));
    factor = v128.load64_splat(left, 16);
    c20 = f64x2.add(c20, f64x2.mul(factor, b0));
    c21 = f64x2.add(c21, f64x2.mul(factor, b1));
    factor = v128.load64_splat(left, 24);
    c30 = f64x2.add(c30, f64x2.mul(factor, b0));
    c31 = f64x2.add(c31, f64x2.mul(factor, b1));
  }
  v128.store(tile, c00);
  v128.store(tile, c01, 16);
  v128.store(row1, c10);
  v128.store(row1, c11, 16);
  v128.store(row2, c20);
  v128.store(row2, c21, 16);
  v128.store(row3, c30);
  v128.store(row3, c31, 16);
}

/** Copies four columns into a panel, each row times its weight. */
function scalePanel(panel: usize, source: usize, stride: usize, weights: usize, first: usize, end: usize): void {
  for (let row = first; row < end; row++) {
    const weight = v128.load64_splat(weights + 8 * row);
    v128.store(panel + row * PANEL_ROW, f64x2.mul(weight, v128.load(source + row * stride)));
    v128.store(panel + row * PANEL_ROW, f64x2.mul(weight, v128.load(source + row * stride, 16)), 16);
  }
}

/**
 * block (+)= aᵀ·diag(weights)·b. Unknowns from `aFirstTm` and `bFirstTm` on are TM, and meet none of the TE modes that fill
 * the first half of the rows. With `upper`, tiles below the diagonal are left out.
 */
export function weightedProduct(
  block: usize,
  stride: usize,
  a: usize,
  aSize: usize,
  aFirstTm: usize,
  b: usize,
  bSize: usize,
  bFirstTm: usize,
  weights: usize,
  modes: usize,
  upper: bool,
  adds: bool,
  scratch: usize,
): void {
  const keep = i64x2.splat(adds ? -1 : 0);
  for (let i: usize = 0; i < aSize; i += 4) {
    scalePanel(scratch, a + i * modes * 8, PANEL_ROW, weights, i >= aFirstTm ? modes >> 1 : 0, modes);
    for (let j: usize = upper ? i : 0; j < bSize; j += 4) {
      const first: usize = i >= aFirstTm || j >= bFirstTm ? modes >> 1 : 0;
      addTile(
        block + i * stride + 8 * j,
        stride,
        scratch + first * PANEL_ROW,
        b + j * modes * 8 + first * PANEL_ROW,
        PANEL_ROW,
        modes - first,
        keep,
      );
    }
  }
}

/** block (+)= diag(weights). */
export function weightedIdentity(block: usize, stride: usize, size: usize, weights: usize, adds: bool): void {
  for (let row: usize = 0; row < size; row++) {
    const start = block + row * stride;
    if (!adds) for (let offset: usize = 0; offset < 8 * size; offset += 16) v128.store(start + offset, f64x2.splat(0));
    store<f64>(start + 8 * row, load<f64>(start + 8 * row) + load<f64>(weights + 8 * row));
  }
}

/** block (+)= source, which has no gaps between its rows. */
export function copyBlock(
  block: usize,
  stride: usize,
  source: usize,
  rows: usize,
  columns: usize,
  upper: bool,
  adds: bool,
): void {
  const keep = i64x2.splat(adds ? -1 : 0);
  for (let row: usize = 0; row < rows; row++) {
    const to = block + row * stride;
    const from = source + row * columns * 8;
    for (let offset: usize = upper ? 8 * (row & ~3) : 0; offset < 8 * columns; offset += 16) {
      v128.store(to + offset, f64x2.add(v128.and(keep, v128.load(to + offset)), v128.load(from + offset)));
    }
  }
}

/** Eliminates four rows among themselves and divides each by its pivot, whose negative goes to `pivots`. */
function eliminateRows(row0: usize, stride: usize, columns: usize, pivots: usize): void {
  const row1 = row0 + stride;
  const row2 = row1 + stride;
  const row3 = row2 + stride;
  const p0 = load<f64>(row0);
  const l10 = load<f64>(row0, 8) / p0;
  const l20 = load<f64>(row0, 16) / p0;
  const l30 = load<f64>(row0, 24) / p0;
  const p1 = load<f64>(row1, 8) - l10 * l10 * p0;
  const l21 = (load<f64>(row1, 16) - l10 * l20 * p0) / p1;
  const l31 = (load<f64>(row1, 24) - l10 * l30 * p0) / p1;
  const p2 = load<f64>(row2, 16) - l20 * l20 * p0 - l21 * l21 * p1;
  const l32 = (load<f64>(row2, 24) - l20 * l30 * p0 - l21 * l31 * p1) / p2;
  const p3 = load<f64>(row3, 24) - l30 * l30 * p0 - l31 * l31 * p1 - l32 * l32 * p2;
  v128.store(pivots, f64x2(-p0, -p1));
  v128.store(pivots, f64x2(-p2, -p3), 16);
  const over0 = f64x2.splat(1 / p0);
  const over1 = f64x2.splat(1 / p1);
  const over2 = f64x2.splat(1 / p2);
  const over3 = f64x2.splat(1 / p3);
  for (let offset: usize = 0; offset < 8 * columns; offset += 16) {
    const x0 = v128.load(row0 + offset);
    const x1 = less(v128.load(row1 + offset), l10, x0);
    const x2 = less(less(v128.load(row2 + offset), l20, x0), l21, x1);
    const x3 = less(less(less(v128.load(row3 + offset), l30, x0), l31, x1), l32, x2);
    v128.store(row0 + offset, f64x2.mul(x0, over0));
    v128.store(row1 + offset, f64x2.mul(x1, over1));
    v128.store(row2 + offset, f64x2.mul(x2, over2));
    v128.store(row3 + offset, f64x2.mul(x3, over3));
  }
}

function less(value: v128, factor: f64, other: v128): v128 {
  return f64x2.sub(value, f64x2.mul(f64x2.splat(factor), other));
}

/**
 * One step of LDLᵀ. `front` is `size` rows of [diagonal block, coupling]; it becomes those rows of Lᵀ, and the Schur complement
 * is taken off `next`. A diagonal coupling fills in only its lower triangle, so its zeros are skipped.
 */
export function eliminate(
  front: usize,
  size: usize,
  nextSize: usize,
  next: usize,
  nextStride: usize,
  diagonalCoupling: bool,
  pivots: usize,
  scratch: usize,
): void {
  const width = size + nextSize;
  const stride = 8 * width;
  const keep = i64x2.splat(-1);
  for (let i: usize = 0; i < size; i += 4) {
    const end: usize = diagonalCoupling ? size + i + 4 : width;
    scalePanel(scratch, front + 8 * i, stride, pivots, 0, i);
    for (let j = i; i > 0 && j < end; j += 4) {
      const first: usize = diagonalCoupling && j >= size ? j - size : 0;
      addTile(
        front + i * stride + 8 * j,
        stride,
        scratch + first * PANEL_ROW,
        front + first * stride + 8 * j,
        stride,
        i - first,
        keep,
      );
    }
    eliminateRows(front + i * stride + 8 * i, stride, end - i, pivots + 8 * i);
  }
  const coupling = front + 8 * size;
  for (let i: usize = 0; i < nextSize; i += 4) {
    scalePanel(scratch, coupling + 8 * i, stride, pivots, diagonalCoupling ? i : 0, size);
    for (let j = i; j < nextSize; j += 4) {
      const first: usize = diagonalCoupling ? j : 0;
      addTile(
        next + i * nextStride + 8 * j,
        nextStride,
        scratch + first * PANEL_ROW,
        coupling + first * stride + 8 * j,
        stride,
        size - first,
        keep,
      );
    }
  }
}

/** Forward substitution through one front. `vector` holds this junction's unknowns and then the next one's. */
export function forward(front: usize, size: usize, nextSize: usize, diagonalCoupling: bool, vector: usize): void {
  const width = size + nextSize;
  const stride = 8 * width;
  for (let row: usize = 0; row < size; row += 2) {
    const start = front + row * stride;
    const first = v128.load(vector + 16 * row);
    const second = less(v128.load(vector + 16 * row, 16), load<f64>(start + 8 * row, 8), first);
    v128.store(vector + 16 * row, second, 16);
    for (let column = row + 2, end: usize = diagonalCoupling ? size + row + 2 : width; column < end; column++) {
      const sum = f64x2.add(
        f64x2.mul(v128.load64_splat(start + 8 * column), first),
        f64x2.mul(v128.load64_splat(start + stride + 8 * column), second),
      );
      v128.store(vector + 16 * column, f64x2.sub(v128.load(vector + 16 * column), sum));
    }
  }
}

/** Division by the pivots, and back substitution through one front. */
export function backward(
  front: usize,
  size: usize,
  nextSize: usize,
  diagonalCoupling: bool,
  pivots: usize,
  vector: usize,
): void {
  const width = size + nextSize;
  const stride = 8 * width;
  for (let after = size; after > 0; after -= 2) {
    const row = after - 2;
    const start = front + row * stride;
    let first = f64x2.div(v128.load(vector + 16 * row), v128.load64_splat(pivots + 8 * row));
    let second = f64x2.div(v128.load(vector + 16 * row, 16), v128.load64_splat(pivots + 8 * row, 8));
    for (let column = after, end: usize = diagonalCoupling ? size + after : width; column < end; column++) {
      const known = v128.load(vector + 16 * column);
      first = f64x2.add(first, f64x2.mul(v128.load64_splat(start + 8 * column), known));
      second = f64x2.add(second, f64x2.mul(v128.load64_splat(start + stride + 8 * column), known));
    }
    v128.store(vector + 16 * row, f64x2.neg(second), 16);
    v128.store(vector + 16 * row, f64x2.neg(less(first, load<f64>(start + 8 * row, 8), second)));
  }
}

/** voltages = overlap·unknowns. An overlap of 0 is the identity. */
export function expand(voltages: usize, overlap: usize, modes: usize, size: usize, unknowns: usize): void {
  for (let mode: usize = 0; mode < modes; mode++) {
    let sum = overlap ? f64x2.splat(0) : v128.load(unknowns + 16 * mode);
    for (let i: usize = 0; overlap && i < size; i += 4) {
      const row = overlap + i * modes * 8 + mode * PANEL_ROW;
      const from = unknowns + 16 * i;
      const low = f64x2.add(
        f64x2.mul(v128.load64_splat(row), v128.load(from)),
        f64x2.mul(v128.load64_splat(row, 8), v128.load(from, 16)),
      );
      const high = f64x2.add(
        f64x2.mul(v128.load64_splat(row, 16), v128.load(from, 32)),
        f64x2.mul(v128.load64_splat(row, 24), v128.load(from, 48)),
      );
      sum = f64x2.add(sum, f64x2.add(low, high));
    }
    v128.store(voltages + 16 * mode, sum);
  }
}

/** residual −= overlapᵀ·(own·near + mutual·far), from the voltages at a section's two ends. */
export function takeCurrents(
  residual: usize,
  overlap: usize,
  modes: usize,
  size: usize,
  own: usize,
  near: usize,
  mutual: usize,
  far: usize,
  scratch: usize,
): void {
  for (let mode: usize = 0; mode < modes; mode++) {
    const current = f64x2.add(
      f64x2.mul(v128.load64_splat(own + 8 * mode), v128.load(near + 16 * mode)),
      f64x2.mul(v128.load64_splat(mutual + 8 * mode), v128.load(far + 16 * mode)),
    );
    if (overlap) v128.store(scratch + 16 * mode, current);
    else v128.store(residual + 16 * mode, f64x2.sub(v128.load(residual + 16 * mode), current));
  }
  if (overlap) takeGathered(residual, overlap, modes, size, scratch);
}

/** residual −= overlapᵀ·currents. */
export function takeGathered(residual: usize, overlap: usize, modes: usize, size: usize, currents: usize): void {
  for (let i: usize = 0; i < size; i += 4) {
    const to = residual + 16 * i;
    let r0 = v128.load(to);
    let r1 = v128.load(to, 16);
    let r2 = v128.load(to, 32);
    let r3 = v128.load(to, 48);
    for (let mode: usize = 0, row = overlap + i * modes * 8; mode < modes; mode++, row += PANEL_ROW) {
      const current = v128.load(currents + 16 * mode);
      r0 = f64x2.sub(r0, f64x2.mul(v128.load64_splat(row), current));
      r1 = f64x2.sub(r1, f64x2.mul(v128.load64_splat(row, 8), current));
      r2 = f64x2.sub(r2, f64x2.mul(v128.load64_splat(row, 16), current));
      r3 = f64x2.sub(r3, f64x2.mul(v128.load64_splat(row, 24), current));
    }
    v128.store(to, r0);
    v128.store(to, r1, 16);
    v128.store(to, r2, 32);
    v128.store(to, r3, 48);
  }
}

/** vector += (re + j·im) × the real parts of source. */
export function addScaled(vector: usize, source: usize, re: f64, im: f64, count: usize): void {
  const factor = f64x2(re, im);
  for (let offset: usize = 0; offset < 16 * count; offset += 16) {
    v128.store(
      vector + offset,
      f64x2.add(v128.load(vector + offset), f64x2.mul(factor, v128.load64_splat(source + offset))),
    );
  }
}

/** aᵀD⁻¹b, over the real parts of two vectors that have been through `forward`. */
export function pivotedDot(a: usize, b: usize, pivots: usize, count: usize): f64 {
  let sum: f64 = 0;
  for (let index: usize = 0; index < count; index++)
    sum -= (load<f64>(a + 16 * index) * load<f64>(b + 16 * index)) / load<f64>(pivots + 8 * index);
  return sum;
}

export function squaredNorm(vector: usize, count: usize): f64 {
  let sum = f64x2.splat(0);
  for (let index: usize = 0; index < count; index++) {
    const value = v128.load(vector + 16 * index);
    sum = f64x2.add(sum, f64x2.mul(value, value));
  }
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}
