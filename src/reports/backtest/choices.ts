import { defineChoices } from "../model/choices";
import { REFIT } from "../model/methods";

export const BACKTEST = defineChoices(
  "backtest",
  {
    methods: ["hs", "ewma", "garch-evt"],
    /** null is RISK_COMPARE's: 500, or half the losses. */
    window: null as number | null,
    refit: REFIT,
  },
  ["window"],
);

export type BacktestChoices = typeof BACKTEST.defaults;
