import type { Format } from "../model/formats";
import { calc, cellOf, type Figure, type Table } from "../model/report";
import type { Subject } from "./subject";

/** More than this would push the charts off the first page. */
const MOST_LISTED = 8;

export interface HoldingColumn {
  readonly heading: string;
  readonly format: Format;
  /** For the position in this row of the portfolio, from 1. */
  each(row: number): string;
  readonly total: string;
}

/**
 * The positions with their values, any other columns that add up, and the total. Of many, those of most `weight` are
 * listed, and one row holds the rest.
 */
export function holdingsTable(
  positions: Subject["positions"],
  format: Format,
  others: readonly HoldingColumn[] = [],
  weights: readonly number[] = positions.map(({ value }) => value),
): Table {
  // The decimals that suit a loss would turn 4,000 into 4,000.000.
  const valueFormat = positions.every(({ value }) => Math.abs(value) > 99) ? "fixed0" : format;
  const columns: HoldingColumn[] = [
    { heading: "Value", format: valueFormat, each: (row: number) => cellOf("values", "value", row), total: "value" },
    ...others,
  ];
  const hasRest = positions.length > MOST_LISTED + 1;
  const all = positions.map((_, i) => i + 1);
  const rows = hasRest
    ? all.sort((a, b) => Math.abs(weights[b - 1]) - Math.abs(weights[a - 1])).slice(0, MOST_LISTED)
    : all;
  const across = (formulaOf: (column: HoldingColumn, i: number) => string, prefix?: string): Figure[] =>
    columns.map((column, i) => calc(formulaOf(column, i), column.format, prefix && `${prefix}_${i}`));
  const rest = ({ total }: HoldingColumn, i: number): string =>
    `${total} - SUM(${rows.map((row) => `held${row}_${i}`).join(", ")})`;
  return {
    title: "Holdings",
    name: "holdings",
    headings: ["", ...columns.map(({ heading }) => heading)],
    hasTotal: true,
    rows: [
      ...rows.map((row) => [
        calc(cellOf("values", "position", row)),
        ...across(({ each }) => each(row), hasRest ? `held${row}` : undefined),
      ]),
      ...(hasRest ? [[`The other ${positions.length - MOST_LISTED}`, ...across(rest)]] : []),
      ["Portfolio", ...across(({ total }) => total)],
    ],
  };
}
