import type { Market } from "../market/market";
import type { Product, Quote } from "../market/quotes";
import type { Terms } from "./columns";
import { INSTRUMENTS } from "./instruments/catalogue";
import type { Clock } from "./instruments/instrument";
import type { Leg } from "./legs/leg";

export interface Position {
  readonly name: string;
  /** A key of `INSTRUMENTS`. */
  readonly type: string;
  /** Only those that its instrument reads. */
  readonly terms: Terms;
  readonly quantity: number;
  /** Home currency per unit of the position's own. */
  readonly fx: Product;
  /** The date on which it was opened, where the history has dates. */
  readonly heldSince?: number;
  /** The volatility or spread that its fit price gave. */
  readonly implied?: number;
}

/** A position as it stands on one day, ready to be valued in any market. */
export interface PositionLegs extends Pick<Position, "quantity" | "fx"> {
  readonly legs: readonly Leg[];
}

export function legsOn(clock: Clock, position: Position): PositionLegs {
  const { type, terms, quantity, fx } = position;
  const { today, heldSince = position.heldSince, decay } = clock;
  return { quantity, fx, legs: INSTRUMENTS[type].legs(terms, { today, heldSince, decay }) };
}

export function quotesOf({ fx, legs }: PositionLegs): Quote[] {
  const quotes: Quote[] = [fx];
  for (const { inputs } of legs) quotes.push(...inputs);
  return quotes;
}

/** Adds to `total` how far the value in each scenario is below `base`, in the home currency. */
export function addLosses(
  total: Float64Array,
  market: Market,
  { quantity, fx, legs }: PositionLegs,
  base: number,
): void {
  const values = market.emptyColumn();
  for (const leg of legs) leg.addValue(values, market.read(leg.inputs));
  const [exchange] = market.read([fx]);
  for (let i = 0; i < total.length; i++) total[i] += base - quantity * values[i] * exchange[i];
}

/** The value in a market of one day. */
export function valueIn(market: Market, position: PositionLegs): number {
  const loss = new Float64Array(1);
  addLosses(loss, market, position, 0);
  return 0 - loss[0];
}

/** The term that is among its chief risks, if that is a number which no scenario moves. */
export function unmovedTerm({ type, terms }: Position): "volatility" | "rate" | undefined {
  const { riskTerm } = INSTRUMENTS[type];
  const followed = riskTerm && (riskTerm === "rate" ? terms.rate.curves : terms.volatility.powers);
  return followed?.length === 0 ? riskTerm : undefined;
}
