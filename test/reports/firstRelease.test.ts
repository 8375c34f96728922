// The cells of each report as release 1.0.0 inserted it, with what that release's functions made of them.
import fs from "node:fs";
import { SAMPLE_POSITIONS, sampleHistory } from "../../src/reports/samples/portfolio";
import { calculateSheets, plainSheet, summary } from "../support/calculateSheets";
import { evaluator, sampleFile } from "../support/engine";
import { near } from "../support/near";

const reports = fs
  .readFileSync("test/reports/inserted-by-1.0.0.jsonl", "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));
const history = sampleHistory(sampleFile());
const data = [
  plainSheet("Prices", [history.headings, ...history.rows.slice(0, 601)]),
  plainSheet("Positions", [SAMPLE_POSITIONS.headings, ...SAMPLE_POSITIONS.rows]),
];
/** PORTFOLIO_RISK and the cells of its delta-gamma row, whose gamma has been corrected. */
const CORRECTED = /^Portfolio risk (14 [12]|18 0)$/;

test.each(reports)("the first release's $name keeps its shapes and figures", async (report) => {
  const results = await calculateSheets([...data, report], evaluator());
  const expected = Object.entries<number[]>(report.results).map(([place, [rows, columns, errors, total]]) => [
    place,
    [rows, columns, errors, near(total, CORRECTED.test(place) ? 0.02 : 1e-5)],
  ]);
  expect(Object.fromEntries([...results].map(([place, grid]) => [place, summary(grid)]))).toEqual(
    Object.fromEntries(expected),
  );
});
