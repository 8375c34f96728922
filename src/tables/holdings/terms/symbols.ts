// Which column of history has the prices of a symbol or a name.
import { currencyPair } from "../../currencies";
import { isDateHeading } from "../../dates/findDateColumn";
import { plainWords } from "../layout/grid";

/** Each currency's exchanges, as Yahoo, Reuters, Bloomberg, Stooq and ISO 10383 abbreviate them. */
const EXCHANGES = {
  USD: "US UN UW UQ O OQ N NYSE NASDAQ ARCA NYSEARCA AMEX BATS XNAS XNYS ARCX",
  EUR: "DE F PA AS MI MC BR LS VI HE IR AT DU MU SG HM BE TL VS RG GY GR FP NA IM SM ETR FRA EPA AMS BIT IBIS SBF AEB XETR XETRA XPAR XAMS XMIL",
  GBP: "L LN UK LON LSE LSEETF XLON",
  CHF: "SW VX EBS SWX XSWX",
  JPY: "T JP JT TYO TSEJ XTKS",
  CAD: "TO V NE CN CT TSX TSE XTSE",
  AUD: "AX AU ASX XASX",
  HKD: "HK HKG SEHK XHKG",
  SEK: "ST STO XSTO",
  NOK: "OL NO XOSL",
  DKK: "CO DC CPH XCSE",
  INR: "NS BO NSE BSE",
  SGD: "SI SGX",
  KRW: "KS KQ KRX",
  TWD: "TW TT TPE",
  CNY: "SS SZ SHA SHE",
  BRL: "SA BZ BVMF",
  MXN: "MX",
  NZD: "NZ",
  PLN: "WA",
  ZAR: "JO JSE",
  CZK: "PR",
  HUF: "BD",
  TRY: "IS",
  ILS: "TA",
  IDR: "JK",
  THB: "BK",
  MYR: "KL",
  SAR: "SR",
  ISK: "IC",
  ARS: "BA",
  CLP: "SN",
};
/** Two letters after a space are Bloomberg's exchange or a country, and not Yahoo's: SS is Stockholm, and CO a company. */
const AFTER_SPACE = {
  USD: "US UN UW UQ UF UP",
  EUR: "GY GR FP NA IM SM SQ BB FH AV ID PL DE FR NL ES BE PT FI IE",
  GBP: "LN GB UK",
  CHF: "SW VX",
  JPY: "JP JT",
  CAD: "CN CT CA",
  AUD: "AU",
  HKD: "HK",
  SEK: "SS",
  NOK: "NO",
  DKK: "DC DK",
  SGD: "SP SG",
  KRW: "KS",
  TWD: "TT TW",
  BRL: "BZ",
  NZD: "NZ",
  PLN: "PW",
};
/** Bloomberg's exchange and the country differ: SE is Switzerland or Sweden. */
const OF_TWO_COUNTRIES = ["AT", "CH", "IT", "SE"];
/** The countries of ISINs. Those where funds are domiciled, such as Ireland and Luxembourg, say nothing of the quote. */
const COUNTRIES = {
  USD: "US",
  EUR: "DE FR NL IT ES BE PT AT FI",
  GBP: "GB",
  CHF: "CH",
  JPY: "JP",
  CAD: "CA",
  AUD: "AU",
  SEK: "SE",
  NOK: "NO",
  DKK: "DK",
  INR: "IN",
  HKD: "HK",
};

const byCode = (lists: Record<string, string>): Map<string, string> =>
  new Map(Object.entries(lists).flatMap(([currency, codes]) => codes.split(" ").map((code) => [code, currency])));
const EXCHANGE_CURRENCIES = byCode(EXCHANGES);
const SPACED_CURRENCIES = byCode(AFTER_SPACE);
const COUNTRY_CURRENCIES = byCode(COUNTRIES);

export const isIsin = (text: string): boolean => /^[A-Z]{2}[A-Z\d]{9}\d$/.test(text);
export const isCusip = (text: string): boolean => /^\d{3}[A-Z\d]{5}\d$/.test(text);
/** An ISIN or a CUSIP, which tells a reader less than a name does. */
export const isIdentifier = (text: string): boolean => isIsin(text) || isCusip(text);
export const currencyOfIsin = (text: string): string | undefined =>
  isIsin(text) ? COUNTRY_CURRENCIES.get(text.slice(0, 2)) : undefined;

