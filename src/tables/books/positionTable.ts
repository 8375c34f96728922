// Which column of positions is which, and which rows are positions.
import { COLUMN_NAMES, type Column, POSITION_COLUMNS } from "../../core/book/columns";
import { type Fault, InputError } from "../../core/errors";
import { isOmittedOrZero, quoteCell, type Range, toKey, toRange } from "../cell";
import { findHeadingRow, isWord, nameIn } from "../headings";
import { isLevel } from "../history/days";
import { settledAmounts, settledDates, settledNumbers } from "./settledCells";
import { findSideColumns } from "./sides";

/** Columns that are never applied. They can show that a table is misread, or say why a row is incomplete. */
const CHECKED_COLUMNS = {
  "market value": { holds: "amount", aliases: ["mktval", "mktvalue", "currentvalue"] },
  multiplier: { holds: "number", aliases: ["mult", "contractmultiplier"] },
  currency: { holds: "text", aliases: ["ccy"] },
  price: { holds: "number", aliases: ["mark", "marketprice", "lastprice", "cleanprice"] },
  spread: { holds: "text", aliases: ["zspread", "creditspread", "oas"] },
  note: { holds: "text" },
} as const;

export type Field = keyof typeof POSITION_COLUMNS | keyof typeof CHECKED_COLUMNS;

const FIELDS: Readonly<Record<Field, Omit<Column, "about">>> = { ...POSITION_COLUMNS, ...CHECKED_COLUMNS };
const keysOf = (field: Field): string[] => [toKey(field), ...(FIELDS[field].aliases ?? [])];
const KNOWN_KEYS = new Set(COLUMN_NAMES.flatMap(keysOf));
const SIZE_KEYS = [...keysOf("quantity"), ...keysOf("value")];
/** Titles are looked for in this many rows. */
const MOST_TITLES = 100;

/** What the rows of one table share. */
interface Table {
  readonly argument: string;
  readonly range: Range;
  readonly headings: readonly string[];
  readonly keys: readonly string[];
  /** Of the range, for each position. */
  readonly rows: readonly number[];
  readonly sideColumns: readonly number[];
  fieldOf(field: Field): FieldColumn;
}

interface FieldColumn {
  /** −1 where the table has none. */
  readonly column: number;
  /** What messages call it. */
  readonly label: string | number;
  /** What its heading has in brackets, as a key. */
  readonly unit: string;
  /** Read when first needed. */
  cells?: readonly unknown[];
}

export class PositionRow {
  /** The name of the table in messages. */
  readonly argument: string;
  /** In the range, from 1. */
  readonly number: number;
  /** The table's, as they are typed. */
  readonly headings: readonly string[];
  /** A cell's place, up to its column. */
  private readonly place: string;

  constructor(
    private readonly table: Table,
    private readonly index: number,
  ) {
    this.argument = table.argument;
    this.number = table.rows[index] + 1;
    this.headings = table.headings;
    this.place = `${this.argument} row ${this.number}, column `;
  }

  /** The cells that say whether it is long or short, under any heading. */
  get sides(): { readonly column: number; readonly cell: unknown }[] {
    return this.table.sideColumns.map((column) => ({ column, cell: this.cellAt(column) }));
  }

  /** The heading that the field is read from, as a key, if the table has one. */
  headingOf(field: Field): string | undefined {
    const { column } = this.table.fieldOf(field);
    return column < 0 ? undefined : this.table.keys[column];
  }

  /** What that heading has in brackets, as a key. */
  unitOf(field: Field): string {
    return this.table.fieldOf(field).unit;
  }

  /** Undefined where the table has no such column. */
  cellOf(field: Field): unknown {
    const own = this.table.fieldOf(field);
    return own.column < 0 ? undefined : (own.cells ??= settled(this.table, field))[this.index];
  }

  /** As it is, by its place among the `headings`. */
  cellAt(column: number): unknown {
    return this.table.range[this.number - 1][column];
  }

  /** A field's cell, or a column's, as a message names it. */
  placeOf(field: Field | number): string {
    const label = typeof field === "number" ? this.table.keys[field] || field + 1 : this.table.fieldOf(field).label;
    return this.place + label;
  }

  faultAt(field: Field | number, code: string): Fault {
    const column = typeof field === "number" ? field : this.table.fieldOf(field).column;
    return { code, place: { argument: this.argument, row: this.number - 1, column: column < 0 ? undefined : column } };
  }
}

const headingKey = (heading: unknown): string => toKey(heading).replace(/\(.*\)$/, "");

