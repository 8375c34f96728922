// Which column of a table holds its dates.
import { isBlank, plainValue, type Range, toKey } from "../cell";
import { isLabel } from "../numberColumn";
import { readEarlyEpochs, readMonthNumber } from "../text/dateText";
import {
  bareNumber,
  isDate,
  isDateAlone,
  isMonthNumber,
  isOfThisEra,
  isWrittenDate,
  readDateCell,
  readPackedDates,
  signedCount,
  stepsOf,
} from "./dateCell";

const SAMPLE_ROWS = 200;
/** A date heading this near the top has only titles above it, even if they hold numbers. */
const MOST_TITLES = 12;
const DATE_HEADING =
  /^\W*((trad(e|ing)|observation|as.?of|open|local|gmt).?)?(dates?|datum|data|fecha|day|tag|tarih|time|timestamp|datetime|period|month|unix|epoch)\b|^\s*(交易)?(日期|时间|時間)|^(日付|年月日|基準日|날짜|일자|дата)/i;

export function isDateHeading(cell: unknown): boolean {
  const value = plainValue(cell);
  return typeof value === "string" && DATE_HEADING.test(value);
}

/** Dates stored as numbers look like any others, but they step as a calendar does. */
function followsCalendar(serials: readonly number[], isFirstColumn: boolean): boolean {
  const days = [...new Set(serials)];
  const steps = stepsOf(days);
  const isCalendarStep = (step: number): boolean =>
    step > 0 && (step <= 35 || [91, 182, 365].some((period) => Math.abs(step - period) <= 4));
  if (isFirstColumn && days.length === serials.length && days.length > 2) {
    // Where dates belong, they may also be far apart, or be consecutive days in any order.
    const isSparse = [1, -1].some((sign) => steps.every((step) => sign * step > 0 && sign * step < 370));
    const sortedSteps = stepsOf([...days].sort((a, b) => a - b));
    if (isSparse || sortedSteps.filter((step) => step <= 3).length >= 0.9 * steps.length) return true;
  }
  const runs = (sign: number): boolean =>
    steps.filter((step) => sign * step > 0).length > 0.9 * steps.length &&
    steps.filter((step) => isCalendarStep(sign * step)).length > 0.6 * steps.length;
  // In any order, working days give themselves away: Saturday's serial is a multiple of 7.
  return runs(1) || runs(-1) || (days.length >= 30 && days.every((day) => Math.floor(day) % 7 > 1));
}

/** Whether nearly every step is one of a calendar's: a few days, one or two weeks, a month, a quarter, half a year or a year. */
function stepsRegularly(serials: readonly number[]): boolean {
  const steps = stepsOf([...new Set(serials)].sort((a, b) => a - b));
  const isPeriod = (step: number): boolean =>
    step <= 4 ||
    [7, 14].some((period) => Math.abs(step - period) <= 1) ||
    [31, 91, 182, 365].some((period) => Math.abs(step - period) <= 4);
  return steps.filter(isPeriod).length >= 0.8 * steps.length;
}

/** Under a heading with such a word, as in "Loss date", dates may come at any intervals. */
const TIME_WORD =
  /dat[aeou]|day|tag|time|when|as.?of|fecha|jour|period|month|week|year|quarter|end|start|from|\bto\b|expir|matur|occur|report|booked|settled|posted/i;

/**
 * How surely a column holds dates, whatever its heading: 3 for written dates under a heading that says so, 2 for
 * written dates, 1 for numbers that are dates, and 0 if it does not. Those need such a heading, or `mayBeNumbers`.
 */
export function dateEvidence(range: Range, column: number, mayBeNumbers: boolean): number {
  let cells: unknown[] = [];
  let heading: unknown;
  let label: unknown;
  for (let row = 0; row < range.length && cells.length < SAMPLE_ROWS; row++) {
    const cell = plainValue(range[row][column]);
    if (isBlank(cell)) continue;
    if (!heading && cells.length < MOST_TITLES && isDateHeading(cell)) [heading, cells] = [cell, []];
    else if (cells.length > 0 || !isLabel(cell) || isDate(cell)) cells.push(cell);
    else label = cell;
  }
  const isMostly = (test: (cell: unknown) => boolean): boolean => 2 * cells.filter(test).length > cells.length;
  if (isMostly(isWrittenDate)) return heading ? 3 : 2;
  if (!(heading || mayBeNumbers)) return 0;
  const numbers = cells.map(bareNumber).filter((number) => !Number.isNaN(number));
  if (heading && readEarlyEpochs(cells.map(signedCount))) return 1;
  if (heading && isMostly(isDate) && readPackedDates(numbers)) return 1;
  if (!isMostly(isDateAlone)) return 0;
  if (toKey(heading) === "date") return 1;
  const areMonths = numbers.every(isMonthNumber);
  const serials = numbers.map((number) =>
    areMonths ? readMonthNumber(number) : (readDateCell(number)?.["day-first"] ?? NaN),
  );
  if (!areMonths && !serials.every(isOfThisEra)) return 0;
  // Serials with times fall on whole minutes, as a rising price such as 11219.38 does not.
  const areWhole = numbers.every((number) => Math.abs(number * 1440 - Math.round(number * 1440)) < 1e-3);
  const shareTheirTime =
    numbers.length > 2 && numbers.every((number) => Math.abs((number % 1) - (numbers[0] % 1)) < 1e-6);
  if (heading) return 1;
  // Sorted amounts near 40,000 rise as dates do, so under a name of their own they must also keep a calendar's pace.
  const mayBeIrregular = label === undefined || TIME_WORD.test(String(label));
  const isCalendar = followsCalendar(serials, column === 0) && (mayBeIrregular || stepsRegularly(serials));
  return (areWhole || shareTheirTime) && isCalendar ? 1 : 0;
}

/**
 * The column of a table's dates, found by what it holds: written dates in any column, or serials in the first or
 * under a heading such as Date. The range may include titles and headings. `isTaken` rules out columns of factors.
 * Among losses, which never step as a calendar does, serials may be `anywhere`.
 */
export function findDateColumn(
  range: Range,
  isTaken: (column: number) => boolean = () => false,
  anywhere = false,
): number | undefined {
  const evidence = range[0].map((_, column) =>
    isTaken(column) ? 0 : dateEvidence(range, column, anywhere || column === 0),
  );
  const best = evidence.reduce((most, value) => Math.max(most, value), 0);
  return best > 0 ? evidence.indexOf(best) : undefined;
}
