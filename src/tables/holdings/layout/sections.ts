// The tables of holdings in a file that may also have titles, summaries, trades and footers.
import { InputError } from "../../../core/errors";
import { isSideWord } from "../../books/sides";
import type { Range } from "../../cell";
import { isWrittenDate } from "../../dates/dateCell";
import { isAmount, isText } from "./amounts";
import { type Columns, findColumns } from "./columns";
import { filledCells, type GridCell, type GridRow, gridsOf, plainWords } from "./grid";
import { scaleInTitle } from "./scales";
import { type Field, type Heading, isCurrent, readHeading } from "./vocabulary";

export interface Section extends Columns {
  readonly headingRow: number;
  readonly headings: readonly Heading[];
  /** The rows under the headings, up to the next table. Some may be totals, subtitles or footers. */
  readonly rows: readonly number[];
  /** The words above it, or in its first column, that may name an account or a class of assets. */
  readonly title: string;
  /** The file names each row's section in its first column. */
  readonly isMarked: boolean;
  /** Its title says that it lists balances of cash. */
  readonly isOfCash: boolean;
}

export interface Layout {
  /** What messages call the export. */
  readonly name: string;
  readonly grid: readonly GridRow[];
  readonly sections: readonly Section[];
}

const IDENTITIES: readonly Field[] = ["symbol", "identifier", "name"];
const SIZES: readonly Field[] = ["quantity", "shortQuantity", "value", "shortValue", "localValue", "amount"];
const NOT_HOLDINGS =
  /\b(trades|transactions?|transfers|orders|activity|actions|accruals|performance|lent|borrowed|closed|realized|realised|umsatze)\b/;
const CASH_TITLE =
  /^(cash|liquid\w*|currenc(y|ies)|konten|short term reserves)( (balances?|accounts?|positions?|holdings|(and )?(cash )?equivalents))?$/;

const isBlankRow = (row: GridRow | undefined): boolean => !row || row.every((cell) => cell === "");
const hasAny = (headings: readonly Heading[], fields: readonly Field[]): boolean =>
  headings.some(({ meanings }) => meanings.some(({ field }) => fields.includes(field)));

/** Whether a row heads a table of any kind: it is all words, and several are known or it stands after a gap or a title. */
function headsTable(grid: readonly GridRow[], row: number): boolean {
  const cells = filledCells(grid[row]);
  if (cells.length < 2 || cells.some((cell) => isAmount(cell) || isWrittenDate(cell))) return false;
  const headings = cells.map(readHeading);
  const known = headings.filter(({ meanings, ofTrades }) => meanings.length > 0 || ofTrades).length;
  const isUnderTitle = known > 0 && cells.length > 2 && filledCells(grid[row - 1] ?? []).length < 2;
  return (
    isUnderTitle ||
    known > 2 ||
    (known === 2 && hasAny(headings, SIZES)) ||
    (cells.length > 3 && isBlankRow(grid[row - 1]))
  );
}

/** A heading that repeats takes the words above it, as Value does under Cost and under Market. Those may span columns. */
function headingCells(grid: readonly GridRow[], row: number): GridRow {
  const [above = [], cells] = [grid[row - 1], grid[row]];
  if (filledCells(above).length < 2 || !filledCells(above).every(isText)) return cells;
  return cells.map((cell, column) => {
    const joined = `${filledCells(above.slice(0, column + 1)).at(-1) ?? ""} ${cell}`.trim();
    const isRepeated = cells.indexOf(cell) !== cells.lastIndexOf(cell);
    return isRepeated && hasAny([readHeading(cell)], ["price", ...SIZES]) ? joined : cell;
  });
}

/** A title's scale is that of the values, unless their heading has its own. */
function withScale(heading: Heading, scale: number): Heading {
  return heading.scale === 1 && hasAny([heading], ["value", "shortValue", "localValue", "notional"])
    ? { ...heading, scale }
    : heading;
}

function sectionAt(grid: readonly GridRow[], headingRow: number, end: number, scale: number): Section {
  const [first] = grid[headingRow];
  const below = Array.from({ length: end - headingRow - 1 }, (_, i) => headingRow + 1 + i);
  const isMarked = first !== "" && grid[below.find((row) => !isBlankRow(grid[row])) ?? end]?.[0] === first;
  const rows = below.filter((row) => !isMarked || grid[row][0] === first);
  const headings = headingCells(grid, headingRow).map((cell, column) =>
    withScale(readHeading(isMarked && column < 2 ? "" : cell), scale),
  );
  const above = grid.slice(Math.max(0, headingRow - 2), headingRow).map(filledCells);
  const title = isMarked ? first : (above.reverse().find((cells) => cells.length === 1)?.[0] ?? "");
  const data = rows.map((row) => grid[row]).filter((cells) => filledCells(cells).length > 1);
  const columns = findColumns(headings, data);
  const dated = above.find((cells) => cells.length === 2 && /^as (of|at) /i.test(String(cells[1])))?.[0] ?? "";
  const isOfCash = !isMarked && !columns.fields.price && CASH_TITLE.test(plainWords(title || dated));
  return { ...columns, headingRow, headings, rows, title: String(title), isMarked, isOfCash };
}

