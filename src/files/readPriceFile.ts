import { attempt, counted, InputError, isRefusal } from "../core/errors";
import { requireSeriesLength } from "../core/limits";
import { isEmpty, quoteCell } from "../cells/cell";
import { AmbiguousDatesError, chronologicalOrder, readDateColumn } from "../cells/dates";
import { AmbiguousNumberError, isNumeric, readNumberColumn } from "../cells/numberColumn";
import { type DayOrder, formatTimestamp } from "../cells/text/dateText";
import { maximum, minimum } from "../core/numerics/vectors";
import { type DecimalMark, provenMark, readNumberText } from "../cells/text/numberText";
import { decodeText, FALLBACK_ENCODING } from "./decode";
import { findTableLayout, isDateHeading, type TableLayout } from "./layout";
import { splitText } from "./split";

/** Answers to what a file may leave open. Each is used only where the file itself does not tell. */
export interface PriceFileOptions {
  readonly dayOrder?: DayOrder;
  readonly decimalMark?: DecimalMark;
  /** For a file without dates. */
  readonly rowOrder?: "oldest-first" | "newest-first";
  /** A code page such as windows-1250, for a file that is neither UTF-8 nor UTF-16. */
  readonly encoding?: string;
}

export interface PriceColumn {
  readonly name: string;
  /** Oldest first; null where a value is missing. */
  readonly values: readonly (number | null)[];
}

export interface PriceFile {
  /** Oldest first, as yyyy-mm-dd, with Thh:mm:ss where the file has times. Absent if it has no dates. */
  readonly dates?: readonly string[];
  /** The column that is most likely the closing price; it is one of `columns`. */
  readonly prices: PriceColumn;
  readonly columns: readonly PriceColumn[];
  /** Sentences on what was skipped, and how the rows were ordered. */
  readonly notes: readonly string[];
}

/** The file can be read in more than one way. Call again with `option` set to one of `choices`. */
export class AmbiguousFileError extends InputError {
  constructor(
    message: string,
    readonly option: "dayOrder" | "decimalMark" | "rowOrder",
    readonly choices: readonly string[],
  ) {
    super(message);
  }
}

/** The lines of data, by index. A line with too many fields is refused, since its numbers may have been cut in two. */
function dataLines(rows: readonly string[][], { start, end, headingRow }: TableLayout, notes: string[]): number[] {
  const heading = headingRow === undefined ? undefined : rows[headingRow];
  const lines = Array.from({ length: end - start }, (_, i) => start + i).filter(
    (line) => !rows[line].every(isEmpty) && rows[line].join() !== heading?.join(),
  );
  const usedWidth = (row: readonly string[]): number =>
    row.reduce((width, cell, column) => (cell === "" ? width : column + 1), 0);
  const narrowest = lines.reduce((least, line) => Math.min(least, rows[line].length), Infinity);
  const isTitle = heading !== undefined && usedWidth(heading) === 1 && narrowest > 1;
  const width = heading && !isTitle ? heading.length : narrowest;
  const wide = lines.find((line) => usedWidth(rows[line]) > width);
  if (wide !== undefined) {
    throw new InputError(
      `Line ${wide + 1} has ${usedWidth(rows[wide])} fields where ${width} are expected; a number or date may hold the separator without quotes.`,
    );
  }
  const last = lines[lines.length - 1];
  if (lines.length > 2 && rows[last].length < width && lines.slice(0, -1).every((line) => rows[line].length >= width)) {
    notes.push(`Skipped line ${last + 1}, which is cut short.`);
    lines.pop();
  }
  if (start > 0) notes.push(`Skipped ${counted(start, "line")} of titles and headings.`);
  const footers = rows.slice(end).filter((row) => !row.every(isEmpty)).length;
  if (footers > 0) notes.push(`Skipped ${counted(footers, "line")} after the data.`);
  return lines;
}

/** The largest size over the smallest, leaving out zeros and missing values. */
function spread(values: Float64Array): number {
  const sizes = values.map(Math.abs).filter((size) => size > 0);
  return maximum(sizes) / minimum(sizes);
}

/** The decimal mark that the file's numbers prove, if they agree. */
function markOfFile(cells: Iterable<string>): DecimalMark | undefined {
  const marks = new Set<DecimalMark | undefined>();
  for (const cell of cells) {
    const readings = readNumberText(cell);
    if (readings) marks.add(provenMark(readings));
  }
  marks.delete(undefined);
  return marks.size === 1 ? [...marks][0] : undefined;
}

function orderByDates(
  rows: readonly string[][],
  lines: readonly number[],
  column: number,
  dayOrder: DayOrder | undefined,
  notes: string[],
): { order: number[]; dates: string[] } {
  const placeOf = (index: number): string => `The date on line ${lines[index] + 1}`;
  const serials = attempt(() => readDateColumn(lines.length, (index) => rows[lines[index]][column], placeOf, dayOrder));
  if (serials instanceof AmbiguousDatesError) {
    throw new AmbiguousFileError(
      `No date shows whether the day or the month comes first, as in ${quoteCell(rows[lines[lines.length - 1]][column])}.`,
      "dayOrder",
      ["day-first", "month-first"],
    );
  }
  if (isRefusal(serials)) throw serials;
  const undated = lines.find((line, index) => Number.isNaN(serials[index]) && rows[line].some(isNumeric));
  if (undated !== undefined)
    throw new InputError(`Line ${undated + 1} has numbers but no date; add the date or remove the line.`);
  const order = chronologicalOrder(serials, placeOf);
  const runs = (sign: number): boolean =>
    order.every((index, rank) => rank === 0 || sign * (index - order[rank - 1]) > 0);
  notes.push(
    runs(1)
      ? "The dates ran oldest first."
      : runs(-1)
        ? "The dates ran newest first, and were reversed."
        : "The dates were out of order, and were sorted oldest first.",
  );
  return { order, dates: order.map((index) => formatTimestamp(serials[index])) };
}

