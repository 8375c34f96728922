// What the pane writes to the workbook. It is always on new sheets.
import type { Results } from "../../reports/model/evaluateReport";
import { planReport, sheetNamesFor } from "../../reports/sheet/layout";
import { functionPrefix, type Host } from "../host";

const listed = (names: readonly string[]): string => names.map((name) => `"${name}"`).join(" and ");

/** Returns what to tell the user. */
export async function insertReport({ workbook }: Host, results: Results): Promise<string> {
  const { hasCharts, hasSpillReferences } = workbook;
  const options = {
    hasCharts,
    hasSpillReferences,
    functionPrefix: functionPrefix(),
    dateShift: await workbook.dateOffset(),
  };
  const plans = planReport(results, await workbook.freeSheetNames(sheetNamesFor(results.report)), options);
  const { names, skippedCharts } = await workbook.addSheets(plans);
  const inserted = `Inserted the ${names.length > 1 ? "sheets" : "sheet"} ${listed(names)}.`;
  if (skippedCharts.length > 0)
    return `${inserted} The spreadsheet could not draw ${listed(skippedCharts)}; the figures are complete.`;
  return results.report.charts?.length && !hasCharts ? `${inserted} In Excel the charts come too.` : inserted;
}
