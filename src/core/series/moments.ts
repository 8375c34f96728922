import { maximum, mean, minimum, standardDeviation } from "../numerics/vectors";

export interface Moments {
  readonly mean: number;
  readonly stdev: number;
  readonly skewness: number;
  readonly excessKurtosis: number;
}

export interface SampleMoments extends Moments {
  readonly observations: number;
  readonly zeros: number;
  readonly min: number;
  readonly max: number;
}

/** As Excel's STDEV.S, SKEW and KURT, which need 2, 3 and 4 values; NaN where those give an error. */
export function sampleMoments(values: Float64Array): SampleMoments {
  const n = values.length;
  const centre = mean(values);
  const stdev = n > 1 ? standardDeviation(values) : NaN;
  let [cubes, fourths, zeros] = [0, 0, 0];
  for (let i = 0; i < n; i++) {
    const z = (values[i] - centre) / stdev;
    cubes += z * z * z;
    fourths += z * z * z * z;
    if (values[i] === 0) zeros++;
  }
  return {
    observations: n,
    zeros,
    mean: centre,
    stdev,
    skewness: n > 2 ? (cubes * n) / ((n - 1) * (n - 2)) : NaN,
    excessKurtosis: n > 3 ? ((fourths * n * (n + 1)) / (n - 1) - 3 * (n - 1) ** 2) / ((n - 2) * (n - 3)) : NaN,
    min: minimum(values),
    max: maximum(values),
  };
}
