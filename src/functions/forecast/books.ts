import { readPortfolios } from "../../portfolios/portfolio";
import { type Entry, table } from "../../cells/layout";
import { readMethod } from "../../cells/method";
import { readConfidence } from "../../cells/scalars";
import { type Portfolio, positionValues } from "../../core/book/portfolio";
import { positionLossesWork, totalLossesWork } from "../../core/book/revaluation";
import { isUnanswered } from "../../core/errors";
import { requireSteps } from "../../core/limits";
import { riskLess } from "../../core/methods/contributions";
import { forecastSteps, holdingRiskWork, requireEnoughLosses } from "../../core/methods/forecast";
import { HEDGE_FORECASTS, hedgesWork } from "../../core/methods/hedge";
import { isTied } from "../../core/numerics/rounding";
import { sum } from "../../core/numerics/vectors";
import type { RiskOutcome } from "../../core/volatility/conditional/conditionalRisk";
import { calculate } from "../../jobs/calculate";

interface Standing extends RiskOutcome {
  readonly value: number;
}

/** The same positions in another order add up to other rounding, which is no difference. */
const gap = (later: number, earlier: number): number => (isTied(later, earlier) ? 0 : later - earlier);
const valueOf = (portfolio: Portfolio): number => sum(positionValues(portfolio));
const change = (later: Standing, earlier: Standing): Standing => ({
  value: gap(later.value, earlier.value),
  ...riskLess(later, earlier),
});

/**
 * What changed between two books, on the days that they share: a trade tried, a benchmark, or yesterday against today.
 * @customfunction
 * @methods
 * @param before A table of positions, as for PORTFOLIO_VALUE: the book as it was, or the benchmark.
 * @param after A table of positions: the book as it is, or would be.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @param confidence Such as 0.99.
 * @param method filtered (default), or any of ROLLING_VAR's, such as hs.
 * @param since The date on which the book was as before; its values and undated fit prices are that day's. Default today.
 * @formula Value and RISK_FORECAST in rows. before: on the history up to since. market: the change from carrying it to today, whose value is the profit; what fell due or expired meanwhile is kept as cash. trades: the rest. after. relative: of the book that is after less before, today.
 * @source Hull, section 12.7, on incremental VaR
 * @example PORTFOLIO_CHANGE({"name", "value"; "SP500", 1000}, {"name", "value"; "SP500", 600}, history, 0.99)
 */
export async function PORTFOLIO_CHANGE(
  before: unknown[][],
  after: unknown[][],
  history: unknown[][],
  confidence: unknown,
  method?: unknown,
  since?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const terms = { confidence: readConfidence(confidence), method: readMethod(method) };
  const tables = [
    { argument: "before", cells: before, since },
    { argument: "after", cells: after },
  ];
  const [{ then, today: carried }, { today: traded }] = readPortfolios(tables, history);
  const lossesOf = (portfolio: Portfolio): Promise<Float64Array> => calculate(totalLossesWork, portfolio, invocation);
  const standing = async (value: number, losses: Float64Array): Promise<Standing> => ({
    value,
    ...(await calculate(holdingRiskWork, { losses, ...terms }, invocation)),
  });

  const tradedLosses = await lossesOf(traded);
  requireEnoughLosses({ losses: tradedLosses, ...terms });
  const carriedLosses = await lossesOf(carried);
  const first = await standing(valueOf(then), then === carried ? carriedLosses : await lossesOf(then));
  const middle = then === carried ? first : await standing(valueOf(carried), carriedLosses);
  const last = await standing(valueOf(traded), tradedLosses);
  const difference = tradedLosses.map((loss, day) => gap(loss, carriedLosses[day]));
  const steps = {
    before: first,
    market: change(middle, first),
    trades: change(last, middle),
    after: last,
    relative: await standing(gap(last.value, middle.value), difference),
  };
  return table(
    ["step", "value", "var", "es"],
    Object.entries(steps).map(([step, row]) => [step, row.value, row.var, row.es]),
  );
}

/**
 * For each hedge on its own, the multiple of it that leaves a book the least ES, and the VaR and ES that are left.
 * @customfunction
 * @methods
 * @param positions A table of positions, as for PORTFOLIO_VALUE.
 * @param hedges A table of positions, such as one future of each kind. A negative multiple means selling.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @param confidence Such as 0.99.
 * @param method filtered (default), or any of ROLLING_VAR's, such as hs.
 * @formula The m that minimises RISK_FORECAST's ES of the book's losses plus m times the hedge's. It is the best on these days, so it flatters the hedge; the cost of trading is left out.
 * @source Rockafellar and Uryasev (2000)
 * @example PORTFOLIO_HEDGE(positions, {"name", "value"; "SP500", 1000}, history, 0.99)
 */
export async function PORTFOLIO_HEDGE(
  positions: unknown[][],
  hedges: unknown[][],
  history: unknown[][],
  confidence: unknown,
  method?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const terms = { confidence: readConfidence(confidence), method: readMethod(method) };
  const tables = [
    { argument: "positions", cells: positions },
    { argument: "hedges", cells: hedges },
  ];
  const [book, offered] = readPortfolios(tables, history);
  const shared = { losses: await calculate(totalLossesWork, book.today, invocation), ...terms };
  requireEnoughLosses(shared);
  requireSteps({
    "rows of hedges": offered.today.positions.length,
    "steps for each": HEDGE_FORECASTS * forecastSteps(terms.method, shared.losses.length),
  });
  const { names, columns } = await calculate(positionLossesWork, offered.today, invocation);
  const results = await calculate(hedgesWork, { shared, items: columns }, invocation);
  return table(
    ["hedge", "multiple", "var", "es"],
    results.map((best, i): Entry[] => [
      names[i],
      ...(isUnanswered(best) ? [best, best, best] : [best.multiple, best.var, best.es]),
    ]),
  );
}
