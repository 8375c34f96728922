// Text in a column of positions that only the column as a whole, or its meaning, can settle.
import { plainValue } from "../cell";
import { isNumeric } from "../numberColumn";
import { type DateReadings, type DayOrder, readDateText } from "../text/dateText";
import { type DecimalMark, isAmbiguous, provenMark, readNumberText } from "../text/numberText";
import { readTypedNumber } from "../text/typedNumber";

function readText<T>(cell: unknown, read: (text: string) => T): T | undefined {
  const value = plainValue(cell);
  return typeof value === "string" && value !== "" ? read(value) : undefined;
}

/** Text such as 4,000 as a number, where the others in its column settle the decimal mark. */
export function settledNumbers(cells: readonly unknown[]): readonly unknown[] {
  if (cells.every((cell) => typeof cell === "number" || cell === "")) return cells;
  const readings = cells.map((cell) => readText(cell, readNumberText));
  const [mark, rival] = new Set(readings.flatMap((own): DecimalMark | [] => (own && provenMark(own)) ?? []));
  if (!mark || rival) return cells;
  return readings.map((own, row) => (own && isAmbiguous(own) ? own[mark] : cells[row]));
}

/** Text such as 2m or 150k as a number. */
export function settledAmounts(cells: readonly unknown[]): readonly unknown[] {
  return cells.map(
    (cell) => readText(cell, (text) => /\d\s*(k|m[mn]?|bn?)\s*$/i.test(text) && readTypedNumber(text)) || cell,
  );
}

const dateIn = (cell: unknown): DateReadings | undefined =>
  isNumeric(cell) ? undefined : readText(cell, readDateText);

/** Text such as 05/06/2030 as a serial, where one of the `others` shows whether the day or the month comes first. */
export function settledDates(cells: readonly unknown[], others: readonly unknown[]): readonly unknown[] {
  const readings = others.map(dateIn);
  const possible = (["day-first", "month-first"] as DayOrder[]).filter((order) =>
    readings.every((reading) => !Number.isNaN(reading?.[order])),
  );
  return possible.length === 1 ? cells.map((cell) => dateIn(cell)?.[possible[0]] ?? cell) : cells;
}
