import { maximiseOverGrid } from "../numerics/lineSearch";
import { twoSidedZ } from "../numerics/normal";
import { findRootFrom } from "../numerics/roots";
import { maximum } from "../numerics/vectors";
import type { GpdFit } from "./gpdFit";
import { gpdLogLikelihood } from "./gpdLikelihood";
import { unbend } from "./shape";
import { tailDepth } from "./tail";

const XI_GRID = [-1, -0.8, -0.6, -0.4, -0.2, 0, 0.2, 0.4, 0.6, 0.9, 1.3, 2, 3, 5, 8, 14, 25, 50];

/**
 * The VaR figures whose best likelihood is within χ²₁(level)/2 of the maximum, with the tail probability held fixed
 * (Coles 2001, section 4.3.3). A side that the likelihood never closes is left out.
 */
export function profileVarBounds(
  excesses: Float64Array,
  fit: GpdFit,
  confidence: number,
  level: number,
): { lower?: number; upper?: number } {
  const depth = tailDepth(fit, confidence);
  if (depth === 0) return { lower: fit.threshold, upper: fit.threshold };
  const cutOff = fit.logLikelihood - twoSidedZ(level) ** 2 / 2;
  const largestExcess = maximum(excesses);
  const margin = (logExcess: number): number => {
    const excess = Math.exp(logExcess);
    // Below this xi the distribution would end short of the largest loss.
    const leastXi = excess < largestExcess ? Math.max(-1, Math.log1p(-excess / largestExcess) / depth) : -1;
    const grid = [leastXi, ...[...XI_GRID, fit.xi].filter((xi) => xi > leastXi).sort((a, b) => a - b)];
    return maximiseOverGrid((xi) => gpdLogLikelihood(excesses, xi, excess / unbend(depth, xi)), grid).value - cutOff;
  };
  const bound = (direction: number): number | undefined => {
    const root = findRootFrom(margin, Math.log(fit.beta * unbend(depth, fit.xi)), 0.1 * direction, 1e-10, 10);
    return root === undefined ? undefined : fit.threshold + Math.exp(root);
  };
  return { lower: bound(-1), upper: bound(1) };
}