/** A heading row names a size, and more of our columns than any title does, however wide. A number beside them marks a title. */
function headingScore(cells: readonly unknown[]): number {
  const keys = cells.map(headingKey);
  if (!keys.some((key) => SIZE_KEYS.includes(key))) return 0;
  const known = keys.filter((key) => KNOWN_KEYS.has(key)).length;
  // Other words only break a tie.
  return known - (cells.some(isLevel) ? 0.5 : 0) + cells.filter(isWord).length / (4 * cells.length);
}

/** Returns the function that gives a field's column. A column is judged only once it is needed, so that others may hold anything. */
function columnFinder(
  argument: string,
  headings: readonly unknown[],
  keys: readonly string[],
): (field: Field) => FieldColumn {
  const find = (field: Field): number => {
    const key = keysOf(field).find((heading) => keys.includes(heading));
    if (key === undefined) {
      const nearMiss = keys.findIndex((other) => FIELDS[field].nearMisses?.test(other));
      if (nearMiss < 0) return -1;
      throw new InputError(
        `${argument} has a column headed ${quoteCell(headings[nearMiss])}; head it ${field}, or leave it out.`,
      );
    }
    if (keys.indexOf(key) === keys.lastIndexOf(key) || field === "name" || field in CHECKED_COLUMNS)
      return keys.indexOf(key);
    throw new InputError(`${argument} has two columns headed ${key}; keep one.`);
  };
  const describe = (field: Field, column: number): FieldColumn => ({
    column,
    label: column < 0 || keys[column] === toKey(field) ? field : keys[column] || column + 1,
    unit: /\((.*)\)$/.exec(toKey(headings[column]))?.[1] ?? "",
    cells: undefined,
  });
  const known = new Map<Field, FieldColumn>();
  return (field) => known.get(field) ?? known.set(field, describe(field, find(field))).get(field)!;
}

function settled({ range, rows, fieldOf }: Table, field: Field): readonly unknown[] {
  const cellsOf = (each: Field): unknown[] => {
    const { column } = fieldOf(each);
    return column < 0 ? [] : rows.map((row) => range[row][column]);
  };
  const { holds } = FIELDS[field];
  if (holds === "text") return cellsOf(field);
  const cells = settledNumbers(cellsOf(field));
  if (holds === "amount") return settledAmounts(cells);
  // Either column of dates can show whether the day or the month comes first.
  return holds === "maturity" || holds === "date"
    ? settledDates(cells, [...cellsOf("maturity"), ...cellsOf("fit date")])
    : cells;
}

export function readPositionRows(cells: unknown, argument = "positions"): PositionRow[] {
  const range = toRange(cells, argument);
  const headingRow = findHeadingRow(range.slice(0, MOST_TITLES), headingScore) ?? 0;
  const keys = range[headingRow].map(headingKey);
  // Beside a lone column of values, the other can only hold the names, whether it is headed Stock, Fund or nothing.
  const filled = [...keys.keys()].filter((column) =>
    range.some((own, row) => row >= headingRow && !isOmittedOrZero(own[column])),
  );
  const [first, second] = keys.length === 2 ? [0, 1] : filled.length === 2 ? filled : [];
  if (keysOf("value").includes(keys[second]) && !KNOWN_KEYS.has(keys[first])) keys[first] = "name";
  const fieldOf = columnFinder(argument, range[headingRow], keys);
  if (fieldOf("quantity").column < 0 && fieldOf("value").column < 0)
    throw new InputError(
      `${argument} needs a heading row with name and value (money), or with type and quantity (units); select it with the positions.`,
    );
  const rows = [...range.keys()].filter((row) => row > headingRow && !range[row].every(isOmittedOrZero));
  if (rows.length === 0) throw new InputError(`${argument} has no rows under its heading; select them too.`);

  const headings = range[headingRow].map(nameIn);
  const cellsIn = (column: number): unknown[] => rows.map((row) => range[row][column]);
  const sideColumns = findSideColumns(keys, (column) => (KNOWN_KEYS.has(keys[column]) ? [] : cellsIn(column)));
  const table = { argument, range, headings, keys, rows, sideColumns, fieldOf };
  return rows.map((_, index) => new PositionRow(table, index));
}

/** Without a factor, the name is the factor. */
export const factorField = (row: PositionRow): Field =>
  isOmittedOrZero(row.cellOf("factor")) && nameIn(row.cellOf("name")) ? "name" : "factor";
