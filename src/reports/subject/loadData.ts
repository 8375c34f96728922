import type { Evaluator } from "../formula/evaluator";
import { errorOf } from "../formula/values";
import type { Settings } from "../../taskpane/settings";
import type { Area, PlainCell } from "../sheet/plan";
import { calc, field } from "../model/report";
import type { Subject } from "./subject";
import { type DataChoices, type DataSource, describeData } from "./describeData";

/** The user's series, ready for a workflow. */
export interface Data extends DataSource {
  readonly subject: Subject;
  /** Oldest first, without the missing ones. */
  readonly lossValues: Float64Array;
  /** Rows of the losses on the sheet, with the missing ones. */
  readonly rows: number;
  /** The row, from 0, of the loss with this index. */
  rowOf(index: number): number;
}

export interface LoadedData extends DataChoices {
  readonly data?: Data;
}

export async function loadData(
  area: Area,
  cells: readonly (readonly PlainCell[])[],
  choices: Settings["data"],
  evaluator: Evaluator,
): Promise<LoadedData> {
  const described = describeData(area, cells, choices);
  const { source } = described;
  if (!source) return described;
  const losses = await evaluator.evaluate(source.losses.formula, (name) => source.bindings[name].cells);
  const error = errorOf(losses);
  if (error) return { ...described, problem: error.message };
  const rows = Array.from(losses.keys()).filter((row) => typeof losses[row][0] === "number");
  const lossValues = Float64Array.from(rows, (row) => losses[row][0] as number);
  const sample = { ...source, lossValues, rows: losses.length, rowOf: (index: number) => rows[index] };
  const subject: Subject = {
    ...sample,
    isPortfolio: false,
    dataFindings: [],
    confidence: 0.99,
    horizon: 1,
    period: { one: "day", many: "days", perYear: 252 },
    unit: source.holdsLogReturns ? "% of value" : "the data's unit",
    moneyFormat: "number",
    inShare: source.holdsLogReturns ? (formula) => formula : undefined,
    hasShareReturns: source.holdsLogReturns,
    sections: [
      {
        title: "The sample",
        place: "about",
        rows: [["Losses", calc(field("SAMPLE_MOMENTS(losses)", "observations"), "integer", "count")]],
      },
      source.time(losses.length),
      source.losses,
      source.returns,
      { ...source.returns, name: "logReturns" },
      { ...source.returns, name: "simpleReturns", formula: 'IF(logReturns = "", "", EXP(logReturns) - 1)' },
    ],
  };
  return { ...described, data: { ...sample, subject } };
}
