// What kind of thing a row holds.
import { isCurrencyCode } from "../../currencies";
import { currencyNamed } from "../layout/amounts";
import { plainWords } from "../layout/grid";
import type { Line } from "../layout/lines";
import { CASH_WORDS, STRATEGY } from "../layout/vocabulary";
import { type BondTerms, readBond } from "./bonds";
import { type OptionTerms, readOption } from "./options";
import { isCusip, monthOf } from "./symbols";

export type Instrument =
  | { readonly kind: "asset" }
  | { readonly kind: "cash"; readonly currency?: string }
  | { readonly kind: "future"; readonly root: string }
  | { readonly kind: "unsupported"; readonly what: string }
  | ({ readonly kind: "option" } & OptionTerms)
  | ({ readonly kind: "bond" } & BondTerms);

const OPTION = /\b(options?|opt|fop|optionen|opties?|opciones|opzioni)\b/;
const FUTURE = /\b(futures?|fut|terminkontrakte?)\b/;
const BOND =
  /\b(bonds?|fixed income|bills?|notes?|treasur(y|ies)|gilts?|cds?|anleihen?|renten?|obliga(tion|tie|cion|tioner)\w*|obbligazion\w+|bonos?)\b/;
const UNSUPPORTED =
  /\b(swaps?|forwards?|fwd|fx|forex|cfds?|for difference|swaptions?|warrants?|war|optionsscheine?|repos?)\b/;
const FLOATING =
  /\b(frn|float(er|ing)?|fltg|flt|var rate|variable|v r|sofr|libor|euribor|sonia|step (up|cpn|coupon)|tba|tips|tii|ukti|infl\w*|index linked|i l|loans?|mbs|abs|cmbs|clo|mortgage|pool [a-z]{0,2}\d{4,}|conv|convertibles?)\b/;

/** A root, a month's letter and a year, as in ESM4, /ESM24 and "ESM4 Index". */
const CONTRACT = /^\/?([A-Z\d]{1,5}?) ?([FGHJKMNQUVXZ])(\d{1,2})(?:[ .:].*)?$/;

const kindOf = ({ kind }: Line): string => plainWords(kind.replace(/([a-z])([A-Z])/g, "$1 $2"));
const isNear = (value: number, target: number): boolean => Math.abs(value / target - 1) < 0.002;

/** The file's value over its quantity times its price. NaN if it lacks one of them. */
export const impliedScale = ({ quantity, price, value, localValue }: Line): number =>
  (localValue ?? value)! / (quantity! * price!);

function readCash(line: Line): Instrument | undefined {
  const { name, price, quantity, value } = line;
  const symbol = line.symbol.replace(/^(CASH)([A-Z]{3})$|^([A-Z]{3})(CASH)$/, "$1$3 $2$4");
  const words = plainWords(`${symbol} ${name}`);
  const codes = `${symbol} ${name}`.split(/[^A-Za-z]+/).filter(isCurrencyCode);
  const named = currencyNamed(name || symbol) ?? (symbol ? undefined : line.identifiers.find(isCurrencyCode));
  const otherWords = words.replace(new RegExp(CASH_WORDS, "g"), " ").split(" ");
  const spelt = currencyNamed(otherWords.join(" "));
  const currency = named ?? codes.at(0) ?? spelt;
  const kind = kindOf(line);
  // Under Type, Cash may be the side of a margin account.
  const isClassed =
    line.section.isOfCash || (CASH_WORDS.test(kind) && (line.section.fields.kind?.heading.key !== "type" || !symbol));
  const isSaid = (CASH_WORDS.test(words) && !/cash (flow|cow)/.test(words)) || /\*\*$|^[A-Z]{3}XX$/.test(symbol);
  const isCodeAlone =
    new Set(codes).size === 1 && !/forward|fwd|swap/.test(kind) && words.split(" ").length === codes.length;
  const isCashAlone = isSaid && (spelt ?? otherWords.every((word) => !word || isCurrencyCode(word.toUpperCase())));
  const hasCurrency = Boolean(currency ?? (!price && line.currency));
  // Shares are called CASH and USD too, but a unit of money is worth 1, or 100 per 100, or else its exchange rate.
  const unitPrice = price ?? (value && quantity ? value / quantity : 1);
  const rate = line.number("baseRate") ?? line.number("exchangeRate")!;
  const isAtPar =
    [1, ...(price || symbol ? [] : [rate, 1 / rate])].some((par) => isNear(unitPrice, par)) ||
    (unitPrice === 100 && isNear(impliedScale(line), 0.01));
  // A row of cash with nothing in it looks like a subtitle.
  const isUnderSubtitle = !price && !value && !line.cell("kind") && !line.section.isOfCash;
  const isCash = isAtPar
    ? isSaid ||
      isCodeAlone ||
      (isClassed && !isUnderSubtitle && !((line.cell("maturity") || line.cell("expiry")) && BOND.test(kind)))
    : (isCashAlone && (hasCurrency || quantity === 1)) ||
      (isClassed && isSaid && hasCurrency) ||
      (isCodeAlone && (isClassed || /^(forex|fx|currenc)/.test(kind) || !price));
  return isCash || named ? { kind: "cash", currency } : undefined;
}

