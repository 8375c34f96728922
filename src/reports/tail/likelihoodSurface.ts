import type { Evaluator } from "../formula/evaluator";
import type { Grid } from "../formula/values";
import type { Results } from "../model/evaluateReport";

/** The log-likelihood around a tail fit, which Solver would have to climb. */
export interface Surface {
  readonly xis: readonly number[];
  /** Evenly spaced in their logarithm. */
  readonly betas: readonly number[];
  /** By xi and beta; an error where the tail would end below a loss. */
  readonly heights: Grid;
  readonly peak: { readonly xi: number; readonly beta: number; readonly height: number };
}

/** Trial values span 9 standard errors. */
const [POINTS, STEP] = [61, 0.15];

/** Undefined where the fit has no standard errors. */
export async function likelihoodSurface(results: Results, evaluator: Evaluator): Promise<Surface | undefined> {
  const rowOf = (label: string): number[] => results.grid("fit").find(([own]) => own === label) as number[];
  const [[, xi, xiError], [, beta, betaError], [, height]] = ["xi", "beta", "log_likelihood"].map(rowOf);
  if (!(xiError > 0)) return undefined;
  const xis = Array.from({ length: POINTS }, (_, i) => xi + xiError * (i * STEP - 3.6));
  const betas = Array.from({ length: POINTS }, (_, i) => beta * Math.exp((betaError / beta) * (i * STEP - 4.5)));
  const trials: Record<string, Grid> = { xis: xis.map((value) => [value]), betas: [betas] };
  const formula = "GPD_LOGLIK(losses, threshold, xis, betas)";
  const heights = await evaluator.evaluate(formula, (name) => trials[name] ?? results.grid(name));
  return heights.length === POINTS ? { xis, betas, heights, peak: { xi, beta, height } } : undefined;
}
