// The GPD and GEV both bend an axis by ln(1 + xi·x)/xi. These forms stay exact through xi = 0.

/** ln(1 + z)/z */
function log1pRatio(z: number): number {
  return z === 0 ? 1 : Math.log1p(z) / z;
}

/** ln(1 + xi·x)/xi */
export function bend(x: number, xi: number): number {
  return xi * x === Infinity ? (Math.log(Math.abs(xi)) + Math.log(Math.abs(x))) / xi : x * log1pRatio(xi * x);
}

/** (e^(xi·t) − 1)/xi, the inverse of `bend`. */
export function unbend(t: number, xi: number): number {
  return xi === 0 || Math.abs(xi * t) < 1e-17 ? t : Math.expm1(xi * t) / xi;
}

/** The first two derivatives of `ratio` = ln(1 + z)/z; near 0 from its series, where the closed forms cancel. */
export function log1pRatioSlopes(z: number, ratio = log1pRatio(z)): { first: number; second: number } {
  let first = 0;
  let second = 0;
  if (Math.abs(z) > 0.02) {
    first = (1 / (1 + z) - ratio) / z;
    second = (-1 / ((1 + z) * (1 + z)) - 2 * first) / z;
  } else {
    for (let k = 10; k >= 0; k--) {
      first = -(k + 1) / (k + 2) - z * first;
      second = ((k + 1) * (k + 2)) / (k + 3) - z * second;
    }
  }
  return { first, second };
}
