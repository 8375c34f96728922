import { useEffect, useState } from "react";
import type { Area, PlainCell } from "../../reports/sheet/plan";
import type { Workbook } from "../workbook";
import { messageOf } from "./useCalculation";

export interface CellsRead {
  readonly area?: Area;
  readonly cells?: PlainCell[][];
  readonly error?: string;
}

function isSame(left: PlainCell[][] | undefined, right: PlainCell[][]): boolean {
  return left?.length === right.length && right.every((row, i) => row.every((cell, j) => cell === left[i][j]));
}

/** An area's cells, read again at each visit. Unchanged cells keep their identity, so nothing is calculated anew. */
export function useCells(workbook: Workbook, area: Area | null, visit: number): CellsRead {
  const [read, setRead] = useState<CellsRead>({});
  useEffect(() => {
    if (!area) return undefined;
    let isCurrent = true;
    workbook.read(area).then(
      (cells) =>
        isCurrent && setRead((last) => (last.area === area && isSame(last.cells, cells) ? last : { area, cells })),
      (error) => isCurrent && setRead({ area, error: messageOf(error) }),
    );
    return () => void (isCurrent = false);
  }, [workbook, area, visit]);
  return read.area === area ? read : {};
}

export async function takeSelection(workbook: Workbook): Promise<Area> {
  const area = await workbook.selection();
  if (area) return area;
  throw new Error("The selection is empty. Select the cells on the sheet first.");
}
