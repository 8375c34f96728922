import { normalCdf, normalQuantile } from "../../core/numerics/normal";
import type { Data } from "../subject/loadData";
import type { Evaluator } from "../formula/evaluator";
import { evaluateReport, type Results } from "../model/evaluateReport";
import { percentText } from "../model/formats";
import { calc, type Chart, type Entry, field, input, inputs, type Section } from "../model/report";
import type { Settings } from "../../taskpane/settings";
import type { Findings } from "../../taskpane/components/ReportView";

export interface Candidate {
  readonly name: string;
  readonly label: string;
  readonly formula: string;
  readonly terms: readonly string[];
}

const fitted = (name: string, label: string, errors: string, variance: string): Candidate => ({
  name,
  label,
  formula: `GARCH_FIT(returns, "constant", "${errors}", "${variance}")`,
  terms: ["mu", "omega", "alpha", ...(variance === "gjr" ? ["gamma"] : []), "beta", ...(errors === "t" ? ["df"] : [])],
});

/** EWMA is GARCH in the limit of no constant and persistence 1. Written so, it is scored on the same likelihood as the rest. */
const EWMA: Candidate = {
  name: "ewma",
  label: "EWMA",
  formula: "GARCH_MODEL(1E-12 * EWMA_VOL(returns, lambda) ^ 2, 1 - lambda, lambda - 1E-9, EWMA_VOL(returns, lambda))",
  terms: [],
};

export const CANDIDATES: readonly Candidate[] = [
  EWMA,
  fitted("garch", "GARCH", "normal", "garch"),
  fitted("garchT", "GARCH, t", "t", "garch"),
  fitted("targeted", "Targeted", "normal", "targeted"),
  fitted("gjr", "GJR", "normal", "gjr"),
  fitted("gjrT", "GJR, t", "t", "gjr"),
];

const HORIZONS = [1, 2, 3, 5, 10, 15, 20, 30, 40, 60, 80, 100, 125, 150, 200, 250];
const QQ_POINTS = 120;

const aicOf = ({ name }: Candidate): string =>
  name === EWMA.name ? "2 - 2 * GARCH_LOGLIK(returns, ewma)" : field(name, "aic");

function modelSections(data: Data): Section[] {
  return [
    {
      title: "EWMA",
      place: "working",
      rows: [
        ["Decay lambda, by maximum likelihood", calc('EWMA_LAMBDA(returns, "likelihood")', "probability", "lambda")],
      ],
    },
    ...CANDIDATES.map(({ name, label, formula }): Section => ({
      title: name === EWMA.name ? "EWMA, as a GARCH model" : label,
      name,
      formula,
      place: "series",
    })),
    data.returns,
  ];
}

/** Ranks evenly spaced in the normal quantile, so that both tails are shown in full. */
function qqRanks(count: number): number[] {
  const edge = normalQuantile(1 / (count + 1));
  return [
    ...new Set(
      Array.from({ length: QQ_POINTS }, (_, i) =>
        Math.round((count + 1) * normalCdf(edge * (1 - (2 * i) / (QQ_POINTS - 1)))),
      ),
    ),
  ];
}

function detailSections(data: Data, { name, label, terms }: Candidate): Section[] {
  const { format } = data;
  const risk = (measure: string, days: string): string =>
    `GARCH_${measure}(losses, confidence, "evt", ${days}, ${name})`;
  const termRow = (term: string): Entry[] => [
    term,
    ...[undefined, 3, 4].map((column) => calc(field(name, term, column))),
  ];
  const ljungBox = (title: string, values: string, testName: string): Entry[] => [
    title,
    calc(field(`LJUNG_BOX(${values})`, "statistic")),
    calc(field(`LJUNG_BOX(${values})`, "p_value"), "probability", testName),
  ];
  return [
    {
      title: `Risk now: ${label} with a fitted tail`,
      headings: ["Periods", "Volatility", "VaR", "ES"],
      format,
      rows: [
        [
          { value: 1, format: "integer" },
          calc(`GARCH_FORECAST(${name})`, format, "next"),
          calc(risk("VAR", "1"), format, "var"),
          calc(risk("ES", "1")),
        ],
        [
          calc("horizon", "integer"),
          calc(`GARCH_FORECAST(${name}, horizon, "total")`),
          calc(risk("VAR", "horizon")),
          calc(risk("ES", "horizon")),
        ],
      ],
    },
    terms.length > 0
      ? { title: `Estimates: ${label}`, headings: ["", "Estimate", "Std error", "Robust"], rows: terms.map(termRow) }
      : { title: `Estimates: ${label}`, rows: [["lambda", calc("lambda", "probability")]] },
    {
      title: "Ljung–Box tests, 15 lags",
      headings: ["", "Statistic", "p-value"],
      rows: [
        ljungBox("Residuals", "residuals", "levelP"),
        ljungBox("Squared residuals", 'IF(residuals = "", "", residuals ^ 2)', "squareP"),
      ],
    },
    data.time(data.rows),
    data.losses,
    { title: "Volatility", name: "volatility", formula: `GARCH_FILTER(returns, ${name})`, format, place: "series" },
    { title: "Residuals", name: "residuals", formula: `GARCH_FILTER(returns, ${name}, "residual")`, place: "series" },
    {
      title: "Periods ahead",
      name: "horizons",
      rows: HORIZONS.map((horizon) => [horizon]),
      format: "integer",
      place: "series",
    },
    { title: "On that period", name: "onDay", formula: `GARCH_FORECAST(${name}, horizons)`, format, place: "series" },
    {
      title: "Average up to it",
      name: "average",
      formula: `GARCH_FORECAST(${name}, horizons, "average")`,
      format,
      place: "series",
    },
    {
      title: "Rank",
      name: "ranks",
      rows: qqRanks(data.lossValues.length).map((rank) => [rank]),
      format: "integer",
      place: "series",
    },
    {
      title: "Normal quantile",
      name: "normal",
      formula: `-NORM.S.INV(ranks / (${field("SAMPLE_MOMENTS(residuals)", "observations")} + 1))`,
      place: "series",
    },
    { title: "Ranked residual", name: "ranked", formula: "KTH_LOSS(residuals, ranks)", place: "series" },
  ];
}

