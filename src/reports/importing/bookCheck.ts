// What stands between a book and a figure that can be trusted, and what the user can do about each thing.
import { checkPortfolio } from "../../portfolios/check";
import { attempt, isRefusal } from "../../core/errors";
import type { Finding } from "../../portfolios/findings/finding";
import { toKey } from "../../tables/cell";
import { distinctNames } from "../../tables/headings";
import type { Holding } from "../../tables/holdings/holding";
import type { SheetTable } from "../reading/sheetTable";
import { amountOf, cellUnder, isBlankRow, nameOf, type PositionRow, rowsOf } from "./positionRows";
import type { Book } from "./readBook";

export interface Issue {
  /** "" for the whole table. */
  readonly position: string;
  readonly finding: Finding["finding"];
  readonly message: string;
  /** refused: there is no figure until it is settled. doubt: the figure may be wrong. note: it is good to know. */
  readonly weight: "refused" | "doubt" | "note";
  /** In the table of positions, from 0. */
  readonly row?: number;
  /** The symbol or currency pair that a column can be chosen for, and the symbol that can take a stand-in. */
  readonly columnFor?: string;
  readonly standInFor?: string;
  /** The cell of its row that a heading of the prices would mend. */
  readonly cell?: "factor" | "proxy";
  /** It was typed, has no prices, and would take all its moves from a proxy. */
  readonly takesStandIn: boolean;
  readonly canLeaveOut: boolean;
  /** The table is an export that has been taken as it is. */
  readonly isMisread: boolean;
  /** The prices that it lacks, for a row that was typed. */
  readonly lacks?: string;
}

const WEIGHTS: Readonly<Record<Finding["finding"], Issue["weight"]>> = {
  refused: "refused",
  value: "doubt",
  unread: "doubt",
  "short-history": "doubt",
  riskless: "note",
  proxied: "note",
  "long-move": "note",
  "late-close": "note",
};
const MENDED_BY_PROXY = ["short-history", "long-gap", "ends-early"];

/** With as many empty rows above it as it has on its sheet, so that a message numbers the rows as the sheet does. */
const fromSheetTop = ({ area, cells }: SheetTable): SheetTable["cells"] => [
  ...Array.from({ length: area.row }, () => cells[0].map(() => "")),
  ...cells,
];

function findingsOf(positions: SheetTable, prices: SheetTable): Finding[] {
  const found = attempt(() => checkPortfolio(fromSheetTop(positions), fromSheetTop(prices)));
  return isRefusal(found) ? [{ position: "", finding: "refused", message: found.message }] : found;
}

/** How many rows cannot be valued, for any reason or for the one with this code. */
export const refusedRows = (positions: SheetTable, prices: SheetTable, code?: string): number =>
  findingsOf(positions, prices).filter((own) => own.finding === "refused" && (code ?? own.code) === own.code).length;

export interface NamedRow {
  readonly name: string;
  readonly row: number;
  readonly cells: PositionRow;
}

/** The positions by the names that findings give them. */
export function namedRows(cells: SheetTable["cells"]): NamedRow[] {
  const rows = rowsOf(cells);
  const places = [...cells.keys()].filter((row) => !isBlankRow(cells[row])).slice(-rows.length);
  return distinctNames(rows.map(nameOf)).map((name, i) => ({ name, row: places[i], cells: rows[i] }));
}

/** A row without prices can follow a proxy if it is held by value, or has a price to fit and no strike. */
const canFollowProxy = (row: PositionRow): boolean =>
  !cellUnder(row, "proxy") && Boolean(amountOf(row) || (cellUnder(row, "fit price") && !cellUnder(row, "strike")));

/** For a row of an export, its reading says better than the refusal what is wrong. */
function ofHolding(holding: Holding, { finding }: Finding): Partial<Issue> {
  const { problems, type, symbol } = holding;
  const lacked = problems.find(({ code }) => code === "no-prices" || code === "other-price");
  const isPriceDoubtful = lacked !== undefined || (finding === "value" && (type === "asset" || type === "future"));
  const isOption = type === "call" || type === "put";
  return {
    ...(finding === "refused" && problems.length > 0 && { message: problems.map(({ message }) => message).join(" ") }),
    columnFor: isPriceDoubtful ? symbol : problems.find(({ code }) => code === "no-rate")?.needs,
    standInFor: isPriceDoubtful && !isOption ? symbol : undefined,
  };
}

/** The gravest first. `book` is the reading of the exports, where the positions come from any. */
export function issuesOf(positions: SheetTable, prices: SheetTable, book?: Book): Issue[] {
  const rows = namedRows(positions.cells);
  const issues = findingsOf(positions, prices).map((found): Issue => {
    const { position, message, finding, code, place } = found;
    const isPlaced = place?.argument === "positions" && place.row !== undefined && position !== "";
    const row = isPlaced ? place.row! - positions.area.row : rows.find(({ name }) => name === position)?.row;
    const read = book?.rows.find(({ name }) => name === position);
    const isUnknown = code === "unknown-factor" && !read?.holding && row !== undefined;
    const heading = toKey(positions.cells.find((line) => !isBlankRow(line))?.[place?.column ?? -1]);
    const isOwnPrice = isUnknown && !/^(fx|rate|yield|volatility|proxy)/.test(heading);
    const named = rows.find((own) => own.row === row);
    const isMisread = !book && (finding === "unread" || code === "misread");
    const isRemovable = book ? read !== undefined : named?.name === position && !isMisread;
    return {
      position,
      finding,
      message,
      weight: WEIGHTS[finding],
      row,
      cell: isOwnPrice
        ? "factor"
        : row !== undefined && MENDED_BY_PROXY.includes(code ?? finding)
          ? "proxy"
          : undefined,
      lacks: isOwnPrice ? String(positions.cells[row][place?.column ?? -1] || position) : undefined,
      takesStandIn: isOwnPrice && named !== undefined && canFollowProxy(named.cells),
      canLeaveOut: isRemovable && WEIGHTS[finding] !== "note",
      isMisread,
      ...(read?.holding && WEIGHTS[finding] !== "note" && ofHolding(read.holding, found)),
    };
  });
  const order = ["refused", "doubt", "note"];
  return issues.sort((a, b) => order.indexOf(a.weight) - order.indexOf(b.weight));
}
