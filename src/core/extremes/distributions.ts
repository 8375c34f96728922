import { NoAnswerError, quoteNumber } from "../errors";
import { bend, unbend } from "./shape";

/** P(Y > y) for the generalised Pareto distribution (Hull 13.5). */
export function gpdSurvival(y: number, xi: number, beta: number): number {
  return Math.exp(-gpdDepth(y, xi, beta));
}

export function gpdCdf(y: number, xi: number, beta: number): number {
  return -Math.expm1(-gpdDepth(y, xi, beta));
}

/** −ln P(Y > y) */
function gpdDepth(y: number, xi: number, beta: number): number {
  if (y <= 0) return 0;
  return (xi * y) / beta <= -1 || y / beta === Infinity ? Infinity : bend(y / beta, xi);
}

/** Hull (13.6). At xi = −1 the law is uniform, up to and including its end. */
export function gpdLogDensity(y: number, xi: number, beta: number): number {
  if (y < 0 || (xi * y) / beta < -1) return -Infinity;
  return -Math.log(beta) - (xi === -1 ? 0 : (1 + xi) * gpdDepth(y, xi, beta));
}

function requireFiniteQuantile(quantile: number, p: number, xi: number): number {
  if (Number.isFinite(quantile)) return quantile;
  throw new NoAnswerError(
    `The quantile at p ${quoteNumber(p)} is infinite or too large when xi is ${quoteNumber(xi)}; use a p further inside (0, 1).`,
  );
}

export function gpdQuantile(p: number, xi: number, beta: number): number {
  return requireFiniteQuantile(beta * unbend(-Math.log1p(-p), xi), p, xi);
}

/** The generalised extreme value distribution; positive xi is a heavy tail. */
export interface Gev {
  readonly xi: number;
  readonly mu: number;
  readonly sigma: number;
}

/** The value as a standard Gumbel one; infinite outside the support. */
function gumbelValue(x: number, { xi, mu, sigma }: Gev): number {
  const z = (x - mu) / sigma;
  return xi * z <= -1 || !Number.isFinite(z) ? Math.sign(z) * Infinity : bend(z, xi);
}

/** Baran (3.2), with the location and scale that his Gumbel case omits. */
export function gevCdf(x: number, gev: Gev): number {
  return Math.exp(-Math.exp(-gumbelValue(x, gev)));
}

export function gevDensity(x: number, gev: Gev): number {
  const t = gumbelValue(x, gev);
  return Number.isFinite(t) ? Math.exp(-(1 + gev.xi) * t - Math.exp(-t)) / gev.sigma : 0;
}

export function gevQuantile(p: number, { xi, mu, sigma }: Gev): number {
  return requireFiniteQuantile(mu + sigma * unbend(-Math.log(-Math.log(p)), xi), p, xi);
}
