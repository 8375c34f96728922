import { counted, type Unanswered } from "../errors";
import { chiSquareSurvival } from "../numerics/incomplete";
import { buildSymmetric } from "../numerics/matrices";
import { findRoot } from "../numerics/roots";
import { exceeds } from "../numerics/rounding";
import { dot, maximum, mean, minimum, rescale, sum } from "../numerics/vectors";
import { defineTask } from "../work";
import { exceptionsOf } from "./varBacktest";

interface ChiSquareTest {
  readonly statistic: number;
  readonly p: number;
}

/** rugarch's bounds. Evenly spaced exceptions would send the shape to infinity. */
const [LEAST_SHAPE, MOST_SHAPE] = [0.001, 10];

/**
 * Christoffersen and Pelletier (2004): the waits between exceptions are Weibull, of shape 1 if they have no memory and
 * below 1 if they cluster. The waits before the first exception and after the last are censored.
 */
function durationTest(hits: Uint8Array): (ChiSquareTest & { readonly shape: number }) | Unanswered {
  const days: number[] = [];
  hits.forEach((hit, t) => hit && days.push(t + 1));
  if (days.length < 2) {
    return {
      unanswered: `The losses exceed forecasts ${counted(days.length, "time")}; the duration test needs two exceptions.`,
    };
  }
  const complete = days.slice(1).map((day, i) => Math.log(day - days[i]));
  const censored = [hits[0] ? 0 : days[0], hits.length - days[days.length - 1]].filter((wait) => wait > 0);
  const logWaits = complete.concat(censored.map(Math.log));
  const powersAt = (shape: number): number[] => logWaits.map((logWait) => Math.exp(shape * logWait));
  const meanLog = mean(complete);
  // Per complete wait, with the scale at its best. It is concave in the shape.
  const logLikelihood = (shape: number): number => Math.log(shape / sum(powersAt(shape))) + shape * meanLog;
  const slope = (shape: number): number => {
    const powers = powersAt(shape);
    return 1 / shape + meanLog - dot(powers, logWaits) / sum(powers);
  };
  const shape = slope(MOST_SHAPE) >= 0 ? MOST_SHAPE : findRoot(slope, LEAST_SHAPE, MOST_SHAPE, 1e-13);
  const statistic = Math.max(0, 2 * complete.length * (logLikelihood(shape) - logLikelihood(1)));
  return { shape, statistic, p: chiSquareSurvival(statistic, 1) };
}

/** A regressor with less than this share of its squares unexplained by those before it adds nothing to the rank. */
const LEAST_PIVOT = 1e-10;

/** The squared length of the least-squares fit of `target`, by elimination on the cross products. */
function project(target: Float64Array, regressors: readonly Float64Array[]): { explained: number; rank: number } {
  const [all, last] = [[...regressors, target], regressors.length];
  const products = buildSymmetric(all.length, (i, j) => dot(all[i], all[j]));
  const squares = products.map((row, i) => row[i]);
  let [explained, rank] = [0, 0];
  for (let i = 0; i < last; i++) {
    const pivot = products[i];
    if (!(pivot[i] > LEAST_PIVOT * squares[i])) continue;
    explained += pivot[last] ** 2 / pivot[i];
    rank++;
    for (let j = i + 1; j < last; j++)
      for (let k = j; k <= last; k++) products[j][k] -= (pivot[j] * pivot[k]) / pivot[i];
  }
  return { explained, rank };
}

/** Centred and free of its unit; all 0 where the values differ by rounding alone. */
function asRegressor(values: Float64Array): Float64Array {
  const [least, most, centre] = [minimum(values), maximum(values), mean(values)];
  return values.map((value) => (exceeds(most, least) ? (value - centre) / (most - least) : 0));
}

export interface ClusteringRequest {
  readonly losses: Float64Array;
  readonly forecasts: Float64Array;
  readonly confidence: number;
  readonly lags: number;
}

/** Engle and Manganelli (2004): neither the last exceptions nor the forecast itself should predict exception − α. */
function dynamicQuantileTest(
  hits: Uint8Array,
  { forecasts, confidence, lags }: ClusteringRequest,
): ChiSquareTest | Unanswered {
  // The regression needs more rows than regressors.
  const [n, least] = [hits.length, 2 * lags + 3];
  if (n < least) {
    return { unanswered: `With lags ${lags} the test needs ${least} losses with a forecast, and there are ${n}.` };
  }
  const alpha = 1 - confidence;
  const indicators = Float64Array.from(hits);
  // Beside a constant, the lagged exceptions span the same space with or without α taken off.
  const { explained, rank } = project(rescale(indicators.subarray(lags), 1, -alpha), [
    new Float64Array(n - lags).fill(1),
    ...Array.from({ length: lags }, (_, start) => indicators.subarray(start, start + n - lags)),
    asRegressor(forecasts.subarray(lags)),
  ]);
  const statistic = explained / (alpha * confidence);
  return { statistic, p: chiSquareSurvival(statistic, rank) };
}

export const clusteringWork = defineTask(
  "clustering",
  ({ losses, lags }: ClusteringRequest) => losses.length * (lags + 3) ** 2,
  (request) => {
    const hits = exceptionsOf(request.losses, request.forecasts);
    return { duration: durationTest(hits), dynamicQuantile: dynamicQuantileTest(hits, request) };
  },
);
