// From the cells of one column of history to its levels, with the guards on them.
import { ANNUAL_VOLATILITY, RATE } from "../../core/domains";
import { InputError, quoteNumber } from "../../core/errors";
import { LIMITS } from "../../core/limits";
import { zeroMatrix } from "../../core/numerics/matrices";
import { exceeds } from "../../core/numerics/rounding";
import { percentile } from "../../core/numerics/selection";
import { priceReturns } from "../../core/series/returns";
import { ratesWithoutFalseZeros } from "../../tables/falseZeros";
import type { History } from "../../tables/history/history";
import { readNumberColumn } from "../../tables/numberColumn";
import { isPercentSlip, isPercentText } from "../percent";
import type { FactorColumn } from "./factorColumns";

/** A rate that usually moves by more than this in a day is in percent. */
const MOST_MEDIAN_CHANGE = 0.01;
/** A few negative prices, as oil has had, matter only where they are used. More than this are no prices at all. */
const MOST_NEGATIVE_SHARE = 0.1;

export function negativePrice(row: number, { name, column }: FactorColumn, price: number, advice: string): InputError {
  return new InputError(
    `history row ${row + 1}, column ${name} is ${quoteNumber(price)}; a price must be positive. ${advice}`,
    {
      code: "bad-history",
      place: { argument: "history", row, column },
    },
  );
}

/** Zeros become NaN, in place. */
function asPrices(levels: Float64Array, rows: readonly number[], factor: FactorColumn): Float64Array {
  let negatives = 0;
  let prices = 0;
  for (let day = 0; day < levels.length; day++) {
    if (levels[day] < 0) negatives++;
    if (levels[day]) prices++;
    else levels[day] = NaN;
  }
  if (negatives <= MOST_NEGATIVE_SHARE * prices) return levels;
  const day = levels.findIndex((level) => level < 0);
  throw negativePrice(rows[day], factor, levels[day], "Give levels, not returns.");
}

/** Columns are read this many at a time, since a wide table's cells lie in memory by row. */
const COLUMNS_AT_ONCE = 32;

/** Copies one day's cells of some columns. A column with anything but a number or an empty cell is given up. */
function readPlainCells(
  cells: readonly unknown[],
  day: number,
  columns: readonly number[],
  levels: (Float64Array | undefined)[],
): void {
  for (let i = 0; i < columns.length; i++) {
    const cell = cells[columns[i]];
    const own = levels[i];
    if (own === undefined) continue;
    if (typeof cell === "number" && Math.abs(cell) <= LIMITS.magnitude) own[day] = cell;
    else if (cell === "") own[day] = NaN;
    else levels[i] = undefined;
  }
}

/** The levels of each column that holds only numbers and empty cells, as most do. */
export function readPlainColumns(
  { range }: History,
  rows: readonly number[],
  columns: readonly number[],
): (Float64Array | undefined)[] {
  const read: (Float64Array | undefined)[] = [];
  while (read.length < columns.length) {
    const some = columns.slice(read.length, read.length + COLUMNS_AT_ONCE);
    const levels = zeroMatrix(some.length, rows.length);
    for (let day = 0; day < rows.length; day++) readPlainCells(range[rows[day]], day, some, levels);
    read.push(...levels);
  }
  return read;
}

/** The levels on the given rows of the range, divided by 100 if they are in percent; NaN where one is missing. */
export function readLevelColumn(
  { range }: History,
  rows: readonly number[],
  factor: FactorColumn,
  plain?: Float64Array,
): Float64Array {
  const { column, name, kind, inPercent, curve } = factor;
  const cellAt = (day: number): unknown => range[rows[day]][column];
  const placeOf = (day: number): string => `history row ${rows[day] + 1}, column ${name}`;
  const levels = plain ?? readNumberColumn(rows.length, cellAt, placeOf);
  // Text such as "4.33%" has been divided already.
  if (inPercent) levels.forEach((level, day) => (levels[day] = isPercentText(cellAt(day)) ? level : level / 100));
  const remedy = inPercent
    ? "Even divided by 100 that is no decimal"
    : `If it is in percent, write ${curve ?? name}/100 in positions`;
  const advice = `${remedy}; to insist, give the levels as text such as "800%".`;

  const domain = kind === "rate" ? RATE : kind === "volatility" ? ANNUAL_VOLATILITY : undefined;
  const slip = domain ? levels.findIndex((level, day) => isPercentSlip(level, cellAt(day), domain)) : -1;
  if (slip >= 0)
    throw new InputError(
      `${placeOf(slip)} is ${quoteNumber(levels[slip])}, which means ${quoteNumber(100 * levels[slip])}%. ${advice}`,
    );
  if (kind !== "rate") return asPrices(levels, rows, factor);

  // The text "0%" cannot have been an empty cell.
  const rates = ratesWithoutFalseZeros(levels).map((rate, day) => (isPercentText(cellAt(day)) ? levels[day] : rate));
  const bare = rates.filter((rate, day) => !Number.isNaN(rate) && !isPercentText(cellAt(day)));
  const usualChange = percentile(priceReturns(bare, "change").map(Math.abs).sort(), 0.5);
  if (bare.length < 2 || !exceeds(usualChange, MOST_MEDIAN_CHANGE)) return rates;
  throw new InputError(
    `history column ${name} usually changes by ${quoteNumber(usualChange, 3)} a day, too much for a decimal rate. ${advice}`,
  );
}
