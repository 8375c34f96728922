import { NoAnswerError, requireObservations } from "../errors";
import { tabulate, variance } from "../numerics/vectors";

/** RiskMetrics' decay for daily data. */
export const DEFAULT_LAMBDA = 0.94;

/** σₜ₊₁² = λσₜ² + (1 − λ)rₜ² from the sample variance (Baran 1.8): one per return, and then next period's. */
function ewmaVariances(returns: Float64Array, lambda: number, name = "returns"): Float64Array {
  requireObservations(name, returns.length, 2);
  const variances = new Float64Array(returns.length + 1);
  variances[0] = variance(returns);
  for (let t = 0; t < returns.length; t++)
    variances[t + 1] = lambda * variances[t] + (1 - lambda) * returns[t] * returns[t];
  return variances;
}

export function ewmaVolatility(returns: Float64Array, lambda: number): number {
  return Math.sqrt(ewmaVariances(returns, lambda)[returns.length]);
}

/** Each value times next period's volatility over its own period's (Hull and White 1998). */
export function volatilityScaled(values: Float64Array, lambda: number, name = "values"): Float64Array {
  const variances = ewmaVariances(values, lambda, name);
  return tabulate(values.length, (t) => {
    if (variances[t] > 0) return values[t] * Math.sqrt(variances[values.length] / variances[t]);
    throw new NoAnswerError(
      `${name} has no volatility at value ${t + 1}, so it cannot be scaled; use values that vary.`,
    );
  });
}
