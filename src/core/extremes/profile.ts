// Profile likelihood: the figures whose best likelihood is within χ²₁(level)/2 of the maximum, with the tail
// probability held fixed (Coles 2001, section 4.3.3).
import { maximiseOverGrid } from "../numerics/lineSearch";
import { twoSidedZ } from "../numerics/normal";
import { findRoot, findRootFrom } from "../numerics/roots";
import { maximum } from "../numerics/vectors";
import { defineTask } from "../work";
import { type Exceedances, fitGpd, type GpdFit } from "./gpdFit";
import { gpdLogLikelihood } from "./gpdLikelihood";
import { unbend } from "./shape";
import { tailDepth, tailShortfall } from "./tail";

/** A side that the likelihood never closes is left out. */
interface Bounds {
  readonly lower?: number;
  readonly upper?: number;
}

/** A figure is threshold + beta·reach. Its tails are searched along a coordinate that rises with xi. */
interface Figure {
  readonly fitted: number;
  readonly grid: readonly number[];
  xiAt(coordinate: number): number;
  reachAt(coordinate: number): number;
  /** Below this the distribution would end short of the largest excess, of which the figure's own is this share. */
  leastFor(share: number): number;
}

const GRID = [-1, -0.8, -0.6, -0.4, -0.2, 0, 0.2, 0.4, 0.6, 0.9, 1.3, 2, 3, 5, 8, 14, 25, 50];

function profileBounds(excesses: Float64Array, fit: GpdFit, level: number, figure: Figure): Bounds {
  const cutOff = fit.logLikelihood - twoSidedZ(level) ** 2 / 2;
  const largestExcess = maximum(excesses);
  const margin = (logExcess: number): number => {
    const excess = Math.exp(logExcess);
    const least = figure.leastFor(excess / largestExcess);
    const grid = [least, ...[...figure.grid, figure.fitted].filter((at) => at > least).sort((a, b) => a - b)];
    const logLikelihood = (at: number): number =>
      gpdLogLikelihood(excesses, figure.xiAt(at), excess / figure.reachAt(at));
    return maximiseOverGrid(logLikelihood, grid).value - cutOff;
  };
  const bound = (direction: number): number | undefined => {
    const root = findRootFrom(margin, Math.log(fit.beta * figure.reachAt(figure.fitted)), 0.1 * direction, 1e-10, 10);
    return root === undefined ? undefined : fit.threshold + Math.exp(root);
  };
  return { lower: bound(-1), upper: bound(1) };
}

export function profileVarBounds(excesses: Float64Array, fit: GpdFit, confidence: number, level: number): Bounds {
  const depth = tailDepth(fit, confidence);
  if (depth === 0) return { lower: fit.threshold, upper: fit.threshold };
  return profileBounds(excesses, fit, level, {
    fitted: fit.xi,
    grid: GRID,
    xiAt: (xi) => xi,
    reachAt: (xi) => unbend(depth, xi),
    leastFor: (share) => (share < 1 ? Math.max(-1, Math.log1p(-share) / depth) : -1),
  });
}

/** ES grows as 1/(1 − xi), so the coordinate is −ln(1 − xi). There is no upper bound where xi may be 1. */
function profileEsBounds(excesses: Float64Array, fit: GpdFit, confidence: number, level: number): Bounds {
  const depth = tailDepth(fit, confidence);
  const xiAt = (at: number): number => -Math.expm1(-at);
  const reachAt = (at: number): number => (1 + unbend(depth, xiAt(at))) * Math.exp(at);
  const uniform = -Math.LN2;
  return profileBounds(excesses, fit, level, {
    fitted: -Math.log1p(-fit.xi),
    // It reaches past the largest figure that the search for a bound tries.
    grid: [...GRID, 150],
    xiAt,
    reachAt,
    leastFor(share) {
      const shortOfEnd = (at: number): number => -xiAt(at) * reachAt(at) - share;
      return shortOfEnd(uniform) > 0 ? findRoot(shortOfEnd, uniform, 0) : uniform;
    },
  });
}

export const esIntervalWork = defineTask(
  "esInterval",
  ({ tail }: { tail: Exceedances; confidence: number; level: number }) => 10_000 * tail.excesses.length,
  ({ tail, confidence, level }) => {
    const fit = fitGpd(tail);
    return { es: tailShortfall(fit, confidence), ...profileEsBounds(tail.excesses, fit, confidence, level) };
  },
);
