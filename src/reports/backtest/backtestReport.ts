import type { RollingMethod } from "../../core/backtest/rolling";
import { FAINT } from "../model/colours";
import type { Data } from "../subject/loadData";
import type { Evaluator } from "../formula/evaluator";
import { evaluateReport } from "../model/evaluateReport";
import { percentText } from "../model/formats";
import { calc, type Chart, field, input, inputs, type Report, type Section } from "../model/report";
import type { Settings } from "../../taskpane/settings";
import type { Findings } from "../../taskpane/components/ReportView";

export const METHOD_LABELS: Readonly<Record<RollingMethod, string>> = {
  hs: "Historical",
  "hs-age": "Age-weighted",
  "hs-scaled": "Volatility-scaled",
  normal: "Normal",
  ewma: "EWMA",
  "cornish-fisher": "Cornish–Fisher",
  evt: "Fitted tail",
  "garch-normal": "GARCH, normal",
  "garch-t": "GARCH, t",
  "garch-empirical": "GARCH, empirical",
  "garch-evt": "GARCH, fitted tail",
};

const SIGNIFICANCE = 0.05;

export function defaultWindow({ lossValues }: Data): number {
  return Math.max(2, Math.min(500, Math.floor(lossValues.length / 2)));
}

function chartOf(data: Data, label: string, index: number, from: number): Chart {
  const [x, losses, forecasts] = ["time", "losses", `var${index}`].map((of) => ({ of, from }));
  return {
    title: `${label}: forecasts and exceptions`,
    caption: "Exceptions should be rare, and spread evenly.",
    x: data.timeAxis,
    y: data.lossAxis,
    series: [
      { name: "Loss", x, y: losses, mark: "line", colour: FAINT },
      { name: "VaR", x, y: forecasts, mark: "line", colour: 0 },
      { name: "Exception", x, y: losses, above: forecasts, mark: "dots", colour: 1 },
    ],
  };
}

function report(
  data: Data,
  { confidence, refit }: Settings["backtest"],
  methods: readonly [string, string][],
  window: number,
): Report {
  const rolling = (measure: string, method: string): string =>
    `ROLLING_${measure}(losses, confidence, "${method}", window, refit)`;
  return {
    title: "Backtest",
    notes: [
      data.origin,
      "Each forecast uses only the window of losses before it. The zone is Basel's rule applied to the whole sample.",
    ],
    bindings: data.bindings,
    sections: [
      inputs([
        ["Confidence", input("confidence", confidence, "percent")],
        ["Window", input("window", window, "integer")],
        ["Refit GARCH every", input("refit", refit, "integer")],
      ]),
      {
        title: "Exceptions",
        headings: ["", "Seen", "Expected", "Basel zone"],
        rows: methods.map(([, label], i) => [
          label,
          calc(field(`test${i}`, "exceptions"), "integer"),
          calc(field(`test${i}`, "expected"), "general"),
          calc(field(`test${i}`, "zone")),
        ]),
      },
      {
        title: "p-values; under 0.05 fails",
        headings: ["", "Number", "Clustering", "ES"],
        format: "probability",
        rows: methods.map(([, label], i) => [
          label,
          calc(field(`test${i}`, "binomial_p"), "probability", `countP${i}`),
          calc(field(`test${i}`, "independence_p"), "probability", `clusterP${i}`),
          calc(field(`ES_BACKTEST(losses, var${i}, es${i}, confidence)`, "p_value")),
        ]),
      },
      ...methods.map(([, label], i): Section => ({
        title: `Tests: ${label}`,
        name: `test${i}`,
        formula: `VAR_BACKTEST(losses, var${i}, confidence)`,
        place: "working",
      })),
      data.time(data.rows),
      data.losses,
      ...methods.flatMap(([method, label], i) =>
        ["VAR", "ES"].map((measure): Section => ({
          title: `${measure === "ES" ? "ES" : "VaR"}: ${label}`,
          name: `${measure.toLowerCase()}${i}`,
          formula: rolling(measure, method),
          format: data.format,
          place: "series",
        })),
      ),
    ],
    charts: methods.map(([, label], i) => chartOf(data, label, i, data.rowOf(window) ?? 0)),
  };
}

export async function backtest(data: Data, choices: Settings["backtest"], evaluator: Evaluator): Promise<Findings> {
  const methods = Object.entries(METHOD_LABELS).filter(([method]) => choices.methods.includes(method));
  if (methods.length === 0) throw new Error("Tick at least one method.");
  const results = await evaluateReport(
    report(data, choices, methods, choices.window ?? defaultWindow(data)),
    evaluator,
  );
  const worstP = methods.map((_, i) => Math.min(results.number(`countP${i}`), results.number(`clusterP${i}`)));
  if (worstP.every(Number.isNaN)) results.require("test0");
  const passing = methods.filter((_, i) => worstP[i] >= SIGNIFICANCE).map(([, label]) => label);
  const verdict =
    passing.length === 0
      ? "None of these methods passes"
      : `${passing.join("; ")} ${passing.length === 1 ? "passes" : "pass"}`;
  const unanswered = (i: number): number =>
    results.column({ of: `var${i}` }).filter((cell) => typeof cell === "object").length;
  return {
    results,
    meaning: `${verdict} both tests of ${percentText(choices.confidence)} VaR: about the expected number of exceptions, and no clustering among them.`,
    warnings: methods.map(([, label], i) =>
      unanswered(i) > 0 ? `${label} has no forecast for ${unanswered(i)} periods, which its tests leave out.` : "",
    ),
  };
}
