import { allNear, near } from "../support/near";
import {
  eventually,
  fill,
  goTo,
  openPlayground,
  photograph,
  read,
  select,
  typeInto,
  usePlayground,
} from "./playground";

const session = usePlayground();
const cell = async (row, column, sheet = "Sheet1") => (await read(session.page, sheet, row, column))[0][0];
const useBlankSheet = () => session.page.getByRole("tab", { name: "Sheet1" }).click();

test("it opens on Hull's example, as live formulas", async () => {
  const { page } = session;
  const figure = async (label) =>
    (await read(page, "Hull's extreme values", 0, 0, 40, 2)).find((row) => row[0] === label)[1];
  await eventually(async () =>
    expect([await figure("xi"), await figure("beta"), await figure("99% VaR")]).toEqual([
      near(0.436, 0, 5e-4),
      near(32.532, 0, 1e-3),
      near(227.8, 0, 0.05),
    ]),
  );
  await photograph(session, "opening");
  await typeInto(page, "G5", "900");
  await eventually(async () => expect(await figure("xi")).toBeGreaterThan(0.5));
});

test("typed formulas calculate, nest and spill, and a skipped argument is omitted", async () => {
  const { page } = session;
  await useBlankSheet();
  await page.evaluate(() => navigator.clipboard.writeText("Close\n100\n110\n\n99\n"));
  await goTo(page, "A1");
  await page.keyboard.press("ControlOrMeta+V");
  await eventually(async () => expect(await cell(4, 0)).toBe(99));
  await typeInto(page, "B2", '=PRICE_RETURNS(A1:A9,"simple")');
  await typeInto(page, "C1", "=HS_VAR(PRICE_LOSSES(A1:A9),0.5)");
  // With the skipped exponent or kurtosis taken as 0, these would be 2 and a different quantile.
  await typeInto(page, "D1", "=SCALE_HORIZON(2,16,)");
  await typeInto(page, "E1", '=CF_QUANTILE(0.01,-0.2,2.2,-0.4,,"classic")');
  await eventually(async () => {
    expect((await read(page, "Sheet1", 1, 1, 3)).flat()).toEqual(allNear([0.1, "", -0.1], 1e-12));
    expect((await read(page, "Sheet1", 0, 2, 1, 3))[0]).toEqual(
      allNear([Math.log(110 / 99), 8, -5.96504317277782], 1e-9),
    );
  });
});

test("an error's message can be read, also from inside another formula, and the other cells go on", async () => {
  const { page } = session;
  await useBlankSheet();
  await typeInto(page, "A1", "=SCALE_HORIZON(HS_VAR({1;2;3},99),4)");
  await typeInto(page, "A2", "=KTH_LOSS_LEVEL(1,3)");
  await eventually(async () => expect([await cell(0, 0), await cell(1, 0)]).toEqual(["#VALUE!", 0.25]));
  await select(page, "Sheet1", "A1");
  await page.locator("#message", { hasText: /A1 #VALUE!.*confidence is 99.*0\.99/ }).waitFor();
  await photograph(session, "error");
});

test("a long bootstrap runs in workers while the page stays responsive, and stops when its formula is replaced", async () => {
  const { page, pane } = session;
  await fill(
    page,
    "Losses",
    Array.from({ length: 1000 }, (_, i) => [Math.tan(i + 1)]),
  );
  await typeInto(page, "C1", '=BOOTSTRAP_RISK(A1:A1000,0.99,"evt-var",100000)');
  await pane.getByText(/A cell is calculating BOOTSTRAP_RISK/).waitFor();
  const workers = page.workers();
  expect(workers.map((worker) => worker.url())).toContain(`${session.url}/functions.js`);

  // The user can go on working: the pane answers clicks and keys while the cell is still empty.
  await pane.getByRole("tab", { name: "Functions" }).click();
  await pane.getByRole("searchbox").pressSequentially("hill");
  await pane.getByText("HILL_XI").waitFor();
  expect(await cell(0, 2, "Losses")).toBe("");

  await typeInto(page, "C1", '=BOOTSTRAP_RISK(A1:A1000,0.99,"evt-var",2000)');
  await eventually(async () =>
    expect((await read(page, "Losses", 0, 2, 4)).flat()).toEqual(["estimate", "std_error", "lower", "upper"]),
  );
  expect(page.workers().filter((worker) => workers.includes(worker)).length).toBeLessThan(workers.length);
});

test("a simulation is the same in the workers as it is in place", async () => {
  const args = [
    [[1], [2]],
    [
      [-1, 0],
      [0, 3],
    ],
    [
      [1, 0.5],
      [0.5, 2],
    ],
    0.99,
    6,
    0,
    1e6,
  ];
  const { page } = session;
  const simulate = () => page.evaluate((args) => quantailEngine.call("MC_RISK", args, {}), args);
  const inWorkers = await simulate();
  expect(page.workers().length).toBeGreaterThan(0);

  await page.addInitScript(() => (globalThis.Worker = undefined));
  await openPlayground(session, session.url);
  expect(await simulate()).toEqual(inWorkers);
  expect(page.workers()).toEqual([]);
});

test("the page's policy lets no data leave", async () => {
  const blocked = await session.page.evaluate(async () => {
    const directives = [];
    addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective));
    // The same server under another name is another origin.
    const elsewhere = `http://127.0.0.1:${location.port}/functions.json`;
    await fetch(elsewhere).catch(() => undefined);
    await new Promise((resume) => Object.assign(new Image(), { onerror: resume, onload: resume, src: elsewhere }));
    await new Promise((resume) => setTimeout(resume, 100));
    return directives;
  });
  expect(blocked).toEqual(["connect-src", "img-src"]);
  session.problems.splice(
    0,
    Infinity,
    ...session.problems.filter((problem) => !/Content Security Policy/.test(problem)),
  );
});
