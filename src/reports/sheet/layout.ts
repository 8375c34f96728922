// Lays a report out: figures and working down the left, charts under them, and series in columns on the right.
import { blockAddress } from "./addresses";
import { SERIES_COLOURS } from "../model/colours";
import { BUILT_INS } from "../formula/builtIns";
import { type Reference, rewriteFormula } from "../formula/syntax";
import { errorOf, type Grid } from "../formula/values";
import type { Block, Formula, PlainCell, SheetChart, SheetPlan } from "./plan";
import type { Results } from "../model/evaluateReport";
import { numberFormatCode } from "../model/formats";
import { type Chart, type ColumnOf, type Entry, figureOf, formatAt, isSpill, type Section } from "../model/report";

export interface PlanOptions {
  readonly hasSpillReferences: boolean;
  readonly hasCharts: boolean;
  /** Goes before each of the add-in's function names. */
  readonly functionPrefix: string;
}

const LEAST_LEFT_COLUMNS = 5;
const CHART_ROWS = 17;
const [LABEL_WIDTH, NUMBER_WIDTH, GAP_WIDTH] = [36, 15, 3];
/** A spill that has failed has no size to go by, so it is left room to recover. */
const FAILED_SPILL = { rows: 18, columns: 7 };
/** Up to this many cells get a number format each; longer sections get one per column. */
const FEW_CELLS = 150;

interface Placed {
  readonly section: Section;
  readonly grid: Grid;
  readonly titleRow: number;
  /** Without title and headings. */
  readonly body: Block;
}

function sizeOf(section: Section, grid: Grid): { rows: number; columns: number } {
  if (isSpill(section) && errorOf(grid)) return FAILED_SPILL;
  return {
    rows: grid.length,
    columns: grid.reduce((most, row) => Math.max(most, row.length), section.headings?.length ?? 1),
  };
}

function placeSections({ report, grids }: Results): { placed: Placed[]; leftRows: number; leftColumns: number } {
  const top = 2 + (report.notes?.length ?? 0);
  const sizes = report.sections.map((section, i) => sizeOf(section, grids[i]));
  const leftColumns = Math.max(
    LEAST_LEFT_COLUMNS,
    ...sizes.filter((_, i) => report.sections[i].place !== "series").map(({ columns }) => columns),
  );
  let [nextRow, nextColumn] = [top, leftColumns + 1];
  const placed = report.sections.map((section, i): Placed => {
    const isSeries = section.place === "series";
    const titleRow = isSeries ? top : nextRow;
    const body = { row: titleRow + (section.headings ? 2 : 1), column: isSeries ? nextColumn : 0, ...sizes[i] };
    if (isSeries) nextColumn += body.columns + 1;
    else nextRow = body.row + body.rows + 1;
    return { section, grid: grids[i], titleRow, body };
  });
  return { placed, leftRows: nextRow, leftColumns };
}

function namedBlocks(placed: readonly Placed[]): Map<string, { block: Block; isSpill: boolean }> {
  const blocks = new Map<string, { block: Block; isSpill: boolean }>();
  for (const { section, body, grid } of placed) {
    if (section.name)
      blocks.set(section.name, {
        block: errorOf(grid) ? { ...body, rows: 1, columns: 1 } : body,
        isSpill: isSpill(section),
      });
    if (isSpill(section)) continue;
    section.rows.forEach((entries, row) =>
      entries.forEach((entry, column) => {
        if (typeof entry !== "object" || !entry.name) return;
        blocks.set(entry.name, {
          block: { row: body.row + row, column: body.column + column, rows: 1, columns: 1 },
          isSpill: false,
        });
      }),
    );
  }
  return blocks;
}

function numberFormatsOf({ section, grid, body }: Placed): SheetPlan["numberFormats"] {
  if (grid.length * grid[0].length > FEW_CELLS) {
    return grid[0].map((_, column) => {
      const size = grid.reduce(
        (most, row) => (typeof row[column] === "number" ? Math.max(most, Math.abs(row[column])) : most),
        0,
      );
      return {
        block: { ...body, column: body.column + column, columns: 1 },
        format: numberFormatCode(size, formatAt(section, 0, column)),
      };
    });
  }
  return grid.flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      if (typeof cell !== "number") return [];
      const format =
        formatAt(section, row, column) ?? (Number.isInteger(cell) && isSpill(section) ? "general" : "number");
      return [
        {
          block: { row: body.row + row, column: body.column + column, rows: 1, columns: 1 },
          format: numberFormatCode(cell, format),
        },
      ];
    }),
  );
}

function stylesOf({ section, grid, titleRow, body }: Placed, leftColumns: number): SheetPlan["styles"] {
  const cellAt = (row: number, column: number): Block => ({ row, column: body.column + column, rows: 1, columns: 1 });
  const holdsNumbers = (column: number): boolean => grid.some((row) => typeof row[column] === "number");
  const isBlank = (column: number): boolean => grid.every((row) => (row[column] ?? "") === "");
  const spillsHeadings =
    isSpill(section) &&
    grid.length > 1 &&
    grid[0].length > 1 &&
    grid[0][0] !== "model" &&
    grid[0].every((cell) => typeof cell === "string");
  const headingRow = section.headings ? body.row - 1 : spillsHeadings ? body.row : undefined;
  const columns = Array.from({ length: body.columns }, (_, column) => column);
  const entries =
    isSpill(section) || grid.length > FEW_CELLS
      ? []
      : section.rows.flatMap((row, i) => row.map((entry, j) => ({ entry: figureOf(entry), i, j })));
  return [
    {
      block: { ...cellAt(titleRow, 0), columns: section.place === "series" ? body.columns : leftColumns },
      style: "section",
    },
    ...(headingRow === undefined
      ? []
      : columns.map((column) => ({
          block: cellAt(headingRow, column),
          style: holdsNumbers(column) || isBlank(column) ? ("numberHeading" as const) : ("heading" as const),
        }))),
    ...entries.flatMap(({ entry, i, j }) => {
      // A word among numbers lines up with them; a sentence runs on to the right.
      const isWord = j > 0 && holdsNumbers(j) && typeof grid[i][j] === "string" && grid[i][j].length < NUMBER_WIDTH;
      return entry.isInput || isWord
        ? [{ block: cellAt(body.row + i, j), style: entry.isInput ? ("input" as const) : ("right" as const) }]
        : [];
    }),
  ];
}

