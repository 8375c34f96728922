import { LEAST_OMEGA, MOST_PERSISTENCE, type VariancePart } from "../parts";

/**
 * Glosten, Jagannathan and Runkle (1993). Coordinates: omega; the persistence due to falls, (alpha + gamma)/2; the
 * share of the rest due to rises; and beta's share of what is then left. Gamma may be negative, down to −alpha.
 */
export const gjrVariance: VariancePart = {
  box: { lower: [LEAST_OMEGA, 0, 0, 0], upper: [Infinity, MOST_PERSISTENCE, 1, 1] },
  hasGamma: true,
  terms(x) {
    const rest = MOST_PERSISTENCE - x[1];
    const alpha = 2 * x[2] * rest;
    return { omega: x[0], alpha, gamma: 2 * x[1] - alpha, beta: x[3] * (1 - x[2]) * rest };
  },
  coordinates({ omega, alpha, gamma, beta }) {
    const rest = MOST_PERSISTENCE - (alpha + gamma) / 2;
    return [omega, (alpha + gamma) / 2, alpha / 2 / rest || 0, beta / (rest - alpha / 2) || 0];
  },
};
