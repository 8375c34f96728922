/** A rectangle on a sheet; rows and columns count from 0. */
export interface Block {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

export interface Area extends Block {
  readonly sheet: string;
}

/** Text is always text, even when it begins with "="; only this form is a formula. */
export interface Formula {
  readonly formula: string;
}

export type PlainCell = number | string | boolean;

export type CellStyle = "title" | "note" | "section" | "heading" | "numberHeading" | "input" | "right";

export interface SheetChart {
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly xFormat: string;
  readonly yFormat: string;
  readonly isLogLog: boolean;
  readonly place: Block;
  readonly series: readonly {
    readonly name: string;
    readonly x: Block;
    readonly y: Block;
    readonly mark: "line" | "dots" | "bars";
    readonly colour: string;
  }[];
}

/** Everything on a new sheet. */
export interface SheetPlan {
  /** Made valid and unique on insertion. */
  readonly name: string;
  /** The extent of all cells and spills. */
  readonly rows: number;
  readonly columns: number;
  readonly patches: readonly {
    readonly row: number;
    readonly column: number;
    readonly cells: readonly (readonly (PlainCell | Formula)[])[];
  }[];
  readonly styles: readonly { readonly block: Block; readonly style: CellStyle }[];
  readonly numberFormats: readonly { readonly block: Block; readonly format: string }[];
  /** In characters. */
  readonly columnWidths: readonly number[];
  readonly charts: readonly SheetChart[];
}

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

export const STYLES: Readonly<
  Record<CellStyle, { bold?: boolean; size?: number; color?: string; fill?: string; right?: boolean }>
> = {
  title: { bold: true, size: 15, color: "#0F548C" },
  note: { color: "#616161" },
  section: { bold: true, color: "#FFFFFF", fill: "#0F548C" },
  heading: { bold: true, color: "#242424", fill: "#E3EEF8" },
  numberHeading: { bold: true, color: "#242424", fill: "#E3EEF8", right: true },
  input: { color: "#0000FF", fill: "#FFF9E5", right: true },
  right: { right: true },
};
