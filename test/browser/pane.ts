import { near } from "../support/near";
import { eventually, read } from "./playground";

export async function openTab({ pane }, name) {
  await pane.getByRole("tab", { name }).click();
}

/** Waits for the workflow's result, and returns its sentence. */
export async function settled({ pane }) {
  await pane.locator('.findings[aria-busy="false"]').waitFor();
  return pane.locator(".meaning").innerText();
}

export async function loadSample(session) {
  await session.pane.getByRole("button", { name: "Try the S&P 500 sample" }).click();
  await settled(session);
}

/** What a cell must hold to be shown as this text. */
function shownAs(text) {
  if (text === "n/a") return expect.stringMatching(/^#/);
  const match = /^(-?[\d,]+(?:\.(\d+))?)(?:e([+-]\d+))?(%)?$/.exec(text);
  if (!match) return text;
  const unit = 10 ** Number(match[3] ?? 0) / (match[4] ? 100 : 1);
  return near(Number(match[1].replace(/,/g, "")) * unit, 0, 0.5001 * unit * 10 ** -(match[2]?.length ?? 0));
}

export async function insertedSheet({ pane }, button) {
  await button.click();
  const notice = pane.locator(".notice.success", { hasText: "Inserted the sheet" }).last();
  return /"(.*)"/.exec(await notice.innerText())[1];
}

/** Inserts the report, and checks that the grid's own calculation of its formulas gives every figure that the pane shows. */
export async function insertAndCompare(session) {
  const { page, pane } = session;
  await settled(session);
  const tables = await pane.locator(".findings table").evaluateAll((tables) =>
    tables.map((table) => ({
      title: table.caption.textContent,
      rows: [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent)),
    })),
  );
  const before = await page.evaluate(() => playground.api.getActiveWorkbook().getNumSheets());
  await pane.getByRole("button", { name: "Insert as a new sheet" }).click();
  await page.waitForFunction((before) => playground.api.getActiveWorkbook().getNumSheets() > before, before);
  const sheet = await page.evaluate(() => playground.api.getActiveWorkbook().getActiveSheet().getSheetName());
  expect(tables.length).toBeGreaterThan(0);
  await eventually(async () => {
    const cells = await read(page, sheet, 0, 0, 120, 20);
    for (const { title, rows } of tables) {
      const top = cells.findIndex((row) => row.includes(title));
      const left = cells[top].indexOf(title);
      expect({ title, rows: rows.map((row, i) => cells[top + 1 + i].slice(left, left + row.length)) }).toEqual({
        title,
        rows: rows.map((row) => row.map(shownAs)),
      });
    }
    expect(cells.flat().filter((cell) => /^#(SPILL|NAME|REF)/.test(cell))).toEqual([]);
  });
  return sheet;
}

export function chartTitles({ pane }) {
  return pane.locator("figure:has(svg) figcaption strong").allInnerTexts();
}
