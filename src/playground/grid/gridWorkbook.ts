import {
  deserializeRangeWithSheet,
  FormulaDataModel,
  type FWorkbook,
  type FWorksheet,
  INTERCEPTOR_POINT,
  SheetInterceptorService,
} from "@univerjs/preset-sheets-core";
import {
  BooleanNumber,
  CellValueType,
  CommandType,
  HorizontalAlign,
  type ICellData,
  type Injector,
  InterceptorEffectEnum,
  type IStyleData,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/presets";
import { areaAddress } from "../../reports/sheet/addresses";
import {
  type Area,
  type Block,
  type CellStyle,
  type Formula,
  type PlainCell,
  type SheetPlan,
  STYLES,
} from "../../reports/sheet/plan";
import {
  afterLull,
  freeSheetNames,
  namesFor,
  newFollowedName,
  type Workbook,
  WorkbookError,
} from "../../taskpane/workbook";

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
  const { bold, size, color, fill, right, wraps } = STYLES[style];
  return {
    ...(bold && { bl: BooleanNumber.TRUE }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(right && { ht: HorizontalAlign.RIGHT }),
    ...(wraps && { tb: WrapStrategy.WRAP }),
  };
}

function cellsOf(plan: SheetPlan): Record<number, Record<number, ICellData>> {
  const cells: Record<number, Record<number, ICellData>> = {};
  for (const { row, column, cells: rows } of plan.patches) {
    rows.forEach((line, i) => line.forEach((cell, j) => ((cells[row + i] ??= {})[column + j] = toCellData(cell))));
  }
  const forEachCell = ({ row, column, rows, columns }: Block, change: (cell: ICellData) => void): void => {
    for (let i = row; i < row + rows; i++) {
      for (let j = column; j < column + columns; j++) change(((cells[i] ??= {})[j] ??= {}));
    }
  };
  const dress = (block: Block, style: IStyleData): void =>
    forEachCell(block, (cell) => (cell.s = { ...(cell.s as IStyleData), ...style }));
  plan.styles.forEach(({ block, style }) => dress(block, toStyleData(style)));
  plan.numberFormats.forEach(({ block, format }) => dress(block, { n: { pattern: format } }));
  plan.paragraphs?.forEach((block) => dress(block, { tb: WrapStrategy.WRAP, vt: VerticalAlign.TOP }));
  plan.highlights?.forEach(({ block, word, tone }) =>
    forEachCell(block, (cell) => (cell.custom = { tones: { ...cell.custom?.tones, [word.toLowerCase()]: tone } })),
  );
  return cells;
}

/** Univer's core has no conditional formats, so a cell keeps its highlights as custom data, applied as it is drawn. */
function drawHighlights(interceptors: SheetInterceptorService): void {
  interceptors.intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    effect: InterceptorEffectEnum.Style | InterceptorEffectEnum.Value,
    handler(cell, { rawData, workbook }, next) {
      const tones: Record<string, CellStyle> | undefined = rawData?.custom?.tones;
      const word = tones && Object.keys(tones).find((start) => String(cell?.v).toLowerCase().startsWith(start));
      if (!word) return next(cell);
      return next({ ...cell, s: { ...workbook.getStyles().getStyleByCell(cell), ...toStyleData(tones[word]) } });
    },
  });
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

/** Grows a cell for as long as a used cell touches it, by a side or a corner, as Excel's Ctrl+A does. */
function regionAround(sheet: FWorksheet, formulas: FormulaDataModel, cell: Block): Block {
  const isUsed = (row: number, column: number, rows: number, columns: number): boolean =>
    valuesOf(sheet, formulas, { row, column, rows, columns }).some((line) => line.some((value) => value !== ""));
  let { row, column } = cell;
  let [rows, columns] = [1, 1];
  for (;;) {
    if (isUsed(row + rows, column - 1, 1, columns + 2)) rows++;
    else if (isUsed(row - 1, column - 1, 1, columns + 2)) [row, rows] = [row - 1, rows + 1];
    else if (isUsed(row - 1, column + columns, rows + 2, 1)) columns++;
    else if (isUsed(row - 1, column - 1, rows + 2, 1)) [column, columns] = [column - 1, columns + 1];
    else return { row, column, rows, columns };
  }
}

