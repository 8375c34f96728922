import { NoAnswerError, quoteNumber } from "../errors";
import { betaCdf } from "../numerics/incomplete";
import { snap, tailCount } from "../numerics/rounding";
import { unbiasedRank } from "../order/level";
import type { RankedLosses } from "../order/rankedLosses";

export type VarMethod = "floor" | "ceiling" | "midpoint" | "unbiased" | "excel" | "harrell-davis";
export type EsMethod = "floor" | "exact";

/** nα, which must reach one loss. `name` is the argument that sets n. */
export function requireTailCount(n: number, confidence: number, name = "losses"): number {
  const count = tailCount(n, confidence);
  if (count >= 1) return count;
  const needed = Math.ceil(snap(1 / (1 - confidence)));
  throw new NoAnswerError(
    `confidence ${quoteNumber(confidence, 16)} needs at least ${needed} ${name}, and there are ${n}; lower it or use more.`,
  );
}

export function historicalVar(losses: RankedLosses, confidence: number, method: VarMethod = "floor"): number {
  const n = losses.length;
  const count = requireTailCount(n, confidence);
  switch (method) {
    case "floor":
      return losses.at(Math.floor(count));
    case "ceiling":
      return losses.at(Math.ceil(count));
    case "midpoint":
      return losses.at((Math.floor(count) + Math.ceil(count)) / 2);
    case "unbiased":
      return losses.at(unbiasedRank(n, confidence));
    case "excel":
      return losses.at(1 + tailCount(n - 1, confidence));
    case "harrell-davis":
      return harrellDavis(losses, 1 - confidence);
  }
}

/** Every loss, weighted by the chance that Beta(α(n + 1), (1 − α)(n + 1)) falls in its rank (Harrell and Davis 1982). */
function harrellDavis(losses: RankedLosses, alpha: number): number {
  const n = losses.length;
  const a = alpha * (n + 1);
  // Ranks further out than this share less than 10⁻¹⁷ of the weight.
  const reach = 10 * Math.sqrt(a) + 40;
  const [first, last] = [Math.max(0, Math.floor(a - reach)), Math.min(n, Math.ceil(a + reach))];
  const sorted = losses.heaviest(last);
  let estimate = sorted[last - 1];
  for (let rank = last - 1; rank > first; rank--)
    estimate += (sorted[rank - 1] - sorted[rank]) * betaCdf(rank / n, a, n + 1 - a);
  return estimate;
}

/** floor: the mean of the ⌊nα⌋ heaviest (Hull). exact: of the worst α of probability (Acerbi and Tasche 2002). */
export function historicalEs(losses: RankedLosses, confidence: number, method: EsMethod = "floor"): number {
  const count = requireTailCount(losses.length, confidence);
  return losses.meanOfHeaviest(method === "floor" ? Math.floor(count) : count);
}
