import { NoAnswerError, requireObservations } from "../errors";
import { requireSteps } from "../limits";
import { buildSymmetric, type Matrix } from "../numerics/matrices";
import { lowerProducts } from "../numerics/multiplier";
import { clamp } from "../numerics/rounding";
import { dot, mean, rescale, tabulate } from "../numerics/vectors";
import { defineTask } from "../work";

export interface CovarianceRequest {
  readonly columns: readonly Float64Array[];
  /** Gives next period's EWMA matrix, with a zero mean, started from the sample matrix (Baran 1.8). */
  readonly lambda?: number;
  /** Divides the sample matrix by n and not n − 1. */
  readonly population?: boolean;
  /** The argument that a message names. */
  readonly name?: string;
}

const NEGLIGIBLE_WEIGHT = 1e-36;
const LEAST_RECENT_SHARE = 1e-10;

export function covarianceMatrix({ columns, lambda, population, name = "returns" }: CovarianceRequest): Matrix {
  const n = columns[0].length;
  requireObservations(name, n, 2);
  const centred = columns.map((column) => rescale(column, 1, -mean(column)));
  if (lambda === undefined) {
    const products = lowerProducts(centred, centred);
    return buildSymmetric(columns.length, (i, j) => products[i][j] / (population ? n : n - 1));
  }
  const weights = tabulate(n, (t) => (1 - lambda) * lambda ** (n - 1 - t));
  const weighted = columns.map((column) => column.map((value, t) => value * weights[t]));
  // The older returns cannot change a digit of an entry, unless the recent ones are all but still.
  const start = 2 * Math.floor((n - Math.log(NEGLIGIBLE_WEIGHT) / Math.log(lambda)) / 2);
  const sizes = columns.map((column) => Math.sqrt(dot(column, column)));
  const recentPart = (column: Float64Array): Float64Array => column.subarray(start);
  const products = start > 0 ? lowerProducts(weighted.map(recentPart), columns.map(recentPart)) : undefined;
  return buildSymmetric(columns.length, (i, j) => {
    const recent = products?.[i][j] ?? 0;
    if (Math.abs(recent) > LEAST_RECENT_SHARE * sizes[i] * sizes[j]) return recent;
    return (lambda ** n * dot(centred[i], centred[j])) / (n - 1) + dot(weighted[i], columns[j]);
  });
}

export function requireCovarianceSteps(columns: readonly Float64Array[], name = "returns"): void {
  requireSteps({ [`rows of ${name}`]: columns[0].length, "pairs of columns": columns.length ** 2 });
}

export const covarianceWork = defineTask(
  "covariance",
  ({ columns }: CovarianceRequest) => (columns.length ** 2 * columns[0].length) / 4,
  covarianceMatrix,
);

export function correlationOf(covariance: Matrix, name = "returns"): Matrix {
  const volatilities = covariance.map((row, i) => Math.sqrt(row[i]));
  const still = volatilities.findIndex((volatility) => !(volatility > 0));
  if (still >= 0)
    throw new NoAnswerError(`${name} column ${still + 1} does not vary, so it has no correlation; leave it out.`);
  return buildSymmetric(covariance.length, (i, j) =>
    i === j ? 1 : clamp(covariance[i][j] / volatilities[i] / volatilities[j], -1, 1),
  );
}

export function covarianceOf(volatilities: Float64Array, correlation: Matrix): Matrix {
  return buildSymmetric(volatilities.length, (i, j) => volatilities[i] * volatilities[j] * correlation[i][j]);
}
