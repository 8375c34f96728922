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
  const decimals = /\.(\d*)/.exec(text)?.[1].length ?? 0;
  const format: Format = text.includes("e") ? "scientific" : `${isPercent ? "percent" : "fixed"}${decimals}`;
  return text === "" ? text : { value, format };
}

export function compared(title: string, rows: readonly Comparison[], format?: Format): Table {
  const remarks = [...new Set(rows.flatMap(([, , , remark]) => remark || []))];
  return {
    title,
    note: remarks.map((remark, i) => `Note ${i + 1}: ${remark}`).join(" "),
    headings: ["", "Quantail", "Printed", ""],
    rows: rows.map(([label, formula, printed, remark]) => [
      label,
      calc(formula, format),
      printedEntry(printed),
      remark ? `Note ${remarks.indexOf(remark) + 1}` : "",
    ]),
  };
}
