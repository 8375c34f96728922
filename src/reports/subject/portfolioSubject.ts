import { readHistory } from "../../cells/books/history";
import { readRiskyPortfolio } from "../../cells/books/portfolio";
import { dateEvidence, findDateColumn } from "../../cells/dates";
import { counted } from "../../core/errors";
import { sum } from "../../core/numerics/vectors";
import { type Source, weightsOf } from "../../core/portfolio/legs";
import { factorsInUse, type Portfolio } from "../../core/portfolio/portfolio";
import type { Evaluator } from "../formula/evaluator";
import type { Grid } from "../formula/values";
import { type Binding, calc, field, type Section } from "../model/report";
import { quoted } from "../model/sentence";
import { areaAddress, describeArea } from "../sheet/addresses";
import { countUpTo, directionOf, periodOf, readSerials, UntidyTableError } from "./calendar";
import type { Terms } from "./choices";
import { holdingsTable } from "./holdings";
import { checkPrices, evaluated, formatForLosses, sampleOf, sampleTable } from "./sample";
import { bindTable, keepingGaps, type SheetTable } from "./sheetTable";
import type { Factor, Subject } from "./subject";

const CURRENCY = "(USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|HKD|SGD|SEK|NOK|DKK|CZK|PLN|HUF|INR|BRL|MXN|ZAR|KRW|TRY)";
const CURRENCY_PAIR = new RegExp(`^${CURRENCY}([ /_.-]|_per_)?${CURRENCY}(=X)?$`, "i");
const POSITIONS = "PORTFOLIO_POSITIONS(positions, history)";

const OUTGROWN =
  "Positions have been added or removed. VaR and ES follow, but the holdings and stress scenarios here do not: insert the report again.";

function factorsOf({ positions, factors }: Portfolio): Factor[] {
  const followed = (sources: Source[]): Set<number> => new Set(sources.flatMap(weightsOf).map(([factor]) => factor));
  const currencies = followed(positions.map(({ fx }) => fx));
  const volatilities = followed(positions.flatMap(({ legs }) => legs.map(({ volatility }) => volatility)));
  const used = factorsInUse(positions);
  return factors.flatMap(({ name, isRate }, i): Factor[] => {
    const isCurrency = currencies.has(i) || CURRENCY_PAIR.test(name);
    const role = isRate ? "rate" : volatilities.has(i) ? "volatility" : isCurrency ? "currency" : "price";
    return used.has(i) ? [{ name, role }] : [];
  });
}

/** The history's headings, and the rows that the look-back and the as-of date leave in. */
function historyWithin(positions: Grid, table: SheetTable, { asOf, lookBack }: Terms): Binding {
  const whole = keepingGaps(bindTable(table));
  if (asOf === null && lookBack === null) return whole;
  const { dates, moveDays } = readRiskyPortfolio(positions, table.cells, 2).levels;
  const top = readHistory(table.cells).firstDataRow;
  const body = table.cells.slice(top);
  const dateColumn = dates && findDateColumn(table.cells);
  // Without dates, a move is known by the number of its second row.
  const days = Array.from(
    dateColumn === undefined
      ? body.map((_, row) => row + 1)
      : (readSerials(
          body.map((row) => row[dateColumn]),
          String,
        ) as Float64Array),
  );
  const dated = days.filter((day) => !Number.isNaN(day));
  if (!directionOf(dated, false))
    throw new UntidyTableError("A look-back or an as-of date needs the prices in order of date.");

  const ordered = dated.sort((a, b) => a - b);
  const latest = ordered[countUpTo(ordered, dates ? asOf : null) - 1];
  const moves = moveDays.filter((day) => day <= latest);
  const earliest = lookBack === null || lookBack >= moves.length ? ordered[0] : moves[moves.length - lookBack - 1];
  const [first, last] = [days.indexOf(earliest), days.indexOf(latest)].map((row) => top + row).sort((a, b) => a - b);
  const cells = table.cells.filter((_, row) => row < top || (row >= first && row <= last));
  if (first === top) return keepingGaps(bindTable({ area: { ...table.area, rows: last + 1 }, cells }));
  const rowOf = (row: number): string =>
    `ROW(${areaAddress({ ...table.area, row: table.area.row + row, rows: 1, columns: 1 })})`;
  const rows = `ROW(${areaAddress({ ...table.area, columns: 1 })})`;
  return {
    text: `FILTER(${whole.text}, (${rows} < ${rowOf(top)}) + (${rows} >= ${rowOf(first)}) * (${rows} <= ${rowOf(last)}))`,
    cells,
  };
}

