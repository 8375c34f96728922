// The rows of a file, sorted into holdings, totals and titles.
import { InputError } from "../../../core/errors";
import { withThousands } from "../../../core/limits";
import type { DecimalMark } from "../../text/numberText";
import { provenDecimalMark } from "./amounts";
import { filledCells, type GridRow } from "./grid";
import { type Line, readLines } from "./lines";
import { cashInSummary, figuresIn, noteUnread, printedTotals } from "./outside";
import { withoutRepeats } from "./repeats";
import type { Layout, Section } from "./sections";
import { separateTotals } from "./totals";

export interface Contents {
  readonly lines: readonly Line[];
  /** The totals that the file prints, in and around its tables. */
  readonly totals: readonly number[];
  /** The short rows outside its tables. */
  readonly titles: readonly GridRow[];
  readonly mark: DecimalMark;
  readonly notes: string[];
}

const MOST_TITLE_CELLS = 5;

/** What was made of a table's headings. Two columns of sizes are refused where nothing says which is meant. */
function noteHeadings({ fields, rivalries }: Section, file: string): string[] {
  const chosen = rivalries.map(({ read, other, isOpen }) => {
    const [first, second] = [read, other].map(({ heading }) => `"${heading.text}"`);
    if (isOpen)
      throw new InputError(
        `${file} has sizes under both ${first} and ${second}; put those to be read under one, and clear the other heading.`,
        { code: "rival-columns" },
      );
    return `The column ${first} is read, and not ${second}.`;
  });
  const scaled = Object.values(fields).flatMap((column) => (column?.heading.scale > 1 ? column.heading : []));
  return [
    ...chosen,
    ...scaled.map(({ text, scale }) => `The numbers under "${text}" are multiplied by ${withThousands(scale)}.`),
  ];
}

export function readContents({ name, grid, sections }: Layout): Contents {
  const isEnglish = sections.every(
    ({ fields }) => (fields.quantity ?? fields.value)?.heading.meanings[0]?.isEnglish !== false,
  );
  const mark =
    provenDecimalMark(sections.flatMap(({ rows }) => rows.map((row) => grid[row]))) ?? (isEnglish ? "." : ",");
  const notes = [...new Set(sections.flatMap((section) => noteHeadings(section, name)))];
  const tables = sections.map((section) => readLines(grid, section, mark));
  const { lines, totals } = separateTotals(withoutRepeats(tables, notes, name));

  const inTables = new Set([...tables.flat().map(({ row }) => row), ...sections.map(({ headingRow }) => headingRow)]);
  const outside = [...grid.keys()].filter((row) => !inTables.has(row));
  const titles = outside
    .map((row) => filledCells(grid[row]))
    .filter(({ length }) => length > 0 && length <= MOST_TITLE_CELLS);
  const figures = figuresIn(grid, outside, mark);
  lines.push(...cashInSummary(figures, lines, notes));

  const read = new Set(lines.map(({ row }) => row));
  const withNumbers = [...figures, ...tables.flat()].map(({ row }) => row).sort((a, b) => a - b);
  notes.push(
    ...noteUnread(
      withNumbers.filter((row) => !read.has(row)),
      grid,
    ),
  );
  const printed = [...totals.flatMap(({ value }) => value ?? []), ...printedTotals(figures, grid, MOST_TITLE_CELLS)];
  return { lines, totals: printed, titles, mark, notes };
}
