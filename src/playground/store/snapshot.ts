// Between a workbook in the grid and its kept form.
import { IDefinedNamesService, type IDefinedNamesServiceParam } from "@univerjs/preset-sheets-core";
import type { ICellData, IWorkbookData, IWorksheetData } from "@univerjs/presets";
import { BLANK_SHEET, type Grid } from "../grid/grid";
import type { KeptWorkbook } from "./format";

export function emptyWorkbook(): KeptWorkbook {
  return { sheets: [{ ...BLANK_SHEET, id: "blank", name: "Sheet1" }], styles: {}, names: [] };
}

/** So that opening a workbook, which calculates it, does not count as changing it. */
function withoutResults(cellData: IWorksheetData["cellData"]): IWorksheetData["cellData"] {
  const kept: IWorksheetData["cellData"] = {};
  for (const [row, cells] of Object.entries(cellData as Record<number, Record<number, ICellData>>)) {
    for (const [column, cell] of Object.entries(cells)) {
      if (!cell) continue;
      const { f, si, s, custom } = cell;
      (kept[+row] ??= {})[+column] = f || si ? { f: f ?? undefined, si: si ?? undefined, s, custom } : cell;
    }
  }
  return kept;
}

export function namesOf({ book, injector }: Grid): IDefinedNamesServiceParam[] {
  return Object.values(injector.get(IDefinedNamesService).getDefinedNameMap(book.getId()) ?? {}).map(
    ({ id, name, formulaOrRefString, localSheetId, hidden, comment }) => ({
      id,
      name,
      formulaOrRefString,
      localSheetId,
      hidden,
      comment,
    }),
  );
}

export function snapshotOf(grid: Grid): KeptWorkbook {
  const workbook = grid.book.getWorkbook();
  return {
    sheets: workbook.getSheets().map((sheet) => {
      const record = sheet.getSnapshot();
      return { ...record, cellData: withoutResults(record.cellData) };
    }),
    styles: workbook.getStyles().toJSON(),
    names: namesOf(grid),
  };
}

export function toUniver({ sheets, styles, names }: KeptWorkbook): Partial<IWorkbookData> {
  const data = JSON.stringify(Object.fromEntries(names.map((name) => [name.id, name])));
  return {
    name: "Playground",
    sheetOrder: sheets.map(({ id }) => id!),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
    styles,
    resources: [{ name: "SHEET_DEFINED_NAME_PLUGIN", data }],
  };
}
