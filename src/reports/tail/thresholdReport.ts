import { twoSidedZ } from "../../core/numerics/normal";
import { GREY } from "../model/colours";
import type { Data } from "../subject/loadData";
import type { Evaluator } from "../formula/evaluator";
import { evaluateReport } from "../model/evaluateReport";
import { percentText } from "../model/formats";
import {
  calc,
  type Chart,
  type ColumnOf,
  field,
  input,
  inputs,
  type Report,
  type Section,
  type Series,
} from "../model/report";
import type { Settings } from "../../taskpane/settings";
import type { Findings } from "../../taskpane/components/ReportView";

export const THRESHOLD_TITLE = "Tail fit";
/** Trial values of xi and of beta, spanning 9 standard errors each. */
const GRID_POINTS = 61;
const GRID_STEP = 0.15;
/** The tail plot shows the heaviest losses down to this rank at most. */
const MOST_RANKS = 2000;
/** How far the log-likelihood may fall within a 95% interval: χ²₁/2. */
export const PROFILE_DROP = Number((twoSidedZ(0.95) ** 2 / 2).toFixed(6));

/** No function gives ES's profile interval, so the sheet finds it: the extremes of ES over the plausible cells of the grid. */
function shortfallBound(extreme: "MIN" | "MAX"): string {
  const isPlausible = `IFERROR(likelihood, -1E+99) >= ${field("fit", "log_likelihood")} - ${PROFILE_DROP}`;
  const depth = `(${field("fit", "tail_probability")} / (1 - confidence)) ^ xiGrid`;
  const shortfall = `threshold + betaGrid * (1 + (${depth} - 1) / xiGrid) / (1 - xiGrid)`;
  const bound = `${extreme}(IF(${isPlausible}, IF(xiGrid < 1, ${shortfall}, 1E+99), ""))`;
  return `IF(es < 1E+99, ${extreme === "MAX" ? `IF(${bound} < 1E+99, ${bound}, "none")` : bound})`;
}

function sections(
  data: Data,
  { quantile, threshold, confidence, xiStress }: Settings["tail"],
  ranks: number,
): Section[] {
  const { format } = data;
  const interval = (name: string): string[] => ["lower", "upper"].map((side) => field(name, side));
  const offsets = (rows: number, columns: number, first: number): string =>
    `SEQUENCE(${rows}, ${columns}, ${first}, ${GRID_STEP})`;
  return [
    inputs([
      ["Confidence", input("confidence", confidence, "percent")],
      ...(threshold === null
        ? [
            ["Share of losses below the threshold", input("quantile", quantile, "percent")],
            ["Threshold", calc("EVT_THRESHOLD(losses, quantile)", format, "threshold")],
          ]
        : [["Threshold", input("threshold", threshold, format)]]),
      ["Stress added to xi", input("xiStress", xiStress)],
    ]),
    {
      title: "VaR and ES, with 95% intervals",
      headings: ["", "Estimate", "From", "To"],
      format,
      rows: [
        [
          "VaR, fitted tail",
          calc("EVT_VAR(fit, confidence)", format, "var"),
          ...interval("profile").map((formula) => calc(formula)),
        ],
        [
          "VaR, historical",
          calc("HS_VAR(losses, confidence)", format, "historicalVar"),
          ...interval("order").map((formula) => calc(formula)),
        ],
        [
          "ES, fitted tail",
          calc("EVT_ES(fit, confidence)", format, "es"),
          calc(shortfallBound("MIN")),
          calc(shortfallBound("MAX")),
        ],
        ["ES, historical", calc("HS_ES(losses, confidence)"), ...interval("bootstrap").map((formula) => calc(formula))],
      ],
    },
    {
      title: "The fit",
      headings: ["", "Estimate", "Std error"],
      rows: [
        ["Shape xi", calc(field("fit", "xi"), "number", "xi"), calc(field("fit", "xi", 3), "number", "xiError")],
        ["Scale beta", calc(field("fit", "beta"), format, "beta"), calc(field("fit", "beta", 3), format, "betaError")],
        ["Threshold", calc(field("fit", "threshold"), format), ""],
        ["Losses above it", calc(field("fit", "exceedances"), "integer", "exceedances"), ""],
      ],
    },
    {
      title: "Stress of xi",
      headings: ["", "xi", "VaR", "ES"],
      format: ["general", "number", format, format],
      rows: [
        ["Lighter", "-"],
        ["As fitted", undefined],
        ["Heavier", "+"],
      ].map(([label, sign], i) => {
        const model = `GPD_MODEL(xi${i}, beta, threshold, exceedances, ${field("fit", "observations")})`;
        return [
          label!,
          calc(sign ? `xi ${sign} xiStress` : "xi", "number", `xi${i}`),
          calc(`EVT_VAR(${model}, confidence)`),
          calc(`EVT_ES(${model}, confidence)`),
        ];
      }),
    },
    { title: "Model", name: "fit", formula: "GPD_FIT(losses, threshold)", place: "working" },
    {
      title: "Fitted VaR by profile likelihood",
      name: "profile",
      formula: 'VAR_INTERVAL(losses, confidence, "profile", 0.95, threshold)',
      format,
      place: "working",
    },
    {
      title: "Historical VaR by order statistics",
      name: "order",
      formula: "VAR_INTERVAL(losses, confidence)",
      format,
      place: "working",
    },
    {
      title: "Historical ES by the bootstrap",
      name: "bootstrap",
      formula: 'BOOTSTRAP_RISK(losses, confidence, "hs-es")',
      format,
      place: "working",
    },
    data.losses,
    {
      title: "Mean excess",
      name: "meanExcess",
      formula: "MEAN_EXCESS(losses)",
      format: [format, format, "integer", format, format],
      place: "series",
    },
    {
      title: "Stability",
      name: "stability",
      formula: "GPD_STABILITY(losses, , confidence)",
      format: [format, "integer", "number", "number", format, format, format],
      place: "series",
    },
    {
      title: "xi, lower",
      name: "xiLower",
      formula: 'RESULT_FIELD(stability, "xi") - 1.96 * RESULT_FIELD(stability, "xi_std_error")',
      place: "series",
    },
    {
      title: "xi, upper",
      name: "xiUpper",
      formula: 'RESULT_FIELD(stability, "xi") + 1.96 * RESULT_FIELD(stability, "xi_std_error")',
      place: "series",
    },
    { title: "QQ", name: "qq", formula: "GPD_QQ(losses, threshold)", format, place: "series" },
    {
      title: "Heaviest losses",
      name: "heaviest",
      formula: `KTH_LOSS(losses, SEQUENCE(${ranks}))`,
      format,
      place: "series",
    },
    {
      title: "Observed share",
      name: "observed",
      formula: `KTH_LOSS_LEVEL(SEQUENCE(${ranks}), ${field("fit", "observations")})`,
      format: "percent",
      place: "series",
    },
    { title: "Fitted share", name: "fitted", formula: "EVT_PROB(fit, heaviest)", format: "percent", place: "series" },
    { title: "Trial xi", name: "xiGrid", formula: `xi + xiError * ${offsets(GRID_POINTS, 1, -3.6)}`, place: "series" },
    {
      title: "Trial beta",
      name: "betaGrid",
      formula: `beta * EXP(betaError / beta * ${offsets(1, GRID_POINTS, -4.5)})`,
      place: "series",
    },
    {
      title: "Log-likelihood by trial xi (down) and beta (across); #N/A where the tail would end below a loss",
      name: "likelihood",
      formula: "GPD_LOGLIK(losses, threshold, xiGrid, betaGrid)",
      place: "series",
    },
  ];
}

