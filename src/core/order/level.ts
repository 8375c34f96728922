// The level of a loss is the tail probability that it really measures, F(X₍ₖ₎). For whole k it follows
// Beta(k, n − k + 1) whatever the distribution (Herzberg and Bennemann, section 2).
import { InputError, NoAnswerError, quoteNumber } from "../errors";
import { binomialAtLeast, binomialAtMost } from "../numerics/binomial";
import { snap, tailCount } from "../numerics/rounding";
import { lastWhere } from "../numerics/selection";

export function requireRank(k: number, n: number): void {
  if (!(k >= 1 && k <= n))
    throw new InputError(`k is ${quoteNumber(k)}; it must be from 1 to the number of losses, ${n}.`);
}

/** Herzberg and Bennemann (6). */
export function expectedLevel(k: number, n: number): number {
  return k / (n + 1);
}

/** The Beta law's own spread; the variance printed as their (7) is wrong. */
export function levelStdev(k: number, n: number): number {
  return Math.sqrt((k * (n - k + 1)) / (n + 2)) / (n + 1);
}

/** The level is above `level` when fewer than k of the n losses fall in that tail. */
export function levelExceedsProbability(k: number, n: number, level: number): number {
  return binomialAtMost(k - 1, n, level);
}

/** The rank whose expected level is α. */
export function unbiasedRank(n: number, confidence: number): number {
  return tailCount(n + 1, confidence);
}

/** The largest whole k whose level is at most α with probability `assurance`. */
export function assuredRank(n: number, confidence: number, assurance: number): number {
  const k = lastWhere(0, n, (rank) => binomialAtLeast(rank, n, 1 - confidence) >= assurance);
  if (k > 0) return k;
  const needed = Math.ceil(Math.log1p(-assurance) / Math.log(confidence));
  throw new NoAnswerError(
    `n is ${n}: not even the heaviest loss gives assurance ${quoteNumber(assurance)}. That takes ${needed} losses.`,
  );
}

/** The least n with √(α(1 − α)/(n + 2)) ≤ relativeError·α. */
export function samplesNeeded(confidence: number, relativeError: number): number {
  return Math.max(1, Math.ceil(snap(confidence / ((1 - confidence) * relativeError ** 2))) - 2);
}
