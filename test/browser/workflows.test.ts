import { allSp500 } from "../support/data";
import { allNear, near } from "../support/near";
import { chartTitles, insertAndCompare, insertedSheet, loadSample, openTab, settled } from "./pane";
import { eventually, fill, photograph, read, select, typeInto, usePlayground } from "./playground";

const session = usePlayground();
const choose = (label, option) => session.pane.getByLabel(label, { exact: true }).selectOption({ label: option });
const expectCharts = (...titles) => eventually(async () => expect(await chartTitles(session)).toEqual(titles));
const importFile = (name, buffer) =>
  session.pane.getByLabel("Price file").setInputFiles({ name, mimeType: "text/csv", buffer });

describe("Data", () => {
  test("a whole column of newest-first returns with a gap, on an awkward sheet", async () => {
    const { page, pane } = session;
    const rows = allSp500.slice(0, 400).map(([value], day) => [45000 - day, day === 7 ? "" : value / 100]);
    const sheet = await fill(page, "Bob's Q1 data", [["Desk report", ""], ["Date", "=Return"], ...rows]);
    await select(page, sheet, "A:B");
    await pane.getByRole("button", { name: "Use the selection" }).click();
    expect(await settled(session)).toMatch(/399 losses/);
    expect(await pane.getByLabel("It holds").inputValue()).toBe("returns");
    expect(await pane.locator("h2").innerText()).toBe("Bob's Q1 data!A1:B402");
    expect(await pane.locator("ul.hint").innerText()).toMatch(
      /2 rows of titles[^]*1 row without a value[^]*newest first/,
    );
    const report = await insertAndCompare(session);
    expect((await read(page, report, 1, 0))[0][0]).toMatch(/^=Return: returns in/);
    expect((await read(page, report, 4, 6, 1, 3))[0]).toEqual([45000 - 399, "", near(-rows[399][1], 1e-12)]);

    await page.getByRole("tab", { name: sheet }).click();
    await typeInto(page, "B5", "-0.5");
    await eventually(async () => expect((await read(page, report, 9, 0, 1, 2))[0]).toEqual(["Heaviest loss", 0.5]));
    await pane.getByRole("tab", { name: "Data" }).click();
    await pane.getByText(/the heaviest 50\.00%/).waitFor();
  });

  test("a UTF-16 file with a title, tabs and decimal commas; and a file that has to be asked about", async () => {
    const { page, pane } = session;
    await importFile(
      "kurse.txt",
      Buffer.from(
        "\ufeffKurse\r\nDatum\t=Schluss\r\n06.01.2020\t1.010,5\r\n03.01.2020\t1.000\r\n02.01.2020\t990\r\n",
        "utf16le",
      ),
    );
    await pane.getByText(/Imported to the sheet "kurse".*newest first/).waitFor();
    expect(await read(page, "kurse", 0, 0, 4, 2)).toEqual([
      ["Date", "=Schluss"],
      [43832, 990],
      [43833, 1000],
      [43836, 1010.5],
    ]);

    await importFile("short.csv", Buffer.from("Date,Close\n01/02/2020,10\n02/02/2020,11\n03/02/2020,12\n"));
    await pane.getByText(/day or the month comes first/).waitFor();
    await photograph(session, "question");
    await pane.getByRole("button", { name: "Day first" }).click();
    await pane.getByText(/from 2020-02-01 to 2020-02-03/).waitFor();

    await importFile("broken.csv", Buffer.from("Date,Close\n2020-01-02,10\n2020-01-03,closed\n2020-01-06,12\n"));
    await pane
      .getByRole("alert")
      .getByText(/Close on line 3 is "closed"/)
      .waitFor();
  });

  test("an empty selection gets a plain message, and the other workflows ask for data", async () => {
    const { page, pane } = session;
    await select(page, "Sheet1", "C3:D9");
    await pane.getByRole("button", { name: "Use the selection" }).click();
    await pane.getByText("The selection is empty").waitFor();
    await openTab(session, "Tail fit");
    await pane.getByRole("button", { name: "Choose the data" }).waitFor();
    await photograph(session, "no-data");
  });
});

