// The little real linear algebra that a step needs.

export function dot(a: Float64Array, b: Float64Array, count = a.length): number {
  let total = 0;
  for (let index = 0; index < count; index++) total += (a[index] as number) * (b[index] as number);
  return total;
}

/** target += factor × source. */
export function addMultiple(target: Float64Array, factor: number, source: Float64Array, count = source.length): void {
  for (let index = 0; index < count; index++)
    target[index] = (target[index] as number) + factor * (source[index] as number);
}

/** The rows of a symmetric matrix's lower triangle. */
export type Triangle = Float64Array[];

/** matrix += factor × vector·vectorᵀ. */
export function addSquare(matrix: Triangle, factor: number, vector: Float64Array): void {
  for (let row = 0; row < vector.length; row++) {
    if (vector[row] !== 0) addMultiple(matrix[row] as Float64Array, factor * (vector[row] as number), vector, row + 1);
  }
}

/** matrix⁻¹·right, by Cholesky's method, which uses the matrix up. No pivot is let below `leastPivot`. */
export function solvePositive(matrix: Triangle, right: Float64Array, leastPivot: number): Float64Array {
  const result = right.slice();
  matrix.forEach((row, index) => {
    for (let column = 0; column < index; column++) {
      const other = matrix[column] as Float64Array;
      row[column] = ((row[column] as number) - dot(row, other, column)) / (other[column] as number);
    }
    row[index] = Math.sqrt(Math.max(leastPivot, (row[index] as number) - dot(row, row, index)));
    result[index] = ((result[index] as number) - dot(row, result, index)) / (row[index] as number);
  });
  for (let index = matrix.length - 1; index >= 0; index--) {
    const row = matrix[index] as Float64Array;
    result[index] = (result[index] as number) / (row[index] as number);
    addMultiple(result, -(result[index] as number), row, index);
  }
  return result;
}
