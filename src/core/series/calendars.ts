// What to do where markets are shut on different days. Columns share their rows, oldest first; NaN is a missing price.
import { tabulate } from "../numerics/vectors";

export type Gaps = "common" | "own" | "carry";

/** The rows of a column's first and last price; the first is the greater if it has none. */
export function pricedSpan(prices: Float64Array): [number, number] {
  let [first, last] = [0, prices.length - 1];
  while (first <= last && Number.isNaN(prices[first])) first++;
  while (last >= first && Number.isNaN(prices[last])) last--;
  return [first, last];
}

function carryForward(prices: Float64Array): Float64Array {
  const carried = prices.slice();
  for (let row = 1; row < carried.length; row++) if (Number.isNaN(carried[row])) carried[row] = carried[row - 1];
  return carried;
}

/**
 * common: a day that one column lacks between its first and last price goes missing in all, so that their next returns
 * span the same days. own: no change. carry: a missing price is the previous one.
 */
export function alignCalendars(columns: readonly Float64Array[], gaps: Gaps): readonly Float64Array[] {
  if (gaps === "carry") return columns.map(carryForward);
  if (gaps === "own" || columns.length < 2) return columns;
  const isShut = new Uint8Array(columns[0].length);
  for (const prices of columns) {
    const [first, last] = pricedSpan(prices);
    for (let row = first; row < last; row++) if (Number.isNaN(prices[row])) isShut[row] = 1;
  }
  return columns.map((prices) => prices.map((price, row) => (isShut[row] ? NaN : price)));
}

/** The rows on which every column has a price. */
export function commonRows(columns: readonly Float64Array[]): number[] {
  return Array.from(columns[0]?.keys() ?? []).filter((row) => columns.every((prices) => !Number.isNaN(prices[row])));
}

export function pickRows(values: Float64Array, rows: readonly number[]): Float64Array {
  return tabulate(rows.length, (index) => values[rows[index]]);
}
