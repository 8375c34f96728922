import { normalDensity, normalQuantile } from "./normal";
import { studentDensity, studentQuantile } from "./student";

export type Measure = "var" | "es";

/** VaR and ES together, as losses. */
export type Risk = Readonly<Record<Measure, number>>;

/** VaR and ES of a loss with mean 0 and variance 1: normal, or Student t with `df` above 2. */
export function unitRisk(confidence: number, df?: number): Risk {
  const alpha = 1 - confidence;
  if (df === undefined) {
    const z = 0 - normalQuantile(alpha);
    return { var: z, es: normalDensity(z) / alpha };
  }
  const t = 0 - studentQuantile(alpha, df);
  const scale = Math.sqrt(1 - 2 / df);
  return { var: scale * t, es: (scale * studentDensity(t, df) * (df + t * t)) / ((df - 1) * alpha) };
}
