export const DEFAULT_VOLATILITY = {
  /** The id of one of MODELS, or "best". */
  model: "best",
  /** How far ahead the average volatility is forecast. */
  days: 10,
  lambda: 0.94,
  /** Simple returns, no mean, and a variance that starts from the first squared return. */
  followsHull: false,
};

export type VolatilityChoices = typeof DEFAULT_VOLATILITY;
