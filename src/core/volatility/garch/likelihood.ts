import { buildSymmetric, type Matrix, zeroMatrix } from "../../numerics/matrices";
import type { Surface } from "../../numerics/newton";
import { dot, sum } from "../../numerics/vectors";
import {
  carryBack,
  meanCrossTerm,
  runFilter,
  type Sweep,
  sweepGamma,
  sweepMeanTerm,
  sweepVarianceTerms,
} from "./kernel";
import type { ErrorPart, MeanPart, Partials } from "./parts";
import { firstScored, type FirstVariance, firstVarianceRule } from "./start";
import { ALPHA, BETA, GAMMA, type GarchStart, MU, OMEGA, PHI, SHAPE, TERM_COUNT } from "./terms";

export interface LikelihoodParts {
  readonly mean: MeanPart;
  readonly hasGamma: boolean;
  readonly errors: ErrorPart;
}

/** Fresh memory costs a fifth of a fit, so a finished likelihood hands its own on to the next, unless it is large. */
let spareStore: Float64Array | undefined;
const MOST_SPARE_LENGTH = 2 ** 19;

function takeStore(length: number): Float64Array {
  const spare = spareStore;
  spareStore = undefined;
  return spare && spare.length >= length ? spare.fill(0, 0, length) : new Float64Array(length);
}

/** The log-likelihood of one series as a function of the vector of terms. Its arrays describe the last point evaluated. */
export class GarchLikelihood implements Sweep {
  readonly from: number;
  readonly residuals: Float64Array;
  readonly variances: Float64Array;
  readonly partials: Partials;
  readonly carried: Float64Array;
  readonly slopes: Float64Array[] = [];
  /** The terms that the parts leave free. */
  readonly free: readonly number[];
  readonly firstVariance: (terms: Float64Array) => FirstVariance;
  private readonly store: Float64Array;
  /** By term of the mean. */
  private readonly regressors = new Map<number, Float64Array>();

  constructor(
    readonly returns: Float64Array,
    start: GarchStart,
    private readonly parts: LikelihoodParts,
  ) {
    const n = returns.length;
    const { mean, hasGamma, errors } = parts;
    const isFree = [mean.mu, mean.phi, true, true, hasGamma, true, errors.shape !== undefined];
    this.free = [MU, PHI, OMEGA, ALPHA, GAMMA, BETA, SHAPE].filter((term) => isFree[term]);
    this.from = firstScored(start);
    this.firstVariance = firstVarianceRule(returns, start);

    const store = takeStore((n + 1) * (8 + this.free.length + +mean.mu + +mean.phi + 2 * +isFree[SHAPE]));
    this.store = store;
    let used = 0;
    const array = (isNeeded = true, length = n): Float64Array => store.subarray(used, (used += isNeeded ? length : 0));
    const byShape = (): Float64Array => array(isFree[SHAPE]);
    this.residuals = array();
    this.variances = array(true, n + 1);
    this.carried = array(true, n + 1);
    this.partials = {
      e: array(),
      h: array(),
      ee: array(),
      eh: array(),
      hh: array(),
      s: byShape(),
      se: byShape(),
      sh: byShape(),
    };
    for (let term = 0; term < SHAPE; term++) this.slopes.push(array(isFree[term]));
    if (mean.mu) this.regressors.set(MU, array().fill(1));
    if (mean.phi) {
      const lagged = array();
      lagged.set(returns.subarray(0, n - 1), 1);
      this.regressors.set(PHI, lagged);
    }
  }

  /** Gives up the arrays. The likelihood must not be used afterwards. */
  release(): void {
    if (this.store.length <= MOST_SPARE_LENGTH) spareStore = this.store;
  }

  /** Filters and scores, without derivatives by the terms. */
  score(terms: Float64Array, first = this.firstVariance(terms)): { value: number; shapeCurvature: number } {
    runFilter(this.returns, terms, this.from, first.value, this.residuals, this.variances);
    return this.parts.errors.score(this.residuals, this.variances, this.from, terms[SHAPE], this.partials);
  }

  /** Entries for terms that are not free have no meaning. */
  evaluate(terms: Float64Array): Surface {
    const first = this.firstVariance(terms);
    const { value, shapeCurvature } = this.score(terms, first);
    const gradient = new Float64Array(TERM_COUNT);
    const hessian = zeroMatrix(TERM_COUNT, TERM_COUNT);

    carryBack(this.partials.h, terms[BETA], this.from, this.carried);
    for (const [i, j, entry] of first.hessian) hessian[i][j] = this.carried[this.from] * entry;
    sweepVarianceTerms(this, terms[BETA], first.gradient, gradient, hessian);
    if (this.parts.hasGamma) sweepGamma(this, terms[BETA], first.gradient, gradient, hessian);
    for (const [term, x] of this.regressors)
      sweepMeanTerm(this, terms, term, x, this.parts.hasGamma, first.gradient, gradient, hessian);
    if (this.regressors.size === 2) hessian[MU][PHI] += meanCrossTerm(this, terms, this.regressors.get(PHI)!);
    if (this.parts.errors.shape) {
      gradient[SHAPE] = sum(this.partials.s);
      hessian[SHAPE][SHAPE] = shapeCurvature;
      for (const term of this.free.slice(0, -1)) {
        const x = this.regressors.get(term);
        hessian[term][SHAPE] = dot(this.partials.sh, this.slopes[term]) - (x ? dot(this.partials.se, x) : 0);
      }
    }
    for (let i = 0; i < TERM_COUNT; i++) for (let j = 0; j < i; j++) hessian[i][j] = hessian[j][i];
    return { value, gradient, hessian };
  }

  /** Σ score·score′ over the periods: the filling of the robust covariance (Bollerslev and Wooldridge 1992). */
  scoreProducts(): Matrix {
    const { e, h, s } = this.partials;
    const scores = new Map<number, Float64Array>();
    for (const term of this.free) {
      // The slopes are not needed again until the next evaluation fills them anew.
      const score = term === SHAPE ? s : this.slopes[term];
      const x = this.regressors.get(term);
      if (term !== SHAPE) for (let t = 0; t < score.length; t++) score[t] *= h[t];
      if (x) for (let t = 0; t < score.length; t++) score[t] -= e[t] * x[t];
      scores.set(term, score);
    }
    return buildSymmetric(TERM_COUNT, (i, j) =>
      scores.has(i) && scores.has(j) ? dot(scores.get(i)!, scores.get(j)!) : 0,
    );
  }
}
