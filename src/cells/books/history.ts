import { InputError, quoteNumber } from "../../core/errors";
import { requireFactors, requireSeriesLength } from "../../core/limits";
import type { RiskFactor } from "../../core/portfolio/portfolio";
import { isMissing, plainValue, type Range, toKey, toRange } from "../cell";
import { chronologicalOrder, readDateColumn } from "../dates";
import { isLabel, isNumeric, readNumberColumn } from "../numberColumn";

/** A table of daily levels under a heading row of names. */
export interface History {
  readonly range: Range;
  readonly headingRow: number;
  /** The column with this name, if there is one. */
  columnOf(name: unknown): number | undefined;
  nameOf(column: number): string;
}

/** Of the rows above the first number, the first with the most names: titles have fewer. */
export function findHeadingRow(range: Range): number {
  let [best, mostNames] = [0, 0];
  for (let row = 0; row < range.length && !range[row].some((cell) => cell !== 0 && isNumeric(cell)); row++) {
    const names = range[row].filter(isLabel).length;
    if (names > mostNames) [best, mostNames] = [row, names];
  }
  return best;
}

export function readHistory(argument: unknown): History {
  const range = toRange(argument, "history");
  const headingRow = findHeadingRow(range);
  requireSeriesLength("history", range.length - headingRow - 1);
  const names = range[headingRow].map((cell) => (isLabel(cell) ? String(plainValue(cell)).trim() : ""));
  if (names.every((name) => name === ""))
    throw new InputError("history has no heading row; select the factors' names with their levels.");
  const columnsByKey = new Map<string, number[]>();
  names.forEach(
    (name, column) => name && columnsByKey.set(toKey(name), [...(columnsByKey.get(toKey(name)) ?? []), column]),
  );
  return {
    range,
    headingRow,
    nameOf: (column) => names[column],
    columnOf(name) {
      const columns = columnsByKey.get(toKey(name)) ?? [];
      if (columns.length > 1)
        throw new InputError(
          `history has ${columns.length} columns headed "${names[columns[0]]}"; give each its own name.`,
        );
      return columns.at(0);
    },
  };
}

/** The used columns on the days when all have a level, oldest first. */
export function readFactors(history: History, used: readonly { column: number; isRate: boolean }[]): RiskFactor[] {
  requireFactors("history", used.length);
  const { range, headingRow } = history;
  let first = headingRow + 1;
  // Some vendors put a ticker or a unit under each name.
  const isSubheading = (row: number): boolean =>
    used.every(({ column }) => isLabel(range[row][column]) || isMissing(range[row][column])) &&
    !range[row].some(isNumeric);
  const dateColumn = history.columnOf("date");
  while (first < range.length && dateColumn === undefined && isSubheading(first)) first++;
  const length = range.length - first;
  const cellsOf = (column: number): [number, (index: number) => unknown, (index: number) => string] => [
    length,
    (index) => range[first + index][column],
    (index) => `history row ${first + index + 1}, column ${history.nameOf(column)}`,
  ];

  const columns = used.map(({ column, isRate }) => {
    const levels = readNumberColumn(...cellsOf(column));
    if (isRate) return levels;
    const negative = levels.findIndex((level) => level < 0);
    if (negative >= 0)
      throw new InputError(
        `${cellsOf(column)[2](negative)} is ${quoteNumber(levels[negative])}; a price must be positive.`,
      );
    return levels.map((level) => level || NaN);
  });
  const days =
    dateColumn === undefined
      ? Array.from({ length }, (_, index) => index)
      : chronologicalOrder(readDateColumn(...cellsOf(dateColumn)), cellsOf(dateColumn)[2]);
  const complete = days.filter((index) => columns.every((levels) => !Number.isNaN(levels[index])));
  // Empty rows at the end may arrive as zeros, which a history of rates alone could not tell from data.
  const isBlank = (index: number): boolean => range[first + index].every((cell) => cell === 0 || isMissing(cell));
  while (complete.length > 0 && isBlank(complete[complete.length - 1])) complete.pop();
  if (complete.length === 0 && used.length > 0)
    throw new InputError("history has no row with a level for every factor used; select its rows of data too.");
  return used.map(({ column, isRate }, i) => ({
    name: history.nameOf(column),
    isRate,
    levels: Float64Array.from(complete, (index) => columns[i][index]),
  }));
}
