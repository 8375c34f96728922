import { isEmpty, type Range } from "../cell";
import { isDate, isWrittenDate } from "../dates";
import { isNumeric } from "../numberColumn";
import { textOf } from "./headings";

type Row = readonly unknown[];

export const hasValue = (row: Row): boolean => row.some((cell) => isNumeric(cell) || isDate(cell));

/** Its date and its words, such as a symbol; undefined for a row without a date and a number. */
function keyOf(row: Row | undefined): string | undefined {
  const date = row?.findIndex((cell, column) => isWrittenDate(cell) || (column === 0 && isDate(textOf(cell)))) ?? -1;
  if (!row || date < 0 || !row.some((cell, column) => column !== date && isNumeric(cell))) return undefined;
  return row
    .filter((cell, column) => column === date || !isNumeric(cell))
    .map(textOf)
    .join();
}

/**
 * The row at which a second table begins, such as yearly figures below monthly ones; else the number of rows. Two
 * downloads under the same headings are one table, unless they give different numbers for a date.
 */
export function findSecondTable(rows: Range): number {
  const lineOf = (row: Row): string => row.map(textOf).join();
  const first = rows.findIndex((row, index) => keyOf(row) && keyOf(rows[index + 1]));
  if (first < 0) return rows.length;
  const headings = new Set(rows.slice(0, first).map(lineOf));
  for (let end = first; end < rows.length; end++) {
    if (hasValue(rows[end])) continue;
    let next = end;
    while (next < rows.length && !hasValue(rows[next])) next++;
    if (next === rows.length) break;
    const between = rows.slice(end, next);
    const texts = between.filter((row) => !row.every(isEmpty));
    const key = keyOf(rows[next]);
    if (texts.length === 0) {
      if (
        !key &&
        next + 1 < rows.length &&
        hasValue(rows[next + 1]) &&
        !rows.slice(next).some(keyOf) &&
        !rows[next].some(isWrittenDate)
      )
        return end;
    } else if (texts.every((row) => headings.has(lineOf(row)))) {
      const twin = rows.slice(first, end).find((row) => keyOf(row) === key);
      if (key ? twin && lineOf(twin) !== lineOf(rows[next]) : !rows[next].some(isWrittenDate)) return end;
    } else if (between.length > 1 || texts[0].filter((cell) => !isEmpty(cell)).length > 1) return end;
    end = next;
  }
  return rows.length;
}
