import { cellCount, type Each, each, eachConfidence, mapEach, mapEachTogether } from "../../cells/elementwise";
import { type Entry, record } from "../../cells/layout";
import { readOption } from "../../cells/scalars";
import { InputError } from "../../core/errors";
import { requireSteps } from "../../core/limits";
import type { Measure } from "../../core/numerics/unitRisk";
import { classicExpansion, momentRisk } from "../../core/parametric/cornishFisher";
import {
  deltaGammaProbabilityWork,
  deltaGammaRiskWork,
  inversionSteps,
  quantileSteps,
} from "../../core/parametric/deltaGamma";
import { type DiagonalForm, lossMoments } from "../../core/parametric/diagonalForm";
import { calculate, type Invocation } from "../../jobs/calculate";
import { readDiagonalForm } from "./factorModel";

/** @customenum {string} */
enum DeltaGammaMethod {
  /** By inverting the transform; no approximation or simulation */
  exact = "exact",
  /** From four moments, as in Baran; normal factors only */
  cornishFisher = "cornish-fisher",
}

function requireInversions(points: Each, steps: number): void {
  requireSteps({ [`cells of ${points.name}`]: cellCount(points), "steps for each": steps });
}

function exactRisk(form: DiagonalForm, levels: Each, measure: Measure, invocation?: Invocation): Promise<unknown[][]> {
  requireInversions(levels, quantileSteps(form));
  return mapEachTogether([levels], (items) =>
    calculate(deltaGammaRiskWork, { shared: { form, measure }, items }, invocation),
  );
}

/**
 * Mean, variance, skewness and excess kurtosis of the profit of an option book, with normal factors.
 * @customfunction
 * @param deltas Money per unit of return for each factor.
 * @param gamma A matrix, a vector (its diagonal) or 0.
 * @param covariance Of the factors' returns over the horizon.
 * @param theta The sure gain over the horizon, such as time decay. Default 0.
 * @formula mean = theta + ½tr(ΓΣ); variance = δ′Σδ + ½tr((ΓΣ)²); and the higher cumulants likewise.
 * @source Baran (1.19), (1.20)
 * @example DELTA_GAMMA_MOMENTS({120; -40}, {-900, 300; 300, 500}, {0.004, 0.001; 0.001, 0.009})
 */
export async function DELTA_GAMMA_MOMENTS(
  deltas: unknown[][],
  gamma: unknown[][],
  covariance: unknown[][],
  theta?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const loss = lossMoments(await readDiagonalForm({ deltas, gamma, covariance, theta }, invocation));
  const shape = (value: number): Entry =>
    loss.stdev === 0 ? { unanswered: "With these deltas, gamma and covariance the profit does not vary." } : value;
  return record({
    mean: -loss.mean,
    variance: loss.stdev ** 2,
    skewness: shape(-loss.skewness),
    excess_kurtosis: shape(loss.excessKurtosis),
  });
}

/**
 * Value at risk of an option book whose profit is theta + δ′r + ½r′Γr.
 * @customfunction
 * @param deltas Money per unit of return for each factor.
 * @param gamma A matrix, a vector (its diagonal) or 0.
 * @param covariance Of the factors' returns over the horizon.
 * @param confidence Such as 0.99. One value or a range.
 * @param method exact (default) or cornish-fisher.
 * @param df Above 2, for Student t factors with that same covariance. Leave empty for normal ones.
 * @param theta The sure gain over the horizon, such as time decay. Default 0.
 * @formula exact: diagonalise, and invert the moment generating function. cornish-fisher: −mean − stdev·z(CF).
 * @source Wang, Fuh and Lin (21), (23); Baran (1.21), (1.22), sign corrected
 * @example DELTA_GAMMA_VAR({120; -40}, {-900, 300; 300, 500}, {0.004, 0.001; 0.001, 0.009}, 0.99)
 */
export async function DELTA_GAMMA_VAR(
  deltas: unknown[][],
  gamma: unknown[][],
  covariance: unknown[][],
  confidence: unknown[][],
  method?: DeltaGammaMethod,
  df?: unknown,
  theta?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const [levels, chosen] = [eachConfidence(confidence), readOption(method, "method", DeltaGammaMethod)];
  const form = await readDiagonalForm({ deltas, gamma, covariance, df, theta }, invocation);
  if (chosen === "exact") return exactRisk(form, levels, "var", invocation);
  if (form.df !== undefined)
    throw new InputError(`df is ${form.df}, but method "cornish-fisher" is for normal factors only; use "exact".`);
  const moments = lossMoments(form);
  const riskAt = momentRisk(moments, classicExpansion(moments.skewness, moments.excessKurtosis, "exact"));
  return mapEach([levels], (level) => (form.scale === 0 ? form.constant : riskAt(level, "var")));
}

/**
 * Exact expected shortfall of an option book whose profit is theta + δ′r + ½r′Γr.
 * @customfunction
 * @param deltas Money per unit of return for each factor.
 * @param gamma A matrix, a vector (its diagonal) or 0.
 * @param covariance Of the factors' returns over the horizon.
 * @param confidence Such as 0.975. One value or a range.
 * @param df Above 2, for Student t factors with that same covariance. Leave empty for normal ones.
 * @param theta The sure gain over the horizon, such as time decay. Default 0.
 * @formula VaR + E[(loss − VaR)⁺]/α, by inverting the moment generating function.
 * @source Wang, Fuh and Lin (21), (23)
 * @example DELTA_GAMMA_ES({120; -40}, {-900, 300; 300, 500}, {0.004, 0.001; 0.001, 0.009}, 0.99, 6)
 */
export async function DELTA_GAMMA_ES(
  deltas: unknown[][],
  gamma: unknown[][],
  covariance: unknown[][],
  confidence: unknown[][],
  df?: unknown,
  theta?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const levels = eachConfidence(confidence);
  return exactRisk(
    await readDiagonalForm({ deltas, gamma, covariance, df, theta }, invocation),
    levels,
    "es",
    invocation,
  );
}

/**
 * The exact probability that an option book loses more than a given amount.
 * @customfunction
 * @param deltas Money per unit of return for each factor.
 * @param gamma A matrix, a vector (its diagonal) or 0.
 * @param covariance Of the factors' returns over the horizon.
 * @param loss Positive where money is lost. One value or a range.
 * @param df Above 2, for Student t factors with that same covariance. Leave empty for normal ones.
 * @param theta The sure gain over the horizon, such as time decay. Default 0.
 * @formula (1/2πi)∫e^ψ(s)/s ds, along a path through the saddle point.
 * @source Wang, Fuh and Lin (21) to (24), table 3
 * @example DELTA_GAMMA_PROB(1, -1, 1.6666666667, {1; 2; 3; 5}, 5)
 */
export async function DELTA_GAMMA_PROB(
  deltas: unknown[][],
  gamma: unknown[][],
  covariance: unknown[][],
  loss: unknown[][],
  df?: unknown,
  theta?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const losses = each(loss, "loss");
  const form = await readDiagonalForm({ deltas, gamma, covariance, df, theta }, invocation);
  requireInversions(losses, inversionSteps(form));
  return mapEachTogether([losses], (items) =>
    calculate(deltaGammaProbabilityWork, { shared: form, items }, invocation),
  );
}
