import { NoAnswerError, requireObservations, requireVariation } from "../errors";
import { digamma, logGammaHalfStep, trigamma } from "../numerics/gamma";
import { inverseInformation } from "../numerics/matrices";
import { maximiseFromStarts, type Surface } from "../numerics/newton";
import { percentile } from "../numerics/selection";
import { standardDeviation } from "../numerics/vectors";
import { defineTask } from "../work";

export interface Student {
  readonly location: number;
  readonly scale: number;
  readonly df: number;
}

export interface StudentFit extends Student {
  readonly logLikelihood: number;
  readonly stdErrors: Partial<Student>;
  /** Empty when the fit is sound. */
  readonly warning: string;
}

const [LEAST_DF, MOST_DF] = [0.5, 10_000];
const BOX = { lower: [-Infinity, -25, 1 / MOST_DF], upper: [Infinity, 25, 1 / LEAST_DF] };
const LEAST_RETURNS = 5;
const SOUND_RETURNS = 50;

/** In (location, ln scale, 1/df). */
export function studentSurface(values: Float64Array, [location, logScale, shape]: Float64Array): Surface {
  const [n, df, scale] = [values.length, 1 / shape, Math.exp(logScale)];
  const k = df + 1;
  let [logs, zu, zzu, uu, zuu, zzuu] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < n; i++) {
    const z = (values[i] - location) / scale;
    const u = 1 / (df + z * z);
    logs += Math.log1p((z * z) / df);
    zu += z * u;
    zzu += z * z * u;
    uu += (df - z * z) * u * u;
    zuu += z * u * u;
    zzuu += z * z * u * u;
  }
  const byDf = (n * (digamma(k / 2) - digamma(df / 2) - shape) - logs + k * shape * zzu) / 2;
  const byDfTwice =
    n * ((trigamma(k / 2) - trigamma(df / 2)) / 4 + shape ** 2 / 2) +
    (shape * (1 - shape) * zzu - k * shape * zzuu) / 2;
  const toShape = -df * df;
  const [locationScale, locationShape, scaleShape] = [
    (-2 * k * df * zuu) / scale,
    (toShape * (zu - k * zuu)) / scale,
    toShape * (zzu - k * zzuu),
  ];
  return {
    value: n * (logGammaHalfStep(df / 2) - 0.5 * Math.log(Math.PI * df) - logScale) - 0.5 * k * logs,
    gradient: Float64Array.of((k * zu) / scale, k * zzu - n, toShape * byDf),
    hessian: [
      Float64Array.of((-k * uu) / scale ** 2, locationScale, locationShape),
      Float64Array.of(locationScale, -2 * k * df * zzuu, scaleShape),
      Float64Array.of(locationShape, scaleShape, df ** 3 * (df * byDfTwice + 2 * byDf)),
    ],
  };
}

function fitStudent(returns: Float64Array): StudentFit {
  const n = returns.length;
  requireObservations("returns", n, LEAST_RETURNS);
  const sorted = returns.slice().sort();
  const centre = percentile(sorted, 0.5);
  const unit = percentile(sorted, 0.75) - percentile(sorted, 0.25) || standardDeviation(sorted);
  requireVariation("returns", unit, centre);
  const values = sorted.map((value) => (value - centre) / unit);
  const evaluate = (point: Float64Array): Surface => studentSurface(values, point);
  const { point, value, converged } = maximiseFromStarts(
    evaluate,
    [
      [0, -0.4, 0.2],
      [0, -0.3, 0.01],
      [0, -0.7, 0.8],
    ],
    BOX,
  );
  if (point[1] < -20 || !Number.isFinite(value)) {
    throw new NoAnswerError(
      "So many returns are equal that the likelihood has no maximum; leave out days without trading.",
    );
  }
  const [scale, df] = [unit * Math.exp(point[1]), 1 / point[2]];
  const free = point[2] > BOX.lower[2] && point[2] < BOX.upper[2] ? 3 : 2;
  const covariance = inverseInformation(
    evaluate(point)
      .hessian.slice(0, free)
      .map((row) => row.slice(0, free)),
  );
  const [locationError, scaleError, dfError] =
    covariance?.map((row, i) => [unit, scale, df * df][i] * Math.sqrt(row[i])) ?? [];
  return {
    location: centre + unit * point[0],
    scale,
    df,
    logLikelihood: value - n * Math.log(unit),
    stdErrors: { location: locationError, scale: scaleError, df: dfError },
    warning: [
      !converged && "The search did not converge, so these estimates may not be the maximum.",
      n < SOUND_RETURNS && `The fit rests on ${n} returns, so it is unreliable.`,
      df <= 2 && "df is 2 or less, so the fitted law has no variance.",
      point[2] <= BOX.lower[2] && "df is at its upper bound: the returns have no heavier tails than the normal law.",
    ]
      .filter(Boolean)
      .join(" "),
  };
}

export const studentFitWork = defineTask("studentFit", (returns: Float64Array) => 100 * returns.length, fitStudent);
