import { isOmittedOrZero, singleValue } from "../../cells/cell";
import { type Entry, record } from "../../cells/layout";
import { readConfidence, readNumber, readOptionalNumber, readSeed } from "../../cells/scalars";
import { completeRows, seriesTrack } from "../../cells/series";
import type { Track } from "../../cells/track";
import { residualTestWork, shortfallEvidence, tStatistic } from "../../core/backtest/esBacktest";
import { backtestVar } from "../../core/backtest/varBacktest";
import { check, POSITIVE, REPLICATIONS } from "../../core/domains";
import { requireSteps } from "../../core/limits";
import { mean, minimum } from "../../core/numerics/vectors";
import { calculate } from "../../jobs/calculate";

/** The losses paired with each companion, which is a series or one number for all days. */
function readPaired(losses: unknown, companions: Record<string, unknown>): readonly Float64Array[] {
  const lossTrack = seriesTrack(losses, "losses");
  const tracks = Object.entries(companions).map(([name, cells]): Track | number =>
    Array.isArray(singleValue(cells)) ? seriesTrack(cells, name) : readNumber(cells, name),
  );
  const [paired, ...series] = completeRows([lossTrack, ...tracks.filter((track) => typeof track !== "number")]).columns;
  return [
    paired,
    ...tracks.map((track) =>
      typeof track === "number" ? new Float64Array(paired.length).fill(track) : series.shift()!,
    ),
  ];
}

/**
 * Tests VaR forecasts against the losses that followed: how many exceptions, whether they cluster, and the Basel zone.
 * @customfunction
 * @param losses One column or row, oldest first, positive where money is lost.
 * @param forecasts The VaR for each loss, as from ROLLING_VAR, or one number.
 * @param confidence Of the forecasts, such as 0.99.
 * @formula An exact two-sided binomial test, and likelihood ratios for coverage, independence and both.
 * @source Baran (3.33); Kupiec (1995); Christoffersen (1998); Basel Committee (1996)
 * @example VAR_BACKTEST(losses, ROLLING_VAR(losses, 0.99), 0.99)
 */
export function VAR_BACKTEST(losses: unknown[][], forecasts: unknown[][], confidence: unknown): unknown[][] {
  const [realised, forecast] = readPaired(losses, { forecasts });
  const test = backtestVar(realised, forecast, readConfidence(confidence));
  return record({
    observations: test.observations,
    exceptions: test.exceptions,
    expected: test.expected,
    binomial_p: test.binomialP,
    kupiec_lr: test.kupiecLr,
    kupiec_p: test.kupiecP,
    independence_lr: test.independenceLr,
    independence_p: test.independenceP,
    conditional_lr: test.conditionalLr,
    conditional_p: test.conditionalP,
    zone: test.zone,
  });
}

/**
 * Tests expected shortfall forecasts on the days when VaR was exceeded. A small p-value means that ES was too low.
 * @customfunction
 * @param losses One column or row, oldest first, positive where money is lost.
 * @param varForecasts The VaR for each loss, as from ROLLING_VAR, or one number.
 * @param esForecasts The ES for each loss, as from ROLLING_ES, or one number.
 * @param confidence Of the forecasts, such as 0.975.
 * @param volatilities The volatility forecast for each loss, to standardise by. Default 1.
 * @param replications Of the bootstrap. Default 10,000.
 * @param seed Default 1. The same seed gives the same result.
 * @formula A bootstrap t-test on (loss − ES)/volatility at the exceptions; z2 = 1 − Σ(loss/ES)/(nα) over them.
 * @source McNeil and Frey (2000); Acerbi and Szekely (2014)
 * @example ES_BACKTEST(losses, ROLLING_VAR(losses, 0.95), ROLLING_ES(losses, 0.95), 0.95)
 */
export async function ES_BACKTEST(
  losses: unknown[][],
  varForecasts: unknown[][],
  esForecasts: unknown[][],
  confidence: unknown,
  volatilities?: unknown[][],
  replications?: unknown,
  seed?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const level = readConfidence(confidence);
  const resampling = {
    replications: readOptionalNumber(replications, "replications", REPLICATIONS) ?? 10_000,
    seed: readSeed(seed),
  };
  const paired = readPaired(losses, {
    varForecasts,
    esForecasts,
    volatilities: isOmittedOrZero(volatilities) ? 1 : volatilities,
  });
  check("The least of volatilities", minimum(paired[3]), POSITIVE);
  const { residuals, z2 } = shortfallEvidence(
    { losses: paired[0], varForecasts: paired[1], esForecasts: paired[2], volatilities: paired[3] },
    level,
  );
  requireSteps({ "exceptions among the losses": residuals.length, replications: resampling.replications });

  const statistic = tStatistic(residuals);
  const tooFew: Entry = {
    unanswered: `The losses exceed varForecasts ${residuals.length} times; the test needs two exceptions that differ.`,
  };
  const isTestable = residuals.length > 1 && Number.isFinite(statistic);
  return record({
    exceptions: residuals.length,
    mean_residual: residuals.length > 0 ? mean(residuals) : tooFew,
    t_statistic: isTestable ? statistic : tooFew,
    p_value: isTestable ? await calculate(residualTestWork, { residuals, ...resampling }, invocation) : tooFew,
    z2,
  });
}
