// What each row of a table says, before anything is made of it.
import type { DecimalMark } from "../../text/numberText";
import {
  type Amount,
  currencyInColumn,
  currencyOf,
  DOLLAR,
  DOLLARS,
  hasYenSign,
  isAmount,
  isText,
  readAmount,
  saysCents,
} from "./amounts";
import { isTicker } from "./columns";
import { filledCells, type GridCell, type GridRow, plainWords } from "./grid";
import type { Section } from "./sections";
import { isClosed, isMarkedShort, isShortTitle } from "./stance";
import { CASH_WORDS, type Field } from "./vocabulary";

/** Amounts are undefined where the cell is empty or 0. */
export interface Line {
  readonly row: number;
  readonly section: Section;
  readonly cells: GridRow;
  readonly symbol: string;
  readonly name: string;
  readonly identifiers: readonly string[];
  /** The file's word for the class of asset, from a column or else from a subtitle. */
  readonly kind: string;
  /** Negative for a short, as the values are. NaN if it is no number. */
  readonly quantity?: number;
  readonly price?: number;
  readonly value?: number;
  readonly localValue?: number;
  /** The currency that the holding is quoted in. */
  readonly currency?: string;
  readonly priceCurrency?: string;
  /** The file says that the price is in hundredths of its currency. */
  readonly isInCents?: boolean;
  /** Only where the value's heading or cell says. */
  readonly valueCurrency?: string;
  /** The last ticker above it, which a group of options may be listed under. */
  readonly group: string;
  /** What was guessed in reading it. */
  readonly notes: readonly string[];
  cell(field: Field): GridCell;
  number(field: Field): number | undefined;
}

/** What the other rows say about a row. */
interface Above {
  subtitle: string;
  /** The last subtitle, however long, heads shorts. */
  isShort: boolean;
  group: string;
  /** What "$" stands for: US dollars if other rows have signs such as £, and else it is left open. */
  readonly dollar: string;
  /** Some amounts name their currency, so that those in ¥ are in another. */
  readonly hasSigns: boolean;
}

const LONGEST_SUBTITLE = 30;

function readLine(cells: GridRow, row: number, section: Section, above: Above, mark: DecimalMark): Line {
  const { fields } = section;
  const cell = (field: Field): GridCell => (fields[field] && cells[fields[field].index]) ?? "";
  // China's exchanges have symbols of six digits.
  const yen = above.hasSigns ? (/^\d{6}/.test(String(cell("symbol"))) ? "CNY" : "JPY") : undefined;
  const amount = (field: Field): Amount => {
    const { number, currency } = readAmount(cell(field), mark);
    const { heading, currencyIndex = -1 } = fields[field] ?? {};
    const dollar = DOLLARS.find((code) => code === heading?.currency) ?? above.dollar;
    return {
      number: number === undefined ? undefined : number * (heading?.scale ?? 1),
      currency:
        currencyOf(cells[currencyIndex] ?? "") ??
        (currency === DOLLAR ? dollar : currency) ??
        heading?.currency ??
        (hasYenSign(cell(field)) ? yen : undefined),
    };
  };
  const pledged = section.pledged.reduce((sum, index) => sum + (readAmount(cells[index] ?? "", mark).number ?? 0), 0);
  // A size that is net, or has its sign, has had the shorts taken off already.
  const lessShorts = (long: number | undefined, field: Field, shorts: Field): number | undefined => {
    const short = amount(shorts).number;
    return short && !(long! < 0) && !fields[field]?.heading.key.startsWith("net")
      ? (long ?? 0) - Math.abs(short)
      : long;
  };
  const counted = amount("quantity").number;
  const quantity = lessShorts(pledged ? (counted ?? 0) + pledged : counted, "quantity", "shortQuantity");
  const price = amount("price");
  const isInCents = (field: Field): boolean =>
    [cell(field), fields[field]?.heading.text, cells[fields[field]?.currencyIndex ?? -1]].some((text) =>
      saysCents(text ?? ""),
    );
  const isPriceInCents =
    isInCents("price") || isInCents("localValue") || [cell("currency"), cell("marketCurrency")].some(saysCents);
  // A value that is the quantity times a price in pence is in pence too.
  const inWholeUnits = (field: Field): Amount => {
    const { number, currency } = amount(field);
    const isProduct = isPriceInCents && Math.abs(Math.abs(number! / quantity! / price.number!) - 1) < 0.01;
    return { currency, number: isProduct || isInCents(field) ? number! / 100 : number };
  };
  const local = inWholeUnits("localValue");
  const gross = fields.value ? inWholeUnits("value") : local;
  const value = { ...gross, number: lessShorts(gross.number, "value", "shortValue") };
  const kind = String(cell("kind") || above.subtitle);
  // A future's value may be its profit so far, whose sign says nothing of its side.
  const isOwed =
    value.number! < 0 &&
    !fields.notional &&
    !/fut|fwd|forw|swap|cfd/i.test(kind) &&
    !/^\//.test(String(cell("symbol")));
  const isShort =
    quantity! < 0 ||
    isOwed ||
    above.isShort ||
    isShortTitle(kind) ||
    isMarkedShort(cells, section, String(cell("name") || cell("symbol")));
  const signed = (number?: number): number | undefined => (number && isShort ? -Math.abs(number) : number);
  // A currency that is not known is kept as it is written, so that its row is refused for want of a rate.
  const [stated = currencyOf(above.subtitle), market] = [cell("currency"), cell("marketCurrency")].map(
    (text) => currencyInColumn(text) ?? /^\p{L}{2,}$/u.exec(String(text))?.[0],
  );
  const ofPrice = price.currency === DOLLAR ? undefined : price.currency;
  const isBalance = section.isOfCash && !cell("symbol") && (stated ?? !(fields.name ?? fields.currency));
  const middle = (Math.abs(amount("bid").number ?? 0) + Math.abs(amount("ask").number!)) / 2;
  return {
    row,
    section,
    cells,
    symbol: String(cell("symbol")),
    name: String(cell("name") || (isBalance ? `Cash ${stated ?? ""}`.trim() : "")),
    identifiers: section.identifiers.map((index) => String(cells[index] ?? "")).filter(Boolean),
    kind,
    quantity: signed(quantity),
    price: Math.abs(price.number!) || middle || undefined,
    value: signed(value.number) || undefined,
    localValue: signed(local.number) || undefined,
    currency: market ?? local.currency ?? (fields.price?.currencyIndex ? (ofPrice ?? stated) : (stated ?? ofPrice)),
    priceCurrency: ofPrice ?? local.currency ?? stated ?? market,
    isInCents: isPriceInCents,
    valueCurrency: value.currency ?? (fields.value ? currencyOf(cell("baseCurrency")) : undefined),
    group: above.group,
    notes: [
      ...(isShort && (quantity ?? value.number)! > 0 ? ["Read as short."] : []),
      ...(yen && !stated && cells.some(hasYenSign) ? [`Its ¥ is taken to be ${yen}.`] : []),
      ...(pledged ? ["Its pledged units are included."] : []),
    ],
    cell,
    number: (field) => amount(field).number || undefined,
  };
}

