// Between the product's cells and Univer's.
import { FormulaDataModel, type FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, type Injector, type IRange, type Nullable } from "@univerjs/presets";
import type { Block, Formula, PlainCell } from "../../reports/sheet/plan";

export function toCellData(cell: PlainCell | Formula): ICellData {
  if (typeof cell === "object") return { f: cell.formula };
  if (typeof cell === "number") return { v: cell, t: CellValueType.NUMBER };
  if (typeof cell === "boolean") return { v: +cell, t: CellValueType.BOOLEAN };
  if (cell === "") return {};
  const couldBeMisread = cell.startsWith("=") || !Number.isNaN(Number(cell));
  return { v: cell, t: couldBeMisread ? CellValueType.FORCE_STRING : CellValueType.STRING };
}

export function valueOf(cell: Nullable<ICellData>): PlainCell {
  const value = cell?.p?.body?.dataStream.replace(/\r\n$/, "").replace(/\r/g, "\n") ?? cell?.v ?? "";
  return cell?.t === CellValueType.BOOLEAN && value !== "" ? Boolean(value) : value;
}

/** The facade gives numbers as they are shown, rounded, or else leaves out spills. So this reads both stores itself. */
export function valuesOf(injector: Injector, sheet: FWorksheet, { row, column, rows, columns }: Block): PlainCell[][] {
  const model = sheet.getSheet();
  const spills = injector.get(FormulaDataModel).getArrayFormulaCellData()[model.getUnitId()]?.[model.getSheetId()];
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) =>
      valueOf(spills?.[row + i]?.[column + j] ?? model.getCellRaw(row + i, column + j)),
    ),
  );
}

export function toRange({ row, column, rows, columns }: Block): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

export function toBlock({ startRow: row, startColumn: column, endRow, endColumn }: IRange): Block {
  return { row, column, rows: endRow - row + 1, columns: endColumn - column + 1 };
}
