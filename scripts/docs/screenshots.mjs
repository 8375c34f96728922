// Follows docs/lesson.md in the playground, and saves its pictures in docs/images.
import { launchBrowser } from "../chromium.js";
import { startServer } from "../server.js";

/** Charts draw, and the grid calculates, a moment after the pane has its figures. */
const DRAWING_MS = 2000;

const [browser, server] = await Promise.all([launchBrowser(), startServer()]);
try {
  const page = await browser.newPage({ viewport: { width: 1240, height: 440 } });
  page.setDefaultTimeout(120_000);
  const pane = page.frameLocator("#pane");
  const button = (name) => pane.getByRole("button", { name, exact: true, disabled: false });
  async function save(name, subject = page) {
    await page.mouse.move(0, 0);
    await page.waitForTimeout(DRAWING_MS);
    await subject.screenshot({ path: `docs/images/${name}.png` });
  }
  async function dismissNotices() {
    for (const close of await pane.locator(".notice button", { hasText: "×" }).all()) await close.click();
  }

  await page.goto(`${server.url}/?empty`);
  await pane.getByLabel("Price files").setInputFiles(["dist/practice/Apple.csv", "dist/practice/SP500.csv"]);
  await pane.getByLabel("Apple", { exact: true }).fill("400k");
  await pane.getByLabel("SP500", { exact: true }).fill("600k");
  await dismissNotices();
  await save("amounts");

  await page.setViewportSize({ width: 1240, height: 790 });
  await button("Show the risk").click();
  await button("Insert report").waitFor();
  await dismissNotices();
  await save("answer", page.locator("#pane"));
  await pane.getByText("Who drives the risk").evaluate((heading) => heading.scrollIntoView());
  await save("drivers", page.locator("#pane"));

  await page.setViewportSize({ width: 1240, height: 1230 });
  await pane.locator("main").evaluate((main) => main.scrollTo(0, 0));
  await button("Insert report").click();
  await page.waitForFunction(() =>
    /^With 99%/.test(globalThis.playground.book.getActiveSheet().getRange("A2").getValue()),
  );
  await page.locator("#charts figure").first().waitFor();
  await save("report");
} finally {
  server.stop();
  await browser.close();
}
