import { optionPrice } from "../instruments/garmanKohlhagen";
import { priceReturns } from "../series/returns";

/** What a position's value depends on. */
export const INPUTS = ["factor", "fx", "volatility", "rate", "yield"] as const;
export type Input = (typeof INPUTS)[number];

/** A fixed number, or the level of the risk factor with this index. */
export type Source = number | { readonly factor: number };

export interface Position extends Readonly<Record<Input, Source>> {
  readonly type: "asset" | "call" | "put" | "cashflow";
  readonly quantity: number;
  readonly strike: number;
  /** In years. Time stands still in a scenario. */
  readonly maturity: number;
}

export interface RiskFactor {
  readonly name: string;
  /** A rate moves by its change, anything else by its log return. */
  readonly isRate: boolean;
  /** Oldest first; the last is today's. */
  readonly levels: Float64Array;
}

export interface Portfolio {
  readonly positions: readonly Position[];
  readonly factors: readonly RiskFactor[];
}

export function levelOf(source: Source, levels: Float64Array): number {
  return typeof source === "number" ? source : levels[source.factor];
}

export function optionOf(
  position: Position,
  type: "call" | "put",
  levels: Float64Array,
): Parameters<typeof optionPrice>[0] {
  return {
    type,
    spot: levelOf(position.factor, levels),
    strike: position.strike,
    years: position.maturity,
    domesticRate: levelOf(position.rate, levels),
    foreignRate: levelOf(position.yield, levels),
    volatility: levelOf(position.volatility, levels),
  };
}

/** Of one unit, in the position's own currency. */
export function unitValue(position: Position, levels: Float64Array): number {
  if (position.type === "asset") return levelOf(position.factor, levels);
  if (position.type === "cashflow") return Math.exp(-levelOf(position.rate, levels) * position.maturity);
  return optionPrice(optionOf(position, position.type, levels));
}

function valueAt(positions: readonly Position[], levels: Float64Array): number {
  let total = 0;
  for (const position of positions)
    total += position.quantity * unitValue(position, levels) * levelOf(position.fx, levels);
  return total;
}

export function todaysLevels({ factors }: Portfolio): Float64Array {
  return Float64Array.from(factors, ({ levels }) => levels[levels.length - 1]);
}

export function portfolioValue(portfolio: Portfolio): number {
  return valueAt(portfolio.positions, todaysLevels(portfolio));
}

/** A column per factor. */
export function factorMoves({ factors }: Portfolio): Float64Array[] {
  return factors.map(({ levels, isRate }) => priceReturns(levels, isRate ? "change" : "log"));
}

/** Returns the function that gives the loss when today's levels make the given moves, fully revalued. */
export function revaluer(portfolio: Portfolio): (moves: Float64Array) => number {
  const today = todaysLevels(portfolio);
  const value = valueAt(portfolio.positions, today);
  const levels = new Float64Array(today.length);
  return (moves) => {
    for (let i = 0; i < levels.length; i++)
      levels[i] = portfolio.factors[i].isRate ? today[i] + moves[i] : today[i] * Math.exp(moves[i]);
    return value - valueAt(portfolio.positions, levels);
  };
}

export function stepsPerValuation({ positions, factors }: Portfolio): number {
  return (
    2 * factors.length + positions.reduce((steps, { type }) => steps + (type === "call" || type === "put" ? 20 : 2), 0)
  );
}
