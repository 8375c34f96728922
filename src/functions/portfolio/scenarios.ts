import { readGroups } from "../../cells/books/groups";
import { readRiskyPortfolio } from "../../portfolios/portfolio";
import { column } from "../../cells/layout";
import { readOption, readOptionalNumber } from "../../cells/scalars";
import type { LossTable } from "../../core/book/lossTable";
import type { Portfolio } from "../../core/book/portfolio";
import { groupLossesWork, positionLossesWork, totalLossesWork } from "../../core/book/revaluation";
import { DECAY, SERIES_LENGTH } from "../../core/domains";
import { NoAnswerError } from "../../core/errors";
import { requireResultCells } from "../../core/limits";
import { movingOnly, summed } from "../../core/scenarios/scenarios";
import { TRADING_DAYS } from "../../core/time/periods";
import { DEFAULT_LAMBDA } from "../../core/volatility/ewma";
import type { Work } from "../../core/work";
import { rowSums } from "../../core/numerics/vectors";
import { calculate, type Invocation } from "../../jobs/calculate";
import { singleValue, toKey } from "../../tables/cell";
import { positionHeadings } from "../../tables/losses/totals";
import { FITS_SHARE, scaledScenarios } from "./scaling";

/** @customenum {string} */
enum MoveScaling {
  /** The moves as they were */
  none = "none",
  /** Rescaled to today's EWMA volatility, as VOL_SCALED */
  ewma = "ewma",
  /** Rescaled by a GARCH fit of each factor: filtered historical simulation */
  garch = "garch",
}

/** @customenum {string} */
enum TimeDecay {
  /** Time stands still */
  none = "none",
  /** Options' expiries come nearer by the days of the move */
  options = "options",
}

/** The columns of the split by risk, and the kind of factor that moves in each. */
const RISKS = { price: "price", fx: "fx", rates: "rate", volatility: "volatility" } as const;

interface Revaluation {
  /** With its scenarios scaled and summed. */
  readonly portfolio: Portfolio;
  run<Result>(work: Work<Portfolio, Result>, portfolio?: Portfolio): Promise<Result>;
}

async function prepare(
  portfolio: Portfolio,
  given: Readonly<Record<"scaling" | "lambda" | "days" | "decay", unknown>>,
  invocation?: Invocation,
): Promise<Revaluation> {
  const scaling = readOption(given.scaling, "scaling", MoveScaling);
  const lambda = readOptionalNumber(given.lambda, "lambda", DECAY) ?? DEFAULT_LAMBDA;
  const days = readOptionalNumber(given.days, "days", SERIES_LENGTH) ?? 1;
  const decay = readOption(given.decay, "decay", TimeDecay) === "options" ? days / TRADING_DAYS : 0;
  const moves = portfolio.scenarios.days.length;
  if (days > moves)
    throw new NoAnswerError(`days is ${days}, and history has only ${moves} moves; shorten it or use more.`);
  const scenarios = { ...summed(await scaledScenarios(portfolio, scaling, lambda, invocation), days), decay };
  const prepared = { ...portfolio, scenarios };
  return {
    portfolio: prepared,
    run: (work, input = prepared) => calculate(work, input, invocation, [scaling === "garch" ? FITS_SHARE : 0, 1]),
  };
}

/** The loss when only each kind of factor moves, and the rest as joint. */
async function lossesByRisk({ portfolio, run }: Revaluation): Promise<LossTable> {
  const { market, scenarios } = portfolio;
  const { days } = scenarios;
  const columns: Float64Array[] = [];
  for (const kind of Object.values(RISKS)) {
    const isHeld = market.factors.some((factor) => factor.kind === kind);
    const alone = { ...portfolio, scenarios: movingOnly(kind, market, scenarios) };
    columns.push(isHeld ? await run(totalLossesWork, alone) : new Float64Array(days.length));
  }
  const names = Object.keys(RISKS);
  const explained = rowSums(columns);
  const joint = (await run(totalLossesWork)).map((loss, i) => loss - explained[i]);
  return { names: [...names, "joint"], days, columns: [...columns, joint] };
}

/** By loops, since spreading would allocate each of a million numbers apart. */
function layOut({ names, days, columns }: LossTable): unknown[][] {
  const rows = Array.from(days, (day, scenario) => {
    const row = new Array<number>(columns.length + 1).fill(day);
    for (let i = 0; i < columns.length; i++) row[i + 1] = columns[i][scenario];
    return row;
  });
  return [["date", ...positionHeadings(names, columns)], ...rows];
}

