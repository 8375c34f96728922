import { type Labelled, readSymmetricMatrix, requireSameFactors } from "../../cells/matrices";
import { InputError, quoteNumber } from "../../core/errors";
import type { Matrix } from "../../core/numerics/matrices";
import { isSemidefiniteWork } from "../../core/numerics/semidefinite";
import { calculate, type Invocation } from "../../jobs/calculate";

async function requireSemidefinite({ name, values }: Labelled<Matrix>, invocation?: Invocation): Promise<Matrix> {
  if (await calculate(isSemidefiniteWork, values, invocation)) return values;
  throw new InputError(
    `${name} is not positive semi-definite: some mix of its factors would have a negative variance. Check it, or repair the correlations with NEAREST_CORR.`,
  );
}

/** Symmetric, positive semi-definite, and with the same factors as `partner`. */
export function readCovariance(
  argument: unknown,
  name: string,
  partner?: Labelled<Float64Array>,
  invocation?: Invocation,
): Promise<Matrix> {
  const matrix = readSymmetricMatrix(argument, name);
  if (partner) requireSameFactors(partner, matrix);
  return requireSemidefinite(matrix, invocation);
}

export async function readCorrelation(
  argument: unknown,
  partner: Labelled<Float64Array>,
  invocation?: Invocation,
): Promise<Matrix> {
  const matrix = await readCovariance(argument, "correlation", partner, invocation);
  const odd = matrix.findIndex((row, i) => !(Math.abs(row[i] - 1) < 1e-8));
  if (odd >= 0)
    throw new InputError(
      `correlation has ${quoteNumber(matrix[odd][odd])} in place ${odd + 1} of its diagonal; it must be 1 there.`,
    );
  return matrix;
}
