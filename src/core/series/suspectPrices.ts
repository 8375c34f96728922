// Prices that are more likely faults of the data than moves of the market. Prices are oldest first, with none missing.
import { lowerMedian } from "../numerics/selection";
import { maximum, minimum } from "../numerics/vectors";
import { priceReturns } from "./returns";

export interface SuspectMove {
  readonly row: number;
  readonly kind: "spike" | "jump";
  /** The split or unit ratio that it is near. */
  readonly ratio?: number;
}

const RATIOS = [2, 3, 4, 5, 6, 7, 8, 10];
/** Real crashes of about a third are as common as 3-for-2 splits, so those must fit this closely, and calm must follow. */
const THREE_FOR_TWO_MISS = 0.02;
/** A move is judged against this many on either side, so that a crisis raises the bar. */
const NEIGHBOURS = 15;
/** How many usual moves make a move far out. */
const [SPIKE_SIZE, JUMP_SIZE] = [12, 7];
const SMALLEST_SPIKE = 0.05;
/** A yield of 0.01 doubles by one tick. */
const FEWEST_TICKS = 15;
const FEWEST_REPEATS = 5;

/** The last decimal place in which the prices are quoted; 0 if they are not rounded. */
function tickOf(prices: Float64Array): number {
  const isWhole = (value: number): boolean =>
    Math.abs(value - Math.round(value)) < 1e-6 && (value === 0 || Math.abs(value) > 0.5);
  return [1, 0.1, 0.01, 1e-3, 1e-4, 1e-5].find((tick) => prices.every((price) => isWhole(price / tick))) ?? 0;
}

/** The mean size of the moves around `at` and the one after it, without the largest tenth, which may be faults too. */
function usualSize(moves: Float64Array, at: number): number {
  const sizes: number[] = [];
  for (let i = Math.max(0, at - NEIGHBOURS); i < Math.min(moves.length, at + 2 + NEIGHBOURS); i++)
    if (i !== at && i !== at + 1 && !Number.isNaN(moves[i])) sizes.push(Math.abs(moves[i]));
  const kept = sizes.sort((a, b) => a - b).slice(0, sizes.length < 2 ? 1 : Math.floor(0.9 * sizes.length));
  return kept.reduce((total, size) => total + size, 0) / kept.length;
}

/** The rows on which the price changes, and by how much. An unchanged price says nothing about the size of a move. */
function changesIn(prices: Float64Array): { rows: Int32Array; changes: Float64Array } {
  const rows = new Int32Array(prices.length);
  const changes = new Float64Array(prices.length);
  let count = 0;
  for (let row = 1; row < prices.length; row++) {
    rows[count] = row;
    changes[count] = prices[row] - prices[row - 1];
    if (Math.abs(changes[count]) > 0) count++;
  }
  return { rows: rows.subarray(0, count), changes: changes.subarray(0, count) };
}

/** NaN where a price is not positive. */
function logMovesOn(rows: Int32Array, prices: Float64Array): Float64Array {
  const logs = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const earlier = prices[rows[i] - 1];
    const later = prices[rows[i]];
    logs[i] = earlier > 0 && later > 0 ? Math.log(later / earlier) : NaN;
  }
  return logs;
}

/** Levels move little against their size or their range. In returns and losses every large value would be a spike. */
export function areLevels(values: Float64Array): boolean {
  const steps = changesIn(values).changes;
  if (steps.length < 5) return true;
  for (let i = 0; i < steps.length; i++) steps[i] = Math.abs(steps[i]);
  const centre = lowerMedian(values);
  const range = minimum(values) <= 0 ? lowerMedian(values.map((value) => Math.abs(value - centre))) : 0;
  return lowerMedian(steps) < Math.max(0.25 * Math.abs(centre), 0.5 * range);
}

/** A split comes out of calm, and a panic among other large moves. One as large is the end of a spell in another unit. */
function standsAlone(logs: Float64Array, at: number): boolean {
  const shares = logs.slice(Math.max(0, at - 4), at + 5).map((move) => Math.abs(move / logs[at]));
  return !shares.some((share) => share > 0.3 && share < 0.85);
}

function nearRatio(logMove: number, nextMove: number, usual: number): number | undefined {
  if (Math.abs(logMove + Math.log(1.5)) < THREE_FOR_TWO_MISS && !(Math.abs(nextMove) > 4 * usual)) return 1.5;
  const size = Math.abs(logMove);
  // Beyond 10, splits and changes of unit come in any size.
  if (size > Math.log(11)) return Number(Math.exp(size).toPrecision(size > Math.log(80) ? 1 : 2));
  const miss = (ratio: number): number => Math.abs(size - Math.log(ratio));
  const nearest = RATIOS.reduce((best, ratio) => (miss(ratio) < miss(best) ? ratio : best));
  // The day's own move comes on top of the split.
  return miss(nearest) <= Math.min(0.15, Math.max(0.05, 5 * usual)) ? nearest : undefined;
}

