// What a column of history is quoted in. A share's price in the file, beside the history's, shows it.
import { percentile } from "../../../core/numerics/selection";
import type { Remarks } from "../holding";
import { QUOTED_IN_CENTS } from "../layout/amounts";
import { currencyOfIsin, isCusip, readListing } from "../terms/symbols";
import type { Market } from "./market";
import { type Entry, gap, gapInAnyUnit, nearest, type Setting, type Timing, unitValue } from "./setting";

/** Log ratios between the file's price and the history's. */
export const GAPS = {
  /** Both are one day's close. */
  exact: 0.002,
  /** A currency that nothing names must fit this well, where the named one misses by `wide`. */
  close: 0.015,
  notable: 0.03,
  wide: 0.07,
  /** The most for a match by a name's first word, or where the currency rests on the value alone. */
  doubtful: 0.1,
  sameDay: 0.2,
  otherDay: 0.5,
};

/** A smaller weight, in percent, may have been rounded to one digit. */
const LEAST_WEIGHT = 0.2;
/** Few of London's shares and funds cost more, in pounds. */
const MOST_POUNDS = 200;

export interface Quote {
  readonly currency: string;
  readonly isInCents: boolean;
  /** The file's price over the history's, both in one currency. NaN if either is missing. */
  readonly ratio: number;
  /** Other currencies in which the history's price fits too, where nothing else tells them apart. */
  readonly rivals?: readonly string[];
}

/** The history's column for a row, with a note if the match is a guess and a problem if there is none. */
export function factorOf({ match, wanted }: Entry, { notes, problems }: Remarks): string {
  const message = `The price history has no prices for ${wanted}; add a column with that heading.`;
  if (!match) problems.push({ code: "no-prices", message, needs: wanted });
  else if (match.by !== "symbol" && match.by !== "choice")
    notes.push(`Matched to ${match.heading} by its ${match.by}.`);
  return match?.heading ?? wanted;
}

/** The file says so, or gives no currency for a share that is listed in London, or says GBP of a price like 450. */
function isPriceInPence({ line, match }: Entry): boolean {
  const isInLondon = [line.symbol, match?.heading ?? ""].some((symbol) => readListing(symbol).currency === "GBP");
  const isTooDear = line.priceCurrency === "GBP" && line.price! > MOST_POUNDS;
  return line.isInCents || isTooDear || (isInLondon && !line.priceCurrency);
}

/** The file's price in whole units of its currency. */
export const statedPrice = (entry: Entry): number => entry.line.price! / (isPriceInPence(entry) ? 100 : 1);

/** The file's price of one unit in a currency: by its value if it has one, since that is never in pence. */
export function priceIn(currency: string, entry: Entry, setting: Setting): number {
  const { line } = entry;
  const valueCurrency = setting.valueCurrencyOf(entry);
  const rateTo = (other: string): number => setting.market.rate(currency, other, setting.day);
  const byWeight = (line.number("weight")! * setting.valuePerWeight) / line.quantity!;
  return (
    unitValue(line) / rateTo(valueCurrency) ||
    statedPrice(entry) / rateTo(line.priceCurrency ?? entry.currency ?? currency) ||
    (line.number("weight")! > LEAST_WEIGHT ? byWeight / rateTo(setting.home) : NaN)
  );
}

/** A fund that gives weights and no values: what a unit of weight is worth at home, by the history's prices. Else NaN. */
export function valuePerWeight(
  entries: readonly Entry[],
  market: Market,
  home: string,
  { day, isSameDay }: Timing,
): number {
  const worths = entries.flatMap(({ line, instrument, match, currency = home }) => {
    // London's prices, which may be in pence, are among those to be checked.
    if (instrument.kind !== "asset" || !match || line.value || currency === "GBP" || !isSameDay) return [];
    return (
      (line.quantity! * market.level(match.heading, day) * market.rate(currency, home, day)) / line.number("weight")! ||
      []
    );
  });
  return worths.length > 1 ? percentile(Float64Array.from(worths).sort(), 0.5) : NaN;
}

