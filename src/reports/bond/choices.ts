import { defineChoices } from "../model/choices";

export const BOND = defineChoices("bond", {
  face: 1_000_000,
  coupon: 0.05,
  years: 2.3,
  frequency: 2,
  method: "variance",
  correlation: 0.9,
  confidence: 0.99,
  /** Made up: continuous zero rates that move by 7 or 8 basis points a day. `volatility` is daily, of the zero's price. */
  curve: [
    { vertex: "3m", rate: 0.04, volatility: 0.0002 },
    { vertex: "6m", rate: 0.041, volatility: 0.0004 },
    { vertex: "1y", rate: 0.042, volatility: 0.0007 },
    { vertex: "2y", rate: 0.043, volatility: 0.0014 },
    { vertex: "5y", rate: 0.045, volatility: 0.0033 },
    { vertex: "10y", rate: 0.046, volatility: 0.0066 },
    { vertex: "20y", rate: 0.047, volatility: 0.0132 },
    { vertex: "30y", rate: 0.047, volatility: 0.0198 },
  ],
});

export type Bond = typeof BOND.defaults;
