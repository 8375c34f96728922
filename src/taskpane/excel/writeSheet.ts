import { type Block, type Formula, type PlainCell, type SheetPlan, STYLES } from "../../reports/sheet/plan";

/** Well under the 5 MB that Excel on the web allows a request or a response. */
const CELLS_PER_CHUNK = 40_000;
const POINTS_PER_CHARACTER = 5.6;

export function chunksOf(block: Block): Block[] {
  const rows = Math.max(1, Math.floor(CELLS_PER_CHUNK / block.columns));
  return Array.from({ length: Math.ceil(block.rows / rows) }, (_, i) => ({
    ...block,
    row: block.row + i * rows,
    rows: Math.min(rows, block.rows - i * rows),
  }));
}

export function rangeOf(sheet: Excel.Worksheet, { row, column, rows, columns }: Block): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

/** Excel parses a string as if it were typed. The apostrophe keeps "=x", "-1" and "1/2" as text, and is not shown. */
function toEntry(cell: PlainCell | Formula): PlainCell {
  if (typeof cell === "object") return cell.formula;
  return typeof cell === "string" && cell !== "" ? `'${cell}` : cell;
}

export async function writeSheet(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  plan: SheetPlan,
): Promise<void> {
  let queued = 0;
  const inChunks = async (block: Block, write: (range: Excel.Range, chunk: Block) => void): Promise<void> => {
    for (const chunk of chunksOf(block)) {
      write(rangeOf(sheet, chunk), chunk);
      queued += chunk.rows * chunk.columns;
      if (queued < CELLS_PER_CHUNK / 2) continue;
      queued = 0;
      await context.sync();
    }
  };

  sheet.showGridlines = false;
  plan.columnWidths.forEach(
    (width, column) => (sheet.getRangeByIndexes(0, column, 1, 1).format.columnWidth = width * POINTS_PER_CHARACTER),
  );
  for (const { block, style } of plan.styles) {
    const { bold, size, color, fill, right } = STYLES[style];
    const { format } = rangeOf(sheet, block);
    if (bold) format.font.bold = true;
    if (size) format.font.size = size;
    if (color) format.font.color = color;
    if (fill) format.fill.color = fill;
    if (right) format.horizontalAlignment = "Right";
  }
  for (const { block, format } of plan.numberFormats) {
    await inChunks(
      block,
      (range, { rows, columns }) =>
        (range.numberFormat = Array.from({ length: rows }, () => new Array(columns).fill(format))),
    );
  }
  for (const { row, column, cells } of plan.patches) {
    await inChunks({ row, column, rows: cells.length, columns: cells[0].length }, (range, chunk) => {
      range.formulas = cells.slice(chunk.row - row, chunk.row - row + chunk.rows).map((line) => line.map(toEntry));
    });
  }
  await context.sync();
}
