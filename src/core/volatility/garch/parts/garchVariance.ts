import { LEAST_OMEGA, MOST_PERSISTENCE, type VariancePart } from "../parts";

/** Bollerslev (1986). Coordinates: omega, alpha, and beta's share of the persistence that alpha leaves. */
export const garchVariance: VariancePart = {
  box: { lower: [LEAST_OMEGA, 0, 0], upper: [Infinity, MOST_PERSISTENCE, 1] },
  hasGamma: false,
  terms: (x) => ({ omega: x[0], alpha: x[1], gamma: 0, beta: x[2] * (MOST_PERSISTENCE - x[1]) }),
  coordinates: ({ omega, alpha, beta }) => [omega, alpha, beta / (MOST_PERSISTENCE - alpha) || 0],
};