function charts({ format, timeAxis }: Data): Chart[] {
  const y = { title: format === "percent" ? "Volatility (% per period)" : "Volatility per period", format };
  return [
    {
      title: "Conditional volatility",
      caption: "Each period's volatility, given the returns before it.",
      x: timeAxis,
      y,
      series: [{ name: "Volatility", x: { of: "time" }, y: { of: "volatility" }, mark: "line" }],
    },
    {
      title: "Forecast term structure",
      caption: "How volatility is expected to move from today's level.",
      x: { title: "Periods ahead", format: "integer" },
      y,
      series: [
        { name: "On that period", x: { of: "horizons" }, y: { of: "onDay" }, mark: "line" },
        { name: "Average up to it", x: { of: "horizons" }, y: { of: "average" }, mark: "line" },
      ],
    },
    {
      title: "QQ plot of the residuals",
      caption: "Points below the line on the left are losses heavier than normal ones.",
      x: { title: "Normal quantile" },
      y: { title: "Residual (standard deviations)" },
      series: [
        { name: "Residuals", x: { of: "normal" }, y: { of: "ranked" }, mark: "dots" },
        { name: "Normal", x: { of: "normal" }, y: { of: "normal" }, mark: "line" },
      ],
    },
  ];
}

/** Best first; a model that could not be fitted comes last. */
async function rankByAic(data: Data, evaluator: Evaluator): Promise<Candidate[]> {
  const scores: Section = {
    title: "AIC",
    name: "scores",
    rows: CANDIDATES.map((candidate) => [calc(aicOf(candidate))]),
  };
  const results = await evaluateReport(
    { title: "Ranking", bindings: data.bindings, sections: [scores, ...modelSections(data)] },
    evaluator,
  );
  const aics = results.column({ of: "scores" }).map((aic) => (typeof aic === "number" ? aic : Number.MAX_VALUE));
  return [...CANDIDATES].sort((a, b) => aics[CANDIDATES.indexOf(a)] - aics[CANDIDATES.indexOf(b)]);
}

function warningsOf(results: Results, chosen: Candidate): string[] {
  const own = (candidate: Candidate): string =>
    String(results.grid(candidate.name).find(([label]) => label === "warning")?.[1] ?? "");
  const texts = [...new Set([chosen, ...CANDIDATES].map(own))].filter(Boolean);
  return [
    ...texts.map(
      (text) =>
        `${CANDIDATES.filter((candidate) => own(candidate) === text)
          .map(({ label }) => label)
          .join("; ")}: ${text}`,
    ),
    results.number("squareP") < 0.01
      ? `The squared residuals of ${chosen.label} still cluster, so it misses some of the changes in volatility.`
      : "",
  ];
}

export async function fitVolatility(
  data: Data,
  { model, confidence, days }: Settings["volatility"],
  evaluator: Evaluator,
): Promise<Findings> {
  const ranked = await rankByAic(data, evaluator);
  const chosen = ranked.find(({ name }) => name === model) ?? ranked[0];
  const comparison: Section = {
    title: "Models by AIC, lowest first",
    headings: ["", "AIC", "Persistence", "Next volatility"],
    rows: ranked.map((candidate) => [
      candidate.label,
      calc(aicOf(candidate)),
      calc(field(candidate.name, "persistence"), "probability"),
      calc(field(candidate.name, "next_volatility"), data.format),
    ]),
  };
  const sections = [
    inputs([
      ["Confidence", input("confidence", confidence, "percent")],
      ["Longer horizon, in periods", input("horizon", days)],
    ]),
    comparison,
    ...detailSections(data, chosen),
    ...modelSections(data),
  ];
  const results = (
    await evaluateReport(
      { title: "Volatility", notes: [data.origin], bindings: data.bindings, sections, charts: charts(data) },
      evaluator,
    )
  ).require(chosen.name);
  const valueAtRisk = Number.isNaN(results.number("var"))
    ? ""
    : `, and ${percentText(confidence)} VaR at ${results.text("var", data.format)}`;
  return {
    results,
    meaning: `${ranked[0].label} fits best by AIC. ${chosen === ranked[0] ? "It" : chosen.label} puts next period's volatility at ${results.text("next", data.format)}${valueAtRisk}.`,
    warnings: warningsOf(results, chosen),
  };
}
