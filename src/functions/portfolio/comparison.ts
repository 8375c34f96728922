import { readRiskyPortfolio } from "../../portfolios/portfolio";
import { type Entry, table } from "../../cells/layout";
import { readConfidence, readOptionalNumber, readPaths, readSeed } from "../../cells/scalars";
import { DECAY } from "../../core/domains";
import { answerOf, keepRefusal } from "../../core/errors";
import type { Book } from "../../core/historical/scenarioLosses";
import { requireFactors, requireSteps } from "../../core/limits";
import { covarianceRootWork } from "../../core/numerics/semidefinite";
import { deltaGammaRiskWork } from "../../core/parametric/deltaGamma";
import { diagonaliseWork } from "../../core/parametric/diagonalForm";
import { flowCount } from "../../core/book/portfolio";
import { totalLossesWork } from "../../core/book/revaluation";
import { monteCarloLossesWork, screenWork, type Simulation } from "../../core/book/simulation";
import { factorDeltas, factorGamma } from "../../core/book/sensitivities";
import type { MethodName } from "../../core/methods/catalogue";
import { forecastWork, requireEnoughLosses } from "../../core/methods/forecast";
import { unlessStale } from "../../core/methods/plausibility";
import type { RiskOutcome } from "../../core/volatility/conditional/conditionalRisk";
import { covarianceWork } from "../../core/volatility/covariance";
import { DEFAULT_LAMBDA } from "../../core/volatility/ewma";
import { calculate, type Invocation } from "../../jobs/calculate";

/** A simulation makes its own, so the history's need not go to each worker. */
const NO_SCENARIOS = { days: new Float64Array(0), moves: [] };

async function simulatedRisk(simulation: Simulation, invocation?: Invocation): Promise<RiskOutcome> {
  const screen = await calculate(screenWork, simulation, invocation);
  const risk = answerOf((await calculate(monteCarloLossesWork, { ...simulation, screen }, invocation))[0]);
  if (!screen || risk.var >= screen.ceiling) return risk;
  return answerOf((await calculate(monteCarloLossesWork, simulation, invocation))[0]);
}

/**
 * A table of a portfolio's one-day VaR and ES by six methods: hs, evt, garch-evt, delta, delta-gamma and monte-carlo.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @param confidence Such as 0.99.
 * @param lambda The decay of the EWMA covariance that the last three methods use. Default 0.94.
 * @param paths For monte-carlo. Default 100,000.
 * @param seed Default 1. The same seed gives the same result.
 * @formula HS_VAR, EVT_VAR and GARCH_VAR on PORTFOLIO_LOSSES; DELTA_VAR, and DELTA_GAMMA_VAR with the gamma by log returns; and full revaluation of normal moves.
 * @source Baran, table 4.3
 * @example PORTFOLIO_RISK(positions, history, 0.99)
 */
export async function PORTFOLIO_RISK(
  positions: unknown[][],
  history: unknown[][],
  confidence: unknown,
  lambda?: unknown,
  paths?: unknown,
  seed?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const level = readConfidence(confidence);
  const decay = readOptionalNumber(lambda, "lambda", DECAY) ?? DEFAULT_LAMBDA;
  const simulation = { confidence: level, paths: readPaths(paths), seed: readSeed(seed) };
  const { portfolio } = readRiskyPortfolio(positions, history, 3);
  const { days, moves } = portfolio.scenarios;
  const factors = moves.length;
  requireFactors("history", factors);
  requireSteps({
    paths: simulation.paths,
    "steps for the positions and factors": flowCount(portfolio) + Math.ceil(factors ** 2 / 4),
  });
  requireSteps({ "rows of history": days.length + 1, "pairs of factors": factors ** 2 });

  const losses = await calculate(totalLossesWork, portfolio, invocation);
  const covariance = await calculate(covarianceWork, { columns: moves, lambda: decay }, invocation);
  const root = await calculate(covarianceRootWork, covariance, invocation);
  const deltas = factorDeltas(portfolio);
  const exactRisk = async (book: Book): Promise<RiskOutcome> => {
    const form = await calculate(diagonaliseWork, { book, covariance, root, isNeverSimulated: true }, invocation);
    const [valueAtRisk] = await calculate(
      deltaGammaRiskWork,
      { shared: { form, measure: "var" }, items: [[level]] },
      invocation,
    );
    const [shortfall] = await calculate(
      deltaGammaRiskWork,
      { shared: { form, measure: "es" }, items: [[level]] },
      invocation,
    );
    return unlessStale({ var: valueAtRisk, es: shortfall }, losses, level);
  };
  const forecast = (method: MethodName) => async (): Promise<RiskOutcome> => {
    const request = { losses, confidence: level, method };
    requireEnoughLosses(request);
    return calculate(forecastWork, request, invocation);
  };
  const methods: Record<string, () => Promise<RiskOutcome>> = {
    hs: forecast("hs"),
    evt: forecast("evt"),
    "garch-evt": forecast("garch-evt"),
    delta: async () => exactRisk({ deltas, theta: 0 }),
    "delta-gamma": async () => exactRisk({ deltas, gamma: factorGamma(portfolio, "log"), theta: 0 }),
    async "monte-carlo"() {
      const risk = await simulatedRisk(
        { portfolio: { ...portfolio, scenarios: NO_SCENARIOS }, root, ...simulation },
        invocation,
      );
      return unlessStale(risk, losses, level);
    },
  };

  const rows: Entry[][] = [];
  for (const [method, compute] of Object.entries(methods)) {
    const risk = await compute().catch((error) => ({ var: keepRefusal(error), es: keepRefusal(error) }));
    rows.push([method, risk.var, risk.es]);
  }
  return table(["method", "var", "es"], rows);
}
