import { exceeds, highestTie } from "../numerics/rounding";
import type { Payoff } from "./payoffs";
import type { Process } from "./processes";

/** What is paid. A forward has no strike, and ignores those it is priced at. */
export type Claim =
  | { readonly type: "forward" | "call" | "put"; readonly payoff: Payoff }
  /** 1 if the k-th worst return is above the strike (Herzberg and Bennemann 16). */
  | { readonly type: "binary"; readonly payoff: number }
  /** The drop less the strike, in the first period whose drop reaches it (Pospisil, Vecer and Xu, example 2e). */
  | { readonly type: "first-crash" };

export interface Contract {
  readonly process: Process;
  /** The contract's whole life. */
  readonly periods: number;
  /** The returns so far, of the process's kind. */
  readonly observed: Float64Array;
  readonly claim: Claim;
}

export function periodsLeft({ periods, observed }: Contract): number {
  return periods - observed.length;
}

/** What a claim settled at expiry pays on a realised return risk. */
export function settle(type: Exclude<Claim["type"], "first-crash">, risk: number, strike: number): number {
  if (type === "forward") return risk;
  if (type === "binary") return +exceeds(-risk, strike);
  return Math.max(0, type === "call" ? risk - strike : strike - risk);
}

/** The highest return whose drop reaches the strike; a drop within rounding of it does. */
export function crashLevel(strike: number): number {
  return highestTie(-strike);
}
