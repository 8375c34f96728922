// One row of positions, as far as it can be read without the history's levels.
import { POSITION_COLUMNS, type TermName, type Terms } from "../../core/book/columns";
import { INSTRUMENTS } from "../../core/book/instruments/catalogue";
import type { Position } from "../../core/book/position";
import { attempt, InputError, isRefusal } from "../../core/errors";
import { fixedProduct } from "../../core/market/quotes";
import type { Field, PositionRow } from "../../tables/books/positionTable";
import { isShortSide } from "../../tables/books/sides";
import type { Size, SizedRow } from "../../tables/books/sizes";
import { isBlank, isOmittedOrZero, quoteCell } from "../../tables/cell";
import { nameIn } from "../../tables/headings";
import { readNumber, readOptionalNumber, readRequiredOption } from "../scalars";
import { type ColumnUse, type CurveRegister, QuoteReader } from "./quotes";
import { readDay } from "./scalars";
import { holdsDate, readTerm } from "./terms";

const TYPE_NAMES = Object.fromEntries(Object.keys(INSTRUMENTS).map((type) => [type, type]));

/** Until it is opened, its quantity may be the money held, and its terms are not yet fitted. */
export interface Draft extends SizedRow {
  readonly position: Position;
  readonly uses: readonly ColumnUse[];
  readonly fitPrice?: number;
  readonly fitDate?: number;
}

/** What results call the row, whether or not it can be valued. */
export function nameOf(row: PositionRow): string {
  const given = attempt(() => nameIn(row.cellOf("name")) || describe(row));
  return isRefusal(given) || given === "" ? `row ${row.number}` : given;
}

function describe(row: PositionRow): string {
  const type = attempt(() => readType(row));
  const factor = nameIn(row.cellOf("factor"));
  if (isRefusal(type) || type === "asset") return factor;
  return `${INSTRUMENTS[type].terms.includes("factor") ? factor : ""} ${type}`.trim();
}

/** Reads a field's cell, and gives any refusal that cell as its place. */
function readField<T>(row: PositionRow, field: Field, read: (cell: unknown, place: string) => T): T {
  const cell = row.cellOf(field);
  try {
    return read(cell, row.placeOf(field));
  } catch (error) {
    throw isRefusal(error)
      ? Object.assign(error, { fault: { ...row.faultAt(field, "bad-cell"), ...error.fault } })
      : error;
  }
}

function readType(row: PositionRow): string {
  return readField(row, "type", (cell, place) => {
    if (!isOmittedOrZero(cell)) return readRequiredOption(cell, place, TYPE_NAMES);
    const term = (["strike", "coupon", "maturity"] as const).find((field) => !isBlank(row.cellOf(field)));
    if (!term) return "asset";
    throw new InputError(
      `${place} is empty, but the row has a ${term}; say one of: ${Object.keys(INSTRUMENTS).join(", ")}.`,
    );
  });
}

function readSize(row: PositionRow, size: Size, type: string): number {
  const amount = readField(row, size, (cell, place) => {
    if (size === "quantity" || INSTRUMENTS[type].takesValue) return readNumber(cell, place);
    throw new InputError(
      `${place} can give only an asset or cash; a ${type} needs a quantity: ${INSTRUMENTS[type].unit}.`,
    );
  });
  const short = amount > 0 && row.sides.find(({ cell }) => isShortSide(cell));
  if (!short) return amount;
  throw new InputError(
    `${row.placeOf(short.column)} is ${quoteCell(short.cell)}, but its ${row.headingOf(size)} is positive; make it negative for a short position, or else leave that column out.`,
    row.faultAt(size, "short-side"),
  );
}

function readFitPrice(row: PositionRow, type: string): number | undefined {
  return readField(row, "fit price", (cell, place) => {
    const price = readOptionalNumber(cell, place, POSITION_COLUMNS["fit price"].domain);
    if (price === undefined || INSTRUMENTS[type].fit) return price;
    throw new InputError(`${place} is ${quoteCell(cell)}, but a ${type} cannot be fitted to a price; leave it empty.`);
  });
}

export function readDraft({ row, size, doubt }: SizedRow, name: string, register: CurveRegister): Draft {
  if (doubt) throw doubt;
  const type = readType(row);
  const instrument = INSTRUMENTS[type];
  const quantity = readSize(row, size, type);
  // Excel may send the empty rate as 0.
  if (instrument.riskTerm === "rate" && isBlank(row.cellOf("rate")) && !isBlank(row.cellOf("yield")))
    throw new InputError(
      `${row.placeOf("yield")} is not used for a ${type}; give its continuous rate or its curve under rate.`,
      row.faultAt("rate", "bad-cell"),
    );
  const fitPrice = readFitPrice(row, type);
  const quotes = new QuoteReader(row, register);
  const context = { row, size, type, quotes, isFitted: fitPrice !== undefined };
  const domains = instrument.domains?.(holdsDate(row, "maturity"));
  const terms: Partial<Record<TermName, unknown>> = {};
  for (const field of instrument.terms)
    terms[field] = readField(row, field, () =>
      readTerm(context, field, domains?.[field] ?? POSITION_COLUMNS[field].domain),
    );
  const fx = readField(row, "fx", (cell) =>
    isOmittedOrZero(cell) ? fixedProduct("fx", 1) : quotes.product("fx", "fx", POSITION_COLUMNS.fx.domain),
  );
  const isDated = fitPrice !== undefined && !isOmittedOrZero(row.cellOf("fit date"));
  return {
    row,
    size,
    position: { name, type, terms: terms as Terms, quantity, fx },
    uses: quotes.uses,
    fitPrice,
    fitDate: isDated ? readField(row, "fit date", readDay) : undefined,
  };
}
