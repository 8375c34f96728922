/** Relative room for the rounding in figures such as 1 − 0.99. */
export const ROUNDING_SLACK = 1e-9;

/**
 * The largest value that counts as equal to this one. Values within 1e-9 of their size are equal: yields quoted to 0.01
 * change by 0.05 and by 0.05000000000000071. A loop over many values compares each with this.
 */
export function highestTie(value: number): number {
  return value * (value > 0 ? 1 + ROUNDING_SLACK : 1 - ROUNDING_SLACK);
}

/** value > bound, by more than rounding. */
export function exceeds(value: number, bound: number): boolean {
  return value > highestTie(bound);
}

export function isTied(first: number, second: number): boolean {
  return first <= highestTie(second) && second <= highestTie(first);
}

/** The nearest whole number if within rounding error of it: 500·(1 − 0.99) is 5.000000000000004. */
export function snap(count: number): number {
  const nearest = Math.round(count);
  return Math.abs(count - nearest) <= Math.min(1e-6, ROUNDING_SLACK * Math.abs(nearest)) ? nearest : count;
}

/** nα, the expected number of losses beyond VaR. */
export function tailCount(observations: number, confidence: number): number {
  return snap(observations * (1 - confidence));
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}
