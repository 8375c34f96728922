// A report is what a workflow says: tables of formulas, and charts of them. The pane shows it, and Insert writes it.
import type { Grid } from "../formula/values";
import type { Format } from "./formats";

/** One cell of a table. Later formulas refer to it by `name`. */
export interface Figure {
  readonly name?: string;
  /** A formula, a constant, or a constant that is styled as one to change. */
  readonly formula?: string;
  readonly value?: number | string;
  readonly isInput?: boolean;
  readonly format?: Format;
}

export type Entry = Figure | string | number;

interface SectionBase {
  readonly title: string;
  /** Names all its cells but the headings. */
  readonly name?: string;
  readonly headings?: readonly string[];
  /** For cells without a format of their own; a list gives one per column. */
  readonly format?: Format | readonly Format[];
  /**
   * figures (the default): in the pane, and down the left of the sheet. working: down the left of the sheet only.
   * series: in columns of their own on the right of the sheet, where they have room to grow.
   */
  readonly place?: "figures" | "working" | "series";
  /** Shows a series in the pane too. */
  readonly inPane?: boolean;
}

export interface Table extends SectionBase {
  readonly rows: readonly (readonly Entry[])[];
}

/** One formula that spills. */
export interface Spill extends SectionBase {
  readonly formula: string;
}

export type Section = Table | Spill;

/** A column of a named section, from row `from` on (both from 0). */
export interface ColumnOf {
  readonly of: string;
  readonly column?: number;
  readonly from?: number;
}

export interface Axis {
  readonly title: string;
  readonly format?: Format;
}

export interface Chart {
  readonly title: string;
  /** How to read it, in a sentence. */
  readonly caption: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly isLogLog?: boolean;
  readonly series: readonly Series[];
}

export interface Series {
  readonly name: string;
  readonly x: ColumnOf;
  readonly y: ColumnOf;
  readonly mark: "line" | "dots" | "bars";
  /** Its place among the colours, where that is not its place among the series. */
  readonly colour?: number;
  /** Left out of the pane's legend, as the second side of an interval is. */
  readonly isUnlisted?: boolean;
  /** Keeps only the points above this column. A sheet's chart cannot, and so goes without the series. */
  readonly above?: ColumnOf;
}

/** Cells elsewhere in the workbook: how a formula refers to them, and what they hold. */
export interface Binding {
  readonly text: string;
  readonly cells: Grid;
}

export interface Report {
  /** Also the sheet's name. */
  readonly title: string;
  readonly notes?: readonly string[];
  readonly bindings?: Readonly<Record<string, Binding>>;
  readonly sections: readonly Section[];
  readonly charts?: readonly Chart[];
}

export function isSpill(section: Section): section is Spill {
  return "formula" in section;
}

export function figureOf(entry: Entry): Figure {
  return typeof entry === "object" ? entry : { value: entry };
}

export function formatAt(section: Section, row: number, column: number): Format | undefined {
  const own = isSpill(section) ? undefined : figureOf(section.rows[row][column] ?? "").format;
  return own ?? (typeof section.format === "object" ? section.format[column] : section.format);
}

export const calc = (formula: string, format?: Format, name?: string): Figure => ({ formula, format, name });
export const input = (name: string, value: number | string, format: Format = "general"): Figure => ({
  name,
  value,
  format,
  isInput: true,
});
export const field = (result: string, label: string, column?: number): string =>
  `RESULT_FIELD(${result}, "${label}"${column ? `, ${column}` : ""})`;

export function inputs(rows: Table["rows"]): Table {
  return { title: "Inputs", place: "working", rows };
}
