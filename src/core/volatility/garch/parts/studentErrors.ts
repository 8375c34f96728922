import { digamma, logGammaHalfStep, trigamma } from "../../../numerics/gamma";
import type { ErrorPart } from "../parts";

/** Student t of variance h (Bollerslev 1987). The shape is 1/df, in which the likelihood is nearly quadratic. */
export const studentErrors: ErrorPart = {
  shape: {
    lower: 1 / 500,
    upper: 1 / 2.05,
    start: 1 / 7,
    df: (shape) => 1 / shape,
    dfSlope: (shape) => -1 / shape ** 2,
    ofDf: (df) => 1 / df,
  },

  score(residuals, variances, from, shape, partials) {
    const df = 1 / shape;
    const m = df - 2;
    const k = df + 1;
    const toShape = -df * df;
    const count = residuals.length - from;
    const constantSlope = (digamma(k / 2) - digamma(df / 2) - 1 / m) / 2;
    let value = count * (logGammaHalfStep(df / 2) - 0.5 * Math.log(Math.PI * m));
    let byDf = 0;
    let byDfTwice = count * ((trigamma(k / 2) - trigamma(df / 2)) / 4 + 0.5 / (m * m));
    let product = 1;
    for (let t = from; t < residuals.length; t++) {
      const e = residuals[t];
      const h = variances[t];
      const inverse = 1 / h;
      const u = 1 / (m * h + e * e);
      const stretch = Math.log1p((e * e * inverse) / m);
      const pull = (e * e * u) / m;
      const slope = constantSlope + 0.5 * (k * pull - stretch);
      value -= 0.5 * k * stretch;
      product *= h;
      if (product < 1e-100 || product > 1e100) {
        value -= 0.5 * Math.log(product);
        product = 1;
      }
      byDf += slope;
      byDfTwice += pull * (1 - 0.5 * k * (1 / m + h * u));
      partials.e[t] = -k * e * u;
      partials.h[t] = 0.5 * (df * inverse - k * m * u);
      partials.ee[t] = k * u * (2 * e * e * u - 1);
      partials.eh[t] = k * m * e * u * u;
      partials.hh[t] = 0.5 * (k * m * m * u * u - df * inverse * inverse);
      partials.s[t] = toShape * slope;
      partials.se[t] = toShape * e * u * (k * h * u - 1);
      partials.sh[t] = toShape * 0.5 * (inverse - (m + k) * u + k * m * h * u * u);
    }
    return { value: value - 0.5 * Math.log(product), shapeCurvature: df ** 3 * (df * byDfTwice + 2 * byDf) };
  },
};
