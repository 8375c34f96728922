import { readContractState, readPayoff, requireDepth } from "../../cells/models/contracts";
import { cellCount, type Each, each, mapEachTogether } from "../../cells/elementwise";
import { record } from "../../cells/layout";
import { isModel } from "../../cells/models/model";
import {
  readNumber,
  readOption,
  readOptionalNumber,
  readPaths,
  readRequiredOption,
  readSeed,
} from "../../cells/scalars";
import { type Contract, periodsLeft } from "../../core/contracts/contract";
import { type PricingRun, type SimulatedPrice, simulatedPricesWork, stepsPerPath } from "../../core/contracts/engine";
import { formulaPricesWork, formulaSteps, hasFormula } from "../../core/contracts/formulas";
import { discountOver } from "../../core/contracts/processes";
import { whole } from "../../core/domains";
import { answerOf, InputError, type Unanswered } from "../../core/errors";
import { requireSteps } from "../../core/limits";
import { calculate, type Invocation } from "../../jobs/calculate";

/** @customenum {string} */
enum RiskOptionType {
  /** Pays the return risk less the strike, if positive */
  call = "call",
  /** Pays the strike less the return risk, if positive */
  put = "put",
}

/** @customenum {string} */
enum SimulatedType {
  /** Pays the return risk */
  forward = "forward",
  /** Pays the return risk less the strike, if positive */
  call = "call",
  /** Pays the strike less the return risk, if positive */
  put = "put",
  /** Pays 1 if the return of that rank is above the strike, as KTH_RETURN_BINARY */
  binary = "binary",
  /** Pays on the first drop that reaches the strike, as CRASH_OPTION */
  firstCrash = "first-crash",
}

/** @customenum {string} */
enum CrashStyle {
  /** Pays at once, on the first drop that reaches the strike */
  first = "first",
  /** Pays at expiry, on the worst drop */
  worst = "worst",
}

function simulate(run: PricingRun, invocation?: Invocation): Promise<SimulatedPrice[]> {
  requireSteps({ paths: run.paths, "steps for the periods, jumps and strikes": stepsPerPath(run) });
  return calculate(simulatedPricesWork, run, invocation);
}

/** By formula where there is one, and otherwise simulated with the default paths and seed. */
async function prices(
  contract: Contract,
  strikes: number[],
  invocation?: Invocation,
): Promise<readonly (number | Unanswered)[]> {
  if (hasFormula(contract)) {
    requireSteps({
      "cells of strike": strikes.length,
      "steps for the periods and observed returns": formulaSteps(contract),
    });
    return calculate(formulaPricesWork, { shared: contract, items: strikes }, invocation);
  }
  const run = { contract, strikes: Float64Array.from(strikes), paths: readPaths(null), seed: readSeed(null) };
  return (await simulate(run, invocation)).map(({ price }) => price);
}

function pricesByStrike(contract: Contract, strikes: Each, invocation?: Invocation): Promise<unknown[][]> {
  requireSteps({ "cells of strike": cellCount(strikes), periods: contract.periods });
  return mapEachTogether([strikes], (elements) => prices(contract, elements.flat(), invocation));
}

function withPayoff(state: Omit<Contract, "claim">, type: "forward" | "call" | "put", payoff: unknown): Contract {
  return { ...state, claim: { type, payoff: requireDepth(readPayoff(payoff), state.periods, "periods") } };
}

function withBinary(state: Omit<Contract, "claim">, rank: unknown, name: string): Contract {
  return { ...state, claim: { type: "binary", payoff: readNumber(rank, name, whole(1, state.periods)) } };
}

async function forwardPrice(contract: Contract, invocation?: Invocation): Promise<number> {
  return answerOf((await prices(contract, [0], invocation))[0]);
}

/**
 * The price of return risk: today's value of receiving the payoff at the contract's end.
 * @customfunction
 * @param process From GBM_PROCESS, MERTON_PROCESS or GARCH_PROCESS.
 * @param periods The contract's whole life.
 * @param payoff A rank j (minus the j-th worst return), a range of weights summing to 1, "drawdown" or "variance".
 * @param observed The returns so far, of the process's kind: log by default.
 * @formula e^(−r(T − t))·E[payoff | observed]; by formula for ranks and weights under independent returns, else simulated.
 * @source Pospisil, Vecer and Xu (1), lemma 3.1, theorem 3.2
 * @example RETURN_RISK_FORWARD(GBM_PROCESS(0.01, 0.4), 63, 1)
 */
