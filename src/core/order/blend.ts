// Moments of a blend of neighbouring order statistics, by integrating their joint density (Herzberg and Bennemann 11).
import { NoAnswerError, quoteNumber, type Unanswered } from "../errors";
import { betaKernel } from "../numerics/incomplete";
import { defineTask } from "../work";
import { lawCdf, lawQuantile, type StandardLaw } from "./standardLaws";

export interface OrderStatistic {
  readonly k: number;
  readonly n: number;
  readonly law: StandardLaw;
}

interface Node {
  readonly p: number;
  readonly q: number;
  readonly weight: number;
}

/** Under both substitutions below the integrand dies double-exponentially, so the plain trapezium rule converges fast. */
const STEP = 1 / 10;
const LEAST_WEIGHT = 1e-280;

/** Nodes for Beta(a, b), with logit p = centre + spread·sinh t. */
function betaNodes(a: number, b: number): Node[] {
  const [centre, spread] = [Math.log(a / b), Math.sqrt(1 / a + 1 / b)];
  const nodes: Node[] = [];
  for (let t = -7; t <= 7; t += STEP) {
    const logit = centre + spread * Math.sinh(t);
    const [p, q] = [1 / (1 + Math.exp(-logit)), 1 / (1 + Math.exp(logit))];
    const weight = betaKernel(p, q, a, b) * spread * Math.cosh(t) * STEP;
    if (weight > LEAST_WEIGHT) nodes.push({ p, q, weight });
  }
  return nodes;
}

/** Nodes for the largest of k uniforms, e^(−E/k) with E exponential, and E = exp(t − e⁻ᵗ). */
function largestUniformNodes(k: number): Node[] {
  const nodes: Node[] = [];
  for (let t = -3.6; t <= 6.4; t += 2 * STEP) {
    const e = Math.exp(t - Math.exp(-t));
    nodes.push({
      p: Math.exp(-e / k),
      q: -Math.expm1(-e / k),
      weight: Math.exp(-e) * e * (1 + Math.exp(-t)) * 2 * STEP,
    });
  }
  return nodes;
}

/** The k-th lowest return as weighted points. Given U₍ⱼ₊₁₎, U₍ⱼ₎ is the largest of j uniforms below it. */
function returnPoints({ k, n, law }: OrderStatistic): { value: number; weight: number }[] {
  const j = Math.floor(k);
  if (j === k) return betaNodes(k, n - k + 1).map(({ p, q, weight }) => ({ value: lawQuantile(law, p, q), weight }));
  const shares = largestUniformNodes(j);
  return betaNodes(j + 1, n - j).flatMap((upper) => {
    const upperPart = (k - j) * lawQuantile(law, upper.p, upper.q);
    return shares
      .filter((share) => share.weight * upper.weight > LEAST_WEIGHT)
      .map((share) => ({
        value: upperPart + (j + 1 - k) * lawQuantile(law, upper.p * share.p, upper.q + upper.p * share.q),
        weight: upper.weight * share.weight,
      }));
  });
}

function momentsOf(statistic: OrderStatistic, transform: (value: number) => number): { mean: number; stdev: number } {
  const points = returnPoints(statistic)
    .map(({ value, weight }) => ({ value: transform(value), weight }))
    .filter(({ value }) => Number.isFinite(value));
  const mass = points.reduce((total, { weight }) => total + weight, 0);
  const mean = points.reduce((total, { value, weight }) => total + weight * value, 0) / mass;
  const squares = points.reduce((total, { value, weight }) => total + (Math.sqrt(weight) * (value - mean)) ** 2, 0);
  return { mean, stdev: Math.sqrt(squares / mass) };
}

export const blendSteps = ({ k, law }: Pick<OrderStatistic, "k" | "law">): number =>
  (Number.isInteger(k) ? 150 : 6000) * (law.name === "t" ? 1000 : 40);

export const blendedLevelWork = defineTask("blendedLevel", blendSteps, (statistic: OrderStatistic) =>
  momentsOf(statistic, (value) => lawCdf(statistic.law, value)),
);

export interface KthLossMoments {
  readonly mean: number;
  readonly stdev: number | Unanswered;
}

/** Just above the order at which a moment turns infinite, it lies in tails beyond the range of numbers. */
const ORDER_MARGIN = 1.03;

/** Under t, moments exist below the order df·(the rank from the nearer end). */
function kthLossMoments(statistic: OrderStatistic): KthLossMoments {
  const { k, n, law } = statistic;
  const df = law.name === "t" ? law.df : Infinity;
  const order = df * Math.min(Math.floor(k), n + 1 - Math.ceil(k));
  const excuse = (moment: string): string =>
    `With df ${quoteNumber(df)} and k ${quoteNumber(k)} the ${moment} is infinite, or too nearly so to compute; raise df.`;
  if (!(order > ORDER_MARGIN)) throw new NoAnswerError(excuse("mean"));
  const { mean, stdev } = momentsOf(statistic, (value) => -value);
  return { mean, stdev: order > 2 * ORDER_MARGIN ? stdev : { unanswered: excuse("variance") } };
}

export const kthLossMomentsWork = defineTask("kthLossMoments", blendSteps, kthLossMoments);