describe("on the S&P 500", () => {
  beforeEach(() => loadSample(session));

  test("Tail fit", async () => {
    const { pane } = session;
    await photograph(session, "data");
    await pane.getByRole("button", { name: "These are prices: fit the tail" }).click();
    const first = await settled(session);
    await expectCharts(
      "Mean excess",
      "Stability of the shape",
      "QQ plot",
      "The tail on log scales",
      "Likelihood contours",
    );
    const contours = pane.locator('svg[aria-label="Likelihood contours"]');
    const centreOf = async (mark) => {
      const { x, y, width, height } = await contours.locator(mark).last().boundingBox();
      return [x + width / 2, y + height / 2];
    };
    expect(await centreOf("circle")).toEqual(allNear(await centreOf('[aria-label="contour"] path'), 0, 3));
    await pane.getByRole("slider").fill("970");
    await pane.getByRole("row", { name: "Losses above it 153" }).waitFor();
    expect(await settled(session)).not.toBe(first);
    await pane.locator("figure svg").first().hover();
    await pane.locator('[aria-label="tip"]', { hasText: /Threshold: \d/ }).waitFor();
    await insertAndCompare(session);
    await photograph(session, "tail");

    await choose("Fit", "Block maxima");
    await expectCharts("Return levels");
    await insertAndCompare(session);
    await photograph(session, "maxima");
  });

  test("Volatility", async () => {
    await openTab(session, "Volatility");
    expect(await settled(session)).toMatch(/^GJR, t fits best/);
    await expectCharts("Conditional volatility", "Forecast term structure", "QQ plot of the residuals");
    await insertAndCompare(session);
    await photograph(session, "volatility");
    await choose("Model to use", "EWMA");
    await session.pane.getByText("Estimates: EWMA").waitFor();
    await insertAndCompare(session);
  });

  test("Uncertainty", async () => {
    await openTab(session, "Uncertainty");
    await session.pane.getByLabel("Parametric model's df").fill("5");
    await session.pane.getByText("Simulating the t model").waitFor();
    await expectCharts("Bootstrap histogram", "The level that the k-th loss really measures");
    await insertAndCompare(session);
    await photograph(session, "uncertainty");
  });

  test("Backtest: progress, cancelling, and no stale result", async () => {
    const { pane } = session;
    await openTab(session, "Backtest");
    await pane.getByLabel("Refit GARCH every").fill("1");
    await pane.getByLabel("GARCH, t").check();
    await pane.getByText(/Calculating ROLLING_VAR, \d+%/).waitFor();
    await photograph(session, "progress");
    await pane.getByRole("button", { name: "Cancel" }).click();
    await pane.getByRole("button", { name: "Calculate again" }).click();
    await pane.getByText(/Calculating ROLLING_VAR, \d+%/).waitFor();

    // The slow request is overtaken by a quick one, and must never show.
    await pane.getByLabel("GARCH, t").uncheck();
    await pane.getByLabel("Refit GARCH every").fill("25");
    await settled(session);
    await expectCharts(
      ...["Historical", "EWMA", "GARCH, fitted tail"].map((label) => `${label}: forecasts and exceptions`),
    );
    await insertAndCompare(session);
    expect(await pane.locator(".findings").innerText()).not.toContain("GARCH, t");
    await photograph(session, "backtest");
  });

  test("Contracts on observed returns; and the choices come back with the workbook", async () => {
    const { page, pane } = session;
    await openTab(session, "Contracts");
    await choose("Process", "Merton, with jumps");
    await choose("Contract", "Call");
    await choose("Observed returns", "From the data");
    await pane.getByText(/A call at 4% on the worst drop.*after the 40 observed returns/).waitFor();
    await insertAndCompare(session);

    await page.waitForFunction(() => playground.host.workbook.loadSettings()?.contracts.source === "data");
    await page.evaluate(
      () =>
        new Promise(
          (resume) =>
            document.getElementById("pane").addEventListener("load", resume) ??
            document.getElementById("pane").contentWindow.location.reload(),
        ),
    );
    expect(await settled(session)).toMatch(/5,104 losses/);
    await openTab(session, "Contracts");
    expect(await pane.getByLabel("Process").inputValue()).toBe("merton");
  });
});

