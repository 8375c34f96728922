import { InputError } from "../core/errors";
import { isMissing, plainValue, quoteCell, type Range, toKey, wrongCell } from "./cell";
import { isLabel, isNumeric } from "./numberColumn";
import { type DateReadings, type DayOrder, formatDate, readDateText } from "./text/dateText";
import { findDataRows, type Track, uprightSeries } from "./track";

/** 31 December 9999 */
const LAST_SERIAL = 2_958_465;

/** No date in the column tells whether 01/02 is in January or February. */
export class AmbiguousDatesError extends InputError {}

function readDateCell(cell: unknown): DateReadings | undefined {
  const value = plainValue(cell);
  const serial = typeof value === "string" && /^\s*\d{5}(\.\d+)?\s*$/.test(value) ? Number(value) : value;
  if (typeof serial === "number" && serial > 0 && serial < LAST_SERIAL + 1) {
    return { "day-first": serial, "month-first": serial, dependsOnOrder: false };
  }
  return typeof value === "string" || typeof value === "number" ? readDateText(String(value)) : undefined;
}

export function isDate(cell: unknown): boolean {
  return readDateCell(cell) !== undefined;
}

const SAMPLE_ROWS = 200;
const DATE_HEADING =
  /^\W*(trad(e|ing).?|observation.?|as.?of.?|open.?|local.?|gmt.?)?(dates?|datum|data|fecha|day|tag|time|timestamp|datetime|period|month)\b|日期|日付|时间|時間|날짜|일자|дата/i;

export function isDateHeading(cell: unknown): boolean {
  return isLabel(cell) && DATE_HEADING.test(String(plainValue(cell)));
}

/** A date that cannot be taken for a price or a count: text, or yyyymmdd. */
export function isWrittenDate(cell: unknown): boolean {
  return (!isNumeric(cell) || /^\s*(19|20)\d{6}\s*$/.test(String(plainValue(cell)))) && isDate(cell);
}

/** A serial from 1924 to 2119. */
const isOfThisEra = (value: number): boolean => value > 9000 && value < 80_000;

/** Serials look like any numbers, but are whole minutes of this era and step as a calendar does. */
function looksLikeSerials(values: readonly number[]): boolean {
  const isWholeMinute = (value: number): boolean => Math.abs(value * 1440 - Math.round(value * 1440)) < 1e-3;
  if (!values.every((value) => isOfThisEra(value) && isWholeMinute(value))) return false;
  const steps = values.flatMap((value, i) => (i > 0 && value !== values[i - 1] ? [value - values[i - 1]] : []));
  const isCalendarStep = (days: number): boolean =>
    days > 0 && (days <= 35 || [91, 182, 365].some((period) => Math.abs(days - period) <= 4));
  const runs = (sign: number): boolean =>
    steps.filter((step) => sign * step > 0).length > 0.9 * steps.length &&
    steps.filter((step) => isCalendarStep(sign * step)).length > 0.6 * steps.length;
  // In any order, working days give themselves away: Saturday's serial is a multiple of 7.
  const areWorkingDays = new Set(values).size >= 30 && values.every((value) => Math.floor(value) % 7 > 1);
  return runs(1) || runs(-1) || areWorkingDays;
}

/**
 * How surely a column holds dates, whatever its heading: 3 for written dates under a heading that says so, 2 for
 * written dates, 1 for serials, and 0 if it does not. Serials need such a heading, or `mayBeSerials`.
 */
export function dateEvidence(range: Range, column: number, mayBeSerials: boolean): number {
  const cells: unknown[] = [];
  let heading: unknown;
  for (let row = 0; row < range.length && cells.length < SAMPLE_ROWS; row++) {
    const cell = plainValue(range[row][column]);
    if (cell === 0 || isMissing(cell)) continue;
    if (cells.length > 0 || !isLabel(cell) || isDate(cell)) cells.push(cell);
    else if (isDateHeading(cell)) heading = cell;
  }
  const isMostly = (test: (cell: unknown) => boolean): boolean => 2 * cells.filter(test).length > cells.length;
  if (isMostly(isWrittenDate)) return heading ? 3 : 2;
  if (!(heading || mayBeSerials) || !isMostly(isDate)) return 0;
  const values = cells.filter(isNumeric).map(Number);
  return toKey(heading) === "date" || (heading ? values.every(isOfThisEra) : looksLikeSerials(values)) ? 1 : 0;
}

/**
 * The column of a table's dates, found by what it holds: written dates in any column, or serials in the first or
 * under a heading such as Date. The range may include titles and headings. `isTaken` rules out columns of factors.
 */
