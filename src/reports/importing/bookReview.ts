// What the user sees of a book before any figure: our value against the file's, what is wrong, and what is still needed.
import { readPortfolio } from "../../portfolios/portfolio";
import { positionValues } from "../../core/book/portfolio";
import { attempt, isRefusal } from "../../core/errors";
import { sum } from "../../core/numerics/vectors";
import { findDateColumn } from "../../tables/dates/findDateColumn";
import { readDays } from "../../tables/history/days";
import type { SheetTable } from "../reading/sheetTable";
import { type Issue, issuesOf, type NamedRow, namedRows } from "./bookCheck";
import type { BookChoices } from "./choices";
import { cellUnder } from "./positionRows";
import { type Book, type Export, grossValue, historyOf, readBook } from "./readBook";

type Cells = SheetTable["cells"];

/** Some of the positions, and their value in the home currency. NaN is a value that is not known. */
export interface ValueLine {
  readonly label: string;
  readonly count: number;
  readonly inFile: number;
  readonly ours: number;
}

export interface Needs {
  readonly symbols: readonly string[];
  /** Currency pairs, such as EURUSD. */
  readonly rates: readonly string[];
  readonly needsCurve: boolean;
}

export interface BookReview {
  /** The reading of the exports, where the positions come from any. */
  readonly book?: Book;
  /** The first is of the positions that have both values. */
  readonly values: readonly ValueLine[];
  /** The sum of the sizes of all the values: the file's, or else ours. */
  readonly gross: number;
  readonly issues: readonly Issue[];
  readonly needs: Needs;
  /** Those of the prices, for a remedy to choose from. */
  readonly headings: readonly string[];
  readonly lastDay?: number;
}

export function lastDayOf(prices: Cells | undefined): number | undefined {
  const history = historyOf(prices);
  const days = history && attempt(() => readDays(history, []));
  return isRefusal(days) ? undefined : days?.dates?.at(-1);
}

function needsOf(book: Book | undefined, issues: readonly Issue[], hasPrices: boolean): Needs {
  // A row that has been completed by hand needs nothing more.
  const open = (book?.rows ?? []).filter(
    ({ name }) => !hasPrices || issues.some(({ position, weight }) => position === name && weight === "refused"),
  );
  const problems = open.flatMap(({ holding }) => holding?.problems ?? []);
  const needed = (wanted: string): string[] => problems.flatMap(({ code, needs }) => (code === wanted && needs) || []);
  return {
    symbols: [...new Set([...needed("no-prices"), ...issues.flatMap(({ lacks }) => lacks ?? [])])],
    rates: [...new Set(needed("no-rate"))],
    needsCurve: problems.some(({ code }) => code === "no-curve"),
  };
}

/** Each row's value, or none if the rows cannot be valued. */
function ourValues(positions: Cells, rows: readonly NamedRow[], prices: Cells): ArrayLike<number> {
  const [first] = namedRows(positions);
  const some = [...positions.slice(0, first.row), ...rows.map(({ row }) => positions[row])];
  const values = attempt(() => positionValues(readPortfolio(some, prices).portfolio));
  return isRefusal(values) ? [] : values;
}

export function reviewBook(
  positionTable: SheetTable,
  priceTable: SheetTable | undefined,
  exports: readonly Export[],
  choices: BookChoices,
): BookReview {
  const positions = positionTable.cells;
  const prices = priceTable?.cells;
  const book = exports.length > 0 ? readBook(exports, prices, choices) : undefined;
  const rows = namedRows(positions);
  const issues = priceTable && rows.length > 0 ? issuesOf(positionTable, priceTable, book) : [];
  const refused = new Set(issues.filter(({ weight }) => weight === "refused").map(({ row }) => row));
  const sound = rows.filter(({ row }) => !refused.has(row));
  const ours = prices && sound.length > 0 ? ourValues(positions, sound, prices) : [];

  const valued = rows.map((row) => {
    const given = cellUnder(row.cells, "market value");
    return { inFile: typeof given === "number" ? given : NaN, ours: ours[sound.indexOf(row)] ?? NaN };
  });
  const line = (label: string, some: typeof valued): ValueLine => ({
    label,
    count: some.length,
    inFile: sum(some.map(({ inFile }) => inFile)),
    ours: sum(some.map((own) => own.ours)),
  });
  const isKnown = (value: number): boolean => !Number.isNaN(value);
  const withBoth = valued.filter((own) => isKnown(own.ours) && isKnown(own.inFile));
  const withOurs = valued.filter((own) => isKnown(own.ours) && !isKnown(own.inFile));
  const withoutOurs = valued.filter((own) => !isKnown(own.ours));
  const leftOut = (book?.leftOut ?? []).map(({ holding }) => ({ inFile: holding?.marketValue ?? NaN, ours: NaN }));
  const gross = sum([
    ...valued.map((own) => Math.abs(isKnown(own.inFile) ? own.inFile : own.ours) || 0),
    ...(book?.leftOut ?? []).map((row) => grossValue([row]) || 0),
  ]);
  const dateColumn = prices && findDateColumn(prices);
  return {
    book,
    values: [
      line("Valued", withBoth),
      line("No value in the file", withOurs),
      line("Not valued yet", withoutOurs),
      line("Left out", leftOut),
    ],
    gross,
    issues,
    needs: needsOf(book, issues, prices !== undefined),
    headings: (historyOf(prices)?.names ?? []).filter((name, column) => name !== "" && column !== dateColumn),
    lastDay: lastDayOf(prices),
  };
}
