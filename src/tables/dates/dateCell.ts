// Whether a cell holds a date, and which.
import { isBlank, plainValue } from "../cell";
import { isNumeric } from "../numberColumn";
import {
  type DateReadings,
  readDateText,
  readEarlyEpochs,
  readEpoch,
  readMonthNumber,
  readSixDigits,
} from "../text/dateText";

/** 31 December 9999 */
const LAST_SERIAL = 2_958_465;

export const certain = (serial: number): DateReadings | undefined =>
  Number.isNaN(serial) ? undefined : { "day-first": serial, "month-first": serial, dependsOnOrder: false };

/** A number, or text of digits alone, as a number; else NaN. */
export function bareNumber(cell: unknown): number {
  const value = plainValue(cell);
  return typeof value === "number" || (typeof value === "string" && /^\s*\d+(\.\d+)?\s*$/.test(value))
    ? Number(value)
    : NaN;
}

/** As `bareNumber`, for a count from 1970, which may be negative. */
export function signedCount(cell: unknown): number {
  const value = plainValue(cell);
  return typeof value === "string" && /^\s*-\d+\s*$/.test(value) ? Number(value) : bareNumber(value);
}

export const stepsOf = (list: readonly number[]): number[] => list.slice(1).map((day, i) => day - list[i]);
export const isMonthNumber = (cell: unknown): boolean => !Number.isNaN(readMonthNumber(bareNumber(cell)));

/**
 * The serials of a column that only as a whole can be seen to hold dates: counts from 1970 that begin before 1980,
 * yyyymm, or six digits in the one order in which they step by a month or less. NaN where a cell is blank.
 */
export function readPackedDates(cells: readonly unknown[]): number[] | undefined {
  // A count of 0 between others is the first instant of 1970, and no empty cell.
  const isEpochStart = (index: number): boolean => signedCount(cells[index - 1]) * signedCount(cells[index + 1]) < 0;
  const counts = cells.map((cell, index) => (isBlank(cell) && !isEpochStart(index) ? NaN : signedCount(cell)));
  const epochs =
    counts.every((count, index) => isBlank(cells[index]) || !Number.isNaN(count)) && readEarlyEpochs(counts);
  if (epochs) return epochs;
  if (cells.every((cell) => isBlank(cell) || isMonthNumber(cell)))
    return cells.map((cell) => readMonthNumber(bareNumber(cell)));
  if (!cells.some((cell) => bareNumber(cell) >= 1e5)) return undefined;
  const readings = cells.map((cell) => readSixDigits(bareNumber(cell)));
  const fitting = [0, 1, 2]
    .map((order) => readings.map((serials) => serials[order]))
    .filter((serials) => {
      const steps = stepsOf(serials.filter((_, index) => !isBlank(cells[index]))).filter((step) => step !== 0);
      return !steps.includes(NaN) && steps.filter((step) => Math.abs(step) <= 35).length > 0.75 * steps.length;
    });
  return fitting.length === 1 ? fitting[0] : undefined;
}

/** A serial from 1924 to 2119, which can be no other form of date. */
export const isOfThisEra = (value: unknown): value is number =>
  typeof value === "number" && value > 9000 && value < 80_000;

export function readDateCell(cell: unknown): DateReadings | undefined {
  const value = plainValue(cell);
  const number = bareNumber(value);
  const isSerial = typeof value === "number" ? number > 0 && number < LAST_SERIAL + 1 : number >= 1e4 && number < 1e5;
  if (isSerial) return certain(number);
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  return readDateText(String(value)) ?? (number > 1e8 ? certain(readEpoch(number)) : undefined);
}

export const isDateAlone = (cell: unknown): boolean => readDateCell(cell) !== undefined || isMonthNumber(cell);

/** Whether a cell could be one of a column of dates. */
export function isDate(cell: unknown): boolean {
  return isDateAlone(cell) || (bareNumber(cell) >= 1e5 && readSixDigits(bareNumber(cell)).some(Number.isFinite));
}

/** Whether a cell can stand in a column that is known to hold dates, where whole minutes from 1970 are dates too. */
export const fitsDateColumn = (cell: unknown): boolean => isDate(cell) || signedCount(cell) % 60 === 0;

/** A date that cannot be taken for a price or a count: text, or yyyymmdd. */
export function isWrittenDate(cell: unknown): boolean {
  const number = bareNumber(cell);
  return (Number.isNaN(number) ? !isNumeric(cell) : number > 19e6 && number < 21e6) && isDate(cell);
}
