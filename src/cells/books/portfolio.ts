import { ANY_NUMBER, type Domain, NON_NEGATIVE, POSITIVE } from "../../core/domains";
import { InputError } from "../../core/errors";
import { requireSeriesLength } from "../../core/limits";
import { type Input, INPUTS, type Portfolio, type Position, type Source } from "../../core/portfolio/portfolio";
import { isEmpty, isOmittedOrZero, quoteCell, type Range, toKey, toRange } from "../cell";
import { findHeadingRow, type History, readFactors, readHistory } from "./history";
import { isLabel } from "../numberColumn";
import { readNumber, readRequiredOption } from "../scalars";
import { tenorInYears } from "../tenors";

const TYPES = { asset: "asset", call: "call", put: "put", cashflow: "cashflow" } as const;
const FIELDS = ["type", "quantity", "strike", "maturity", ...INPUTS] as const;
type Field = (typeof FIELDS)[number];

/** These two have defaults, so a misspelt heading would otherwise change the result without a word. */
const NEAR_MISSES: Partial<Record<Field, RegExp>> = { fx: /^(fx.+|xf)$/, yield: /^(y[ield]{3,5}|.*yield.*)$/ };

function findColumns(headings: readonly unknown[]): Map<Field, number> {
  const keys = headings.map((heading) => toKey(heading).replace(/\(.*\)$/, ""));
  const columns = new Map<Field, number>();
  for (const field of FIELDS) {
    const column = keys.indexOf(field);
    if (column !== keys.lastIndexOf(field))
      throw new InputError(`positions has two columns headed ${field}; keep one.`);
    const nearMiss = keys.findIndex((key) => NEAR_MISSES[field]?.test(key));
    if (column >= 0) columns.set(field, column);
    else if (nearMiss >= 0)
      throw new InputError(
        `positions has a column headed ${quoteCell(headings[nearMiss])}; head it ${field}, or leave it out.`,
      );
  }
  if (columns.has("type") && columns.has("quantity")) return columns;
  throw new InputError("positions needs a heading row with at least type and quantity; select it with the positions.");
}

/** Sources refer to the history's columns for now. */
function readPosition(range: Range, row: number, columns: Map<Field, number>, history: History): Position {
  const placeOf = (field: Field): string => `positions row ${row + 1}, column ${field}`;
  const cellOf = (field: Field): unknown => (columns.has(field) ? range[row][columns.get(field)!] : undefined);
  const needed = (field: Field): unknown => {
    if (columns.has(field)) return cellOf(field);
    throw new InputError(`positions row ${row + 1} needs a column headed ${field}; add it.`);
  };
  const source = (field: Input, domain: Domain): Source => {
    const cell = needed(field);
    if (!isLabel(cell)) return readNumber(cell, placeOf(field), domain);
    const column = toKey(cell) === "date" ? undefined : history.columnOf(cell);
    if (column !== undefined) return { factor: column };
    throw new InputError(
      `${placeOf(field)} is ${quoteCell(cell)}, which is no factor in history; use one of its headings, or a number.`,
    );
  };

  const type = readRequiredOption(cellOf("type"), placeOf("type"), TYPES);
  const isOption = type === "call" || type === "put";
  return {
    type,
    quantity: readNumber(cellOf("quantity"), placeOf("quantity")),
    factor: type === "cashflow" ? 1 : source("factor", POSITIVE),
    fx: isOmittedOrZero(cellOf("fx")) ? 1 : source("fx", POSITIVE),
    strike: isOption ? readNumber(needed("strike"), placeOf("strike"), POSITIVE) : 0,
    maturity: type === "asset" ? 0 : readNumber(tenorInYears(needed("maturity")), placeOf("maturity"), NON_NEGATIVE),
    volatility: isOption ? source("volatility", NON_NEGATIVE) : 0,
    rate: type === "asset" ? 0 : source("rate", ANY_NUMBER),
    yield: isOption && !isEmpty(cellOf("yield")) ? source("yield", ANY_NUMBER) : 0,
  };
}

/** The factors are the history's columns that the positions use, in the history's order. */
export function readPortfolio(positionCells: unknown, historyCells: unknown): Portfolio {
  const range = toRange(positionCells, "positions");
  requireSeriesLength("positions", range.length);
  const headingRow = findHeadingRow(range);
  const columns = findColumns(range[headingRow]);
  const history = readHistory(historyCells);
  const rows = Array.from(range.keys()).filter((row) => row > headingRow && !range[row].every(isOmittedOrZero));
  if (rows.length === 0) throw new InputError("positions has no rows under its heading; select them too.");
  const positions = rows.map((row) => readPosition(range, row, columns, history));

  const columnsUsedAs = (inputs: readonly Input[]): Set<number> =>
    new Set(
      positions
        .flatMap((position) => inputs.map((input) => position[input]))
        .flatMap((source) => (typeof source === "number" ? [] : [source.factor])),
    );
  const rates = columnsUsedAs(["rate", "yield"]);
  const used = [...columnsUsedAs(INPUTS)].sort((a, b) => a - b);
  const factors = readFactors(
    history,
    used.map((column) => ({ column, isRate: rates.has(column) })),
  );
  const renumbered = (source: Source): Source =>
    typeof source === "number" ? source : { factor: used.indexOf(source.factor) };
  return {
    factors,
    positions: positions.map((position) => ({
      ...position,
      ...Object.fromEntries(INPUTS.map((input) => [input, renumbered(position[input])])),
    })),
  };
}
