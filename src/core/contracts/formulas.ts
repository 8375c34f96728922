import { highestTie } from "../numerics/rounding";
import { minimum } from "../numerics/vectors";
import { defineBatch } from "../work";
import { type Contract, crashLevel, periodsLeft, settle } from "./contract";
import { OrderedReturns } from "./orderedReturns";
import { type OrderedPayoff, realisedPayoff } from "./payoffs";
import { discountOver, isIndependent, type JumpDiffusion } from "./processes";
import { ReturnLaw } from "./returnLaw";

/** Whether the price is known without simulation: under independent returns, or once the contract is finished. */
export function hasFormula(contract: Contract): boolean {
  const { process, claim } = contract;
  if (periodsLeft(contract) === 0) return true;
  if (!isIndependent(process) || process.returns === "change") return false;
  return (
    claim.type === "first-crash" ||
    typeof claim.payoff === "number" ||
    (claim.type === "forward" && typeof claim.payoff !== "string")
  );
}

/** Each period pays E[(drop − strike)⁺], discounted, if no earlier one has. */
function firstCrashPricer(contract: Contract): (strike: number) => number {
  const left = periodsLeft(contract);
  if (left === 0) return () => 0;
  const process = contract.process as JumpDiffusion;
  const [law, onePeriod] = [new ReturnLaw(process), new OrderedReturns(process, 1, new Float64Array(0))];
  const worst = minimum(contract.observed);
  const discount = discountOver(process, 1);
  return (strike) => {
    if (worst <= crashLevel(strike)) return 0;
    const logCarry = Math.log(discount) + Math.log1p(-law.below(-strike));
    const livePeriods = logCarry === 0 ? left : Math.expm1(left * logCarry) / Math.expm1(logCarry);
    return discount * livePeriods * onePeriod.meanBeyond(onePeriod.shareOf(1), -strike, false);
  };
}

/** The price by strike, for a contract that has a formula (Pospisil, Vecer and Xu, theorems 3.2 and 3.5). */
function formulaPricer(contract: Contract): (strike: number) => number {
  const { process, periods, observed, claim } = contract;
  if (claim.type === "first-crash") return firstCrashPricer(contract);
  if (periodsLeft(contract) === 0) {
    const risk = realisedPayoff(observed, claim.payoff, process.returns);
    return (strike) => settle(claim.type, risk, strike);
  }
  const discount = discountOver(process, periodsLeft(contract));
  const ordered = new OrderedReturns(process as JumpDiffusion, periods, observed);
  const payoff = claim.payoff as OrderedPayoff;
  if (claim.type === "forward") return () => -discount * ordered.mean(payoff);
  const share = ordered.shareOf(payoff);
  if (claim.type === "binary") return (strike) => discount * share(strike, true, highestTie(strike));
  return (strike) => discount * ordered.meanBeyond(share, -strike, claim.type === "put");
}

export function formulaSteps({ periods, observed, process }: Contract): number {
  const components =
    "jumps" in process && process.jumps ? 10 + (20 * process.jumps.intensity) / process.periodsPerYear : 1;
  return Math.ceil(
    30 * (observed.length + 10 * components + Math.sqrt(periods)) * (Math.sqrt(periods) + 10 * components),
  );
}

const pricers = new WeakMap<Contract, (strike: number) => number>();

export const formulaPricesWork = defineBatch("formulaPrices", formulaSteps, (contract, strike: number) => {
  if (!pricers.has(contract)) pricers.set(contract, formulaPricer(contract));
  return pricers.get(contract)!(strike);
});
