// One section on a sheet: its cells, styles and number formats.
import { errorOf, type Grid } from "../formula/values";
import { type Format, numberFormatCode, TONES } from "../model/formats";
import { type Presented, presented } from "../model/presented";
import { type Figure, figureOf, isSpill, type Section } from "../model/report";
import type { Block, Formula, PlainCell, SheetPlan } from "./plan";

/** A spill that has failed has no size to go by, so it is left room to recover. */
const FAILED_SPILL = { rows: 18, columns: 7 };

export interface Sized {
  readonly section: Section;
  readonly grid: Grid;
  readonly shown: Presented;
  readonly rows: number;
  readonly columns: number;
}

export interface Placed extends Sized {
  readonly titleRow: number;
  /** Without the title, and without headings unless they are part of a spill. */
  readonly body: Block;
  /** Of the bar that holds the title. */
  readonly width: number;
}

/** A part of a sheet. */
export type Piece = Partial<
  Pick<SheetPlan, "patches" | "styles" | "numberFormats" | "paragraphs" | "tallRows" | "highlights">
>;

export function joined(pieces: readonly Piece[]): Required<Piece> {
  return {
    patches: pieces.flatMap(({ patches = [] }) => patches),
    styles: pieces.flatMap(({ styles = [] }) => styles),
    numberFormats: pieces.flatMap(({ numberFormats = [] }) => numberFormats),
    paragraphs: pieces.flatMap(({ paragraphs = [] }) => paragraphs),
    tallRows: pieces.flatMap(({ tallRows = [] }) => tallRows),
    highlights: pieces.flatMap(({ highlights = [] }) => highlights),
  };
}

export const cellAt = (row: number, column: number): Block => ({ row, column, rows: 1, columns: 1 });

export function sized(section: Section, grid: Grid): Sized {
  const columns = grid.reduce((most, row) => Math.max(most, row.length), section.headings?.length ?? 1);
  const size = isSpill(section) && errorOf(grid) ? FAILED_SPILL : { rows: grid.length, columns };
  return { section, grid, shown: presented(section, grid), ...size };
}

export function placed(item: Sized, titleRow: number, column: number, width = item.columns): Placed {
  const row = titleRow + (item.section.headings ? 2 : 1);
  return { ...item, titleRow, width, body: { row, column, rows: item.rows, columns: item.columns } };
}

/** Runs of cells down each column that share a format. */
function formatRuns({ shown, body }: Placed): { block: Block; format: Format }[] {
  const top = body.row + (shown.labels === "heading row" ? 1 : 0);
  return Array.from({ length: body.columns }, (_, column) => {
    const runs: { block: Block; format: Format }[] = [];
    shown.rows.forEach((cells, row) => {
      const format = cells[column]?.format ?? "general";
      const last = runs[runs.length - 1];
      if (last?.format === format) last.block = { ...last.block, rows: last.block.rows + 1 };
      else runs.push({ block: cellAt(top + row, body.column + column), format });
    });
    return runs;
  }).flat();
}

/** Other functions find a result's rows by its labels, so those stay in the cells, and a format shows them in words. */
function labelFormats({ shown, grid, body }: Placed): SheetPlan["numberFormats"] {
  const labels =
    shown.labels === "heading row"
      ? shown.headings!.map((text, column) => ({ text, row: 0, column }))
      : shown.labels
        ? shown.rows.map(([{ value }], row) => ({ text: String(value), row, column: 0 }))
        : [];
  return labels
    .filter(({ text, row, column }) => text !== grid[row][column])
    .map(({ text, row, column }) => ({
      block: cellAt(body.row + row, body.column + column),
      format: `;;;"${text.replace(/"/g, "'")}"`,
    }));
}

function stylesOf({ section, shown, titleRow, body, width }: Placed): SheetPlan["styles"] {
  const columns = Array.from({ length: body.columns }, (_, column) => column);
  const cellsOf = (column: number): Presented["rows"][number] => shown.rows.flatMap((cells) => cells[column] ?? []);
  // Verdicts and single words line up with the numbers; a sentence starts at the left.
  const isRight = (column: number): boolean =>
    cellsOf(column).some(({ value }) => typeof value === "number") ||
    (column > 0 && cellsOf(column).every(({ value }) => typeof value !== "string" || value.length < 14));
  const inputs = isSpill(section)
    ? []
    : section.rows.flatMap((entries, row) =>
        entries.flatMap((entry, column) =>
          figureOf(entry).isInput ? [cellAt(body.row + row, body.column + column)] : [],
        ),
      );
  return [
    { block: { ...cellAt(titleRow, body.column), columns: width }, style: "section" },
    ...(shown.headings
      ? Array.from({ length: width }, (_, column) => ({
          block: cellAt(titleRow + 1, body.column + column),
          style: isRight(column) && (column > 0 || section.place === "series") ? "numberHeading" : "heading",
        }))
      : []),
    ...columns
      .filter((column) => column > 0 && isRight(column))
      .map((column) => ({ block: { ...body, column: body.column + column, columns: 1 }, style: "right" })),
    // A table that a function reads with its headings has them as its first row.
    ...(!isSpill(section) && section.hasHeadingRow ? [{ block: { ...body, rows: 1 }, style: "heading" }] : []),
    ...inputs.map((block) => ({ block, style: "input" })),
    ...(!isSpill(section) && section.hasTotal
      ? [{ block: { ...body, row: body.row + body.rows - 1, rows: 1 }, style: "strong" }]
      : []),
  ] as SheetPlan["styles"];
}

/** Turns one of the section's figures into what its cell holds. */
export type CellWriter = (figure: Figure, row: number, column: number) => PlainCell | Formula;

export function sectionPiece(item: Placed, toCell: CellWriter): Piece {
  const { section, titleRow, body } = item;
  const runs = formatRuns(item);
  const cells = isSpill(section)
    ? [[toCell({ formula: section.formula }, 0, 0)]]
    : section.rows.map((entries, row) =>
        Array.from({ length: body.columns }, (_, column) => toCell(figureOf(entries[column] ?? ""), row, column)),
      );
  return {
    patches: [
      { row: titleRow, column: body.column, cells: [[section.title]] },
      ...(section.headings ? [{ row: titleRow + 1, column: body.column, cells: [section.headings] }] : []),
      { row: body.row, column: body.column, cells },
    ],
    styles: stylesOf(item),
    numberFormats: [
      ...runs
        .map(({ block, format }) => ({ block, format: numberFormatCode(format) }))
        .filter(({ format }) => format !== "General"),
      ...labelFormats(item),
    ],
    highlights: runs
      .filter(({ format }) => format === "verdict")
      .flatMap(({ block }) => Object.entries(TONES).map(([word, tone]) => ({ block, word, tone }))),
  };
}
