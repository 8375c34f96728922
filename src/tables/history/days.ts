// Which rows of a history are its days, and in what order.
import { InputError } from "../../core/errors";
import { tabulate } from "../../core/numerics/vectors";
import { isBlank, plainValue, type Range } from "../cell";
import { dateEvidence, findDateColumn } from "../dates/findDateColumn";
import { chronologicalOrder, readDateColumn } from "../dates/readDateColumn";
import { isNumeric } from "../numberColumn";
import { nameKey } from "../headings";
import type { History } from "./history";

/** Rows with levels but no date are skipped, up to this many. */
const MOST_UNDATED = 10;

export const isLevel = (cell: unknown): boolean => !isBlank(cell) && isNumeric(cell);

/** A column with few dates, or the same few over and over, holds expiries or payment days and not the rows' own. */
const variesByRow = (range: Range, rows: readonly number[], column: number): boolean =>
  2 * new Set(rows.map((row) => plainValue(range[row][column]))).size > rows.length;

function findOwnDates(range: Range, rows: readonly number[], taken: Set<number>): number | undefined {
  const found = findDateColumn(range, (column) => taken.has(column));
  return !found || variesByRow(range, rows, found) ? found : findOwnDates(range, rows, taken.add(found));
}

/** Series side by side, each after its own dates, would be paired by row and not by day. */
function refuseBlocks(
  { range, names }: History,
  rows: readonly number[],
  first: number,
  used: readonly number[],
): void {
  const holdsDates = (column: number): boolean =>
    !used.includes(column) && dateEvidence(range, column, true) > 0 && variesByRow(range, rows, column);
  const holdsLevels = (column: number): boolean =>
    !holdsDates(column) && rows.some((row) => isLevel(range[row][column]));
  for (let column = first + 2; column < Math.max(...used); column++) {
    const differs = (row: number): boolean => plainValue(range[row][column]) !== plainValue(range[row][first]);
    if (holdsDates(column) && holdsLevels(column - 1) && rows.some(differs))
      throw new InputError(
        `history column ${column + 1}${names[column] && ` (${names[column]})`} holds other dates than column ${first + 1}; join the series with PRICE_TABLE, or leave that column out.`,
      );
  }
}

/** The rows of data, oldest first, with their dates if there is a column of them. `used` are the factors' columns. */
export function readDays(
  history: History,
  used: readonly number[],
): { rows: number[]; dates?: Float64Array; dateColumn?: number } {
  const { range, firstDataRow, names } = history;
  let end = range.length;
  // Empty rows at the end may arrive as zeros, which a history of rates alone could not tell from data.
  while (end > firstDataRow && range[end - 1].every(isBlank)) end--;
  const rows = Array.from({ length: Math.max(0, end - firstDataRow) }, (_, index) => firstDataRow + index);
  const headed = names.flatMap((name, column) => (nameKey(name) === "date" ? [column] : []));
  if (headed.length > 1)
    throw new InputError(
      `history has ${headed.length} columns headed "${names[headed[0]]}"; join the series with PRICE_TABLE, or keep one.`,
    );
  const dateColumn = headed.at(0) ?? findOwnDates(range, rows, new Set(used));
  if (dateColumn === undefined) return { rows };
  refuseBlocks(history, rows, dateColumn, used);
  const placeOf = (index: number): string =>
    `history row ${rows[index] + 1}, column ${names[dateColumn] || dateColumn + 1}`;
  const serials = readDateColumn(rows.length, (index) => range[rows[index]][dateColumn], placeOf);
  const hasLevel = (row: number): boolean => used.some((column) => isLevel(range[row][column]));
  const undated = [...rows.keys()].filter((index) => Number.isNaN(serials[index]) && hasLevel(rows[index]));
  if (undated.length > MOST_UNDATED)
    throw new InputError(
      `${placeOf(undated[0])} has no date, nor have ${undated.length - 1} more rows of levels; add the dates, or leave the rows out.`,
    );
  const order = chronologicalOrder(serials, placeOf);
  return {
    rows: order.map((index) => rows[index]),
    dates: tabulate(order.length, (rank) => serials[order[rank]]),
    dateColumn,
  };
}
