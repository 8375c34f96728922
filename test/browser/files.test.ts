import fs from "node:fs";
import ExcelJS from "exceljs";
import { unzipSync } from "fflate";
import { allNear } from "../support/near";
import { fill, read, usePlayground } from "./playground";

const session = usePlayground();

async function open(name, buffer) {
  await session.page.getByLabel("Files to open").setInputFiles({ name, mimeType: "", buffer: Buffer.from(buffer) });
  return session.page.locator("#file-notice p", { hasText: name }).innerText();
}

test("a workbook from Excel opens live beside the user's, and is saved with whole spills as values", async () => {
  const { page } = session;
  const cells = (column) => ({ row: 0, column, rows: 2, columns: 1 });
  const series = [{ name: "Line", x: cells(0), y: cells(1), mark: "line", colour: "#0F6CBD" }];
  const chart = {
    title: "T",
    xTitle: "",
    yTitle: "",
    xFormat: "0",
    yFormat: "0",
    place: { ...cells(3), rows: 12 },
    series,
  };
  await fill(page, "Prices", [["mine", 1]], { charts: [chart] });

  const book = new ExcelJS.Workbook();
  const sheet = book.addWorksheet("Prices");
  [100, 110, 99].forEach((price) => sheet.addRow([price]));
  const formula = '_xldudf_PRICE_RETURNS(Prices!A1:A3,"simple")';
  sheet.getCell("B1").value = { formula, shareType: "array", ref: "B1:B2", result: 0.1 };
  sheet.getCell("B2").value = -0.1;
  sheet.fillFormula("C1:C2", "A1*2", [200, 999]);
  sheet.getCell("D1").value = "=A1";
  expect(await open("Desk.xlsx", await book.xlsx.writeBuffer())).toMatch(
    /as the sheet "Prices \(2\)".*differs from the file's in 1 formula, from Prices \(2\)!C2/,
  );
  const rows = [
    [100, 0.1, 200, "=A1"],
    [110, -0.1, 220, ""],
  ];
  expect(await read(page, "Prices (2)", 0, 0, 2, 4)).toEqual(allNear(rows, 1e-12));
  expect(await read(page, "Prices", 0, 0)).toEqual([["mine"]]);

  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#save").click()]);
  await page.getByText(/results.* are saved as values/).waitFor();
  const bytes = fs.readFileSync(await download.path());
  const saved = (await new ExcelJS.Workbook().xlsx.load(bytes)).getWorksheet("Prices (2)");
  expect([1, 2].map((row) => saved.getRow(row).values.slice(1))).toEqual(
    allNear(
      [
        [100, 0.1, { formula: "A1*2", result: 200 }, "=A1"],
        [110, -0.1, { formula: "A2*2", result: 220 }],
      ],
      1e-12,
    ),
  );
  expect(Object.keys(unzipSync(bytes))).toContain("xl/charts/chart1.xml");
});

test("a price file opens and goes to the pane, and a file that is too large is refused", async () => {
  const { page, pane } = session;
  expect(await open("Large.csv", Buffer.alloc(10_000_001))).toMatch(/not opened. It is larger than 10 MB/);
  const lines = fs.readFileSync("dist/sp500.csv", "utf8").split("\n").slice(0, 200);
  expect(await open("Index.csv", lines.join("\n"))).toBe('Added Index.csv as the sheet "Index".');
  await page.getByRole("button", { name: "Analyse the selected table" }).click();
  await pane.getByText(/198 days to 2000-10-1\d/).waitFor();
});
