// Works out what holds for the whole file: its date, its currency, and how it writes dates and coupons.
import type { DateReadings, DayOrder } from "../../text/dateText";
import { DOLLAR } from "../layout/amounts";
import type { Contents } from "../layout/contents";
import { dateInCell, provenOrder } from "../layout/datesInText";
import type { Market } from "./market";
import { valuePerWeight } from "./quotes";
import { findReporting } from "./reporting";
import type { Entry, Setting } from "./setting";
import { findTiming, titleDates } from "./timing";

function datesOf({ line, instrument }: Entry): (DateReadings | undefined)[] {
  const maturity =
    instrument.kind === "option" ? instrument.expiry : instrument.kind === "bond" ? instrument.maturity : undefined;
  return [dateInCell(line.cell("date")), maturity];
}

/** Most options expire on a Friday, whose serial leaves 6 when divided by 7. */
function orderOfFridays(entries: readonly Entry[]): DayOrder | undefined {
  const expiries = entries.flatMap(({ instrument }) => (instrument.kind === "option" && instrument.expiry) || []);
  const orders = (["day-first", "month-first"] as const).filter((order) =>
    expiries.every((date) => date[order] % 7 === 6),
  );
  return orders.length === 1 ? orders[0] : undefined;
}

/** Coupons in a column are in percent, unless a spreadsheet has made decimals of them all. Bonds do pay 0.125%. */
function couponScaleOf(entries: readonly Entry[]): number {
  const coupons = entries.flatMap(({ line }) =>
    String(line.cell("coupon")).includes("%") ? Infinity : (line.number("coupon") ?? []),
  );
  return coupons.every((coupon) => coupon < 0.25) && coupons.some((coupon) => coupon < 0.1) ? 1 : 0.01;
}

/** `given` is the caller's home currency. What is guessed goes into the contents' notes. */
export function findSetting(
  entries: readonly Entry[],
  { titles, mark, notes }: Contents,
  market: Market,
  given?: string,
): Setting {
  const dates = titleDates(titles);
  const proven = provenOrder([...dates.flat(), ...entries.flatMap(datesOf)]);
  const isAmerican =
    mark === "." &&
    entries.some(({ currency }) => (currency ?? given ?? "USD") === "USD") &&
    entries.every(({ line: { valueCurrency = DOLLAR } }) => valueCurrency === DOLLAR || valueCurrency === "USD");
  const order = proven ?? orderOfFridays(entries) ?? (isAmerican ? "month-first" : "day-first");
  const timing = findTiming(entries, dates, order, market);
  const {
    currency: reported,
    isGuessed,
    isBareDollar,
    areLocal,
  } = findReporting(entries, titles, market, timing, given);
  const home = given ?? reported;
  if (isGuessed && !(areLocal && entries.every(({ line }) => line.currency)))
    notes.push(`The file names no currency for its values, which are taken to be in ${reported}.`);
  else if (isGuessed && !given) notes.push(`The home currency is taken to be ${home}.`);
  else if (isBareDollar && reported !== "USD") notes.push(`The file's $ is taken to be ${reported}.`);
  return {
    ...timing,
    market,
    order,
    isOrderProven: proven !== undefined,
    home,
    isHomeGuessed: isGuessed && !given,
    reported,
    namesOwnCurrencies:
      entries.some(({ line }) => line.cell("marketCurrency")) ||
      new Set(entries.flatMap(({ instrument, currency }) => (instrument.kind === "asset" && currency) || [])).size > 1,
    couponScale: couponScaleOf(entries),
    valuePerWeight: valuePerWeight(entries, market, home, timing),
    valueCurrencyOf: ({ line: { valueCurrency = DOLLAR }, currency }) =>
      valueCurrency === DOLLAR ? (areLocal && currency) || reported : valueCurrency,
  };
}
