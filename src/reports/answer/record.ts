// The chosen method's past forecasts, and what they say of its figure; the intervals; and the Basel light.
import { baselTable, hasBaselLight, lossesAgainst } from "../backtest/evidence";
import { REFIT, TEST_PERIODS, usualWindow } from "../model/methods";
import { calc, type Chart, type Entry, field, type Section, type Table } from "../model/report";
import { overHorizon } from "../subject/horizon";
import type { Subject } from "../subject/subject";
import { measuresOf } from "../subject/measures";
import { plainName } from "./ranking";

/** A tail is fitted to the top tenth, so a lower confidence needs the ranks themselves. */
const LEAST_FITTED_CONFIDENCE = 0.9;

/** Rows of `losses`, from 0: where the backtest's first window begins, on RISK_COMPARE's own refits, and where it ends. */
function testedRows({ lossValues: { length }, rowOf }: Subject): { start: number; firstForecast: number } {
  const window = usualWindow(length);
  const skipped = REFIT * Math.floor(Math.max(0, length - TEST_PERIODS - window) / REFIT);
  return { start: rowOf(skipped), firstForecast: rowOf(skipped + window) };
}

export function recordSections(subject: Subject): Section[] {
  const { start } = testedRows(subject);
  const tested = start === 0 ? "losses" : `losses[${start + 1}:${subject.rows}]`;
  const rolling = (confidence: string): string => `ROLLING_VAR(${tested}, ${confidence}, method, window, ${REFIT})`;
  const method = `IF(confidence > ${LEAST_FITTED_CONFIDENCE}, "profile", "order")`;
  const basel: Section = {
    title: "The supervisor's test",
    name: "basel",
    formula: `BASEL_ZONE(${tested}, ${rolling("0.99")})`,
    place: "working",
  };
  return [
    {
      title: "The factor that would have made past forecasts right",
      name: "factor",
      formula: `VAR_INTERVAL(ratios, confidence, ${method})`,
      labels: { var: { text: "Estimate" } },
      format: "fixed3",
      place: "working",
    },
    {
      title: "Historical VaR for one period, bounded by ranks",
      name: "ranks",
      formula: "VAR_INTERVAL(losses, confidence)",
      format: subject.format,
      place: "working",
    },
    ...(hasBaselLight(subject) ? [basel] : []),
    {
      title: start === 0 ? "VaR forecast" : `VaR forecast, from loss ${start + 1} on`,
      name: "forecasts",
      formula: rolling("confidence"),
      format: subject.format,
      place: "series",
    },
    {
      title: "Loss over forecast",
      name: "ratios",
      formula: `IFERROR(IF(ISNUMBER(${tested}) * ISNUMBER(forecasts) * (forecasts > 0), ${tested} / forecasts, ""), "")`,
      format: "fixed3",
      place: "series",
    },
  ];
}

/**
 * No function bounds tomorrow's VaR for every method, so there are two intervals, each of what it says. The first is of
 * the quantile of past losses over their forecasts, which is 1 for a method without bias.
 */
export function intervalTable(subject: Subject): Table {
  const [{ of, format, heading }] = measuresOf(subject);
  // A side without a bound is "", which must not pass for 0.
  const bounds = (interval: string, scaled: (bound: string) => string): Entry[] =>
    ["lower", "upper"].map((side) => {
      const bound = field(interval, side);
      return calc(`IF(ISNUMBER(${bound}), ${of(scaled(bound))}, "unknown")`, format);
    });
  return {
    title: `95% intervals for VaR (${heading.toLowerCase()})`,
    name: "intervals",
    headings: ["", "From", "To"],
    rows: [
      ["Chosen method, corrected for bias", ...bounds("factor", (bound) => `var * ${bound}`)],
      [calc(plainName(subject)), ...bounds("ranks", overHorizon)],
    ],
    note: "The first scales the figure by the factors that would have made the method's past forecasts right; it leaves out the noise in one forecast. The second is the sampling error of plain historical VaR.",
  };
}

export const lightTables = (subject: Subject): Table[] =>
  hasBaselLight(subject) ? [baselTable(subject, [[calc("methodName"), "basel"]])] : [];

export function recordChart(subject: Subject): Chart {
  const { start, firstForecast } = testedRows(subject);
  return {
    title: "Losses against the method's past VaR",
    caption: `Each ${subject.period.one}'s VaR was forecast from the ${subject.period.many} before it.`,
    x: subject.timeAxis,
    y: subject.lossAxis,
    series: lossesAgainst({ of: "forecasts", from: firstForecast - start }, firstForecast),
  };
}
