// A column of dates as serials. The column as a whole settles how they are written.
import { InputError } from "../../core/errors";
import { tabulate } from "../../core/numerics/vectors";
import { isBlank, plainValue, quoteCell, wrongCell } from "../cell";
import { MILLISECONDS_PER_DAY } from "../../core/time/calendar";
import { type DateReadings, type DayOrder, formatDate } from "../text/dateText";
import { findDataRows, type Track, uprightSeries } from "../track";
import { certain, isDate, isOfThisEra, readDateCell, readPackedDates } from "./dateCell";

/** No date in the column tells whether 01/02 is in January or February. */
export class AmbiguousDatesError extends InputError {}

/** Cells as serials, NaN where missing. The column settles whether the day comes first; else `knownOrder` must. */
export function readDateColumn(
  length: number,
  cellAt: (index: number) => unknown,
  placeOf: (index: number) => string,
  knownOrder?: DayOrder,
): Float64Array {
  const cells = Array.from({ length }, (_, index) => plainValue(cellAt(index)));
  if (cells.every(isOfThisEra)) return Float64Array.from(cells);
  const packed = readPackedDates(cells);
  const readings = cells.map((cell, index) => {
    if (isBlank(cell) && !packed?.[index]) return undefined;
    const reading = packed ? certain(packed[index]) : readDateCell(cell);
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
  const serials = tabulate(length, (index) => readings[index]?.[order ?? "day-first"] ?? NaN);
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
  return acrossClockChange(serials, readings);
}

/** Local times, unless a clock that was put back makes them repeat or run backwards: then UTC. */
function acrossClockChange(local: Float64Array, readings: readonly (DateReadings | undefined)[]): Float64Array {
  if (!readings.some((reading) => reading?.offset)) return local;
  const utc = local.map(
    (serial, index) =>
      Math.round((serial - (readings[index]?.offset ?? 0)) * MILLISECONDS_PER_DAY) / MILLISECONDS_PER_DAY,
  );
  const isPutBack = local.some((serial, i) => {
    const [step, trueStep] = [serial - local[i - 1], utc[i] - utc[i - 1]];
    // Daily rows of two markets share a midnight, and must keep it.
    return Math.abs(trueStep - step) < 1.01 / 24 && trueStep !== 0 && step * trueStep <= 0;
  });
  return isPutBack && local.some((serial) => serial % 1 !== 0) ? utc : local;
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
  const order: number[] = [];
  for (let index = 0; index < serials.length; index++) if (!Number.isNaN(serials[index])) order.push(index);
  order.sort((a, b) => serials[a] - serials[b]);
  const repeat = order.find((index, rank) => rank > 0 && serials[index] === serials[order[rank - 1]]);
  if (repeat !== undefined) {
    throw new InputError(`${placeOf(repeat)} repeats the date ${formatDate(serials[repeat])}; keep one row per date.`);
  }
  return order;
}
