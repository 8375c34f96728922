// The part of a portfolio's prices that its formulas are given.
import { type PortfolioOnSheet, readRiskyPortfolio } from "../../portfolios/portfolio";
import { attempt, InputError, isRefusal } from "../../core/errors";
import { isEmpty } from "../../tables/cell";
import { findDateColumn } from "../../tables/dates/findDateColumn";
import { readHistory } from "../../tables/history/history";
import type { Grid } from "../formula/values";
import type { Binding } from "../model/report";
import { countUpTo, directionOf, readSerials, UntidyTableError } from "../reading/calendar";
import type { SheetTable } from "../reading/sheetTable";
import { addressOf, bindNothingAdded, type ColumnSpan, freeRowOf, withGaps } from "./bindings";
import type { SampleTerms } from "./choices";

/** Up to this many cells of unused columns are passed too, so that a position in one can be added on the sheet. */
const MOST_UNUSED_CELLS = 20_000;
/** Each is named in the formulas, which Excel limits to 8,192 characters. */
const MOST_NAMED_COLUMNS = 20;

/** The rows up to the as-of date. The table's headings are the rows above `top`. */
interface Span extends ColumnSpan {
  readonly top: number;
}

/** The first and the last row of data that the span keeps. */
function rowsKept({ first, last, isNewestFirst, latest = Infinity }: Span): [number, number] {
  return isNewestFirst ? [first, Math.min(last, first + latest - 1)] : [Math.max(first, last - latest + 1), last];
}

function cellsIn({ cells }: SheetTable, span: Span): SheetTable["cells"] {
  const [first, last] = rowsKept(span);
  return cells.filter((_, row) => row < span.top || (row >= first && row <= last));
}

/** A refusal counts rows within the function's arguments. The pane's user looks for them on the sheet. */
function readWithin(positions: SheetTable, table: SheetTable, span: Span, leastDays = 2): PortfolioOnSheet {
  const read = attempt(() => readRiskyPortfolio(positions.cells, cellsIn(table, span), leastDays));
  if (!isRefusal(read)) return read;
  const above = { positions: positions.area.row, history: table.area.row + rowsKept(span)[0] - span.top };
  read.message = read.message.replace(
    /\b(positions|history) row (\d+)/g,
    (_, name: keyof typeof above, row) => `${name === "history" ? "prices" : name} row ${above[name] + Number(row)}`,
  );
  throw read;
}

/** The date of each row of data. Without dates, a move is known by the number of its second row. */
function daysOf({ cells, area }: SheetTable, top: number, dateColumn?: number): number[] {
  const body = cells.slice(top);
  if (dateColumn === undefined) return body.map((_, row) => row + 1);
  const serials = readSerials(
    body.map((row) => row[dateColumn]),
    (row) => `prices row ${area.row + top + row + 1}`,
  );
  if (typeof serials === "string") throw new InputError(serials);
  return Array.from(serials);
}

/** What follows the as-of date is not read, so a series that ends there, or goes wrong after it, does no harm. */
function spanWithin(positions: SheetTable, table: SheetTable, terms: SampleTerms): Span {
  const { asOf, lookBack } = terms;
  const top = readHistory(table.cells).firstDataRow;
  if (asOf === null && lookBack === null)
    return { top, first: top, last: table.cells.length - 1, isNewestFirst: false };
  const dateColumn = findDateColumn(table.cells);
  const days = daysOf(table, top, dateColumn);
  const dated = days.filter((day) => !Number.isNaN(day));
  const direction = directionOf(dated, false);
  if (!direction) throw new UntidyTableError("A look-back or an as-of date needs the prices in order of date.");

  const ordered = dated.sort((a, b) => a - b);
  const rowOf = (day: number): number => top + days.indexOf(day);
  const newest = rowOf(ordered[countUpTo(ordered, dateColumn === undefined ? null : asOf) - 1]);
  const oldest = rowOf(ordered[0]);
  const isNewestFirst = direction === "newest-first";
  const span = { top, first: Math.min(oldest, newest), last: Math.max(oldest, newest), isNewestFirst };
  if (lookBack === null) return span;
  // Only the days are wanted here, so a bad move before the look-back does no harm.
  const moveDays = readWithin(positions, table, span, 1).portfolio.scenarios.days;
  if (lookBack >= moveDays.length) return span;
  return { ...span, latest: Math.abs(newest - rowOf(moveDays[moveDays.length - lookBack - 1])) + 1 };
}

