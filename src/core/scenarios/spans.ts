// A scenario runs from one shared day to the next, so it spans every row between them that some factor lacks.
import { lowerMedian } from "../numerics/selection";
import { maximum, tabulate } from "../numerics/vectors";
import { coverage, type FactorHistory } from "./fromHistory";

/** A scenario is no day's move if it spans more rows than this, and more than so many times the usual span. */
const MOST_ROWS = 15;
const MOST_USUAL_SPANS = 5;

export const spansOf = (days: readonly number[]): Float64Array =>
  tabulate(Math.max(0, days.length - 1), (i) => days[i + 1] - days[i]);

export function longSpans(days: readonly number[]): number[] {
  const spans = spansOf(days);
  if (maximum(spans) <= MOST_ROWS) return [];
  const most = Math.max(MOST_ROWS, MOST_USUAL_SPANS * lowerMedian(spans));
  return [...spans.keys()].filter((scenario) => spans[scenario] > most);
}

/** Which of the factors lacks the most levels between two days. */
export function mostMissing(factors: readonly FactorHistory[], from: number, to: number): number {
  const counts = factors.map((factor) => coverage(factor).subarray(from, to).filter(Number.isNaN).length);
  return counts.indexOf(Math.max(...counts));
}
