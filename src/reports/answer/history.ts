// What plain historical simulation on the whole sample shows: who drives the risk, the worst days and the worst year.
import { calc, cellOf, type Chart, type Entry, field, type Section, type Table } from "../model/report";
import { quoted, sentence, shown } from "../model/sentence";
import { holdingsTable } from "../subject/holdings";
import type { Subject } from "../subject/subject";
import { measuredRow, measureHeadings, overHorizon } from "./measures";

const WORST_COUNT = 5;
const MOST_BARS = 12;

/** The date or number of a row of `losses`, as text. */
function dayAt({ day, period }: Subject, row: string): string {
  const text = shown(`INDEX(${day.of}, ${row})`, day.format);
  return day.format === "integer" ? `${quoted(`${period.one} `)} & ${text}` : `"" & ${text}`;
}

export function historySections({ format, lossValues }: Subject): Section[] {
  const formula = `WORST_SCENARIOS(losses, ${Math.min(WORST_COUNT, lossValues.length)})`;
  return [
    {
      title: "The worst stretch of 250",
      name: "stressed",
      formula: "STRESSED_RISK(losses, confidence)",
      labels: { var: { format }, es: { format }, first: { text: "First row" }, last: { text: "Last row" } },
      place: "working",
    },
    {
      title: "The heaviest losses",
      name: "worst",
      formula,
      format: ["integer", format],
      labels: { date: { text: "Row" }, total: { text: "Loss" } },
      place: "working",
    },
  ];
}

export function worstTable(subject: Subject): Table {
  return {
    title: `The worst ${subject.period.many}`,
    name: "worstDays",
    headings: measureHeadings(subject),
    rows: Array.from({ length: Math.min(WORST_COUNT, subject.lossValues.length) }, (_, i) =>
      measuredRow(subject, calc(dayAt(subject, cellOf("worst", "date", i + 1))), cellOf("worst", "total", i + 1)),
    ),
  };
}

export function stressedTable(subject: Subject): Table {
  const span = sentence`${dayAt(subject, field("stressed", "first"))} to ${dayAt(subject, field("stressed", "last"))}`;
  return {
    title: `Stressed risk: the worst 250 ${subject.period.many}`,
    name: "stressedRisk",
    headings: measureHeadings(subject),
    rows: [
      measuredRow(subject, calc(`"VaR" & IFERROR(", " & ${span}, "")`), overHorizon(field("stressed", "var"))),
      measuredRow(subject, "ES, in the same stretch", overHorizon(field("stressed", "es"))),
    ],
    note: "By historical simulation on the stretch with the highest ES.",
  };
}

export function contributionsSpill({ format }: Subject): Section {
  return {
    title: "Contributions, for one period",
    name: "parts",
    formula: "RISK_CONTRIBUTIONS(byPosition, confidence)",
    format: ["general", ...Array(6).fill(format)],
    place: "series",
  };
}

const summed = (heading: string): string => overHorizon(`SUM(${field("parts", heading)})`);

/** `weights` choose which of many positions are listed. */
export function driverTables(subject: Subject, weights?: readonly number[]): Table[] {
  const { format, positions, period } = subject;
  const part = (heading: string) => (row: number) => overHorizon(cellOf("parts", heading, row));
  const holdings = holdingsTable(
    positions,
    format,
    [
      { heading: "Part of VaR", format, each: part("component_var"), total: "plainVar" },
      {
        heading: "Share of VaR",
        format: "percent1",
        each: (row) => `${part("component_var")(row)} / plainVar`,
        total: "plainVar / plainVar",
      },
      { heading: "Part of ES", format, each: part("component_es"), total: "plainEs" },
      { heading: "VaR alone", format, each: part("standalone_var"), total: summed("standalone_var") },
    ],
    weights,
  );
  const saving = `${summed("standalone_var")} - plainVar`;
  const benefit: Entry[] = [
    "Diversification benefit",
    calc(saving, format, "benefit"),
    calc(`(${saving}) / ${summed("standalone_var")}`, "percent1", "benefitShare"),
  ];
  return [
    {
      ...holdings,
      title: "Holdings, and who drives the risk",
      note: `By historical simulation on all ${period.many}: the parts add up to that method's figures, and not to the chosen method's. A negative part is a hedge.`,
    },
    { title: "Diversification", headings: ["", "Less VaR", "Of VaR alone"], rows: [benefit] },
  ];
}

export function contributionsChart({ positions, format, period }: Subject): Chart[] {
  const column = (index: number): { of: string; column: number; from: number } => ({
    of: "parts",
    column: index,
    from: 1,
  });
  const chart: Chart = {
    title: "Each position's part of historical VaR",
    caption: "A negative part is a hedge.",
    x: { title: "Position" },
    y: { title: `Money, for one ${period.one}`, format },
    series: [{ name: "Part of VaR", x: column(0), y: column(3), mark: "bars" }],
  };
  return positions.length > 1 && positions.length <= MOST_BARS ? [chart] : [];
}
