import { counted, NoAnswerError, quoteNumber } from "../errors";
import { exceeds } from "../numerics/rounding";
import { maximum, sum } from "../numerics/vectors";

/** The intervals estimator of Ferro and Segers (2003), from the first two moments of the waits between exceedances. */
export function extremalIndex(losses: Float64Array, threshold: number): number {
  const days: number[] = [];
  losses.forEach((loss, t) => exceeds(loss, threshold) && days.push(t));
  if (days.length < 2) {
    throw new NoAnswerError(
      `The threshold ${quoteNumber(threshold, 6)} has ${counted(days.length, "exceedance")}, and this needs 2; lower the threshold or use more losses.`,
    );
  }
  const waits = days.slice(1).map((day, i) => day - days[i]);
  // Without a wait above 2 the unbiased form divides by 0, and their other form is always above 1.
  if (maximum(waits) <= 2) return 1;
  const first = sum(waits) - waits.length;
  return Math.min(1, (2 * first * first) / (waits.length * sum(waits.map((wait) => (wait - 1) * (wait - 2)))));
}
