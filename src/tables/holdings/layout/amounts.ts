// Numbers as exports dress them: with a currency before or after, in pence, or with a word for their unit.
import { isCurrencyCode } from "../../currencies";
import { type DecimalMark, type NumberReadings, provenMark, readNumberText } from "../../text/numberText";
import { type GridCell, type GridRow, plainWords } from "./grid";

/** "$" stands for whichever dollar the file is in. */
export const DOLLAR = "$";

const SIGNS: Readonly<Record<string, string>> = {
  $: DOLLAR,
  US$: "USD",
  C$: "CAD",
  CA$: "CAD",
  A$: "AUD",
  AU$: "AUD",
  NZ$: "NZD",
  HK$: "HKD",
  S$: "SGD",
  R$: "BRL",
  "€": "EUR",
  Euro: "EUR",
  "£": "GBP",
  "₹": "INR",
  "₩": "KRW",
  円: "JPY",
  USドル: "USD",
  zł: "PLN",
  Kč: "CZK",
};
const HUNDREDTHS = { p: "GBP", pence: "GBP", GBp: "GBP", GBX: "GBP", GBx: "GBP", ZAc: "ZAR", ZAC: "ZAR", ILA: "ILS" };
const SIGN_CODES = new Map(Object.entries({ ...SIGNS, ...HUNDREDTHS }));

export const DOLLARS = ["USD", "CAD", "AUD", "NZD", "SGD", "HKD"];
/** The currencies whose exchanges quote in hundredths, as London does in pence. */
export const QUOTED_IN_CENTS = Object.values(HUNDREDTHS);

/** The currency that a code or a sign stands for. */
export const currencyOf = (text: GridCell): string | undefined =>
  isCurrencyCode(String(text)) ? String(text) : SIGN_CODES.get(String(text));

/** It stands for yuan too, so it names no currency by itself. */
export const hasYenSign = (cell: GridCell): boolean => /[¥￥]/.test(String(cell));

const CURRENCY_NAMES: readonly (readonly [RegExp, string])[] = [
  [/^(u ?s |united states )?dollars?$/, "USD"],
  [new RegExp(`^${plainWords("米ドル")}$`), "USD"],
  [/^euros?$/, "EUR"],
  [/^((british|uk) )?(pounds?( sterling)?|sterling)$/, "GBP"],
  [/^(japanese )?yen$/, "JPY"],
  [/^swiss francs?$/, "CHF"],
  [/^canadian dollars?$/, "CAD"],
  [/^australian dollars?$/, "AUD"],
  [/^hong kong dollars?$/, "HKD"],
  [/^singapore dollars?$/, "SGD"],
  [/^new zealand dollars?$/, "NZD"],
  [/^swedish kron(a|or)$/, "SEK"],
  [/^norwegian kroner?$/, "NOK"],
  [/^danish kroner?$/, "DKK"],
];

export function currencyNamed(text: GridCell): string | undefined {
  const words = plainWords(text).replace(/ currency$/, "");
  return CURRENCY_NAMES.find(([pattern]) => pattern.test(words))?.[1];
}

/** Under a heading that says currency, a name or a code in lower case is one too. */
export const currencyInColumn = (cell: GridCell): string | undefined =>
  currencyOf(cell) ?? currencyOf(String(cell).toUpperCase()) ?? currencyNamed(cell);

const UNIT = /[A-Z]{0,2}\$|[€£₹₩円]|[\p{L}]+\.?/u;
const COUNTING_WORD = /^(st|stk|stuck|stück|stuks|pcs|shares?|shs|units?|nom|kr|rs|株|口|long|short)\.?$/i;

/** Whether a code, an amount or a heading says hundredths: GBX, 450p, "Price (pence)". */
export const saysCents = (cell: GridCell): boolean =>
  /^p$|\dp$|\(p\)|\b([Pp]ence|GB[pXx]|ZA[Cc]|ILA)\b/.test(String(cell));

function readDressed(text: string): { readings?: NumberReadings; currency?: string } {
  const unit = UNIT.exec(text)?.[0] ?? "";
  const currency = currencyOf(unit);
  const bare = currency || COUNTING_WORD.test(unit) ? text.replace(unit, "") : text;
  const sign = /^short$/i.test(unit) && !bare.includes("-") ? "-" : "";
  // A percentage is wanted as it is written: a bond's price, or its coupon.
  return { readings: readNumberText(sign + bare.trim().replace(/\s*[%*]+$/, "")), currency };
}

export const isAmount = (cell: GridCell): boolean =>
  typeof cell === "number" || (/\d/.test(cell) && readDressed(cell).readings !== undefined);

export const isText = (cell: GridCell): boolean => cell !== "" && !isAmount(cell);

export interface Amount {
  /** Undefined for an empty cell or a 0, and NaN for one that holds no number. */
  readonly number?: number;
  readonly currency?: string;
}

export function readAmount(cell: GridCell, mark: DecimalMark): Amount {
  if (typeof cell === "number" || cell === "") return { number: cell || undefined };
  const { readings, currency } = readDressed(cell);
  const number = readings ? readings[provenMark(readings) ?? mark] : NaN;
  return { number: number === 0 ? undefined : number, currency: readings && currency };
}

/** The decimal mark that most of the file's numbers prove, if any does. */
export function provenDecimalMark(rows: readonly GridRow[]): DecimalMark | undefined {
  let lead = 0;
  for (const cell of rows.slice(0, 300).flat()) {
    const readings = typeof cell === "string" ? readDressed(cell).readings : undefined;
    const mark = typeof cell === "number" ? undefined : readings && provenMark(readings);
    if (mark) lead += mark === "." ? 1 : -1;
  }
  return lead === 0 ? undefined : lead > 0 ? "." : ",";
}
