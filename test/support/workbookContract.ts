// What the pane may rely on in any workbook. The Excel adapter and the playground's both run these.
export const planOf = (name, cells, more = {}) => ({
  name,
  rows: cells.length + 2,
  columns: cells[0].length + 1,
  patches: [{ row: 2, column: 1, cells }],
  styles: [],
  numberFormats: [],
  columnWidths: [],
  charts: [],
  ...more,
});
const areaOf = (sheet, cells) => ({ sheet, row: 2, column: 1, rows: cells.length, columns: cells[0].length });

export function describeWorkbook(title, createDriver) {
  describe(title, () => {
    let driver, workbook;
    beforeEach(() => ({ workbook } = driver = createDriver()));

    test("reads back what it wrote, whatever the formats", async () => {
      const cells = [
        [0.123456789, "text", true],
        [45000, "", false],
      ];
      const block = { row: 2, column: 1, rows: 1, columns: 1 };
      const dressing = {
        styles: [{ block, style: "input" }],
        numberFormats: [
          { block, format: "0.0%" },
          { block: { ...block, row: 3 }, format: "yyyy-mm-dd" },
        ],
        columnWidths: [30, 12],
      };
      expect(await workbook.read(areaOf(await workbook.addSheet(planOf("Plain", cells, dressing)), cells))).toEqual(
        cells,
      );
    });

    test("text stays text, and only a formula is a formula", async () => {
      const texts = [["=1+1", "+1", "-2", "007", "1/2", "TRUE", "'quoted", "@x", "<b>x</b>"]];
      const sheet = await workbook.addSheet(planOf("Texts", [[...texts[0], { formula: "=1+1" }]]));
      expect(await workbook.read(areaOf(sheet, texts))).toEqual(texts);
      expect([await driver.formulaAt(sheet, 2, 1), await driver.formulaAt(sheet, 2, 10)]).toEqual(["", "=1+1"]);
    });

    test("never writes to a sheet that exists, and makes any name valid", async () => {
      const long = "'Profit: [Q1/Q2] of a very long-winded desk?";
      const names = [];
      for (const [i, name] of ["Report", "REPORT", long, long, "History", "*"].entries())
        names.push(await workbook.addSheet(planOf(name, [[i]])));
      expect(names).toEqual([
        "Report",
        "REPORT (2)",
        "Profit Q1 Q2 of a very long-win",
        "Profit Q1 Q2 of a very long (2)",
        "History (2)",
        "Sheet",
      ]);
      expect(await workbook.read(areaOf("Report", [[0]]))).toEqual([[0]]);
    });

    test("narrows a whole column to its used cells, and finds nothing in an empty block", async () => {
      const cells = [[1], [""], [3]];
      const sheet = await workbook.addSheet(planOf("It's mine", cells));
      await driver.select(sheet, "B:B");
      expect(await workbook.selection()).toEqual(areaOf(sheet, cells));
      await driver.select(sheet, "D1:E9");
      expect(await workbook.selection()).toBeUndefined();
    });

    test("moves a large range whole", async () => {
      const cells = Array.from({ length: 30_000 }, (_, row) => [row, row / 7, -row - 1, 1 / (row + 1)]);
      expect(JSON.stringify(await workbook.read(areaOf(await workbook.addSheet(planOf("Large", cells)), cells)))).toBe(
        JSON.stringify(cells),
      );
    });

    test("says plainly when a sheet is gone or a cell is being edited", async () => {
      await expect(workbook.read(areaOf("Gone", [[1]]))).rejects.toThrow(/"Gone" is gone or was renamed/);
      await driver.startEditing();
      await expect(workbook.addSheet(planOf("Late", [[1]]))).rejects.toThrow(/A cell is being edited/);
    });

    test("keeps settings", async () => {
      expect(await workbook.loadSettings()).toBeUndefined();
      await workbook.saveSettings({ version: 1, tail: { quantile: 0.95 } });
      expect(await workbook.loadSettings()).toEqual({ version: 1, tail: { quantile: 0.95 } });
    });
  });
}
