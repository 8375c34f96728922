// The table of stress scenarios: moves under the factors' names, or periods to replay.
import { InputError } from "../../core/errors";
import { requireResultCells } from "../../core/limits";
import type { FactorKind } from "../../core/market/quotes";
import { sum } from "../../core/numerics/vectors";
import type { Shock } from "../../core/scenarios/shocks";
import { isOmittedOrZero, quoteCell, toKey, toRange } from "../../tables/cell";
import { readDateColumn } from "../../tables/dates/readDateColumn";
import { distinctNames, findHeadingRow, isWord, nameIn, nameKey } from "../../tables/headings";
import { findCurve } from "../../tables/history/curves";
import { findColumn, type History, splitPercent } from "../../tables/history/history";
import { isLabel } from "../../tables/numberColumn";
import type { PortfolioOnSheet } from "../portfolio";
import { replayedMoves } from "./replay";
import { basisPointsIn } from "../../cells/books/scalars";
import { readMoves, type Target } from "./shockMoves";

/** Titles are looked for in this many rows. */
const MOST_TITLES = 20;

/** Headings that move every factor of a kind, unless the history has a column of that name. */
const KIND_HEADINGS = new Map<string, FactorKind>([
  ["prices", "price"],
  ["currencies", "fx"],
  ["rates", "rate"],
  ["volatilities", "volatility"],
]);

/** A heading row names more factors, kinds and dates than any title does. Other words, such as a curve's name, count less. */
function headingScore({ names }: History): (cells: readonly unknown[]) => number {
  const known = new Set([...names.filter(Boolean).map(nameKey), ...KIND_HEADINGS.keys(), "from", "to"]);
  return ([, ...cells]) =>
    sum(cells.map((cell) => (known.has(nameKey(cell)) ? 1 : isWord(cell) ? 0.5 / cells.length : 0)));
}

/** Undefined if the heading names no column, curve or kind. */
function findTarget(
  { history, readColumns, sample }: PortfolioOnSheet,
  heading: unknown,
  place: string,
): Target | undefined {
  const named = findColumn(history, heading);
  const columns = named
    ? [named.column]
    : findCurve(history, splitPercent(heading).name, place).map(({ column }) => column);
  const used = columns
    .filter((column) => readColumns.includes(column))
    .map((column) => sample.levels.factor(history.names[column]))
    .filter(({ kind }) => kind !== "proxy");
  // Beside a lone USD1Y, the heading USD is likelier to mean the currency.
  if (named || columns.length > 1 || used.at(0)?.curve) return { factors: used.map(({ name }) => name) };
  const kind = KIND_HEADINGS.get(toKey(heading));
  return kind && { kind, factors: [] };
}

export function readShocks(argument: unknown, book: PortfolioOnSheet, isCorrelated: boolean): Shock[] {
  const range = toRange(argument, "shocks");
  requireResultCells({ "rows of shocks": range.length, factors: book.columns.length });
  const headingRow = findHeadingRow(range.slice(0, MOST_TITLES), headingScore(book.history)) ?? 0;
  const headings = range[headingRow];
  const rows = [...range.keys()].filter((row) => row > headingRow && !range[row].every(isOmittedOrZero));
  if (rows.length === 0 || headings.length < 2)
    throw new InputError("shocks needs a heading row, and a row for each scenario: its name, then its moves or dates.");
  const placeOf = (row: number, column: number): string =>
    `shocks row ${row + 1}, column ${row === headingRow ? column + 1 : nameIn(headings[column]) || column + 1}`;

  const keys = headings.map(toKey);
  const first = findTarget(book, headings[0], placeOf(headingRow, 0));
  const holdsMoves = (column: number): boolean =>
    rows.every((row) => !isLabel(range[row][column]) || basisPointsIn(range[row][column]));
  if (["from", "to"].includes(keys[0]) || first?.factors.length || (first?.kind && holdsMoves(0)))
    throw new InputError(
      `${placeOf(headingRow, 0)} is ${quoteCell(headings[0])}, but that column is for the scenarios' names; add one before it.`,
    );
  const periodColumns = ["from", "to"].map((key) => keys.indexOf(key));
  const moveColumns = headings.flatMap((heading, column) => {
    const isUnused = nameIn(heading) === "" && rows.every((row) => isOmittedOrZero(range[row][column]));
    if (column === 0 || periodColumns.includes(column) || isUnused) return [];
    const target = findTarget(book, heading, placeOf(headingRow, column));
    if (target) return [{ column, target }];
    throw new InputError(
      `${placeOf(headingRow, column)} is ${quoteCell(heading)}, which is no factor or curve in history; use one of its headings, ${[...KIND_HEADINGS.keys()].join(", ")}, or from and to.`,
    );
  });
  // Both columns are read as one, so that either can show whether the day or the month comes first.
  const periodPlace = (index: number): string =>
    `shocks row ${rows[index >> 1] + 1}, column ${index & 1 ? "to" : "from"}`;
  const periods = readDateColumn(
    2 * rows.length,
    (index) => range[rows[index >> 1]][periodColumns[index & 1]],
    periodPlace,
  );

  const names = distinctNames(rows.map((row) => nameIn(range[row][0]) || `row ${row + 1}`));
  return rows.map((row, i) => {
    const period = [periods[2 * i], periods[2 * i + 1]];
    const filled = moveColumns
      .map(({ column, target }) => ({ ...target, cell: range[row][column], place: placeOf(row, column) }))
      .filter(({ cell }) => !isOmittedOrZero(cell));
    if (period.every(Number.isNaN)) return { name: names[i], ...readMoves(filled, book, isCorrelated) };
    if (filled.length > 0)
      throw new InputError(`${filled[0].place} has a move, but the row replays dates; keep one or the other.`);
    const byFactor = replayedMoves(book.sample, period, [periodPlace(2 * i), periodPlace(2 * i + 1)]);
    return { name: names[i], byFactor, byKind: {} };
  });
}
