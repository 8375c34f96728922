import { InputError } from "../../core/errors";
import type { Evaluator } from "../formula/evaluator";
import type { Grid } from "../formula/values";
import type { Format } from "../model/formats";
import { type Binding, calc, type Figure, input, type Section, type Spill } from "../model/report";
import { quoted } from "../model/sentence";
import { countUpTo, periodOf } from "../reading/calendar";
import { isLevel, type SeriesReading } from "../reading/readSeries";
import { isSerial, type SheetTable } from "../reading/sheetTable";
import { describeArea } from "../sheet/addresses";
import { bindColumn, bindNothingAdded, freeRowOf, outOfDateUnless } from "./bindings";
import type { DataChoices, SampleTerms, Terms } from "./choices";
import {
  capitalised,
  isWorthSaying,
  evaluated,
  formatForLosses,
  lookBackChecks,
  sampleOf,
  sampleTable,
  seriesColumn,
} from "./sample";
import type { Subject } from "./subject";
import { type Units, unitsOf } from "./units";

/** A heading that says what the column is, but not of what. */
const BARE_HEADING = /^(adj\.? ?)?(close|last|price|schluss\w*|kurs|close\/last|column \w+)$/i;

const DAYS_USED = "FILTER(time, ISNUMBER(losses))";
const IN_ORDER = {
  holds: `AND(SORTBY(${DAYS_USED}, ${DAYS_USED}, 1) = ${DAYS_USED})`,
  says: quoted("The dates are no longer in the order that this report reads them in. Sort them back, or update it."),
};
const HAS_AMOUNT = { holds: "amount <> 0", says: quoted("The amount is 0, so nothing is held.") };

/** The rows that the look-back and the as-of date leave in, and how formulas refer to them. */
function seriesWithin(
  table: SheetTable,
  { rows, kind, returnKind, index, dateColumn, direction }: SeriesReading,
  { asOf, lookBack }: SampleTerms,
): { rows: SeriesReading["rows"]; bindings: Record<string, Binding> } {
  // A level needs one row more than it has losses.
  const extra = isLevel(kind) ? 1 : 0;
  if (rows.length < 2 + extra)
    throw new InputError("There are too few values. Select the whole table, or one cell inside it.");
  const serials = rows.map(({ serial }) => serial!);
  const end = dateColumn === undefined ? rows.length : countUpTo(serials, asOf);
  const start = lookBack === null ? 0 : Math.max(0, end - lookBack - extra);
  const oldest = rows[0].row;
  const newest = rows[end - 1].row;
  const isNewestFirst = direction === "newest-first";
  const span = {
    first: Math.min(oldest, newest),
    last: Math.max(oldest, newest),
    isNewestFirst,
    latest: start > 0 ? Math.abs(newest - rows[start].row) + 1 : undefined,
  };
  // A new value matters beyond either end, unless the as-of date leaves out what lies there.
  const isCut = end < rows.length;
  const watched = {
    first: isCut && isNewestFirst ? span.first : 0,
    last: isCut && !isNewestFirst ? span.last : freeRowOf(table),
  };
  return {
    rows: rows.slice(start, end),
    bindings: {
      data: bindColumn(table, index, span, kind !== "prices" || returnKind === "change"),
      ...(dateColumn === undefined ? {} : { dates: bindColumn(table, dateColumn, span) }),
      isCurrent: bindNothingAdded(table, span, watched, index),
    },
  };
}

function returnColumns({ kind }: SeriesReading, { simpleReturns }: Units): Spill[] {
  if (!simpleReturns) return [];
  const logReturns = kind === "prices" ? "PRICE_RETURNS(data)" : 'IF(simpleReturns = "", "", LN(1 + simpleReturns))';
  return [
    seriesColumn("Simple return", "simpleReturns", simpleReturns, "percent"),
    seriesColumn("Log return", "logReturns", logReturns, "percent"),
  ];
}

/** The shaded `amount` is negative for a short holding, and `value` is its size. */
function holdingSections(name: string, { reading, amountLabel = "", isMoney }: Units, amount?: number): Section[] {
  const table = { title: "Holding", name: "holdings", place: "about" } as const;
  const label = `${name}, read as ${reading}`;
  if (!amount) return [{ ...table, rows: [[label]] }];
  const cell = input("amount", amount, "number", isMoney ? { above: 0 } : undefined);
  return [
    { ...table, headings: ["", amountLabel], rows: [[label, cell]] },
    { title: "The holding", place: "working", rows: [["Its size", calc("ABS(amount)", "number", "value")]] },
  ];
}

async function checkPrices(table: Grid, isRate: boolean, evaluator: Evaluator): Promise<string[]> {
  const [, ...found] = await evaluator.evaluate("PRICE_CHECK(table)", () => table);
  return found.filter(([, , finding]) => isWorthSaying(finding, isRate)).map(([, , , message]) => String(message));
}

