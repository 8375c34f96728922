// Square roots of covariance matrices that may be singular. All work on the scale of correlations, so that factors
// in very different units are judged alike.
import { InputError } from "../errors";
import { defineTask } from "../work";
import { buildSymmetric, type Matrix, positiveRoot, strictCholesky, zeroMatrix } from "./matrices";
import { dot } from "./vectors";

/** How far below 0 an eigenvalue of the correlations falls by the rounding of arithmetic, and by that of typed figures. */
const [COMPUTED_SLACK, TYPED_SLACK] = [1e-8, 0.002 + 1e-9];
/** A factor with less than this share of its variance unexplained by the others adds no dimension. */
const LEAST_PIVOT = 1e-13;

const scalesOf = (matrix: Matrix): number[] => matrix.map((row, i) => Math.sqrt(row[i]));

function standardised(matrix: Matrix, scales: readonly number[]): Float64Array[] {
  return buildSymmetric(matrix.length, (i, j) => (matrix[i][j] === 0 ? 0 : matrix[i][j] / scales[i] / scales[j]));
}

/** The matrix, with the eigenvalues that rounding has made negative set to 0. Any other that is negative is refused. */
export function semidefinite({ name, values }: { readonly name: string; readonly values: Matrix }): Matrix {
  const scales = scalesOf(values);
  const correlation = standardised(values, scales);
  const isWithin = (slack: number): boolean =>
    strictCholesky(correlation.map((row, i) => row.map((value, j) => (i === j ? value + slack : value)))) !== undefined;
  if (isWithin(COMPUTED_SLACK)) return values;
  if (!isWithin(TYPED_SLACK)) {
    throw new InputError(
      `${name} is not positive semi-definite: some mix of its factors would have a negative variance. Check it, or repair the correlations with NEAREST_CORR.`,
    );
  }
  const root = positiveRoot(correlation);
  return buildSymmetric(values.length, (i, j) => dot(root[i], root[j]) * scales[i] * scales[j]);
}

/** Cholesky's method, taking the factor with the most variance left first, which keeps it stable to the end. */
function pivotedRoot(correlation: Matrix): Float64Array[] {
  const size = correlation.length;
  const root = zeroMatrix(size, size);
  const left = correlation.map((row, i) => row[i]);
  let rank = 0;
  for (; rank < size; rank++) {
    const pivot = left.indexOf(Math.max(...left));
    if (!(left[pivot] > LEAST_PIVOT)) break;
    const length = Math.sqrt(left[pivot]);
    const known = root[pivot].slice(0, rank);
    for (let i = 0; i < size; i++) {
      if (left[i] === -Infinity) continue;
      root[i][rank] = (correlation[i][pivot] - dot(known, root[i])) / length;
      left[i] -= root[i][rank] ** 2;
    }
    left[pivot] = -Infinity;
  }
  return root.map((row) => row.slice(0, rank));
}

/** C with CC′ = covariance: a row per factor, and a column for each independent source of risk. */
export function covarianceRoot(covariance: Matrix): Matrix {
  const scales = scalesOf(covariance);
  return pivotedRoot(standardised(covariance, scales)).map((row, i) => row.map((value) => value * scales[i]));
}

/** The lower triangle L with LL′ = matrix. A factor that the earlier ones explain gets a column of zeros. */
function choleskyFactor(matrix: Matrix): Matrix {
  const strict = strictCholesky(matrix, 1e-8);
  if (strict) return strict;
  // Plain Cholesky would divide by rounding errors here, so the stable root is turned triangular by Gram–Schmidt.
  const scales = scalesOf(matrix);
  const axes = new Map<number, Float64Array>();
  return pivotedRoot(standardised(matrix, scales)).map((rest, i) => {
    const row = new Float64Array(matrix.length);
    for (let pass = 0; pass < 2; pass++) {
      for (const [j, axis] of axes) {
        const along = dot(rest, axis);
        row[j] += along;
        for (let k = 0; k < rest.length; k++) rest[k] -= along * axis[k];
      }
    }
    const length = Math.sqrt(dot(rest, rest));
    if (length > 1e-10) {
      row[i] = length;
      axes.set(
        i,
        rest.map((value) => value / length),
      );
    }
    return row.map((value) => value * scales[i]);
  });
}

const cubic = (matrix: Matrix): number => matrix.length ** 3 / 4;
export const semidefiniteWork = defineTask("semidefinite", ({ values }) => cubic(values), semidefinite);
export const covarianceRootWork = defineTask("covarianceRoot", cubic, covarianceRoot);
export const choleskyFactorWork = defineTask("choleskyFactor", cubic, choleskyFactor);
