// Amounts in thousands or millions, as a heading or a title says.
import { CURRENCIES, isCurrencyCode } from "../../currencies";
import { plainWords } from "./grid";

const MONEY = `(?:[$€£]|${CURRENCIES.join("|")})`;

const asWord = (words: string): RegExp =>
  new RegExp(`(?:\\brs\\W*)?(?:\\b(?:in|en) )?\\b(?:${words})\\b\\.?(?: of\\b)?`, "i");
/** A letter counts only beside a currency, or alone in brackets. */
const asLetter = (letters: string): RegExp =>
  new RegExp(`(${MONEY}) ?(?:${letters})\\b|\\b(?:${letters}) ?(?=${MONEY}(?![A-Za-z]))|\\((?:${letters})\\)`);

/** A pattern's group is a currency, which stays. T and B alone are no scales: they also mean today and base. */
const SCALES: readonly (readonly [number, ...RegExp[]])[] = [
  [1e9, asWord("billions?|bn|mrd"), /(\$)B\b|十億/],
  [1e8, /[億亿]/],
  [1e7, asWord("crores?|rs\\W+cr")],
  [1e6, asWord("million(?:s|en|es)?|milioni|mio|mln|mn"), asLetter("mm?|MM?"), /百万|['’]?1?,?000,000s?/],
  [1e5, asWord("lakhs?|lacs?")],
  [1e4, /万/],
  [
    1e3,
    asWord("thousands?|tsd|tausend|milliers|migliaia"),
    asLetter("k|K"),
    new RegExp(`\\bT(${MONEY})(?![A-Za-z])`),
    /千|(?:\b[xX] ?)?(\$?) ?['’]?1?,?000s?/,
  ],
];

/** The scale that a heading gives, as 1,000 for "Value (x$1000)" and "Wert in TEUR", and the heading without it. */
export function splitScale(heading: string): { scale: number; rest: string } {
  // Of a bond's face, M is Roman for a thousand. Its value shows that, so the letter is passed over.
  const text = heading.replace(/^((?:par|face|qty|quantity)\b.*)\(M\)/i, "$1");
  for (const [scale, ...patterns] of SCALES) {
    const pattern = patterns.find((own) => own.test(text));
    const rest = pattern && text.replace(pattern, (_, group: unknown) => (typeof group === "string" ? group : ""));
    if (rest !== undefined) return { scale, rest: rest.replace(/\(\s*\)/, "") };
  }
  return { scale: 1, rest: text };
}

const OF_ALL_AMOUNTS =
  /^(all|amounts?|values?|market|figures|numbers|us|dollars|rs|are|shown|stated|expressed|omitted|in|alle|angaben|werte)?$/;

/** That of "Holdings (amounts in thousands)", but not of "Net assets in millions", nor of the account "(000)". */
export function scaleInTitle(title: string): number {
  const isOfAll = (rest: string): boolean =>
    plainWords(rest.replace(/except.*/i, ""))
      .split(" ")
      .every((word) => OF_ALL_AMOUNTS.test(word) || isCurrencyCode(word.toUpperCase()));
  // BN and LAC are tickers too, so a short word needs "in" or a currency before it.
  const parts = title
    .split(/[()]/)
    .filter((part) => /\p{L}{5}|\bin |0s\b|[$€£]/iu.test(part) || isCurrencyCode(part.split(" ")[0]));
  return parts.map(splitScale).find(({ scale, rest }) => scale > 1 && isOfAll(rest))?.scale ?? 1;
}
