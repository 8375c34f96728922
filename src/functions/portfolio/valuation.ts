import { checkPortfolio } from "../../portfolios/check";
import { readPortfolio } from "../../portfolios/portfolio";
import { table } from "../../cells/layout";
import { positionDv01s, positionExposures } from "../../core/book/exposures";
import { positionValues } from "../../core/book/portfolio";
import { requireResultCells } from "../../core/limits";
import { sum } from "../../core/numerics/vectors";

/**
 * Today's value of a portfolio of assets, cash, futures, forwards, European options, cash flows, bonds and swaps.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @formula Σ quantity·fx·(factor, or GK_PRICE, or e^(−rate·maturity) for each cash flow, or factor·e^(−yield·maturity) − strike·e^(−rate·maturity))
 * @source Baran, chapter 4
 * @example PORTFOLIO_VALUE(positions, history)
 */
export function PORTFOLIO_VALUE(positions: unknown[][], history: unknown[][]): number {
  return sum(positionValues(readPortfolio(positions, history).portfolio));
}

/**
 * A table of each position's value today, and its DV01.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @formula dv01 is the gain if every rate and yield that the position uses falls by 0.0001, fully revalued.
 * @source Baran, chapter 4 and appendix C
 * @example PORTFOLIO_POSITIONS(positions, history)
 */
export function PORTFOLIO_POSITIONS(positions: unknown[][], history: unknown[][]): unknown[][] {
  const { portfolio } = readPortfolio(positions, history);
  requireResultCells({ positions: portfolio.positions.length + 1, columns: 3 });
  const values = positionValues(portfolio);
  const dv01s = positionDv01s(portfolio);
  return table(
    ["position", "value", "dv01"],
    portfolio.positions.map(({ name }, i) => [name, values[i], dv01s[i]]),
  );
}

/**
 * A table of each position's exposure to its factor, its vega, and the volatility or spread that its fit price implies.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @formula exposure is factor·∂V/∂factor, so a future's is its notional; vega is ∂V/∂σ per 0.01.
 * @source Baran (1.14); Hull, chapter 8
 * @example PORTFOLIO_EXPOSURES(positions, history)
 */
export function PORTFOLIO_EXPOSURES(positions: unknown[][], history: unknown[][]): unknown[][] {
  const { portfolio } = readPortfolio(positions, history);
  requireResultCells({ positions: portfolio.positions.length + 1, columns: 4 });
  const exposures = positionExposures(portfolio);
  return table(
    ["position", "exposure", "vega", "implied"],
    portfolio.positions.map(({ name, implied }, i) => [name, exposures[i].exposure, exposures[i].vega, implied]),
  );
}

/**
 * A table of what to know before trusting a portfolio's figures: every row that cannot be valued, and what may mislead.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @formula The findings are refused, value, unread, riskless, short-history, proxied, long-move and late-close; or one row of none.
 * @source For late closes, Burns, Engle and Mezrich (1998)
 * @example PORTFOLIO_CHECK(positions, history)
 */
export function PORTFOLIO_CHECK(positions: unknown[][], history: unknown[][]): unknown[][] {
  const rows = checkPortfolio(positions, history).map(({ position, finding, message }) => [position, finding, message]);
  requireResultCells({ findings: rows.length + 1, columns: 3 });
  return table(["position", "finding", "message"], rows.length > 0 ? rows : [["", "none", "Nothing was found."]]);
}
