import { LOG_TWO_PI } from "../../../numerics/gamma";
import type { ErrorPart } from "../parts";

/** −½(ln 2π + ln h + e²/h) */
export const normalErrors: ErrorPart = {
  score(residuals, variances, from, _shape, { e, h, ee, eh, hh }) {
    const n = residuals.length;
    let squares = 0;
    // Multiplying the variances and taking one logarithm now and then is several times faster than one for each.
    let logs = 0;
    let product = 1;
    for (let t = from; t < n; t++) {
      const inverse = 1 / variances[t];
      const ratio = residuals[t] * inverse;
      const square = residuals[t] * ratio;
      squares += square;
      product *= variances[t];
      if (product < 1e-100 || product > 1e100) {
        logs += Math.log(product);
        product = 1;
      }
      e[t] = -ratio;
      h[t] = 0.5 * (square - 1) * inverse;
      ee[t] = -inverse;
      eh[t] = ratio * inverse;
      hh[t] = (0.5 - square) * inverse * inverse;
    }
    return { value: -0.5 * ((n - from) * LOG_TWO_PI + logs + Math.log(product) + squares), shapeCurvature: 0 };
  },
};
