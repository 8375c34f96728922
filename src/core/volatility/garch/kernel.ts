// The hot recursions. They are written out term by term, because loops over the terms run several times slower.
import type { Partials } from "./parts";
import { ALPHA, BETA, GAMMA, MU, OMEGA, PHI } from "./terms";

/** Fills the residuals, and the variances from period `from` to next period's. */
export function runFilter(
  returns: Float64Array,
  terms: Float64Array,
  from: number,
  firstVariance: number,
  residuals: Float64Array,
  variances: Float64Array,
): void {
  const mu = terms[MU];
  const phi = terms[PHI];
  const omega = terms[OMEGA];
  const alpha = terms[ALPHA];
  const halfGamma = terms[GAMMA] / 2;
  const beta = terms[BETA];
  let h = +firstVariance;
  let lagged = from > 0 ? returns[from - 1] : 0;
  for (let t = from; t < returns.length; t++) {
    const e = returns[t] - mu - phi * lagged;
    lagged = returns[t];
    residuals[t] = e;
    variances[t] = h;
    // e − |e| picks out the falls without a branch, which could not be predicted.
    h = omega + (alpha * e + halfGamma * (e - Math.abs(e))) * e + beta * h;
  }
  variances[returns.length] = h;
}

/** carried[t]: what a unit more variance in period t adds to the likelihood, then and in all later periods. */
export function carryBack(byVariance: Float64Array, beta: number, from: number, carried: Float64Array): void {
  let total = 0;
  for (let t = byVariance.length - 1; t >= from; t--) carried[t] = total = byVariance[t] + beta * total;
}

export interface Sweep {
  readonly returns: Float64Array;
  readonly from: number;
  readonly residuals: Float64Array;
  readonly variances: Float64Array;
  readonly partials: Partials;
  readonly carried: Float64Array;
  /** Output: each period's variance, differentiated by each term. */
  readonly slopes: readonly Float64Array[];
}

/**
 * Adds the derivatives by omega, alpha and beta to the gradient and the upper triangle of the Hessian. Second
 * derivatives of the variances enter through `carried`, so they need no recursions of their own.
 */
export function sweepVarianceTerms(
  sweep: Sweep,
  beta: number,
  first: Float64Array,
  gradient: Float64Array,
  hessian: readonly Float64Array[],
): void {
  const { residuals, variances, carried, slopes } = sweep;
  const { h: byH, hh: byHH } = sweep.partials;
  const omegaSlopes = slopes[OMEGA],
    alphaSlopes = slopes[ALPHA],
    betaSlopes = slopes[BETA];
  let o = first[OMEGA],
    a = first[ALPHA],
    b = first[BETA];
  let gO = 0,
    gA = 0,
    gB = 0,
    hOO = 0,
    hOA = 0,
    hOB = 0,
    hAA = 0,
    hAB = 0,
    hBB = 0;
  for (let t = sweep.from; t < residuals.length; t++) {
    omegaSlopes[t] = o;
    alphaSlopes[t] = a;
    betaSlopes[t] = b;
    const slope = byH[t],
      curve = byHH[t],
      later = carried[t + 1];
    const withBeta = curve * b + later;
    gO += slope * o;
    gA += slope * a;
    gB += slope * b;
    hOO += curve * o * o;
    hOA += curve * o * a;
    hAA += curve * a * a;
    hOB += withBeta * o;
    hAB += withBeta * a;
    hBB += (withBeta + later) * b;
    o = 1 + beta * o;
    a = residuals[t] * residuals[t] + beta * a;
    b = variances[t] + beta * b;
  }
  gradient[OMEGA] += gO;
  gradient[ALPHA] += gA;
  gradient[BETA] += gB;
  hessian[OMEGA][OMEGA] += hOO;
  hessian[OMEGA][ALPHA] += hOA;
  hessian[OMEGA][BETA] += hOB;
  hessian[ALPHA][ALPHA] += hAA;
  hessian[ALPHA][BETA] += hAB;
  hessian[BETA][BETA] += hBB;
}

