// Rolling forecasts as jobs, for every function that backtests a method.
import {
  planBacktest,
  planTomorrow,
  type RollingForecasts,
  type RollingPlan,
  type RollingQuestion,
  rollingRiskWork,
} from "../../core/backtest/rolling";
import { rollingFitsWork } from "../../core/backtest/rollingFits";
import type { RiskOutcome } from "../../core/volatility/conditional/conditionalRisk";
import { calculate, type Invocation } from "../../jobs/calculate";

/** The stretch of a call's progress that a job covers. */
type Span = [from: number, to: number];

/** The share of the time that the fits take, where there are any. */
const FITTING_SHARE = 0.75;

async function follow(
  { fitting, forecasting }: RollingPlan,
  invocation: Invocation | undefined,
  [from, to]: Span,
): Promise<RollingForecasts> {
  const fitted = fitting ? from + FITTING_SHARE * (to - from) : from;
  const fits = fitting && (await calculate(rollingFitsWork, fitting, invocation, [from, fitted]));
  return calculate(rollingRiskWork, { ...forecasting, fits }, invocation, [fitted, to]);
}

/** For the last `days` losses that have a full window: the same as those rows of ROLLING_VAR and ROLLING_ES. */
export function rollingForecasts(
  question: RollingQuestion,
  days: number,
  invocation?: Invocation,
  span: Span = [0, 1],
): Promise<RollingForecasts> {
  return follow(planBacktest(question, days), invocation, span);
}

/** The single function's figures on the last window. */
export async function tomorrowsForecast(
  question: RollingQuestion,
  invocation?: Invocation,
  span: Span = [0, 1],
): Promise<RiskOutcome> {
  const forecasts = await follow(planTomorrow(question), invocation, span);
  return { var: forecasts.var[0], es: forecasts.es[0] };
}
