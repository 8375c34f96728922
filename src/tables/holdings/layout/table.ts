// What can be asked of a table's columns before it is known which is which.
import { readAmount } from "./amounts";
import { filledCells, type GridCell, type GridRow } from "./grid";
import type { Field, Heading } from "./vocabulary";

export interface Column {
  readonly index: number;
  readonly heading: Heading;
  /** The column beside it that holds its currency. */
  readonly currencyIndex?: number;
}

export type Fields = Partial<Record<Field, Column>>;

const SAMPLE_ROWS = 200;

/** The headings of a table, and a sample of the filled cells under each. */
export class Table {
  readonly indices: readonly number[];
  readonly sample: readonly GridRow[];
  private readonly cells: readonly GridCell[][];

  constructor(
    readonly headings: readonly Heading[],
    rows: readonly GridRow[],
  ) {
    this.sample = rows.slice(0, SAMPLE_ROWS);
    this.indices = [...headings.keys()];
    this.cells = headings.map((_, index) => filledCells(this.sample.map((row) => row[index] ?? "")));
  }

  cellsOf(index: number): GridCell[] {
    return this.cells[index] ?? [];
  }

  isMostly(index: number, test: (cell: GridCell) => unknown): boolean {
    return 2 * this.cellsOf(index).filter(test).length > this.cellsOf(index).length;
  }

  variety(index: number): number {
    return new Set(this.cellsOf(index)).size;
  }

  means(index: number, field: Field): boolean {
    return this.headings[index].meanings.some((own) => own.field === field);
  }

  columnAt(index: number | undefined): Column | undefined {
    return index === undefined ? undefined : { index, heading: this.headings[index] };
  }
}

/** Whether quantity × price = value in most rows, give or take a multiplier of 100 or a price per 100. */
export function multipliesOut({ sample }: Table, indices: readonly number[]): boolean {
  return ([".", ","] as const).some((mark) => {
    const scales = sample.flatMap((row) => {
      const [quantity, price, value] = indices.map((index) => readAmount(row[index] ?? "", mark).number!);
      return Math.abs(value / quantity / price) || [];
    });
    const count = (scale: number): number => scales.filter((own) => Math.abs(own / scale - 1) < 0.001).length;
    return count(1) > 0 && 2 * (count(1) + count(100) + count(0.01)) > scales.length;
  });
}
