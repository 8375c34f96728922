import type { FormulaDataModel, FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import { BooleanNumber, CellValueType, HorizontalAlign, type ICellData, type IStyleData } from "@univerjs/presets";
import { freeSheetName } from "../reports/sheet/addresses";
import {
  type Area,
  type Block,
  type CellStyle,
  type Formula,
  type PlainCell,
  type SheetPlan,
  STYLES,
} from "../reports/sheet/plan";
import { type Workbook, WorkbookError } from "../taskpane/workbook";

const PIXELS_PER_CHARACTER = 7;
const [ROW_PIXELS, TITLE_PIXELS] = [20, 30];
/** Univer gives #SPILL! at a sheet's edge, so a new sheet gets room to spare. */
const SPARE = { rows: 1000, columns: 20 };

function toCellData(cell: PlainCell | Formula): ICellData {
  if (typeof cell === "object") return { f: cell.formula };
  if (typeof cell === "number") return { v: cell, t: CellValueType.NUMBER };
  if (typeof cell === "boolean") return { v: +cell, t: CellValueType.BOOLEAN };
  return cell === ""
    ? {}
    : {
        v: cell,
        t: cell.startsWith("=") || !Number.isNaN(Number(cell)) ? CellValueType.FORCE_STRING : CellValueType.STRING,
      };
}

function toStyleData(style: CellStyle): IStyleData {
  const { bold, size, color, fill, right } = STYLES[style];
  return {
    ...(bold && { bl: BooleanNumber.TRUE }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(right && { ht: HorizontalAlign.RIGHT }),
  };
}

function cellsOf(plan: SheetPlan): Record<number, Record<number, ICellData>> {
  const cells: Record<number, Record<number, ICellData>> = {};
  for (const { row, column, cells: rows } of plan.patches) {
    rows.forEach((line, i) => line.forEach((cell, j) => ((cells[row + i] ??= {})[column + j] = toCellData(cell))));
  }
  const dress = ({ row, column, rows, columns }: Block, style: IStyleData): void => {
    for (let i = row; i < row + rows; i++) {
      for (let j = column; j < column + columns; j++) {
        const cell = ((cells[i] ??= {})[j] ??= {});
        cell.s = { ...(cell.s as IStyleData), ...style };
      }
    }
  };
  plan.styles.forEach(({ block, style }) => dress(block, toStyleData(style)));
  plan.numberFormats.forEach(({ block, format }) => dress(block, { n: { pattern: format } }));
  return cells;
}

/** The facade gives numbers as they are shown, rounded, or else leaves out spills. So this reads both stores itself. */
function valuesOf(sheet: FWorksheet, formulas: FormulaDataModel, { row, column, rows, columns }: Block): PlainCell[][] {
  const model = sheet.getSheet();
  const spills = formulas.getArrayFormulaCellData()[model.getUnitId()]?.[model.getSheetId()];
  return Array.from({ length: rows }, (_, i) =>
    Array.from({ length: columns }, (_, j) => {
      const cell = spills?.[row + i]?.[column + j] ?? model.getCellRaw(row + i, column + j);
      const value = cell?.p?.body?.dataStream.replace(/\r\n$/, "") ?? cell?.v ?? "";
      return cell?.t === CellValueType.BOOLEAN ? Boolean(value) : value;
    }),
  );
}

function usedPart(area: Area, values: readonly PlainCell[][]): Area | undefined {
  const span = (length: number, isUsed: (index: number) => boolean): [number, number] => {
    const used = Array.from({ length }, (_, index) => index).filter(isUsed);
    return [used[0], used[used.length - 1] - used[0] + 1];
  };
  const [top, rows] = span(area.rows, (row) => values[row].some((value) => value !== ""));
  const [left, columns] = span(area.columns, (column) => values.some((row) => row[column] !== ""));
  return top === undefined
    ? undefined
    : { sheet: area.sheet, row: area.row + top, column: area.column + left, rows, columns };
}

/** The pane's workbook in the playground. Univer's open-source edition has no charts. */
export function gridWorkbook(book: FWorkbook, formulas: FormulaDataModel): Workbook {
  // They last as long as the playground's workbook does: until the page is closed.
  let savedSettings: unknown;
  const requireIdle = (): void => {
    if (book.isCellEditing()) throw WorkbookError.editing();
  };
  return {
    hasSpillReferences: false,
    hasCharts: false,
    async selection() {
      requireIdle();
      const range = book.getActiveRange();
      if (!range) return undefined;
      const sheet = book.getActiveSheet();
      const area = {
        sheet: sheet.getSheetName(),
        row: range.getRow(),
        column: range.getColumn(),
        rows: range.getHeight(),
        columns: range.getWidth(),
      };
      return usedPart(area, valuesOf(sheet, formulas, area));
    },
    async read(area) {
      const sheet = book.getSheetByName(area.sheet);
      if (!sheet) throw WorkbookError.noSheet(area.sheet);
      return valuesOf(sheet, formulas, area);
    },
    async addSheet(plan) {
      requireIdle();
      const name = freeSheetName(
        plan.name,
        book.getSheets().map((sheet) => sheet.getSheetName()),
      );
      const columnData = Object.fromEntries(
        plan.columnWidths.map((width, column) => [column, { w: Math.round(width * PIXELS_PER_CHARACTER) }]),
      );
      const sheet = book.create(name, plan.rows + SPARE.rows, plan.columns + SPARE.columns, {
        sheet: {
          cellData: cellsOf(plan),
          columnData,
          defaultRowHeight: ROW_PIXELS,
          rowData: Object.fromEntries(
            plan.styles.filter(({ style }) => style === "title").map(({ block }) => [block.row, { h: TITLE_PIXELS }]),
          ),
          showGridlines: BooleanNumber.FALSE,
        },
      });
      sheet.activate();
      return name;
    },
    loadSettings: () => savedSettings,
    saveSettings: async (settings) => void (savedSettings = structuredClone(settings)),
  };
}
