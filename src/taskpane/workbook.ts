import { describeArea, freeSheetName } from "../reports/sheet/addresses";
import type { Area, PlainCell, SheetPlan } from "../reports/sheet/plan";

export interface Insertion {
  /** In the order of the plans. */
  readonly names: readonly string[];
  /** The titles of the charts that the spreadsheet refused to draw. */
  readonly skippedCharts: readonly string[];
}

/** All that the pane asks of a spreadsheet. Of a sheet that exists, it can change one cell, and only knowingly. */
export interface Workbook {
  /** Whether formulas may refer to a whole spill as A1#. */
  readonly hasSpillReferences: boolean;

  /** The selection, narrowed to its used cells; undefined if it has none. */
  selection(): Promise<Area | undefined>;
  /** The cell that typing would go to, and its formula or else its value as text: "" only if it is empty. */
  activeCell(): Promise<{ readonly cell: Area; readonly content: string }>;
  /** The used cells that adjoin the area's first cell, as far as an empty row and column; undefined if there are none. */
  tableAround(area: Area): Promise<Area | undefined>;
  /** Brings the cells into view and selects them. */
  select(area: Area): Promise<void>;
  /** An empty cell is "", a date its serial, and an error its code, such as "#N/A". */
  read(area: Area): Promise<PlainCell[][]>;
  /** Days to add to a date that is read, and to take from one that is written: 1462 if they count from 1904, or 0. */
  dateOffset(): Promise<number>;

  /** Marks the cells in the workbook itself, and returns an id to keep in the settings. A read-only one refuses. */
  follow(area: Area): Promise<string>;
  /** Where the cells are after any insertion, deletion, move or renaming; undefined if they are gone. */
  locate(id: string): Promise<Area | undefined>;
  unfollow(id: string): Promise<void>;
  /**
   * Calls the listener shortly after the cells or their neighbours are edited, recalculated, moved or deleted, and at
   * times when they are not. Returns a way to stop.
   */
  watch(id: string, listener: () => void): () => void;

  /** Valid names, like those wanted, that differ from each other and from every sheet's. */
  freeSheetNames(wanted: readonly string[]): Promise<string[]>;
  /**
   * Adds all the sheets or none, and shows the first. A lone sheet's name is made valid and unique. Several may refer to
   * each other, so their names must come from `freeSheetNames`.
   */
  addSheets(plans: readonly SheetPlan[]): Promise<Insertion>;
  /** Refuses unless the cell is empty, or its content is still `replacing`, which the user has agreed to lose. */
  writeFormula(cell: Area, formula: string, replacing?: string): Promise<void>;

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
  static occupied = (cell: Area): WorkbookError =>
    new WorkbookError(`${describeArea(cell)} has changed or is not empty, so it was left as it is. Try again.`);
}

/** The selection, except that a single cell stands for the table around it. */
export async function selectedTable(workbook: Workbook): Promise<Area | undefined> {
  const area = await workbook.selection();
  if (area && area.rows * area.columns > 1) return area;
  return workbook.tableAround(area ?? (await workbook.activeCell()).cell);
}

// What follows is for the adapters.

export function freeSheetNames(wanted: readonly string[], taken: readonly string[]): string[] {
  return wanted.reduce<string[]>((names, name) => [...names, freeSheetName(name, [...taken, ...names])], []);
}

export function namesFor(plans: readonly SheetPlan[], taken: readonly string[]): string[] {
  const names = freeSheetNames(
    plans.map(({ name }) => name),
    taken,
  );
  // Renamed, its fellows' formulas would point at the sheet that has the name.
  const renamed = plans.length > 1 && plans.find(({ name }, i) => name !== names[i]);
  if (renamed) throw new WorkbookError(`The sheet name "${renamed.name}" is no longer free. Try again.`);
  return names;
}

/** Cells are followed through a hidden defined name, which the spreadsheet itself keeps up to date and saves. */
export function newFollowedName(): string {
  return `Quantail_${crypto.getRandomValues(new Uint32Array(2)).join("_")}`;
}

const LULL_MS = 150;

/** One edit raises a burst of events, which this turns into one call. */
export function afterLull(listener: () => void): { call(): void; cancel(): void } {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const cancel = (): void => clearTimeout(timer);
  return {
    call() {
      cancel();
      timer = setTimeout(listener, LULL_MS);
    },
    cancel,
  };
}
