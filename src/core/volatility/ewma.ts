import { NoAnswerError, requireObservations } from "../errors";
import { variance } from "../numerics/vectors";

/** RiskMetrics' decay for daily data. */
export const DEFAULT_LAMBDA = 0.94;

/** σₜ₊₁² = λσₜ² + (1 − λ)rₜ² from the sample variance (Baran 1.8). Returns next period's, and fills `each` with the others. */
function ewmaVariance(returns: Float64Array, lambda: number, name: string, each?: Float64Array): number {
  requireObservations(name, returns.length, 2);
  let next = variance(returns);
  for (let t = 0; t < returns.length; t++) {
    if (each) each[t] = next;
    next = lambda * next + (1 - lambda) * returns[t] * returns[t];
  }
  return next;
}

export function ewmaVolatility(returns: Float64Array, lambda: number): number {
  return Math.sqrt(ewmaVariance(returns, lambda, "returns"));
}

/** Each value times next period's volatility over its own period's (Hull and White 1998). */
export function volatilityScaled(values: Float64Array, lambda: number, name = "values"): Float64Array {
  // It holds each period's variance until the loop reaches it.
  const scaled = new Float64Array(values.length);
  const next = ewmaVariance(values, lambda, name, scaled);
  for (let t = 0; t < values.length; t++) {
    if (!(scaled[t] > 0))
      throw new NoAnswerError(
        `${name} has no volatility at value ${t + 1}, so it cannot be scaled; use values that vary.`,
      );
    scaled[t] = values[t] * Math.sqrt(next / scaled[t]);
  }
  return scaled;
}
