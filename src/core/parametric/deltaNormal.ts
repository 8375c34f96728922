import { NoAnswerError } from "../errors";
import { type Matrix, multiplyVector, quadraticForm } from "../numerics/matrices";
import { unitRisk } from "../numerics/unitRisk";
import { dot } from "../numerics/vectors";

/** √(days·δ′Σδ) (Baran 1.17). */
export function bookVolatility(deltas: Float64Array, covariance: Matrix, days: number): number {
  return Math.sqrt(days * Math.max(0, quadraticForm(covariance, deltas)));
}

export interface Contribution {
  /** The position's VaR on its own. */
  readonly standalone: number;
  /** The change in VaR per unit of delta. */
  readonly marginal: number;
  /** Delta times marginal; these sum to VaR. */
  readonly component: number;
  /** VaR less VaR without the position. */
  readonly incremental: number;
}

export function deltaContributions(
  deltas: Float64Array,
  covariance: Matrix,
  confidence: number,
  days: number,
): Contribution[] {
  const multiple = unitRisk(confidence).var * Math.sqrt(days);
  const exposures = multiplyVector(covariance, deltas);
  const variance = dot(deltas, exposures);
  if (!(variance > 0)) throw new NoAnswerError("With these deltas and covariance the book has no risk to share out.");
  const volatility = Math.sqrt(variance);
  return Array.from(deltas, (delta, i) => {
    const ownVariance = delta * delta * covariance[i][i];
    const without = variance - 2 * delta * exposures[i] + ownVariance;
    // Where the position is nearly all of the risk, that subtraction leaves only rounding.
    const rest =
      without > 1e-6 * variance
        ? Math.sqrt(without)
        : bookVolatility(
            deltas.map((value, j) => (j === i ? 0 : value)),
            covariance,
            1,
          );
    return {
      standalone: multiple * Math.sqrt(ownVariance),
      marginal: (multiple * exposures[i]) / volatility,
      component: (multiple * delta * exposures[i]) / volatility,
      incremental: multiple * (volatility - rest),
    };
  });
}
