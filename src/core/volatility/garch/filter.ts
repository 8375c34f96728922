import { NoAnswerError, requireObservations } from "../../errors";
import { runFilter } from "./kernel";
import { GarchLikelihood } from "./likelihood";
import { ERRORS, MEANS } from "./parts/catalogue";
import { firstScored, firstVarianceRule, usedReturns } from "./start";
import type { GarchStart, GarchTerms } from "./terms";

export function termVector({ mu, phi, omega, alpha, gamma, beta, df }: GarchTerms): Float64Array {
  return Float64Array.of(mu, phi, omega, alpha, gamma, beta, df === undefined ? 0 : ERRORS.t.shape!.ofDf(df));
}

export interface Filtered {
  /** How many returns at the start have no variance. The arrays begin after them. */
  readonly skipped: number;
  readonly residuals: Float64Array;
  readonly variances: Float64Array;
  readonly nextMean: number;
  readonly nextVolatility: number;
}

const noFirstVariance = (): NoAnswerError =>
  new NoAnswerError('The first return equals the mean, which leaves no first variance; use the start "sample".');

export function filterGarch(returns: Float64Array, terms: GarchTerms, start: GarchStart = "sample"): Filtered {
  const [used, from, vector] = [usedReturns(returns, start), firstScored(start), termVector(terms)];
  requireObservations("returns", used.length, 2);
  const [residuals, variances] = [new Float64Array(used.length), new Float64Array(used.length + 1)];
  runFilter(used, vector, from, firstVarianceRule(used, start)(vector).value, residuals, variances);
  if (variances[from] === 0) throw noFirstVariance();
  return {
    skipped: returns.length - used.length + from,
    residuals: residuals.subarray(from),
    variances: variances.subarray(from, used.length),
    nextMean: terms.mu + terms.phi * used[used.length - 1],
    nextVolatility: Math.sqrt(variances[used.length]),
  };
}

export function standardisedResiduals({ residuals, variances }: Filtered): Float64Array {
  const standardised = new Float64Array(residuals.length);
  for (let t = 0; t < residuals.length; t++) standardised[t] = residuals[t] / Math.sqrt(variances[t]);
  return standardised;
}

/** Constants included. */
export function garchLogLikelihood(returns: Float64Array, terms: GarchTerms, start: GarchStart): number {
  const used = usedReturns(returns, start);
  requireObservations("returns", used.length, 2);
  const errors = terms.df === undefined ? ERRORS.normal : ERRORS.t;
  const likelihood = new GarchLikelihood(used, start, { mean: MEANS.zero, hasGamma: false, errors });
  const { value } = likelihood.score(termVector(terms));
  if (likelihood.variances[likelihood.from] === 0) throw noFirstVariance();
  return value;
}
