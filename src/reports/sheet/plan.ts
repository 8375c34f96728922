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
