import { column, table } from "../../cells/layout";
import { readPortfolio } from "../../cells/books/portfolio";
import { NoAnswerError, requireObservations } from "../../core/errors";
import { requireResultCells, requireSteps } from "../../core/limits";
import { transpose } from "../../core/numerics/matrices";
import { factorMoves, type Portfolio, portfolioValue } from "../../core/portfolio/portfolio";
import { historicalLossesWork, scenarioCount } from "../../core/portfolio/revaluation";
import { requireFiniteGamma, sensitivities } from "../../core/portfolio/sensitivities";
import { calculate } from "../../jobs/calculate";

/** A portfolio with at least one risk factor, and `leastDays` of history. */
export function readRiskyPortfolio(positions: unknown, history: unknown, leastDays = 1): Portfolio {
  const portfolio = readPortfolio(positions, history);
  if (portfolio.factors.length === 0)
    throw new NoAnswerError("positions names no column of history, so nothing can move; name a factor.");
  requireObservations("Each column of history", portfolio.factors[0].levels.length, leastDays);
  requireSteps({ "rows of history": scenarioCount(portfolio), positions: portfolio.positions.length });
  return portfolio;
}

/**
 * Today's value of a portfolio of assets, European options and cash flows.
 * @customfunction
 * @param positions A table headed type, quantity and, as needed, factor, fx, strike, maturity, volatility, rate, yield.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @formula Σ quantity·fx·(factor, or GK_PRICE, or e^(−rate·maturity))
 * @source Baran, chapter 4
 * @example PORTFOLIO_VALUE(positions, history)
 */
export function PORTFOLIO_VALUE(positions: unknown[][], history: unknown[][]): number {
  return portfolioValue(readPortfolio(positions, history));
}

/**
 * A column of the losses that each past day's moves would cause today, fully revalued.
 * @customfunction
 * @param positions A table headed type, quantity and, as needed, factor, fx, strike, maturity, volatility, rate, yield.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @formula V(today) − V(today after the day's moves), with time standing still.
 * @source Baran, chapter 4; Hull, section 13.1
 * @example PORTFOLIO_LOSSES(positions, history)
 */
export async function PORTFOLIO_LOSSES(
  positions: unknown[][],
  history: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return column(await calculate(historicalLossesWork, readRiskyPortfolio(positions, history, 2), invocation));
}

/**
 * A table of the daily moves of the factors that a portfolio uses: changes for rates, log returns for the rest.
 * @customfunction
 * @param positions A table headed type, quantity and, as needed, factor, fx, strike, maturity, volatility, rate, yield.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @formula ln(Sₜ/Sₜ₋₁), or rₜ − rₜ₋₁ for a column used as rate or yield.
 * @source Baran, chapter 4
 * @example PORTFOLIO_MOVES(positions, history)
 */
export function PORTFOLIO_MOVES(positions: unknown[][], history: unknown[][]): unknown[][] {
  const portfolio = readRiskyPortfolio(positions, history, 2);
  requireResultCells({ "rows of history": scenarioCount(portfolio) + 1, factors: portfolio.factors.length });
  return table(
    portfolio.factors.map(({ name }) => name),
    transpose(factorMoves(portfolio)).map((row) => Array.from(row)),
  );
}

/**
 * A portfolio's delta to each factor: money per unit of return, or per unit of a rate.
 * @customfunction
 * @param positions A table headed type, quantity and, as needed, factor, fx, strike, maturity, volatility, rate, yield.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @formula S·∂V/∂S, or ∂V/∂r.
 * @source Baran (1.14)
 * @example PORTFOLIO_DELTAS(positions, history)
 */
export function PORTFOLIO_DELTAS(positions: unknown[][], history: unknown[][]): unknown[][] {
  const portfolio = readRiskyPortfolio(positions, history);
  const { deltas } = sensitivities(portfolio);
  return portfolio.factors.map(({ name }, i) => [name, deltas[i]]);
}

/**
 * A portfolio's gamma matrix, with a heading row and a label column.
 * @customfunction
 * @param positions A table headed type, quantity and, as needed, factor, fx, strike, maturity, volatility, rate, yield.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @formula SᵢSⱼ·∂²V/∂Sᵢ∂Sⱼ, without the S for a rate.
 * @source Baran (1.15)
 * @example PORTFOLIO_GAMMA(positions, history)
 */
export function PORTFOLIO_GAMMA(positions: unknown[][], history: unknown[][]): unknown[][] {
  const portfolio = readRiskyPortfolio(positions, history);
  const names = portfolio.factors.map(({ name }) => name);
  return table(
    ["", ...names],
    requireFiniteGamma(sensitivities(portfolio)).gamma.map((row, i) => [names[i], ...row]),
  );
}
