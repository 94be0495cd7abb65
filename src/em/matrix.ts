// Plain dense complex matrices, for the cascade and for the ports' few equations.
import { type Complex, type ComplexVector, complex, divide, entry, power, scaled, vectorOf } from "./complex.js";

/** Row by row. */
export type Matrix = ComplexVector[];

export function matrixOf(rows: number, columns: number, valueAt: (row: number, column: number) => Complex): Matrix {
  return Array.from({ length: rows }, (_, row) =>
    vectorOf(Array.from({ length: columns }, (_, column) => valueAt(row, column))),
  );
}

export function cell(matrix: Matrix, row: number, column: number): Complex {
  return entry(matrix[row] as ComplexVector, column);
}

/** target += factor × source. */
function addMultiple(target: ComplexVector, { re, im }: Complex, source: ComplexVector): void {
  for (let index = 0; index < source.length; index += 2) {
    const sourceRe = source[index] as number;
    const sourceIm = source[index + 1] as number;
    target[index] = (target[index] as number) + re * sourceRe - im * sourceIm;
    target[index + 1] = (target[index + 1] as number) + re * sourceIm + im * sourceRe;
  }
}

export function product(a: Matrix, b: Matrix): Matrix {
  return a.map((row) => {
    const result = new Float64Array(b[0]?.length ?? 0);
    for (const [index, source] of b.entries()) addMultiple(result, entry(row, index), source);
    return result;
  });
}

/** a + factor × b. */
export function combined(a: Matrix, factor: number, b: Matrix): Matrix {
  return a.map((row, index) => {
    const result = row.slice();
    addMultiple(result, complex(factor), b[index] as ComplexVector);
    return result;
  });
}

/** a⁻¹b, by Gauss and Jordan's elimination with partial pivoting. */
export function solveLinear(a: Matrix, b: Matrix): Matrix {
  const rows: Matrix = a.map((row, index) => {
    const right = b[index] as ComplexVector;
    const both = new Float64Array(row.length + right.length);
    both.set(row);
    both.set(right, row.length);
    return both;
  });
  for (let column = 0; column < rows.length; column++) {
    let best = column;
    for (let row = column + 1; row < rows.length; row++)
      if (power(cell(rows, row, column)) > power(cell(rows, best, column))) best = row;
    const chosen = rows[best] as ComplexVector;
    const pivotRow = new Float64Array(chosen.length);
    addMultiple(pivotRow, divide(complex(1), entry(chosen, column)), chosen);
    rows[best] = rows[column] as ComplexVector;
    rows[column] = pivotRow;
    for (const row of rows) if (row !== pivotRow) addMultiple(row, scaled(entry(row, column), -1), pivotRow);
  }
  return rows.map((row) => row.slice(2 * rows.length));
}
