import { betaCdf, betaKernel, betaSurvival } from "./incomplete";

/** P(B = k) for B binomial with n trials of probability p. Pass q = 1 − p where it is known more exactly. */
export function binomialProbability(k: number, n: number, p: number, q = 1 - p): number {
  if (k < 0 || k > n) return 0;
  if (k === 0) return p < 0.5 ? Math.exp(n * Math.log1p(-p)) : q ** n;
  if (k === n) return binomialProbability(0, n, q, p);
  return (betaKernel(p, q, k, n - k) * n) / (k * (n - k));
}

/** P(B ≥ k) */
export function binomialAtLeast(k: number, n: number, p: number, q = 1 - p): number {
  if (k <= 0) return 1;
  return k > n ? 0 : betaCdf(p, k, n - k + 1, q);
}

/** P(B ≤ k) */
export function binomialAtMost(k: number, n: number, p: number): number {
  if (k < 0) return 0;
  return k >= n ? 1 : betaSurvival(p, k + 1, n - k);
}
