import { type Block, type Formula, type PlainCell, type SheetPlan, STYLES } from "../../reports/sheet/plan";
import { CELLS_PER_CHUNK, chunksOf, hasExcelApi, rangeOf } from "./run";

const POINTS_PER_CHARACTER = 5.6;
const POINTS_PER_LINE = 15;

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
    const { bold, size, color, fill, right, wraps } = STYLES[style];
    const { format } = rangeOf(sheet, block);
    if (bold) format.font.bold = true;
    if (size) format.font.size = size;
    if (color) format.font.color = color;
    if (fill) format.fill.color = fill;
    if (right) format.horizontalAlignment = "Right";
    if (wraps) format.wrapText = true;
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
  for (const block of plan.paragraphs ?? []) {
    const range = rangeOf(sheet, block);
    range.merge();
    range.format.wrapText = true;
    range.format.verticalAlignment = "Top";
  }
  plan.tallRows?.forEach(
    ({ row, lines }) => (sheet.getRangeByIndexes(row, 0, 1, 1).format.rowHeight = lines * POINTS_PER_LINE),
  );
  await context.sync();
}

/** The highlights and the print set-up. A sheet is whole without them, so a refusal is let pass. */
export async function addExtras(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  { highlights = [], print }: SheetPlan,
): Promise<void> {
  for (const { block, word, tone } of highlights) {
    const { textComparison } = rangeOf(sheet, block).conditionalFormats.add(Excel.ConditionalFormatType.containsText);
    textComparison.rule = { operator: "BeginsWith", text: word };
    textComparison.format.font.color = STYLES[tone].color!;
    textComparison.format.fill.color = STYLES[tone].fill!;
  }
  await context.sync().catch(() => undefined);

  if (!print || !hasExcelApi("1.9")) return;
  const { pageLayout } = sheet;
  pageLayout.setPrintArea(rangeOf(sheet, print.area));
  pageLayout.orientation = print.isLandscape ? "Landscape" : "Portrait";
  // 0 is "Automatic" in Excel's Scale to Fit.
  pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: print.isOnePage ? 1 : 0 };
  print.breakRows?.forEach((row) => sheet.horizontalPageBreaks.add(sheet.getRangeByIndexes(row, 0, 1, 1)));
  await context.sync().catch(() => undefined);
}
