// The findings of PRICE_CHECK, in words.
import { counted, quoteNumber } from "../../core/errors";
import { tabulate } from "../../core/numerics/vectors";
import { pickRows } from "../../core/series/calendars";
import { findGaps } from "../../core/series/gaps";
import { areLevels, findNegativePrices, findStaleRuns, findSuspectMoves } from "../../core/series/suspectPrices";
import { formatTimestamp } from "../text/dateText";
import type { Block, NamedSeries } from "./blocks";

export interface Finding {
  readonly series: string;
  /** A serial, or the data row's number where there are no dates. */
  readonly date: number;
  readonly finding: "spike" | "jump" | "negative" | "stale" | "gap" | "order";
  readonly message: string;
}

/** When each row is, oldest first: serials, or row numbers. */
interface Timeline {
  readonly times: Float64Array;
  readonly isDated: boolean;
}

const when = ({ times, isDated }: Timeline, row: number): string =>
  isDated ? formatTimestamp(times[row]) : `row ${times[row]}`;

/** The series and its timeline without the rows on which it has no price. */
function priced(values: Float64Array, { times, isDated }: Timeline): [Float64Array, Timeline] {
  if (!values.includes(NaN)) return [values, { times, isDated }];
  const hasPrice = (_: number, row: number): boolean => !Number.isNaN(values[row]);
  return [values.filter(hasPrice), { times: times.filter(hasPrice), isDated }];
}

function negativeFindings(name: string, prices: Float64Array, timeline: Timeline): Finding[] {
  const rows = findNegativePrices(prices);
  const more = rows.length > 1 ? `, and below 0 on ${counted(rows.length - 1, "later row")}` : "";
  return rows.slice(0, 1).map((row) => ({
    series: name,
    date: timeline.times[row],
    finding: "negative",
    message: `${name} is ${quoteNumber(prices[row], 7)} on ${when(timeline, row)}${more}. A negative price has no return; if it is right, use changes, or leave it out.`,
  }));
}

/** Spikes, jumps and negative prices. */
export function moveFindings({ name, values }: NamedSeries, timeline: Timeline): Finding[] {
  const [prices, own] = priced(values, timeline);
  if (!areLevels(prices)) return [];
  const price = (row: number): string => quoteNumber(prices[row], 7);
  const moves = findSuspectMoves(prices, own.times).map(({ row, kind, ratio }) => ({
    series: name,
    date: own.times[row],
    finding: kind,
    message:
      kind === "spike"
        ? `${name} is ${price(row)} on ${when(own, row)}, between ${price(row - 1)} and ${price(row + 1)}. Check it for a slip or another unit.`
        : `${name} goes from ${price(row - 1)} to ${price(row)} on ${when(own, row)}, a factor of about ${ratio}. If that is a split or a change of unit, use adjusted prices.`,
  }));
  return [...moves, ...negativeFindings(name, prices, own)];
}

function gapFindings(name: string, subject: string, timeline: Timeline): Finding[] {
  return findGaps(timeline.times, timeline.isDated).map((row) => ({
    series: name,
    date: timeline.times[row],
    finding: "gap",
    message: `${subject} has no price between ${when(timeline, row - 1)} and ${when(timeline, row)}, so one return spans that time.`,
  }));
}

function staleFindings({ name, values }: NamedSeries, timeline: Timeline): Finding[] {
  const [prices, own] = priced(values, timeline);
  const runs = findStaleRuns(prices);
  return (runs.length > 0 && areLevels(prices) ? runs : []).map(({ row, repeats }) => ({
    series: name,
    date: own.times[row],
    finding: "stale",
    message: `${name} stays at ${quoteNumber(prices[row], 7)} for ${counted(repeats, "more row")} from ${when(own, row)}. Stale prices understate risk.`,
  }));
}

/** The rows to check, oldest first and one per date, and what is wrong with their order. */
function orderFindings(name: string, serials: Float64Array): [number[], Finding[]] {
  const dated = Array.from(serials.keys()).filter((row) => !Number.isNaN(serials[row]));
  const finding = (row: number, message: string): Finding => ({
    series: name,
    date: serials[row],
    finding: "order",
    message,
  });
  const turn = (sign: number): number | undefined =>
    dated.find((row, i) => i > 0 && sign * (serials[row] - serials[dated[i - 1]]) > 0);
  const [back, forward] = [turn(-1), turn(1)];
  const remedy = "Sort them with PRICE_TABLE, or give PRICE_RETURNS the dates.";
  const findings =
    back === undefined
      ? []
      : forward === undefined
        ? [finding(dated[0], `The dates run newest first. ${remedy}`)]
        : [finding(back, `The dates are out of order at ${formatTimestamp(serials[back])}. ${remedy}`)];
  const sorted = dated.sort((a, b) => serials[a] - serials[b]);
  const isRepeat = (row: number, i: number): boolean => serials[row] === serials[sorted[i - 1]];
  const repeats = sorted.filter(isRepeat);
  if (repeats.length > 0) {
    const more =
      repeats.length > 1
        ? `, and ${counted(repeats.length - 1, "later row")} also repeat${repeats.length > 2 ? "" : "s"} a date`
        : "";
    findings.push(
      finding(
        repeats[0],
        `The date ${formatTimestamp(serials[repeats[0]])} is repeated${more}. Keep one row per date.`,
      ),
    );
  }
  return [sorted.filter((row, i) => !isRepeat(row, i)), findings];
}

/** What concerns the dates of several series is reported once: under "all", or under their names if there are other blocks. */
export function checkBlock({ serials, series }: Omit<Block, "placeOf">, isAlone: boolean): Finding[] {
  const names = series.map(({ name }) => name).join(", ");
  const [shared, subject] = isAlone && series.length > 1 ? ["all", "The history"] : [names, names];
  const [rows, disorder] = serials ? orderFindings(shared, serials) : [Array.from(series[0].values.keys()), []];
  const timeline = {
    times: serials ? pickRows(serials, rows) : tabulate(rows.length, (row) => row + 1),
    isDated: serials !== undefined,
  };
  const sharedGaps = series.length > 1 ? gapFindings(shared, subject, timeline) : [];
  const sharedMessages = new Set(sharedGaps.map(({ message }) => message.slice(subject.length)));
  const own = series.flatMap(({ name, values }) => {
    const sorted = { name, values: pickRows(values, rows) };
    const gaps =
      series.length > 1 && !sorted.values.includes(NaN)
        ? []
        : gapFindings(name, name, priced(sorted.values, timeline)[1]);
    return [
      ...moveFindings(sorted, timeline),
      ...staleFindings(sorted, timeline),
      ...gaps.filter(({ message }) => !sharedMessages.has(message.slice(name.length))),
    ].sort((a, b) => a.date - b.date);
  });
  return [...disorder, ...sharedGaps, ...own];
}
