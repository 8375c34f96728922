// One or several exports, read against the prices with the user's remedies.
import { attempt, isRefusal } from "../../core/errors";
import { distinctNames } from "../../tables/headings";
import { type History, readHistory } from "../../tables/history/history";
import type { Holding, Holdings } from "../../tables/holdings/holding";
import { readHoldings } from "../../tables/holdings/holdings";
import { positionsTable } from "../../tables/holdings/positionsTable";
import type { SheetTable } from "../reading/sheetTable";
import type { BookChoices, Remedy } from "./choices";
import { digestOf } from "./handEdits";
import { amountOf, nameOf, type PositionRow, rowsOf } from "./positionRows";

type Cells = SheetTable["cells"];

export interface Export {
  /** Its sheet's, or its file's before it has a sheet. */
  readonly name: string;
  readonly cells: Cells;
  readonly isOwnLayout: boolean;
}

export interface BookRow {
  readonly name: string;
  readonly cells: PositionRow;
  /** How it was read, unless its export needed no reading. */
  readonly holding?: Holding;
  /** The column whose moves it takes, for want of prices of its own. */
  readonly standIn?: string;
}

export interface Book {
  /** Those that are not left out. */
  readonly rows: readonly BookRow[];
  readonly leftOut: readonly BookRow[];
  /** The readings of the exports that needed one. */
  readonly files: readonly Holdings[];
  readonly currency: string;
}

export function historyOf(prices: Cells | undefined): History | undefined {
  const history = prices && attempt(() => readHistory(prices));
  return isRefusal(history) ? undefined : history;
}

/** Changes whenever the exports would have to be read again. */
export function sourceDigest(exports: readonly Export[], prices: Cells | undefined): string {
  return digestOf([exports.map(({ cells }) => cells), historyOf(prices)?.names]);
}

export function readBook(
  exports: readonly Export[],
  prices: Cells | undefined,
  { currency, remedies }: Pick<BookChoices, "currency" | "remedies">,
): Book {
  const history = historyOf(prices);
  const chosen = (kind: Remedy["kind"]): Record<string, string> =>
    Object.fromEntries(remedies.filter((own) => own.kind === kind).map(({ of, heading = "" }) => [of, heading]));
  const choices = { columns: chosen("column"), standIns: chosen("stand-in") };

  const files: Holdings[] = [];
  const read = exports.flatMap(({ name, cells, isOwnLayout }) => {
    // The first export names the home currency, unless the user has.
    const file = isOwnLayout
      ? undefined
      : readHoldings(cells, history, currency || files[0]?.currency, choices, `"${name}"`);
    if (file) files.push(file);
    return rowsOf(file ? positionsTable(file) : cells).map((row, i) => ({
      cells: exports.length > 1 ? new Map([...row, ["export", name]]) : row,
      holding: file?.positions[i],
    }));
  });
  const names = distinctNames(read.map(({ cells }) => nameOf(cells)));
  const rows = read.map(({ cells, holding }, i) => ({
    name: names[i],
    cells: names[i] === nameOf(cells) || !holding ? cells : new Map([...cells, ["name", names[i]]]),
    holding,
    standIn: holding?.standIn,
  }));
  const leftOut = new Set(Object.keys(chosen("leave-out")));
  return {
    rows: rows.filter(({ name }) => !leftOut.has(name)),
    leftOut: rows.filter(({ name }) => leftOut.has(name)),
    files,
    currency: currency || (files[0]?.currency ?? ""),
  };
}

/** The sum of the sizes of their market values. It is NaN where one has none, or is a future, whose value says nothing. */
export function grossValue(rows: readonly BookRow[]): number {
  const sizeOf = ({ holding, cells }: BookRow): number => {
    const value = holding ? holding.marketValue : amountOf(cells);
    return typeof value === "number" && holding?.type !== "future" ? Math.abs(value) : NaN;
  };
  return rows.reduce((total, row) => total + sizeOf(row), 0);
}
