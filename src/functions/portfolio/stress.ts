import { readPortfolio, readRiskyPortfolio } from "../../portfolios/portfolio";
import { readShocks } from "../../portfolios/stress/shocks";
import { table } from "../../cells/layout";
import { readOption } from "../../cells/scalars";
import { flowCount, type Portfolio, todaysLegs } from "../../core/book/portfolio";
import { quotesOf } from "../../core/book/position";
import { positionLossesWork } from "../../core/book/revaluation";
import { answerOf } from "../../core/errors";
import { requireFactors, requireResultCells, requireSteps } from "../../core/limits";
import { baseFactors } from "../../core/market/quotes";
import { maximum, rowSums } from "../../core/numerics/vectors";
import { interpolated, namedMoves, shockScenarios } from "../../core/scenarios/shocks";
import { correlatedMovesWork } from "../../core/scenarios/stress";
import { covarianceWork } from "../../core/volatility/covariance";
import { calculate, type Invocation } from "../../jobs/calculate";

/** @customenum {string} */
enum OtherFactors {
  /** Factors that a scenario does not name stay where they are */
  still = "still",
  /** They move by their regression on the named ones */
  correlated = "correlated",
  /** The points of a curve move by linear interpolation between the named ones */
  interpolated = "interpolated",
}

async function correlated(
  { scenarios }: Portfolio,
  items: readonly Float64Array[],
  invocation?: Invocation,
): Promise<Float64Array[]> {
  const factors = scenarios.moves.length;
  const observations = scenarios.days.length;
  requireFactors("history", factors);
  requireSteps({ "rows of history": observations, "pairs of factors": factors ** 2 });
  const named = maximum(items.map((moves) => moves.filter((move) => !Number.isNaN(move)).length));
  requireSteps({ "rows of shocks": items.length, "steps of a regression": named ** 3 + named * factors });
  const covariance = await calculate(covarianceWork, { columns: scenarios.moves }, invocation);
  const moves = await calculate(correlatedMovesWork, { shared: { covariance, observations }, items }, invocation);
  return moves.map(answerOf);
}

/**
 * A table of the portfolio's and each position's loss under stress scenarios, made up or replayed from history.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @param shocks A table with a row per scenario: its name, then moves under the names of factors or curves, or under prices, currencies, rates or volatilities (-0.2 is a fall of 20%, 0.01 or 100bp a rate's rise); or dates under from and to.
 * @param others What the factors that a scenario does not name do: still (default), correlated to follow their regression on the named, or interpolated along their curve.
 * @formula V(today) − V(today after the moves). correlated gives unnamed factors Σ₂₁Σ₁₁⁻¹x₁, by the sample covariance of PORTFOLIO_MOVES.
 * @source Kupiec (1998)
 * @example PORTFOLIO_STRESS(positions, history, {"scenario", "SP500", "USD1Y"; "Crash", -0.2, 0; "Rates up", 0, 0.01})
 */
export async function PORTFOLIO_STRESS(
  positions: unknown[][],
  history: unknown[][],
  shocks: unknown[][],
  others?: OtherFactors,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const rule = readOption(others, "others", OtherFactors);
  // Typed rates and volatilities can be shocked, so only a regression needs a column of history.
  const book = rule === "correlated" ? readRiskyPortfolio(positions, history, 3) : readPortfolio(positions, history);
  const { portfolio } = book;
  const given = readShocks(shocks, book, rule === "correlated");
  requireResultCells({ "rows of shocks": given.length + 1, "positions and the total": portfolio.positions.length + 2 });
  requireSteps({ "rows of shocks": given.length, "positions and their cash flows": flowCount(portfolio) });
  const baseRates = baseFactors(todaysLegs(portfolio).flatMap(quotesOf));
  const named = given.map((shock) =>
    namedMoves(rule === "interpolated" ? interpolated(shock, book.curves) : shock, portfolio.market, baseRates),
  );
  const moves = rule === "correlated" ? await correlated(portfolio, named, invocation) : named;
  const losses = await calculate(
    positionLossesWork,
    { ...portfolio, scenarios: shockScenarios(given, moves) },
    invocation,
  );
  const total = rowSums(losses.columns);
  return table(
    ["scenario", "total", ...losses.names],
    given.map(({ name }, i) => [name, total[i], ...losses.columns.map((column) => column[i])]),
  );
}
