import type { Area, PlainCell, SheetPlan } from "../reports/sheet/plan";

/** All that the pane asks of a spreadsheet. It can add a sheet, but has no way to write to one that exists. */
export interface Workbook {
  /** Whether formulas may refer to a whole spill as A1#. */
  readonly hasSpillReferences: boolean;
  readonly hasCharts: boolean;
  /** The selection, narrowed to its used cells; undefined if it has none. */
  selection(): Promise<Area | undefined>;
  /** An empty cell is "", a date its serial, and an error its code, such as "#N/A". */
  read(area: Area): Promise<PlainCell[][]>;
  /** Returns the name that the sheet got. */
  addSheet(plan: SheetPlan): Promise<string>;
  loadSettings(): unknown;
  saveSettings(settings: object): Promise<void>;
}

/** A failure whose message is fit to show as it is. */
export class WorkbookError extends Error {
  static editing = (): WorkbookError =>
    new WorkbookError("A cell is being edited. Press Enter or Esc in the sheet, then try again.");
  static protected = (): WorkbookError =>
    new WorkbookError("The workbook is protected, so no sheet can be added. Unprotect it, then try again.");
  static noSheet = (name: string): WorkbookError =>
    new WorkbookError(`The sheet "${name}" is gone or was renamed. Select the cells again.`);
}
