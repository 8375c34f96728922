import { buildSymmetric, type Matrix, multiplyVector } from "../../numerics/matrices";
import type { Box, Surface } from "../../numerics/newton";
import { dot } from "../../numerics/vectors";
import { GarchLikelihood } from "./likelihood";
import type { ErrorPart, MeanPart, VariancePart } from "./parts";
import { ALPHA, BETA, GAMMA, type GarchStart, MU, OMEGA, PHI, SHAPE, TERM_COUNT } from "./terms";

export interface Parts {
  readonly mean: MeanPart;
  readonly variance: VariancePart;
  readonly errors: ErrorPart;
}

export const MOST_PHI = 1 - 1e-6;

/** The likelihood over a box of coordinates: the variance part's, then those of the mean and the errors. */
export class GarchProblem {
  readonly likelihood: GarchLikelihood;
  readonly box: Box;
  /** The terms that are coordinates themselves. */
  private readonly direct: readonly number[];
  private readonly varianceCount: number;

  constructor(
    returns: Float64Array,
    start: GarchStart,
    readonly parts: Parts,
  ) {
    const { mean, variance, errors } = parts;
    this.likelihood = new GarchLikelihood(returns, start, { mean, hasGamma: variance.hasGamma, errors });
    this.direct = this.likelihood.free.filter((term) => term === MU || term === PHI || term === SHAPE);
    this.varianceCount = variance.box.lower.length;
    const bound = (term: number, side: "lower" | "upper"): number =>
      term === SHAPE ? errors.shape![side] : (side === "lower" ? -1 : 1) * (term === PHI ? MOST_PHI : Infinity);
    this.box = {
      lower: [...variance.box.lower, ...this.direct.map((term) => bound(term, "lower"))],
      upper: [...variance.box.upper, ...this.direct.map((term) => bound(term, "upper"))],
    };
  }

  termsAt(point: Float64Array): Float64Array {
    const terms = new Float64Array(TERM_COUNT);
    const { omega, alpha, gamma, beta } = this.parts.variance.terms(point);
    terms[OMEGA] = omega;
    terms[ALPHA] = alpha;
    terms[GAMMA] = gamma;
    terms[BETA] = beta;
    for (let i = 0; i < this.direct.length; i++) terms[this.direct[i]] = point[this.varianceCount + i];
    return terms;
  }

  pointOf(terms: Float64Array): number[] {
    const variance = { omega: terms[OMEGA], alpha: terms[ALPHA], gamma: terms[GAMMA], beta: terms[BETA] };
    return [...this.parts.variance.coordinates(variance), ...this.direct.map((term) => terms[term])];
  }

  /** The terms' derivatives by each coordinate: unit differences, since the terms are linear in each. */
  jacobian(point: Float64Array): Float64Array[] {
    const moved = point.slice();
    return this.box.lower.map((_, i) => {
      moved[i] = 0;
      const atZero = this.termsAt(moved);
      moved[i] = 1;
      const slopes = this.termsAt(moved);
      moved[i] = point[i];
      for (let term = 0; term < TERM_COUNT; term++) slopes[term] -= atZero[term];
      return slopes;
    });
  }

  evaluate = (point: Float64Array): Surface => {
    const { value, gradient, hessian } = this.likelihood.evaluate(this.termsAt(point));
    const jacobian = this.jacobian(point);
    const pulled = jacobian.map((slopes) => multiplyVector(hessian, slopes));
    const moved = point.slice();
    const heightAt = (i: number, j: number, first: number, second: number): number => {
      moved.set(point);
      moved[i] = first;
      moved[j] = second;
      return dot(gradient, this.termsAt(moved));
    };
    const twist = (i: number, j: number): number =>
      i === j || i >= this.varianceCount
        ? 0
        : heightAt(i, j, 1, 1) - heightAt(i, j, 1, 0) - heightAt(i, j, 0, 1) + heightAt(i, j, 0, 0);
    return {
      value,
      gradient: multiplyVector(jacobian, gradient),
      hessian: buildSymmetric(point.length, (i, j) => dot(jacobian[i], pulled[j]) + twist(i, j)) satisfies Matrix,
    };
  };
}
