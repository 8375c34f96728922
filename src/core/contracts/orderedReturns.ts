// The law of the ordered returns given those observed (Pospisil, Vecer and Xu, lemma 3.1). If k observed returns are
// at most z, then X₍ᵢ₎ ≤ z exactly when at least i − k of the future ones are. Prices integrate this distribution
// function, which needs no special care for ties.
import { binomialAtLeast, binomialProbability } from "../numerics/binomial";
import { integrate } from "../numerics/quadrature";
import { countAtMost } from "../numerics/selection";
import type { OrderedPayoff } from "./payoffs";
import type { JumpDiffusion } from "./processes";
import { ReturnLaw } from "./returnLaw";

/** Σwᵢ·P(X₍ᵢ₎ ≤ z), or with `above`, Σwᵢ·P(X₍ᵢ₎ > z). Observed returns up to `tie` count as at most z. */
type Share = (z: number, above: boolean, tie?: number) => number;

const TOLERANCE = 1e-10;
const NEGLIGIBLE_TERM = 1e-17;

/** E[table[offset + B]] for binomial B, summed outwards from its mode. The table's last value holds from there on. */
function binomialMean(table: Float64Array, offset: number, trials: number, p: number, q: number): number {
  const last = table.length - 1;
  const mode = Math.min(trials, Math.floor((trials + 1) * p));
  if (offset + Math.max(0, mode - 10 * Math.sqrt(trials * p * q) - 40) >= last) return table[last];
  const peak = binomialProbability(mode, trials, p, q);
  let total = peak * table[Math.min(last, offset + mode)];
  for (let count = mode, term = peak; count < trials && term > NEGLIGIBLE_TERM; count++) {
    term *= ((trials - count) * p) / ((count + 1) * q);
    total += term * table[Math.min(last, offset + count + 1)];
  }
  for (let count = mode, term = peak; count > 0 && term > NEGLIGIBLE_TERM; count--) {
    term *= (count * q) / ((trials - count + 1) * p);
    total += term * table[Math.min(last, offset + count - 1)];
  }
  return total;
}

export class OrderedReturns {
  private readonly law: ReturnLaw;
  private readonly observed: Float64Array;
  private readonly left: number;
  private readonly breaks: readonly number[];

  constructor(process: JumpDiffusion, periods: number, observed: Float64Array) {
    this.law = new ReturnLaw(process);
    this.observed = observed.slice().sort();
    this.left = periods - observed.length;
    this.breaks = [...new Set([...this.refine(this.law.landmarks()), ...this.observed])].sort((a, b) => a - b);
  }

  /** Halves the stretches until none spans more than a few standard deviations of any order statistic. */
  private refine(points: readonly number[]): number[] {
    const angleAt = (z: number): number => Math.asin(Math.sqrt(this.law.below(z)));
    const widest = 2 / Math.sqrt(this.left + 1);
    const after = (from: number, to: number, depth: number): number[] => {
      if (depth > 30 || !(angleAt(to) - angleAt(from) > widest)) return [to];
      return [...after(from, (from + to) / 2, depth + 1), ...after((from + to) / 2, to, depth + 1)];
    };
    return [points[0], ...points.slice(1).flatMap((to, i) => after(points[i], to, 0))];
  }

  shareOf(payoff: OrderedPayoff): Share {
    const { law, left, observed } = this;
    if (typeof payoff === "number") {
      return (z, above, tie = z) => {
        const needed = payoff - countAtMost(observed, tie);
        const [p, q] = [law.below(z), law.above(z)];
        return above ? binomialAtLeast(left - needed + 1, left, q, p) : binomialAtLeast(needed, left, p, q);
      };
    }
    // By how many returns are at most z: the weight on those, and the weight on the rest.
    const [covered, uncovered] = [new Float64Array(payoff.length + 1), new Float64Array(payoff.length + 1)];
    for (let i = 0; i < payoff.length; i++) covered[i + 1] = covered[i] + payoff[i];
    for (let i = payoff.length - 1; i >= 0; i--) uncovered[i] = uncovered[i + 1] + payoff[i];
    return (z, above, tie = z) =>
      binomialMean(above ? uncovered : covered, countAtMost(observed, tie), left, law.below(z), law.above(z));
  }

  /** Σwᵢ·E[(X₍ᵢ₎ − level)⁺] with `above`, else Σwᵢ·E[(level − X₍ᵢ₎)⁺]. */
  meanBeyond(share: Share, level: number, above: boolean, absolute = 0): number {
    const breaks = above
      ? [level, ...this.breaks.filter((z) => z > level)]
      : [...this.breaks.filter((z) => z < level), level];
    return integrate((z) => share(z, above), breaks, TOLERANCE, absolute);
  }

  /** Σwᵢ·E[X₍ᵢ₎] */
  mean(payoff: OrderedPayoff): number {
    const share = this.shareOf(payoff);
    const { drift } = this.law;
    // The far tail of a simple return is no measure of its size.
    const absolute = 1e-15 * Math.min(100, this.breaks[this.breaks.length - 1] - this.breaks[0]);
    return drift + this.meanBeyond(share, drift, true, absolute) - this.meanBeyond(share, drift, false, absolute);
  }
}
