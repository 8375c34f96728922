import { type Entry, record } from "../../cells/layout";
import { readOptionalNumber } from "../../cells/scalars";
import { readSeries } from "../../cells/series";
import { SERIES_LENGTH } from "../../core/domains";
import { requireSteps } from "../../core/limits";
import { ljungBoxWork } from "../../core/series/ljungBox";
import { sampleMoments } from "../../core/series/moments";
import { calculate } from "../../jobs/calculate";

/**
 * Count, zeros, mean, standard deviation, skewness, excess kurtosis, minimum and maximum of a series.
 * @customfunction
 * @param values One column or row. Headings and missing values are skipped.
 * @formula As Excel's AVERAGE, STDEV.S, SKEW and KURT.
 * @source Joanes and Gill (1998), G₁ and G₂
 * @example SAMPLE_MOMENTS(returns)
 */
export function SAMPLE_MOMENTS(values: unknown[][]): unknown[][] {
  const moments = sampleMoments(readSeries(values, "values").values);
  const needing = (count: number, value: number): Entry =>
    Number.isNaN(value) ? { unanswered: `This needs at least ${count} values that are not all the same.` } : value;
  return record({
    observations: moments.observations,
    zeros: moments.zeros,
    mean: moments.mean,
    stdev: needing(2, moments.stdev),
    skewness: needing(3, moments.skewness),
    excess_kurtosis: needing(4, moments.excessKurtosis),
    min: moments.min,
    max: moments.max,
  });
}

/**
 * Ljung–Box test for autocorrelation. A small p-value means that the values depend on their past.
 * @customfunction
 * @param values One column or row, oldest first. Pass squared returns to test for volatility clustering.
 * @param lags How many lags to test. Default 15.
 * @formula Q = n(n + 2)·Σρₖ²/(n − k), against χ² with lags degrees of freedom.
 * @source Ljung and Box (1978)
 * @example LJUNG_BOX(returns, 10)
 */
export async function LJUNG_BOX(
  values: unknown[][],
  lags?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const input = {
    lags: readOptionalNumber(lags, "lags", SERIES_LENGTH) ?? 15,
    values: readSeries(values, "values").values,
  };
  requireSteps({ values: input.values.length, lags: input.lags });
  const { statistic, pValue } = await calculate(ljungBoxWork, input, invocation);
  return record({ statistic, p_value: pValue });
}
