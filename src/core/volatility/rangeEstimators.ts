import { NoAnswerError, requireObservations } from "../errors";
import { mean, tabulate, variance } from "../numerics/vectors";

export type RangeEstimator =
  "yang-zhang" | "close" | "parkinson" | "garman-klass" | "garman-klass-gaps" | "rogers-satchell";

export type Bars = Readonly<Record<"open" | "high" | "low" | "close", Float64Array>>;

/** Per period (Baran B.3 to B.8). Estimators that need the previous close use the second bar on. */
function rangeVariance({ open, high, low, close }: Bars, estimator: RangeEstimator): number {
  const count = close.length;
  const all = (term: (t: number) => number): Float64Array => tabulate(count, term);
  const fromSecond = (least: number, term: (t: number) => number): Float64Array => {
    requireObservations("close", count, least);
    return tabulate(count - 1, (t) => term(t + 1));
  };
  const range = (t: number): number => Math.log(high[t] / low[t]);
  const body = (t: number): number => Math.log(close[t] / open[t]);
  const gap = (t: number): number => Math.log(open[t] / close[t - 1]);
  const garmanKlass = (t: number): number => range(t) ** 2 / 2 - (2 * Math.LN2 - 1) * body(t) ** 2;
  const rogersSatchell = (t: number): number =>
    Math.log(high[t] / close[t]) * Math.log(high[t] / open[t]) +
    Math.log(low[t] / close[t]) * Math.log(low[t] / open[t]);

  switch (estimator) {
    case "close":
      return variance(fromSecond(3, (t) => gap(t) + body(t)));
    case "parkinson":
      return mean(all((t) => range(t) ** 2)) / (4 * Math.LN2);
    case "garman-klass":
      return mean(all(garmanKlass));
    case "garman-klass-gaps":
      return mean(fromSecond(2, (t) => gap(t) ** 2 + garmanKlass(t)));
    case "rogers-satchell":
      return mean(all(rogersSatchell));
    case "yang-zhang": {
      // Yang and Zhang (2000); the thesis prints 1 for 1.34.
      const k = 0.34 / (1.34 + count / (count - 2));
      return (
        variance(fromSecond(3, gap)) + k * variance(fromSecond(3, body)) + (1 - k) * mean(fromSecond(3, rogersSatchell))
      );
    }
  }
}

export function rangeVolatility(bars: Bars, estimator: RangeEstimator, periodsPerYear: number): number {
  const perPeriod = rangeVariance(bars, estimator);
  if (perPeriod < 0)
    throw new NoAnswerError(
      "The variance comes out negative, so open or close must lie outside high and low; check the columns' order.",
    );
  return Math.sqrt(perPeriod * periodsPerYear);
}
