import { snap } from "../numerics/rounding";

export interface CashFlow {
  /** In years. */
  readonly time: number;
  readonly amount: number;
}

export function paymentCount(years: number, frequency: number): number {
  return Math.ceil(snap(years * frequency));
}

/** Earliest first, counted back from maturity. `coupon` is the annual rate. */
export function bondCashFlows(face: number, coupon: number, years: number, frequency: number): CashFlow[] {
  const count = coupon === 0 ? 1 : paymentCount(years, frequency);
  return Array.from({ length: count }, (_, i) => ({
    time: years - (count - 1 - i) / frequency,
    amount: (face * coupon) / frequency + (i === count - 1 ? face : 0),
  }));
}
