// A workbook on its way between a file and the grid. Styles and layout are in Univer's terms.
import type { IStyleData, IWorksheetData } from "@univerjs/presets";
import { InputError } from "../../core/errors";
import { withThousands } from "../../core/limits";
import type { Block, PlainCell, SheetPlan } from "../../reports/sheet/plan";
import type { PlacedChart } from "../charts/anchors";

export const FILE_LIMITS = { megabytes: 10, unpackedMegabytes: 40, cells: 500_000 };

export interface FileCell {
  readonly row: number;
  readonly column: number;
  /** A formula's last result; undefined if there is none. */
  readonly value?: PlainCell;
  /** Whether the value is an error's code, and not text that looks like one. */
  readonly isError?: boolean;
  /** Without its "=". */
  readonly formula?: string;
  /** For an array formula, the cells that it fills. */
  readonly spill?: Block;
  readonly style?: IStyleData;
}

export type Layout = Partial<
  Pick<
    IWorksheetData,
    "columnData" | "rowData" | "mergeData" | "freeze" | "hidden" | "showGridlines" | "defaultColumnWidth"
  >
>;

export interface FileSheet {
  readonly name: string;
  /** Row by row. */
  readonly cells: readonly FileCell[];
  readonly layout: Layout;
  readonly charts?: readonly PlacedChart[];
  readonly print?: SheetPlan["print"];
}

export interface DefinedName {
  readonly name: string;
  readonly formula: string;
  /** The index of the sheet to which it is local. */
  readonly sheet?: number;
}

export interface FileBook {
  readonly sheets: readonly FileSheet[];
  readonly names: readonly DefinedName[];
  /** Sentences for the user, on what had to be changed or left out. */
  readonly notes: readonly string[];
}

export function requireCells(count: number): void {
  if (count > FILE_LIMITS.cells)
    throw new InputError(
      `It has more than ${withThousands(FILE_LIMITS.cells)} cells, the most that the playground opens.`,
    );
}
