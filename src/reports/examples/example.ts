import type { Format } from "../model/formats";
import { calc, type Entry, type Report, type Table } from "../model/report";

export interface Example {
  /** What the sheet shows, for the pane's list. */
  readonly summary: string;
  readonly report: Report;
}

/** A label, a formula, the printed figure as it is printed and, where the two should differ, why. */
export type Comparison = readonly [label: string, formula: string, printed: string, remark?: string];

/** The printed figure, with as many digits as it has in print. */
function printedEntry(text: string): Entry {
  const isPercent = text.endsWith("%");
  const value = Number(isPercent ? `${text.slice(0, -1)}e-2` : text);
  return text === "" || Number.isNaN(value) ? text : { value, format: isPercent ? "percent" : "general" };
}

export function compared(title: string, rows: readonly Comparison[], format?: Format): Table {
  // Empty columns give a remark room to run on before the next section to its right.
  const room = rows.some((row) => row[3]) ? ["", "", ""] : [];
  return {
    title,
    headings: ["", "Quantail", "Printed", "", ...room],
    rows: rows.map(([label, formula, printed, remark]) => [
      label,
      calc(formula, format),
      printedEntry(printed),
      remark ? `  ${remark}` : "",
      ...room,
    ]),
  };
}