export async function RETURN_RISK_FORWARD(
  process: unknown[][],
  periods: unknown,
  payoff: unknown[][],
  observed?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<number> {
  return forwardPrice(withPayoff(readContractState(process, periods, observed), "forward", payoff), invocation);
}

/**
 * The price of a call or put on return risk.
 * @customfunction
 * @param type call or put.
 * @param process From GBM_PROCESS, MERTON_PROCESS or GARCH_PROCESS.
 * @param periods The contract's whole life.
 * @param payoff A rank j (minus the j-th worst return), a range of weights summing to 1, "drawdown" or "variance".
 * @param strike In the payoff's unit: 0.04 for a drop of 4%. One value or a range.
 * @param observed The returns so far, of the process's kind: log by default.
 * @formula e^(−r(T − t))·E[(payoff − strike)⁺ | observed]; by formula for a rank under independent returns, else simulated.
 * @source Pospisil, Vecer and Xu (2), (3), theorem 3.5
 * @example RETURN_RISK_OPTION("call", GBM_PROCESS(0.01, 0.4), 63, 2, {0.04; 0.05})
 */
export async function RETURN_RISK_OPTION(
  type: RiskOptionType,
  process: unknown[][],
  periods: unknown,
  payoff: unknown[][],
  strike: unknown[][],
  observed?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const contract = withPayoff(
    readContractState(process, periods, observed),
    readRequiredOption(type, "type", RiskOptionType),
    payoff,
  );
  return pricesByStrike(contract, each(strike, "strike"), invocation);
}

/**
 * The value of a swap that receives one market's ordered returns and pays another's, or a fixed return.
 * @customfunction
 * @param processX Of the returns received. Its rate discounts both legs.
 * @param processY Of the returns paid, or a fixed return such as -0.05.
 * @param periods The contract's whole life.
 * @param payoff A rank j, or a range of weights summing to 1.
 * @param observedX The returns so far in the first market, of its process's kind.
 * @param observedY The returns so far in the second market, of its process's kind.
 * @formula e^(−r(T − t))·Σwᵢ·E[X₍ᵢ₎ − Y₍ᵢ₎]
 * @source Pospisil, Vecer and Xu, remark 2.5
 * @example RETURN_RISK_SWAP(GBM_PROCESS(0.01, 0.4), GBM_PROCESS(0.01, 0.2), 63, 2)
 */
export async function RETURN_RISK_SWAP(
  processX: unknown[][],
  processY: unknown[][],
  periods: unknown,
  payoff: unknown[][],
  observedX?: unknown[][],
  observedY?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<number> {
  const received = withPayoff(readContractState(processX, periods, observedX, "X"), "forward", payoff);
  const named = readPayoff(payoff);
  if (typeof named === "string")
    throw new InputError(`payoff is "${named}"; a swap is on ordered returns, so give a rank or weights.`);
  const left = periodsLeft(received);
  const discount = discountOver(received.process, left);
  if (!isModel(processY, "processY"))
    return -discount * readNumber(processY, "processY") - (await forwardPrice(received, invocation));

  const paid = withPayoff(readContractState(processY, periods, observedY, "Y"), "forward", payoff);
  if (paid.process.periodsPerYear !== received.process.periodsPerYear) {
    throw new InputError(
      `processX has ${received.process.periodsPerYear} periods a year but processY has ${paid.process.periodsPerYear}; use the same.`,
    );
  }
  if (periodsLeft(paid) !== left) {
    throw new InputError(
      `observedX has ${received.observed.length} returns but observedY has ${paid.observed.length}; give both the same periods.`,
    );
  }
  const paidRisk = (await forwardPrice(paid, invocation)) / discountOver(paid.process, left);
  return discount * paidRisk - (await forwardPrice(received, invocation));
}

/**
 * The simulated price of a contract on return risk, with its standard error.
 * @customfunction
 * @param type forward, call, put, binary (whose payoff is a rank) or first-crash (which ignores payoff).
 * @param process From GBM_PROCESS, MERTON_PROCESS or GARCH_PROCESS.
 * @param periods The contract's whole life.
 * @param payoff A rank j (minus the j-th worst return), a range of weights summing to 1, "drawdown" or "variance".
 * @param strike As in the function that prices this type. A forward ignores it.
 * @param observed The returns so far, of the process's kind: log by default.
 * @param paths Default 100,000; at most 10 million.
 * @param seed Default 1. The same seed gives the same result.
 * @formula The mean discounted payment over simulated paths.
 * @source Pospisil, Vecer and Xu (1) to (3), figure 7
 * @example RETURN_RISK_SIMULATE("forward", GBM_PROCESS(0.01, 0.4), 63, "drawdown")
 */
export async function RETURN_RISK_SIMULATE(
  type: SimulatedType,
  process: unknown[][],
  periods: unknown,
  payoff: unknown[][],
  strike?: unknown,
  observed?: unknown[][],
  paths?: unknown,
  seed?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const chosen = readRequiredOption(type, "type", SimulatedType);
  const state = readContractState(process, periods, observed);
  const contract: Contract =
    chosen === "first-crash"
      ? { ...state, claim: { type: chosen } }
      : chosen === "binary"
        ? withBinary(state, payoff, "payoff")
        : withPayoff(state, chosen, payoff);
  const strikes = Float64Array.of(
    chosen === "forward" ? (readOptionalNumber(strike, "strike") ?? 0) : readNumber(strike, "strike"),
  );
  const [{ price, stdError }] = await simulate(
    { contract, strikes, paths: readPaths(paths), seed: readSeed(seed) },
    invocation,
  );
  return record({ price, std_error: stdError });
}

/**
 * The price of a binary option that pays 1 if the k-th worst return is above the strike.
 * @customfunction
 * @param process From GBM_PROCESS, MERTON_PROCESS or GARCH_PROCESS.
 * @param periods The contract's whole life.
 * @param k The rank, from 1 for the worst return.
 * @param strike A return, such as -0.1. One value or a range.
 * @param observed The returns so far, of the process's kind: log by default.
 * @formula e^(−r(T − t))·P(X₍ₖ₎ > strike | observed)
 * @source Herzberg and Bennemann (16), (17)
 * @example KTH_RETURN_BINARY(GBM_PROCESS(0.03, 0.2, 12), 12, 1, -0.1)
 */
export async function KTH_RETURN_BINARY(
  process: unknown[][],
  periods: unknown,
  k: unknown,
  strike: unknown[][],
  observed?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const state = readContractState(process, periods, observed);
  return pricesByStrike(withBinary(state, k, "k"), each(strike, "strike"), invocation);
}

/**
 * The price of an option that pays when one period's drop reaches the strike.
 * @customfunction
 * @param process From GBM_PROCESS, MERTON_PROCESS or GARCH_PROCESS.
 * @param periods The contract's whole life.
 * @param strike The drop, as a positive return: 0.04 for 4%. One value or a range.
 * @param style first (default) pays on the first such drop, at once; worst pays on the worst drop, at expiry.
 * @param observed The returns so far, of the process's kind: log by default.
 * @formula E[(drop − strike)⁺], discounted from the first crash or from expiry.
 * @source Pospisil, Vecer and Xu, example 2e, sign corrected
 * @example CRASH_OPTION(MERTON_PROCESS(0.01, 0.4, 10, -0.05, 0.1), 63, 0.04)
 */
export async function CRASH_OPTION(
  process: unknown[][],
  periods: unknown,
  strike: unknown[][],
  style?: CrashStyle,
  observed?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  const claim =
    readOption(style, "style", CrashStyle) === "first"
      ? ({ type: "first-crash" } as const)
      : ({ type: "call", payoff: 1 } as const);
  return pricesByStrike(
    { ...readContractState(process, periods, observed), claim },
    each(strike, "strike"),
    invocation,
  );
}
