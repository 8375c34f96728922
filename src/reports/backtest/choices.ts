export const DEFAULT_BACKTEST = {
  methods: ["hs", "ewma", "garch-evt"],
  /** null is RISK_COMPARE's: 500, or half the losses. */
  window: null as number | null,
  refit: 5,
};

export type BacktestChoices = typeof DEFAULT_BACKTEST;