export function findDateColumn(range: Range, isTaken: (column: number) => boolean = () => false): number | undefined {
  const evidence = range[0].map((_, column) => (isTaken(column) ? 0 : dateEvidence(range, column, column === 0)));
  const best = evidence.reduce((most, value) => Math.max(most, value), 0);
  return best > 0 ? evidence.indexOf(best) : undefined;
}

/** Cells as serials, NaN where missing. The column settles whether the day comes first; else `knownOrder` must. */
export function readDateColumn(
  length: number,
  cellAt: (index: number) => unknown,
  placeOf: (index: number) => string,
  knownOrder?: DayOrder,
): Float64Array {
  const readings = Array.from({ length }, (_, index) => {
    const cell = plainValue(cellAt(index));
    if (cell === 0 || isMissing(cell)) return undefined;
    const reading = readDateCell(cell);
    if (!reading) throw wrongCell(placeOf(index), cell, "a date, such as 2021-01-29");
    return reading;
  });
  const describe = (index: number): string => `${placeOf(index)} is ${quoteCell(cellAt(index))}`;
  const firstRulingOut = (order: DayOrder): number => readings.findIndex((reading) => Number.isNaN(reading?.[order]));
  const [provesDayFirst, provesMonthFirst] = [firstRulingOut("month-first"), firstRulingOut("day-first")];
  if (provesDayFirst >= 0 && provesMonthFirst >= 0) {
    throw new InputError(
      `${describe(provesDayFirst)}, day first, but ${describe(provesMonthFirst)}, month first; write the dates one way.`,
    );
  }
  const proven = provesDayFirst >= 0 ? "day-first" : provesMonthFirst >= 0 ? "month-first" : undefined;
  const order = proven ?? knownOrder;
  const doubtful = readings.findIndex((reading) => reading && reading["day-first"] !== reading["month-first"]);
  if (!order && doubtful >= 0) {
    throw new AmbiguousDatesError(
      `${describe(doubtful)}, and no date shows whether the day or the month comes first; write the dates as 2021-01-29.`,
    );
  }
  const serials = Float64Array.from(readings, (reading) => reading?.[order ?? "day-first"] ?? NaN);
  if (proven && isHalfConverted(readings, serials)) {
    throw new InputError(
      `${describe(doubtful)}, text among real dates: the spreadsheet has probably swapped day and month in the others. Import the file again.`,
    );
  }
  const short = readings.findIndex((reading) => reading?.hasShortYear);
  if (short >= 0 && !runsSteadily(serials)) {
    throw new InputError(
      `${describe(short)}, and read with the year last these dates jump about; write the years in full, as 2021-01-29.`,
    );
  }
  return serials;
}

/** One way, by less than a year at most steps. Dates that begin with a short year fail this when read the wrong way round. */
function runsSteadily(serials: Float64Array): boolean {
  const dated = serials.filter((serial) => !Number.isNaN(serial));
  const steps = dated.slice(1).map((serial, index) => serial - dated[index]);
  const isOneWay = steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
  return isOneWay && 2 * steps.filter((step) => Math.abs(step) >= 365).length <= steps.length;
}

/** A spreadsheet set to the other order converts the days up to the 12th, wrongly, and leaves the later ones as text. */
function isHalfConverted(readings: readonly (DateReadings | undefined)[], serials: Float64Array): boolean {
  const isEarly = (index: number): boolean => Number(formatDate(serials[index]).slice(8)) <= 12;
  return (
    readings.some((reading) => reading?.dependsOnOrder === false) &&
    readings.every((reading, index) => !reading || reading.dependsOnOrder !== isEarly(index))
  );
}

export function readDateTrack(argument: unknown, name: string): Track {
  const cells = uprightSeries(argument, name);
  const [start, end] = findDataRows(cells, isDate);
  const serials = readDateColumn(
    end - start,
    (index) => cells.cellAt(start + index, 0),
    (index) => cells.placeOf(start + index, 0),
  );
  let length = serials.length;
  while (length > 0 && Number.isNaN(serials[length - 1])) length--;
  if (length === 0) throw new InputError(`${name} holds no dates; write them as 2021-01-29.`);
  return { name, columns: [serials.slice(0, length)], headingRows: start, height: cells.height };
}

/** The positions of the rows that have a date, oldest first. */
export function chronologicalOrder(serials: Float64Array, placeOf: (index: number) => string): number[] {
  const order = Array.from(serials.keys()).filter((index) => !Number.isNaN(serials[index]));
  order.sort((a, b) => serials[a] - serials[b]);
  const repeat = order.find((index, rank) => rank > 0 && serials[index] === serials[order[rank - 1]]);
  if (repeat !== undefined) {
    throw new InputError(`${placeOf(repeat)} repeats the date ${formatDate(serials[repeat])}; keep one row per date.`);
  }
  return order;
}
