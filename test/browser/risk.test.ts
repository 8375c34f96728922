// The ways to an answer, walked as a user would.
import { sampleHistory } from "../../src/reports/samples/portfolio";
import { formatDate } from "../../src/tables/text/dateText";
import { readPriceFile } from "../../src/files/readPriceFile";
import fs from "node:fs";
import { near } from "../support/near";
import { chartTitles, importFiles, insertAndCompare, layoutFaults, openScreen, settled, tablesShown } from "./pane";
import { eventually, fill, photograph, read, select, startAfresh, typeInto, usePlayground } from "./playground";

const session = usePlayground();
const button = (name) => session.pane.getByRole("button", { name, exact: true });
const field = (label) => session.pane.getByLabel(label, { exact: true });
const numberIn = (text) => Number(text.replace(/[,%]/g, ""));
const open = (title) => session.pane.locator("summary", { hasText: title }).click();
/** The cells after the label of a row, in a table that is on show. */
async function rowOf(caption, label) {
  const table = session.pane.locator('.findings[aria-busy="false"] table', {
    has: session.pane.locator("caption", { hasText: caption }),
  });
  return table
    .locator("tr", { has: session.pane.locator("th", { hasText: label }) })
    .last()
    .locator("td")
    .allInnerTexts();
}
const figuresOf = async (caption, label) => (await rowOf(caption, label)).map(numberIn);
const headlineVar = async () => numberIn(await session.pane.locator(".tiles strong").first().innerText());
async function chooseMethod(label) {
  await session.pane.getByText("Change terms").click();
  await field("Method of the Risk tab").selectOption({ label });
}
const terms = () => session.pane.locator(".terms summary").innerText();
const onSheet = (name, action) =>
  session.page.evaluate(`void playground.api.getActiveWorkbook().getSheetByName(${JSON.stringify(name)}).${action}`);

const sp500 = readPriceFile(fs.readFileSync("dist/sp500.csv"));
const history = sampleHistory(sp500).rows.slice(-501) as number[][];
const lossesOf = (prices) => prices.slice(1).map((price, i) => 1 - price / prices[i]);
const heaviest = (losses, rank) => losses.toSorted((a, b) => b - a)[rank - 1];
/** Four series of 501 prices: the S&P 500 in four periods, set on the same dates. */
const four = [0, 1, 2, 3].map((i) => sp500.prices.values.slice(1200 * i, 1200 * i + 501));

test("one price file gives an answer in two clicks, and in money once the amount is typed", async () => {
  const { pane } = session;
  expect(await layoutFaults(session)).toEqual([]);
  await photograph(session, "welcome");
  const lines = history.map(
    ([serial, close], i) => `${formatDate(serial)};${(i === 100 ? close / 100 : close).toFixed(2).replace(".", ",")}`,
  );
  await importFiles(session, ["acme.csv", ["Datum;Schluss", ...lines.reverse()].join("\r\n")]);
  expect(await settled(session)).toMatch(/^With 99% confidence, the loss over one day stays within [\d.]+% of value/);
  expect(await pane.locator("main").innerText()).toMatch(
    /Before you rely on the figures[^]*2018-09-13[^]*Value at risk/,
  );

  // The slip is mended on the sheet, and the pane follows without being touched.
  await typeInto(session.page, "B102", String(history[100][1]));
  await eventually(async () => expect(await pane.getByText("Before you rely on the figures").count()).toBe(0));
  await field("Amount held").fill("2m");
  const losses = lossesOf(history.map(([, close]) => close));
  await settled(session);
  expect(await pane.locator(".evidence").innerText()).toMatch(
    /Replayed on .* the last 250 days, VaR by “Filtered historical”/,
  );
  expect(await pane.locator("main").innerText()).not.toMatch(/Basel|multiplier/);
  await eventually(async () => expect(await chartTitles(session)).toEqual(["Replayed losses against VaR"]));
  await photograph(session, "answer-series");
  for (const title of ["Intervals and other methods", "The worst days", "Stress scenarios"]) await open(title);
  await eventually(async () => {
    expect((await figuresOf("The methods", "Historical, all"))[0]).toEqual(near(2e6 * heaviest(losses, 5), 1e-3));
    expect((await figuresOf("The methods", "Filtered"))[0]).toBe(await headlineVar());
  });
  expect(await layoutFaults(session)).toEqual([]);
  await photograph(session, "answer-series-open");
  await insertAndCompare(session);
});

