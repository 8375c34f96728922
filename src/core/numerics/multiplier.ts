import type { Matrix } from "./matrices";

/** Gives the vector's `dot` with each of the matrix's first `rowCount` rows, or with all of them. */
export type Multiplier = (vector: Float64Array, rowCount?: number) => Float64Array;

/** Four rows at a time, column after column. The last band is filled up with rows of zeros. */
function interleaved(matrix: Matrix, width: number): Float64Array {
  const bands = new Float64Array(4 * Math.ceil(matrix.length / 4) * width);
  matrix.forEach((row, index) => {
    const start = (index - (index % 4)) * width + (index % 4);
    for (let column = 0; column < width; column++) bands[start + 4 * column] = row[column];
  });
  return bands;
}

/** Sums the even and the odd columns apart, and any last odd one after them, exactly as `dot` does. */
function multiplyBand(
  bands: Float64Array,
  start: number,
  vector: Float64Array,
  width: number,
  products: Float64Array,
  row: number,
): void {
  let even0 = 0;
  let even1 = 0;
  let even2 = 0;
  let even3 = 0;
  let odd0 = 0;
  let odd1 = 0;
  let odd2 = 0;
  let odd3 = 0;
  let k = start;
  let column = 0;
  // The | 0 spares each index a check for overflow.
  for (; column + 1 < width; column += 2, k = (k + 8) | 0) {
    const x = vector[column];
    const y = vector[column + 1];
    even0 += x * bands[k];
    even1 += x * bands[(k + 1) | 0];
    even2 += x * bands[(k + 2) | 0];
    even3 += x * bands[(k + 3) | 0];
    odd0 += y * bands[(k + 4) | 0];
    odd1 += y * bands[(k + 5) | 0];
    odd2 += y * bands[(k + 6) | 0];
    odd3 += y * bands[(k + 7) | 0];
  }
  products[row] = even0 + odd0;
  products[row + 1] = even1 + odd1;
  products[row + 2] = even2 + odd2;
  products[row + 3] = even3 + odd3;
  if (column < width) for (let i = 0; i < 4; i++) products[row + i] += vector[column] * bands[k + i];
}

/**
 * `multiplyVector` for a finite matrix that meets many vectors. Four rows share each load of the vector, which is two
 * to three times as fast. The results are the same to the last bit, since a covariance's rounding picks the pivots of
 * its root, and so the paths of a seed.
 */
export function multiplierOf(matrix: Matrix): Multiplier {
  const width = matrix[0]?.length ?? 0;
  const bands = interleaved(matrix, width);
  return (vector, rowCount = matrix.length) => {
    // The rows of a triangular root end in zeros, which are skipped in pairs.
    let used = width;
    while (used > 0 && vector[used - 1] === 0) used--;
    used = Math.min(width, used + (used % 2));
    const products = new Float64Array(4 * Math.ceil(rowCount / 4));
    for (let row = 0; row < rowCount; row += 4) multiplyBand(bands, row * width, vector, used, products, row);
    return products.subarray(0, rowCount);
  };
}

/** The lower triangle of left·right′, row by row. */
export function lowerProducts(left: Matrix, right: Matrix): Matrix {
  const multiply = multiplierOf(right);
  return left.map((row, i) => multiply(row, i + 1));
}
