import { type Matrix, quadraticForm } from "../numerics/matrices";
import { dot, tabulate } from "../numerics/vectors";
import { defineTask } from "../work";

/** A book whose profit on returns r is theta + δ′r + ½r′Γr (Hull 13.4). */
export interface Book {
  readonly deltas: Float64Array;
  readonly gamma?: Matrix;
  readonly theta: number;
}

/** The book's loss on each row of the columns of returns. */
export function scenarioLosses(columns: readonly Float64Array[], { deltas, gamma, theta }: Book): Float64Array {
  const returns = new Float64Array(columns.length);
  return tabulate(columns[0].length, (row) => {
    for (let factor = 0; factor < columns.length; factor++) returns[factor] = columns[factor][row];
    return -(theta + dot(deltas, returns) + (gamma ? quadraticForm(gamma, returns) / 2 : 0));
  });
}

export const scenarioLossesWork = defineTask(
  "scenarioLosses",
  ({ columns, book }: { columns: readonly Float64Array[]; book: Book }) =>
    columns[0].length * columns.length ** (book.gamma ? 2 : 1),
  ({ columns, book }) => scenarioLosses(columns, book),
);
