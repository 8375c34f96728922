// Reads tables whose extent the sheet decides.
import type { ExportMark } from "../../reports/importing/choices";
import type { Export } from "../../reports/importing/readBook";
import { columnsBeside, rowsBelow } from "../../reports/reading/areas";
import type { SheetTable } from "../../reports/reading/sheetTable";
import type { Area, PlainCell } from "../../reports/sheet/plan";
import type { Workbook } from "../workbook";

/** The cells from `next` on, as far as the table that they belong to reaches; undefined if `next` is empty. */
async function adjoining(
  workbook: Workbook,
  next: Area,
  reach: (region: Area) => Area,
): Promise<PlainCell[][] | undefined> {
  // Past the sheet's edge there is nothing to read.
  const cells = await workbook.read(next).catch(() => []);
  const row = cells.findIndex((line) => line.some((cell) => cell !== ""));
  if (row < 0) return undefined;
  const column = cells[row].findIndex((cell) => cell !== "");
  const first = { ...next, row: next.row + row, column: next.column + column, rows: 1, columns: 1 };
  return workbook.read(reach((await workbook.tableAround(first)) ?? first));
}

function readUnder(workbook: Workbook, area: Area): Promise<SheetTable["under"]> {
  const below = rowsBelow(area, 1);
  return adjoining(workbook, below, ({ row, rows }) => rowsBelow(area, row + rows - below.row));
}

/** The table's cells, with the rows that adjoin it from below and the columns that adjoin it on the right. */
export async function readTable(workbook: Workbook, area: Area): Promise<SheetTable> {
  const right = columnsBeside(area, 1);
  return {
    area,
    cells: await workbook.read(area),
    under: await readUnder(workbook, area),
    beside: await adjoining(workbook, right, ({ column, columns }) =>
      columnsBeside(area, column + columns - right.column),
    ),
  };
}

export type ExportOnSheet = Export & ExportMark & SheetTable;

export async function usedArea(workbook: Workbook, sheet: string): Promise<Area | undefined> {
  return (await workbook.sheets()).find(({ name }) => name === sheet)?.used;
}

export async function readMarked(workbook: Workbook, mark: string): Promise<SheetTable | undefined> {
  const area = mark ? await workbook.locate(mark) : undefined;
  return area && { area, cells: await workbook.read(area) };
}

/** An export that fills its sheet is read to the sheet's end, since a longer one may have been pasted over it. */
export async function readExports(workbook: Workbook, marks: readonly ExportMark[]): Promise<ExportOnSheet[]> {
  const exports: ExportOnSheet[] = [];
  for (const own of marks) {
    const marked = await workbook.locate(own.mark);
    const area = marked && own.isWholeSheet ? await usedArea(workbook, marked.sheet) : marked;
    if (!area) return [];
    const under = own.isWholeSheet ? undefined : await readUnder(workbook, area);
    exports.push({ ...own, area, name: area.sheet, cells: await workbook.read(area), under });
  }
  return exports;
}

/** The marked cells, and all under them as far as the sheet is used. */
export async function readToSheetEnd(workbook: Workbook, mark: string): Promise<SheetTable | undefined> {
  const marked = mark ? await workbook.locate(mark) : undefined;
  if (!marked) return undefined;
  const used = (await usedArea(workbook, marked.sheet)) ?? marked;
  const area = { ...marked, rows: Math.max(marked.rows, used.row + used.rows - marked.row) };
  return { area, cells: await workbook.read(area) };
}
