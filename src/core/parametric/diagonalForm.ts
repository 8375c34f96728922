import { NoAnswerError } from "../errors";
import type { Book } from "../historical/scenarioLosses";
import { buildSymmetric, type Matrix, multiplyVector, symmetricEigensystem, transpose } from "../numerics/matrices";
import { lowerProducts, multiplierOf } from "../numerics/multiplier";
import { covarianceRoot } from "../numerics/semidefinite";
import { type Spectrum, spectrumAlong } from "../numerics/spectrum";
import { maximum, rescale } from "../numerics/vectors";
import type { Moments } from "../series/moments";
import { defineTask } from "../work";
import { bookVolatility } from "./deltaNormal";

/** A book and the law of its factors: normal, or Student t with `df` and that same covariance. */
export interface FactorModel {
  readonly book: Book;
  readonly covariance: Matrix;
  readonly df?: number;
  /** The covariance's, if it is at hand. */
  readonly root?: Matrix;
  /** Lets the terms come in any order and with any sign, which is faster. A seed's paths depend on both. */
  readonly isNeverSimulated?: boolean;
}

/**
 * The loss as constant + scale·Σ(bⱼXⱼ + λⱼXⱼ²), where X is standard normal, or that over one √(χ²/df) for all j
 * (Wang, Fuh and Lin 21). The scale makes Σ(b² + 2λ²) = 1; a book without risk has no terms.
 */
export interface DiagonalForm {
  readonly constant: number;
  readonly scale: number;
  readonly linear: Float64Array;
  readonly square: Float64Array;
  readonly df?: number;
}

/** Against the whole, a coefficient below this is the rounding of the eigensystem. */
const NEGLIGIBLE = 1e-13;

function orderedSpectrum(matrix: Matrix, vector: Float64Array): Spectrum {
  const { values, vectors } = symmetricEigensystem(matrix);
  return { values, coordinates: multiplyVector(vectors, vector) };
}

function independentTerms({ book: { deltas, gamma }, covariance, root, isNeverSimulated }: FactorModel): {
  linear: Float64Array;
  square: Float64Array;
} {
  const sources = gamma ? transpose(root ?? covarianceRoot(covariance)) : [];
  if (!gamma || sources.length === 0)
    return { linear: Float64Array.of(bookVolatility(deltas, covariance, 1)), square: Float64Array.of(0) };
  // A book of shares has a diagonal gamma, which needs no sums.
  const isDiagonal = gamma.every((row, i) => row.every((entry, j) => i === j || entry === 0));
  const bend = isDiagonal
    ? (source: Float64Array) => source.map((value, i) => gamma[i][i] * value)
    : multiplierOf(gamma);
  const products = lowerProducts(
    sources,
    sources.map((source) => bend(source)),
  );
  const curvature = buildSymmetric(sources.length, (i, j) => -products[i][j] / 2);
  if (!curvature.every((row) => row.every(Number.isFinite)))
    throw new NoAnswerError("gamma times covariance is beyond the range of numbers; check their units.");
  const size = maximum(curvature.map((row) => maximum(row.map(Math.abs)))) || 1;
  const { values, coordinates } = (isNeverSimulated ? spectrumAlong : orderedSpectrum)(
    curvature.map((row) => row.map((value) => value / size)),
    multiplyVector(sources, deltas),
  );
  return { linear: rescale(coordinates, -1), square: rescale(values, size) };
}

export function diagonalise(model: FactorModel): DiagonalForm {
  const { df } = model;
  const terms = independentTerms(model);
  // A t vector's scale matrix is its covariance times (df − 2)/df.
  const shrink = df === undefined ? 1 : 1 - 2 / df;
  const [b, lambda] = [rescale(terms.linear, Math.sqrt(shrink)), rescale(terms.square, shrink)];
  const scale = Math.hypot(...b, ...rescale(lambda, Math.SQRT2));
  const isCurved = (j: number): boolean => Math.abs(lambda[j]) > NEGLIGIBLE * scale;
  const curved = Array.from(b.keys()).filter(isCurved);
  const [linear, square] = [curved.map((j) => b[j] / scale), curved.map((j) => lambda[j] / scale)];
  // The directions without curvature add up to one.
  const straight = Math.hypot(...b.filter((_, j) => !isCurved(j))) / scale;
  if (straight > NEGLIGIBLE) {
    linear.push(straight);
    square.push(0);
  }
  return {
    constant: 0 - model.book.theta,
    scale,
    linear: Float64Array.from(linear),
    square: Float64Array.from(square),
    df,
  };
}

function diagonaliseSteps({ book }: FactorModel): number {
  return book.deltas.length ** (book.gamma ? 3 : 2) * (book.gamma ? 3 : 1);
}

export const diagonaliseWork = defineTask("diagonalise", diagonaliseSteps, diagonalise);

export function isLinear({ square }: DiagonalForm): boolean {
  return square.every((lambda) => lambda === 0);
}

/** The most (sign 1) or least (sign −1) that Σ(bX + λX²) can be. Only a book that is long gamma throughout has a most. */
export function extremeOf({ linear, square }: DiagonalForm, sign: 1 | -1): number {
  if (square.some((lambda) => sign * lambda >= 0)) return sign * Infinity;
  return linear.reduce((total, b, j) => total - (b * b) / (4 * square[j]), 0);
}

/** Of the loss under normal factors, from its cumulants (Baran 1.19 and 1.20). NaN shape for a book without risk. */
export function lossMoments({ constant, scale, linear, square }: DiagonalForm): Moments {
  const total = (term: (b: number, lambda: number) => number): number =>
    linear.reduce((sum, b, j) => sum + term(b, square[j]), 0);
  const hasRisk = linear.length > 0;
  return {
    mean: constant + scale * total((_, lambda) => lambda),
    stdev: scale,
    skewness: hasRisk ? total((b, lambda) => lambda * (6 * b * b + 8 * lambda * lambda)) : NaN,
    excessKurtosis: hasRisk ? total((b, lambda) => 48 * lambda * lambda * (b * b + lambda * lambda)) : NaN,
  };
}
