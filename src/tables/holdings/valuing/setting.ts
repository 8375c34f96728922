// What holds for the whole file, and the comparisons that the arithmetic of its rows shares.
import type { DayOrder } from "../../text/dateText";
import type { Line } from "../layout/lines";
import type { Instrument } from "../terms/kinds";
import type { Match } from "../terms/symbols";
import type { Market } from "./market";

/** A row, with what it holds and the column of history that it follows. */
export interface Entry {
  readonly line: Line;
  readonly instrument: Instrument;
  /** What to look for in history: its own symbol, or its underlying's. */
  readonly wanted: string;
  readonly match?: Match;
  /** The column that the user has named to stand in for its prices. */
  readonly standIn?: string;
  /** The column that the user has named to fill in its missing days. */
  readonly proxy?: string;
  /** The currency that the file, or the symbol's exchange, gives for it. */
  readonly currency?: string;
}

export type EntryOf<Kind extends Instrument["kind"]> = Entry & { readonly instrument: { readonly kind: Kind } };

export interface Timing {
  /** The file's own date. */
  readonly date?: number;
  /** The day of history to compare the file with: that of its date or its prices, or else the last. */
  readonly day: number;
  /** Whether that day is known to be the file's. */
  readonly isSameDay: boolean;
}

export interface Setting extends Timing {
  readonly market: Market;
  readonly order: DayOrder;
  readonly isOrderProven: boolean;
  readonly home: string;
  readonly isHomeGuessed: boolean;
  /** The currency that the file reports in. */
  readonly reported: string;
  /** Its rows' currencies are their own, not one that they were converted to: they differ, or a heading says so. */
  readonly namesOwnCurrencies: boolean;
  /** What a unit of weight is worth at home, where the file gives weights for values. */
  readonly valuePerWeight: number;
  /** What turns a cell under Coupon into a decimal. */
  readonly couponScale: number;
  /** The currency of a row's value. */
  valueCurrencyOf(entry: Entry): string;
}

/** How far apart two positive numbers are, as a log ratio. Infinite if either is missing. */
export function gap(a: number, b: number): number {
  const distance = Math.abs(Math.log(a / b));
  return Number.isNaN(distance) ? Infinity : distance;
}

/** As `gap`, where `b` may be in hundredths. */
export const gapInAnyUnit = (a: number, b: number): number => Math.min(gap(a, b), gap(a, b / 100));

export function nearest<T>(candidates: readonly T[], distance: (candidate: T) => number): T {
  return candidates.reduce((best, candidate) => (distance(candidate) < distance(best) ? candidate : best));
}

/** What one unit is worth by the file, in the currency of its values. */
export const unitValue = (line: Line): number => line.value! / line.quantity! / (line.number("multiplier") ?? 1);
