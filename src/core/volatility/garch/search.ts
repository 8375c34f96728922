// Finds the highest peak. A GARCH likelihood often has several on short samples, on calm ones and around a crash.
import { maximiseInBox, type Maximum } from "../../numerics/newton";
import { maximum, mean, squaredDeviations } from "../../numerics/vectors";
import type { GarchProblem } from "./problem";
import { isBeside, survey } from "./survey";
import { ALPHA, BETA, GAMMA, MU, OMEGA, SHAPE, TERM_COUNT, type VarianceTerms } from "./terms";

/** How far below the survey's best, in log-likelihood, a summit or a site on its ridge may still hide the highest peak. */
const SUMMIT_GAP = 15;
const RIDGE_GAP = 4;
/** One peak is trusted only with this many returns, this gain over a constant variance, and no return above this share of all squares. */
const CLEAR_COUNT = 400;
const CLEAR_GAIN = 25;
const OUTLIER_SHARE = 0.06;

export interface SearchResult extends Maximum {
  /** The likelihood showed one well-marked peak, so this is a safe start on nearly the same data. */
  readonly isClearCut: boolean;
}

function withVariance(base: Float64Array, { omega, alpha, gamma, beta }: VarianceTerms): Float64Array {
  const terms = base.slice();
  terms[OMEGA] = omega;
  terms[ALPHA] = alpha;
  terms[GAMMA] = gamma;
  terms[BETA] = beta;
  return terms;
}

/** Peaks on the edges, which the survey cannot see: a variance that only drifts, or that follows the last shock alone. */
function edgeStarts(n: number, hasGamma: boolean): VarianceTerms[] {
  const starts = [
    [1e-4 / n, 0, 1 - 1 / n],
    [1 / n, 0, 1],
    [2 / n, 0, 1 - 5 / n],
    [0.05, 0, 0.9],
    [0.002, 0.03, 0.96],
    [0.02, 0.15, 0.85],
    [0.05, 0.5, 0.5],
    [0.2, 0.95, 0.03],
    [0.9, 0.05, 0],
  ].map(([omega, alpha, beta]) => ({ omega, alpha, gamma: 0, beta }));
  if (!hasGamma) return starts;
  const oneSided = starts
    .filter(({ alpha }) => alpha > 0)
    .flatMap((terms) => [
      { ...terms, alpha: 0, gamma: 2 * terms.alpha },
      { ...terms, alpha: 2 * terms.alpha, gamma: -2 * terms.alpha },
    ]);
  return [...starts, ...oneSided];
}

/** So close to a known peak that the climb would end there. */
function isNear(terms: Float64Array, peak: Float64Array): boolean {
  const close = (x: number, y: number, floor = 0): boolean =>
    Math.abs(x - y) <= 0.1 * Math.min(Math.abs(x), Math.abs(y)) + floor;
  return (
    close(terms[OMEGA], peak[OMEGA]) &&
    close(terms[ALPHA], peak[ALPHA]) &&
    close(terms[GAMMA], peak[GAMMA], 2e-3) &&
    close(terms[BETA], peak[BETA]) &&
    close(1 - terms[BETA], 1 - peak[BETA]) &&
    close(terms[MU], peak[MU], 0.01)
  );
}

/** Climbs from one start after another, and remembers where they led. */
class Climbs {
  /** The terms at each peak reached. */
  readonly peaks: Float64Array[] = [];
  best: Maximum = { point: new Float64Array(0), value: -Infinity, converged: false };

  constructor(private readonly problem: GarchProblem) {}

  from(terms: Float64Array): void {
    const { problem, peaks, best } = this;
    const isKnown = (point: Float64Array): boolean => peaks.some((peak) => isNear(problem.termsAt(point), peak));
    const end = maximiseInBox(problem.evaluate, problem.pointOf(terms), problem.box, isKnown);
    if (end.converged && !isKnown(end.point)) peaks.push(problem.termsAt(end.point));
    if (end.value > best.value + (end.converged && !best.converged ? -1e-6 : 1e-6)) this.best = end;
  }
}

/** What a heavy-tailed law treats as each period's squared residual: (1 + 2h·∂ℓ/∂h)·h. */
function shrunkSquares({ likelihood }: GarchProblem, terms: Float64Array): Float64Array {
  likelihood.score(terms);
  const { variances, partials } = likelihood;
  return partials.h.map((slope, t) => (1 + 2 * variances[t] * slope) * variances[t]);
}

/**
 * Climbs from the best site of a survey, then from every rival site and, unless the peak is clear-cut, from the edges.
 * `warm`, the peak of nearly the same data, only saves steps: if it leads to any doubt, the search starts afresh.
 */
export function searchGarch(problem: GarchProblem, warm?: Float64Array): SearchResult {
  const { returns, from } = problem.likelihood;
  const { mean: meanPart, variance, errors } = problem.parts;
  const count = returns.length - from;
  const base = new Float64Array(TERM_COUNT);
  base[MU] = meanPart.mu ? mean(returns) : 0;
  base[SHAPE] = errors.shape?.start ?? 0;
  const squares = squaredDeviations(returns, base[MU]);
  const level = mean(squares);
  let sites = survey(squares, squares, from, level);
  const [first] = sites;
  const gainOverConstant = first.height + 0.5 * count * (Math.log(level) + 1);
  const isMurky =
    count < CLEAR_COUNT || gainOverConstant < CLEAR_GAIN || maximum(squares) > OUTLIER_SHARE * level * count;

  const climbs = new Climbs(problem);
  const isWarm = warm !== undefined && !isMurky;
  climbs.from(isWarm ? warm : withVariance(base, first));
  const found = climbs.peaks.at(0);
  if (errors.shape && found) {
    sites = survey(squares, shrunkSquares(problem, found), from, level);
    base[SHAPE] = found[SHAPE];
  }
  for (const site of sites) {
    const isRival = sites[0].height - site.height < (site.isSummit ? SUMMIT_GAP : site.isOnRidge ? RIDGE_GAP : 0);
    const isCovered = isMurky || !found ? site === first : isBeside(site, found[BETA]);
    if (isRival && !isCovered) climbs.from(withVariance(base, site));
  }

  const isClearCut =
    !isMurky && climbs.peaks.length === 1 && found !== undefined && found[ALPHA] + found[GAMMA] / 2 > 0;
  if (isWarm && !isClearCut) return searchGarch(problem);
  if (!isClearCut) for (const start of edgeStarts(count, variance.hasGamma)) climbs.from(withVariance(base, start));
  if (from > 0 && meanPart.mu) {
    // With σ₂² = e₁², the likelihood has a chasm at mu = r₁, and a peak on either side of it.
    const terms = problem.termsAt(climbs.best.point);
    for (const offset of [-0.1, -0.01, 0.01, 0.1])
      climbs.from(terms.map((value, term) => (term === MU ? returns[0] + offset : value)));
  }
  return { ...climbs.best, isClearCut };
}
