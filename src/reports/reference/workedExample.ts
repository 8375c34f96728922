import type { PriceFile } from "../../files/readPriceFile";
import { namesIn } from "../formula/syntax";
import type { DataTable } from "../sheet/dataSheet";
import type { Report, Section } from "../model/report";
import { HULL_TAIL } from "../samples/hull";
import { PORTFOLIO_CREDIT, SAMPLE_DAYS, SAMPLE_POSITIONS, sampleHistory } from "../samples/portfolio";
import { columnOf } from "../samples/sp500";
import { type ReferenceEntry, signatureOf } from "./entries";

interface Sample {
  readonly credit?: string;
  readonly needs?: string;
  section(sp500: PriceFile): Section;
}

const BARS_CREDIT = `Prices are the S&P 500's last ${SAMPLE_DAYS.toLocaleString("en-US")} days to 2020-04-17, from Yahoo Finance through the vega-datasets package.`;

const bars = (name: string, column: string): Sample => ({
  credit: BARS_CREDIT,
  section: (sp500) => ({
    title: `S&P 500 ${column}`,
    name,
    place: "series",
    rows: columnOf(sp500, column)
      .slice(-SAMPLE_DAYS)
      .map((value) => [value]),
  }),
});
const fromPrices = (name: string, title: string, formula: string): Sample => ({
  needs: "prices",
  section: () => ({ title, name, formula, format: "percent", place: "series" }),
});
const headed = (name: string, title: string, { headings, rows, dateFormat }: DataTable): Section => ({
  title,
  name,
  place: "series",
  rows: [headings, ...rows] as (number | string)[][],
  format: headings.map((_, column) => (dateFormat && column === 0 ? "date" : "general")),
});

/** The ranges that an example may name. */
const SAMPLES: Readonly<Record<string, Sample>> = {
  hullTail: {
    credit:
      "The losses are the 22 above 160 among the 500 in Hull, Risk Management and Financial Institutions, section 13.6.",
    section: () => ({
      title: "Hull's tail losses",
      name: "hullTail",
      place: "series",
      rows: HULL_TAIL.map((loss) => [loss]),
    }),
  },
  open: bars("open", "open"),
  high: bars("high", "high"),
  low: bars("low", "low"),
  prices: bars("prices", "close"),
  returns: fromPrices("returns", "Returns", "PRICE_RETURNS(prices)"),
  losses: fromPrices("losses", "Losses", "PRICE_LOSSES(prices)"),
  positions: { section: () => headed("positions", "Positions", SAMPLE_POSITIONS) },
  history: { credit: PORTFOLIO_CREDIT, section: (sp500) => headed("history", "History", sampleHistory(sp500)) },
};

/** A function's example as a sheet of its own, with the data that it names. Its result is named `result`. */
export function workedExample(entry: ReferenceEntry, sp500: PriceFile): Report {
  const named = namesIn(entry.example).flatMap((name) => [name, SAMPLES[name].needs]);
  const samples = Object.entries(SAMPLES)
    .filter(([name]) => named.includes(name))
    .map(([, sample]) => sample);
  return {
    title: entry.name,
    notes: [signatureOf(entry), entry.description, ...new Set(samples.flatMap(({ credit }) => credit ?? []))],
    sections: [
      { title: "Result", name: "result", formula: entry.example },
      ...samples.map((sample) => sample.section(sp500)),
    ],
  };
}
