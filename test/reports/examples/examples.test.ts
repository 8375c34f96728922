import { EXAMPLES } from "../../../src/reports/examples/catalogue";
import { evaluateReport } from "../../../src/reports/model/evaluateReport";
import { evaluator } from "../../support/engine";
import { expectFitToHandOver } from "../../support/handOver";
import { near } from "../../support/near";

describe.each(EXAMPLES.map(({ report }) => [report.title, report]))("%s", (_, report) => {
  let results;
  beforeAll(async () => {
    results = await evaluateReport(report, evaluator());
  }, 120_000);

  test("each figure agrees with the print, which may have only two digits, or has a remark", () => {
    const rows = report.sections
      .flatMap(({ headings }, i) => (headings?.[2] === "Printed" ? results.grids[i] : []))
      .filter(([, , printed]) => typeof printed === "number");
    expect(rows.length).toBeGreaterThan(0);
    for (const [label, ours, printed, remark] of rows) {
      expect([label, ours]).toEqual([label, remark ? expect.any(Number) : near(printed, 0.025)]);
    }
  });

  test("it is fit to hand over", () => expectFitToHandOver(results), 120_000);
});
