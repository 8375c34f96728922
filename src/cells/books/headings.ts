// The heading row of a table whose columns are named by the user, where a name may be a number such as 7203.
import { isEmpty, isErrorCode, isMissing, plainValue, type Range, toKey } from "../cell";
import { isWrittenDate } from "../dates";
import { isLabel, isNumeric } from "../numberColumn";

/** Excel may deliver an empty cell as 0. */
export const isBlank = (cell: unknown): boolean => plainValue(cell) === 0 || isMissing(cell);

const isValue = (cell: unknown): boolean => !isBlank(cell) && (isNumeric(cell) || isWrittenDate(cell));
const isWord = (cell: unknown): boolean => isLabel(cell) && !isWrittenDate(cell);

/** A cell as a name, or "" if it holds none. */
export function nameIn(cell: unknown): string {
  const value = plainValue(cell);
  const isName = (typeof value === "string" || typeof value === "number") && value !== 0 && !isErrorCode(value);
  return isName && !isEmpty(value) ? String(value).trim() : "";
}

/** As `toKey`. A spreadsheet turns the ticker 0700 into 700, so those are one name. */
export function nameKey(cell: unknown): string {
  return toKey(nameIn(cell)).replace(/^0+(?=\d+$)/, "");
}

/** Names that occur again get a number, as in "Apple (2)", so that each can be looked up in a result. */
export function distinctNames(names: readonly string[]): string[] {
  const [given, counts] = [new Set(names.map(toKey)), new Map<string, number>()];
  return names.map((name) => {
    let count = (counts.get(toKey(name)) ?? 0) + 1;
    while (count > 1 && given.has(toKey(`${name} (${count})`))) count++;
    counts.set(toKey(name), count);
    return count === 1 ? name : `${name} (${count})`;
  });
}

export const isTotalLabel = (cell: unknown): boolean => /^(grand|sub|portfolio)?(totals?|sum):?$/.test(toKey(cell));

function firstRowWith(range: Range, test: (cell: unknown) => boolean): number {
  const row = range.findIndex((cells) => cells.some(test));
  return row < 0 ? range.length : row;
}

/** Of the rows above the first number, the first with the most words: titles have fewer. */
export function findWordRow(range: Range): number | undefined {
  const counts = range.slice(0, firstRowWith(range, isValue)).map((cells) => cells.filter(isWord).length);
  const most = counts.reduce((best, count) => Math.max(best, count), 0);
  return most > 0 ? counts.indexOf(most) : undefined;
}

export interface Headings {
  /** Undefined where the table starts with its data. */
  readonly row: number | undefined;
  readonly firstDataRow: number;
}

/**
 * The first row with a number is itself the heading if it is fuller than any above it, and has a word over the next
 * row's number, or nothing over its date. Otherwise the data starts after the last words, such as a row of units.
 */
export function findHeadings(range: Range): Headings {
  const [worded, numbered] = [findWordRow(range), firstRowWith(range, isValue)];
  const [cells, below] = [range[numbered] ?? [], range[numbered + 1] ?? []];
  const isOverData = (cell: unknown, column: number): boolean =>
    isWord(cell) ? isValue(below[column]) : column === 0 && isBlank(cell) && isWrittenDate(below[0]);
  const named = worded === undefined ? 0 : range[worded].filter(isWord).length;
  const hasNumericNames =
    !cells.some(isWrittenDate) &&
    cells.filter((cell, column) => column === 0 || !isBlank(cell)).length > named &&
    cells.some(isOverData);
  if (hasNumericNames) return { row: numbered, firstDataRow: numbered + 1 };
  let firstDataRow = numbered;
  while (firstDataRow > 0 && !range[firstDataRow - 1].some(isWord)) firstDataRow--;
  return { row: worded, firstDataRow };
}
