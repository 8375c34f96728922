import { type Labelled, readSymmetricMatrix, requireSameFactors } from "../../cells/matrices";
import { InputError, quoteNumber } from "../../core/errors";
import type { Matrix } from "../../core/numerics/matrices";
import { semidefiniteWork } from "../../core/numerics/semidefinite";
import { calculate, type Invocation } from "../../jobs/calculate";

function readMatching(argument: unknown, name: string, partner?: Labelled<Float64Array>): Labelled<Matrix> {
  const matrix = readSymmetricMatrix(argument, name);
  if (partner) requireSameFactors(partner, matrix);
  return { name, values: matrix.values };
}

/** Symmetric, positive semi-definite, and with the same factors as `partner`. */
export function readCovariance(
  argument: unknown,
  name: string,
  partner?: Labelled<Float64Array>,
  invocation?: Invocation,
): Promise<Matrix> {
  return calculate(semidefiniteWork, readMatching(argument, name, partner), invocation);
}

/** As it was typed, since setting its eigenvalues to 0 would move its diagonal. */
export async function readCorrelation(
  argument: unknown,
  partner: Labelled<Float64Array>,
  invocation?: Invocation,
): Promise<Matrix> {
  const matrix = readMatching(argument, "correlation", partner);
  await calculate(semidefiniteWork, matrix, invocation);
  const { values } = matrix;
  const odd = values.findIndex((row, i) => !(Math.abs(row[i] - 1) < 1e-8));
  if (odd >= 0)
    throw new InputError(
      `correlation has ${quoteNumber(values[odd][odd])} in place ${odd + 1} of its diagonal; it must be 1 there.`,
    );
  return values;
}
