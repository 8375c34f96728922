// Whether a row's words say that it is owed and not owned, or held no longer.
import { isShortSide } from "../../books/sides";
import { dateInCell } from "./datesInText";
import { type GridRow, plainWords } from "./grid";
import type { Section } from "./sections";

const SHORT_TITLE =
  /^shorts?( (positions?|sales|stocks?|equit\w+|options?))?$|sold (short|not yet purchased)$|^written (call |put )?options|options written$|^(stocks?|equit\w+|options?) short$|^liabilities$/;
/** A title with one of these speaks of shorts, but does not list them. */
const OF_OTHERS = /\b(net of|before|after|[ie][nx]clud\w+)\b/;
const PAID_OUT = /^(withdraw(al)?|fees?)$/i;
const DEBT = /^(payables?|margin debit|debit balance)\b/i;
const DAY_OF_SALE = /^((sale|sell|exit)date|date(sold|closed))$/;

/** A title may end in a share of the fund, or a remark in brackets. */
export function isShortTitle(title: string): boolean {
  const words = plainWords(title.replace(/(\w) ?\(.*\)$/, "$1")).replace(/[ \d]+$/, "");
  return SHORT_TITLE.test(words) && !OF_OTHERS.test(words);
}

export const isMarkedShort = (cells: GridRow, { sides }: Section, name: string): boolean =>
  DEBT.test(name) || sides.some((index) => isShortSide(cells[index] ?? "") || PAID_OUT.test(String(cells[index])));

/** Only beside an open date is a close date that of a sale, and not that of a price. */
export function isClosed(cells: GridRow, { headings }: Section): boolean {
  return headings.some(({ key }, index) => {
    const isOfSale = DAY_OF_SALE.test(key) || (key === "closedate" && headings.some((own) => own.key === "opendate"));
    return isOfSale ? dateInCell(cells[index] ?? "") : key === "status" && /^closed$/i.test(String(cells[index]));
  });
}
