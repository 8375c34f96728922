import { InputError, quoteNumber } from "../errors";
import { clamp } from "../numerics/rounding";
import { countAtMost, interpolateAt } from "../numerics/selection";
import type { CashFlow } from "./bond";

export type Compounding = "continuous" | "annual" | "semiannual";

export interface Curve {
  /** In years, ascending. */
  readonly vertices: Float64Array;
  readonly rates: Float64Array;
  readonly compounding: Compounding;
}

/** Of the zero-coupon prices at the vertices. */
export interface VertexRisk {
  readonly volatilities: Float64Array;
  /** Of each vertex with the next. */
  readonly neighbourCorrelations: Float64Array;
}

export interface MappedFlow {
  readonly vertex: number;
  readonly presentValue: number;
  readonly cashFlow: number;
}

function discountFactor(rate: number, years: number, compounding: Compounding): number {
  if (compounding === "continuous") return Math.exp(-rate * years);
  const periods = compounding === "annual" ? 1 : 2;
  if (!(rate > -periods))
    throw new InputError(
      `rates holds ${quoteNumber(rate)}; with ${compounding} compounding a rate must be above ${-periods}.`,
    );
  return Math.exp(-periods * years * Math.log1p(rate / periods));
}

/**
 * The earlier vertex's share of the present value that keeps the variance (Baran C.8): of the roots in [0, 1], the one
 * nearest the share that keeps the duration. There always is one, since the flow's volatility lies between its neighbours'.
 */
function varianceShare(early: number, late: number, correlation: number, durationShare: number): number {
  const unit = Math.max(early, late);
  const [first, second] = [early / unit, late / unit];
  const own = durationShare * first + (1 - durationShare) * second;
  const slack = (1 - clamp(correlation, -1, 1)) * first * second;
  const a = (first - second) ** 2 + 2 * slack;
  if (!(a > 1e-28)) return durationShare;
  const halfB = second * (first - second) - slack;
  const c = durationShare * (second - first) * (second + own);
  const q = -halfB - (halfB < 0 ? -1 : 1) * Math.sqrt(Math.max(0, halfB * halfB - a * c));
  const distance = (root: number): number => Math.abs(root - durationShare) + 1e9 * Math.abs(root - clamp(root, 0, 1));
  const [one, other] = [q / a, q === 0 ? 0 : c / q];
  return clamp(distance(other) < distance(one) ? other : one, 0, 1);
}

/** Splits each flow between its neighbouring vertices, keeping its present value, and its variance if `risk` is given, else its duration. */
export function mapCashFlows(
  flows: readonly CashFlow[],
  { vertices, rates, compounding }: Curve,
  risk?: VertexRisk,
): MappedFlow[] {
  const values = new Float64Array(vertices.length);
  for (const { time, amount } of flows) {
    const early = Math.max(0, countAtMost(vertices, time) - 1);
    const isBetween = time > vertices[early] && early + 1 < vertices.length;
    const durationShare = isBetween ? (vertices[early + 1] - time) / (vertices[early + 1] - vertices[early]) : 1;
    const value = amount * discountFactor(interpolateAt(rates.subarray(early), 1 - durationShare), time, compounding);
    const share =
      risk && isBetween
        ? varianceShare(
            risk.volatilities[early],
            risk.volatilities[early + 1],
            risk.neighbourCorrelations[early],
            durationShare,
          )
        : durationShare;
    values[early] += share * value;
    if (isBetween) values[early + 1] += (1 - share) * value;
  }
  return Array.from(vertices, (vertex, i) => ({
    vertex,
    presentValue: values[i],
    cashFlow: values[i] / discountFactor(rates[i], vertex, compounding),
  }));
}
