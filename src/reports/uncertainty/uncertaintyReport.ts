import { type BootstrapStatistic, bootstrapWork } from "../../core/historical/bootstrap";
import { tailCount } from "../../core/numerics/rounding";
import { expectedLevel, levelStdev } from "../../core/order/level";
import type { Data } from "../subject/loadData";
import type { Evaluator } from "../formula/evaluator";
import { evaluateReport } from "../model/evaluateReport";
import { percentText } from "../model/formats";
import { calc, type Entry, field, input, inputs, type Report, type Section } from "../model/report";
import type { Settings } from "../../taskpane/settings";
import type { Findings } from "../../taskpane/components/ReportView";

export const STATISTICS: readonly (readonly [BootstrapStatistic, string])[] = [
  ["hs-var", "Historical VaR"],
  ["hs-es", "Historical ES"],
  ["evt-var", "Fitted-tail VaR"],
  ["evt-es", "Fitted-tail ES"],
];

export interface UncertaintyFindings extends Findings {
  /** Ascending. */
  readonly replicates: Float64Array;
  readonly label: string;
}

const LEVEL_POINTS = 60;

/** The distribution of the tail probability that the k-th loss really measures, over the span where it lies. */
function levelSections(n: number, k: number): Section[] {
  const [centre, spread] = [expectedLevel(k, n), levelStdev(k, n)];
  const step = Number(
    ((Math.min(1, centre + 5 * spread) - Math.max(0, centre - 4 * spread)) / (LEVEL_POINTS + 2)).toPrecision(2),
  );
  const first = Math.max(1, Math.floor((centre - 4 * spread) / step));
  return [
    {
      title: "What the k-th heaviest loss measures",
      rows: [
        ["Rank k", calc("k", "integer")],
        ["Level aimed at", calc("1 - confidence", "percent", "alpha")],
        ["Expected level", calc("KTH_LOSS_LEVEL(k, n)", "percent")],
        ["Its standard deviation", calc("KTH_LOSS_LEVEL_SD(k, n)", "percent")],
        ["Chance that it understates VaR", calc("KTH_LOSS_LEVEL_PROB(k, n, alpha)", "percent")],
      ],
    },
    {
      title: "Level",
      name: "levels",
      formula: `SEQUENCE(${LEVEL_POINTS}, 1, ${first}) * step`,
      format: "percent",
      place: "series",
    },
    {
      title: "Density",
      name: "density",
      formula:
        "(KTH_LOSS_LEVEL_PROB(k, n, levels - step / 2) - KTH_LOSS_LEVEL_PROB(k, n, levels + step / 2)) / step / 100",
      place: "series",
    },
    {
      title: "Spacing of the levels",
      place: "working",
      rows: [["Step", { name: "step", value: step, format: "general" }]],
    },
  ];
}

function report(data: Data, choices: Settings["uncertainty"], label: string): Report {
  const { format } = data;
  const n = data.lossValues.length;
  const k = Math.max(1, Math.floor(tailCount(n, choices.confidence)));
  const df = choices.df === null ? "" : "df";
  const intervalRow = (title: string, result: string, estimate: string): Entry[] => [
    title,
    ...[estimate, "lower", "upper"].map((side) => calc(field(result, side), format, `${result}_${side}`)),
  ];
  const simulation = (tilt: string): string =>
    `MC_RISK(1, 0, COV_MATRIX(returns), confidence, ${df}, ${field("SAMPLE_MOMENTS(returns)", "mean")}, 100000, "${tilt}")`;
  const simulationRow = (title: string, result: string): Entry[] => [
    title,
    calc(field(result, "var"), format),
    calc(field(result, "var_std_error"), format, `${result}Error`),
  ];
  return {
    title: "Uncertainty",
    notes: [data.origin],
    bindings: data.bindings,
    sections: [
      inputs([
        ["Confidence", input("confidence", choices.confidence, "percent")],
        ["Level of the intervals", input("level", choices.level, "percent")],
        ["Statistic", input("statistic", choices.statistic)],
        ["Replications", input("replications", choices.replications, "integer")],
        ["Mean block length", input("block", choices.block)],
        ...(choices.df === null ? [] : [["Degrees of freedom of the t model", input("df", choices.df)]]),
        ["Number of losses n", calc(field("SAMPLE_MOMENTS(losses)", "observations"), "integer", "n")],
        ["Rank of historical VaR", calc("MAX(1, INT(n * (1 - confidence) + 1E-9))", "integer", "k")],
      ]),
      {
        title: `${percentText(choices.level)} intervals`,
        headings: ["", "Estimate", "From", "To"],
        rows: [
          intervalRow(`${label}, bootstrap`, "bootstrap", "estimate"),
          intervalRow("Historical VaR, order statistics", "order", "var"),
          intervalRow(`${df ? "t" : "Normal"} VaR, parametric bootstrap`, "parametric", "estimate"),
        ],
      },
      ...levelSections(n, k),
      {
        title: `Simulating the ${df ? "t" : "normal"} model, 100,000 paths`,
        headings: ["", "VaR", "Std error"],
        rows: [
          simulationRow("Plain Monte Carlo", "plain"),
          simulationRow("Importance sampling", "tilted"),
          ["Gain in paths, times", "", calc("(plainError / tiltedError) ^ 2", "integer", "gain")],
        ],
      },
      {
        title: "Bootstrap",
        name: "bootstrap",
        formula: "BOOTSTRAP_RISK(losses, confidence, statistic, replications, level, block)",
        format,
        place: "working",
      },
      {
        title: "Order statistics",
        name: "order",
        formula: 'VAR_INTERVAL(losses, confidence, "order", level)',
        format,
        place: "working",
      },
      {
        title: "Parametric bootstrap",
        name: "parametric",
        formula: `MC_BOOTSTRAP(returns, 1, 0, confidence, ${df}, 200, 5000, level)`,
        format,
        place: "working",
      },
      { title: "Plain Monte Carlo", name: "plain", formula: simulation("none"), place: "working" },
      { title: "Importance sampling", name: "tilted", formula: simulation("optimal"), place: "working" },
      data.losses,
      data.returns,
    ],
    charts: [
      {
        title: "The level that the k-th loss really measures",
        caption: "It varies from sample to sample, in the same way whatever the losses' distribution.",
        x: { title: "Tail probability", format: "percent" },
        y: { title: "Density per percentage point" },
        series: [{ name: "Density", x: { of: "levels" }, y: { of: "density" }, mark: "line" }],
      },
    ],
  };
}

export async function measureUncertainty(
  data: Data,
  choices: Settings["uncertainty"],
  evaluator: Evaluator,
): Promise<UncertaintyFindings> {
  const { confidence, replications, level, block } = choices;
  const [statistic, label] = STATISTICS.find(([name]) => name === choices.statistic) ?? STATISTICS[0];
  const results = (await evaluateReport(report(data, choices, label), evaluator)).require("bootstrap");
  // The same request as the sheet's formula makes, so the replications come from the cache.
  const { replicates } = await evaluator.run(
    bootstrapWork,
    { confidence, statistic, replications, level, block, seed: 1, losses: data.lossValues },
    "the histogram",
  );
  const [estimate, lower, upper] = ["estimate", "lower", "upper"].map((side) =>
    results.text(`bootstrap_${side}`, data.format),
  );
  return {
    results,
    replicates,
    label,
    meaning: `${label} at ${percentText(confidence)} is ${estimate}, but another sample as long could well have given anything from ${lower} to ${upper}.`,
  };
}
