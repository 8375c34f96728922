// The exports on their sheets, and the Positions sheet that is read from them.
import { lastDayOf } from "../../../reports/importing/bookReview";
import type { BookChoices, ExportMark, Remedy } from "../../../reports/importing/choices";
import { digestOf, digestsOf, findHandEdits, type HandEdits, withEdits } from "../../../reports/importing/handEdits";
import { cellsOf, nameOf, rowsOf } from "../../../reports/importing/positionRows";
import { factsOf, importedPositionsSheet, SPARE_ROWS } from "../../../reports/importing/positionsSheet";
import { type Book, type Export, readBook, sourceDigest } from "../../../reports/importing/readBook";
import { overlap } from "../../../reports/reading/areas";
import { type SheetTable, withDatesFrom1900 } from "../../../reports/reading/sheetTable";
import { planPlainSheet } from "../../../reports/sheet/dataSheet";
import type { Area } from "../../../reports/sheet/plan";
import type { Adoption } from "../../settings";
import type { Saved } from "../../settingsVersions";
import type { Workbook } from "../../workbook";
import { insertData } from "../insert";
import { type ExportOnSheet, usedArea } from "../readSheets";
import { type OpenBook, openBook } from "./openBook";
import { rewriteTable } from "./rewriteTable";

/** An export from a file, or from cells that the user has selected. */
export interface NewExport extends Export {
  readonly selected?: { readonly area: Area; readonly isWholeSheet: boolean };
}

/** Which of the user's edits go on, besides those of terms, which always do. */
export interface KeptEdits {
  readonly keepsAdded: boolean;
  readonly keepsSizes: boolean;
}

const ALL_EDITS: KeptEdits = { keepsAdded: true, keepsSizes: true };

/** A file goes over the export that it replaces only if that is still as it was imported. */
export async function placeExport(workbook: Workbook, fresh: NewExport, old?: ExportOnSheet): Promise<ExportOnSheet> {
  const { selected, isOwnLayout } = fresh;
  let sheet = selected?.area.sheet;
  if (!sheet && old && old.digest === digestOf(old.cells))
    sheet = (await rewriteTable(workbook, old, fresh.cells))?.sheet;
  sheet ??= (await workbook.addSheets([planPlainSheet("Export", fresh.cells)])).names[0];
  const area = selected?.area ?? (await usedArea(workbook, sheet))!;
  const cells = await workbook.read(area);
  const mark: ExportMark = {
    mark: await workbook.follow(area),
    digest: selected ? "" : digestOf(cells),
    isWholeSheet: selected?.isWholeSheet ?? true,
    isOwnLayout,
  };
  return { ...mark, area, cells, name: sheet };
}

/** Undefined unless the positions were read from an export. */
export function handEditsOf({
  positions,
  facts,
  choices,
}: Pick<OpenBook, "positions" | "facts" | "choices">): HandEdits | undefined {
  return positions && facts && choices.written.length > 0
    ? findHandEdits(rowsOf(positions.cells), choices.written)
    : undefined;
}

async function placePositions(
  workbook: Workbook,
  open: OpenBook,
  book: Book,
  cells: SheetTable["cells"],
): Promise<{ area: Area; facts: string }> {
  const { positions, facts, choices } = open;
  if (positions && facts && !overlap(positions.area, facts.area)) {
    const spare = cells.length < positions.area.rows ? [] : Array.from({ length: SPARE_ROWS }, () => []);
    const area = await rewriteTable(workbook, positions, [...cells, ...spare]);
    if (area) {
      await rewriteTable(
        workbook,
        facts,
        factsOf(book).map(([, value]) => [value]),
      );
      await workbook.write(area.sheet, { patches: [], styles: [{ block: { ...area, rows: 1 }, style: "heading" }] });
      return { area, facts: choices.facts };
    }
  }
  const sheet = importedPositionsSheet(book, cells);
  const [area] = await insertData(workbook, [sheet]);
  const values = { sheet: area.sheet, row: sheet.notes!.length, column: 1, rows: sheet.facts!.length, columns: 1 };
  return { area, facts: await workbook.follow(values) };
}

/** Reads the exports anew, and writes the positions with the user's edits. A row that was deleted counts as left out. */
export async function writeBook(
  workbook: Workbook,
  open: OpenBook,
  { keepsAdded, keepsSizes }: KeptEdits = ALL_EDITS,
): Promise<{ positions: SheetTable; choices: BookChoices }> {
  const { exports, prices, choices } = open;
  const edits = handEditsOf(open);
  const first = readBook(exports, prices?.cells, choices);
  const deleted = first.rows.flatMap(({ name }): Remedy[] =>
    edits?.isDeleted(name) ? [{ kind: "leave-out", of: name }] : [],
  );
  const remedies = [...choices.remedies, ...deleted];
  const book = deleted.length > 0 ? readBook(exports, prices?.cells, { ...choices, remedies }) : first;

  const read = book.rows.map(({ cells }) => cells);
  const added = keepsAdded
    ? (edits?.added ?? []).filter((row) => !book.rows.some(({ name }) => name === nameOf(row)))
    : [];
  const edited = withEdits(read, [...(edits?.terms ?? []), ...(keepsSizes ? (edits?.sizes ?? []) : [])]);
  const cells = cellsOf([...edited, ...added], [...(first.rows[0] ?? first.leftOut[0]).cells.keys()]);
  const { area, facts } = await placePositions(workbook, open, book, cells);
  return {
    positions: { area, cells },
    choices: {
      ...choices,
      exports: exports.map(({ mark, digest, isWholeSheet, isOwnLayout }) => ({
        mark,
        digest,
        isWholeSheet,
        isOwnLayout,
      })),
      facts,
      remedies,
      currency: book.currency,
      isCurrencyGuessed: choices.currency ? choices.isCurrencyGuessed : (book.files[0]?.isCurrencyGuessed ?? false),
      isAhead: book.files.some(({ date = 0 }) => date > (lastDayOf(prices?.cells) ?? 0)),
      written: digestsOf(read),
      source: sourceDigest(exports, prices?.cells),
    },
  };
}

/** A table that the user typed is taken as the export, so that a remedy changes only a copy of it. */
async function exportsOf(workbook: Workbook, { exports, positions, choices }: OpenBook): Promise<OpenBook["exports"]> {
  if (choices.exports.length > 0 || !positions) return exports;
  const { area, cells } = positions;
  const selected = { area, isWholeSheet: false };
  return [await placeExport(workbook, { name: area.sheet, cells, isOwnLayout: true, selected })];
}

/** Reads the exports in use anew, with any other choices. */
export async function reread(workbook: Workbook, saved: Saved, changes: Partial<BookChoices> = {}): Promise<Adoption> {
  const open = await openBook(workbook, saved, changes);
  const exports = await exportsOf(workbook, open);
  if (exports.length === 0) throw new Error("The sheet of your export has been deleted. Import it again.");
  const prices = open.prices && withDatesFrom1900(open.prices, open.dateOffset);
  const { positions, choices } = await writeBook(workbook, { ...open, exports, prices });
  return { data: { positions: positions.area }, book: choices, isSameData: true };
}
