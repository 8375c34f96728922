import { NoAnswerError, requireVariation } from "../errors";
import { chiSquareSurvival } from "../numerics/incomplete";
import { dot, mean, standardDeviation } from "../numerics/vectors";
import { defineTask } from "../work";

export interface LjungBoxTest {
  readonly statistic: number;
  readonly pValue: number;
}

/** Q = n(n + 2)·Σρₖ²/(n − k), against χ² with `lags` degrees of freedom (Ljung and Box 1978). */
export function ljungBox(values: Float64Array, lags: number): LjungBoxTest {
  const n = values.length;
  if (!(lags < n)) throw new NoAnswerError(`lags is ${lags}, but there are only ${n} values; use fewer lags.`);
  const [centre, spread] = [mean(values), standardDeviation(values)];
  requireVariation("values", spread, centre);
  const z = values.map((value) => (value - centre) / spread);
  let total = 0;
  for (let lag = 1; lag <= lags; lag++) total += (dot(z.subarray(lag), z) / (n - 1)) ** 2 / (n - lag);
  const statistic = n * (n + 2) * total;
  return { statistic, pValue: chiSquareSurvival(statistic, lags) };
}

export const ljungBoxWork = defineTask(
  "ljungBox",
  ({ values, lags }: { values: Float64Array; lags: number }) => values.length * lags,
  ({ values, lags }) => ljungBox(values, lags),
);
