import type { Evaluator } from "../formula/evaluator";
import { evaluateReport, type Findings } from "../model/evaluateReport";
import type { Format } from "../model/formats";
import { calc, cellOf, field, input, type Report, type Section, termsTable } from "../model/report";
import { quoted, sentence, shown, shownPercent } from "../model/sentence";
import { BOND, type Bond } from "./choices";
import { vertexFaults } from "./curve";

const [TIMES, AMOUNTS, VALUES] = [field("flows", "time"), field("flows", "amount"), field("map", "present_value")];
const IS_BEYOND = `${TIMES} > lastVertex + 1E-9`;
/** Whether the curve still begins as the default one does. */
const IS_MADE_UP = `AND(${BOND.defaults.curve
  .slice(0, 2)
  .map(({ rate, volatility }, i) => `INDEX(rates, ${i + 1}) = ${rate}, INDEX(volatilities, ${i + 1}) = ${volatility}`)
  .join(", ")})`;
const IF_MADE_UP = "The curve is a made-up one to start from. Put in your own rates and volatilities.";

function termsSection(bond: Bond): Section {
  return termsTable("Terms", "The bond", [
    ["Face value", input("face", bond.face, "number")],
    ["Coupon", input("coupon", bond.coupon, "percent")],
    ["Years to maturity", input("years", bond.years)],
    ["Coupons a year", input("frequency", bond.frequency)],
    ["Confidence", input("confidence", bond.confidence, "percent")],
  ]);
}

function curveSections({ curve, method, correlation }: Bond): Section[] {
  const column = (title: string, name: string, key: keyof Bond["curve"][number], format: Format): Section => ({
    title,
    name,
    place: "series",
    rows: curve.map((point) => [{ value: point[key], isInput: true, format }]),
  });
  return [
    {
      title: "The mapping",
      place: "working",
      rows: [
        ["Each flow keeps its value and its", input("method", method)],
        ["Correlation between vertices", input("correlation", correlation)],
      ],
    },
    column("Vertex", "vertices", "vertex", "general"),
    column("Zero rate, continuous", "rates", "rate", "percent"),
    column("Daily price volatility", "volatilities", "volatility", "percent3"),
    {
      title: "Correlations",
      name: "correlations",
      formula: `IF(SEQUENCE(${curve.length}) = SEQUENCE(1, ${curve.length}), 1, correlation)`,
      place: "series",
    },
  ];
}

/**
 * CASHFLOW_MAP puts a flow beyond the curve on its last vertex, which would cut its risk to that vertex's. Moving with
 * that vertex's rate, a flow at t is exposed t/T times as much.
 */
function beyondSections(count: number, money: Format): Section[] {
  const extra = `${AMOUNTS} * EXP(-INDEX(rates, ${count}) * ${TIMES}) * (${TIMES} / lastVertex - 1)`;
  return [
    {
      title: "Beyond the curve",
      place: "working",
      rows: [
        ["Last vertex, in years", calc(cellOf("map", "vertex", count), "general", "lastVertex")],
        ["Flows after it", calc(`SUM(IF(${IS_BEYOND}, 1, 0))`, "general", "beyond")],
        ["Exposure that their duration adds", calc(`SUM(IF(${IS_BEYOND}, ${extra}, 0))`, money, "extra")],
      ],
    },
    {
      title: "Exposure",
      name: "exposures",
      formula: `${VALUES} + IF(SEQUENCE(${count}) = ${count}, extra, 0)`,
      format: money,
      place: "series",
    },
  ];
}

export async function mapBond(bond: Bond, evaluator: Evaluator): Promise<Findings> {
  if (vertexFaults(bond.curve).some(Boolean)) throw new Error("Mend the curve's vertices, which are marked below.");
  const count = bond.curve.length;
  const money: Format = Math.abs(bond.face) >= 1e5 ? "fixed0" : Math.abs(bond.face) >= 1e3 ? "fixed2" : "fixed4";
  const risk = (measure: string): string =>
    `${measure}(exposures, COV_FROM_CORR(volatilities, correlations), confidence)`;
  const flowsBeyond = `IF(beyond = 1, "One cash flow lies", beyond & " cash flows lie")`;
  const ifBeyond = sentence`${flowsBeyond} beyond the last vertex, ${`INDEX(vertices, ${count})`}. The VaR keeps each one's own duration, but has to borrow that vertex's rate and its moves. Extend the curve to the maturity.`;
  const report: Report = {
    title: "Bond mapping",
    conclusion: sentence`The bond is worth ${shown("value", money)}. Its ${shownPercent("confidence")} VaR over one day is ${shown("var", money)} (${shown("var / ABS(value)", "percent")} of value): there is a ${shownPercent("1 - confidence")} chance of losing more. If that happens, the loss averages ${shown("es", money)}, which is the ES.`,
    warnings: [`IF(beyond > 0, ${ifBeyond}, "")`, `IF(${IS_MADE_UP}, ${quoted(IF_MADE_UP)}, "")`],
    notes: ["The curve is an input among the workings. Its prices are taken to move normally."],
    sections: [
      termsSection(bond),
      {
        title: "Value and one-day risk",
        headings: ["", "Present value", "VaR", "ES"],
        rows: [
          [
            "The bond",
            calc(`SUM(${VALUES})`, money, "value"),
            calc(risk("DELTA_VAR"), money, "var"),
            calc(risk("DELTA_ES"), money, "es"),
          ],
        ],
      },
      {
        title: "By vertex",
        headings: ["Vertex", "Present value", "Share of VaR"],
        format: ["general", money, "percent1"],
        rows: bond.curve.map((_, i) => [
          calc(`INDEX(vertices, ${i + 1})`),
          calc(cellOf("map", "present_value", i + 1)),
          calc(`${cellOf("parts", "component", i + 1)} / var`),
        ]),
      },
      ...curveSections(bond),
      {
        title: "Cash flows",
        name: "flows",
        formula: "BOND_CASHFLOWS(face, coupon, years, frequency)",
        format: ["fixed2", money],
        place: "series",
      },
      {
        title: "Mapped flows",
        name: "map",
        formula: `CASHFLOW_MAP(${TIMES}, ${AMOUNTS}, vertices, rates, volatilities, correlation, method)`,
        format: ["fixed2", money, money],
        place: "series",
      },
      ...beyondSections(count, money),
      { title: "VaR by vertex", name: "parts", formula: risk("DELTA_CONTRIBUTIONS"), place: "series" },
    ],
    charts: [
      {
        title: "Present value by vertex",
        caption: "Each flow is split between the two vertices around it.",
        x: { title: "Vertex" },
        y: { title: "Present value", format: money },
        series: [{ name: "Present value", x: { of: "vertices" }, y: { of: "map", column: 1, from: 1 }, mark: "bars" }],
      },
    ],
  };
  return { results: (await evaluateReport(report, evaluator)).require("flows", "map", "var") };
}