function orderWithoutDates(
  rows: readonly string[][],
  lines: readonly number[],
  { names }: TableLayout,
  { rowOrder }: PriceFileOptions,
  notes: string[],
): { order: number[]; dates?: undefined } {
  const named = names.findIndex(isDateHeading);
  if (!rowOrder) {
    const cause =
      named < 0 || isEmpty(rows[lines[0]][named])
        ? "The file has no dates"
        : `The dates, such as ${quoteCell(rows[lines[0]][named])}, are in no known form`;
    throw new AmbiguousFileError(`${cause}, so the order of the rows is unknown.`, "rowOrder", [
      "oldest-first",
      "newest-first",
    ]);
  }
  notes.push(
    rowOrder === "oldest-first"
      ? "There are no dates; the rows were taken as oldest first."
      : "There are no dates; the rows were reversed, as newest first.",
  );
  const order = Array.from(lines.keys());
  return { order: rowOrder === "oldest-first" ? order : order.reverse() };
}

/**
 * Reads a text file of prices as vendors and spreadsheets write them. It gives the file's own numbers, oldest first,
 * or throws an InputError that names the cause; it never guesses where a guess could change a number or the order.
 */
export function readPriceFile(bytes: Uint8Array | ArrayBuffer, options: PriceFileOptions = {}): PriceFile {
  if (typeof bytes !== "object" || typeof bytes?.byteLength !== "number")
    throw new InputError("bytes must be the file's content, as a Uint8Array or an ArrayBuffer.");
  const { text, encoding } = decodeText(ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes), options.encoding);
  const { rows, delimiter } = splitText(text);
  const notes =
    encoding === FALLBACK_ENCODING
      ? ["The file is not Unicode and was read as Western European; only headings can be affected."]
      : [];
  // R's write.table numbers the rows and gives that column no heading.
  if (
    rows[1]?.length === rows[0].length + 1 &&
    rows.slice(1).every((row, i) => row[0] === String(i + 1) || row.every(isEmpty))
  )
    rows[0].unshift("");
  const layout = findTableLayout(rows);
  const lines = dataLines(rows, layout, notes);
  requireSeriesLength("The file", lines.length);
  const { names, dateColumn, valueColumns, priceColumn } = layout;
  const { order, dates } =
    dateColumn === undefined
      ? orderWithoutDates(rows, lines, layout, options, notes)
      : orderByDates(rows, lines, dateColumn, options.dayOrder, notes);

  const markOf = (): DecimalMark | undefined =>
    markOfFile(lines.flatMap((line) => valueColumns.map((column) => rows[line][column] ?? ""))) ?? options.decimalMark;
  let known: { mark?: DecimalMark } | undefined;
  const readColumn = (column: number): Float64Array => {
    const read = (mark?: DecimalMark): Float64Array =>
      readNumberColumn(
        lines.length,
        (index) => rows[lines[index]][column],
        (index) => `${names[column]} on line ${lines[index] + 1}`,
        mark,
      );
    const values = attempt(read);
    if (!isRefusal(values)) return values;
    if (!(values instanceof AmbiguousNumberError)) throw values;
    known ??= { mark: markOf() };
    if (known.mark) return read(known.mark);
    // Between commas and without quotes, a dot is a decimal mark: unless 1.005 stands beside 926.
    if (delimiter === "," && !text.includes('"') && spread(read(".")) < 1.01 * spread(read(","))) return read(".");
    throw new AmbiguousFileError(
      `No number shows whether ${quoteCell(values.text)} has a decimal mark or a thousands mark.`,
      "decimalMark",
      [".", ","],
    );
  };

  const columns = new Map<number, PriceColumn>();
  for (const column of valueColumns) {
    const values = attempt(() => readColumn(column));
    if (!isRefusal(values))
      columns.set(column, {
        name: names[column],
        values: order.map((index) => (Number.isNaN(values[index]) ? null : values[index])),
      });
    else if (column === priceColumn || values instanceof AmbiguousFileError) throw values;
    else notes.push(`Skipped a column: ${values.message}`);
  }
  const unread = names.filter(
    (_, column) =>
      column !== dateColumn &&
      !valueColumns.includes(column) &&
      layout.headingRow !== undefined &&
      rows[layout.headingRow][column],
  );
  const spoilt = unread.find(
    (name) => /^(adj.*)?close$/i.test(name) && lines.some((line) => /\d/.test(rows[line][names.indexOf(name)] ?? "")),
  );
  if (spoilt) readColumn(names.indexOf(spoilt));
  if (unread.length > 0)
    notes.push(`Skipped ${counted(unread.length, "column")} without numbers (${unread.join(", ")}).`);
  const prices = columns.get(priceColumn)!;
  const gaps = prices.values.filter((value) => value === null).length;
  if (gaps > 0) notes.push(`${prices.name} is missing on ${counted(gaps, "row")}.`);
  return { dates, prices, columns: [...columns.values()], notes };
}
