// Tells the close among columns whose headings do not. Columns are oldest first, with NaN where a value is missing.
import { mean, tabulate } from "../../core/numerics/vectors";

/** Real bars break their own bounds now and then. */
const NEARLY_ALL = 0.95;
/** A bar spans about two mean daily moves; the prices of different assets lie much further apart. */
const WIDEST_BAR = 6;

const present = (values: Float64Array): Float64Array => values.filter((value) => !Number.isNaN(value));

/** The mean distance from `later` to `earlier` as it stood `lag` rows before. */
function distance(later: Float64Array, earlier: Float64Array, lag: number): number {
  return mean(present(later.map((value, row) => Math.abs(value - earlier[row - lag]))));
}

function staysAtOrBelow(lower: Float64Array, upper: Float64Array): boolean {
  const gaps = present(upper.map((value, row) => value - lower[row]));
  return gaps.length > 0 && gaps.filter((gap) => gap >= 0).length >= NEARLY_ALL * gaps.length;
}

/** Whether `column` repeats the row before of `other`, as a previous close does. */
export function trails(column: Float64Array, other: Float64Array): boolean {
  return distance(column, other, 1) < 0.1 * distance(column, other, 0);
}

export interface BarClose {
  readonly close: number;
  /** Whether the numbers tell it from the open; otherwise only its place after the open does. */
  readonly isProven: boolean;
  /** Whether every sign of bars is there, and not only most. */
  readonly isClear: boolean;
}

function closeBetween(
  columns: readonly Float64Array[],
  high: number,
  low: number,
  inside: readonly number[],
): BarClose | undefined {
  // A bar opens near the close before it, but does not close near the open before it.
  const [next] = inside
    .flatMap((close) =>
      columns.flatMap((open, index) =>
        [close, high, low].includes(index)
          ? []
          : [{ close, gap: distance(open, columns[close], 1), reverse: distance(columns[close], open, 1) }],
      ),
    )
    .filter(({ gap }) => gap >= 0)
    .sort((a, b) => a.gap - b.gap);
  const isProven = next !== undefined && next.gap < (columns[0].length < 30 ? 0.6 : 0.85) * next.reverse;
  const close = isProven ? next.close : (inside[1] ?? inside[0]);
  const [closes, highs, lows] = [columns[close], columns[high], columns[low]];
  const places = tabulate(closes.length, (row) => (closes[row] - lows[row]) / (highs[row] - lows[row]));
  const roams = places.some((place) => place < 0.4) && places.some((place) => place > 0.6);
  const isTight = distance(highs, lows, 0) < WIDEST_BAR * distance(closes, closes, 1);
  const signs = [isProven, roams, isTight].filter(Boolean).length;
  return signs >= 2 ? { close, isProven, isClear: signs === 3 } : undefined;
}

/** The close, if some of the columns are bars: a high and a low, with an open and a close between them. */
export function findBarClose(columns: readonly Float64Array[]): BarClose | undefined {
  const indices = Array.from(columns.keys());
  const isBelow = columns.map((lower) => columns.map((upper) => lower !== upper && staysAtOrBelow(lower, upper)));
  const bounds = indices
    .flatMap((high) => indices.filter((low) => isBelow[low][high]).map((low) => ({ high, low })))
    .map(({ high, low }) => ({
      high,
      low,
      inside: indices.filter((index) => isBelow[low][index] && isBelow[index][high]),
      width: distance(columns[high], columns[low], 0),
    }))
    .filter(({ high, inside, width }) => inside.length > 0 && width > 0 && width < 0.5 * mean(present(columns[high])))
    .sort((a, b) => Math.min(b.inside.length, 2) - Math.min(a.inside.length, 2) || a.width - b.width);
  for (const { high, low, inside } of bounds) {
    const found = closeBetween(columns, high, low, inside);
    if (found) return found;
  }
  return undefined;
}
