// From a broker's, custodian's or fund's export to positions: its layout, then each row's terms, then the arithmetic.
import { attempt, InputError, isRefusal } from "../../core/errors";
import { type Range, toKey } from "../cell";
import { distinctNames } from "../headings";
import type { History } from "../history/history";
import { formatDate } from "../text/dateText";
import type { Choices, Holding, Holdings, ProblemCode } from "./holding";
import { readContents } from "./layout/contents";
import type { Line } from "./layout/lines";
import { findLayout, type Section } from "./layout/sections";
import { grandTotal } from "./layout/totals";
import { readEntries } from "./valuing/entries";
import { findSetting } from "./valuing/findSetting";
import { Market } from "./valuing/market";
import { settlePosition } from "./valuing/position";
import type { Entry, Setting } from "./valuing/setting";

const OWN_HEADINGS = /^(name|quantity|value|amount|ticker|symbol|index)$/;

/** Whether the portfolio functions take the table as it is, and would miss nothing in it. */
function isTableOfPositions({ headings, fields }: Section): boolean {
  const keys = headings.map(({ text }) => toKey(text));
  const isOwn = (field: keyof typeof fields): boolean =>
    !fields[field] || (OWN_HEADINGS.test(keys[fields[field].index]) && fields[field].heading.scale === 1);
  const isListOfValues = keys.filter(Boolean).length === 2 && isOwn("value") && !fields.quantity;
  const read = [
    "quantity",
    "shortQuantity",
    "value",
    "shortValue",
    "price",
    "currency",
    "multiplier",
    fields.symbol ? "symbol" : "name",
  ] as const;
  return keys.includes("factor") || isListOfValues || read.every(isOwn);
}

/** Whether a range is an export of holdings, and not prices, trades, or positions that need no reading. */
export function isHoldingsExport(range: Range): boolean {
  const layout = attempt(() => findLayout(range));
  return !isRefusal(layout) && (layout.sections.length > 1 || !isTableOfPositions(layout.sections[0]));
}

function needed(positions: readonly Holding[], code: ProblemCode): string[] {
  const problems = positions.flatMap(({ problems }) => problems).filter((problem) => problem.code === code);
  return [...new Set(problems.flatMap(({ needs }) => needs ?? []))];
}

/** A row that the file leaves without a value, as it does a delisted share, adds nothing. */
function totalOf(positions: readonly Holding[], lines: readonly Line[]): number | undefined {
  const isWorthless = ({ section, value }: Line): boolean => section.fields.value !== undefined && !value;
  const values = positions.map(({ marketValue }, i) => marketValue ?? (isWorthless(lines[i]) ? 0 : NaN));
  return values.includes(NaN) ? undefined : values.reduce((sum, value) => sum + value, 0);
}

/** The file's grand total at home. Values in several currencies have none. */
function statedTotalOf(printed: readonly number[], entries: readonly Entry[], setting: Setting): number | undefined {
  const [currency, another] = new Set(entries.map(setting.valueCurrencyOf));
  const values = entries.map(({ line }) => line.value);
  return another
    ? undefined
    : grandTotal(printed, values)! * setting.market.rate(currency, setting.home, setting.day) || undefined;
}

/** `currency` is the home currency, and `file` what messages call the export. Without a history, every row says what it needs from one. */
export function readHoldings(
  range: Range,
  history?: History,
  currency?: string,
  choices?: Choices,
  file = "range",
): Holdings {
  const contents = readContents(findLayout(range, file));
  const { lines, notes } = contents;
  if (lines.length === 0)
    throw new InputError(`${file} has nothing but totals; select the holdings too.`, { code: "no-holdings" });
  const market = new Market(history, choices);
  const entries = readEntries(lines, market);
  const setting = findSetting(entries, contents, market, currency);
  const settled = entries.map((entry) => settlePosition(entry, setting));
  const names = distinctNames(settled.map(({ name }) => name));
  const positions = settled.map((position, i) => ({ ...position, name: names[i] }));

  const total = totalOf(positions, lines);
  const statedTotal = statedTotalOf(contents.totals, entries, setting);
  if (total && statedTotal && Math.abs(total / statedTotal - 1) > 0.001)
    notes.push(`The rows add up to ${total.toFixed(2)}, but the file's total is ${statedTotal.toFixed(2)}.`);
  if (setting.date && market.dates && !setting.isSameDay)
    notes.push(
      `The price history lacks the file's date, ${formatDate(setting.date)}, so prices are compared and fitted on its last day.`,
    );
  return {
    currency: setting.home,
    isCurrencyGuessed: setting.isHomeGuessed,
    date: setting.date,
    total,
    statedTotal,
    positions,
    neededSymbols: needed(positions, "no-prices"),
    neededRates: needed(positions, "no-rate"),
    needsCurve: needed(positions, "no-curve").length > 0,
    notes,
  };
}
