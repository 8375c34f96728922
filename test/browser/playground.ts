// Drives the playground in a real browser, served by the real command.
import fs from "node:fs";
import { launchBrowser } from "../../scripts/chromium";
import { startServer } from "../../scripts/server";

/** Gives each test a fresh page. Any request to another origin, and any error on the page, fails the test. */
export function usePlayground({ startsOpen = true } = {}) {
  const session = {};
  let browser, server, problems;
  beforeAll(async () => {
    [browser, server] = await Promise.all([launchBrowser(), startServer()]);
    session.url = server.url;
  });
  afterAll(async () => {
    server.stop();
    await browser.close();
  });
  beforeEach(async () => {
    problems = session.problems = [];
    const context = await browser.newContext({
      viewport: { width: 1280, height: 800 },
      permissions: ["clipboard-read", "clipboard-write"],
    });
    await context.route(
      (url) => url.protocol.startsWith("http") && url.hostname !== "localhost",
      (route) => (problems.push(route.request().url()), route.abort()),
    );
    const page = (session.page = await context.newPage());
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => problems.push(error.stack));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    session.pane = page.frameLocator("#pane");
    if (startsOpen) await openPlayground(session, server.url);
  });
  afterEach(async () => {
    await session.page.context().close();
    expect(problems).toEqual([]);
  });
  return session;
}

export async function openPlayground({ page, pane }, url) {
  await page.goto(url);
  await pane.getByRole("tab", { name: "Data" }).waitFor();
}

/** Repeats a check until it passes, since the grid calculates in its own time. */
export async function eventually(check, patienceMs = 60_000) {
  for (const start = Date.now(); ; await new Promise((resume) => setTimeout(resume, 150))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() - start > patienceMs) throw error;
    }
  }
}

export function select(page, sheetName, address) {
  return page.evaluate(
    ([sheetName, address]) =>
      void playground.api.getActiveWorkbook().getSheetByName(sheetName).activate().getRange(address).activate(),
    [sheetName, address],
  );
}

/** Goes to a cell through the name box, as a user would, which leaves the keyboard with the grid. */
export async function goTo(page, address) {
  const nameBox = page.locator('[data-u-comp="defined-name"] input');
  await nameBox.click();
  await nameBox.fill(address);
  await nameBox.press("Enter");
}

export async function typeInto(page, address, text) {
  await goTo(page, address);
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

export function read(page, sheet, row, column, rows = 1, columns = 1) {
  return page.evaluate((area) => playground.host.workbook.read(area), { sheet, row, column, rows, columns });
}

export function fill(page, name, cells) {
  const plan = {
    name,
    rows: cells.length,
    columns: cells[0].length,
    patches: [{ row: 0, column: 0, cells }],
    styles: [],
    numberFormats: [],
    columnWidths: [],
    charts: [],
  };
  return page.evaluate((plan) => playground.host.workbook.addSheet(plan), plan);
}

/** With SCREENSHOTS set to a folder, saves the page and the pane's whole length, light and dark. */
export async function photograph({ page, pane }, name) {
  const folder = process.env.SCREENSHOTS;
  if (!folder) return;
  fs.mkdirSync(folder, { recursive: true });
  await page.screenshot({ path: `${folder}/${name}-page.png` });
  const height = await pane
    .locator("main")
    .evaluate((main) => main.lastElementChild.getBoundingClientRect().bottom + main.scrollTop + 20);
  await page.setViewportSize({ width: 1280, height: Math.min(3200, Math.ceil(height)) });
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await page.waitForTimeout(900);
    await page.locator("#pane").screenshot({ path: `${folder}/${name}-${colorScheme}.png` });
  }
  await page.setViewportSize({ width: 1280, height: 800 });
}
