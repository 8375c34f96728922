import type { Evaluator } from "../formula/evaluator";
import { evaluateReport } from "../model/evaluateReport";
import { percentText } from "../model/formats";
import { calc, field, input, inputs, type Report, type Section } from "../model/report";
import type { Settings } from "../../taskpane/settings";
import type { Findings } from "../../taskpane/components/ReportView";

export async function mapBond(bond: Settings["bond"], evaluator: Evaluator): Promise<Findings> {
  const count = bond.curve.length;
  const curveColumn = (title: string, name: string, key: "vertex" | "rate" | "volatility"): Section => ({
    title,
    name,
    place: "series",
    rows: bond.curve.map((point) => [
      { value: point[key], isInput: true, format: key === "vertex" ? "general" : "percent" },
    ]),
  });
  const report: Report = {
    title: "Cash-flow map",
    notes: [
      "The curve on the right is an input: continuous zero rates, and the daily volatility of each zero-coupon price.",
    ],
    sections: [
      inputs([
        ["Face", input("face", bond.face, "integer")],
        ["Coupon", input("coupon", bond.coupon, "percent")],
        ["Years to maturity", input("years", bond.years)],
        ["Coupons a year", input("frequency", bond.frequency)],
        ["Keep", input("method", bond.method)],
        ["Correlation between vertices", input("correlation", bond.correlation)],
        ["Confidence", input("confidence", bond.confidence, "percent")],
      ]),
      {
        title: "The mapped bond",
        rows: [
          ["Present value", calc(`SUM(${field("map", "present_value")})`, "number", "value")],
          [
            "One-day VaR",
            calc(
              `DELTA_VAR(${field("map", "present_value")}, COV_FROM_CORR(volatilities, correlations), confidence)`,
              "number",
              "var",
            ),
          ],
        ],
      },
      {
        title: "By vertex, in years",
        name: "map",
        formula: `CASHFLOW_MAP(${field("flows", "time")}, ${field("flows", "amount")}, vertices, rates, volatilities, correlation, method)`,
        format: ["general", "number", "number"],
      },
      curveColumn("Vertex", "vertices", "vertex"),
      curveColumn("Zero rate", "rates", "rate"),
      curveColumn("Volatility", "volatilities", "volatility"),
      {
        title: "Cash flows",
        name: "flows",
        formula: "BOND_CASHFLOWS(face, coupon, years, frequency)",
        place: "series",
      },
      {
        title: "Correlations",
        name: "correlations",
        formula: `IF(SEQUENCE(${count}) = SEQUENCE(1, ${count}), 1, correlation)`,
        place: "series",
      },
    ],
    charts: [
      {
        title: "Present value by vertex",
        caption: "Where on the curve the bond's risk lies.",
        x: { title: "Vertex" },
        y: { title: "Present value" },
        series: [{ name: "Present value", x: { of: "vertices" }, y: { of: "map", column: 1, from: 1 }, mark: "bars" }],
      },
    ],
  };
  const results = (await evaluateReport(report, evaluator)).require("map");
  return {
    results,
    meaning: `The bond is worth ${results.text("value")}. Split over the vertices so that each flow keeps its value and its ${bond.method}, its ${percentText(bond.confidence)} one-day VaR is ${results.text("var")}.`,
  };
}
