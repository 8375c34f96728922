// The sheet on which the user's holdings are kept, with room for more.
import type { DataSheet } from "../sheet/dataSheet";
import type { PlainCell } from "../sheet/plan";

const HEADINGS = [
  "name",
  "value",
  "type",
  "quantity",
  "factor",
  "fx",
  "strike",
  "coupon",
  "maturity",
  "volatility",
  "rate",
  "yield",
] as const;

export type PositionEntry = Partial<Record<(typeof HEADINGS)[number], PlainCell>>;

/** Empty rows that the positions take in, so that one typed under the others counts at once. */
export const SPARE_POSITIONS = 20;

const GUIDE = [
  "One row for each position. For a plain holding, give its name as the prices are headed, and its value: the money held today, negative if short.",
  "Otherwise give a type and a quantity. call, put: factor, strike, maturity in years, volatility, rate. forward: factor, strike, maturity, rate.",
  "bond: its face value as quantity, coupon, maturity, rate. cashflow: maturity, rate. For a currency, yield is the foreign rate. fx converts to your own money.",
  "factor, fx, volatility, rate and yield take a heading of the prices, or a number. Rates are decimals; write DGS10/100 for a column that is in percent.",
];

export function positionsSheet(positions: readonly PositionEntry[]): DataSheet {
  const rows = positions.map((position) => HEADINGS.map((heading) => position[heading] ?? ""));
  return { name: "Positions", notes: GUIDE, table: { headings: HEADINGS, rows } };
}
