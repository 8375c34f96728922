import { EndsEarlyError } from "../../cells/books/levels";
import { formatDate } from "../../tables/text/dateText";
import { isRefusal } from "../../core/errors";
import type { Evaluator } from "../formula/evaluator";
import type { BookChoices } from "../importing/choices";
import { isBlankRow } from "../importing/positionRows";
import type { Export } from "../importing/readBook";
import { type RecordedOn, type Records, recordsOf, reportPartOf } from "../log/records";
import { bookFactsOf } from "./bookFacts";
import { UntidyTableError } from "./calendar";
import type { DataChoices, Terms } from "../subject/choices";
import { portfolioSubject } from "../subject/portfolioSubject";
import { laterDaysNote } from "./laterDays";
import { readSeries, type SeriesReading } from "./readSeries";
import { seriesSubject } from "../subject/seriesSubject";
import { requireOwnDates, requireUndated, type SheetTable, withDatesFrom1900 } from "./sheetTable";
import type { Subject } from "../subject/subject";

/** The cells that the subject is made of. */
export interface Tables {
  readonly area?: SheetTable;
  readonly positions?: SheetTable;
  readonly history?: SheetTable;
  readonly dateOffset: number;
  /** A portfolio's own choices, and the cells that they mark. */
  readonly book?: BookChoices;
  readonly exports?: readonly (Export & SheetTable)[];
  readonly facts?: SheetTable;
  readonly log?: SheetTable;
}

export interface Loaded {
  readonly subject?: Subject;
  /** What was made of a series' cells, also when they give no subject. */
  readonly reading?: SeriesReading;
  /** Why there is no subject, if cells have been chosen. */
  readonly problem?: string;
  /** Whether PRICE_TABLE would mend it. */
  readonly isUntidy?: boolean;
  /** The as-of date that would mend it. */
  readonly mendingDate?: string;
  /** Why the figures are not of the table's last day, if they are not. */
  readonly laterDays?: string;
  /** What the log says, once a day has been recorded. */
  readonly records?: Records;
}

function endingEarly({ factor, lastShared, sharedDays, message }: EndsEarlyError): Loaded {
  if (sharedDays < 2)
    return { problem: `The prices of ${factor} end before the others begin. Choose prices that cover the same days.` };
  if (lastShared === undefined) return { problem: message };
  const mendingDate = formatDate(Math.floor(lastShared));
  return {
    problem: `The prices of ${factor} end earlier than the others. The last day that all have is ${mendingDate}. Add the later prices, or take the risk as of that day.`,
    mendingDate,
  };
}

async function loadPortfolio(
  tables: Tables,
  terms: Terms,
  evaluator: Evaluator,
  recordedOn: RecordedOn,
): Promise<Loaded> {
  const { positions, history, dateOffset, book, facts, log } = tables;
  // A new positions sheet holds nothing but its headings.
  if (!history || !positions || positions.cells.slice(1).every(isBlankRow)) return {};
  requireOwnDates(history, dateOffset);
  requireUndated(positions, dateOffset);
  const prices = withDatesFrom1900(history, dateOffset);
  const subject = await portfolioSubject(positions, prices, terms, evaluator, bookFactsOf(book?.currency ?? "", facts));
  const records = log && subject.dates && (await recordsOf(log, dateOffset, subject, recordedOn, evaluator));
  return {
    subject: { ...subject, log: records && reportPartOf(records) },
    laterDays: laterDaysNote(prices, subject, terms.asOf),
    records,
  };
}

export async function loadSubject(
  tables: Tables,
  data: DataChoices,
  terms: Terms,
  evaluator: Evaluator,
  recordedOn: RecordedOn = async () => undefined,
): Promise<Loaded> {
  const { area, dateOffset } = tables;
  let reading: SeriesReading | undefined;
  try {
    if (data.holds === "portfolio") return await loadPortfolio(tables, terms, evaluator, recordedOn);
    if (!area) return {};
    const table = withDatesFrom1900(area, dateOffset);
    reading = readSeries(table, data);
    if (reading.problem) throw reading.problem;
    const subject = await seriesSubject(table, reading, data, terms, evaluator);
    return { reading, subject, laterDays: laterDaysNote(table, subject, terms.asOf) };
  } catch (error) {
    if (!isRefusal(error)) throw error;
    if (error instanceof EndsEarlyError) return endingEarly(error);
    return { reading, problem: error.message, isUntidy: error instanceof UntidyTableError };
  }
}
