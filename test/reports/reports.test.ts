import { describeData } from "../../src/reports/subject/describeData";
import { guessKind } from "../../src/reports/subject/guessKind";
import { loadData } from "../../src/reports/subject/loadData";
import { hullExample } from "../../src/reports/examples/hull";
import { evaluateReport } from "../../src/reports/model/evaluateReport";
import { planSheet } from "../../src/reports/sheet/layout";
import { DEFAULT_SETTINGS } from "../../src/taskpane/formerSettings";
import { fitThreshold } from "../../src/reports/tail/thresholdReport";
import { fitVolatility } from "../../src/reports/volatility/volatilityReport";
import { gpdLogLikelihood } from "../../src/core/extremes/gpdLikelihood";
import { maximiseBetween } from "../../src/core/numerics/lineSearch";
import { sp500, sp500Losses } from "../support/data";
import { evaluator } from "../support/engine";
import { near } from "../support/near";

const areaOf = (cells, sheet = "Data") => ({ sheet, row: 0, column: 0, rows: cells.length, columns: cells[0].length });
const dataOf = async (cells, kind) =>
  (await loadData(areaOf(cells), cells, { ...DEFAULT_SETTINGS.data, kind }, evaluator())).data;
const formulasOf = (plan) => plan.patches.flatMap(({ cells }) => cells.flat()).flatMap((cell) => cell.formula ?? []);

test.each([
  ["-2 ^ 2", 4],
  ["2 - 3 - 4 * 2 ^ 2 / 8", -3],
  ['SUM(IF({1; 2; 3} >= {2, 3}, 1, ""))', 3],
  ["IFERROR(1 / 0, 7)", 7],
  ['IF("a""b" = "a""b", 1)', 1],
])("the pane evaluates %s as Excel does", async (formula, expected) =>
  expect(await evaluator().evaluate(formula, () => [])).toEqual([[expected]]),
);

test("formulas follow spills in Excel, and take the site's namespace", async () => {
  const results = await evaluateReport(hullExample.report, evaluator());
  expect(
    formulasOf(planSheet(results, { hasSpillReferences: true, hasCharts: true, functionPrefix: "RISK." })),
  ).toContain("=RISK.EVT_DENSITY($A$5#, RISK.EVT_VAR($A$5#, 0.99))");
  expect(formulasOf(planSheet(results, { hasSpillReferences: false, hasCharts: false, functionPrefix: "" }))).toContain(
    "=EVT_VAR($A$5:$C$15, 0.99)",
  );
});

test("a sheet's name cannot break out of a formula", () => {
  const cells = [[100], [101], [103]];
  expect(describeData(areaOf(cells, "O'Neil losses(1)"), cells, DEFAULT_SETTINGS.data).source.bindings.data.text).toBe(
    "'O''Neil losses(1)'!$A$1:$A$3",
  );
});

test("the interval of ES on the sheet's grid is the profile likelihood's", async () => {
  const { results } = await fitThreshold(
    await dataOf(sp500Losses, "losses"),
    { ...DEFAULT_SETTINGS.tail, threshold: 1.5 },
    evaluator(),
  );
  const [, , lower, upper] = results.grids[1][2];
  const excesses = Float64Array.from(
    sp500Losses.flat().filter((loss) => loss > 1.5),
    (loss) => loss - 1.5,
  );
  const betaFor = (es, xi) => ((es - 1.5) * (1 - xi)) / (1 + ((173 / 20) ** xi - 1) / xi);
  const drop = (es) =>
    -217.3486021 - maximiseBetween((xi) => gpdLogLikelihood(excesses, xi, betaFor(es, xi)), 0.001, 0.9).value;
  // A bound within 3% of the half-width puts the likelihood's drop within 6% of χ²₁/2.
  expect([drop(lower), drop(upper)]).toEqual([near(1.9207, 0.06), near(1.9207, 0.06)]);
});

test("EWMA is ranked on the same likelihood as the GARCH models", async () => {
  const { results } = await fitVolatility(await dataOf(sp500, "returns"), DEFAULT_SETTINGS.volatility, evaluator());
  const [lambda, values] = [results.number("lambda"), sp500.flat()];
  let [variance, deviance] = [values.reduce((total, r) => total + r * r, 0) / values.length, 0];
  for (const r of values)
    [variance, deviance] = [
      lambda * variance + (1 - lambda) * r * r,
      deviance + Math.log(2 * Math.PI * variance) + (r * r) / variance,
    ];
  const aics = results.grids[1].map((row) => row[1]);
  expect(results.grids[1].find(([label]) => label === "EWMA")[1]).toEqual(near(2 + deviance, 1e-8));
  expect(aics).toEqual(aics.toSorted((a, b) => a - b));
});

test("the kind of data is guessed from its numbers and its heading", () => {
  const returns = Float64Array.from(sp500.flat(), (value) => value / 100);
  let level = 100;
  expect([
    guessKind(
      "x",
      returns.map((value) => (level *= Math.exp(value))),
    ),
    guessKind(
      "Total return index",
      returns.map((value) => (level *= Math.exp(value))),
    ),
    guessKind("x", returns),
    guessKind(
      "x",
      returns.map((value) => 1e6 * value),
    ),
    guessKind("Daily loss", returns),
    guessKind(
      "x",
      returns.map((value) => Math.exp(100 * value)),
    ),
  ]).toEqual(["prices", "prices", "returns", "profit", "losses", "losses"]);
});

test("dates that could mean two things stop the data until the order is chosen", () => {
  const cells = [
    ["03/02/2020", 3],
    ["02/02/2020", 2],
    ["01/02/2020", 1],
  ];
  expect(describeData(areaOf(cells), cells, DEFAULT_SETTINGS.data).problem).toMatch(/day or the month/);
  expect(
    describeData(areaOf(cells), cells, { ...DEFAULT_SETTINGS.data, order: "newest-first" }).source.bindings.data.cells,
  ).toEqual([[1], [2], [3]]);
});
