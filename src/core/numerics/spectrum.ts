// A symmetric matrix's eigenvalues, and one vector's coordinates along its eigenvectors (Golub and Van Loan, Matrix
// Computations, section 8.3). Each reflection and rotation is applied to that vector, so the eigenvectors, which are
// most of an eigensystem's cost, are never formed.
import type { Matrix } from "./matrices";
import { dot } from "./vectors";

export interface Spectrum {
  readonly values: Float64Array;
  /** One per value. */
  readonly coordinates: Float64Array;
}

interface Tridiagonal extends Spectrum {
  /** Entry i joins rows i − 1 and i. `values` is the diagonal. */
  readonly links: Float64Array;
}

/** Beside a largest entry of 1. */
const NEGLIGIBLE = Number.EPSILON;

/** The symmetric matrix whose lower triangle is the first rows of `lower`, times the vector. */
function multiplySymmetric(lower: Matrix, vector: Float64Array): Float64Array {
  const product = new Float64Array(vector.length);
  for (let i = 0; i < vector.length; i++) {
    const row = lower[i];
    const weight = vector[i];
    let total = row[i] * weight;
    for (let j = 0; j < i; j++) {
      const entry = row[j];
      total += entry * vector[j];
      product[j] += entry * weight;
    }
    product[i] = total;
  }
  return product;
}

/** Subtracts vw′ + wv′ from the lower triangle. */
function subtractPair(lower: Matrix, v: Float64Array, w: Float64Array): void {
  for (let i = 0; i < v.length; i++) {
    const row = lower[i];
    const a = v[i];
    const b = w[i];
    for (let j = 0; j <= i; j++) row[j] -= a * w[j] + b * v[j];
  }
}

/** From the last row up, a Householder reflection I − 2vv′ clears all of a row that is left of its link. */
function tridiagonalise(matrix: Matrix, vector: Float64Array): Tridiagonal {
  const lower = matrix.map((row, i) => row.slice(0, i + 1));
  const coordinates = vector.slice();
  const links = new Float64Array(lower.length);
  for (let row = lower.length - 1; row > 0; row--) {
    const normal = lower[row].slice(0, row);
    const length = Math.sqrt(dot(normal, normal));
    if (length < NEGLIGIBLE) continue;
    links[row] = normal[row - 1] > 0 ? -length : length;
    normal[row - 1] -= links[row];
    const size = Math.sqrt(dot(normal, normal));
    const v = normal.map((value) => value / size);
    const image = multiplySymmetric(lower, v);
    const overlap = dot(v, image);
    const w = image.map((value, i) => 2 * (value - overlap * v[i]));
    subtractPair(lower, v, w);
    const along = 2 * dot(v, coordinates);
    for (let i = 0; i < row; i++) coordinates[i] -= along * v[i];
  }
  return { values: Float64Array.from(lower, (row, i) => row[i]), links, coordinates };
}

/** One implicit QR step with Wilkinson's shift, on the rows from `first` to `last`: Givens rotations chase a bulge down. */
function chaseBulge({ values, links, coordinates }: Tridiagonal, first: number, last: number): void {
  const half = (values[last - 1] - values[last]) / 2;
  const shift = values[last] - links[last] ** 2 / (half + (half < 0 ? -1 : 1) * Math.hypot(half, links[last]));
  let kept = values[first] - shift;
  let bulge = links[first + 1];
  for (let i = first; i < last; i++) {
    const radius = Math.hypot(kept, bulge);
    const cos = radius === 0 ? 1 : kept / radius;
    const sin = radius === 0 ? 0 : bulge / radius;
    if (i > first) links[i] = radius;
    const link = links[i + 1];
    const turn = sin * (values[i + 1] - values[i]) + 2 * cos * link;
    values[i] += sin * turn;
    values[i + 1] -= sin * turn;
    kept = links[i + 1] = cos * turn - link;
    if (i + 1 < last) {
      bulge = sin * links[i + 2];
      links[i + 2] *= cos;
    }
    const upper = coordinates[i];
    coordinates[i] = cos * upper + sin * coordinates[i + 1];
    coordinates[i + 1] = cos * coordinates[i + 1] - sin * upper;
  }
}

/** The matrix must be finite, with its largest entry about 1 in size. The values come in no order. */
export function spectrumAlong(matrix: Matrix, vector: Float64Array): Spectrum {
  const form = tridiagonalise(matrix, vector);
  const isLinked = (row: number): boolean => Math.abs(form.links[row]) > NEGLIGIBLE;
  for (let last = matrix.length - 1; last > 0; last--)
    while (isLinked(last)) {
      let first = last - 1;
      while (isLinked(first)) first--;
      chaseBulge(form, first, last);
    }
  return form;
}