export async function seriesSubject(
  table: SheetTable,
  reading: SeriesReading,
  data: DataChoices,
  terms: Terms,
  evaluator: Evaluator,
): Promise<Subject> {
  const { kind, index } = reading;
  const { rows, bindings } = seriesWithin(table, reading, terms);
  const isField =
    BARE_HEADING.test(reading.name) || (kind === "prices" && !reading.hasOthers && reading.columns.length > 2);
  const name = isField && !/^Sheet\d+$/.test(table.area.sheet) ? table.area.sheet : reading.name;
  const { amountLabel, isMoney } = unitsOf(reading);
  const amount = amountLabel && data.amount ? (isMoney ? Math.abs(data.amount) : data.amount) : undefined;
  const units = unitsOf(reading, amount !== undefined);

  const cells = await evaluated(units.losses, { ...bindings, amount: { text: "", cells: [[amount ?? 1]] } }, evaluator);
  const sample = sampleOf(cells);
  const serials = bindings.dates && rows.map(({ serial }) => serial!);
  const period = periodOf(serials);
  // A chart's axis and a replay need real dates, one for each row. Written ones can still name a day.
  const hasTimeline = bindings.dates?.cells.every(([cell]) => isSerial(cell)) ?? false;
  const dayFormat: Format = isSerial(bindings.dates?.cells.at(-1)![0]) ? "date" : "general";
  // The first level has no loss, and functions drop the missing values at the end of a column.
  const days = `INDEX(dates, SEQUENCE(ROWS(losses))${isLevel(kind) ? " + 1" : ""})`;
  const day = { of: serials && !hasTimeline ? "days" : "time", format: serials ? dayFormat : "integer" } as const;
  const dayUsed = (place: string): Figure => calc(`INDEX(FILTER(${day.of}, ISNUMBER(losses)), ${place})`, dayFormat);
  const timeAxis = hasTimeline
    ? ({ title: "Date", format: "date" } as const)
    : ({ title: `${capitalised(period.one)} number`, format: "integer" } as const);

  const format = units.isPercent ? "percent" : formatForLosses(sample.lossValues);
  const { whole, lossPerMove } = units;
  const inShare = (formula: string): string =>
    isMoney ? `(${formula}) / value` : whole === 1 ? formula : `(${formula}) / ${whole}`;
  const inMoney = (formula: string): string => (isMoney ? formula : `value * (${whole ? inShare(formula) : formula})`);

  const levels = [
    [...(serials ? ["Date"] : []), name],
    ...rows.map(({ serial, value }) => [...(serials ? [serial!] : []), value]),
  ];
  const source = { ...table.area, column: table.area.column + index, columns: 1 };
  return {
    ...sample,
    name,
    isPortfolio: false,
    confidence: terms.confidence,
    horizon: terms.horizon,
    method: terms.method,
    limit: terms.limit ?? undefined,
    period,
    format,
    unit: units.unit,
    lossAxis: { title: `Loss (${units.unit})`, format },
    timeAxis,
    inMoney: amount || isMoney ? inMoney : undefined,
    moneyFormat: formatForLosses(sample.lossValues, isMoney ? 1 : Math.abs(amount ?? 1) / (whole ?? 1)),
    inShare: whole || (isMoney && amount) ? inShare : undefined,
    hasShareReturns: units.simpleReturns !== undefined,
    bindings,
    sections: [
      sampleTable(period, serials && [dayUsed("1"), dayUsed("count")]),
      ...holdingSections(name, units, amount),
      seriesColumn(timeAxis.title, "time", hasTimeline ? days : "SEQUENCE(ROWS(losses))", timeAxis.format),
      seriesColumn("Date", "days", days, dayFormat),
      { ...seriesColumn(`Loss, ${units.unit}`, "losses", units.losses, format), cells },
      seriesColumn(`Gain, ${units.unit}`, "returns", units.returns, format),
      ...returnColumns(reading, units),
    ],
    checks: [
      outOfDateUnless("isCurrent", "The data has new values that this report does not read."),
      ...(amount ? [HAS_AMOUNT] : []),
      ...(hasTimeline ? [IN_ORDER] : []),
      ...lookBackChecks(terms.lookBack, sample.lossValues.length, period),
    ],
    origin: `Data when the report was made: ${reading.name}, in ${describeArea(source)}.`,
    dataFindings: isLevel(kind) ? await checkPrices(levels, kind === "yields", evaluator) : [],
    day,
    dates: serials && { first: serials[0], last: serials[serials.length - 1], canReplay: hasTimeline },
    positions: [],
    factors: lossPerMove ? [{ name, role: kind === "yields" ? "rate" : "price" }] : [],
    lossPerMove,
  };
}
