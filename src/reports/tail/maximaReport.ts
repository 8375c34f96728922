import type { Data } from "../subject/loadData";
import type { Evaluator } from "../formula/evaluator";
import { evaluateReport } from "../model/evaluateReport";
import { percentText } from "../model/formats";
import { calc, field, input, inputs, type Report } from "../model/report";
import type { Settings } from "../../taskpane/settings";
import type { Findings } from "../../taskpane/components/ReportView";

const WAITS = [2, 3, 5, 8, 12, 18, 24, 36, 48, 60, 90, 120];

export async function fitMaxima(
  data: Data,
  { block, confidence }: Settings["tail"],
  evaluator: Evaluator,
): Promise<Findings> {
  const { format } = data;
  const quantile = (p: string): string => `GEV_INV(${p}, xi, mu, sigma)`;
  const report: Report = {
    title: "Block maxima",
    notes: [
      data.origin,
      "VaR from the maxima treats the periods as independent; where losses cluster it comes out too low.",
    ],
    bindings: data.bindings,
    sections: [
      inputs([
        ["Confidence", input("confidence", confidence, "percent")],
        ["Periods in a block", input("block", block)],
      ]),
      {
        title: "Risk",
        format,
        rows: [
          ["VaR, from the maxima", calc(quantile("confidence ^ block"), format, "var")],
          ["VaR, historical", calc("HS_VAR(losses, confidence)")],
          ["Exceeded in one block of 12", calc(quantile("1 - 1 / 12"), format, "level")],
          ["Exceeded in one block of 120", calc(quantile("1 - 1 / 120"))],
        ],
      },
      {
        title: "The fit",
        headings: ["", "Estimate", "Std error"],
        rows: [
          ...(
            [
              ["Shape", "xi", "number"],
              ["Location", "mu", format],
              ["Scale", "sigma", format],
            ] as const
          ).map(([label, name, shown]) => [
            `${label} ${name}`,
            calc(field("fit", name), shown, name),
            calc(field("fit", name, 3), shown),
          ]),
          ["Blocks", calc(field("fit", "blocks"), "integer"), ""],
        ],
      },
      { title: "Model", name: "fit", formula: "GEV_FIT(losses, block)", place: "working" },
      data.losses,
      { title: "Blocks", name: "waits", rows: WAITS.map((wait) => [wait]), format: "integer", place: "series" },
      { title: "Return level", name: "levels", formula: quantile("1 - 1 / waits"), format, place: "series" },
    ],
    charts: [
      {
        title: "Return levels",
        caption: "The loss exceeded in one block of so many.",
        x: { title: "Blocks", format: "integer" },
        y: data.lossAxis,
        series: [{ name: "Return level", x: { of: "waits" }, y: { of: "levels" }, mark: "line" }],
      },
    ],
  };
  const results = (await evaluateReport(report, evaluator)).require("fit", "var");
  return {
    results,
    meaning: `One block of ${block} periods in twelve holds a loss above ${results.text("level", format)}. If periods were independent, ${percentText(confidence)} VaR would be ${results.text("var", format)}; where losses cluster, it is higher.`,
    warnings: [String(results.grid("fit").at(-1)![1])],
  };
}
