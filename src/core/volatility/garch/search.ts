// Finds the highest peak. A GARCH likelihood often has several on short samples, on calm ones and around a crash.
import type { Maximum } from "../../numerics/newton";
import { maximum, mean, squaredDeviations } from "../../numerics/vectors";
import { Climbs } from "./climbs";
import { zeroGradient } from "./likelihood";
import { RESIDUAL } from "./partials";
import type { GarchProblem } from "./problem";
import { isBeside, survey } from "./survey";
import { ALPHA, BETA, GAMMA, MU, type VarianceTerms, type Vector } from "./terms";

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

/** What a heavy-tailed law treats as each period's squared residual: −z·σ²·∂ln f/∂z. */
function shrunkSquares({ general }: GarchProblem, vector: Vector): Float64Array {
  const { z, law, path } = general.score(vector);
  const [byZ, squares] = [law.slopes[RESIDUAL]!, new Float64Array(z.length)];
  for (let t = 0; t < z.length; t++) squares[t] = (-z[t] * byZ[t]) / (path.precisions[t] * path.precisions[t]);
  return squares;
}

/**
 * Climbs from the best site of a survey, then from every rival site and, unless the peak is clear-cut, from the edges.
 * `warm`, the peak of nearly the same data, only saves steps: if it leads to any doubt, the search starts afresh.
 */
export function searchGarch(problem: GarchProblem, warm?: Float64Array): SearchResult {
  const { scored, lagged, start } = problem.series;
  const { variance, law } = problem.parts;
  const count = scored.length;
  const base = zeroGradient();
  for (const { term, start } of problem.direct) base[term] = term === MU ? mean(scored) : start;
  const squares = squaredDeviations(scored, base[MU]);
  const level = mean(squares);
  let sites = survey(squares, squares, level);
  const [first] = sites;
  const gainOverConstant = first.height + 0.5 * count * (Math.log(level) + 1);
  const isMurky =
    count < CLEAR_COUNT || gainOverConstant < CLEAR_GAIN || maximum(squares) > OUTLIER_SHARE * level * count;

  const climbs = new Climbs(problem);
  const isWarm = warm !== undefined && !isMurky;
  climbs.from(isWarm ? warm : problem.pointLike(first, base));
  const found = climbs.peaks.at(0)?.vector;
  if (law.free.length > 0 && found) {
    sites = survey(squares, shrunkSquares(problem, found), level);
    for (const { term } of law.free) base[term] = found[term];
  }
  for (const site of sites) {
    const isRival = sites[0].height - site.height < (site.isSummit ? SUMMIT_GAP : site.isOnRidge ? RIDGE_GAP : 0);
    const isCovered = isMurky || !found ? site === first : isBeside(site, found[BETA]);
    if (isRival && !isCovered) climbs.from(problem.pointLike(site, base));
  }

  const isClearCut =
    !isMurky && climbs.peaks.length === 1 && found !== undefined && found[ALPHA] + found[GAMMA] / 2 > 0;
  if (isWarm && !isClearCut) return searchGarch(problem);
  if (!isClearCut)
    for (const edge of edgeStarts(count, variance.terms.includes(GAMMA))) climbs.from(problem.pointLike(edge, base));
  if (start === "first" && problem.parts.mean.some(({ term }) => term === MU)) {
    // With σ₂² = e₁², the likelihood has a chasm at mu = r₁, and a peak on either side of it.
    const [{ point }, place] = [climbs.best, problem.placeOf(MU)];
    for (const offset of [-0.1, -0.01, 0.01, 0.1])
      climbs.from(point.map((value, i) => (i === place ? lagged[0] + offset : value)));
  }
  return { ...climbs.finish(), isClearCut };
}