/** The currencies that the column's exchange or the row's ISIN point to. */
export function hintsOf({ line, match }: Entry): string[] {
  const ofIsins = [line.symbol, ...line.identifiers].map(currencyOfIsin);
  return [readListing(match?.heading ?? "").currency, ...ofIsins].flatMap((code) => code ?? []);
}

/** Whether more than the price says that the history's column is in a currency. */
function isVouchedFor(currency: string, entry: Entry, { namesOwnCurrencies }: Setting): boolean {
  const { symbol, identifiers } = entry.line;
  const ofCusip = [symbol, ...identifiers].some(isCusip) && "USD";
  return [...hintsOf(entry), ofCusip, readListing(symbol).currency, namesOwnCurrencies && entry.currency].includes(
    currency,
  );
}

/** For a row that has a match. `named` is the currency that the file gives it. */
export function findQuote(entry: Entry, named: string, setting: Setting): Quote {
  const { line, match } = entry;
  const level = setting.market.level(match!.heading, setting.day);
  const ofExchange = readListing(match!.heading).currency;
  const quoteIn = (currency: string): Quote => {
    const ratio = priceIn(currency, entry, setting) / level;
    // With no price to go by, London's are taken to be in pence, as its exchange quotes them.
    const isInCents = ratio
      ? QUOTED_IN_CENTS.includes(currency) && gap(ratio, 0.01) < gap(ratio, 1)
      : currency === "GBP" && !line.price && !line.value;
    return { currency, isInCents, ratio: isInCents ? 100 * ratio : ratio };
  };
  // Where several fit, the exchange's currency is the likeliest, and then the file's.
  const miss = ({ ratio, currency }: Quote): number =>
    gap(ratio, 1) - (currency === (ofExchange ?? named) ? GAPS.close : 0);
  const likely = nearest([ofExchange ?? named, named, ...hintsOf(entry)].map(quoteIn), miss);
  const quotes = setting.market.currencies.map(quoteIn);
  const best = nearest([likely, ...quotes], miss);
  // A value that is not the quantity times the price has been converted, from a currency that the file does not name.
  const isOpen = !entry.currency && gapInAnyUnit(unitValue(line), line.price!) > GAPS.exact;
  const [least, most] = isOpen
    ? [GAPS.notable, GAPS.notable]
    : [GAPS.wide, setting.isSameDay ? GAPS.close : GAPS.exact];
  const byPrice = gap(likely.ratio, 1) > least && gap(best.ratio, 1) < most ? best : likely;
  if (isVouchedFor(byPrice.currency, entry, setting)) return byPrice;

  // Near parity several currencies fit. The rate that the row's value implies, or an ISIN with an exact price, picks one.
  // A price that could not be converted has the same ratio in every currency, and shows nothing.
  const isConverted = ({ currency, ratio }: Quote): boolean =>
    ratio !== byPrice.ratio || setting.market.rate(currency, byPrice.currency, setting.day) === 1;
  const fitting = quotes.filter((own) => gap(own.ratio, 1) < GAPS.notable && isConverted(own));
  const rateMiss = (currency: string): number =>
    gapInAnyUnit(unitValue(line) / line.price!, setting.market.rate(currency, named, setting.day));
  const isShown = ({ currency, ratio }: Quote): boolean =>
    isOpen && line.price
      ? rateMiss(currency) < rateMiss(byPrice.currency) / 2
      : isVouchedFor(currency, entry, setting) && gap(ratio, 1) < Math.min(GAPS.exact, gap(byPrice.ratio, 1));
  const quote = fitting.find(isShown) ?? byPrice;
  return { ...quote, rivals: fitting.map(({ currency }) => currency).filter((code) => code !== quote.currency) };
}
