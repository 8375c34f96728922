// A contract is written on log returns, simple returns, or the changes of a price that starts at 1 (Pospisil, Vecer and
// Xu, section 2). Processes move in log returns, and these translate.
import type { ReturnKind } from "../series/returns";

/** Fills `prices` with the price after each return. */
export function fillPrices(prices: Float64Array, returns: Float64Array, kind: ReturnKind): Float64Array {
  let level = kind === "log" ? 0 : 1;
  for (let t = 0; t < returns.length; t++) {
    level += kind === "simple" ? level * returns[t] : returns[t];
    prices[t] = kind === "log" ? Math.exp(level) : level;
  }
  return prices;
}

export function toLogReturns(returns: Float64Array, kind: ReturnKind): Float64Array {
  if (kind !== "change") return kind === "log" ? returns : returns.map(Math.log1p);
  const prices = fillPrices(new Float64Array(returns.length), returns, kind);
  return returns.map((change, t) => Math.log1p(change / (prices[t - 1] ?? 1)));
}

/** Turns log returns into those of `kind`, in place. `price` is that before the first of them. */
export function convertLogReturns(returns: Float64Array, kind: ReturnKind, price: number): void {
  if (kind === "log") return;
  for (let t = 0, level = price; t < returns.length; t++) {
    returns[t] = Math.expm1(returns[t]);
    if (kind === "simple") continue;
    returns[t] *= level;
    level += returns[t];
  }
}
