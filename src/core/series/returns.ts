export type ReturnKind = "log" | "simple" | "change";

export function returnBetween(earlier: number, later: number, kind: ReturnKind): number {
  if (kind === "change") return later - earlier;
  const simple = (later - earlier) / earlier;
  if (kind === "simple") return simple;
  return Math.abs(simple) < 0.5 ? Math.log1p(simple) : Math.log(later) - Math.log(earlier);
}

/** A return for each price from the second. NaN marks a missing price: it has no return, and the next one spans it. */
export function priceReturns(prices: Float64Array, kind: ReturnKind): Float64Array {
  const returns = new Float64Array(Math.max(0, prices.length - 1));
  let earlier = prices[0];
  for (let i = 1; i < prices.length; i++) {
    returns[i - 1] = returnBetween(earlier, prices[i], kind);
    if (!Number.isNaN(prices[i])) earlier = prices[i];
  }
  return returns;
}