function charts({ format, lossAxis }: Data): Chart[] {
  const threshold = { title: "Threshold", format };
  const table = (of: string, column: number): ColumnOf => ({ of, column, from: 1 });
  const band = (name: string, x: ColumnOf, y: ColumnOf, isUnlisted = false): Series => ({
    name,
    x,
    y,
    mark: "line",
    colour: GREY,
    isUnlisted,
  });
  return [
    {
      title: "Mean excess",
      caption: "A good threshold starts a straight stretch.",
      x: threshold,
      y: { title: "Mean excess", format },
      series: [
        { name: "Mean excess", x: table("meanExcess", 0), y: table("meanExcess", 1), mark: "dots" },
        band("95% interval", table("meanExcess", 0), table("meanExcess", 3)),
        band("95% interval, upper", table("meanExcess", 0), table("meanExcess", 4), true),
      ],
    },
    {
      title: "Stability of the shape",
      caption: "Above a good threshold, xi stays level within its interval.",
      x: threshold,
      y: { title: "xi" },
      series: [
        { name: "xi", x: table("stability", 0), y: table("stability", 2), mark: "dots" },
        band("95% interval", table("stability", 0), { of: "xiLower" }),
        band("95% interval, upper", table("stability", 0), { of: "xiUpper" }, true),
      ],
    },
    {
      title: "QQ plot",
      caption: "With a good fit the losses follow the line.",
      x: { title: "Fitted quantile", format },
      y: lossAxis,
      series: [
        { name: "Losses", x: table("qq", 1), y: table("qq", 0), mark: "dots" },
        { name: "Perfect fit", x: table("qq", 1), y: table("qq", 1), mark: "line" },
      ],
    },
    {
      title: "The tail on log scales",
      caption: "A straight stretch is a power law.",
      x: lossAxis,
      y: { title: "Chance of a larger loss", format: "percent" },
      isLogLog: true,
      series: [
        { name: "Observed", x: { of: "heaviest" }, y: { of: "observed" }, mark: "dots" },
        { name: "Fitted", x: { of: "heaviest" }, y: { of: "fitted" }, mark: "line" },
      ],
    },
  ];
}

export async function fitThreshold(data: Data, choices: Settings["tail"], evaluator: Evaluator): Promise<Findings> {
  const { threshold, quantile, confidence } = choices;
  const above =
    threshold === null
      ? Math.floor(data.lossValues.length * (1 - quantile))
      : data.lossValues.filter((loss) => loss > threshold).length;
  const report: Report = {
    title: THRESHOLD_TITLE,
    notes: [
      data.origin,
      "Intervals for the fitted tail are by profile likelihood, that of ES on the grid at the far right.",
    ],
    bindings: data.bindings,
    sections: sections(data, choices, Math.min(MOST_RANKS, Math.max(2, above))),
    charts: charts(data),
  };
  const results = (await evaluateReport(report, evaluator)).require("fit", "var");
  const shortfall = Number.isNaN(results.number("es"))
    ? ""
    : `, and such a loss averages ${results.text("es", data.format)}`;
  return {
    results,
    meaning: `With ${percentText(confidence)} confidence, a period's loss stays below ${results.text("var", data.format)}. One period in ${Math.round(1 / (1 - confidence)).toLocaleString("en-US")} is worse${shortfall}.`,
    warnings: [String(results.grid("fit").at(-1)![1])],
  };
}
