import { requireVariation } from "../errors";
import { tailDensity, tailValueAtRisk } from "../extremes/tail";
import { exceedancesOf, fitGpd } from "../extremes/gpdFit";
import { profileVarBounds } from "../extremes/profile";
import { binomialAtLeast, binomialAtMost } from "../numerics/binomial";
import { normalDensity, normalQuantile, twoSidedZ } from "../numerics/normal";
import { lastWhere } from "../numerics/selection";
import { mean, standardDeviation } from "../numerics/vectors";
import { RankedLosses } from "../order/rankedLosses";
import { defineTask } from "../work";
import { historicalVar } from "./historicalRisk";

export type IntervalMethod = "order" | "normal" | "evt" | "profile";

export interface IntervalRequest {
  readonly losses: Float64Array;
  readonly confidence: number;
  readonly method: IntervalMethod;
  readonly level: number;
  readonly threshold?: number;
}

export interface VarInterval {
  readonly var: number;
  readonly lower?: number;
  readonly upper?: number;
  readonly stdError?: number;
}

/** The number of losses beyond the true VaR is binomial, whatever their distribution. */
function orderInterval({ losses, confidence, level }: IntervalRequest): VarInterval {
  const ranked = new RankedLosses(losses);
  const [n, alpha, side] = [losses.length, 1 - confidence, (1 - level) / 2];
  const upperRank = lastWhere(0, n, (rank) => binomialAtMost(rank - 1, n, alpha) <= side);
  const lowerRank = 1 + lastWhere(0, n, (rank) => binomialAtLeast(rank, n, alpha) > side);
  return {
    var: historicalVar(ranked, confidence),
    lower: lowerRank <= n ? ranked.at(lowerRank) : undefined,
    upper: upperRank >= 1 ? ranked.at(upperRank) : undefined,
  };
}

/** A quantile's standard error is √(α(1 − α)/n)/f (Kendall and Stuart; Hull 13.2). */
function densityInterval({ losses, confidence, level }: IntervalRequest, centre: number, density: number): VarInterval {
  const stdError = Math.sqrt((confidence * (1 - confidence)) / losses.length) / density;
  const halfWidth = twoSidedZ(level) * stdError;
  return { var: centre, lower: centre - halfWidth, upper: centre + halfWidth, stdError };
}

export function varInterval(request: IntervalRequest): VarInterval {
  const { losses, confidence, method, level, threshold } = request;
  if (method === "order") return orderInterval(request);
  if (method === "normal") {
    const centre = historicalVar(new RankedLosses(losses), confidence);
    const spread = standardDeviation(losses);
    requireVariation("losses", spread, mean(losses));
    return densityInterval(request, centre, normalDensity(normalQuantile(confidence)) / spread);
  }
  const exceedances = exceedancesOf({ losses, threshold });
  const fit = fitGpd(exceedances);
  const centre = tailValueAtRisk(fit, confidence);
  if (method === "evt") return densityInterval(request, centre, tailDensity(fit, centre));
  return { var: centre, ...profileVarBounds(exceedances.excesses, fit, confidence, level) };
}

export const varIntervalWork = defineTask(
  "varInterval",
  ({ losses, method }: IntervalRequest) => losses.length * (method === "profile" ? 2000 : 30),
  varInterval,
);
