import { excelWorkbook } from "../../src/taskpane/excel/excelWorkbook";
import { worstReturnExample } from "../../src/reports/examples/papers";
import { evaluateReport } from "../../src/reports/model/evaluateReport";
import { planSheet } from "../../src/reports/sheet/layout";
import { evaluator } from "../support/engine";
import { installExcel } from "../support/excelStandIn";
import { describeWorkbook, planOf } from "../support/workbookContract";

function blockOf(address) {
  const [[left, top = 1], [right, bottom = 1_048_576]] = address
    .split(":")
    .map((corner) => [corner.charCodeAt(0) - 65, Number(corner.slice(1)) || undefined]);
  return { row: top - 1, column: left, rows: bottom - top + 1, columns: right - left + 1 };
}

describeWorkbook("the Excel adapter", () => {
  const excel = installExcel();
  return {
    workbook: excelWorkbook(),
    select: (sheet, address) => (excel.selected = { sheet, ...blockOf(address) }),
    formulaAt: (sheet, row, column) => excel.named(sheet).cells.get(`${row} ${column}`).formula ?? "",
    startEditing: () => (excel.isEditing = true),
  };
});

describe("in Excel", () => {
  let excel, workbook;
  beforeEach(() => ([excel, workbook] = [installExcel(), excelWorkbook()]));
  const chartedPlan = async () =>
    planSheet(await evaluateReport(worstReturnExample.report, evaluator()), { ...workbook, functionPrefix: "" });

  test("the stand-in itself refuses a read without load and sync", async () => {
    await Excel.run(async (context) => {
      const { protection } = context.workbook;
      protection.load("protected");
      expect(() => protection.protected).toThrow("PropertyNotLoaded");
      await context.sync();
      expect(protection.protected).toBe(false);
    });
  });

  test("a range larger than one request may be still moves", async () => {
    const cells = Array.from({ length: 300_000 }, (_, row) => [1 / (row + 3)]);
    const sheet = await workbook.addSheet(planOf("Huge", cells));
    expect((await workbook.read({ sheet, row: 2, column: 1, rows: 300_000, columns: 1 })).at(-1)).toEqual(cells.at(-1));
  });

  test("a report gets native charts that point at its own cells, with axis titles", async () => {
    const sheet = excel.named(await workbook.addSheet(await chartedPlan()));
    const [chart] = sheet.charts;
    expect(chart).toMatchObject({
      text: "Price by volatility",
      x: { text: "Annual volatility" },
      y: { text: "Price" },
    });
    expect(chart.series.map(({ name }) => name)).toEqual(["Worst", "Second", "Third"]);
    const { x, y } = chart.series[1];
    expect(sheet.cells.get(`${x.row} ${x.column}`).value).toBe(0.1);
    expect(sheet.cells.get(`${y.row} ${y.column}`).formula).toBe(
      `=RETURN_RISK_FORWARD(GBM_PROCESS(0.01, $A$${x.row + 1}), 63, 2)`,
    );
    expect(chart.corners[0].row).toBeGreaterThan(Math.max(...[...sheet.cells.keys()].map((key) => parseInt(key))));
  });

  test("protection and an old Excel get plain messages, and a failed report leaves no sheet", async () => {
    const plan = await chartedPlan();
    for (const [trouble, message] of [
      [{ failOn: "charts" }, /too old/],
      [{ isProtected: true }, /protected/],
      [{ apiVersion: 7 }, /too old.*1\.8/],
    ]) {
      Object.assign(excel, trouble);
      await expect(workbook.addSheet(plan)).rejects.toThrow(message);
      expect(excel.sheets).toEqual([]);
    }
  });

  test("settings reach the file", async () => {
    await workbook.saveSettings({ version: 1 });
    expect(excel.saved).toEqual({ quantail: { version: 1 } });
  });
});
