import { EigenvalueDecomposition } from "ml-matrix";
import { dot, tabulate } from "./vectors";

/** An array of rows. */
export type Matrix = readonly Float64Array[];

export function zeroMatrix(rows: number, columns: number): Float64Array[] {
  const matrix: Float64Array[] = [];
  while (matrix.length < rows) matrix.push(new Float64Array(columns));
  return matrix;
}

function buildMatrix(rows: number, columns: number, valueAt: (row: number, column: number) => number): Float64Array[] {
  const matrix = zeroMatrix(rows, columns);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) matrix[row][column] = valueAt(row, column);
  return matrix;
}

/** Calls `valueAt` for the lower triangle only, so that the result is exactly symmetric. */
export function buildSymmetric(size: number, valueAt: (row: number, column: number) => number): Float64Array[] {
  const matrix = zeroMatrix(size, size);
  for (let row = 0; row < size; row++)
    for (let column = 0; column <= row; column++) matrix[column][row] = matrix[row][column] = valueAt(row, column);
  return matrix;
}

export function transpose(matrix: Matrix): Float64Array[] {
  return buildMatrix(matrix[0]?.length ?? 0, matrix.length, (row, column) => matrix[column][row]);
}

export function multiplyVector(matrix: Matrix, vector: ArrayLike<number>): Float64Array {
  return tabulate(matrix.length, (row) => dot(matrix[row], vector));
}

/** x′Mx */
export function quadraticForm(matrix: Matrix, vector: ArrayLike<number>): number {
  let total = 0;
  for (let row = 0; row < matrix.length; row++) total += vector[row] * dot(matrix[row], vector);
  return total;
}

export interface Eigensystem {
  /** Ascending. */
  readonly values: Float64Array;
  /** One eigenvector per row. */
  readonly vectors: Matrix;
}

export function symmetricEigensystem(matrix: Matrix): Eigensystem {
  const solved = new EigenvalueDecomposition(
    matrix.map((row) => Array.from(row)),
    { assumeSymmetric: true },
  );
  const columns = solved.eigenvectorMatrix;
  return {
    values: Float64Array.from(solved.realEigenvalues),
    vectors: buildMatrix(matrix.length, matrix.length, (row, column) => columns.get(column, row)),
  };
}

/** A root of the nearest semi-definite matrix: the one without the negative eigenvalues. */
export function positiveRoot(matrix: Matrix): Matrix {
  const { values, vectors } = symmetricEigensystem(matrix);
  const kept = Array.from(values.keys()).filter((k) => values[k] > 0);
  return buildMatrix(matrix.length, kept.length, (i, k) => vectors[kept[k]][i] * Math.sqrt(values[kept[k]]));
}

/** The lower triangle L with LL′ = matrix, or undefined unless every pivot is above `leastPivot` times its diagonal. */
export function strictCholesky(matrix: Matrix, leastPivot = 0): Float64Array[] | undefined {
  const size = matrix.length;
  const lower: Float64Array[] = [];
  for (let i = 0; i < size; i++) {
    const row = (lower[i] = new Float64Array(size));
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      const other = lower[j];
      for (let k = 0; k < j; k++) rest -= row[k] * other[k];
      if (j < i) row[j] = rest / other[j];
      else if (rest > leastPivot * matrix[i][i] && rest > 0) row[i] = Math.sqrt(rest);
      else return undefined;
    }
  }
  return lower;
}

/** Solves LL′x = target. */
export function solveCholesky(lower: Matrix, target: ArrayLike<number>): Float64Array {
  const x = new Float64Array(target);
  for (let i = 0; i < x.length; i++) {
    for (let k = 0; k < i; k++) x[i] -= lower[i][k] * x[k];
    x[i] /= lower[i][i];
  }
  for (let i = x.length - 1; i >= 0; i--) {
    for (let k = i + 1; k < x.length; k++) x[i] -= lower[k][i] * x[k];
    x[i] /= lower[i][i];
  }
  return x;
}

/** The covariance of estimates from the Hessian of their log-likelihood; undefined where the peak is not strict. */
export function inverseInformation(hessian: Matrix): Matrix | undefined {
  const lower = strictCholesky(
    hessian.map((row) => row.map((value) => -value)),
    1e-13,
  );
  return lower?.map((_, i) =>
    solveCholesky(
      lower,
      tabulate(lower.length, (j) => (i === j ? 1 : 0)),
    ),
  );
}
