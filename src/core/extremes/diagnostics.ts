import { NoAnswerError, orUnanswered, quoteNumber, requireObservations, type Unanswered } from "../errors";
import { twoSidedZ } from "../numerics/normal";
import { exceeds, isTied } from "../numerics/rounding";
import { largest } from "../numerics/selection";
import { minimum, tabulate } from "../numerics/vectors";
import { defineWork, gather } from "../work";
import { gpdQuantile } from "./distributions";
import { countAbove, fitTail, type GpdFit, LEAST_EXCEEDANCES } from "./gpdFit";
import { STEPS_PER_EXCESS } from "./gpdLikelihood";

const CANDIDATE_COUNT = 40;

export function withoutTies(ascending: Float64Array): Float64Array {
  return ascending.filter((value, i) => i === 0 || exceeds(value, ascending[i - 1]));
}

/** Up to 40 ascending thresholds, evenly spaced in rank, from the top quarter of the losses to `leastExceedances`. */
export function candidateThresholds(losses: Float64Array, leastExceedances: number): Float64Array {
  requireObservations("losses", losses.length, LEAST_EXCEEDANCES + 1);
  const least = Math.min(leastExceedances, losses.length - 1);
  const most = Math.max(least, Math.floor(losses.length / 4));
  const heaviest = largest(losses, most + 1);
  const rankAt = (index: number): number => Math.round(most + ((least - most) * index) / (CANDIDATE_COUNT - 1));
  return withoutTies(tabulate(CANDIDATE_COUNT, (index) => heaviest[rankAt(index)]));
}

export interface MeanExcess {
  readonly exceedances: number;
  readonly meanExcess: number | Unanswered;
  /** Of the 95% interval. */
  readonly lower?: number;
  readonly upper?: number;
}

/** Sorts once, and answers for any threshold. Above a good threshold the mean excess is a straight line (Baran 3.2.4). */
export function meanExcessFunction(losses: Float64Array): (threshold: number) => MeanExcess {
  const sorted = largest(losses, losses.length);
  // Welford's running mean and sum of squared deviations, by the number of losses taken.
  const means = new Float64Array(sorted.length + 1);
  const squares = new Float64Array(sorted.length + 1);
  sorted.forEach((loss, i) => {
    means[i + 1] = means[i] + (loss - means[i]) / (i + 1);
    squares[i + 1] = squares[i] + (loss - means[i]) * (loss - means[i + 1]);
  });
  const z = twoSidedZ(0.95);
  return (threshold) => {
    const exceedances = countAbove(sorted, threshold);
    if (exceedances === 0)
      return {
        exceedances,
        meanExcess: { unanswered: `No losses exceed ${quoteNumber(threshold)}; use lower thresholds.` },
      };
    const meanExcess = means[exceedances] - threshold;
    if (exceedances === 1) return { exceedances, meanExcess };
    const halfWidth = z * Math.sqrt(squares[exceedances] / (exceedances - 1) / exceedances);
    return { exceedances, meanExcess, lower: meanExcess - halfWidth, upper: meanExcess + halfWidth };
  };
}

interface ThresholdFits {
  readonly losses: Float64Array;
  readonly thresholds: Float64Array;
}

export interface ThresholdFit {
  readonly threshold: number;
  readonly exceedances: number;
  readonly fit: GpdFit | Unanswered;
}

/** Each fit passes over all the losses once, and many times over those above its threshold. */
export function stepsPerThreshold({ losses, thresholds }: ThresholdFits): number {
  const lowest = minimum(thresholds);
  return losses.length + STEPS_PER_EXCESS * losses.reduce((count, loss) => count + +(loss > lowest), 0);
}

export const thresholdFitsWork = defineWork({
  name: "thresholdFits",
  steps: (request: ThresholdFits) => request.thresholds.length * stepsPerThreshold(request),
  blockCount: ({ thresholds }) => thresholds.length,
  runBlock({ losses, thresholds }, block): ThresholdFit {
    const threshold = thresholds[block];
    const tail = losses.filter((loss) => exceeds(loss, threshold));
    return {
      threshold,
      exceedances: tail.length,
      fit: orUnanswered(() => fitTail({ losses: tail, threshold, observations: losses.length })),
    };
  },
  collect: () => gather((fits: ThresholdFit[]) => fits),
});

/** The k exceedances ascending, as losses, beside the fitted quantiles at i/(k + 1). */
export function quantilePairs(losses: Float64Array, { threshold, xi, beta, exceedances }: GpdFit): [number, number][] {
  return Array.from(largest(losses, exceedances).reverse(), (loss, i) => [
    loss,
    threshold + gpdQuantile((i + 1) / (exceedances + 1), xi, beta),
  ]);
}

/** Hill's (1975) estimator for any k up to `mostK`: the mean log ratio of the k heaviest losses to the next. */
export function hillEstimator(losses: Float64Array, mostK: number): (k: number) => number {
  const sorted = largest(losses, mostK + 1);
  const sums = new Float64Array(mostK + 1);
  for (let k = 1; k <= mostK; k++)
    sums[k] = sums[k - 1] + (isTied(sorted[k - 1], sorted[k]) ? 0 : k * Math.log(sorted[k - 1] / sorted[k]));
  return (k) => {
    if (sorted[k] > 0) return sums[k] / k;
    throw new NoAnswerError(
      `k is ${k}, but the next loss, ${quoteNumber(sorted[k])}, is not positive; use a smaller k.`,
    );
  };
}
