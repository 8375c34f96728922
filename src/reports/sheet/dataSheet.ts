import type { Area, PlainCell, SheetPlan } from "./plan";
import type { Workbook } from "../../taskpane/workbook";

export interface DataTable {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly PlainCell[])[];
  /** The number format of the first column, where that holds dates. */
  readonly dateFormat?: string;
}

const COLUMN_WIDTH = 14;

/** Writes tables of plain values side by side on a new sheet, under notes. Returns each one's area, with its headings. */
export async function insertTables(
  workbook: Workbook,
  name: string,
  notes: readonly string[],
  tables: readonly DataTable[],
): Promise<Area[]> {
  const top = notes.length > 0 ? notes.length + 1 : 0;
  let nextColumn = 0;
  const blocks = tables.map(({ headings, rows }) => {
    const block = { row: top, column: nextColumn, rows: rows.length + 1, columns: headings.length };
    nextColumn += headings.length + 1;
    return block;
  });
  const plan: SheetPlan = {
    name,
    rows: top + Math.max(...blocks.map(({ rows }) => rows)),
    columns: nextColumn,
    patches: [
      ...notes.map((note, row) => ({ row, column: 0, cells: [[note]] })),
      ...tables.map(({ headings, rows }, i) => ({ row: top, column: blocks[i].column, cells: [headings, ...rows] })),
    ],
    styles: [
      ...notes.map((_, row) => ({ block: { row, column: 0, rows: 1, columns: 1 }, style: "note" as const })),
      ...tables.flatMap(({ headings, rows }, i) =>
        headings.map((_, column) => ({
          block: { row: top, column: blocks[i].column + column, rows: 1, columns: 1 },
          style: rows.slice(0, 50).some((row) => typeof row[column] === "number")
            ? ("numberHeading" as const)
            : ("heading" as const),
        })),
      ),
    ],
    numberFormats: tables.flatMap(({ dateFormat, rows }, i) =>
      dateFormat
        ? [{ block: { row: top + 1, column: blocks[i].column, rows: rows.length, columns: 1 }, format: dateFormat }]
        : [],
    ),
    columnWidths: [
      ...tables.flatMap(({ headings, dateFormat = "" }) => [
        ...headings.map((heading, column) =>
          Math.max(COLUMN_WIDTH, Math.min(30, heading.length + 2), column === 0 ? dateFormat.length + 2 : 0),
        ),
        3,
      ]),
    ],
    charts: [],
  };
  const sheet = await workbook.addSheet(plan);
  return blocks.map((block) => ({ sheet, ...block }));
}
