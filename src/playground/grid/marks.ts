// Cells are followed through hidden defined names, which Univer keeps up to date as rows and sheets change.
import {
  deserializeRangeWithSheet,
  type IDefinedNamesServiceParam,
  RemoveDefinedNameMutation,
  SetDefinedNameMutation,
} from "@univerjs/preset-sheets-core";
import { areaAddress } from "../../reports/sheet/addresses";
import type { Area } from "../../reports/sheet/plan";
import { newFollowedName } from "../../taskpane/workbook";
import { toBlock } from "./cells";
import type { Grid } from "./grid";

/** A mutation, unlike the command, leaves no step for Undo to take back unseen. */
export function defineName({ api, book }: Grid, name: IDefinedNamesServiceParam): void {
  api.syncExecuteCommand(SetDefinedNameMutation.id, { ...name, unitId: book.getId() });
}

export function mark(grid: Grid, area: Area): string {
  const id = newFollowedName();
  defineName(grid, { id, name: id, formulaOrRefString: areaAddress(area), hidden: true });
  return id;
}

export function unmark({ api, book }: Grid, id: string): void {
  api.syncExecuteCommand(RemoveDefinedNameMutation.id, { unitId: book.getId(), id, name: id });
}

/** Undefined if the cells are gone. */
export function markedArea({ book }: Grid, id: string): Area | undefined {
  const reference = book.getDefinedName(id)?.getFormulaOrRefString();
  if (!reference || reference.endsWith("#REF!")) return undefined;
  const { sheetName: sheet, range } = deserializeRangeWithSheet(reference.replace(/^=/, ""));
  return book.getSheetByName(sheet) ? { sheet, ...toBlock(range) } : undefined;
}