/** Spikes, which the next price undoes, and lasting jumps near a split or unit ratio. `times` are days or row numbers. */
export function findSuspectMoves(prices: Float64Array, times: Float64Array): SuspectMove[] {
  const { rows, changes } = changesIn(prices);
  const logs = logMovesOn(rows, prices);
  if (rows.length < 2) return [];
  const smallest = Math.max(
    FEWEST_TICKS * tickOf(prices),
    logs.includes(NaN) ? 5 * lowerMedian(changes.map(Math.abs)) : 0,
  );
  const usualStep = Math.max(4, lowerMedian(priceReturns(times, "change")));

  const found: SuspectMove[] = [];
  for (let i = 0; i < rows.length; i++) {
    if (Math.abs(logs[i]) < SMALLEST_SPIKE || Math.abs(changes[i]) < smallest) continue;
    const row = rows[i];
    const moves = Number.isNaN(logs[i]) ? changes : logs;
    const left = rows[i + 1] === row + 1 ? Math.abs(moves[i] + moves[i + 1]) : Infinity;
    // Most large moves are neither undone nor as large as a split, and need no closer look.
    if (left > 0.25 * Math.abs(moves[i]) && Math.abs(logs[i]) < Math.log(1.5) - THREE_FOR_TWO_MISS) continue;
    // A move across missing days has had longer to grow.
    const stretch = Math.sqrt(Math.max(1, (times[row] - times[row - 1]) / usualStep));
    const usual = stretch * usualSize(moves, i);
    const size = Math.min(Math.abs(moves[i]) / usual, Math.abs(changes[i]) / (stretch * usualSize(changes, i)));
    if (!(size > JUMP_SIZE)) continue;
    const ratio = nearRatio(logs[i], logs[i + 1], usual);
    const isUndone =
      left <= 0.1 * Math.abs(moves[i]) || (moves === logs && left <= Math.min(0.25 * Math.abs(moves[i]), 4 * usual));
    if (isUndone && (ratio || size > SPIKE_SIZE)) {
      found.push({ row, kind: "spike" });
      i++;
    } else if (ratio && !(left < 0.5 * Math.abs(moves[i])) && standsAlone(logs, i))
      found.push({ row, kind: "jump", ratio });
  }
  return found;
}

/** Runs of unchanged prices, by the row of the first repeat, that the series' other repeats would give by chance under once in 100. */
export function findStaleRuns(prices: Float64Array): { row: number; repeats: number }[] {
  const repeatsTo = new Uint32Array(prices.length);
  for (let row = 1; row < prices.length; row++)
    repeatsTo[row] = repeatsTo[row - 1] + Number(prices[row] === prices[row - 1]);
  const runs = [];
  for (let row = 1; row < prices.length; row++) {
    let repeats = 0;
    while (prices[row + repeats] === prices[row - 1]) repeats++;
    // A series that hardly ever moves is a peg.
    if (repeats >= FEWEST_REPEATS && repeats < 0.9 * prices.length) {
      const shareWithin = (reach: number): number => {
        const [first, last] = [Math.max(0, row - 1 - reach), Math.min(prices.length - 1, row - 1 + repeats + reach)];
        return (repeatsTo[last] - repeatsTo[first] - repeats + 1) / (last - first - repeats + 2);
      };
      // Quiet spells have more repeats than the series as a whole.
      if (prices.length * Math.max(shareWithin(30), shareWithin(Infinity)) ** repeats < 0.01)
        runs.push({ row, repeats });
    }
    row += repeats;
  }
  return runs;
}

/** Rates, in decimals or in percent, stay between these. */
const LOWEST_RATE = -2;
const HIGHEST_RATE = 30;

/** The rows of levels below 0, unless they are a rate's: small, and reached in steps that are small beside their range. */
export function findNegativePrices(levels: Float64Array): number[] {
  const lowest = minimum(levels);
  if (lowest >= 0) return [];
  const rows = Array.from(levels.keys()).filter((row) => levels[row] < 0);
  const highest = maximum(levels);
  const isPlunge = (row: number): boolean =>
    levels[row - 1] > 0 && levels[row - 1] - levels[row] > (highest - lowest) / 2;
  return lowest > LOWEST_RATE && highest < HIGHEST_RATE && !rows.some(isPlunge) ? [] : rows;
}
