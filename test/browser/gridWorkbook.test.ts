import { describeWorkbook } from "../support/workbookContract";
import { goTo, select, usePlayground } from "./playground";

const session = usePlayground();
const call = (method) => (argument) =>
  session.page.evaluate(([method, argument]) => playground.host.workbook[method](argument), [method, argument]);

describeWorkbook("the playground's workbook", () => ({
  workbook: Object.fromEntries(
    ["selection", "read", "addSheet", "loadSettings", "saveSettings"].map((method) => [method, call(method)]),
  ),
  select: (sheet, address) => select(session.page, sheet, address),
  formulaAt: (sheet, row, column) =>
    session.page.evaluate(
      ([sheet, row, column]) =>
        playground.api.getActiveWorkbook().getSheetByName(sheet).getRange(row, column).getFormula(),
      [sheet, row, column],
    ),
  async startEditing() {
    await goTo(session.page, "B2");
    await session.page.keyboard.type("12");
  },
}));
