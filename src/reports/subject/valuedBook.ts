// The slow part of a portfolio's subject: reading its prices, valuing it, and checking the prices.
import type { PortfolioOnSheet } from "../../portfolios/portfolio";
import { positionDv01s } from "../../core/book/exposures";
import { type Portfolio, positionValues } from "../../core/book/portfolio";
import { unmovedTerm } from "../../core/book/position";
import { totalLossesWork } from "../../core/book/revaluation";
import { rescale } from "../../core/numerics/vectors";
import { dateEvidence } from "../../tables/dates/findDateColumn";
import { checkBlock } from "../../tables/prices/findings";
import type { Evaluator } from "../formula/evaluator";
import type { Grid } from "../formula/values";
import { listed, listedStandIns, STAND_INS } from "../importing/wording";
import { UntidyTableError } from "../reading/calendar";
import type { SheetTable } from "../reading/sheetTable";
import type { SampleTerms } from "./choices";
import { type HistoryWithin, historyWithin } from "./historyWithin";
import { isWorthSaying } from "./sample";

/**
 * `values` and `losses` are what PORTFOLIO_POSITIONS and PORTFOLIO_LOSSES give. They are taken from one reading of the
 * prices, since reading them is most of each function's time.
 */
export interface ValuedBook extends HistoryWithin {
  readonly values: Grid;
  readonly losses: Grid;
  readonly dataFindings: readonly string[];
}

/** What PRICE_CHECK finds in the factors' columns, which have been read already. */
function findingsIn({ sample: { levels, factors } }: PortfolioOnSheet): string[] {
  const series = factors.map(({ name, inPercent }) => ({
    name,
    values: rescale(levels.levelsOf(name).subarray(0, levels.lastDay + 1), inPercent ? 100 : 1),
  }));
  const rates = factors.filter(({ kind }) => kind === "rate").map(({ name }) => name);
  return checkBlock({ serials: levels.dates, series }, true)
    .filter(({ finding, series: name }) => isWorthSaying(finding, rates.includes(name)))
    .map(({ message }) => message);
}

function unmovedRisks({ positions }: Portfolio): string[] {
  return (["volatility", "rate"] as const).flatMap((term) => {
    const names = positions.filter((position) => unmovedTerm(position) === term).map(({ name }) => name);
    return names.length > 0 ? `No scenario moves the ${term} of ${listed(names)}, so VaR leaves that risk out.` : [];
  });
}

async function valueBook(
  positions: SheetTable,
  prices: SheetTable,
  terms: SampleTerms,
  evaluator: Evaluator,
): Promise<ValuedBook> {
  if (prices.cells[0].filter((_, column) => dateEvidence(prices.cells, column, column === 0) > 0).length > 1)
    throw new UntidyTableError("The prices have several columns of dates.");
  const within = historyWithin(positions, prices, terms);
  const { portfolio, standIns } = within.read;
  const values = positionValues(portfolio);
  const dv01s = positionDv01s(portfolio);
  const losses = await evaluator.run(totalLossesWork, portfolio, "PORTFOLIO_LOSSES");
  const stoodIn = listedStandIns(portfolio.positions.map(({ name }, i) => ({ name, standIn: standIns[i] })));
  return {
    ...within,
    values: [["position", "value", "dv01"], ...portfolio.positions.map(({ name }, i) => [name, values[i], dv01s[i]])],
    losses: Array.from(losses, (loss) => [loss]),
    dataFindings: [
      ...(stoodIn ? [`${STAND_INS}: ${stoodIn}.`] : []),
      ...findingsIn(within.read),
      ...unmovedRisks(portfolio),
    ],
  };
}

const latestOn = new WeakMap<SheetTable, { positions: SheetTable; terms: SampleTerms; book: ValuedBook }>();

/** The latest is kept, so that another confidence, horizon, method or limit does not read the prices again. */
export async function valuedBook(
  positions: SheetTable,
  prices: SheetTable,
  terms: SampleTerms,
  evaluator: Evaluator,
): Promise<ValuedBook> {
  const latest = latestOn.get(prices);
  if (latest?.positions === positions && latest.terms.asOf === terms.asOf && latest.terms.lookBack === terms.lookBack)
    return latest.book;
  const book = await valueBook(positions, prices, terms, evaluator);
  latestOn.set(prices, { positions, terms, book });
  return book;
}
