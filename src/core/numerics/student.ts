import { logGammaHalfStep } from "./gamma";
import { betaCdf } from "./incomplete";
import { roughStudentQuantile } from "./jstat";
import { normalCdf, normalQuantile } from "./normal";

/** From here on the normal law is nearer to t than the incomplete beta function can be computed. */
const AS_GOOD_AS_NORMAL = 1e9;

function logDensityAtZero(df: number): number {
  return logGammaHalfStep(df / 2) - 0.5 * Math.log(df * Math.PI);
}

/** Student's t with scale 1, as are the others in this file. */
export function studentDensity(t: number, df: number): number {
  return Math.exp(logDensityAtZero(df) - 0.5 * (df + 1) * Math.log1p((t * t) / df));
}

export function studentCdf(t: number, df: number): number {
  if (df > AS_GOOD_AS_NORMAL) return normalCdf(t);
  const tail =
    Math.abs(t) > 1e100
      ? powerTail(Math.abs(t), df)
      : 0.5 * betaCdf(df / (df + t * t), df / 2, 0.5, 1 / (1 + df / (t * t)));
  return t < 0 ? tail : 1 - tail;
}

/** ln K in the power law K·t^(−df), which the tail approaches from below. */
function logPowerConstant(df: number): number {
  return logDensityAtZero(df) + 0.5 * (df - 1) * Math.log(df);
}

function powerTail(t: number, df: number): number {
  return Math.exp(logPowerConstant(df) - df * Math.log(t));
}

/** jStat's quantile, polished by Newton's method on ln tail against ln t. It lies between the normal's and the power law's. */
export function studentQuantile(p: number, df: number): number {
  if (p > 0.5) return -studentQuantile(1 - p, df);
  const z = normalQuantile(p);
  if (z === 0 || p === 0 || df > AS_GOOD_AS_NORMAL) return z;
  const powerBound = Math.exp((logPowerConstant(df) - Math.log(p)) / df);
  if (powerBound > 1e100) return -powerBound;
  const rough = -roughStudentQuantile(p, df);
  let t = rough >= 0 && rough < powerBound ? Math.max(-z, rough) : powerBound;
  for (let iteration = 0; iteration < 100; iteration++) {
    const tail = studentCdf(-t, df);
    const step = (Math.log(tail / p) * tail) / (t * studentDensity(t, df));
    if (!Number.isFinite(step)) break;
    t *= Math.exp(step);
    if (Math.abs(step) < 1e-9) break;
  }
  return -t;
}
