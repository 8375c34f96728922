// Rows that give a holding again: on an earlier day, in a second view of the book, lot by lot, or as a strategy.
import { InputError } from "../../../core/errors";
import { isWrittenDate } from "../../dates/dateCell";
import { formatDate } from "../../text/dateText";
import { isTicker } from "./columns";
import { dateInCell, dayOf, provenOrder } from "./datesInText";
import type { Line } from "./lines";
import { isNear } from "./totals";
import { isCurrent, STRATEGY } from "./vocabulary";

const LOT = /^(tax )?lots?$/;
const LARGEST = /\b(top|largest)\b/i;
const LOT_DATE = /date|datum|acquired|opened/;

const sumOf = (lines: readonly Line[], field: "quantity" | "value"): number =>
  lines.reduce((sum, line) => sum + (line[field] ?? 0), 0);
const isSame = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-6;

/** A file may list the same holdings on several days. Only the last day's are held. */
function onLastDay(lines: readonly Line[], notes: string[], file: string): readonly Line[] {
  const dates = lines.map((line) => dateInCell(line.cell("date")));
  const order = provenOrder(dates) ?? "month-first";
  const days = dates.map((date) => date && dayOf(date, order));
  const [last, previous] = [...new Set(days.flatMap((day) => day ?? []))].sort((a, b) => b - a);
  const namesOn = (day: number): Set<string> =>
    new Set(lines.filter((_, i) => days[i] === day).map(({ symbol, name }) => symbol + name));
  const [latest, earlier] = [last, previous].map(namesOn);
  const repeated = [...latest].filter((name) => earlier.has(name)).length;
  if (!previous || repeated < 2 || 2 * repeated <= latest.size) return lines;
  const { headings, fields } = lines[0].section;
  if (!headings.some(isCurrent) && !/report|asof|position|holding|valuation|cob/.test(fields.date?.heading.key ?? ""))
    throw new InputError(
      `${file} lists the same holdings on several dates, as trades or as balances; keep one date's rows, or remove the dates to add them up.`,
      { code: "trades" },
    );
  notes.push(`The file lists several days; only ${formatDate(last)} is read.`);
  return lines.filter((_, i) => (days[i] ?? last) === last);
}

/** Two accounts may hold the same, but they are listed under the same headings. */
function isSecondView(table: readonly Line[], first: readonly Line[]): boolean {
  const [{ headings, title, fields }, own] = [table[0].section, first[0].section];
  const keyOf = ({ symbol, name }: Line): string => (fields.symbol && own.fields.symbol ? symbol : name);
  const units = (lines: readonly Line[], key: string): number =>
    sumOf(
      lines.filter((line) => keyOf(line) === key),
      "quantity",
    );
  // A fund of funds lists its holdings again, looked through.
  const isLookThrough =
    own.fields.weight &&
    Math.abs(sumOf(table, "value") / sumOf(first, "value") - 1) < 0.01 &&
    first.some(({ name }) => table.some((line) => line.name === name));
  const isOtherwiseHeaded = LARGEST.test(title) || headings.some(({ key }, i) => key !== own.headings[i]?.key);
  return Boolean(
    isLookThrough ||
    (isOtherwiseHeaded && table.map(keyOf).every((key) => isSame(units(table, key), units(first, key)))),
  );
}

function withoutSecondView(tables: readonly (readonly Line[])[], notes: string[]): readonly Line[] {
  const [first, second, third] = tables.filter(({ length }) => length > 0);
  const [whole, view] = second && LARGEST.test(first[0].section.title) ? [second, first] : [first, second];
  if (!view || third || !isSecondView(view, whole)) return tables.flat();
  notes.push(`The table from row ${view[0].section.headingRow + 1} gives the same holdings again, and is left out.`);
  return whole;
}

/** A table without quantities, such as one of profits, only sums up the symbols that other tables count. */
function withoutSummaries(tables: readonly (readonly Line[])[]): (readonly Line[])[] {
  const counted = new Set(tables.flat().flatMap(({ symbol, quantity }) => (quantity && symbol) || []));
  const isSummary = (table: readonly Line[]): boolean =>
    table.some(({ symbol }) => symbol) &&
    table.every(({ section, symbol }) => !section.fields.quantity && (!symbol || counted.has(symbol)));
  return tables.filter((table) => !isSummary(table));
}

/** A lot is marked as one, or has its date where the position above it has its name. */
function withoutMarkedLots(lines: readonly Line[]): readonly Line[] {
  const isLot = (line: Line): boolean =>
    line.cells.some((cell) => LOT.test(String(cell).toLowerCase()) && cell !== line.symbol) ||
    (!line.name && isWrittenDate(line.symbol));
  const summed = new Set(lines.filter((line) => !isLot(line)).map(({ symbol }) => symbol));
  return lines.filter(
    (line) => !isLot(line) || !(summed.has(line.symbol) || !line.symbol || isWrittenDate(line.symbol)),
  );
}

/** An unmarked lot has a date that its position lacks, or lacks its symbol or name. */
function mayBeLotOf(position: Line, { section, symbol, name, cells }: Line): boolean {
  if (section !== position.section || (symbol && symbol !== position.symbol) || (name && name !== position.name))
    return false;
  return (
    symbol + name !== position.symbol + position.name ||
    section.headings.some(
      ({ key }, i) => LOT_DATE.test(key) && dateInCell(cells[i] ?? "") && !dateInCell(position.cells[i] ?? ""),
    )
  );
}

/** The rows under a position are its lots if their quantities add up to its own. */
function withoutUnmarkedLots(lines: readonly Line[]): Line[] {
  const kept: Line[] = [];
  for (let start = 0; start < lines.length; start++) {
    const position = lines[start];
    kept.push(position);
    for (let end = start + 1, units = 0; end < lines.length && mayBeLotOf(position, lines[end]); end++) {
      units += lines[end].quantity!;
      if (isSame(units, position.quantity!)) start = end;
    }
  }
  return kept;
}

/** Some files give a position twice: under its ticker, and in the next row under its name. */
function repeatsAbove(line: Line, above: Line | undefined): boolean {
  const isAlike =
    above?.row === line.row - 1 &&
    above.quantity === line.quantity &&
    above.price === line.price &&
    above.currency === line.currency &&
    line.price;
  return Boolean(isAlike && !line.section.fields.symbol && isTicker(above.name) && line.name.includes(" "));
}

/** A strategy's value is the sum of the two to four legs that are listed under it. */
function isAboveItsLegs({ name, value }: Line, index: number, lines: readonly Line[]): boolean {
  const addsUp = (legs: number): boolean =>
    isNear(sumOf(lines.slice(index + 1, index + 1 + legs), "value"), value!, legs);
  return STRATEGY.test(name) && [2, 3, 4].some(addsUp);
}

export function withoutRepeats(tables: readonly (readonly Line[])[], notes: string[], file: string): Line[] {
  const lines = onLastDay(withoutSecondView(withoutSummaries(tables), notes), notes, file);
  const once = lines.filter((line, i) => !repeatsAbove(line, lines[i - 1]) && !isAboveItsLegs(line, i, lines));
  return withoutUnmarkedLots(withoutMarkedLots(once));
}
