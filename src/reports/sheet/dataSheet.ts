import type { Block, Formula, Patch, PlainCell, SheetPlan } from "./plan";

export interface DataTable {
  readonly headings: readonly string[];
  readonly rows: readonly (readonly PlainCell[])[];
  /** The number format of the first column, where that holds dates, as serials counted from 1900. */
  readonly dateFormat?: string;
}

export interface DataSheet {
  readonly name: string;
  readonly notes?: readonly string[];
  /** Labelled values, one in each row, between the notes and the table. */
  readonly facts?: readonly (readonly [string, PlainCell])[];
  readonly table: DataTable;
  /** Written in place of the table, which is then only what it spills. */
  readonly formula?: Formula;
  /** For a table that the user fills in. Its columns mix words and numbers, so all but the first are set to the right. */
  readonly form?: {
    /** Empty rows that count as part of it. */
    readonly spareRows: number;
    /** By column. */
    readonly numberFormats: readonly (string | undefined)[];
  };
}

const COLUMN_WIDTH = 14;
const NARROW_WIDTH = 9;

const SAMPLED_ROWS = 50;
const MOST_WIDTH = 30;

/** In characters: enough for the texts among the cells, within reason. */
const widthFor = (cells: readonly unknown[], least = COLUMN_WIDTH): number =>
  Math.max(least, ...cells.map((cell) => (typeof cell === "string" ? Math.min(MOST_WIDTH, cell.length + 2) : 0)));

/** Cells just as they are given, from A1. */
export function planPlainSheet(name: string, cells: Patch["cells"], more: Partial<SheetPlan> = {}): SheetPlan {
  return {
    name,
    rows: cells.length,
    columns: cells[0].length,
    patches: [{ row: 0, column: 0, cells }],
    styles: [],
    numberFormats: [],
    columnWidths: cells[0].map((_, column) => widthFor(cells.slice(0, SAMPLED_ROWS).map((row) => row[column]))),
    charts: [],
    ...more,
  };
}

/** A table of plain values under its notes, and where the table is, with its headings. */
export function planDataSheet(
  { name, notes = [], facts = [], table, formula, form }: DataSheet,
  dateShift: number,
): { plan: SheetPlan; block: Block } {
  const { headings, dateFormat = "" } = table;
  const top = notes.length > 0 ? notes.length + facts.length + 1 : 0;
  const block = { row: top, column: 0, rows: table.rows.length + 1 + (form?.spareRows ?? 0), columns: headings.length };
  const rows = table.rows.map(([first, ...rest]) => [
    dateFormat && typeof first === "number" ? first - dateShift : first,
    ...rest,
  ]);
  const sample = rows.slice(0, SAMPLED_ROWS);
  const under = (column: number, columns = 1): Block => ({ row: top + 1, column, rows: block.rows - 1, columns });
  const formats = form?.numberFormats ?? [dateFormat];
  const plan: SheetPlan = {
    name,
    rows: top + block.rows,
    columns: block.columns,
    patches: [
      ...notes.map((note, row) => ({ row, column: 0, cells: [[note]] })),
      ...facts.map((fact, i) => ({ row: notes.length + i, column: 0, cells: [fact] })),
      { row: top, column: 0, cells: formula ? [[formula]] : [headings, ...rows] },
    ],
    styles: [
      ...notes.map((_, row) => ({ block: { row, column: 0, rows: 1, columns: 1 }, style: "note" as const })),
      ...headings.map((_, column) => ({
        block: { row: top, column, rows: 1, columns: 1 },
        style:
          (form && column > 0) || sample.some((row) => typeof row[column] === "number")
            ? ("numberHeading" as const)
            : ("heading" as const),
      })),
      ...(form ? [{ block: under(1, block.columns - 1), style: "right" as const }] : []),
    ],
    numberFormats: formats.flatMap((format, column) => (format ? [{ block: under(column), format }] : [])),
    columnWidths: headings.map((heading, column) => {
      const texts = [heading, column === 0 ? dateFormat : "", ...sample.map((row) => row[column])];
      const amounts =
        formats[column] && form ? sample.map((row) => Number(row[column]).toLocaleString("en-US") + ".00") : [];
      const least = form && column > 0 && !formats[column] ? NARROW_WIDTH : COLUMN_WIDTH;
      return widthFor([...texts, ...amounts], least);
    }),
    charts: [],
  };
  return { plan, block };
}
