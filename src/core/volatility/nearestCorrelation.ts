import { NoAnswerError } from "../errors";
import { buildSymmetric, type Matrix, positiveRoot } from "../numerics/matrices";
import { clamp } from "../numerics/rounding";
import { dot } from "../numerics/vectors";
import { defineTask } from "../work";
import { correlationOf } from "./covariance";

const TOLERANCE = 1e-10;
const MAX_ITERATIONS = 2000;

/**
 * The nearest correlation matrix in the Frobenius norm (Higham 2002). His alternating projections only ever shift the
 * diagonal, by a gradient step on the dual problem (Malick 2004); Barzilai–Borwein step lengths speed that up.
 */
export function nearestCorrelation(matrix: Matrix): Matrix {
  const shifted = matrix.map((row) => row.slice());
  shifted.forEach((row, i) => (row[i] = 1));
  let previous: { gap: number[]; step: number } | undefined;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const root = positiveRoot(shifted);
    const gap = root.map((row) => 1 - dot(row, row));
    if (gap.every((value) => Math.abs(value) < TOLERANCE)) {
      return iteration === 0 ? shifted : correlationOf(buildSymmetric(matrix.length, (i, j) => dot(root[i], root[j])));
    }
    let step = 1;
    if (previous) {
      const change = previous.gap.map((value, i) => value - gap[i]);
      step = clamp((previous.step * dot(previous.gap, change)) / dot(change, change) || 1, 1, 1000);
    }
    shifted.forEach((row, i) => (row[i] += step * gap[i]));
    previous = { gap, step };
  }
  throw new NoAnswerError("matrix is too far from any correlation matrix; its entries should lie from −1 to 1.");
}

export const nearestCorrelationWork = defineTask(
  "nearestCorrelation",
  (matrix: Matrix) => 100 * matrix.length ** 3,
  nearestCorrelation,
);
