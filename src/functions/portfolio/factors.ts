import { readRiskyPortfolio } from "../../portfolios/portfolio";
import { grid, table } from "../../cells/layout";
import { readOption } from "../../cells/scalars";
import type { Portfolio } from "../../core/book/portfolio";
import { factorDeltas, factorGamma } from "../../core/book/sensitivities";
import { requireFactors, requireResultCells } from "../../core/limits";
import { transpose } from "../../core/numerics/matrices";

/** @customenum {string} */
enum GammaMoves {
  /** By simple returns: the second derivative by the levels */
  simple = "simple",
  /** By log returns, to go with a covariance of PORTFOLIO_MOVES */
  log = "log",
}

const factorNames = ({ market }: Portfolio): string[] => market.factors.map(({ name }) => name);

/**
 * A table of the daily moves of the factors that a portfolio uses: changes for rates, log returns for the rest.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @formula ln(Sₜ/Sₜ₋₁), or rₜ − rₜ₋₁ for a column used as rate or yield.
 * @source Baran, chapter 4
 * @example PORTFOLIO_MOVES(positions, history)
 */
export function PORTFOLIO_MOVES(positions: unknown[][], history: unknown[][]): unknown[][] {
  const { portfolio } = readRiskyPortfolio(positions, history, 2);
  const { days, moves } = portfolio.scenarios;
  requireResultCells({ "rows of history": days.length + 1, factors: moves.length });
  return [factorNames(portfolio), ...grid(transpose(moves))];
}

/**
 * A portfolio's delta to each factor: money per unit of return, or per unit of a rate.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @formula S·∂V/∂S, or ∂V/∂r.
 * @source Baran (1.14)
 * @example PORTFOLIO_DELTAS(positions, history)
 */
export function PORTFOLIO_DELTAS(positions: unknown[][], history: unknown[][]): unknown[][] {
  const { portfolio } = readRiskyPortfolio(positions, history);
  const deltas = factorDeltas(portfolio);
  return factorNames(portfolio).map((name, i) => [name, deltas[i]]);
}

/**
 * A table of the factors that a portfolio depends on: each one's kind, level today, delta and DV01.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @formula kind is price, fx, rate or volatility, and delta is PORTFOLIO_DELTAS'. dv01 is −0.0001·delta for a rate, which gives a curve's DV01 by tenor, and 0 for the rest.
 * @source Baran (1.14); Ho (1992)
 * @example PORTFOLIO_FACTORS(positions, history)
 */
export function PORTFOLIO_FACTORS(positions: unknown[][], history: unknown[][]): unknown[][] {
  const { portfolio } = readRiskyPortfolio(positions, history);
  const deltas = factorDeltas(portfolio);
  return table(
    ["factor", "kind", "level", "delta", "dv01"],
    portfolio.market.factors.map(({ name, kind, level }, i) => [
      name,
      kind,
      level,
      deltas[i],
      kind === "rate" ? -deltas[i] / 10_000 : 0,
    ]),
  );
}

/**
 * A portfolio's gamma matrix, with a heading row and a label column.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @param moves simple (default) or log: the kind of return that the gamma will multiply.
 * @formula SᵢSⱼ·∂²V/∂Sᵢ∂Sⱼ, without the S for a rate. log adds each delta to the diagonal, except for rates.
 * @source Baran (1.15)
 * @example PORTFOLIO_GAMMA(positions, history)
 */
export function PORTFOLIO_GAMMA(positions: unknown[][], history: unknown[][], moves?: GammaMoves): unknown[][] {
  const kind = readOption(moves, "moves", GammaMoves);
  const { portfolio } = readRiskyPortfolio(positions, history);
  const names = factorNames(portfolio);
  requireFactors("history", names.length);
  return table(
    ["", ...names],
    factorGamma(portfolio, kind).map((row, i) => [names[i], ...row]),
  );
}