/** The month that a contract's letter stands for. */
export const monthOf = (letter: string): string =>
  "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ")["FGHJKMNQUVXZ".indexOf(letter)];

export interface Listing {
  readonly ticker: string;
  /** That of its exchange, if it names one. */
  readonly currency?: string;
}

/** Parts a ticker from its exchange: VOD.L, VOD LN Equity, LON:VOD and VOD:xlon. */
export function readListing(symbol: string): Listing {
  const text = symbol.toUpperCase().replace(/ (EQUITY|INDEX|COMDTY)$|=F$|-(EQ|BE)$|^[\^/$]|\*+$/g, "");
  const [, ticker, suffix] = /^(.+)[.: ]([A-Z]+)$/.exec(text) ?? [];
  const [, prefix, rest] = /^([A-Z]+):(.+)$/.exec(text) ?? [];
  if (EXCHANGE_CURRENCIES.has(prefix)) return { ticker: rest, currency: EXCHANGE_CURRENCIES.get(prefix) };
  const isSpaced = text.endsWith(` ${suffix}`) && suffix.length < 3;
  const isClass = suffix?.length === 1 && !text.endsWith(`.${suffix}`);
  const currency = isClass ? undefined : (isSpaced ? SPACED_CURRENCIES : EXCHANGE_CURRENCIES).get(suffix);
  return currency || (isSpaced && OF_TWO_COUNTRIES.includes(suffix)) ? { ticker, currency } : { ticker: text };
}

const LEGAL_FORM =
  /( (inc|incorporated|corp|corporation|co|company|plc|ltd|limited|ag|se|sa|nv|n v|s a|spa|ab|asa|oyj|a s|com|ord|common|stock|shares|reg|new|o n|na))+$/;

/** BRK.B, BRK-B and BRK B are one ticker, and so are 0700 and 700. */
const keyOf = (text: string): string =>
  plainWords(text)
    .replace(/ /g, "")
    .replace(/^0+(?=\d+$)/, "");
const nameKeyOf = (name: string): string => keyOf(plainWords(name).replace(LEGAL_FORM, ""));

export interface Match {
  readonly heading: string;
  /** How it was found. Only the price can confirm a match by the first word. */
  readonly by: "choice" | "symbol" | "ticker" | "name" | "first word";
}

export type Matcher = (symbols: readonly string[], name?: string, currency?: string) => Match | undefined;

export function symbolMatcher(allHeadings: readonly string[]): Matcher {
  const headings = allHeadings.filter(
    (heading) => heading && !(isDateHeading(heading) && heading.length > 3 && /[a-z]|DATE/.test(heading)),
  );
  const indexBy = (key: (heading: string) => string): ((text: string) => string[]) => {
    const index = new Map<string, string[]>();
    for (const heading of headings) index.set(key(heading), [...(index.get(key(heading)) ?? []), heading]);
    return (text) => (key(text) && index.get(key(text))) || [];
  };
  const bySymbol = indexBy((text) => (readListing(text).currency ? text.toUpperCase() : keyOf(text)));
  const byTicker = indexBy((text) => keyOf(readListing(text).ticker));
  const byName = indexBy(nameKeyOf);
  /** One ticker on two exchanges may be two companies. */
  const listed = (symbol: string, currency?: string): string[] => {
    const own = readListing(symbol).currency;
    const found = byTicker(symbol).filter((heading) => !own || (readListing(heading).currency ?? own) === own);
    return found.length > 1 ? found.filter((heading) => readListing(heading).currency === currency) : found;
  };
  return (symbols, name = "", currency) => {
    const inBrackets = /\(([A-Z\d.:]{1,12})\)/.exec(name)?.[1] ?? "";
    const firstWord = name.split(/[\s,]+/)[0];
    const tries: [Match["by"], () => string[]][] = [
      ...[...symbols, name].map((text): (typeof tries)[number] => ["symbol", () => bySymbol(text)]),
      ...[...symbols, name, inBrackets].map((text): (typeof tries)[number] => ["ticker", () => listed(text, currency)]),
      ["name", () => byName(name)],
      ["name", () => listed(plainWords(name).replace(LEGAL_FORM, ""), currency)],
      ["first word", () => listed(firstWord, currency).filter((heading) => !currencyPair(heading))],
    ];
    for (const [by, find] of tries) {
      const found = find();
      if (found.length === 1) return { heading: found[0], by };
    }
    return undefined;
  };
}
