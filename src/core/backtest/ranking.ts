// Which method to believe: each is judged on its backtest, and those that pass are ranked by their score.
import { isUnanswered, type Unanswered } from "../errors";
import { requireSteps } from "../limits";
import { sum, tabulate } from "../numerics/vectors";
import type { RiskOutcome } from "../volatility/conditional/conditionalRisk";
import {
  planBacktest,
  type RollingForecasts,
  type RollingMethod,
  type RollingQuestion,
  rollingRiskWork,
} from "./rolling";
import { rollingFitsWork } from "./rollingFits";
import { quantileScore } from "./scores";
import { backtestVar, SIGNIFICANCE } from "./varBacktest";

export const DEFAULT_METHODS: readonly RollingMethod[] = [
  "hs",
  "hs-age",
  "hs-scaled",
  "ewma",
  "evt",
  "garch-t",
  "garch-evt",
  "gjr-evt",
];

/** Best first. */
const VERDICTS = ["pass", "fail", "untested"] as const;
const LEAST_EXPECTED = 2;
const MOST_UNANSWERED_SHARE = 0.05;

export interface Trial extends RiskOutcome {
  readonly method: RollingMethod;
  /** Those with a forecast. */
  readonly days: number;
  readonly exceptions: number;
  readonly expected: number;
  readonly conditionalP: number | Unanswered;
  readonly score: number | Unanswered;
  readonly verdict: (typeof VERDICTS)[number];
}

/** Each backtest's share of the work. Refuses before any starts if all together are too much. */
export function workShares(questions: readonly RollingQuestion[], days: number): number[] {
  const steps = questions.map((question) => {
    const { fitting, forecasting } = planBacktest(question, days);
    return (fitting ? rollingFitsWork.steps(fitting) : 0) + rollingRiskWork.steps(forecasting);
  });
  const total = sum(steps);
  requireSteps({
    methods: steps.length,
    "steps in a backtest, by days, window and refit": Math.ceil(total / steps.length),
  });
  return steps.map((part) => part / total);
}

/** `forecasts` are for the last of the question's losses. */
export function judge(
  { losses, confidence, method }: RollingQuestion,
  forecasts: RollingForecasts["var"],
  tomorrow: RiskOutcome,
): Trial {
  const answered = Array.from(forecasts.keys()).filter((day) => !isUnanswered(forecasts[day]));
  const days = answered.length;
  if (days === 0) {
    const [why] = forecasts;
    return {
      method,
      ...tomorrow,
      days,
      exceptions: 0,
      expected: 0,
      conditionalP: why,
      score: why,
      verdict: "untested",
    };
  }
  const realised = tabulate(days, (i) => losses[losses.length - forecasts.length + answered[i]]);
  const forecast = tabulate(days, (i) => forecasts[answered[i]] as number);
  const { exceptions, expected, conditionalP } = backtestVar(realised, forecast, confidence);
  const isTested =
    expected >= LEAST_EXPECTED &&
    !isUnanswered(tomorrow.var) &&
    (forecasts.length - days) / forecasts.length <= MOST_UNANSWERED_SHARE;
  const verdict = !isTested ? "untested" : conditionalP >= SIGNIFICANCE ? "pass" : "fail";
  const score = quantileScore(realised, forecast, confidence);
  return { method, ...tomorrow, days, exceptions, expected, conditionalP, score, verdict };
}

/** By verdict, and then by score. */
export function bestFirst(trials: readonly Trial[]): Trial[] {
  const scoreOf = ({ score }: Trial): number => (isUnanswered(score) ? Number.MAX_VALUE : score);
  return [...trials].sort(
    (a, b) => VERDICTS.indexOf(a.verdict) - VERDICTS.indexOf(b.verdict) || scoreOf(a) - scoreOf(b),
  );
}
