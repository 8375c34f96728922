// Finds the parts of a table of prices, in a file or on a sheet: titles, headings, dates and columns of numbers.
import { InputError } from "../../core/errors";
import { isEmpty, isMissing, plainValue, type Range } from "../cell";
import { isDate } from "../dates";
import { isLabel, isNumeric } from "../numberColumn";

export interface TableLayout {
  /** The rows of data are from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  readonly headingRow?: number;
  readonly names: readonly string[];
  readonly dateColumn?: number;
  readonly valueColumns: readonly number[];
  /** The value column that is most likely the closing price. */
  readonly priceColumn: number;
}

const SAMPLE_ROWS = 400;
const DATE_HEADING =
  /^\W*(trad(e|ing).?|observation.?|as.?of.?)?(date|datum|data|fecha|day|tag|time|timestamp|datetime|period|month)\b/i;
/** Best first. */
const PRICE_HEADINGS = [
  /adj.*(close|price)|close.*adj/i,
  /close|closing|schluss|cl[oô]ture|cierre|chiusura|slot|fechamento|z[aá]v[eě]r/i,
  /last|settle|zuletzt|dernier|[uú]ltimo/i,
  /price|kurs|cours|precio|prezzo|cena|\bnav\b/i,
];
const TOTAL = /^(totals?|sum(me)?|average|avg|mean|min(imum)?|max(imum)?|count|highest|lowest)\b/i;
const NOT_A_PRICE = /open|high|low|vol|change|%|erster|hoch|tief|st(ue|ü)cke|^(obs|no\.?|n|id|#|index|row|year)$/i;

const textOf = (cell: unknown): string => String(plainValue(cell) ?? "").trim();
const isWrittenDate = (cell: unknown): boolean =>
  isDate(cell) && (!isNumeric(cell) || /^(19|20)\d{6}$/.test(textOf(cell)));
const isHeading = (cell: unknown): boolean => isLabel(cell) && !isDate(cell);

function shareOf(cells: readonly unknown[], test: (cell: unknown) => boolean): number {
  const filled = cells.filter((cell) => !isMissing(cell));
  return filled.filter(test).length / Math.max(1, filled.length);
}

/** Excel's serials look like any numbers, but they are of this era and step one way, mostly by a day to a month. */
function looksLikeSerials(cells: readonly unknown[]): boolean {
  const serials = cells.filter(isNumeric).map((cell) => Number(textOf(cell)));
  const steps = serials.slice(1).map((serial, i) => serial - serials[i]);
  const isSteady = (sign: number): boolean =>
    shareOf(steps, (step) => sign * Number(step) >= 1 && sign * Number(step) <= 35) > 0.9;
  return (
    serials.every((serial) => Number.isInteger(serial) && serial > 9000 && serial < 80_000) &&
    (isSteady(1) || isSteady(-1))
  );
}

/**
 * Of the rows above the data, the one that names the most columns. Among equals it is the nearest that speaks of dates
 * or prices, since titles stand above it and tickers or units below.
 */
function findHeadingRow(rows: Range, start: number, columns: readonly number[]): number | undefined {
  const isTelling = (cell: unknown): boolean =>
    [DATE_HEADING, ...PRICE_HEADINGS].some((pattern) => pattern.test(textOf(cell)));
  const scores = rows.slice(0, start).map((row) => {
    const names = columns.map((column) => row[column]).filter(isHeading);
    return names.length + (names.some(isTelling) ? 0.5 : 0);
  });
  const best = scores.reduce((a, b) => Math.max(a, b), 0);
  return best === 0 ? undefined : scores.lastIndexOf(best);
}

function columnNames(rows: Range, headingRow: number | undefined, start: number, width: number): string[] {
  const own = Array.from({ length: width }, (_, column) =>
    headingRow === undefined ? "" : textOf(rows[headingRow][column]),
  );
  // With several tickers in one file, the row under the headings tells the columns apart.
  const below = headingRow !== undefined && headingRow + 1 < start ? rows[headingRow + 1] : [];
  return own.map((name, column) => {
    const isRepeated = own.indexOf(name) !== own.lastIndexOf(name);
    return (isRepeated ? `${name} ${textOf(below[column])}`.trim() : name) || `Column ${column + 1}`;
  });
}

/** A row next to the data that is half spoilt is data all the same: it must be refused, not taken for a title or a footer. */
function findDataSpan(rows: Range, dateColumn: number | undefined, numeric: readonly number[]): [number, number] {
  const numbersIn = (row: readonly unknown[]): number => numeric.filter((column) => isNumeric(row[column])).length;
  const isSound = (row: readonly unknown[]): boolean =>
    numbersIn(row) > 0 &&
    (dateColumn === undefined ? !numeric.some((column) => isHeading(row[column])) : isDate(row[dateColumn]));
  const isSpoilt = (row: readonly unknown[] | undefined): boolean => {
    if (!row || row.some((cell) => DATE_HEADING.test(textOf(cell)) || TOTAL.test(textOf(cell)))) return false;
    const hasDate = dateColumn !== undefined && isDate(row[dateColumn]);
    return 2 * numbersIn(row) > numeric.length || (hasDate && numeric.some((column) => !isEmpty(row[column])));
  };
  let [start, end] = [rows.findIndex(isSound), rows.length];
  if (start < 0) throw new InputError("No row holds both a date and a number.");
  while (!isSound(rows[end - 1])) end--;
  while (isSpoilt(rows[start - 1])) start--;
  while (isSpoilt(rows[end])) end++;
  return [start, end];
}

export function findTableLayout(rows: Range): TableLayout {
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const hasValue = (row: readonly unknown[]): boolean => row.some((cell) => isNumeric(cell) || isDate(cell));
  const filled = rows.filter(hasValue);
  const sample =
    filled.length <= SAMPLE_ROWS ? filled : [...filled.slice(0, SAMPLE_ROWS / 2), ...filled.slice(-SAMPLE_ROWS / 2)];
  const columns = Array.from({ length: width }, (_, column) => sample.map((row) => row[column]));
  const indices = Array.from(columns.keys());
  const isNamedDate = (column: number): boolean =>
    rows.slice(0, 30).some((row) => isHeading(row[column]) && DATE_HEADING.test(textOf(row[column])));
  const dateColumn = [
    (column: number) => isNamedDate(column) && shareOf(columns[column], isWrittenDate) > 0.5,
    (column: number) => shareOf(columns[column], isWrittenDate) > 0.5,
    (column: number) =>
      width > 1 && (isNamedDate(column) ? shareOf(columns[column], isDate) > 0.5 : looksLikeSerials(columns[column])),
  ]
    .map((test) => indices.find(test))
    .find((column) => column !== undefined);

  const numeric = indices.filter((column) => column !== dateColumn && shareOf(columns[column], isNumeric) > 0.5);
  if (numeric.length === 0) throw new InputError("No column of numbers was found.");
  const [start, end] = findDataSpan(rows, dateColumn, numeric);
  const headingRow = findHeadingRow(rows, start, dateColumn === undefined ? numeric : [dateColumn, ...numeric]);
  const names = columnNames(rows, headingRow, start, width);
  const valueColumns = numeric.filter((column) => !(DATE_HEADING.test(names[column]) && numeric.length > 1));
  if (valueColumns.length === 0) throw new InputError("No column of prices was found beside the dates.");
  const isCounter = (column: number): boolean =>
    rows
      .slice(start, Math.min(end, start + 20))
      .every((row, i) => Number(row[column]) === Number(rows[start][column]) + i && Number(rows[start][column]) <= 1);
  const plausible = valueColumns.filter((column) => !NOT_A_PRICE.test(names[column]) && !isCounter(column));
  const headed = PRICE_HEADINGS.map((pattern) => plausible.find((column) => pattern.test(names[column]))).find(
    (column) => column !== undefined,
  );
  return {
    start,
    end,
    headingRow,
    names,
    dateColumn,
    valueColumns,
    priceColumn: headed ?? plausible[0] ?? valueColumns[0],
  };
}

export function isDateHeading(name: string): boolean {
  return DATE_HEADING.test(name);
}