/** A row of cash is often short of cells, so that its one amount stands under another heading. */
function withStrayValue(line: Line, mark: DecimalMark): Line {
  const [amount, second] = line.cells.slice(line.section.fields.quantity?.index ?? 0).filter(isAmount);
  const isStray = !line.quantity && !line.value && !line.price && amount && !second && !String(amount).includes("%");
  if (!isStray || !line.section.fields.value || !CASH_WORDS.test(plainWords(`${line.symbol} ${line.name}`)))
    return line;
  return { ...line, value: readAmount(amount, mark).number, notes: ["Its one amount is taken as its value."] };
}

/** The rows of a table that have a size. After a gap, one whose quantity is a word is a footer, and so are words with one number. */
export function readLines(grid: readonly GridRow[], section: Section, mark: DecimalMark): Line[] {
  const lines: Line[] = [];
  const under = (title: string): Pick<Above, "subtitle" | "isShort"> => ({
    subtitle: title.length > LONGEST_SUBTITLE ? "" : title,
    isShort: isShortTitle(title),
  });
  const { index = -1 } = section.fields.price ?? section.fields.value ?? {};
  const signs = section.rows.flatMap((row) => readAmount(grid[row][index] ?? "", mark).currency ?? []);
  const hasYen = section.rows.some((row) => hasYenSign(grid[row][index] ?? ""));
  const dollar =
    (hasYen || signs.some((sign) => sign !== DOLLAR)) && !signs.some((sign) => DOLLARS.includes(sign)) ? "USD" : DOLLAR;
  const above = { ...under(section.isMarked ? "" : section.title), group: "", dollar, hasSigns: signs.length > 0 };
  const isPriced = Boolean(section.fields.price && section.fields.value);
  let isAfterGap = false;
  for (const row of section.rows) {
    const filled = filledCells(grid[row]);
    if (filled.length === 1 && isText(filled[0])) Object.assign(above, under(String(filled[0])));
    if (isClosed(grid[row], section)) continue;
    const line = withStrayValue(readLine(grid[row], row, section, above, mark), mark);
    const label = line.symbol || line.name;
    if (isTicker(label)) above.group = label;
    const isFooter: boolean = isAfterGap && filled.length === 2 && isPriced && !line.value && label.includes(" ");
    const isSized: boolean = filled.length > 1 && Boolean(line.quantity || line.value) && !isFooter;
    const isUnreadable =
      filled.length > 1 && [line.quantity, readAmount(line.cell("value"), mark).number].includes(NaN);
    isAfterGap = !isSized && (isAfterGap || filled.length === 0);
    if (isSized || (isUnreadable && !isAfterGap && (line.symbol || line.name))) lines.push(line);
  }
  return lines;
}
