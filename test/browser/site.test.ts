import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { near } from "../support/near";
import { eventually, openPlayground, read, usePlayground } from "./playground";

const session = usePlayground({ startsOpen: false });

test("a site works under a sub-path, and the pane's formulas take its namespace", async () => {
  const { page, url } = session;
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "quantail-site-"));
  execFileSync(process.execPath, [
    "lib/cli.js",
    "site",
    folder,
    "--url",
    "https://example.com/desk",
    "--namespace",
    "RISK",
  ]);
  await page
    .context()
    .route(`${url}/**`, (route) =>
      route.fulfill({ path: path.join(folder, new URL(route.request().url()).pathname.replace("/desk/", "")) }),
    );
  const requested = [];
  page.on("request", (request) => requested.push(request.url()));

  await openPlayground(session, `${url}/desk/index.html`);
  const { sheet, formula } = await page.evaluate(() => {
    const active = playground.api.getActiveWorkbook().getActiveSheet();
    return { sheet: active.getSheetName(), formula: active.getRange("A5").getFormula() };
  });
  expect(formula).toMatch(/^=RISK\.GPD_FIT\(/);
  await eventually(async () => expect(await read(page, sheet, 5, 0, 1, 2)).toEqual([["xi", near(0.436, 0, 5e-4)]]));
  expect(requested.filter((address) => !address.startsWith(`${url}/desk/`))).toEqual([]);
  fs.rmSync(folder, { recursive: true });
});

test("Excel's page registers every function with office.js, under its policy and without the pane's libraries", async () => {
  const { page, url } = session;
  const hosted = "https://appsforoffice.microsoft.com/lib/1/hosted/";
  await page.route(`${hosted}**`, (route) =>
    route.fulfill({
      path: path.join("node_modules/@microsoft/office-js/dist", route.request().url().slice(hosted.length)),
      headers: { "Access-Control-Allow-Origin": "*" },
    }),
  );
  await page.goto(`${url}/taskpane.html`);
  await page.getByText("runs inside Excel").waitFor();
  const { functions } = JSON.parse(fs.readFileSync("dist/functions.json", "utf8"));
  expect(await page.evaluate(() => Object.keys(CustomFunctions._association.mappings))).toEqual(
    functions.map(({ id }) => id),
  );
  expect(await page.evaluate(() => typeof globalThis.mountQuantailPane)).toBe("undefined");
});