test("four price columns and four amounts give an answer and a report, on any terms", async () => {
  const { page, pane } = session;
  const amounts = { North: 4000, East: 3000, South: 1000, West: -2000 };
  const rows = history.map(([serial], day) => [serial, ...four.map((prices) => prices[day])]);
  const sheet = await fill(page, "Bob's prices", [["Date", ...Object.keys(amounts)], ...rows.reverse()]);
  await select(page, sheet, "C7");
  await openScreen(session, "Data");
  await button("Use the selection").click();
  for (const [name, amount] of Object.entries(amounts)) await field(name).fill(String(amount));
  await field("South").fill("lots");
  await button("Show the risk").click();
  await pane.getByText("The amount for South is not a number.").waitFor();
  await field("South").fill("1k");
  await photograph(session, "amounts");
  await button("Show the risk").click();
  await settled(session);

  const each = four.map(lossesOf);
  const losses = each[0].map((_, day) =>
    Object.values(amounts).reduce((sum, amount, i) => sum + amount * each[i][day], 0),
  );
  await chooseMethod("Historical");
  await eventually(async () => expect(await headlineVar()).toEqual(near(heaviest(losses, 5), 1e-5)));
  await settled(session);
  const [, ...parts] = (await tablesShown(session))["Who drives the risk"].map(([, part]) => numberIn(part));
  expect(parts.slice(0, 4).reduce((sum, part) => sum + part)).toEqual(near(heaviest(losses, 5), 1e-4));
  expect(await layoutFaults(session)).toEqual([]);
  await photograph(session, "answer-portfolio");

  await field("Confidence").fill("120");
  await field("Horizon, in days").fill("4");
  await pane.getByText("Must be at least 50 and below 100. Still using 99%.").waitFor();
  await field("Confidence").fill("95");
  await field("Look-back, in days").fill("200");
  await field("As of").fill(formatDate(history[400][0]));
  await eventually(async () =>
    expect(await headlineVar()).toEqual(near(2 * heaviest(losses.slice(200, 400), 10), 1e-5)),
  );
  const report = await insertAndCompare(session, ["Who drives the risk"]);
  const cells = await read(page, report, 0, 0, 40, 6);
  expect(cells.find(([label]) => label === "Losses used").slice(1)).toEqual([
    history[400][0],
    history[201][0],
    200,
    0.95,
    4,
  ]);
  expect(cells.find(([label]) => label === "West")[1]).toEqual(near(-2000, 1e-9));
  await photograph(session, "report");
});

test("the sample's one figure is what its groups add up to, and what a trade, a benchmark and a hedge start from", async () => {
  const { page, pane } = session;
  await startAfresh(session, "sample");
  await openScreen(session, "Risk");
  await settled(session);
  const valueAtRisk = await headlineVar();
  await photograph(session, "sample");
  for (const label of ["By position", "By kind of risk", "By sector"]) {
    await field("Who drives the risk").selectOption({ label });
    await settled(session);
    const parts = (await tablesShown(session))["Who drives the risk"].slice(1).map(([, part]) => numberIn(part));
    expect([parts.pop(), parts.reduce((sum, part) => sum + part)]).toEqual([valueAtRisk, near(valueAtRisk, 0, 5)]);
  }

  await pane.getByText("Change terms").click();
  await field("Limit on VaR, USD").fill(String(valueAtRisk / 2));
  await pane.getByText("is over the limit of").waitFor();
  await field("Horizon, in days").fill("4");
  await eventually(async () =>
    expect((await figuresOf("by full revaluation", "square root"))[0]).toEqual(near(2 * valueAtRisk, 0, 2)),
  );
  await photograph(session, "sample-terms");
  await field("Horizon, in days").fill("1");
  await field("Limit on VaR, USD").fill(String(2 * valueAtRisk));
  await pane.getByText("Change terms").click();

  for (const title of ["Try a trade", "Compare with a benchmark", "Best hedge"]) await open(title);
  await field("Benchmark").selectOption("priced SP500");
  await eventually(async () => expect((await figuresOf("Against the benchmark", /^VaR/))[0]).toBe(valueAtRisk));
  await field("Hedge with").selectOption("priced SP500");
  await pane.getByText(/^Sell [\d,]+ USD worth of SP500/).waitFor();
  await field("Hedge with").selectOption("");
  await field("What to trade").selectOption("priced SP500");
  await field("Amount to buy").fill("-250k");
  await pane.getByText("Sell 250,000 USD worth of SP500.").waitFor();
  await settled(session);
  const [before, after] = await figuresOf("With the trade", /^VaR/);
  expect([before, await headlineVar()]).toEqual([valueAtRisk, valueAtRisk]);
  expect(await layoutFaults(session)).toEqual([]);
  await photograph(session, "what-if");

  await button("Add it to the positions").click();
  await eventually(async () => expect(await headlineVar()).toBe(after));
  const report = await insertAndCompare(session, ["Who drives the risk"]);
  expect((await read(page, report, 0, 0, 60)).flat()).toContain("Risk by sector (USD)");
  await photograph(session, "sample-report");
});

