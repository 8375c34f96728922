import type { Cell } from "../../cells/cell";
import { readPrices } from "../../cells/prices";
import { readOption } from "../../cells/scalars";
import { aligned } from "../../cells/series";
import { InputError } from "../../core/errors";
import { rescale } from "../../core/numerics/vectors";
import { alignCalendars } from "../../core/series/calendars";
import { priceReturns } from "../../core/series/returns";

/** @customenum {string} */
enum ReturnKind {
  /** ln(price / previous price) */
  log = "log",
  /** price / previous price − 1 */
  simple = "simple",
  /** price − previous price, for rates and spreads */
  change = "change",
}

/** @customenum {string} */
enum Gaps {
  /** A day that one column lacks is left out of all */
  common = "common",
  /** Each column keeps its own days */
  own = "own",
  /** A missing price is the previous one */
  carry = "carry",
}

function alignedReturns(prices: unknown, kindOption: unknown, dates: unknown, gaps: unknown, sign: number): Cell[][] {
  const kind = readOption(kindOption, "kind", ReturnKind);
  const columns = alignCalendars(readPrices(prices, dates, kind === "change"), readOption(gaps, "gaps", Gaps));
  const returns = columns.map((column) => rescale(priceReturns(column, kind), sign));
  if (returns.every((column) => column.every(Number.isNaN))) {
    throw new InputError(
      "prices has fewer than two prices in a column, on days that the others share; select the cells that hold them.",
    );
  }
  return aligned({ columns: returns, rowCount: returns[0].length, rowOf: (index) => index }, returns, "prices");
}

/**
 * Returns of one or more columns of prices, a row for each price from the second.
 * @customfunction
 * @param prices Prices, oldest first unless dates are given; a series per column. A return spans a missing price.
 * @param kind log (default), simple or change.
 * @param dates The prices' dates, as dates or text, to sort them oldest first.
 * @param gaps For a day that a column lacks: common (default; left out of all columns), own, or carry (the previous price).
 * @formula log: ln(Pₜ/Pₜ₋₁). simple: Pₜ/Pₜ₋₁ − 1. change: Pₜ − Pₜ₋₁.
 * @source Baran (1.2)
 * @example PRICE_RETURNS({100; 110; 99}, "simple")
 */
export function PRICE_RETURNS(prices: unknown[][], kind?: ReturnKind, dates?: unknown[][], gaps?: Gaps): unknown[][] {
  return alignedReturns(prices, kind, dates, gaps, 1);
}

/**
 * Losses (negated returns) of one or more columns of prices, a row for each price from the second.
 * @customfunction
 * @param prices Prices, oldest first unless dates are given; a series per column. A loss spans a missing price.
 * @param kind log (default), simple or change.
 * @param dates The prices' dates, as dates or text, to sort them oldest first.
 * @param gaps For a day that a column lacks: common (default; left out of all columns), own, or carry (the previous price).
 * @formula −PRICE_RETURNS
 * @source Baran (1.2)
 * @example PRICE_LOSSES({99; 110; 100}, "simple", {"2021-01-29"; "2021-01-28"; "2021-01-27"})
 */
export function PRICE_LOSSES(prices: unknown[][], kind?: ReturnKind, dates?: unknown[][], gaps?: Gaps): unknown[][] {
  return alignedReturns(prices, kind, dates, gaps, -1);
}
