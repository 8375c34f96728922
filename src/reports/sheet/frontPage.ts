// The sheet to hand over: the conclusion, the sample and holdings, the figures and the charts, one printed page wide.
import { formatValue } from "../model/formats";
import type { Results } from "../model/evaluateReport";
import type { Block, CellStyle, Formula, SheetPlan } from "./plan";
import { cellAt, type Piece, type Placed, placed, type Sized } from "./sections";

const LEAST_COLUMNS = 5;
/** In characters. */
const ROOM_TO_GROW = 40;
/** In characters. */
const [PAGE_WIDTH, LEAST_LABEL_WIDTH, MOST_LABEL_WIDTH, LEAST_NUMBER_WIDTH] = [116, 32, 46, 13];
/** What fits on a portrait page, A4 or Letter, at that width. */
const PAGE_ROWS = 54;
const [CHART_ROWS, LEAST_CHART_ROWS] = [15, 10];

/** Where things go on a sheet, before any formula can be written. */
export interface Page {
  readonly sections: readonly Placed[];
  readonly chartPlaces: readonly Block[];
  readonly columnWidths: readonly number[];
  readonly rows: number;
  readonly print?: SheetPlan["print"];
  /** The title, sentences and notes. */
  text(toFormula: (formula: string) => Formula): Piece[];
}

function columnWidthsOf(items: readonly Sized[]): number[] {
  const columns = Math.max(LEAST_COLUMNS, ...items.map((item) => item.columns));
  const longest = (column: number): number =>
    Math.max(
      0,
      ...items.flatMap(({ shown }) =>
        shown.rows.map((cells) => formatValue(cells[column]?.value, cells[column]?.format).length + 2),
      ),
    );
  const label = Math.min(MOST_LABEL_WIDTH, Math.max(LEAST_LABEL_WIDTH, longest(0)));
  const even = Math.max(LEAST_NUMBER_WIDTH, Math.floor((PAGE_WIDTH - label) / (columns - 1)));
  return Array.from({ length: columns }, (_, column) =>
    column === 0 ? label : Math.max(even, Math.min(LEAST_LABEL_WIDTH, longest(column))),
  );
}

/** Two to a row, split at the edge nearest the middle. The last of an odd number has its row to itself. */
function chartPlaces(count: number, top: number, rows: number, widths: readonly number[]): Block[] {
  const edges = widths.map((_, column) => widths.slice(0, column).reduce((total, width) => total + width, 0));
  const offCentre = edges.map((edge) => Math.abs(2 * edge - edges[edges.length - 1] - widths[widths.length - 1]));
  const split = offCentre.indexOf(Math.min(...offCentre));
  return Array.from({ length: count }, (_, i) => {
    const [column, end] = i % 2 === 1 ? [split, widths.length] : [0, i === count - 1 ? widths.length : split];
    return { row: top + Math.floor(i / 2) * (rows + 1), column, rows, columns: end - column };
  });
}

/** Headings and long labels wrap, in rows that are tall enough. */
function wrapping({ shown, titleRow, body }: Placed, widths: readonly number[]): Piece[] {
  const lines = [
    ...(shown.headings ? [shown.headings] : []),
    ...shown.rows.map((cells) => cells.map(({ value }) => value)),
  ];
  return lines.flatMap((cells, i) => {
    const needed = Math.max(
      ...cells.map((cell, column) => (typeof cell === "string" ? Math.ceil(cell.length / (widths[column] - 1)) : 1)),
    );
    const block = { ...body, row: titleRow + 1 + i, rows: 1 };
    return needed > 1 ? [{ styles: [{ block, style: "wrapped" }], tallRows: [{ row: block.row, lines: needed }] }] : [];
  });
}