/** Trades have a heading of their own, or else a date and a word for what was done, but no price of today's. */
function listsTrades({ headings, fields, sides, rows }: Section, grid: readonly GridRow[]): boolean {
  const has = (pattern: RegExp): boolean => headings.some(({ key }) => pattern.test(key));
  if (headings.some(({ ofTrades }) => ofTrades === "always")) return !has(/^(market|current)value/);
  if (headings.some(isCurrent) || fields.bid) return false;
  const dates = new Set(rows.map((row) => fields.date && grid[row][fields.date.index]).filter(Boolean));
  // Long and short are the sides of positions, where buy and sell are those of trades.
  const isAction = (cell: GridCell): boolean => isSideWord(cell) && !/^(long|short)$/i.test(String(cell));
  const hasAction =
    2 * rows.filter((row) => grid[row].some((cell) => String(cell).length > 2 && isAction(cell))).length >
      rows.length ||
    sides.some((index) => rows.some((row) => isAction(grid[row][index] ?? ""))) ||
    has(/^(action|activity(type)?|transaction(type)?|operation|.*transaktion.*)$/);
  const hasPayments = (dates.size > 3 && fields.amount !== undefined) || headings.some(({ ofTrades }) => ofTrades);
  return (hasAction || hasPayments) && has(/date|datum|time/);
}

/** A title such as "Closed positions" rules a table out, unless it is the file's only one or shows today's values. */
function isTitledOtherwise({ title, isMarked, headings }: Section, count: number): boolean {
  return NOT_HOLDINGS.test(plainWords(title)) && (isMarked || (count > 1 && !headings.some(isCurrent)));
}

function holdingsAmong(tables: readonly Section[], grid: readonly GridRow[]): Section[] {
  const held = tables.filter((table) => !listsTrades(table, grid) && !isTitledOtherwise(table, tables.length));
  // Beside a table with units and their worth, one that lacks either is a summary or a list of details.
  const isFull = ({ fields }: Section): boolean =>
    Boolean(fields.quantity && (fields.price ?? fields.value ?? fields.localValue));
  return held.some(isFull) ? held.filter((table) => isFull(table) || table.isOfCash) : held;
}

function tablesIn(grid: readonly GridRow[]): Section[] {
  const starts = [...grid.keys()].filter((row) => headsTable(grid, row));
  // A title may have been cut in two at its comma.
  const titles = grid
    .map(filledCells)
    .filter((cells, row) => cells.length <= 2 && cells.every(isText) && !starts.includes(row));
  const scale = titles.map((cells) => scaleInTitle(cells.join(" "))).find((own) => own > 1) ?? 1;
  return starts
    .map((row, i) => sectionAt(grid, row, starts[i + 1] ?? grid.length, scale))
    .filter(({ fields, rows, isOfCash }) => {
      const sizes = SIZES.flatMap((field) => fields[field]?.index ?? []);
      const names = IDENTITIES.flatMap((field) => fields[field]?.index ?? []);
      const isSized = (row: number): boolean => sizes.some((index) => grid[row][index] && !isText(grid[row][index]));
      const isOfBalances = isOfCash && (fields.currency ?? (fields.value && isCurrent(fields.value.heading)));
      return (names.length > 0 || isOfBalances) && rows.some(isSized);
    });
}

export function findLayout(range: Range, name = "range"): Layout {
  let hasTrades = false;
  for (const grid of gridsOf(range)) {
    const tables = tablesIn(grid);
    const sections = holdingsAmong(tables, grid);
    if (sections.length > 0) return { name, grid, sections };
    hasTrades ||= tables.length > 0;
  }
  const place = { argument: name };
  throw hasTrades
    ? new InputError(`${name} is a list of trades, not of holdings; download the positions instead.`, {
        code: "trades",
        place,
      })
    : new InputError(
        `${name} has no table of holdings; select the whole export, with headings such as Symbol and Quantity or Market Value.`,
        { code: "no-holdings", place },
      );
}
