// An option's terms, from its columns, its symbol or its description.
import { type DateReadings, readDateText } from "../../text/dateText";
import { plainWords } from "../layout/grid";
import type { Line } from "../layout/lines";
import { dateInCell, datesInText } from "../layout/datesInText";
import { monthOf } from "./symbols";

export interface OptionTerms {
  readonly right?: "call" | "put";
  readonly underlying?: string;
  readonly strike?: number;
  readonly expiry?: DateReadings;
}

/** The clearing houses' root, yymmdd, right and strike. After an underscore the date is mmddyy. */
const PACKED = /^[-+.]?([A-Z][A-Z\d./]{0,6}?)([\s_]*)(\d\d)(\d\d)(\d\d) ?([CP]) ?(\d+(?:\.\d+)?)(?:\s|$)/;
/** The root, and after a slash the day, the month's letter, the year, right and strike: SPY/31H26C690. */
const LETTERED = /^([A-Z][A-Z\d.]{0,6})\/(\d\d)([FGHJKMNQUVXZ])(\d\d)([CP]\d+(?:\.\d+)?)(?::[A-Z]+)?$/;
/** Weekly, quarterly, or settled in the morning or afternoon. */
const SERIES_MARK = /(\d) \((W|Q|AM|PM)\)/;
const NUMBER = String.raw`[$€£]?(\d[\d,]*(?:\.\d+)?)`;
const RIGHT = "(CALL|PUT|C|P)";
const RIGHT_THEN_STRIKE = new RegExp(`(?:^| )${RIGHT} ?${NUMBER}(?: |$)`);
const STRIKE_THEN_RIGHT = new RegExp(`(?:^| )${NUMBER} ?${RIGHT}S?(?: |$)`);

const rightOf = (word: string): OptionTerms["right"] => (word.toUpperCase().startsWith("C") ? "call" : "put");
const strikeOf = (text: string): number => Number(text.replace(/,(?=\d{3}(\D|$))/g, "").replace(",", "."));

export function readPacked(text: string): OptionTerms | undefined {
  const [, underlying, gap, a, b, c, right, digits] = PACKED.exec(text) ?? [];
  const expiry = underlying && readDateText(gap === "_" ? `20${c}-${a}-${b}` : `20${a}-${b}-${c}`);
  // Eight digits are thousandths.
  return expiry
    ? { underlying, expiry, right: rightOf(right), strike: Number(digits) / (/^\d{8}$/.test(digits) ? 1000 : 1) }
    : undefined;
}

/** A date, a right and a strike, in any order, after or among the words for the underlying. */
function readSpelt(text: string, group: string): OptionTerms | undefined {
  const spaced = text
    .replace(/\(\d+ SHS\)/, "")
    .replace(SERIES_MARK, "$1")
    .replace(LETTERED, (_, root, day, letter, year, terms) => `${root} ${day}${monthOf(letter)}${year} ${terms}`)
    .replace(/^([A-Z.]+)(\d{1,2}[A-Z]{3}\d\d)(?=[CP]\d)/, "$1 $2 ")
    // Under its underlying's row, an option may begin with its multiplier instead.
    .replace(/^(10|100) (\(\w+\) )?(?=\d{1,2} [A-Z]{3} \d\d )/, group ? `${group} ` : "$&");
  const date = datesInText(spaced).at(0);
  if (!date) return undefined;
  const rest = `${date.before} ${date.after}`.trim();
  const words = rest.split(" ");
  // The first word is the underlying, which may be C, or a number.
  const start = /^(CALL|PUT)$/.test(words[0]) ? 1 : 0;
  const terms = words.slice(start + 1).join(" ");
  const [, leading, strikeAfter] = RIGHT_THEN_STRIKE.exec(terms) ?? [];
  const [, strikeBefore, trailing] = STRIKE_THEN_RIGHT.exec(terms) ?? [];
  const right = /(?:^| )(CALL|PUT)(?: |$)/.exec(rest)?.[1] ?? trailing ?? leading;
  if (!right) return undefined;
  const numbers = words.slice(start + 1).filter((word) => new RegExp(`^${NUMBER}$`).test(word));
  const loose =
    numbers.find((word) => /^\D/.test(word)) ?? strikeBefore ?? strikeAfter ?? (numbers.length === 1 ? numbers[0] : "");
  return {
    right: rightOf(right),
    underlying: /\(([A-Z.]{1,6})\)/.exec(spaced)?.[1] ?? words[start],
    strike: strikeOf(loose.replace(/^\D/, "")) || undefined,
    expiry: date.readings,
  };
}

/** Undefined unless something says call or put. */
export function readOption(line: Line): OptionTerms | undefined {
  // A description may be followed by the clearing house's symbol, in square brackets.
  const texts = [line.symbol, line.name, /\[(.+)\]$/.exec(line.name || line.symbol)?.[1] ?? ""]
    .map((text) => text.toUpperCase())
    .filter((text) => /\d/.test(text));
  // A bond's name may give the date of a call.
  const spelt = texts
    .map((text) => readPacked(text) ?? (text.includes("%") ? undefined : readSpelt(text, line.group)))
    .find(Boolean);
  const column =
    /^(c|p|call|put)$/.exec(plainWords(line.cell("right"))) ?? /\b(call|put)s?\b/.exec(plainWords(line.cell("kind")));
  if (!spelt && !column) return undefined;
  return {
    right: column ? rightOf(column[1]) : spelt?.right,
    underlying: String(line.cell("underlying")) || spelt?.underlying,
    strike: line.number("strike") ?? spelt?.strike,
    expiry: dateInCell(line.cell("expiry")) ?? dateInCell(line.cell("maturity")) ?? spelt?.expiry,
  };
}