export async function portfolioSubject(
  positionTable: SheetTable,
  historyTable: SheetTable,
  terms: Terms,
  evaluator: Evaluator,
): Promise<Subject> {
  if (
    historyTable.cells[0].filter((_, column) => dateEvidence(historyTable.cells, column, column === 0) > 0).length > 1
  )
    throw new UntidyTableError("The prices have several columns of dates.");
  const bindings = {
    positions: bindTable(positionTable),
    history: historyWithin(positionTable.cells, historyTable, terms),
  };
  const { portfolio, levels, history } = readRiskyPortfolio(bindings.positions.cells, bindings.history.cells, 2);
  const values = await evaluated(POSITIONS, bindings, evaluator);

  const losses = await evaluated("PORTFOLIO_LOSSES(positions, history)", bindings, evaluator);

  const sample = sampleOf(losses);
  const positions = values.slice(1).map(([name, value]) => ({ name: String(name), value: Number(value) }));
  const total = sum(positions.map(({ value }) => value));
  // A share of the value means nothing for a book that is worth less than it can lose in a day, as a hedged one may be.
  const hasShares = sample.lossValues.every((loss) => Math.abs(loss) < total);
  const format = formatForLosses(sample.lossValues);
  const serials = levels.dates && Array.from(levels.moveDays);
  const period = periodOf(serials);
  const timeAxis = serials
    ? ({ title: "Date", format: "date" } as const)
    : ({ title: "Row", format: "integer" } as const);
  const factors = factorsOf(portfolio);

  const sections: Section[] = [
    sampleTable(period, serials && [calc("MIN(time)", "date"), calc("MAX(time)", "date")]),
    { ...holdingsTable(positions, format), place: "about" },
    {
      title: "The portfolio",
      place: "working",
      rows: [["Value", calc("PORTFOLIO_VALUE(positions, history)", format, "value")]],
    },
    {
      title: "Positions",
      name: "values",
      formula: POSITIONS,
      cells: values,
      format: ["general", format, "number"],
      place: "series",
    },
    {
      title: timeAxis.title,
      name: "time",
      formula: field("PORTFOLIO_SCENARIOS(positions, history)", "date"),
      cells: Array.from(levels.moveDays, (day) => [day]),
      format: timeAxis.format,
      place: "series",
    },
    {
      title: "Loss",
      name: "losses",
      formula: "PORTFOLIO_LOSSES(positions, history)",
      cells: losses,
      format,
      place: "series",
    },
    { title: "Gain", name: "returns", formula: "-losses", format, place: "series" },
    { title: "Simple return", name: "simpleReturns", formula: "-losses / value", format: "percent", place: "series" },
    { title: "Log return", name: "logReturns", formula: "LN(1 - losses / value)", format: "percent", place: "series" },
  ];
  const checked = [
    findDateColumn(history.range, (column) => levels.columns.includes(column)) ?? [],
    levels.columns,
  ].flat();
  const prices = [history.names, ...bindings.history.cells.slice(history.firstDataRow)].map((row) =>
    checked.map((column) => row[column]),
  );
  const rates = portfolio.factors.filter(({ isRate }) => isRate).map(({ name }) => name);
  return {
    ...sample,
    name: `Portfolio of ${counted(positions.length, "position")}`,
    isPortfolio: true,
    confidence: terms.confidence,
    horizon: terms.horizon,
    period,
    format,
    unit: "money",
    lossAxis: { title: "Loss (money)", format },
    timeAxis,
    inMoney: (formula) => formula,
    moneyFormat: format,
    inShare: hasShares ? (formula) => `(${formula}) / value` : undefined,
    hasShareReturns: hasShares,
    bindings,
    sections,
    origin: `Data: positions in ${describeArea(positionTable.area)}, prices in ${describeArea(historyTable.area)}. Each ${period.one}'s moves are applied to the positions as they stand.`,
    warnings: [`IF(ROWS(${POSITIONS}) = ${values.length}, "", ${quoted(OUTGROWN)})`],
    dataFindings: await checkPrices(prices, rates, evaluator),
    day: { of: "time", format: timeAxis.format },
    dates: levels.dates && { first: levels.dates[0], last: levels.dates[levels.dates.length - 1], canReplay: true },
    positions,
    factors,
  };
}
