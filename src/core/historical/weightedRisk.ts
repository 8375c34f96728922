import { ROUNDING_SLACK } from "../numerics/rounding";
import { descendingOrder, lastWhere } from "../numerics/selection";
import type { Risk } from "../numerics/unitRisk";
import { rescale, sum, tabulate } from "../numerics/vectors";

/** Oldest first, falling by lambda per period of age, summing to 1 (Boudoukh, Richardson and Whitelaw 1998). */
export function ageWeights(n: number, lambda: number): Float64Array {
  const weights = tabulate(n, (index) => lambda ** (n - 1 - index));
  return rescale(weights, 1 / sum(weights));
}

/**
 * Sorts once, and answers for any α: VaR is the first loss, from the heaviest, at which the weights reach α of
 * `totalWeight`, and ES the mean of exactly that much weight (Hull 13.3).
 */
export function weightedTail(
  losses: Float64Array,
  weights: Float64Array,
  totalWeight = sum(weights),
): (alpha: number) => Risk {
  const order = descendingOrder(losses);
  const shares = new Float64Array(order.length + 1);
  // Σ share·(loss − the loss at this rank), which needs no subtraction of large sums.
  const excesses = new Float64Array(order.length);
  for (let rank = 0; rank < order.length; rank++) {
    shares[rank + 1] = shares[rank] + weights[order[rank]] / totalWeight;
    if (rank > 0) excesses[rank] = excesses[rank - 1] + shares[rank] * (losses[order[rank - 1]] - losses[order[rank]]);
  }
  return (alpha) => {
    const rank = lastWhere(0, order.length - 1, (count) => shares[count] < alpha * (1 - ROUNDING_SLACK));
    return { var: losses[order[rank]], es: losses[order[rank]] + excesses[rank] / alpha };
  };
}
