// Which columns of a table are closes: one among the fields of an instrument, or one for each of several.
import { findBarClose, trails } from "./bars";
import { CLOSE_FIELDS, closeRank, type Field, fieldOf, isMeasure, tickerOf } from "./fields";

export interface Closes {
  /** The value column that is most likely the closing price. */
  readonly priceColumn: number;
  /** The close of each series. There is one where the columns are the fields of one instrument. */
  readonly closeColumns: readonly number[];
  /** A name for each of `closeColumns`, without its field. */
  readonly tickers: readonly string[];
  /** A sentence for the user, where no heading names `priceColumn` as the close. */
  readonly closeNote?: string;
}

interface Candidate {
  readonly column: number;
  readonly name: string;
  readonly field?: Field;
  readonly ticker: string;
}

/** Bars come before whatever else a vendor adds. */
const BAR_COLUMNS = 12;
const TENOR = /\d\s*(d|w|m|mo|y|yr|months?|years?|年)(\b|$)/i;

const isClose = ({ field }: Candidate): boolean => closeRank(field) < CLOSE_FIELDS.length;

function describe(columns: readonly number[], names: readonly string[]): Candidate[] {
  const all = columns.map((column) => {
    const [name, field] = [names[column], fieldOf(names[column])];
    return { column, name, field, ticker: field ? tickerOf(name) : name };
  });
  const priced = all.filter(({ field }) => field !== "other");
  // LOW among other tickers, or High Yield among other indices, is a series of its own.
  const standsAlone = (one: Candidate): boolean =>
    ["open", "high", "low"].includes(one.field ?? "") &&
    priced.every((other) => other === one || (other.field ? other.ticker !== one.ticker && isClose(other) : true)) &&
    priced.length > (/^[A-Z]+$/.test(one.name) ? 1 : 2);
  return (priced.length > 0 ? priced : all).map((one) =>
    standsAlone(one) ? { ...one, field: undefined, ticker: one.name } : one,
  );
}

/** `sampleOf` gives some of a column's numbers, oldest first. */
export function findCloses(
  columns: readonly number[],
  names: readonly string[],
  sampleOf: (column: number) => Float64Array,
): Closes {
  const candidates = describe(columns, names);
  const only = ({ column, name }: Candidate, closeNote?: string): Closes => ({
    priceColumn: column,
    closeColumns: [column],
    tickers: [name],
    closeNote,
  });
  const bestOf = (group: readonly Candidate[]): Candidate => {
    const rank = Math.min(...group.map(({ field }) => closeRank(field)));
    const [first, ...rivals] = group.filter(({ field }) => closeRank(field) === rank);
    return rivals.slice(0, BAR_COLUMNS).find(({ column }) => trails(sampleOf(first.column), sampleOf(column))) ?? first;
  };
  const closes = candidates.filter(isClose);
  const unnamed = candidates.filter(({ field }) => !field);
  const isVague = closes.every(({ field }) => field === "price");

  if (isVague && candidates.length >= 3 && !unnamed.some(({ name }) => TENOR.test(name))) {
    const leading = candidates.slice(0, BAR_COLUMNS);
    const bar = findBarClose(leading.map(({ column }) => sampleOf(column)));
    // Over a few days, a curve's yields can pass for bars.
    const looksLikeTickers = leading.every(({ name, field }) => !field && /^[^\p{Ll}\p{Lo}]{2,}$/u.test(name));
    const found = bar && (bar.isClear || !looksLikeTickers) ? leading[bar.close] : undefined;
    const isOneOfSeveral =
      found?.field &&
      closes.filter(({ ticker }) => candidates.some((other) => !isClose(other) && other.ticker === ticker)).length > 1;
    if (
      bar &&
      found &&
      !isOneOfSeveral &&
      (isClose(found) || (!found.field && (bar.isProven || closes.length === 0)))
    ) {
      const reason = bar.isProven ? "the next bar opens near it" : "closes usually follow opens. Check that it is";
      const note = `No heading names the close. ${found.name} was taken: it lies between a high and a low, and ${reason}.`;
      return only(found, closes.length === 1 && closes[0] === found ? undefined : note);
    }
  }

  if (closes.some(({ ticker }) => ticker === "")) {
    const best = bestOf(closes);
    const twins = closes.filter(({ name }) => name === best.name).map(({ column }) => column);
    return twins.length === 1
      ? only(best)
      : { priceColumn: twins[0], closeColumns: twins, tickers: twins.map((_, i) => `${best.name} ${i + 1}`) };
  }
  const hasBars = closes.length + unnamed.length < candidates.length;
  const series = [
    ...[...new Set(closes.map(({ ticker }) => ticker))].map((ticker) =>
      bestOf(closes.filter((close) => close.ticker === ticker)),
    ),
    ...(hasBars && closes.length > 0 ? [] : unnamed),
  ].sort((a, b) => a.column - b.column);
  if (series.length === 0)
    return only(candidates[0], `No column is a close; ${candidates[0].name} was taken in its place.`);
  const plain = series.filter(({ name, field }) => field || !isMeasure(name));
  const best = bestOf(plain.length > 0 ? plain : series);
  if (hasBars && !isClose(best))
    return only(best, `No heading names the close; ${best.name} was taken. Check that it is.`);
  if (series.length === 1) return only(best);
  return {
    priceColumn: best.column,
    closeColumns: series.map(({ column }) => column),
    tickers: series.map(({ ticker, name }) => (series.every(isClose) ? ticker : name)),
  };
}
