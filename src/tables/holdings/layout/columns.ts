// Which column of a table is which, from its headings and the cells under them.
import { findSideColumns, isSideWord } from "../../books/sides";
import { toKey } from "../../cell";
import { isWrittenDate } from "../../dates/dateCell";
import { currencyInColumn, currencyOf, isAmount, isText } from "./amounts";
import type { GridCell, GridRow } from "./grid";
import { type Rivalry, settleRivals } from "./rivals";
import { type Column, type Fields, multipliesOut, Table } from "./table";
import { type Field, type Heading, isUnknown } from "./vocabulary";

export interface Columns {
  readonly fields: Fields;
  readonly rivalries: readonly Rivalry[];
  /** Every column of ISINs and the like. */
  readonly identifiers: readonly number[];
  /** The columns that say long or short. */
  readonly sides: readonly number[];
  /** The columns of units that are held besides those that the quantity calls available. */
  readonly pledged: readonly number[];
  /** The other columns of text, to be passed on. */
  readonly texts: readonly number[];
}

const NUMERIC: readonly Field[] = [
  "quantity",
  "shortQuantity",
  "price",
  "value",
  "shortValue",
  "localValue",
  "amount",
  "notional",
  "multiplier",
];
const CURRENCY_FIELDS: readonly Field[] = ["currency", "marketCurrency", "baseCurrency"];
const FACTORS = ["quantity", "price", "value"] as const;

export const isTicker = (cell: GridCell): boolean => /^[/$]?[A-Z][A-Z\d.-]{0,9}$/.test(String(cell));

/** An amount and its currency may stand under one heading, in either order, or the currency under one of its own. */
function amountsAt(table: Table, index: number): Column | undefined {
  const { headings } = table;
  const [heading, next] = [headings[index], headings.at(index + 1)];
  if (table.isMostly(index, currencyOf) && !next?.text) return { heading, index: index + 1, currencyIndex: index };
  const cells = table.cellsOf(index);
  // Holding and Position also head names.
  if (heading.meanings.length > 1 ? !table.isMostly(index, isAmount) : cells.length > 0 && !cells.some(isAmount))
    return undefined;
  const named = headings.findIndex(({ key }) => key === `${heading.key}currency`);
  const isBeside =
    !next?.text || next.key.includes(heading.key) || headings.filter(({ key }) => key === next.key).length > 1;
  const currencyIndex = [named, isBeside ? index + 1 : -1].find((own) => table.isMostly(own, currencyOf));
  return { heading, index, currencyIndex };
}

/** The column, if its cells are what the field needs. */
function columnFor(table: Table, field: Field, index: number): Column | undefined {
  // Beside a Volume, a Position of seven digits or more is the number of a ticket.
  const isTicket =
    table.headings[index].key === "position" && table.cellsOf(index).every((cell) => /^\d{7,}$/.test(String(cell)));
  if (isTicket && table.indices.some((other) => table.means(other, "volume"))) return undefined;
  if (field === "identifier" && table.isMostly(index, (cell) => /^\D+ \D+$/.test(String(cell)))) return undefined;
  if (NUMERIC.includes(field)) return amountsAt(table, index);
  if (CURRENCY_FIELDS.includes(field) && !table.isMostly(index, currencyInColumn)) return undefined;
  if (field === "name" && (table.isMostly(index, isAmount) || table.isMostly(index, isSideWord))) return undefined;
  return field === "symbol" && table.variety(index) === 0 ? undefined : table.columnAt(index);
}

/** Each field takes the filled column with its best heading. */
function fieldsByHeading(table: Table): Fields {
  // A value whose heading names its currency is the converted one, which the file's total adds up.
  const candidates = table.headings.flatMap(({ meanings, currency }, index) =>
    meanings.map(({ field, rank }) => ({
      field,
      index,
      rank: !currency ? rank : field === "value" ? -1 / (1 + rank) : rank + 0.5,
    })),
  );
  const isEmpty = (index: number): number => Number(table.variety(index) === 0);
  const fields: Fields = {};
  const taken = new Set<number>();
  for (const { field, index } of candidates.sort((a, b) => isEmpty(a.index) - isEmpty(b.index) || a.rank - b.rank)) {
    const column = fields[field] || taken.has(index) ? undefined : columnFor(table, field, index);
    if (!column) continue;
    fields[field] = column;
    taken.add(index);
  }
  return fields;
}

