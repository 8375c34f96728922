import { freeSheetName } from "../../reports/sheet/addresses";
import { type Area, type PlainCell, type SheetPlan } from "../../reports/sheet/plan";
import { type Workbook, WorkbookError } from "../workbook";
import { addCharts } from "./charts";
import { chunksOf, writeSheet } from "./writeSheet";

const SETTINGS_KEY = "quantail";
/** The newest requirement set that any call here needs. */
const EXCEL_API = "1.8";

const tooOld = (): WorkbookError =>
  new WorkbookError(
    `This version of Excel is too old for the pane, which needs ExcelApi ${EXCEL_API}. The worksheet functions may still work.`,
  );

function plainError(error: unknown): WorkbookError {
  if (error instanceof WorkbookError) return error;
  const { code, message } = error as { code?: string; message?: string };
  if (code === "InvalidOperationInCellEditMode") return WorkbookError.editing();
  if (code === "AccessDenied")
    return new WorkbookError(
      "Excel refused, because the workbook is protected or read-only. Allow editing, then try again.",
    );
  if (code === "InvalidSelection") return new WorkbookError("Select one block of cells, then try again.");
  if (code === "ApiNotFound") return tooOld();
  return new WorkbookError(`Excel could not do that: ${message ?? String(error)}`);
}

async function run<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  if (!Office.context.requirements.isSetSupported("ExcelApi", EXCEL_API)) throw tooOld();
  try {
    return await Excel.run(batch);
  } catch (error) {
    throw plainError(error);
  }
}

async function selection(context: Excel.RequestContext): Promise<Area | undefined> {
  const selected = context.workbook.getSelectedRange();
  const sheet = context.workbook.worksheets.getActiveWorksheet();
  const used = selected.getUsedRangeOrNullObject(true);
  sheet.load("name");
  used.load(["rowIndex", "columnIndex", "rowCount", "columnCount"]);
  await context.sync();
  if (used.isNullObject) return undefined;
  return {
    sheet: sheet.name,
    row: used.rowIndex,
    column: used.columnIndex,
    rows: used.rowCount,
    columns: used.columnCount,
  };
}

async function read(context: Excel.RequestContext, area: Area): Promise<PlainCell[][]> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(area.sheet);
  await context.sync();
  if (sheet.isNullObject) throw WorkbookError.noSheet(area.sheet);
  const parts: PlainCell[][][] = [];
  for (const { row, column, rows, columns } of chunksOf(area)) {
    const range = sheet.getRangeByIndexes(row, column, rows, columns);
    range.load("values");
    await context.sync();
    parts.push(range.values);
  }
  return parts.flat();
}

async function addSheet(context: Excel.RequestContext, plan: SheetPlan): Promise<string> {
  const { protection, worksheets } = context.workbook;
  protection.load("protected");
  worksheets.load("items/name");
  await context.sync();
  if (protection.protected) throw WorkbookError.protected();
  const name = freeSheetName(
    plan.name,
    worksheets.items.map((sheet) => sheet.name),
  );
  const sheet = worksheets.add(name);
  await context.sync();
  try {
    await writeSheet(context, sheet, plan);
    await addCharts(context, sheet, plan.charts);
    sheet.activate();
    await context.sync();
  } catch (error) {
    // Half a report could be mistaken for a whole one.
    sheet.delete();
    await context.sync().catch(() => undefined);
    throw error;
  }
  return name;
}

export function excelWorkbook(): Workbook {
  const { settings } = Office.context.document;
  const pending = (): never => {
    throw new WorkbookError("The Excel adapter cannot do that yet.");
  };
  return {
    activeCell: pending,
    select: pending,
    tableAround: pending,
    dateOffset: pending,
    follow: pending,
    locate: pending,
    unfollow: pending,
    watch: pending,
    freeSheetNames: pending,
    addSheets: pending,
    writeFormula: pending,
    hasSpillReferences: true,
    hasCharts: true,
    selection: () => run(selection),
    read: (area) => run((context) => read(context, area)),
    addSheet: (plan) => run((context) => addSheet(context, plan)),
    loadSettings: () => settings.get(SETTINGS_KEY) ?? undefined,
    saveSettings: (value) =>
      new Promise((resolve, reject) => {
        settings.set(SETTINGS_KEY, value);
        settings.saveAsync((result) =>
          result.status === Office.AsyncResultStatus.Failed ? reject(plainError(result.error)) : resolve(),
        );
      }),
  };
}
