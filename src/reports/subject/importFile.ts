import type { PriceFile } from "../../files/readPriceFile";
import { readDateText } from "../../cells/text/dateText";
import { insertTables } from "../sheet/dataSheet";
import type { Settings } from "../../taskpane/settings";
import type { Workbook } from "../../taskpane/workbook";

/** Excel counts a 29 February 1900 that never was, so its serials agree with ours only from the day after. */
const FIRST_TRUE_SERIAL = 61;

export function serialOf(date: string): number {
  return readDateText(date)!["day-first"];
}

/** Writes a file's columns to a new sheet, oldest first, and returns the choices that point at its prices. */
export async function importPrices(
  workbook: Workbook,
  name: string,
  { dates, columns, prices }: PriceFile,
  notes: readonly string[] = [],
): Promise<Settings["data"]> {
  const isEarly = dates !== undefined && serialOf(dates[0]) < FIRST_TRUE_SERIAL;
  const rows = prices.values.map((_, row) => [
    ...(dates ? [isEarly ? dates[row] : serialOf(dates[row])] : []),
    ...columns.map(({ values }) => values[row] ?? ""),
  ]);
  const [area] = await insertTables(workbook, name, notes, [
    {
      headings: [...(dates ? ["Date"] : []), ...columns.map((column) => column.name)],
      rows,
      dateFormat: dates && (dates.some((date) => date.includes("T")) ? "yyyy-mm-dd hh:mm" : "yyyy-mm-dd"),
    },
  ]);
  return { area, column: columns.indexOf(prices) + (dates ? 1 : 0), kind: null, returnKind: null, order: null };
}