/** Which rows of data are kept, if not all. They are counted from the newest, so older ones may be deleted. */
function keptRowsFormula(table: SheetTable, { top, first, last, isNewestFirst, latest }: Span): string | undefined {
  const rows = `ROW(${addressOf(table, { first: 0, last }, 0)})`;
  const rowAt = (row: number): string => `ROW(${addressOf(table, { first: row, last: row }, 0)})`;
  if (latest === undefined && first === top) return undefined;
  const headings = `(${rows} <= ${rowAt(top - 1)})`;
  if (!isNewestFirst) return latest === undefined ? undefined : `${headings} + (${rows} > MAX(${rows}) - ${latest})`;
  const newest = first === top ? `${rowAt(top - 1)} + 1` : rowAt(first);
  return `${headings} + (${rows} >= ${newest})${latest === undefined ? "" : ` * (${rows} < ${newest} + ${latest})`}`;
}

function bindSpan(table: SheetTable, span: Span, hasRates: boolean): Binding {
  const cells = cellsIn(table, span);
  const address = addressOf(table, { first: 0, last: span.last });
  const text = hasRates || cells.some((row) => row.some(isEmpty)) ? withGaps(address) : address;
  const kept = keptRowsFormula(table, span);
  return { text: kept ? `FILTER(${text}, ${kept})` : text, cells };
}

/** Undefined if all are to be passed. A curve keeps all, since a maturity that is changed may need any of its points. */
function columnsNeeded({ readColumns, curves }: PortfolioOnSheet, cells: Grid): number[] | undefined {
  const dateColumn = findDateColumn(cells, (column) => readColumns.includes(column));
  if (curves.length > 0 || dateColumn === undefined || readColumns.length > MOST_NAMED_COLUMNS) return undefined;
  const needed = [dateColumn, ...readColumns].sort((a, b) => a - b);
  return cells.length * (cells[0].length - needed.length) > MOST_UNUSED_CELLS ? needed : undefined;
}

/** Columns are named by their cells, so that the formula follows insertions. */
function narrowed(table: SheetTable, { text, cells }: Binding, columns: readonly number[]): Binding {
  const place = (column?: number): string => `COLUMN(${addressOf(table, { first: 0, last: 0 }, column)})`;
  return {
    text: `FILTER(${text}, ${columns.map((column) => `(${place()} = ${place(column)})`).join(" + ")})`,
    cells: cells.map((row) => columns.map((column) => row[column])),
  };
}

/** Whether no day that the terms would take in has been added under the prices, or sorted out of the rows that are kept. */
function bindIsCurrent(table: SheetTable, span: Span, { asOf }: SampleTerms): Binding {
  const dateColumn = findDateColumn(table.cells) ?? 0;
  const read = { first: 0, last: span.last };
  const isCutBelow = asOf && !span.isNewestFirst && span.last < table.cells.length - 1;
  const tests = isCutBelow ? [] : [bindNothingAdded(table, read, { ...read, last: freeRowOf(table) }, dateColumn).text];
  const dates = addressOf(table, read, dateColumn);
  if (span.latest !== undefined && !asOf)
    tests.push(`MAX(FILTER(${dates}, ${keptRowsFormula(table, span)})) = MAX(${dates})`);
  return { text: tests.length > 0 ? `AND(${tests.join(", ")})` : "TRUE", cells: [[true]] };
}

export interface HistoryWithin {
  /** The headings, and the rows that the look-back and the as-of date leave in. */
  readonly prices: Binding;
  /** The same but, of a wide table, only the columns in use. */
  readonly history: Binding;
  readonly isCurrent: Binding;
  /** The portfolio on `prices`. */
  readonly read: PortfolioOnSheet;
  /** As `prices`, with a shorter look-back. */
  latest(count: number): Binding;
}

export function historyWithin(positions: SheetTable, table: SheetTable, terms: SampleTerms): HistoryWithin {
  const span = spanWithin(positions, table, terms);
  const read = readWithin(positions, table, span);
  const hasRates = read.portfolio.market.factors.some(({ kind }) => kind === "rate");
  const prices = bindSpan(table, span, hasRates);
  const columns = columnsNeeded(read, prices.cells);
  return {
    prices,
    history: columns ? narrowed(table, prices, columns) : prices,
    isCurrent: bindIsCurrent(table, span, terms),
    read,
    latest: (lookBack) => bindSpan(table, spanWithin(positions, table, { ...terms, lookBack }), hasRates),
  };
}