test("a trade that is written on a sheet stays whole when rows are inserted above it", async () => {
  const { page, pane } = session;
  await startAfresh(session, "sample");
  await openScreen(session, "Risk");
  await open("Try a trade");
  const trades = [
    ["name", "factor", "value"],
    ["First", "SP500", 1000],
    ["Second", "SP500", -3000],
  ];
  await select(page, await fill(page, "Trades", trades), "A2");
  await pane.getByText("use the selection").click();
  await pane.getByText("Buy 1,000 USD worth of First. Sell 3,000 USD worth of Second.").waitFor();
  await page.evaluate(async () => {
    const { workbook } = playground.host;
    await workbook.insertRows({ sheet: "Trades", row: 0, column: 0, rows: 1, columns: 1 });
    await workbook.write("Trades", { patches: [{ row: 2, column: 2, cells: [[2000]] }] });
  });
  await openScreen(session, "Tools");
  await openScreen(session, "Risk");
  await open("Try a trade");
  await pane.getByText("Buy 2,000 USD worth of First. Sell 3,000 USD worth of Second.").waitFor();
});

test("a book with an FX option and a bond gives a stress result that can be edited", async () => {
  const { page, pane } = session;
  const book = [
    ["name", "type", "quantity", "factor", "strike", "coupon", "maturity", "volatility", "rate", "yield"],
    ["Dollar call", "call", 1e6, "USDEUR", 0.5, "", 1, 0.01, 0, 0],
    ["Zero", "bond", 1e6, "", "", 0, 5, "", "USD1Y", ""],
  ];
  await openScreen(session, "Data");
  for (const [name, cells] of [
    ["Market", [["date", "SP500", "USDEUR", "USD1Y"], ...history]],
    ["Book", book],
  ]) {
    await select(page, await fill(page, name, cells), "B2");
    await button("Use the selection").click();
    if (name === "Market") await field("SP500").waitFor();
  }
  await settled(session);

  // The call is so deep in the money that it moves as the dollars do, and the bond has one flow.
  const [, , fx, rate] = history.at(-1);
  const bondLoss = (rise) => 1e6 * (Math.exp(-5 * rate) - Math.exp(-5 * (rate + rise)));
  const lossIn = async (label) => (await figuresOf("Loss in stress", label))[0];
  await open(/^Stress scenarios/);
  await eventually(async () => expect(await lossIn("USDEUR down 10%")).toEqual(near(1e5 * fx, 1e-4)));
  expect((await figuresOf("DV01 by tenor", "USD1Y"))[0]).toEqual(near(bondLoss(0.0001), 1e-3));
  await open("Edit the stress scenarios");
  const scenario = pane.getByRole("group", { name: /^USDEUR down/ });
  await scenario.getByLabel("By", { exact: true }).fill("-20");
  await scenario.getByRole("button", { name: "Add a move" }).click();
  await scenario.getByLabel("What moves").last().selectOption("USD1Y");
  await scenario.getByLabel("By", { exact: true }).last().fill("200");
  await eventually(async () =>
    expect(await lossIn("USDEUR down 20%, USD1Y up 200 bp")).toEqual(near(2e5 * fx + bondLoss(0.02), 1e-4)),
  );
  expect(await layoutFaults(session)).toEqual([]);
  await photograph(session, "stress");
  await insertAndCompare(session, ["Who drives the risk"]);

  // An error takes the figures' place, and goes when it is mended.
  await select(page, "Book", "A1");
  await typeInto(page, "D2", "DAX");
  await pane
    .getByRole("alert")
    .getByText(/positions row 2, column factor is "DAX"/)
    .waitFor();
  expect(await pane.locator(".headline, .findings").count()).toBe(0);
  await typeInto(page, "D2", "USDEUR");
  await pane.locator(".headline").waitFor();
  expect(await pane.getByRole("alert").count()).toBe(0);
});

