// Functions for the innermost loops, as Taylor series about the nearest point of a table. They agree
// with the plain ones to within rounding, at about a fifth of the cost, and hand over to them outside their tables.
import { normalCdf, normalDensity } from "./normal";
import { tabulate } from "./vectors";

// The tables run from −8 to 8, with 64 points per unit. The hot functions spell those numbers out, since the compiler
// would fetch a named constant on each call, and pair their terms so that the processor can work on several at once.
const POINTS = 1025;
const pointAt = (index: number): number => index / 64 - 8;

const EXPONENTIALS = tabulate(POINTS, (index) => Math.exp(pointAt(index)));

export function quickExp(x: number): number {
  if (!(x > -8 && x < 8)) return Math.exp(x);
  const index = (x * 64 + 512.5) | 0;
  const h = x - (index - 512) * 0.015625;
  const h2 = h * h;
  const base = EXPONENTIALS[index];
  return base + base * (h + h2 * (1 / 2 + h * (1 / 6) + h2 * (1 / 24 + h * (1 / 120) + h2 * (1 / 720))));
}

/** A number's leading bits pick the middle of one of this many parts of [1, 2). */
const LOG_PARTS = 256;
const middleOf = (part: number): number => 1 + (part + 0.5) / LOG_PARTS;
const LOGARITHMS = tabulate(LOG_PARTS, (part) => Math.log(middleOf(part)));
const INVERSES = tabulate(LOG_PARTS, (part) => 1 / middleOf(part));
/** 2⁻ⁿ, by the exponent n + 1023 that a double stores. */
const UNSCALINGS = tabulate(2047, (exponent) => 2 ** (1023 - exponent));
const bits = new DataView(new ArrayBuffer(8));

/** Its error is rounding's in the larger of 1 and the result, so it does not suit an x near 1. */
export function quickLog(x: number): number {
  if (!(x > 1e-300 && x < 1e300)) return Math.log(x);
  bits.setFloat64(0, x, true);
  const high = bits.getInt32(4, true);
  const exponent = high >> 20;
  const part = (high >> 12) & (LOG_PARTS - 1);
  const h = x * UNSCALINGS[exponent] * INVERSES[part] - 1;
  return (
    (exponent - 1023) * Math.LN2 + LOGARITHMS[part] + h * (1 - h * (1 / 2 - h * (1 / 3 - h * (1 / 4 - h * (1 / 5)))))
  );
}

const CDF_TERMS = 6;
/** Each point has eight places, so that its terms are found by bits, which cannot overflow and need no check. */
const CDF_SERIES = new Float64Array(8 * POINTS);
// The derivatives of the density are ±Heₙ(z)·φ(z), with Hermite's Heₙ₊₁ = z·Heₙ − n·Heₙ₋₁.
for (let index = 0; index < POINTS; index++) {
  const z = pointAt(index);
  const series = CDF_SERIES.subarray(8 * index);
  series[0] = normalCdf(z);
  series[1] = normalDensity(z);
  for (let n = 2; n < CDF_TERMS; n++) series[n] = -(z * series[n - 1] + ((n - 2) / (n - 1)) * series[n - 2]) / n;
}

function seriesCdf(c: Float64Array, z: number): number {
  const index = (z * 64 + 512.5) | 0;
  const h = z - (index - 512) * 0.015625;
  const h2 = h * h;
  const k = index << 3;
  return c[k] + (h * c[k | 1] + h2 * (c[k | 2] + h * c[k | 3] + h2 * (c[k | 4] + h * c[k | 5])));
}

/** a·Φ(x) − b·Φ(y), the form of an option's price. */
export function quickCdfGap(a: number, x: number, b: number, y: number): number {
  // The plus tells the compiler that this is a number too. Otherwise it boxes every result, which doubles the cost.
  if (!(x * x < 64 && y * y < 64)) return +(a * normalCdf(x) - b * normalCdf(y));
  const series = CDF_SERIES;
  return a * seriesCdf(series, x) - b * seriesCdf(series, y);
}