function createSheet(book: FWorkbook, name: string, plan: SheetPlan): FWorksheet {
  return book.create(name, plan.rows + SPARE.rows, plan.columns + SPARE.columns, {
    sheet: {
      cellData: cellsOf(plan),
      columnData: Object.fromEntries(
        plan.columnWidths.map((width, column) => [column, { w: Math.round(width * PIXELS_PER_CHARACTER) }]),
      ),
      defaultRowHeight: ROW_PIXELS,
      rowData: Object.fromEntries([
        ...plan.styles.filter(({ style }) => style === "title").map(({ block }) => [block.row, { h: TITLE_PIXELS }]),
        ...(plan.tallRows ?? []).map(({ row, lines }) => [row, { h: lines * ROW_PIXELS }]),
      ]),
      mergeData: (plan.paragraphs ?? []).map(({ row, column, rows, columns }) => ({
        startRow: row,
        startColumn: column,
        endRow: row + rows - 1,
        endColumn: column + columns - 1,
      })),
      showGridlines: BooleanNumber.FALSE,
    },
  });
}

/** The pane's workbook in the playground. Univer's open-source edition has no charts. */
export function gridWorkbook(book: FWorkbook, injector: Injector): Workbook {
  const formulas = injector.get(FormulaDataModel);
  drawHighlights(injector.get(SheetInterceptorService));
  // They last as long as the playground's workbook does: until the page is closed.
  let savedSettings: unknown;
  const requireIdle = (): void => {
    if (book.isCellEditing()) throw WorkbookError.editing();
  };
  const sheetNames = (): string[] => book.getSheets().map((sheet) => sheet.getSheetName());
  const sheetOf = ({ sheet: name }: Area): FWorksheet => {
    const sheet = book.getSheetByName(name);
    if (!sheet) throw WorkbookError.noSheet(name);
    return sheet;
  };
  const contentOf = (cell: Area): string =>
    sheetOf(cell).getSheet().getCellRaw(cell.row, cell.column)?.f ||
    String(valuesOf(sheetOf(cell), formulas, cell)[0][0]);

  const workbook: Workbook = {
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
    async activeCell() {
      requireIdle();
      const range = book.getActiveCell();
      const sheet = book.getActiveSheet().getSheetName();
      const cell = { sheet, row: range?.getRow() ?? 0, column: range?.getColumn() ?? 0, rows: 1, columns: 1 };
      return { cell, content: contentOf(cell) };
    },
    async tableAround(area) {
      const region = { sheet: area.sheet, ...regionAround(sheetOf(area), formulas, area) };
      return usedPart(region, valuesOf(sheetOf(area), formulas, region));
    },
    async select(area) {
      requireIdle();
      sheetOf(area).activate().getRange(area.row, area.column, area.rows, area.columns).activate();
    },
    read: async (area) => valuesOf(sheetOf(area), formulas, area),
    dateOffset: async () => 0,

    async follow(area) {
      const id = newFollowedName();
      const builder = book.newDefinedNameBuilder().setName(id).setRef(areaAddress(area)).setHidden(true);
      book.insertDefinedNameBuilder(builder.build());
      return id;
    },
    async locate(id) {
      const reference = book.getDefinedName(id)?.getFormulaOrRefString();
      if (!reference || reference.endsWith("#REF!")) return undefined;
      const { sheetName, range } = deserializeRangeWithSheet(reference.replace(/^=/, ""));
      if (!book.getSheetByName(sheetName)) return undefined;
      const { startRow: row, startColumn: column, endRow, endColumn } = range;
      return { sheet: sheetName, row, column, rows: endRow - row + 1, columns: endColumn - column + 1 };
    },
    unfollow: async (id) => void book.deleteDefinedName(id),
    watch(_id, listener) {
      const { call, cancel } = afterLull(listener);
      const subscription = book.onCommandExecuted(({ type }) => type === CommandType.MUTATION && call());
      return () => {
        subscription.dispose();
        cancel();
      };
    },

    freeSheetNames: async (wanted) => freeSheetNames(wanted, sheetNames()),
    async addSheets(plans) {
      requireIdle();
      const names = namesFor(plans, sheetNames());
      plans.map((plan, i) => createSheet(book, names[i], plan))[0].activate();
      return { names, skippedCharts: [] };
    },
    addSheet: async (plan) => (await workbook.addSheets([plan])).names[0],
    async writeFormula(cell, formula, replacing = "") {
      requireIdle();
      if (contentOf(cell) !== replacing) throw WorkbookError.occupied(cell);
      sheetOf(cell).getRange(cell.row, cell.column).setFormula(formula);
    },

    loadSettings: () => savedSettings,
    saveSettings: async (settings) => void (savedSettings = structuredClone(settings)),
  };
  return workbook;
}
