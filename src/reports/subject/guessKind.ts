import { maximum, mean, minimum, standardDeviation } from "../../core/numerics/vectors";

export type DataKind = "prices" | "returns" | "profit" | "losses";

const HEADINGS: readonly (readonly [RegExp, DataKind])[] = [
  [/p\s*[&/n]\s*l\b|profit|gain/i, "profit"],
  [/\bloss|claim/i, "losses"],
  [/return|change|%/i, "returns"],
];

/** A first guess from the heading and the numbers, for the user to confirm. */
export function guessKind(heading: string, values: Float64Array): DataKind {
  // A level moves little from one day to the next against how far it roams; returns and losses do not.
  const steps = values.slice(1).map((value, i) => value - values[i]);
  if (standardDeviation(steps) < 0.6 * standardDeviation(values) && mean(values) > 0 && !/loss|claim/i.test(heading))
    return "prices";
  const headed = HEADINGS.find(([pattern]) => pattern.test(heading))?.[1];
  if (headed) return headed;
  if (minimum(values) > 0) return maximum(values) < 3 * minimum(values) ? "prices" : "losses";
  return standardDeviation(values) < 5 ? "returns" : "profit";
}