export function frontPage(
  { report, conclusion, basis, warnings }: Results,
  items: readonly Sized[],
  chartCount: number,
): Page {
  const columnWidths = columnWidthsOf(items);
  const columns = columnWidths.length;
  const linesOf = (text: string): number =>
    Math.max(1, Math.ceil((1.05 * text.length) / columnWidths.reduce((a, b) => a + b)));
  const texts: { row: number; lines: number; style?: CellStyle; text: string; formula?: string }[] = [];
  const [sections, breakRows]: [Placed[], number[]] = [[], []];
  let [row, onPage] = [1, 2];

  const skip = (rows: number, lines = rows): void => void ([row, onPage] = [row + rows, onPage + lines]);
  const write = (style: CellStyle | undefined, text: string, formula?: string): void => {
    // A live sentence may grow.
    const lines = linesOf(formula ? text.padEnd(text.length + ROOM_TO_GROW) : text);
    texts.push({ row, lines, style, text, formula });
    skip(1, lines);
  };
  const makeRoom = (lines: number): void => {
    if (lines === 0 || onPage + lines <= PAGE_ROWS) return;
    breakRows.push(row);
    onPage = 0;
  };
  const heightOf = ({ section, rows }: Sized): number =>
    rows + (section.headings ? 3 : 2) + (section.note ? linesOf(section.note) : 0);
  const add = (item: Sized): void => {
    makeRoom(heightOf(item));
    const next = placed(item, row, 0, columns);
    sections.push(next);
    skip(next.body.row + next.body.rows - row);
    if (item.section.note) write("note", item.section.note);
    skip(1);
  };

  write("conclusion", conclusion, report.conclusion);
  if (report.basis) write(undefined, basis, report.basis);
  if (report.dataCheck) write("caution", report.dataCheck);
  if (report.warnings?.length) {
    const all = report.warnings.map((warning) => `IFERROR(${warning}, "")`).join(' & " " & ');
    // While there is nothing to warn of, this is the empty row above the figures. It has room for two lines.
    write(warnings.length > 0 ? "caution" : "strong", warnings.join(" ").padEnd(PAGE_WIDTH), `TRIM(${all})`);
  }
  if (!report.warnings?.length || warnings.length > 0) skip(1);

  // The charts come as late as they can on the first page. They shrink to stay on it with the sample and the holdings.
  const bands = Math.ceil(chartCount / 2);
  const waiting = [...items];
  const isLeading = ({ section }: Sized): boolean => section.place === "about" || section.name === "holdings";
  const fits = (item: Sized): boolean => onPage + heightOf(item) + bands * (CHART_ROWS + 1) <= PAGE_ROWS;
  while (waiting.some(isLeading) || (waiting.length > 0 && (fits(waiting[0]) || sections.every(isLeading))))
    add(waiting.shift()!);
  const spare = Math.floor((PAGE_ROWS - onPage) / bands) - 1;
  const chartRows = spare >= LEAST_CHART_ROWS ? Math.min(spare, CHART_ROWS) : CHART_ROWS;
  makeRoom(bands * (chartRows + 1));
  const places = chartPlaces(chartCount, row, chartRows, columnWidths);
  skip(bands * (chartRows + 1));
  waiting.forEach(add);
  report.notes?.forEach((note) => write("note", note));

  return {
    sections,
    chartPlaces: places,
    columnWidths,
    rows: row,
    print: { area: { row: 0, column: 0, rows: row, columns }, isOnePage: breakRows.length === 0, breakRows },
    text: (toFormula) => [
      {
        patches: [{ row: 0, column: 0, cells: [[[report.title, report.about].filter(Boolean).join(": ")]] }],
        styles: [{ block: cellAt(0, 0), style: "title" }],
      },
      ...texts.map(({ row, lines, style, text, formula }): Piece => {
        const block = { row, column: 0, rows: 1, columns };
        return {
          patches: [{ row, column: 0, cells: [[formula ? toFormula(formula) : text]] }],
          styles: style ? [{ block, style }] : [],
          paragraphs: [block],
          tallRows: [{ row, lines }],
        };
      }),
      ...sections.flatMap((item) => wrapping(item, columnWidths)),
    ],
  };
}
