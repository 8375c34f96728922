import { InputError, quoteNumber } from "../../errors";

/**
 * rₜ = mu + phi·rₜ₋₁ + eₜ with r₀ = 0, and σₜ² = omega + (alpha + gamma·[eₜ₋₁ < 0])·eₜ₋₁² + beta·σₜ₋₁²
 * (Glosten, Jagannathan and Runkle 1993). Errors are normal, or Student t with `df`.
 */
export interface GarchTerms extends VarianceTerms {
  readonly mu: number;
  readonly phi: number;
  readonly df?: number;
}

export interface VarianceTerms {
  readonly omega: number;
  readonly alpha: number;
  readonly gamma: number;
  readonly beta: number;
}

/** How the variance recursion begins; see start.ts. */
export type GarchStart = "sample" | "first" | "backcast";

export interface GarchModel extends GarchTerms {
  readonly nextMean: number;
  readonly nextVolatility: number;
  readonly start?: GarchStart;
}

/** Places in a vector of terms, and in its gradient and Hessian. SHAPE is the error law's own coordinate. */
export const MU = 0;
export const PHI = 1;
export const OMEGA = 2;
export const ALPHA = 3;
export const GAMMA = 4;
export const BETA = 5;
export const SHAPE = 6;
export const TERM_COUNT = 7;

export function persistence({ alpha, gamma, beta }: VarianceTerms): number {
  return alpha + gamma / 2 + beta;
}

export function longRunVariance(terms: VarianceTerms): number {
  return terms.omega / (1 - persistence(terms));
}

export function nextVariance({ omega, alpha, gamma, beta }: VarianceTerms, residual: number, variance: number): number {
  return omega + (residual < 0 ? alpha + gamma : alpha) * residual * residual + beta * variance;
}

export function requireStationary(terms: VarianceTerms, name: string): void {
  if (!(terms.alpha + terms.gamma >= 0)) {
    throw new InputError(`${name}: alpha + gamma is ${quoteNumber(terms.alpha + terms.gamma)}; it must be 0 or more.`);
  }
  // The weak GARCH model of a long period has a beta just below 0 (Drost and Nijman 1993).
  if (!(terms.beta >= -terms.alpha - 1e-12))
    throw new InputError(`${name}: beta is ${quoteNumber(terms.beta)}; alpha + beta must be 0 or more.`);
  if (!(persistence(terms) < 1)) {
    throw new InputError(
      `${name}: the persistence, alpha + gamma/2 + beta, is ${quoteNumber(persistence(terms))}; it must be below 1.`,
    );
  }
}