function requireRoom({ scenarios }: Portfolio, columns: number, name = "positions"): void {
  requireResultCells({ "rows of history": scenarios.days.length + 1, [`${name} and the date`]: columns + 1 });
}

/**
 * A column of the losses that each past day's moves would cause today, fully revalued.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @param scaling none (default), or ewma or garch to rescale each factor's moves to today's volatility.
 * @param lambda The decay for ewma. Default 0.94.
 * @param days How many moves in a row each scenario adds up; they overlap. Default 1.
 * @param decay none (default), or options to bring their expiries days/252 years nearer.
 * @formula V(today) − V(today after the day's moves), with time standing still.
 * @source Baran, chapter 4; Hull, sections 13.1 and 13.3
 * @example PORTFOLIO_LOSSES(positions, history)
 */
export async function PORTFOLIO_LOSSES(
  positions: unknown[][],
  history: unknown[][],
  scaling?: MoveScaling,
  lambda?: unknown,
  days?: unknown,
  decay?: TimeDecay,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const { portfolio } = readRiskyPortfolio(positions, history, 2);
  const { run } = await prepare(portfolio, { scaling, lambda, days, decay }, invocation);
  return column(await run(totalLossesWork));
}

/**
 * A table of each past day's date, and the loss that its moves would cause each position today.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @param scaling none (default), or ewma or garch to rescale each factor's moves to today's volatility.
 * @param lambda The decay for ewma. Default 0.94.
 * @param days How many moves in a row each scenario adds up; they overlap. Default 1.
 * @param decay none (default), or options to bring their expiries days/252 years nearer.
 * @formula PORTFOLIO_LOSSES by position. The date is the move's last day, or that data row's number.
 * @source Hull, sections 13.1 and 13.3
 * @example PORTFOLIO_SCENARIOS(positions, history, "ewma")
 */
export async function PORTFOLIO_SCENARIOS(
  positions: unknown[][],
  history: unknown[][],
  scaling?: MoveScaling,
  lambda?: unknown,
  days?: unknown,
  decay?: TimeDecay,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const { portfolio } = readRiskyPortfolio(positions, history, 2);
  requireRoom(portfolio, portfolio.positions.length);
  const { run } = await prepare(portfolio, { scaling, lambda, days, decay }, invocation);
  return layOut(await run(positionLossesWork));
}

/**
 * A table of each past day's date, and the loss that its moves would cause each group of positions, or by kind of risk.
 * @customfunction
 * @param positions A table headed name and value; or type, quantity and, as needed, factor, fx, strike, coupon, maturity, frequency, volatility, rate, yield, fit price, fit date, proxy.
 * @param history A table of daily levels, headed by the factors' names; the last row, or the latest date, is today.
 * @param by A heading of positions, such as sector; or risk, for the columns price, fx, rates, volatility and joint.
 * @param scaling none (default), or ewma or garch to rescale each factor's moves to today's volatility.
 * @param lambda The decay for ewma. Default 0.94.
 * @param days How many moves in a row each scenario adds up; they overlap. Default 1.
 * @param decay none (default), or options to bring their expiries days/252 years nearer.
 * @formula PORTFOLIO_SCENARIOS summed by group. By risk, the loss when only that kind of factor moves; joint is the rest.
 * @source Hull, sections 13.1 and 13.3
 * @example PORTFOLIO_GROUPS(positions, history, "risk")
 */
export async function PORTFOLIO_GROUPS(
  positions: unknown[][],
  history: unknown[][],
  by: unknown,
  scaling?: MoveScaling,
  lambda?: unknown,
  days?: unknown,
  decay?: TimeDecay,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const { portfolio, rows } = readRiskyPortfolio(positions, history, 2);
  const groups = toKey(singleValue(by)) === "risk" ? undefined : readGroups(by, rows);
  requireRoom(portfolio, groups ? new Set(groups).size : Object.keys(RISKS).length + 1, "groups");
  const revaluation = await prepare(portfolio, { scaling, lambda, days, decay }, invocation);
  if (!groups) return layOut(await lossesByRisk(revaluation));
  const positionsByGroup = portfolio.positions.map((position, i) => ({ ...position, name: groups[i] }));
  return layOut(await revaluation.run(groupLossesWork, { ...revaluation.portfolio, positions: positionsByGroup }));
}
