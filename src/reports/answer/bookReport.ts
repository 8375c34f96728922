import { describeArea } from "../sheet/addresses";
import type { Evaluator } from "../formula/evaluator";
import { evaluateReport } from "../model/evaluateReport";
import { formatValue, percentText } from "../model/formats";
import { type Binding, calc, field, input, inputs, type Report } from "../model/report";
import type { Settings } from "../../taskpane/settings";
import type { Findings } from "../../taskpane/components/ReportView";

const METHODS = [
  ["hs", "Historical"],
  ["evt", "Fitted tail"],
  ["garch-evt", "GARCH, fitted tail"],
  ["delta", "Delta"],
  ["delta-gamma", "Delta-gamma"],
  ["monte-carlo", "Monte Carlo"],
];

export async function compareMethods(
  choices: Settings["portfolio"],
  bindings: Record<"positions" | "history", Binding>,
  evaluator: Evaluator,
): Promise<Findings> {
  const report: Report = {
    title: "Portfolio risk",
    notes: [
      `Positions in ${describeArea(choices.positions!)}, history in ${describeArea(choices.history!)}. All figures are for one day, in the home currency.`,
    ],
    bindings,
    sections: [
      inputs([
        ["Confidence", input("confidence", choices.confidence, "percent")],
        ["EWMA decay lambda", input("lambda", choices.lambda)],
        ["Value today", calc("PORTFOLIO_VALUE(positions, history)", "number", "value")],
      ]),
      {
        title: "One-day risk by method",
        name: "methods",
        headings: ["", "VaR", "ES"],
        rows: METHODS.map(([method, label]) => [label, calc(field("risk", method)), calc(field("risk", method, 3))]),
      },
      {
        title: "Comparison",
        name: "risk",
        formula: "PORTFOLIO_RISK(positions, history, confidence, lambda)",
        place: "working",
      },
      {
        title: "Delta by factor",
        name: "deltas",
        formula: "PORTFOLIO_DELTAS(positions, history)",
        headings: ["factor", "delta"],
        place: "series",
        inPane: true,
      },
      {
        title: "Delta VaR by factor, in that order",
        name: "shares",
        formula: "DELTA_CONTRIBUTIONS(deltas, COV_MATRIX(PORTFOLIO_MOVES(positions, history), lambda), confidence)",
        place: "series",
      },
      { title: "Gamma", formula: "PORTFOLIO_GAMMA(positions, history)", place: "series" },
    ],
    charts: [
      {
        title: "Each factor's contribution",
        caption: "The parts add up to delta VaR. A negative one is a hedge.",
        x: { title: "Factor" },
        y: { title: "Component VaR (home currency)" },
        series: [{ name: "Component VaR", x: { of: "deltas" }, y: { of: "shares", column: 2, from: 1 }, mark: "bars" }],
      },
    ],
  };
  const results = (await evaluateReport(report, evaluator)).require("value", "risk");
  const figures = results.column({ of: "methods", column: 1 }).filter((value) => typeof value === "number");
  const components = results.column({ of: "shares", column: 2, from: 1 }) as number[];
  const largest = results.column({ of: "deltas" })[components.indexOf(Math.max(...components))];
  const span = `${formatValue(Math.min(...figures))} to ${formatValue(Math.max(...figures))}`;
  return {
    results,
    meaning: `The portfolio is worth ${results.text("value")}. Its ${percentText(choices.confidence)} one-day VaR is ${span}, depending on the method${largest === undefined ? "" : `, and ${largest} contributes most`}.`,
  };
}
