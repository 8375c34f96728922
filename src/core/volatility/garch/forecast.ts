import { type GarchModel, longRunVariance, persistence } from "./terms";

export type ForecastKind = "day" | "average" | "total";

/** 1 + p + … + pⁿ⁻¹, exact also as p nears 1. */
export function geometricSum(p: number, n: number): number {
  return p <= 0 ? Math.min(1, n) : -Math.expm1(n * Math.log(p)) / (1 - p);
}

/** Volatility from E[σₜ₊ₖ²] = V + pᵏ⁻¹(σₜ₊₁² − V), with V the long-run variance and p the persistence (Hull, chapter 10). */
export function forecastVolatility(model: GarchModel, days: number, kind: ForecastKind): number {
  const [p, next] = [persistence(model), model.nextVolatility ** 2];
  if (kind === "day") return Math.sqrt(model.omega * geometricSum(p, days - 1) + p ** (days - 1) * next);
  const carried = geometricSum(p, days);
  const total = days === 1 ? next : longRunVariance(model) * (days - carried) + next * carried;
  return Math.sqrt(kind === "total" ? total : total / days);
}
