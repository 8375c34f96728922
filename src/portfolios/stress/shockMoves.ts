// The moves in one row of a table of stress scenarios.
import type { Domain } from "../../core/domains";
import { InputError, quoteNumber } from "../../core/errors";
import type { FactorKind } from "../../core/market/quotes";
import type { Shock } from "../../core/scenarios/shocks";
import type { PortfolioOnSheet } from "../portfolio";
import { basisPointsIn, readDecimal } from "../../cells/books/scalars";

const PRICE_MOVE: Domain = {
  accepts: (value) => value >= -1,
  expected: "−1 or more: write -0.2 for a fall of 20%",
  suggestsPercent: (value) => value >= 5,
};
const RATE_MOVE: Domain = {
  accepts: Number.isFinite,
  expected: "a change as a decimal, such as 0.01",
  suggestsPercent: (value) => Math.abs(value) >= 0.25,
};

/** What a heading moves: a kind, or columns of history. It has neither if the positions do not use its column. */
export interface Target {
  readonly kind?: FactorKind;
  readonly factors: readonly string[];
}

interface MoveCell extends Target {
  readonly cell: unknown;
  readonly place: string;
}

/** A 0 may be an empty cell, so it names no move unless it is the text "0bp". */
const namesMove = ({ cell, place }: MoveCell): boolean => readDecimal(cell, place) !== 0 || basisPointsIn(cell) === 0;

/** Where the others are `correlated`, each named move is regressed on, so it must be finite and of one of the factors. */
export function readMoves(
  cells: readonly MoveCell[],
  { sample }: PortfolioOnSheet,
  isCorrelated: boolean,
): Omit<Shock, "name"> {
  const byFactor = new Map<string, number>();
  const byKind: Shock["byKind"] = {};
  for (const { cell, place, kind, factors } of cells.filter(namesMove)) {
    const moveOf = (isRate: boolean): number => {
      const move = readDecimal(cell, place, isRate ? RATE_MOVE : PRICE_MOVE);
      if (isRate || !isCorrelated || move > -1) return isRate ? move : Math.log1p(move);
      throw new InputError(
        `${place} is ${quoteNumber(move)}, a fall to nothing, which others cannot follow; use "still".`,
      );
    };
    const twice = (name: string): InputError =>
      new InputError(`${place} moves ${name}, as does another cell of that row; keep one.`);
    if (kind && kind in byKind) throw twice("a kind of factor");
    if (kind) byKind[kind] = moveOf(kind === "rate");
    else if (
      isCorrelated &&
      readDecimal(cell, place) !== 0 &&
      !sample.factors.some(({ name }) => factors.includes(name))
    )
      throw new InputError(
        `${place} moves a column that no position uses, which may be a price or a rate; add a position of 0 on it, for others to follow.`,
      );
    for (const name of factors) {
      const move = moveOf(sample.levels.factor(name).kind === "rate");
      if (byFactor.has(name)) throw twice(name);
      byFactor.set(name, move);
    }
  }
  return { byFactor, byKind };
}
