// From a row as it is written to a position as it is held: fitted to its price, and sized in units.
import { MOST_YEARS } from "../core/book/columns";
import { INSTRUMENTS } from "../core/book/instruments/catalogue";
import { legsOn, type Position, valueIn } from "../core/book/position";
import { attempt, InputError, isRefusal, quoteNumber } from "../core/errors";
import { type Market, marketOf } from "../core/market/market";
import { DAYS_PER_YEAR } from "../core/time/calendar";
import { formatDate } from "../tables/text/dateText";
import type { Levels } from "../cells/books/levels";
import type { Draft } from "../cells/books/position";
import type { Sample } from "./sample";

/** A price this many days after the history's end is taken as of its last day, as when today's export meets yesterday's closes. */
const MOST_DAYS_AHEAD = 7;

/** Refuses a dated maturity that has passed by the day on which the position is opened. */
export function requireUnexpired({ row, position }: Draft, levels: Levels, day: number): void {
  const { maturity } = position.terms;
  if (!maturity || "years" in maturity) return;
  const today = levels.dateOf(day);
  const refuse = (code: string, problem: string): never => {
    throw new InputError(
      `${row.placeOf("maturity")} is the date ${formatDate(maturity.date)}, ${problem}.`,
      row.faultAt("maturity", code),
    );
  };
  if (today === undefined) refuse("no-dates", "but history has no dates; select them with it, or give the years left");
  else if (maturity.date < today)
    refuse("expired", `before today, ${formatDate(today)}; leave out what has expired, or give the date in full`);
  else if (maturity.date > today + MOST_YEARS * DAYS_PER_YEAR)
    refuse("bad-cell", "over 1,000 years from today; correct it");
}

function marketsByDay(levelOf: (factor: string, day: number) => number): (day: number) => Market {
  const markets: Market[] = [];
  return (day) => (markets[day] ??= marketOf((factor) => levelOf(factor, day)));
}

/** Returns the function that opens a draft on a day of the sample. */
export function opener(sample: Sample): (draft: Draft, day: number) => Position {
  const { levels } = sample;
  // The levels of an opening day have been vetted already. Those of a fit's day are refused here if they are too old.
  const latestOn = marketsByDay((factor, day) => levels.latestLevel(factor, day));
  const marketOn = marketsByDay((factor, day) => sample.levelOn(factor, day, levels.describe(day)));

  const fitDay = ({ row }: Draft, date: number): [day: number, date: number] => {
    const last = levels.dateOf(levels.lastDay) ?? NaN;
    if (date > last && date <= last + MOST_DAYS_AHEAD) return [levels.lastDay, last];
    const day = attempt(() => levels.dayOn(date, row.placeOf("fit date")));
    if (isRefusal(day)) throw new InputError(day.message, row.faultAt("fit date", day.fault.code ?? "fit-date"));
    return [day, date];
  };

  const fitted = (draft: Draft, price: number, openingDay: number): Position => {
    const { row, position, fitDate } = draft;
    const [day, today] = fitDate === undefined ? [openingDay, levels.dateOf(openingDay)] : fitDay(draft, fitDate);
    const fit = INSTRUMENTS[position.type].fit!(position.terms, price, { today }, marketOn(day));
    if ("terms" in fit) return { ...position, ...fit };
    throw new InputError(
      `${row.placeOf("fit price")} is ${quoteNumber(price)}, outside the bounds of ${quoteNumber(fit.least, 6)} to ${quoteNumber(fit.most, 6)} that its terms give${today === undefined ? "" : ` on ${formatDate(today)}`}; check the price, its date and the terms.`,
      row.faultAt("fit price", "no-fit"),
    );
  };

  return (draft, day) => {
    const market = latestOn(day);
    const today = levels.dateOf(day);
    const position = draft.fitPrice === undefined ? draft.position : fitted(draft, draft.fitPrice, day);
    const terms = INSTRUMENTS[position.type].open?.(position.terms, market) ?? position.terms;
    const { name, type, quantity, fx, implied } = position;
    const opened = { name, type, terms, quantity, fx, implied, heldSince: today };
    if (draft.size === "quantity") return opened;
    return { ...opened, quantity: opened.quantity / valueIn(market, legsOn({ today }, { ...opened, quantity: 1 })) };
  };
}
