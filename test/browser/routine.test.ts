// A desk's first morning and its second, walked as a user would, with the clicks counted.
import { formatDate } from "../../src/tables/text/dateText";
import { DAYS, exportFile, HELD, pricesFile, valueOf } from "../support/morning";
import { near } from "../support/near";
import { importFiles, insertedSheet, layoutFaults, openScreen, settled } from "./pane";
import { eventually, fill, photograph, read, select, typeInto, usePlayground } from "./playground";

const session = usePlayground();
const button = (name) => session.pane.getByRole("button", { name, exact: true });
const field = (label) => session.pane.getByLabel(label, { exact: true });
const text = () => session.pane.locator("main").innerText();
const shows = (pattern) => eventually(async () => expect(await text()).toMatch(pattern));
const money = (value) => Math.round(value).toLocaleString("en-US");

const DAY = 299;
const TRADED = { ...HELD, AAA: 2600 };

/** Counts the user's clicks in the pane from now on. A choice from a list takes two. */
async function countClicks() {
  const app = session.pane.locator(".app");
  await app.evaluate((app) => {
    app.clicks = 0;
    app.onclick = ({ isTrusted }) => void (app.clicks += Number(isTrusted));
    app.onchange = ({ target }) => void (app.clicks += target.tagName === "SELECT" ? 2 : 0);
  });
  return () => app.evaluate((app) => app.clicks);
}

async function chooseFiles(name, ...files) {
  const [chooser] = await Promise.all([session.page.waitForEvent("filechooser"), button(name).click()]);
  await chooser.setFiles(files.map(([name, text]) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) })));
}

async function look(name) {
  expect(await layoutFaults(session)).toEqual([]);
  await photograph(session, name);
}

test("an export with a holding that has no prices is a report in five clicks, and the next day is recorded in three", async () => {
  const { page, pane } = session;
  let clicks = await countClicks();
  await chooseFiles("Import files", exportFile(DAY), pricesFile(0, DAY));
  await shows(/Not valued yet\s+1\s+12,500[^]*Prices: ZZZ[^]*To settle before any figure/);
  expect(await button("Show the risk").isDisabled()).toBe(true);
  await look("book-unsettled");
  await field("Stand-in for ZZZ").selectOption("AAA");
  await shows(new RegExp(`Valued\\s+4(\\s+${money(valueOf(HELD, DAY))}){2}\\s+Our value agrees with the file's`));
  await look("book-settled");
  await button("Show the risk").click();
  await settled(session);
  const report = await insertedSheet(session, button("Insert report"));
  expect(await clicks()).toBe(5);
  await button("Record today").click();
  await shows(`${formatDate(DAYS[DAY].date)} is recorded`);

  await page.waitForFunction(() => playground.host.workbook.loadSettings().ofData.log);
  await page.evaluate(() => document.getElementById("pane").contentWindow.location.reload());
  await shows(/is recorded/);
  clicks = await countClicks();
  const revised = DAYS.map((day, i) => (i === DAY - 2 ? { ...day, BBB: 41.5 } : day));
  await chooseFiles(
    "Import today's files",
    exportFile(DAY + 1, TRADED),
    pricesFile(DAY - 9, DAY + 1, undefined, revised),
  );
  await shows(new RegExp(`BBB\\s+${formatDate(DAYS[DAY - 2].date)}\\s+${DAYS[DAY - 2].BBB}\\s+41.5[^]*Resized: AAA`));
  await look("morning-question");
  await button("Update the book").click();
  await shows(
    `Our value is ${money(valueOf(TRADED, DAY + 1))} USD, and the file's ${money(valueOf(TRADED, DAY + 1))}.`,
  );
  await shows(/VaR is (up|down) [\d,]+ since [\d-]+: markets [+−][\d,]+, trades \+[\d,]+/);
  await button("Record today").click();
  await shows(`${formatDate(DAYS[DAY + 1].date)} is recorded`);
  expect(await clicks()).toBe(3);

  // ZZZ has moved as its stand-in did.
  const profit = valueOf(HELD, DAY + 1) - valueOf(HELD, DAY) + 12_500 * (DAYS[DAY + 1].AAA / DAYS[DAY].AAA - 1);
  await field("Actual profit").fill("-2m");
  await field("Actual profit").press("Enter");
  await shows(/exceeded on 1 of 1 day/);
  await button("Record today").click();
  await shows(/is recorded already/);
  await look("morning-recorded");
  await button("Replace").click();
  await eventually(async () => expect(await pane.getByText("is recorded already").count()).toBe(0));
  const [first, second, third] = await read(page, "Risk log", 4, 0, 3, 11);
  expect([first[0], second[0], third[0]]).toEqual([DAYS[DAY].date, DAYS[DAY + 1].date, ""]);
  expect(second.slice(4)).toEqual([0.99, "filtered", "USD", DAYS[DAY].date, 1, near(profit, 1e-8), -2e6]);

  await settled(session);
  await button("Update report").click();
  await eventually(async () => {
    const cells = await read(page, report, 0, 0, 40, 6);
    const [, recorded, , , , today] = cells.find(([label]) => label === "VaR, one period");
    expect([recorded, today]).toEqual([near(first[2], 1e-9), near(second[2], 1e-9)]);
  });
  await photograph(session, "morning-report");
});