/** The same for gamma, after `sweepVarianceTerms`. */
export function sweepGamma(
  sweep: Sweep,
  beta: number,
  first: Float64Array,
  gradient: Float64Array,
  hessian: readonly Float64Array[],
): void {
  const { residuals, carried, slopes } = sweep;
  const { h: byH, hh: byHH } = sweep.partials;
  const omegaSlopes = slopes[OMEGA],
    alphaSlopes = slopes[ALPHA],
    gammaSlopes = slopes[GAMMA],
    betaSlopes = slopes[BETA];
  let g = first[GAMMA];
  let gG = 0,
    hOG = 0,
    hAG = 0,
    hGG = 0,
    hGB = 0;
  for (let t = sweep.from; t < residuals.length; t++) {
    gammaSlopes[t] = g;
    const curved = byHH[t] * g;
    gG += byH[t] * g;
    hOG += curved * omegaSlopes[t];
    hAG += curved * alphaSlopes[t];
    hGG += curved * g;
    hGB += curved * betaSlopes[t] + carried[t + 1] * g;
    g = 0.5 * residuals[t] * (residuals[t] - Math.abs(residuals[t])) + beta * g;
  }
  gradient[GAMMA] += gG;
  hessian[OMEGA][GAMMA] += hOG;
  hessian[ALPHA][GAMMA] += hAG;
  hessian[GAMMA][GAMMA] += hGG;
  hessian[GAMMA][BETA] += hGB;
}

/** The same for a term of the mean, whose regressor is `x`, after the variance terms. */
export function sweepMeanTerm(
  sweep: Sweep,
  terms: Float64Array,
  term: number,
  x: Float64Array,
  hasGamma: boolean,
  first: Float64Array,
  gradient: Float64Array,
  hessian: readonly Float64Array[],
): void {
  const { residuals, carried, slopes } = sweep;
  const { e: byE, h: byH, ee: byEE, eh: byEH, hh: byHH } = sweep.partials;
  const ownSlopes = slopes[term],
    omegaSlopes = slopes[OMEGA],
    alphaSlopes = slopes[ALPHA],
    gammaSlopes = slopes[GAMMA],
    betaSlopes = slopes[BETA];
  const alpha = terms[ALPHA],
    gamma = terms[GAMMA],
    beta = terms[BETA];
  let m = first[term];
  let gM = 0,
    hMM = 0,
    hMO = 0,
    hMA = 0,
    hMG = 0,
    hMB = 0;
  for (let t = sweep.from; t < residuals.length; t++) {
    ownSlopes[t] = m;
    const regressor = x[t],
      later = carried[t + 1];
    const push = -2 * residuals[t] * regressor;
    const cross = byEH[t] * regressor;
    const curved = byHH[t] * m - cross;
    let reaction = alpha;
    if (hasGamma) {
      const fell = +(residuals[t] < 0);
      reaction += gamma * fell;
      hMG += curved * gammaSlopes[t] + later * push * fell;
    }
    gM += byH[t] * m - byE[t] * regressor;
    hMM += (curved - cross) * m + (byEE[t] + 2 * later * reaction) * regressor * regressor;
    hMO += curved * omegaSlopes[t];
    hMA += curved * alphaSlopes[t] + later * push;
    hMB += curved * betaSlopes[t] + later * m;
    m = reaction * push + beta * m;
  }
  gradient[term] += gM;
  hessian[term][term] += hMM;
  hessian[term][OMEGA] += hMO;
  hessian[term][ALPHA] += hMA;
  hessian[term][GAMMA] += hMG;
  hessian[term][BETA] += hMB;
}

/** The second derivative by mu and phi together, after both their sweeps. */
export function meanCrossTerm(
  { from, residuals, partials, carried, slopes }: Sweep,
  terms: Float64Array,
  lagged: Float64Array,
): number {
  let total = 0;
  for (let t = from; t < residuals.length; t++) {
    const reaction = terms[ALPHA] + terms[GAMMA] * +(residuals[t] < 0);
    total +=
      (partials.hh[t] * slopes[MU][t] - partials.eh[t]) * slopes[PHI][t] +
      (partials.ee[t] - partials.eh[t] * slopes[MU][t] + 2 * carried[t + 1] * reaction) * lagged[t];
  }
  return total;
}