test("Contracts on simulated returns, by formula and by simulation", async () => {
  await openTab(session, "Contracts");
  expect(await settled(session)).toMatch(/worth 5\.90%/);
  await expectCharts("The price as returns arrive", "The simulated returns");
  await insertAndCompare(session);
  await photograph(session, "contracts");
  await choose("Process", "GARCH");
  await choose("Payoff", "Shortfall");
  await session.pane.getByText(/realised 95% shortfall/).waitFor();
  await insertAndCompare(session);
});

test("Portfolio: the template, an error in it, and a bond", async () => {
  const { page, pane } = session;
  await openTab(session, "Portfolio");
  await pane.getByRole("button", { name: "Insert a positions template" }).click();
  await expectCharts("Each factor's contribution");
  await photograph(session, "template");
  await insertAndCompare(session);
  await photograph(session, "portfolio");

  await page.getByRole("tab", { name: "Positions" }).click();
  await typeInto(page, "D5", "DAX");
  await openTab(session, "Portfolio");
  await pane
    .getByRole("alert")
    .getByText(/positions row 2, column factor is "DAX"/)
    .waitFor();

  await choose("Task", "Map a bond's cash flows");
  await expectCharts("Present value by vertex");
  await insertAndCompare(session);
  await photograph(session, "bond");
});

test("Examples: each sheet calculates to its printed figures, or says why not", async () => {
  const { page, pane } = session;
  await openTab(session, "Examples");
  await photograph(session, "examples");
  const buttons = await pane.getByRole("button", { name: /Insert/ }).all();
  expect(buttons).toHaveLength(5);
  for (const [index, button] of buttons.entries()) {
    await button.click();
    await eventually(async () => expect(await pane.locator(".notice.success").count()).toBe(index + 1));
    const sheet = await page.evaluate(() => playground.api.getActiveWorkbook().getActiveSheet().getSheetName());
    await eventually(async () => {
      const cells = await read(page, sheet, 0, 0, 90, 4);
      const agreeing = cells.filter(
        ([label, , printed, remark]) =>
          typeof printed === "number" && remark === "" && !/^(xi|beta)$/.test(label) && typeof label === "string",
      );
      expect(cells.flat().filter((cell) => /^#/.test(cell))).toEqual([]);
      expect(
        cells.filter(([label, ours]) => /VaR|p = |Worst return/.test(label) && typeof ours === "number").length +
          agreeing.length,
      ).toBeGreaterThan(2);
      for (const [label, ours, printed] of agreeing) expect([label, ours]).toEqual([label, near(printed, 0.025)]);
    });
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/example-${index}.png` });
  }
});

test("the reference is searched and used by keyboard, and its example calculates", async () => {
  const { page, pane } = session;
  await pane.getByRole("tab", { name: "Data" }).press("End");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Tab");
  await page.keyboard.type("garch_f");
  await pane.getByRole("heading", { name: /\d functions/ }).waitFor();
  await pane.locator("summary").first().press("Enter");
  await pane.getByText("=GARCH_FIT(returns, [mean], [errors], [variance], [start])").waitFor();
  const sheet = await insertedSheet(session, pane.getByRole("button", { name: /Insert/ }));
  await eventually(async () =>
    expect((await read(page, sheet, 0, 0, 30, 2)).find(([label]) => label === "observations")[1]).toBe(1000),
  );
  await photograph(session, "reference");
});

test("every control has a name, and nothing is wider than the pane", async () => {
  const { pane } = session;
  await loadSample(session);
  for (const tab of await pane.getByRole("tab").all()) {
    await tab.click();
    await pane.locator("main").getByText(/\w/).first().waitFor();
    if (/Data|Tail|Volatility|Uncertainty|Contracts/.test(await tab.innerText())) await settled(session);
    const faults = await pane
      .locator("main")
      .evaluate((main) =>
        [
          ...[...main.querySelectorAll("input:not([hidden]), select, button")].filter(
            (control) => !(control.labels?.length || control.ariaLabel || control.textContent),
          ),
          ...[main, ...main.querySelectorAll("section")].filter((part) => part.scrollWidth > part.clientWidth + 1),
        ].map((element) => element.outerHTML.slice(0, 200)),
      );
    expect(faults).toEqual([]);
  }
});