test("holdings can come before their prices, and what is left out is said beside the answer", async () => {
  await importFiles(session, exportFile(DAY));
  await shows(/Prices: AAA, BBB, ZZZ\s+Exchange rates: EURUSD/);
  await look("book-before-prices");
  await importFiles(session, pricesFile(0, DAY));
  await button("Leave out: ZZZ").click();
  const share = ((100 * 12_500) / valueOf(HELD, DAY)).toFixed(1);
  await shows(`No figure covers ZZZ: ${share}%`);
  await session.pane.getByLabel("Home currency").selectOption("EUR");
  await shows(new RegExp(`Valued\\s+3\\s+${money((valueOf(HELD, DAY) - 12_500) / DAYS[DAY].EURUSD)}`));
  await button("Show the risk").click();
  await shows(new RegExp(`EUR[^]*Left out of every figure: ZZZ, ${share}%`));
});

test("positions that were typed take a stand-in and leave a row out, and the report says both", async () => {
  const { page } = session;
  await importFiles(session, pricesFile(0, DAY));
  const typed = [
    ["name", "value"],
    ["AAA", 6000],
    ["YYY", 3000],
    ["ZZZ", 1000],
  ];
  await select(page, await fill(page, "Mine", typed), "A2");
  await button("Use the selection").click();
  await shows(/YYY/);
  await openScreen(session, "Data");
  await shows(/To settle before any figure/);
  await look("typed-unsettled");
  await field("Stand-in for YYY").selectOption("BBB");
  await shows(/Valued\s+2\s+9,000/);
  await button("Leave out: ZZZ").click();
  await shows("No figure covers ZZZ: 10.0%");
  await button("Show the risk").click();
  await settled(session);
  await look("typed-answer");
  const report = await insertedSheet(session, button("Insert report"));
  await eventually(async () => {
    const front = (await read(page, report, 0, 0, 20, 8)).join();
    expect(front).toMatch(/Left out of every figure: ZZZ, 10.0%/);
    expect(front).toMatch(/Stand-ins.*BBB for YYY/);
  });
  await photograph(session, "typed-report");

  await page.evaluate(() =>
    playground.host.workbook.write("Mine", { patches: [{ row: 4, column: 0, cells: [["BBB", 15_000]] }] }),
  );
  await shows(/leave out 1 row just under your table on the sheet "Mine"/);
  await look("typed-added");
  await button("Update report").click();
  await session.pane.getByText('It would leave out the rows added in "Mine"').waitFor();
  await session.pane.locator("footer").getByRole("button", { name: "Cancel" }).click();
  await button("Take it in").click();
  await shows(/24,000[^]*Left out of every figure: ZZZ, 4.0%/);
  expect(await text()).not.toMatch(/just under|has changed/);
});

test("amounts outlive another tab, and a price column typed beside the table is offered", async () => {
  const { page } = session;
  const rows = DAYS.slice(0, 120).map(({ date, AAA, BBB }) => [date, AAA, BBB]);
  await select(page, await fill(page, "Mine", [["Date", "AAA", "BBB"], ...rows]), "A2");
  await button("Use the selection").click();
  await field("AAA").fill("2m");
  await openScreen(session, "Tools");
  await openScreen(session, "Data");
  expect(await field("AAA").inputValue()).toBe("2,000,000");
  await button("Show the risk").click();
  await settled(session);

  await typeInto(page, "A3", "CCC");
  await typeInto(page, "B3", "1m");
  const cells = [["CCC"], ...DAYS.slice(0, 120).map(({ EURUSD }) => [EURUSD])];
  await page.evaluate(
    (cells) => playground.host.workbook.write("Mine", { patches: [{ row: 0, column: 3, cells }] }),
    cells,
  );
  await button("Take it in").click();
  await shows(/3,000,000/);
});

test("STOCKHISTORY is offered where there is one, after a word on what is sent, and its failures are told", async () => {
  const { page } = session;
  await importFiles(session, exportFile(DAY, { AAA: 10, ZZZ: 10 }));
  await shows(/Prices: AAA, ZZZ/);
  expect(await button("Have Excel fetch them…").count()).toBe(0);

  // The grid has no such function, as an Excel without Microsoft 365 has none.
  await page.evaluate(() => void (playground.host.workbook.hasStockHistory = async () => true));
  await openScreen(session, "Tools");
  await openScreen(session, "Data");
  await button("Have Excel fetch them…").click();
  await shows(/will send these symbols to Microsoft.*: AAA, ZZZ/);
  await look("book-fetching");
  await button("Write the formulas").click();
  await shows(/No prices came. AAA and ZZZ: this Excel has no STOCKHISTORY/);

  const cells = [["XNAS:AAA", ""], ["Date", "Close"], ...DAYS.slice(0, DAY + 1).map(({ date, AAA }) => [date, AAA])];
  await page.evaluate(
    (cells) => playground.host.workbook.write("Fetched prices", { patches: [{ row: 4, column: 0, cells }] }),
    cells,
  );
  await button("Take in the fetched prices").click();
  await shows(/ZZZ: this Excel has no[^]*Valued\s+2[^]*Prices: ZZZ/);
});
