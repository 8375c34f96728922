import { readGarchModel } from "../../cells/models/garchModel";
import {
  checkedJumps,
  garchProcess,
  JUMP_MEAN,
  JUMP_STDEV,
  processCells,
  TRADING_DAYS,
} from "../../cells/models/processModel";
import { readBoolean, readNumber, readOptionalNumber } from "../../cells/scalars";
import type { JumpDiffusion } from "../../core/contracts/processes";
import { ANNUAL_VOLATILITY, NON_NEGATIVE, POSITIVE, RATE } from "../../core/domains";

const readPeriodsPerYear = (argument: unknown): number =>
  readOptionalNumber(argument, "periodsPerYear", POSITIVE) ?? TRADING_DAYS;

function readDiffusion(rate: unknown, volatility: unknown, periodsPerYear: unknown): JumpDiffusion {
  return {
    rate: readNumber(rate, "rate", RATE),
    volatility: readNumber(volatility, "volatility", ANNUAL_VOLATILITY),
    periodsPerYear: readPeriodsPerYear(periodsPerYear),
  };
}

/**
 * The Black–Scholes process, as a model for the RETURN_RISK and CRASH functions.
 * @customfunction
 * @param rate The annual, continuous risk-free rate: 0.01 for 1%.
 * @param volatility Annual: 0.4 for 40%.
 * @param periodsPerYear Default 252.
 * @formula X = (rate − σ²/2)Δt + σ√Δt·z
 * @source Pospisil, Vecer and Xu (17)
 * @example GBM_PROCESS(0.01, 0.4)
 */
export function GBM_PROCESS(rate: unknown, volatility: unknown, periodsPerYear?: unknown): unknown[][] {
  return processCells(readDiffusion(rate, volatility, periodsPerYear));
}

/**
 * Merton's jump-diffusion process, as a model for the RETURN_RISK and CRASH functions.
 * @customfunction
 * @param rate The annual, continuous risk-free rate: 0.01 for 1%.
 * @param volatility Annual, of the diffusion alone.
 * @param intensity The expected number of jumps a year.
 * @param jumpMean The mean log return of a jump, such as -0.05.
 * @param jumpStdev The standard deviation of a jump's log return.
 * @param periodsPerYear Default 252.
 * @param compensate TRUE (default) offsets the jumps in the drift. FALSE leaves that out, as the paper does.
 * @formula X = (rate − σ²/2 − intensity·(e^(jumpMean + jumpStdev²/2) − 1))Δt + σ√Δt·z + the period's jumps.
 * @source Pospisil, Vecer and Xu (19), compensated
 * @example MERTON_PROCESS(0.01, 0.4, 10, -0.05, 0.1)
 */
export function MERTON_PROCESS(
  rate: unknown,
  volatility: unknown,
  intensity: unknown,
  jumpMean: unknown,
  jumpStdev: unknown,
  periodsPerYear?: unknown,
  compensate?: unknown,
): unknown[][] {
  const jumps = {
    intensity: readNumber(intensity, "intensity", NON_NEGATIVE),
    mean: readNumber(jumpMean, "jumpMean", JUMP_MEAN),
    stdev: readNumber(jumpStdev, "jumpStdev", JUMP_STDEV),
    compensate: readBoolean(compensate, "compensate", true),
  };
  return processCells(checkedJumps({ ...readDiffusion(rate, volatility, periodsPerYear), jumps }, "intensity"));
}

/**
 * A risk-neutral GARCH process with normal errors, as a model for the RETURN_RISK and CRASH functions.
 * @customfunction
 * @param rate The annual, continuous risk-free rate: 0.01 for 1%.
 * @param model From GARCH_FIT or GARCH_MODEL, on plain log returns. Its variance terms and next_volatility are used.
 * @param periodsPerYear Default 252.
 * @formula Xₜ = rate·Δt − σₜ²/2 + eₜ
 * @source Pospisil, Vecer and Xu (20)
 * @example GARCH_PROCESS(0.01, GARCH_MODEL(0.00005, 0.15, 0.8, 0.025))
 */
export function GARCH_PROCESS(rate: unknown, model: unknown[][], periodsPerYear?: unknown): unknown[][] {
  return processCells(
    garchProcess(
      readNumber(rate, "rate", RATE),
      readPeriodsPerYear(periodsPerYear),
      readGarchModel(model, "model"),
      "model",
    ),
  );
}
