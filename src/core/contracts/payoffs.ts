import { NoAnswerError, quoteNumber } from "../errors";
import { requireTailCount } from "../historical/historicalRisk";
import { exceeds } from "../numerics/rounding";
import { lastWhere, moveLargestToFront } from "../numerics/selection";
import { mean, rescale, sum, tabulate } from "../numerics/vectors";
import type { ReturnKind } from "../series/returns";
import { fillPrices } from "./returnKinds";

/** Minus the j-th worst return; minus a weighted average of the ordered returns, worst first; or a named function of the path. */
export type Payoff = number | Float64Array | "drawdown" | "variance";
export type OrderedPayoff = Exclude<Payoff, string>;

/** The fewest returns on which the payoff is defined. */
export function depthOf(payoff: Payoff): number {
  return typeof payoff === "number" ? payoff : typeof payoff === "string" ? 1 : payoff.length;
}

/** The largest fall from a peak, in money or as a share of that peak. */
export function maximumDrawdown(prices: Float64Array, kind: "relative" | "absolute", start = prices[0]): number {
  let [peak, deepest] = [start, 0];
  for (let t = 0; t < prices.length; t++) {
    peak = Math.max(peak, prices[t]);
    deepest = Math.max(deepest, kind === "relative" ? (peak - prices[t]) / peak : peak - prices[t]);
  }
  return deepest;
}

/** The realised return risk of paths of this length (Pospisil, Vecer and Xu, section 2). It leaves the path as it is. */
export function payoffFunction(payoff: Payoff, length: number, kind: ReturnKind): (returns: Float64Array) => number {
  const scratch = new Float64Array(length);
  if (payoff === "variance") {
    return (returns) => {
      const centre = mean(returns);
      let total = 0;
      for (let t = 0; t < length; t++) total += (returns[t] - centre) ** 2;
      return total / length;
    };
  }
  if (payoff === "drawdown") return (returns) => maximumDrawdown(fillPrices(scratch, returns, kind), "absolute", 1);
  const depth = depthOf(payoff);
  const worst = scratch.subarray(0, depth);
  return (returns) => {
    for (let t = 0; t < length; t++) scratch[t] = -returns[t];
    moveLargestToFront(scratch, depth);
    if (typeof payoff === "number") return scratch[depth - 1];
    worst.sort();
    let total = 0;
    for (let i = 0; i < depth; i++) total += payoff[i] * worst[depth - 1 - i];
    return total;
  };
}

export function realisedPayoff(returns: Float64Array, payoff: Payoff, kind: ReturnKind = "log"): number {
  return payoffFunction(payoff, returns.length, kind)(returns);
}

function firstVarianceAbove(returns: Float64Array, threshold: number): number {
  let [centre, squares] = [0, 0];
  for (let count = 1; count <= returns.length; count++) {
    const deviation = returns[count - 1] - centre;
    centre += deviation / count;
    squares += deviation * (returns[count - 1] - centre);
    if (exceeds(squares / count, threshold)) return count;
  }
  return Infinity;
}

/** The first period, from 1, at which the payoff so far is above the threshold (their definition 2.2). */
export function crashTime(returns: Float64Array, threshold: number, payoff: Payoff): number {
  // All payoffs but the variance can only grow as returns arrive, so bisection finds the moment.
  const isCalm = (count: number): boolean => !exceeds(realisedPayoff(returns.subarray(0, count), payoff), threshold);
  const time =
    payoff === "variance"
      ? firstVarianceAbove(returns, threshold)
      : 1 + lastWhere(depthOf(payoff) - 1, returns.length, isCalm);
  if (time <= returns.length) return time;
  throw new NoAnswerError(`The payoff is never above the threshold ${quoteNumber(threshold)} in these returns.`);
}

export type WeightKind = "var" | "es" | "exponential";

/** Worst first. `parameter` is a confidence, or for exponential the rate in ψ(u) = e^(−rate·u) (their theorem 4.1). */
export function orderWeights(n: number, kind: WeightKind, parameter: number): Float64Array {
  if (kind === "exponential") {
    const heaviest = parameter < 0 ? n - 1 : 0;
    const weights = tabulate(n, (i) => (i === heaviest ? 1 : Math.exp((-parameter * (i - heaviest)) / (n - 1))));
    return rescale(weights, 1 / sum(weights));
  }
  const count = Math.floor(requireTailCount(n, parameter, "periods (n)"));
  return tabulate(n, (i) => (kind === "var" ? +(i === count - 1) : +(i < count) / count));
}