/** Fields that no heading names, but that another column can be seen to hold. */
function addInferredFields(table: Table, fields: Fields): void {
  const spare = (test: (index: number) => boolean): Column | undefined =>
    table.columnAt(
      table.indices.find((index) => Object.values(fields).every((own) => own?.index !== index) && test(index)),
    );
  const hasWorth = Boolean(fields.price ?? fields.value);
  const isOfMarket = table.headings.some(({ key }) => /^(adj)?close|^(high|low|last)$/.test(key));
  if (fields.amount) fields[fields.quantity || !hasWorth ? "value" : "quantity"] ??= fields.amount;
  if (hasWorth && !isOfMarket) fields.quantity ??= fields.volume;
  if (fields.notional?.heading.key === "nominalwert") fields.quantity ??= fields.notional;
  if (fields.quantity?.heading.key === "lots")
    fields.multiplier ??= spare((index) => table.headings[index].key === "lotsize");
  // Any two of quantity, price and value show which column is the third.
  for (const field of fields.localValue ? [] : FACTORS)
    fields[field] ??= spare(
      (index) =>
        isUnknown(table.headings[index]) &&
        multipliesOut(
          table,
          FACTORS.map((own) => (own === field ? index : (fields[own]?.index ?? -1))),
        ),
    );
  if (!fields.name && !fields.identifier) fields.symbol ??= fields.underlying;
  // Tickers may stand under Fund or Stock, beside a column of names.
  fields.symbol ??= spare(
    (index) =>
      table.means(index, "name") &&
      table.isMostly(index, isTicker) &&
      2 * table.variety(index) > table.cellsOf(index).length,
  );
  if (fields.quantity && hasWorth && !fields.symbol && !fields.identifier)
    fields.name ??= spare((index) =>
      table.isMostly(index, (cell) => isText(cell) && !isWrittenDate(cell) && !isSideWord(cell) && !currencyOf(cell)),
    );
  // Currencies that differ between rows matter, whatever their heading.
  if (!fields.marketCurrency && Object.values(fields).every((column) => column?.currencyIndex === undefined))
    fields.currency ??= spare((index) => table.isMostly(index, currencyOf) && table.variety(index) > 1);
}

/** Words, or the numbers of accounts; not dates, times or currencies. */
function holdsText(table: Table, index: number): boolean {
  const { text, key } = table.headings[index];
  if (!text || table.means(index, "proxy") || table.isMostly(index, currencyOf)) return false;
  if (
    /account|konto|depot|compte|rekening/.test(key) &&
    table.isMostly(index, (cell) => /^[\d -]{4,}$/.test(String(cell)))
  )
    return true;
  return table.isMostly(index, (cell) => isText(cell) && !isWrittenDate(cell) && !/^\d\d?:\d\d/.test(String(cell)));
}

/** Under Transaction Type, sales and purchases may stand among deposits and fees. */
function isHeadedAsSides(table: Table, index: number): boolean {
  const { key } = table.headings[index];
  const isNamed = /side|direction|longshort|buysell|^(ls|bs)(ind|flag|code)?$/.test(key);
  return (
    /^(transactiontype|pos(ition)?type|side|direction|ls|bs)$/.test(key) ||
    (isNamed && !/term/.test(key) && table.isMostly(index, isSideWord))
  );
}

/** Single letters are also classes of shares and codes, and L and S sizes of company. */
function showsSides(table: Table, index: number): boolean {
  const words = table.cellsOf(index).map(toKey);
  const areLetters =
    words.includes("l") && words.includes("s") && !/size|cap|class|style/.test(table.headings[index].key);
  return areLetters || words.some((word) => /.{3}|[^ -~]/.test(word));
}

export function findColumns(headings: readonly Heading[], rows: readonly GridRow[]): Columns {
  const table = new Table(headings, rows);
  const fields = fieldsByHeading(table);
  addInferredFields(table, fields);
  const rivalries = settleRivals(table, fields);
  const likeSides = findSideColumns(
    headings.map(({ text }) => toKey(text)),
    (index) => table.cellsOf(index),
  );
  const sides = table.indices.filter(
    (index) =>
      isHeadedAsSides(table, index) ||
      (likeSides.includes(index) && index !== fields.symbol?.index && showsSides(table, index)),
  );
  const isPartOnly = /avail/.test(fields.quantity?.heading.key ?? "");
  return {
    fields,
    rivalries,
    identifiers: table.indices.filter((index) => table.means(index, "identifier")),
    sides,
    pledged: table.indices.filter(
      (index) => isPartOnly && /^(quantity|qty).*(pledged|blocked|locked)/.test(headings[index].key),
    ),
    texts: table.indices.filter((index) => !likeSides.includes(index) && holdsText(table, index)),
  };
}
