// The data in use, as it stands in the workbook at this moment. Whatever has been deleted is absent.
import { BOOK, type BookChoices } from "../../../reports/importing/choices";
import type { SheetTable } from "../../../reports/reading/sheetTable";
import { DATA, type DataChoices } from "../../../reports/subject/choices";
import { readChoices } from "../../settings";
import type { Saved } from "../../settingsVersions";
import type { Workbook } from "../../workbook";
import { type ExportOnSheet, readExports, readMarked, readTable } from "../readSheets";

export interface OpenBook {
  readonly data: DataChoices;
  readonly choices: BookChoices;
  readonly dateOffset: number;
  /** A portfolio's prices, or a series' table. */
  readonly prices?: SheetTable;
  readonly positions?: SheetTable;
  /** Empty unless all of them are still there. */
  readonly exports: readonly ExportOnSheet[];
  readonly facts?: SheetTable;
}

export async function openBook(
  workbook: Workbook,
  saved: Saved,
  changes: Partial<BookChoices> = {},
): Promise<OpenBook> {
  const data = readChoices(saved, DATA);
  const choices = { ...readChoices(saved, BOOK), ...changes };
  const table = async (key: "area" | "positions" | "history"): Promise<SheetTable | undefined> => {
    const area = data.marks[key] ? await workbook.locate(data.marks[key]) : data[key];
    return area ? readTable(workbook, area) : undefined;
  };
  const isPortfolio = data.holds === "portfolio";
  return {
    data,
    choices,
    dateOffset: await workbook.dateOffset(),
    prices: await table(isPortfolio ? "history" : "area"),
    positions: isPortfolio ? await table("positions") : undefined,
    exports: await readExports(workbook, choices.exports),
    facts: await readMarked(workbook, choices.facts),
  };
}
