import { defineChoices } from "../model/choices";

export const CONTRACTS = defineChoices("contracts", {
  process: "gbm" as "gbm" | "merton" | "garch",
  rate: 0.01,
  volatility: 0.4,
  intensity: 10,
  jumpMean: -0.05,
  jumpStdev: 0.1,
  alpha: 0.15,
  beta: 0.8,
  type: "forward" as "forward" | "call" | "put" | "binary" | "first" | "worst",
  payoff: "rank" as "rank" | "var" | "es" | "drawdown" | "variance",
  rank: 1,
  confidence: 0.95,
  strike: 0.04,
  periods: 63,
  source: "simulated" as "simulated" | "data",
  observed: 40,
});

export type Contract = typeof CONTRACTS.defaults;
