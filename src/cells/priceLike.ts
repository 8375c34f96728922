// The commonest slip of all: prices where their losses or returns belong.
import { InputError } from "../core/errors";
import { median } from "../core/numerics/jstat";
import { dot, mean, rescale, tabulate } from "../core/numerics/vectors";

const LEAST_VALUES = 100;
const LEAST_AUTOCORRELATION = 0.95;
const MOST_MEDIAN_CHANGE = 0.05;
/** The arguments that hold losses or returns. Forecasts, weights and plain `values` may well look like prices. */
const HOLDS_MOVES = /^(losses|returns|source|observed[XY]?)$/;

/** Positive values that wander in small steps. Sorted ones are exempt, since any sorted losses do. NaN is skipped. */
export function looksLikePrices(column: Float64Array): boolean {
  if (column.length < LEAST_VALUES || column.some((value) => value <= 0)) return false;
  const values = column.filter((value) => !Number.isNaN(value));
  if (values.length < LEAST_VALUES) return false;
  const deviations = rescale(values, 1 / mean(values), -1);
  if (!(dot(deviations.subarray(1), deviations) > LEAST_AUTOCORRELATION * dot(deviations, deviations))) return false;
  const changes = tabulate(values.length - 1, (i) => values[i + 1] / values[i] - 1);
  const isSorted = changes.every((change) => change >= 0) || changes.every((change) => change <= 0);
  return !isSorted && median(changes.map(Math.abs)) < MOST_MEDIAN_CHANGE;
}

/** What to tell the user if one of the columns looks like prices, and otherwise "". */
export function pricesWarning(name: string, columns: readonly Float64Array[]): string {
  const index = columns.findIndex(looksLikePrices);
  if (index < 0) return "";
  const place = columns.length > 1 ? `${name} column ${index + 1}` : name;
  const maker = { losses: "PRICE_LOSSES", source: "PRICE_LOSSES or PRICE_RETURNS" }[name] ?? "PRICE_RETURNS";
  return `${place} looks like prices: all positive, and each close to the one before. Convert prices with ${maker}.`;
}

export function refusePrices(name: string, columns: readonly Float64Array[]): void {
  const warning = pricesWarning(name, columns);
  if (warning) throw new InputError(warning);
}

/** As `refusePrices`, if the argument's name says that it holds losses or returns. */
export function refusePricesAsMoves(name: string, columns: readonly Float64Array[]): void {
  if (HOLDS_MOVES.test(name)) refusePrices(name, columns);
}

/** The fit, with `warning` ahead of its own. */
export function withWarning<Fit extends { readonly warning?: string }>(fit: Fit, warning: string): Fit {
  return warning ? { ...fit, warning: `${warning} ${fit.warning ?? ""}`.trim() } : fit;
}
