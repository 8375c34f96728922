import type { Area, PlainCell } from "../../reports/sheet/plan";
import { freeSheetNames, type Workbook, WorkbookError } from "../workbook";
import { addSheets, sheetNames } from "./addSheets";
import { follow, locate, unfollow, watch } from "./following";
import { areaOf, chunksOf, plainError, rangeOf, run, runPatiently, sheetOf } from "./run";

const SETTINGS_KEY = "quantail";
/** 1 January 2000, where dates count from 1900. */
const SERIAL_OF_2000 = 36_526;

const usedPart = (range: Excel.Range): Promise<Area | undefined> => areaOf(range.getUsedRangeOrNullObject(true));

async function contentOf(cell: Excel.Range): Promise<string> {
  const { context } = cell;
  cell.load(["formulas", "values"]);
  await context.sync();
  // A cell that is spilled into has a value only.
  return String(cell.formulas[0][0]) || String(cell.values[0][0]);
}

async function activeCell(context: Excel.RequestContext): Promise<{ cell: Area; content: string }> {
  const cell = (await areaOf(context.workbook.getActiveCell()))!;
  return { cell, content: await contentOf(rangeOf(context.workbook.worksheets.getItem(cell.sheet), cell)) };
}

async function select(context: Excel.RequestContext, area: Area): Promise<void> {
  const sheet = await sheetOf(context, area);
  sheet.activate();
  rangeOf(sheet, area).select();
  await context.sync();
}

async function read(context: Excel.RequestContext, area: Area): Promise<PlainCell[][]> {
  const sheet = await sheetOf(context, area);
  const parts: PlainCell[][][] = [];
  for (const chunk of chunksOf(area)) {
    const range = rangeOf(sheet, chunk);
    range.load("values");
    await context.sync();
    parts.push(range.values);
  }
  return parts.flat();
}

/** No released requirement set names the date system, so Excel is asked for a known date. */
async function dateOffset(context: Excel.RequestContext): Promise<number> {
  const serial = context.workbook.functions.date(2000, 1, 1);
  serial.load("value");
  await context.sync();
  return SERIAL_OF_2000 - serial.value;
}

async function writeFormula(
  context: Excel.RequestContext,
  cell: Area,
  formula: string,
  replacing: string,
): Promise<void> {
  const sheet = await sheetOf(context, cell);
  if ((await contentOf(rangeOf(sheet, cell))) !== replacing) throw WorkbookError.occupied(cell);
  rangeOf(sheet, cell).formulas = [[formula]];
  await context.sync();
}

export function excelWorkbook(): Workbook {
  const { settings } = Office.context.document;
  return {
    hasSpillReferences: true,
    selection: () => run((context) => usedPart(context.workbook.getSelectedRange())),
    activeCell: () => run(activeCell),
    tableAround: (area) =>
      runPatiently(async (context) => usedPart(rangeOf(await sheetOf(context, area), area).getSurroundingRegion())),
    select: (area) => run((context) => select(context, area)),
    read: (area) => runPatiently((context) => read(context, area)),
    dateOffset: () => runPatiently(dateOffset),

    follow: (area) => runPatiently((context) => follow(context, area)),
    locate: (id) => runPatiently((context) => locate(context, id)),
    unfollow: (id) => runPatiently((context) => unfollow(context, id)),
    watch,

    freeSheetNames: async (wanted) => freeSheetNames(wanted, await run(sheetNames)),
    addSheets,
    writeFormula: (cell, formula, replacing = "") => run((context) => writeFormula(context, cell, formula, replacing)),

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
