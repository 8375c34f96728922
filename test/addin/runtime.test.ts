import fs from "node:fs";
import vm from "node:vm";
import { HULL_TAIL } from "../../src/reports/samples/hull";
import { near } from "../support/near";
import { startOfficeRuntime } from "./officeRuntime";

const hull = HULL_TAIL.map((loss) => [loss]);
let excel;
beforeAll(() => (excel = startOfficeRuntime()));
afterAll(() => excel.stop());

test("results, spills, and errors with their messages reach Excel", async () => {
  const [single, fit, badInput, noAnswer, mixed, stale] = await Promise.all([
    excel.invoke("EVT_THRESHOLD", hull, 0.5),
    excel.invoke("GPD_FIT", hull, 160, null, 500),
    excel.invoke("HS_VAR", hull, [[99]], null, null),
    excel.invoke("GPD_FIT", hull, 400, null, null),
    excel.invoke("KTH_LOSS", hull, [[1], [23]]),
    // Metadata cached from before an optional argument existed.
    excel.invoke("SCALE_HORIZON", [[2]], [[16]]),
  ]);
  expect(single.slice(0, 2)).toEqual([true, 184.45]);
  expect(fit[1].slice(0, 3)).toEqual([
    ["model", "gpd", ""],
    ["xi", near(0.436, 0, 5e-4), expect.any(Number)],
    ["beta", near(32.532, 0, 1e-3), expect.any(Number)],
  ]);
  const [valueError, notAvailable] = [7, 1];
  expect(badInput.slice(0, 3)).toEqual([false, expect.stringMatching(/^confidence is 99/), valueError]);
  expect(noAnswer.slice(0, 3)).toEqual([false, expect.stringMatching(/^Only 1 of the losses/), notAvailable]);
  expect(mixed[1][0]).toEqual([477.841]);
  expect(JSON.stringify(mixed[1][1])).toMatch(/#VALUE!/);
  expect(stale.slice(0, 2)).toEqual([true, [[8]]]);
});

test("cancelling stops a long simulation", async () => {
  const shares = [];
  excel.context.quantailEngine.watchCells((activities) => shares.push(activities[0]?.share));
  const call = excel.invoke(
    "RETURN_RISK_SIMULATE",
    "forward",
    [
      ["model", "gbm"],
      ["rate", 0],
      ["volatility", 0.2],
    ],
    900,
    [[1]],
    null,
    null,
    1e7,
    null,
  );
  const until = async (holds) => {
    while (!holds()) await new Promise((resume) => setTimeout(resume, 20));
  };
  await until(() => shares.length > 0);
  call.cancel();
  await until(() => shares.at(-1) === undefined);
  const seen = shares.length;
  await excel.invoke("EWMA_WINDOW", [[0.94]], null);
  expect(shares).toHaveLength(seen);
  expect(shares.at(-2)).toBeLessThan(0.1);
});

test("the script associates every function where there is no DOM and no Worker, and is small", async () => {
  const [script, associated] = [fs.readFileSync("dist/functions.js", "utf8"), {}];
  vm.runInNewContext(
    script,
    {
      CustomFunctions: { associate: (name, implementation) => (associated[name] = implementation) },
      setTimeout,
      clearTimeout,
    },
    { contextCodeGeneration: { strings: false } },
  );
  expect(Object.keys(associated)).toEqual(
    JSON.parse(fs.readFileSync("dist/functions.json", "utf8")).functions.map(({ id }) => id),
  );
  expect((await associated.BOOTSTRAP_RISK(hull, 0.9, null, 50_000, null, null, null, {}))[0]).toEqual([
    "estimate",
    345.435,
  ]);
  expect(Buffer.byteLength(script)).toBeLessThan(400_000);
});