test("the pane follows an edited cell, inserted rows and columns, appended days, and a reopened workbook", async () => {
  const { page, pane } = session;
  const rows = history.slice(0, 121).map(([serial], day) => [serial, four[0][day], four[1][day]]);
  const sheet = await fill(page, "Two", [["Date", "Mine", "Other"], ...rows]);
  await select(page, sheet, "A1");
  await openScreen(session, "Data");
  await button("Use the selection").click();
  await pane.getByText("Or look at one column alone").click();
  await button("Show the risk of Mine").click();
  await settled(session);
  await open("The worst days");
  const worst = () =>
    pane.locator("table", { hasText: "The worst days" }).locator("tbody tr").first().locator("th, td").allInnerTexts();

  await typeInto(page, "B122", String(0.8 * four[0][119]));
  await eventually(async () => expect(await worst()).toEqual([`On ${formatDate(rows[120][0])}`, "20.00%"]));

  await onSheet(sheet, "insertColumnsBefore(1, 1)");
  await onSheet(sheet, "insertRowsBefore(0, 2)");
  await typeInto(page, "C124", String(0.7 * four[0][119]));
  await eventually(async () => expect((await worst())[1]).toBe("30.00%"));

  await typeInto(page, "A125", String(history[121][0]));
  await typeInto(page, "C125", String(0.35 * four[0][119]));
  await button("Take it in").click();
  await eventually(async () => expect(await worst()).toEqual([`On ${formatDate(history[121][0])}`, "50.00%"]));

  await page.waitForFunction(() => playground.host.workbook.loadSettings().choices.subject.area.rows === 123);
  await page.evaluate(() => document.getElementById("pane").contentWindow.location.reload());
  await eventually(async () => expect(await terms()).toMatch(/^Mine[^]*121 days/));

  await onSheet(sheet, "deleteColumns(2, 1)");
  await pane.getByText(/column that you were analysing has been deleted/).waitFor();
  await button("Look at the data").click();
  await field("Column").selectOption({ label: "Other" });
  await button("Show the risk").click();
  await eventually(async () => expect(await terms()).toMatch(/^Other/));
});

test("several files, one of them in doubt, and a list on a sheet each become a table of prices", async () => {
  const { page, pane } = session;
  const doubtful = "Date,Close\n01/02/2020,10\n02/02/2020,11\n03/02/2020,12\n";
  await importFiles(session, ["A.csv", "Date,Close\n2020-02-02,5\n2020-02-03,6\n2020-02-04,7\n"], ["=B.csv", doubtful]);
  await button("Day first").click();
  await field("=B").waitFor();
  const imported = await page.evaluate(() => playground.api.getActiveWorkbook().getActiveSheet().getSheetName());
  expect(await read(page, imported, 0, 0, 3, 3)).toEqual([
    ["Date", "A", "=B"],
    [43862, "", 10],
    [43863, 5, 11],
  ]);

  const list = history
    .slice(0, 40)
    .flatMap(([serial], day) => ["X", "Y"].map((symbol, i) => [serial, symbol, four[i][day]]));
  await select(page, await fill(page, "List", [["Date", "Symbol", "Close"], ...list]), "B3");
  await button("Use the selection").click();
  await button("Arrange it by date on a new sheet").click();
  await field("Y").waitFor();

  await importFiles(session, ["broken.csv", "Date,Close\n2020-01-02,10\n2020-01-03,closed\n2020-01-06,12\n"]);
  await pane
    .getByRole("alert")
    .getByText(/broken\.csv: Close on line 3 is "closed"/)
    .waitFor();
});

test("a short list without dates is answered with a warning, on the sheet too", async () => {
  const profits = lossesOf(four[0].slice(0, 61)).map((loss) => Math.round(-1e6 * loss));
  await importFiles(session, ["desk.csv", ["P&L", ...profits].join("\n")]);
  await button("Oldest first").click();
  await session.pane.getByText("Value at risk at 98.3%").waitFor();
  const report = await insertAndCompare(session);
  expect((await read(session.page, report, 2, 0, 3)).flat()).toEqual([
    expect.stringMatching(/^With 98.3% confidence/),
    expect.stringMatching(/cannot be backtested on 60 periods/),
    expect.stringMatching(/^The sample is too short/),
  ]);
});
