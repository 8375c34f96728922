import { describeWorkbook } from "../support/workbookContract";
import { fill, goTo, select, usePlayground } from "./playground";

const session = usePlayground();

describeWorkbook("the playground's workbook", () => ({
  workbook: new Proxy(
    {},
    {
      get:
        (_, method) =>
        async (...values) => {
          // As text, which crosses to the page far faster than objects do.
          const result = await session.page.evaluate(
            async ([method, values]) => JSON.stringify(await playground.host.workbook[method](...JSON.parse(values))),
            [method, JSON.stringify(values)],
          );
          return result && JSON.parse(result);
        },
    },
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
  edit: (...edit) =>
    session.page.evaluate(([action, name, at, value]) => {
      const book = playground.api.getActiveWorkbook();
      const sheet = book.getSheetByName(name);
      void {
        insertRow: () => sheet.insertRowBefore(at),
        insertColumn: () => sheet.insertColumnBefore(at),
        deleteRow: () => sheet.deleteRow(at),
        deleteColumn: () => sheet.deleteColumn(at),
        rename: () => sheet.setName(at),
        type: () => sheet.getRange(at).setValue(value),
        deleteSheet: () => book.deleteSheet(sheet),
      }[action]();
    }, edit),
  async watch(id) {
    await session.page.evaluate((id) => void playground.host.workbook.watch(id, () => (window.hasChanged = true)), id);
    return {
      async after(edit) {
        await session.page.evaluate(() => (window.hasChanged = false));
        await edit();
        await session.page.waitForFunction(() => window.hasChanged);
      },
    };
  },
}));

test("cells are followed on a sheet of any name", async () => {
  const names = [];
  for (const name of ["Prices (2)", "2024", "P&L, A-B", "It's!A1", "R1C1", 'A "b"'])
    names.push(await fill(session.page, name, [[1], [2]]));
  const found = await session.page.evaluate(async (names) => {
    const { host, book } = playground;
    const follow = (sheet) => host.workbook.follow({ sheet, row: 0, column: 0, rows: 2, columns: 1 });
    const ids = await Promise.all(names.map(follow));
    names.forEach((name) => book.getSheetByName(name).insertRowBefore(0));
    return Promise.all(ids.map(host.workbook.locate));
  }, names);
  expect(found).toEqual(names.map((sheet) => ({ sheet, row: 1, column: 0, rows: 2, columns: 1 })));
});
