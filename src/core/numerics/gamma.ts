import stdlibDigamma from "@stdlib/math-base-special-digamma";
import stdlibLogGamma from "@stdlib/math-base-special-gammaln";
import stdlibTrigamma from "@stdlib/math-base-special-trigamma";

export const logGamma: (x: number) => number = stdlibLogGamma;
export const digamma: (x: number) => number = stdlibDigamma;
export const trigamma: (x: number) => number = stdlibTrigamma;

export const LOG_TWO_PI = Math.log(2 * Math.PI);

/** ln Γ(x + 1) less Stirling's approximation to it. */
export function stirlingError(x: number): number {
  if (x < 16) return logGamma(x + 1) - (x + 0.5) * Math.log(x) + x - LOG_TWO_PI / 2;
  const u = 1 / (x * x);
  return (1 / 12 - u * (1 / 360 - u * (1 / 1260 - u * (1 / 1680 - u / 1188)))) / x;
}

/** count·ln(count/expected) + expected − count, without cancellation when the two are close. */
export function deviance(count: number, expected: number): number {
  const excess = (expected - count) / count;
  if (Math.abs(excess) < 0.5) return count * (excess - Math.log1p(excess));
  return count * (Math.log(count) - Math.log(expected)) + expected - count;
}

/** ln Γ(x + ½) − ln Γ(x), which plain subtraction loses for large x. */
export function logGammaHalfStep(x: number): number {
  return x * Math.log1p(0.5 / x) + 0.5 * Math.log(x) - 0.5 + stirlingError(x + 0.5) - stirlingError(x);
}
