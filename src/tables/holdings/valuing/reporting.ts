// The currency that an export's values are in: each row's own, or one that they were all converted to.
import { currencyOf, DOLLAR, DOLLARS, QUOTED_IN_CENTS } from "../layout/amounts";
import { type GridCell, type GridRow, plainWords } from "../layout/grid";
import { readPacked } from "../terms/options";
import { isCusip } from "../terms/symbols";
import type { Market } from "./market";
import { GAPS, hintsOf } from "./quotes";
import { type Entry, gap, gapInAnyUnit, type Timing, unitValue } from "./setting";

export interface Reporting {
  /** The currency that the file reports in, or else its commonest. */
  readonly currency: string;
  /** Nothing in the file names it as such. */
  readonly isGuessed: boolean;
  /** The file calls it "$" alone. */
  readonly isBareDollar: boolean;
  /** Values that name no currency are each in their row's. */
  readonly areLocal: boolean;
}

const BASE_LABEL =
  /^((base|reporting|account|fund|portfolio|reference|valuation) currency|(basis|depot|referenz)wahrung)$/;
const SHARES_COMPARED = 500;

function commonest(codes: readonly (string | undefined)[]): string | undefined {
  const counts = new Map<string, number>();
  for (const code of codes) if (code) counts.set(code, (counts.get(code) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).at(0)?.[0];
}

function baseInTitles(titles: readonly GridRow[]): string | undefined {
  const words = titles.flatMap((cells) => cells.flatMap((cell) => String(cell).split(/:\s*/))).filter(Boolean);
  return words
    .map((word, i) => (BASE_LABEL.test(plainWords(word)) ? currencyOf(words[i + 1]) : undefined))
    .find(Boolean);
}

/** The currency that the file names as its own: over its values, in a title, or as the one whose rate is 1. */
function statedCurrency(entries: readonly Entry[], titles: readonly GridRow[]): string | undefined {
  const ofValues = new Set(entries.flatMap(({ line }) => (line.value && line.valueCurrency) || []));
  const atPar = entries.filter(({ line }) => (line.number("baseRate") ?? line.number("exchangeRate")) === 1);
  const isRateUsed = atPar.length < entries.length || entries.some(({ line }) => line.number("baseRate"));
  return (
    baseInTitles(titles) ??
    (ofValues.size === 1 ? [...ofValues][0] : undefined) ??
    commonest(entries.map(({ line }) => currencyOf(line.cell("baseCurrency")))) ??
    (isRateUsed ? commonest(atPar.map(({ currency }) => currency)) : undefined)
  );
}

/** How far a share's value, if it is in `valueCurrency`, is from what the history's price makes it. */
function gapToHistory({ line, match, currency }: Entry, valueCurrency: string, market: Market, day: number): number {
  const level = match ? market.level(match.heading, day) : NaN;
  const gaps = (currency ? [currency] : [valueCurrency, ...market.currencies]).map((quote) => {
    const distance = QUOTED_IN_CENTS.includes(quote) ? gapInAnyUnit : gap;
    return distance(unitValue(line), level * market.rate(quote, valueCurrency, day));
  });
  return Math.min(...gaps);
}

/** Whether it is what the file's own price makes it: converted if the currencies differ, and not if they are one. */
function tiesToPrice({ line, currency }: Entry, valueCurrency: string, market: Market, day: number): boolean {
  if (!line.price || !currency) return false;
  const isConverted = gapInAnyUnit(unitValue(line), line.price) > GAPS.exact;
  if (currency === valueCurrency) return !isConverted;
  const rate = market.rate(currency, valueCurrency, day);
  return isConverted && (Number.isNaN(rate) || gapInAnyUnit(unitValue(line), line.price * rate) < GAPS.wide);
}

/** A spreadsheet takes the $ off the numbers, but leaves CUSIPs, American symbols and dates such as 03/15/2024. */
function showsDollars(entries: readonly Entry[], titles: readonly GridRow[]): boolean {
  const { headings } = entries[0].line.section;
  const isAmerican = (cell: GridCell): boolean =>
    /^\W?\$\d|^[A-Z]{3}XX\**$|\b(0?[1-9]|1[0-2])\/(1[3-9]|[23]\d)\/20\d\d/.test(String(cell));
  return (
    headings.some(({ key, currency }) => currency === DOLLAR || key.includes("cusip")) ||
    titles.flat().some(isAmerican) ||
    entries.some(({ line }) => line.cells.some(isAmerican) || isCusip(line.symbol) || readPacked(line.symbol))
  );
}

/** What "$" is likeliest to mean. Where only some symbols name an exchange, as in BHP AU, the others are American. */
function likeliestDollar(entries: readonly Entry[], given?: string): string {
  const isBySuffix = entries.some(({ currency }) => currency) && !entries.some(({ line }) => line.currency);
  const common = commonest(entries.map(({ currency, line }) => currency ?? (isBySuffix && line.symbol ? "USD" : "")));
  return [given, common, commonest(entries.flatMap(hintsOf))].find((code) => DOLLARS.includes(code!)) ?? "USD";
}

/** The ways to read the values, the likeliest first. */
function readingsOf(
  entries: readonly Entry[],
  titles: readonly GridRow[],
  market: Market,
  given?: string,
): Reporting[] {
  const { headings, fields } = entries[0].line.section;
  const common = commonest(entries.map(({ currency }) => currency));
  const hinted = commonest(entries.flatMap(hintsOf));
  const inHeadings = commonest(headings.map(({ currency }) => (currency === DOLLAR ? undefined : currency)));
  const dollar = likeliestDollar(entries, given);
  const sign = statedCurrency(entries, titles);
  const stated = sign?.replace(DOLLAR, dollar);
  const hasCurrencies = entries.some(({ line }) => line.currency);
  const likeliest =
    stated ??
    inHeadings ??
    (hasCurrencies ? common : showsDollars(entries, titles) ? dollar : (given ?? common)) ??
    hinted ??
    "USD";

  const local = { currency: likeliest, isGuessed: !stated, isBareDollar: sign === DOLLAR, areLocal: true };
  const possible = [given, ...entries.map(({ currency }) => currency), ...market.currencies, "GBP"];
  const others = possible.filter((code) => !sign || (sign === DOLLAR && DOLLARS.includes(code!)));
  const converted = [...new Set([likeliest, ...others])].flatMap((currency) =>
    currency ? { ...local, currency, areLocal: false } : [],
  );
  // Values are seldom local where weights add them up, where local ones stand beside them, or where no price does.
  const areConverted = fields.weight ?? (fields.value && fields.localValue) ?? !(fields.price && fields.quantity);
  return areConverted ? [...converted, local] : [local, ...converted];
}

/** The likeliest reading stands unless another explains more of the shares' values, and nearly all of them. */
export function findReporting(
  entries: readonly Entry[],
  titles: readonly GridRow[],
  market: Market,
  { day, isSameDay }: Timing,
  given?: string,
): Reporting {
  const readings = readingsOf(entries, titles, market, given);
  const open = entries.filter(({ line }) => unitValue(line) && (line.valueCurrency ?? DOLLAR) === DOLLAR);
  const shares = open.filter(({ instrument }) => instrument.kind === "asset").slice(0, SHARES_COMPARED);
  // A unit of cash has a price of 1 in its own currency.
  const cash = open.flatMap((entry) =>
    entry.instrument.kind === "cash" ? { ...entry, match: undefined, line: { ...entry.line, price: 1 } } : [],
  );
  const scores = readings.map(({ currency, areLocal }) =>
    [...shares, ...cash].reduce((score, entry) => {
      const valueCurrency = (areLocal && entry.currency) || currency;
      // The file's price may have been converted too, so that the history's on the same day is the better proof.
      // An exact tie tells apart two currencies that are near parity.
      const distance = gapToHistory(entry, valueCurrency, market, day);
      if (distance < GAPS.notable)
        return score + (isSameDay || !entry.line.price ? 1.1 : 1) + (distance < GAPS.exact / 4 ? 0.05 : 0);
      return score + Number(tiesToPrice(entry, valueCurrency, market, day));
    }, 0),
  );
  const best = Math.max(...scores);
  return best >= 0.75 * shares.length ? readings[scores.indexOf(best)] : readings[0];
}
