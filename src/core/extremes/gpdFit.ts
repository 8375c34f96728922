import { InputError, NoAnswerError, quoteNumber } from "../errors";
import { exceeds, highestTie, tailCount } from "../numerics/rounding";
import { kthLargest, lastWhere } from "../numerics/selection";
import { dot, sum } from "../numerics/vectors";
import { defineTask } from "../work";
import { collapseWarning } from "./collapse";
import { gpdStandardErrors, maximiseGpdLikelihood } from "./gpdLikelihood";
import type { GpdTail } from "./tail";

const DEFAULT_THRESHOLD_QUANTILE = 0.9;
export const LEAST_EXCEEDANCES = 5;
const SOUND_EXCEEDANCES = 20;

/** ⌊n(1 − quantile)⌋ + 1, so that ⌊n(1 − quantile)⌋ losses lie above it (McNeil and Frey 2000). */
export function thresholdRank(n: number, quantile = DEFAULT_THRESHOLD_QUANTILE): number {
  return Math.floor(tailCount(n, quantile)) + 1;
}

export function thresholdAt(losses: Float64Array, quantile = DEFAULT_THRESHOLD_QUANTILE): number {
  return kthLargest(losses, Math.min(losses.length, thresholdRank(losses.length, quantile)));
}

/** How many of the losses, heaviest first, exceed the threshold. */
export function countAbove(descending: Float64Array, threshold: number): number {
  return lastWhere(0, descending.length, (count) => exceeds(descending[count - 1], threshold));
}

export interface TailSample {
  readonly losses: Float64Array;
  readonly threshold?: number;
  readonly weights?: Float64Array;
  /** The full count, when `losses` holds only the tail. */
  readonly observations?: number;
}

export interface Exceedances {
  /** Losses less the threshold, for those above it by more than rounding. */
  readonly excesses: Float64Array;
  /** Of mean 1. */
  readonly weights: Float64Array;
  readonly threshold: number;
  readonly observations: number;
  readonly probability: number;
}

function defaultThreshold(losses: Float64Array, observations: number): number {
  const rank = thresholdRank(observations);
  if (rank <= losses.length) return kthLargest(losses, rank);
  throw new InputError(
    `threshold is needed: its default, loss ${rank} of ${observations}, is not among the ${losses.length} losses given.`,
  );
}

/** Where only part of the sample is given, the losses left out count as having the mean weight of those given. */
export function exceedancesOf({
  losses,
  weights,
  observations = losses.length,
  threshold: given,
}: TailSample): Exceedances {
  if (observations < losses.length) {
    throw new InputError(
      `observations is ${observations}; it must be at least the number of losses given, ${losses.length}.`,
    );
  }
  const threshold = given ?? defaultThreshold(losses, observations);
  const floor = highestTie(threshold);
  const isInTail = (i: number): boolean => losses[i] > floor && (!weights || weights[i] > 0);
  let count = 0;
  for (let i = 0; i < losses.length; i++) count += +isInTail(i);
  const excesses = new Float64Array(count);
  const tailWeights = new Float64Array(count);
  for (let i = 0, next = 0; next < count; i++) {
    if (!isInTail(i)) continue;
    excesses[next] = losses[i] - threshold;
    tailWeights[next++] = weights ? weights[i] : 1;
  }
  const tailWeight = sum(tailWeights);
  return {
    excesses,
    weights: weights ? tailWeights.map((weight) => (weight / tailWeight) * count) : tailWeights,
    threshold,
    observations,
    probability: weights ? (tailWeight / sum(weights)) * (losses.length / observations) : count / observations,
  };
}

export interface GpdFit extends GpdTail {
  readonly exceedances: number;
  readonly observations: number;
  readonly logLikelihood: number;
  readonly stdErrors?: { readonly xi: number; readonly beta: number };
  /** Empty when the fit is sound. */
  readonly warning: string;
}

export function tailWarning(xi: number, exceedances: number): string {
  return [
    exceedances < SOUND_EXCEEDANCES &&
      `The fit rests on about ${Math.round(exceedances)} exceedances, so it is unreliable.`,
    xi < 0 && "xi is negative, so the fitted tail ends at a largest loss; check the threshold.",
    xi >= 1 && "xi is 1 or more, so the tail has no mean and ES is infinite.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function fitGpd({ excesses, weights, threshold, observations, probability }: Exceedances): GpdFit {
  const exceedances = excesses.length;
  if (exceedances < LEAST_EXCEEDANCES) {
    throw new NoAnswerError(
      `Only ${exceedances} of the losses exceed the threshold ${quoteNumber(threshold, 6)}, and a fit needs ${LEAST_EXCEEDANCES}; lower the threshold or use more losses.`,
    );
  }
  const { xi, beta, logLikelihood } = maximiseGpdLikelihood(excesses, weights);
  // Kish's effective sample size: uneven weights leave fewer exceedances to rely on.
  const effective = Math.round(exceedances ** 2 / dot(weights, weights));
  const stdErrors = gpdStandardErrors(excesses, weights, xi, beta);
  return {
    xi,
    beta,
    threshold,
    probability,
    exceedances,
    observations,
    logLikelihood,
    stdErrors,
    warning: collapseWarning(excesses, threshold, xi, beta) || tailWarning(xi, effective),
  };
}

export function fitTail(sample: TailSample): GpdFit {
  return fitGpd(exceedancesOf(sample));
}

/** It takes the exceedances, so that the fit is shared however the threshold was arrived at. */
export const gpdFitWork = defineTask("gpdFit", ({ excesses }: Exceedances) => 200 * excesses.length, fitGpd);
