// The arguments positions and history, for the functions that refuse a book unless every row can be valued.
import { flowCount, type Portfolio } from "../core/book/portfolio";
import type { Position } from "../core/book/position";
import { NoAnswerError, requireObservations } from "../core/errors";
import { requireSteps } from "../core/limits";
import { marketOf } from "../core/market/market";
import { type Curve, fixedProduct } from "../core/market/quotes";
import { firstScenarios } from "../core/scenarios/scenarios";
import type { PositionRow } from "../tables/books/positionTable";
import type { History } from "../tables/history/history";
import { type PositionsArgument, readBooks, type Reading, standInOf } from "./reading";
import { refusalOf } from "./refusals";
import type { Sample } from "./sample";

export interface PortfolioOnSheet {
  readonly portfolio: Portfolio;
  /** One per position. */
  readonly rows: readonly PositionRow[];
  /** For each position, the proxy that it follows for want of prices of its own. */
  readonly standIns: readonly (string | undefined)[];
  readonly history: History;
  readonly sample: Sample;
  /** Of every day of the history; undefined if it has none. */
  readonly dates?: Float64Array;
  /** The history's column for each factor. */
  readonly columns: readonly number[];
  /** Those, and the proxies, and every point of its curves. */
  readonly readColumns: readonly number[];
  /** Those that positions names as curves, with every point that the history has. */
  readonly curves: readonly Curve[];
}

export interface CarriedPortfolio {
  /** On the day that it is opened, with the scenarios up to that day. */
  readonly then: Portfolio;
  /** The same positions, with their fits held, on the history's last day. */
  readonly today: Portfolio;
}

function readWhole(books: readonly PositionsArgument[], history: unknown, leastDays: number): Reading {
  const reading = readBooks(books, history, leastDays > 1);
  if (reading.refused.length > 0) throw refusalOf(reading.refused);
  return reading;
}

/** An option or forward that has expired on the way to today was settled at its factor's level on that day. */
function settledIfExpired(position: Position, { levels }: Sample): Position {
  const { factor, maturity } = position.terms;
  if (!factor || !maturity || "years" in maturity || maturity.date >= levels.dateOf(levels.lastDay)!) return position;
  const day = levels.dayOn(maturity.date, "maturity");
  const level = marketOf((name) => levels.latestLevel(name, day)).level(factor);
  return { ...position, terms: { ...position.terms, factor: fixedProduct("price", level) } };
}

export function portfoliosOf({ tables, sample }: Reading): CarriedPortfolio[] {
  const market = sample.snapshot(sample.levels.lastDay);
  const scenarios = sample.scenarios();
  return tables.map(({ day, held }) => {
    const positions = held.map(({ position }) => position);
    const today = { positions: positions.map((position) => settledIfExpired(position, sample)), market, scenarios };
    if (day === sample.levels.lastDay) return { then: today, today };
    const count = Math.max(0, sample.days.filter((each) => each <= day).length - 1);
    return { then: { positions, market: sample.snapshot(day), scenarios: firstScenarios(scenarios, count) }, today };
  });
}

function requireRisk(portfolio: Portfolio, leastDays: number, argument = "positions"): void {
  const count = portfolio.scenarios.days.length;
  if (portfolio.market.factors.length === 0)
    throw new NoAnswerError(`${argument} names no column of history, so nothing can move; name a factor.`);
  requireObservations("Each column of history", count + 1, leastDays);
  requireSteps({ "rows of history": count, "positions and their cash flows": flowCount(portfolio) });
}

function onSheet(reading: Reading): PortfolioOnSheet {
  const { sample } = reading;
  const { history, dates, factors } = sample.levels;
  return {
    portfolio: portfoliosOf(reading)[0].today,
    rows: reading.tables[0].held.map(({ row }) => row),
    standIns: reading.tables[0].held.map((held) => standInOf(held, sample)),
    history,
    sample,
    dates,
    columns: sample.factors.map(({ column }) => column),
    readColumns: factors.map(({ column }) => column),
    curves: reading.curves.filter((curve) => curve.factors.every((name) => sample.levels.factor(name).curve)),
  };
}

/** The factors are the history's columns that the positions use, in the history's order. */
export function readPortfolio(positions: unknown, history: unknown, leastDays = 1): PortfolioOnSheet {
  return onSheet(readWhole([{ argument: "positions", cells: positions }], history, leastDays));
}

/** A portfolio with at least one risk factor, and `leastDays` on which all have a level. Only with 2 or more are its moves fit to use. */
export function readRiskyPortfolio(positions: unknown, history: unknown, leastDays = 1): PortfolioOnSheet {
  const read = readPortfolio(positions, history, leastDays);
  requireRisk(read.portfolio, leastDays);
  return read;
}

/** Several portfolios with one market and one set of scenarios: those of the days that they all share. */
export function readPortfolios(
  books: readonly PositionsArgument[],
  history: unknown,
  leastDays = 2,
): CarriedPortfolio[] {
  const portfolios = portfoliosOf(readWhole(books, history, leastDays));
  portfolios.forEach(({ then }, i) => requireRisk(then, leastDays, books[i].argument));
  return portfolios;
}