function columnWidthsOf(placed: readonly Placed[], leftColumns: number): number[] {
  const leftHeadings = placed.map(({ section }) => (section.place === "series" ? [] : (section.headings ?? [])));
  const widths: number[] = Array.from({ length: leftColumns }, (_, column) =>
    Math.max(
      column === 0 ? LABEL_WIDTH : NUMBER_WIDTH,
      ...leftHeadings.map((headings) => (headings[column]?.length ?? 0) + 2),
    ),
  );
  for (const { section, body, grid } of placed.filter(({ section }) => section.place === "series")) {
    const longest = (column: number): number =>
      Math.max(
        section.headings?.[column]?.length ?? 0,
        ...grid.slice(0, 20).map((row) => (typeof row[column] === "string" ? row[column].length : 0)),
      );
    const least = Math.max(NUMBER_WIDTH, (section.title.length + 3) / body.columns);
    widths.push(
      GAP_WIDTH,
      ...Array.from({ length: body.columns }, (_, column) => Math.max(least, Math.min(24, longest(column) + 2))),
    );
  }
  return widths;
}

function sheetChart(chart: Chart, place: Block, results: Results, blockOf: (name: string) => Block): SheetChart {
  const columnBlock = ({ of, column = 0, from = 0 }: ColumnOf): Block => {
    const block = blockOf(of);
    return { row: block.row + from, column: block.column + column, rows: block.rows - from, columns: 1 };
  };
  const series = chart.series.filter(
    ({ x, y, above }) => !above && results.column(x).length > 0 && results.column(y).length > 0,
  );
  const axisFormat = ({ format }: Chart["x"]): string =>
    format === "percent" || format === "date" ? numberFormatCode(1, format) : "General";
  return {
    title: chart.title,
    xTitle: chart.x.title,
    yTitle: chart.y.title,
    xFormat: axisFormat(chart.x),
    yFormat: axisFormat(chart.y),
    isLogLog: chart.isLogLog ?? false,
    place,
    series: series.map(({ name, x, y, mark, colour }, i) => ({
      name,
      x: columnBlock(x),
      y: columnBlock(y),
      mark,
      colour: SERIES_COLOURS.light[colour ?? i],
    })),
  };
}

export function planSheet(results: Results, options: PlanOptions): SheetPlan {
  const { title, notes = [], bindings = {}, charts = [] } = results.report;
  const { placed, leftRows, leftColumns } = placeSections(results);
  const blocks = namedBlocks(placed);

  const addressOf = ({ name, rows }: Reference): string => {
    if (!blocks.has(name)) return bindings[name].text;
    const { block, isSpill } = blocks.get(name)!;
    if (rows) return blockAddress({ ...block, row: block.row + rows[0] - 1, rows: rows[1] - rows[0] + 1 });
    const followsSpill = isSpill && options.hasSpillReferences && block.rows * block.columns > 1;
    return followsSpill ? `${blockAddress({ ...block, rows: 1, columns: 1 })}#` : blockAddress(block);
  };
  const toFormula = (formula: string): Formula => ({
    formula: `=${rewriteFormula(formula, addressOf, (name) => (BUILT_INS[name] ? name : options.functionPrefix + name))}`,
  });
  const toCell = (entry: Entry = ""): PlainCell | Formula =>
    typeof entry !== "object" ? entry : entry.formula ? toFormula(entry.formula) : (entry.value ?? "");
  const patchesOf = ({ section, titleRow, body }: Placed): SheetPlan["patches"] => [
    { row: titleRow, column: body.column, cells: [[section.title]] },
    ...(section.headings ? [{ row: titleRow + 1, column: body.column, cells: [section.headings] }] : []),
    {
      row: body.row,
      column: body.column,
      cells: isSpill(section)
        ? [[toFormula(section.formula)]]
        : section.rows.map((row) => Array.from({ length: body.columns }, (_, column) => toCell(row[column]))),
    },
  ];

  const chartPlace = (index: number): Block => ({
    row: leftRows + index * (CHART_ROWS + 1),
    column: 0,
    rows: CHART_ROWS,
    columns: leftColumns,
  });
  const columnWidths = columnWidthsOf(placed, leftColumns);
  return {
    name: title,
    rows: Math.max(...placed.map(({ body }) => body.row + body.rows)),
    columns: columnWidths.length,
    patches: [{ row: 0, column: 0, cells: [title, ...notes].map((line) => [line]) }, ...placed.flatMap(patchesOf)],
    styles: [
      { block: { row: 0, column: 0, rows: 1, columns: 1 }, style: "title" },
      ...notes.map((_, i) => ({ block: { row: i + 1, column: 0, rows: 1, columns: 1 }, style: "note" as const })),
      ...placed.flatMap((item) => stylesOf(item, leftColumns)),
    ],
    numberFormats: placed.flatMap(numberFormatsOf).filter(({ format }) => format !== "General"),
    columnWidths,
    charts: (options.hasCharts ? charts : [])
      .map((chart, i) => sheetChart(chart, chartPlace(i), results, (name) => blocks.get(name)!.block))
      .filter(({ series }) => series.length > 0),
  };
}
