// One row of an export as a position in the home currency.
import { quoteCell } from "../../cell";
import type { Holding, HoldingTerms, Remarks } from "../holding";
import { isText } from "../layout/amounts";
import { settleAsset, settleCash } from "./assets";
import { settleBond } from "./bonds";
import { nameOf } from "./entries";
import { settleFuture } from "./futures";
import { settleOption } from "./options";
import { GAPS, statedPrice } from "./quotes";
import { type Entry, gap, nearest, type Setting } from "./setting";

/** Of two currencies, the market quotes the price of the one that comes first here. */
const BASES = ["EUR", "GBP", "AUD", "NZD", "USD"];

function settleTerms(entry: Entry, setting: Setting, remarks: Remarks): HoldingTerms {
  const { line, instrument } = entry;
  if (instrument.kind === "asset") return settleAsset(entry, setting, remarks);
  if (instrument.kind === "cash") return settleCash({ ...entry, instrument }, setting, remarks);
  if (instrument.kind === "option") return settleOption({ ...entry, instrument }, setting, remarks);
  if (instrument.kind === "future") return settleFuture({ ...entry, instrument }, setting, remarks);
  if (instrument.kind === "bond") return settleBond({ ...entry, instrument }, setting, remarks);
  const message = `The file calls it ${instrument.what}, which cannot be read from an export; enter it by hand, or leave it out.`;
  remarks.problems.push({ code: "unsupported", message });
  return { type: "unknown", quantity: line.quantity, currency: entry.currency ?? setting.valueCurrencyOf(entry) };
}

/** The price of a unit of the holding's currency at home, as a product of history's columns. */
function exchangeRate(
  { currency, isInCents }: HoldingTerms,
  { market, home }: Setting,
  { problems }: Remarks,
): string | number {
  const isBase =
    (BASES.indexOf(currency) + 1 || Infinity) < (BASES.indexOf(home) + 1 || Infinity) || !BASES.includes(home);
  const pair = isBase ? currency + home : home + currency;
  const route = market.route(currency, home);
  if (!route)
    problems.push({
      code: "no-rate",
      message: `The price history has no rate between ${currency} and ${home}; add a column headed ${pair}.`,
      needs: pair,
    });
  const steps = route ?? [{ heading: pair, isInverse: !isBase }];
  if (steps.length === 0) return isInCents ? 0.01 : 1;
  const headings = (isInverse: boolean): string[] =>
    steps.filter((step) => step.isInverse === isInverse).map(({ heading }) => heading);
  return [headings(false).join("*") || "1", ...headings(true), ...(isInCents ? ["100"] : [])].join("/");
}

/** The file's value, or else its quantity times its price, and the currency of that. */
function statedValue(entry: Entry, terms: HoldingTerms, setting: Setting): [number, string] {
  const { line } = entry;
  const valueCurrency = setting.valueCurrencyOf(entry);
  if (line.value) return [line.value, valueCurrency];
  if (terms.type === "cash") return [terms.quantity!, terms.currency];
  const price = terms.type === "bond" ? terms.fitPrice! / 100 : terms.type === "unknown" ? NaN : statedPrice(entry);
  return [terms.quantity! * price, line.priceCurrency ?? entry.currency ?? valueCurrency];
}

/** The file's value at home: at the file's own rate, whichever way up agrees with the history's, or else at that. */
function marketValueOf(entry: Entry, terms: HoldingTerms, setting: Setting): number | undefined {
  if (terms.type === "future") return 0;
  const { line } = entry;
  const { market, home, day, reported } = setting;
  const [value, currency] = statedValue(entry, terms, setting);
  if (currency === home) return Number.isNaN(value) ? undefined : value;
  const toBase = line.number("baseRate");
  const rate = market.rate(currency, home, day) || (home === reported && toBase) || NaN;
  const own = toBase ?? line.number("exchangeRate") ?? NaN;
  const closest = nearest([own, 1 / own], (candidate) => gap(candidate, rate));
  return value * (gap(closest, rate) < GAPS.notable ? closest : rate) || undefined;
}

export function settlePosition(entry: Entry, setting: Setting): Holding {
  const { line } = entry;
  const remarks: Remarks = { notes: [...line.notes], problems: [] };
  const terms = settleTerms(entry, setting, remarks);
  const fx = exchangeRate(terms, setting, remarks);
  if (Number.isNaN(line.quantity) && terms.type !== "cash")
    remarks.problems.unshift({
      code: "unreadable",
      message: `Its quantity is ${quoteCell(line.cell("quantity"))}; it must be a number.`,
    });
  else if (!terms.quantity && remarks.problems.length === 0)
    remarks.problems.push({
      code: "unreadable",
      message: isText(line.cell("value"))
        ? `Its value is ${quoteCell(line.cell("value"))}; it must be a number.`
        : "The file gives it no quantity; add one.",
    });
  const { headingRow, headings, texts } = line.section;
  return {
    ...terms,
    ...remarks,
    quantity: terms.quantity || undefined,
    row: line.row,
    headingRow,
    name: nameOf(line),
    symbol: entry.wanted,
    fx,
    fitDate: terms.fitPrice && setting.isSameDay ? setting.market.dates?.[setting.day] : undefined,
    marketValue: marketValueOf(entry, terms, setting),
    texts: new Map(texts.map((index) => [headings[index].text, String(line.cells[index] ?? "")])),
  };
}