function readFuture(line: Line): Instrument | undefined {
  const { symbol, name } = line;
  const contract = CONTRACT.exec(symbol || name);
  const root = contract?.[1];
  // A name may spell out the symbol's month and year, as "DEC 25" does for ESZ5.
  const isDated = contract && new RegExp(`${monthOf(contract[2])} ?(20)?\\d?${contract[3]}\\b`, "i").test(name);
  const hasContractSize =
    line.number("multiplier")! > 1 || (line.number("notional") && !line.value) || impliedScale(line) > 1.9;
  const isSaid = FUTURE.test(kindOf(line)) && !OPTION.test(kindOf(line));
  const signs = [root, isDated, hasContractSize, FUTURE.test(plainWords(name))].filter(Boolean);
  if (!isSaid && !/^\/[A-Z\d]+$/.test(symbol || name) && signs.length < 2) return undefined;
  return {
    kind: "future",
    root: String(line.cell("underlying")) || (root ?? (symbol || name).replace(/^\//, "").split(" ")[0]),
  };
}

export function readInstrument(line: Line): Instrument {
  const kind = kindOf(line);
  const option = readOption(line);
  if (option && STRATEGY.test(line.name)) return { kind: "unsupported", what: line.name };
  if (option && !/warrant|optionsschein/.test(kind)) return { kind: "option", ...option };
  const simple = readCash(line) ?? readFuture(line);
  if (simple) return simple;
  // CDs are certificates of deposit, and CDS are credit default swaps.
  if (UNSUPPORTED.test(kind) || /^CDS$/.test(line.kind)) return { kind: "unsupported", what: line.kind };
  const scale = impliedScale(line);
  // A fund of bonds or of options is priced by the unit, and has no maturity.
  if (OPTION.test(kind) && !(scale < 1.9) && line.cell("kind"))
    return { kind: "option", underlying: String(line.cell("underlying")) || undefined };
  const bond = readBond(line);
  const hasTerms = bond.coupon !== undefined && bond.maturity !== undefined;
  const isPer100 = scale < 0.02 && line.priceCurrency !== "GBP";
  const isBond =
    hasTerms ||
    (bond.coupon && BOND.test(plainWords(line.name))) ||
    (bond.maturity && BOND.test(kind)) ||
    (isPer100 && (BOND.test(kind) || bond.coupon !== undefined)) ||
    (isPer100 &&
      scale > 0.0099 &&
      scale < 0.0106 &&
      line.price! < 150 &&
      [line.symbol, ...line.identifiers].some(isCusip));
  if (!isBond) return { kind: "asset" };
  const name = line.name.replace(/home loan|mortgage (corp|ass)/gi, "");
  const isFloating = FLOATING.test(plainWords(`${name} ${kind} ${line.cell("couponType")}`));
  return isFloating ? { kind: "unsupported", what: "a bond whose payments are not fixed" } : { kind: "bond", ...bond };
}
