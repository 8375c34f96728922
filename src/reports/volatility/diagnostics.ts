// A volatility model's history, forecast and residuals: the series, their tests and their charts.
import { GREY } from "../model/colours";
import { calc, type Chart, type Entry, field, lineOverTime, type Section, type Series } from "../model/report";
import type { Subject } from "../subject/subject";
import { EWMA, ewmaAsGarch, type Model } from "./models";

const AHEAD = [1, 2, 3, 5, 10, 15, 20, 30, 40, 60, 80, 100, 125, 150, 200, 250];
const QQ_POINTS = 120;
/** The front page's chart shows this many periods, so that the two lines can be told apart. */
const RECENT = 500;

/** Ranks among the residuals, evenly spaced in the normal quantile so that both tails are shown in full. */
const QQ_RANKS = `ROUND((COUNT(residuals) + 1) * NORM.S.DIST(NORM.S.INV(1 / (COUNT(residuals) + 1)) * (1 - 2 * SEQUENCE(${QQ_POINTS}, 1, 0) / ${QQ_POINTS - 1}), TRUE), 0)`;

export function residualTests(): Section {
  const row = (label: string, values: string, name?: string): Entry[] => [
    label,
    calc(field(`LJUNG_BOX(${values})`, "statistic"), "fixed2"),
    calc(field(`LJUNG_BOX(${values})`, "p_value"), "test", name),
  ];
  return {
    title: "Ljung–Box tests, 15 lags",
    headings: ["", "Statistic", "p-value"],
    rows: [row("Residuals", "residuals"), row("Squared residuals", 'IF(residuals = "", "", residuals ^ 2)', "squareP")],
    note: "The squared residuals pass if the model has caught the clustering of volatility.",
    place: "details",
  };
}

/** `returns` names the series that `model` was fitted to. */
export function diagnosticSeries(subject: Subject, { label }: Model, returns: string): Section[] {
  const { format, period } = subject;
  const sections: Section[] = [
    { title: `Volatility: ${label}`, name: "volatility", formula: `GARCH_FILTER(${returns}, model)`, format },
    ...(label === EWMA.label
      ? []
      : [
          {
            title: "Volatility: EWMA",
            name: "ewma",
            formula: `GARCH_FILTER(${returns}, ${ewmaAsGarch(returns)})`,
            format,
          },
        ]),
    { title: "Residual", name: "residuals", formula: `GARCH_FILTER(${returns}, model, "residual")`, format: "fixed3" },
    { title: `Ahead, in ${period.many}`, name: "ahead", rows: AHEAD.map((periods) => [periods]), format: "integer" },
    { title: "Forecast", name: "forecast", formula: "GARCH_FORECAST(model, ahead)", format },
    { title: "Average up to then", name: "average", formula: 'GARCH_FORECAST(model, ahead, "average")', format },
    { title: "Rank", name: "ranks", formula: QQ_RANKS, format: "integer" },
    {
      title: "Normal quantile",
      name: "normal",
      formula: "-NORM.S.INV(ranks / (COUNT(residuals) + 1))",
      format: "fixed3",
    },
    { title: "Ranked residual", name: "ranked", formula: "KTH_LOSS(residuals, ranks)", format: "fixed3" },
  ];
  return sections.map((section) => ({ ...section, place: "series" }));
}

export function diagnosticCharts({ format, timeAxis, period, unit, rows }: Subject, model: Model): Chart[] {
  const y = { title: `Volatility per ${period.one} (${unit})`, format };
  const history = (from: number): Series[] => [
    ...(model === EWMA ? [] : [lineOverTime("EWMA", "ewma", from, 1)]),
    lineOverTime(model.label, "volatility", from, 0),
  ];
  const caption = `Each ${period.one}'s volatility, from the returns before it.`;
  const whole: Chart = { title: "Volatility over the whole sample", caption, x: timeAxis, y, series: history(0) };
  const recent = {
    ...whole,
    title: `Volatility over the last ${RECENT} ${period.many}`,
    series: history(rows - RECENT),
  };
  const forecast: Chart = {
    title: "Where volatility is heading",
    caption: "The model expects it to return to its long-run level.",
    x: { title: `Ahead, in ${period.many}`, format: "integer" },
    y,
    series: [
      { name: `On that ${period.one}`, x: { of: "ahead" }, y: { of: "forecast" }, mark: "line" },
      { name: "Average up to then", x: { of: "ahead" }, y: { of: "average" }, mark: "line", colour: GREY },
    ],
  };
  return [
    ...(rows > 3 * RECENT ? [recent, { ...whole, place: "workings" as const }] : [whole]),
    ...(model === EWMA ? [] : [forecast]),
    {
      title: "QQ plot of the residuals",
      caption: "Points below the line on the left are losses heavier than normal ones.",
      place: "workings",
      x: { title: "Normal quantile" },
      y: { title: "Residual (standard deviations)" },
      series: [
        { name: "Residuals", x: { of: "normal" }, y: { of: "ranked" }, mark: "dots" },
        { name: "Normal", x: { of: "normal" }, y: { of: "normal" }, mark: "line" },
      ],
    },
  ];
}
