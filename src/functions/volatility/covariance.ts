import { grid } from "../../cells/layout";
import { readFactorVector, readSymmetricMatrix } from "../../cells/matrices";
import { readBoolean, readOptionalNumber } from "../../cells/scalars";
import { readColumns } from "../../cells/series";
import { DECAY, NON_NEGATIVE } from "../../core/domains";
import type { Matrix } from "../../core/numerics/matrices";
import { choleskyFactorWork } from "../../core/numerics/semidefinite";
import { correlationOf, covarianceOf, covarianceWork, requireCovarianceSteps } from "../../core/volatility/covariance";
import { nearestCorrelationWork } from "../../core/volatility/nearestCorrelation";
import { calculate, type Invocation } from "../../jobs/calculate";
import { readCorrelation, readCovariance } from "./checkedMatrices";

function estimateCovariance(
  returns: unknown,
  decay: unknown,
  population: boolean,
  invocation?: Invocation,
): Promise<Matrix> {
  const lambda = readOptionalNumber(decay, "lambda", DECAY);
  const { columns } = readColumns(returns, "returns");
  requireCovarianceSteps(columns);
  return calculate(covarianceWork, { columns, lambda, population }, invocation);
}

/**
 * The covariance matrix of columns of returns: the sample one, or next period's EWMA one.
 * @customfunction
 * @param returns Oldest first; a series per column. Rows with a missing value are skipped.
 * @param lambda An EWMA decay, such as 0.94. Leave empty for the sample matrix.
 * @param population TRUE divides the sample matrix by n and not n − 1. Default FALSE.
 * @formula Σ(rᵢ − r̄ᵢ)(rⱼ − r̄ⱼ)/(n − 1); with lambda, Σₜ₊₁ = λΣₜ + (1 − λ)rₜrₜ′ from that.
 * @source Baran (1.8)
 * @example COV_MATRIX(PORTFOLIO_MOVES(positions, history), 0.94)
 */
export async function COV_MATRIX(
  returns: unknown[][],
  lambda?: unknown,
  population?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return grid(await estimateCovariance(returns, lambda, readBoolean(population, "population", false), invocation));
}

/**
 * The correlation matrix of columns of returns: the sample one, or next period's EWMA one.
 * @customfunction
 * @param returns Oldest first; a series per column. Rows with a missing value are skipped.
 * @param lambda An EWMA decay, such as 0.94. Leave empty for the sample matrix.
 * @formula Σᵢⱼ/(σᵢσⱼ)
 * @source Baran (1.9)
 * @example CORR_MATRIX(PORTFOLIO_MOVES(positions, history))
 */
export async function CORR_MATRIX(
  returns: unknown[][],
  lambda?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return grid(correlationOf(await estimateCovariance(returns, lambda, false, invocation)));
}

/**
 * A covariance matrix from volatilities and a correlation matrix.
 * @customfunction
 * @param volatilities One per factor.
 * @param correlation A symmetric matrix with 1 on its diagonal.
 * @formula σᵢσⱼρᵢⱼ
 * @source Baran (1.9)
 * @example COV_FROM_CORR({0.02; 0.01}, {1, 0.3; 0.3, 1})
 */
export async function COV_FROM_CORR(
  volatilities: unknown[][],
  correlation: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const scales = readFactorVector(volatilities, "volatilities", NON_NEGATIVE);
  return grid(covarianceOf(scales.values, await readCorrelation(correlation, scales, invocation)));
}

/**
 * The lower triangular Cholesky factor of a covariance or correlation matrix, which may be singular.
 * @customfunction
 * @param matrix Symmetric and positive semi-definite.
 * @formula L with LL′ = matrix.
 * @source Baran, appendix A
 * @example CHOLESKY_FACTOR({4, 2; 2, 10})
 */
export async function CHOLESKY_FACTOR(
  matrix: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return grid(
    await calculate(choleskyFactorWork, await readCovariance(matrix, "matrix", undefined, invocation), invocation),
  );
}

/**
 * The valid correlation matrix nearest to one that is not, as after editing or stressing its entries.
 * @customfunction
 * @param matrix Symmetric.
 * @formula Minimises Σ(Xᵢⱼ − matrixᵢⱼ)² over positive semi-definite X with a unit diagonal.
 * @source Higham (2002)
 * @example NEAREST_CORR({1, 1, 0; 1, 1, 1; 0, 1, 1})
 */
export async function NEAREST_CORR(
  matrix: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return grid(await calculate(nearestCorrelationWork, readSymmetricMatrix(matrix, "matrix").values, invocation));
}
