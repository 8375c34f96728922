// Losses with a column per position, from PORTFOLIO_SCENARIOS or from any risk system.
import { InputError } from "../../core/errors";
import { requireSeriesLength, requireSteps } from "../../core/limits";
import { sum, tabulate } from "../../core/numerics/vectors";
import { totalOf } from "../../core/portfolio/contributions";
import { isEmpty, plainValue, type Range, toKey, toRange } from "../cell";
import { findDateColumn, readDateColumn } from "../dates";
import { isLabel, readNumberColumn } from "../numberColumn";
import { refusePrices } from "../priceLike";
import { completeRows, refuseTrailingZeros } from "../series";
import { distinctNames, findHeadings, isBlank, isTotalLabel, nameIn } from "./headings";

/** Excel's own limit. Positions are not factors: no matrix is made of them. */
const MOST_COLUMNS = 16_384;
const COUNTER_HEADING = /^(scenario|day|row|no\.?|number|#|id|index|)$/;

export interface LossTable {
  readonly names: readonly string[];
  /** The complete rows, oldest first where there are dates. */
  readonly columns: readonly Float64Array[];
  readonly total: Float64Array;
  /** For each of those rows, its number among the data rows, from 1. */
  readonly rowNumbers: readonly number[];
  /** For each, its date; without one, its scenario's name or number, or its row's. */
  readonly days: readonly (number | string)[];
}

/** One row of numbers is one series. */
function uprightRange(argument: unknown): Range {
  const range = toRange(argument, "losses");
  if (range.length > 1) return range;
  requireSeriesLength("losses", range[0].length);
  return range[0].map((cell) => [cell]);
}

/** A first column that names the scenarios, or counts them. */
function labelsScenarios(rows: Range, heading: string | undefined): boolean {
  const cells = rows.map(([cell]) => plainValue(cell));
  if (cells.every((cell) => isLabel(cell) || isEmpty(cell))) return cells.some(isLabel);
  const counts = cells.every((cell, row) => cell === Number(cells[0]) + row) && [0, 1].includes(Number(cells[0]));
  return heading !== undefined && (toKey(heading) === "scenario" || (counts && COUNTER_HEADING.test(toKey(heading))));
}

/** Whether each of `totals` is the sum of its parts, as far as a report's rounding allows. */
function addsUp(totals: Float64Array, sums: Float64Array): boolean {
  return sum(totals.map((total, i) => Math.abs(total - sums[i]))) < 0.01 * sum(totals.map(Math.abs));
}

export function readLossTable(argument: unknown): LossTable {
  const range = uprightRange(argument);
  const width = range[0].length;
  if (width > MOST_COLUMNS)
    throw new InputError(`losses has ${width} columns, over the limit of 16,384; select fewer.`);
  requireSteps({ "rows of losses": range.length, columns: width, "steps for each": 100 });
  const { row: headingRow, firstDataRow } = findHeadings(range);
  const headings = headingRow === undefined ? undefined : range[headingRow].map(nameIn);
  const placeOf = (column: number) => (index: number) =>
    `losses row ${firstDataRow + index + 1}${width > 1 ? `, column ${headings?.[column] || column + 1}` : ""}`;
  let end = range.length;
  while (end > firstDataRow && range[end - 1].every(isEmpty)) end--;
  const rows = range.slice(firstDataRow, end);

  const headed = headings?.findIndex((heading) => toKey(heading) === "date") ?? -1;
  const dateColumn = width === 1 ? undefined : headed >= 0 ? headed : findDateColumn(range);
  // Dates show where the data ends, though the empty rows after it may arrive as zeros.
  while (dateColumn !== undefined && rows.at(-1)?.every(isBlank)) rows.pop();
  const hasLabels = width > 1 && dateColumn !== 0 && labelsScenarios(rows, headings?.[0]);
  const held = [...range[0].keys()].filter(
    (column) =>
      column !== dateColumn &&
      !(hasLabels && column === 0) &&
      !(width > 1 && headings?.[column] === "" && rows.every((cells) => isBlank(cells[column]))),
  );
  if (held.length === 0) throw new InputError("losses has no column of numbers; select the cells that hold them.");
  const read = held.map((column) => readNumberColumn(rows.length, (index) => rows[index][column], placeOf(column)));
  const track = { name: "losses", columns: read, headingRows: firstDataRow, height: range.length };
  const complete = completeRows([track]);

  let columns = [...complete.columns];
  const names = held.map((column, i) => headings?.[column] || `position ${i + 1}`);
  const summary = names.findIndex(
    (name, i) =>
      isTotalLabel(name) && names.length > 1 && addsUp(columns[i], totalOf(columns.filter((_, j) => j !== i))),
  );
  if (summary >= 0) [names, columns].forEach((list) => list.splice(summary, 1));
  refusePrices("losses", columns);
  // One position may well be still for days, as cash is. Only rows of nothing but zeros suggest empty cells.
  const count = columns[0].length;
  refuseTrailingZeros({
    ...track,
    columns: [tabulate(count, (index) => Number(columns.some((column) => column[index])))],
  });
  const last = complete.rowOf(count - 1);
  const lastRow = Float64Array.from(columns, (column) => column[count - 1]);
  const sumsAbove = Float64Array.from(columns, (column) => sum(column.subarray(0, count - 1)));
  if (rows[last].some(isTotalLabel) || (count > 20 && columns.length > 1 && addsUp(lastRow, sumsAbove)))
    throw new InputError(`losses row ${firstDataRow + last + 1} is the total of the rows above; leave it out.`);

  const dates =
    dateColumn === undefined
      ? undefined
      : readDateColumn(rows.length, (index) => rows[index][dateColumn], placeOf(dateColumn));
  const order = Array.from({ length: count }, (_, index) => index);
  if (dates) {
    const dateOf = (index: number): number => dates[complete.rowOf(index)];
    const undated = order.find((index) => Number.isNaN(dateOf(index)));
    if (undated !== undefined)
      throw new InputError(
        `${placeOf(dateColumn!)(complete.rowOf(undated))} has no date; add it, or leave the row out.`,
      );
    order.sort((a, b) => dateOf(a) - dateOf(b));
    if (order.some((index, rank) => index !== rank))
      columns = columns.map((column) => tabulate(count, (index) => column[order[index]]));
  }
  const dataRows = order.map(complete.rowOf);
  const labelOf = (row: number): number | string => {
    const label = plainValue(rows[row][0]);
    return typeof label === "number" ? label : nameIn(label);
  };
  return {
    names: distinctNames(names),
    columns,
    total: totalOf(columns),
    rowNumbers: dataRows.map((row) => row + 1),
    days: dataRows.map((row) => dates?.[row] ?? (hasLabels ? labelOf(row) : row + 1)),
  };
}
