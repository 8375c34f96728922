import { defineChoices } from "../model/choices";

export const VOLATILITY = defineChoices(
  "volatility",
  {
    /** The id of one of MODELS, or "best". */
    model: "best",
    /** For data whose dates do not tell. */
    periodsPerYear: null as number | null,
    lambda: 0.94,
    /** Simple returns, no mean, and a variance that starts from the first squared return. */
    followsHull: false,
  },
  ["periodsPerYear"],
);

export type VolatilityChoices = typeof VOLATILITY.defaults;
